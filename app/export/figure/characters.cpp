#include "app/export/figure/characters.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

namespace viewpipe {
namespace {

std::optional<Character> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return Character{lead, text.substr(0, 1)};
  if (length == 1 || length > 4 || length > text.size()) return std::nullopt;
  char32_t code = lead & (0x7fU >> length);
  for (const unsigned char next : text.substr(1, length - 1)) {
    if ((next & 0xc0U) != 0x80U) return std::nullopt;
    code = code << 6U | (next & 0x3fU);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool is_character = code <= 0x10ffff && code >> 11U != 0x1b && (code & 0xfffeU) != 0xfffe;
  if (code < least.at(length) || !is_character) return std::nullopt;
  return Character{code, text.substr(0, length)};
}

}  // namespace

std::vector<Character> characters_of(std::string_view text) {
  std::vector<Character> characters;
  while (!text.empty()) {
    const std::optional<Character> next = first_character(text);
    const bool is_control = next && (next->code < 0x20 || (next->code >= 0x7f && next->code < 0xa0));
    characters.push_back(is_control ? Character{' ', " "} : next.value_or(Character{0xfffd, "\ufffd"}));
    text.remove_prefix(next ? next->bytes.size() : 1);
  }
  return characters;
}

std::string spelled_with(std::string_view text, std::span<const Spelling> spellings) {
  std::string result;
  for (const Character& character : characters_of(text)) {
    const auto found = std::find_if(spellings.begin(), spellings.end(),
                                    [&](const Spelling& spelling) { return spelling.first == character.code; });
    result += found == spellings.end() ? character.bytes : found->second;
  }
  return result;
}

}  // namespace viewpipe
