#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace viewpipe {

struct Character {
  char32_t code;
  /// In UTF-8.
  std::string_view bytes;
};

/// None unless the text, which must not be empty, starts with valid UTF-8.
std::optional<Character> first_character(std::string_view text);
/// The same, but a byte that is not valid UTF-8 stands for itself, as in Latin-1.
Character first_character_or_byte(std::string_view text);

// ASCII classes. Unlike those of <cctype>, they take any char and do not depend on the locale.
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_lower_case(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper_case(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(char c) { return is_lower_case(c) || is_upper_case(c); }
/// A space, tab, line end, vertical tab or form feed.
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

constexpr char lower_case(char c) { return is_upper_case(c) ? static_cast<char>(c - 'A' + 'a') : c; }

inline std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = lower_case(c);
  return result;
}

}  // namespace viewpipe
