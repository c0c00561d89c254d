#include "app/state/file_browser.hpp"

#include <algorithm>

#include "app/platform/files.hpp"
#include "core/base/paths.hpp"

namespace viewpipe {

namespace fs = std::filesystem;

FileBrowser::FileBrowser(FileRequest request, const fs::path& folder)
    : name(request.new_name.value_or("")), request_(std::move(request)) {
  enter(folder);
}

bool FileBrowser::is_wanted(const fs::path& file) const {
  return std::find(request_.extensions.begin(), request_.extensions.end(), extension_of(file)) !=
         request_.extensions.end();
}

void FileBrowser::enter(const fs::path& folder) {
  std::error_code error, ignored;
  const fs::path whole = fs::weakly_canonical(fs::absolute(folder, ignored), ignored);
  fs::directory_iterator file(whole, error);
  message = error ? "Cannot open " + text_of(folder) + ": " + error.message() + "." : "";
  if (error) return;
  folder_ = whole;
  to_replace_.clear();
  entries_.clear();
  for (; !error && file != fs::directory_iterator(); file.increment(error)) {
    const Entry entry{text_of(file->path().filename()), file->is_directory(ignored)};
    if (!entry.name.starts_with('.') && (entry.is_folder || is_wanted(file->path()))) entries_.push_back(entry);
  }
  std::sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) {
    const auto before = [](unsigned char x, unsigned char y) { return std::tolower(x) < std::tolower(y); };
    if (a.is_folder != b.is_folder) return a.is_folder;
    return std::lexicographical_compare(a.name.begin(), a.name.end(), b.name.begin(), b.name.end(), before);
  });
}

std::optional<fs::path> FileBrowser::confirm() {
  if (name.empty()) return std::nullopt;
  const bool from_home = (name == "~" || name.starts_with("~/")) && home_folder();
  fs::path path = from_home ? *home_folder() / path_of(name.substr(std::min<std::size_t>(2, name.size())))
                            : folder_ / path_of(name);
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) {
    enter(path);
    name = request_.new_name.value_or("");
    return std::nullopt;
  }
  if (!request_.new_name) {
    if (fs::exists(path, ignored)) return path;
    message = "There is no file " + name + ".";
    return std::nullopt;
  }
  if (!is_wanted(path)) path += request_.extensions.front();
  if (!fs::exists(path, ignored) || would_replace()) return path;
  to_replace_ = name;
  message = text_of(path.filename()) + " exists already.";
  return std::nullopt;
}

}  // namespace viewpipe
