#include "core/base/characters.hpp"
#include <array>
#include <bit>

namespace viewpipe {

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
  const bool is_character = code <= 0x10ffff && code >> 11U != 0x1b;
  if (code < least.at(length) || !is_character) return std::nullopt;
  return Character{code, text.substr(0, length)};
}

Character first_character_or_byte(std::string_view text) {
  return first_character(text).value_or(Character{static_cast<unsigned char>(text.front()), text.substr(0, 1)});
}

}  // namespace viewpipe
