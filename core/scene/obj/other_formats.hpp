#pragma once

#include <filesystem>
#include <string_view>

namespace viewpipe {

inline constexpr std::string_view json_format = "a glTF or other JSON file", xml_format = "a web page or an XML file";

/// What a file is by its first bytes, as in "an STL file", if it is something that users take for an OBJ model.
std::string_view other_format(const std::filesystem::path& path);

}  // namespace viewpipe
