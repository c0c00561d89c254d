// The page's files are in memory. storage.js keeps the configuration folder between visits.

#include "app/platform/files.hpp"

#include "app/platform/web/page.hpp"
#include "core/base/paths.hpp"

namespace viewpipe {

std::optional<std::filesystem::path> home_folder() { return "/files"; }
std::optional<std::filesystem::path> configuration_folder() { return "/configuration"; }

void hand_to_user(const std::filesystem::path& path) {
  page().call<void>("download", text_of(path), text_of(path.filename()));
}

}  // namespace viewpipe
