#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "core/base/characters.hpp"

namespace viewpipe {

/// Any bytes, as characters that every format can hold: what is not UTF-8 becomes U+FFFD, and a control character
/// becomes a space. The results point into `text`.
std::vector<Character> characters_of(std::string_view text);

/// Breaks text at spaces into lines that `fits` accepts, and inside a word that is too long for one.
template <typename Fits>
std::vector<std::string> wrapped(std::string_view text, const Fits& fits) {
  std::vector<std::string> lines(1);
  for (const Character& character : characters_of(text)) {
    std::string& line = lines.back();
    if (line.empty() || character.code == ' ' || fits(line + std::string(character.bytes))) {
      line += character.bytes;
      continue;
    }
    const std::size_t space = line.rfind(' ');
    std::string next = (space == std::string::npos ? "" : line.substr(space + 1)) + std::string(character.bytes);
    if (space != std::string::npos) line.erase(space);
    lines.push_back(std::move(next));
  }
  return lines;
}

}  // namespace viewpipe
