#include "app/export/figure/characters.hpp"

#include <optional>

namespace viewpipe {

std::vector<Character> characters_of(std::string_view text) {
  std::vector<Character> characters;
  while (!text.empty()) {
    std::optional<Character> next = first_character(text);
    // XML cannot hold U+FFFE and U+FFFF.
    if (next && (next->code & 0xfffeU) == 0xfffe) next.reset();
    const bool is_control = next && (next->code < 0x20 || (next->code >= 0x7f && next->code < 0xa0));
    characters.push_back(is_control ? Character{' ', " "} : next.value_or(Character{0xfffd, "\ufffd"}));
    text.remove_prefix(next ? next->bytes.size() : 1);
  }
  return characters;
}

}  // namespace viewpipe
