#pragma once

// Paths travel as UTF-8. On Windows, std::filesystem would take a plain string for the system's code page.

#include <filesystem>
#include <string>

namespace viewpipe {

inline std::filesystem::path path_of(std::string_view utf8) { return std::u8string(utf8.begin(), utf8.end()); }

inline std::string text_of(const std::filesystem::path& path) {
  const std::u8string utf8 = path.generic_u8string();
  return {utf8.begin(), utf8.end()};
}

/// With its dot, in lower case.
std::string extension_of(const std::filesystem::path& path);

}  // namespace viewpipe
