#include "app/export/figure/characters.hpp"

#include <algorithm>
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
