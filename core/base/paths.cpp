#include "core/base/paths.hpp"

#include "core/base/characters.hpp"

namespace viewpipe {

std::string extension_of(const std::filesystem::path& path) { return lower_case(text_of(path.extension())); }

}  // namespace viewpipe
