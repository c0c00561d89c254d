#include "app/platform/files.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <chrono>
#include <cstring>
#include <fstream>
#include <random>

#include "app/platform/file_lock.hpp"
#include "core/base/decoding.hpp"
#include "core/base/paths.hpp"

namespace viewpipe {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view draft_prefix = ".viewpipe-draft-";
constexpr std::size_t draft_digits = 16;

// No file of the user's has such a name, and nobody can know it beforehand.
fs::path draft_beside(fs::path target) {
  std::random_device random;
  return target.replace_filename(fmt::format("{}{:08x}{:08x}", draft_prefix, random(), random()));
}

// A save that was killed leaves its draft. A recent one may be another window's, still being written.
void remove_old_drafts(const fs::path& folder) {
  std::error_code error, ignored;
  const auto long_ago = fs::file_time_type::clock::now() - std::chrono::hours(1);
  for (fs::directory_iterator file(folder.empty() ? "." : folder, error); !error && file != fs::directory_iterator();
       file.increment(error)) {
    const std::string name = text_of(file->path().filename());
    const bool is_draft = name.starts_with(draft_prefix) && name.size() == draft_prefix.size() + draft_digits;
    if (is_draft && file->last_write_time(ignored) < long_ago && !ignored) fs::remove(file->path(), ignored);
  }
}

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_in_place(const fs::path& path, std::string_view bytes) {
  errno = EIO;
  std::ofstream file(path, std::ios::binary);
  file.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  file.close();
  return file ? std::error_code() : last_error();
}

std::error_code write_by_draft(const fs::path& target, std::string_view bytes, const fs::file_status& old) {
  const fs::path draft = draft_beside(target);
  if (!create_new_file(draft)) return last_error();
  std::error_code ignored;
  if (fs::is_regular_file(old)) fs::permissions(draft, old.permissions() | fs::perms::owner_write, ignored);
  std::error_code error = write_in_place(draft, bytes);
  if (!error && !flush_to_disk(draft)) error = last_error();
  if (!error) fs::rename(draft, target, error);
  if (error) fs::remove(draft, ignored);
  remove_old_drafts(target.parent_path());
  return error;
}

}  // namespace

Result<std::string> read_text_file(const fs::path& path) {
  constexpr std::streamsize limit = 1 << 20;
  std::error_code ignored;
  if (!fs::exists(path, ignored)) return Error{fmt::format("There is no file {}.", text_of(path))};
  if (!fs::is_regular_file(path, ignored)) return Error{fmt::format("{} is not a file.", text_of(path))};
  std::ifstream file(path, std::ios::binary);
  if (!file) return Error{fmt::format("Cannot read {}: {}.", text_of(path), std::strerror(errno))};
  std::string bytes(limit + 1, '\0');
  file.read(bytes.data(), limit + 1);
  if (file.gcount() > limit) return Error{fmt::format("{} is larger than 1 MB.", text_of(path))};
  bytes.resize(file.gcount());
  return decoded_text(bytes);
}

std::optional<Error> write_file(const fs::path& path, std::string_view bytes) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  const bool replaces = fs::is_regular_file(status), is_link = fs::is_symlink(path, ignored);
  // A rename would not ask whether the file itself may be written.
  constexpr fs::perms writable = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
  if (replaces && (status.permissions() & writable) == fs::perms::none)
    return Error{fmt::format("Cannot write {}: it is read-only.", text_of(path))};
  const fs::path target = replaces && is_link ? fs::canonical(path, ignored) : path;
  // A rename would replace a pipe, a device or a link to nothing yet, instead of writing to it.
  const bool in_place = target.empty() || (!replaces && (is_link || fs::exists(status)));
  const std::error_code error = in_place ? write_in_place(path, bytes) : write_by_draft(target, bytes, status);
  if (!error) return std::nullopt;
  return Error{fmt::format("Cannot write {}: {}.", text_of(path), error.message())};
}

}  // namespace viewpipe
