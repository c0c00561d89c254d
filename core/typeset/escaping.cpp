#include "core/typeset/escaping.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "core/base/characters.hpp"
#include "core/base/decoding.hpp"
#include "core/typeset/signs.hpp"

namespace viewpipe {
namespace {

using Escape = std::pair<char32_t, std::string_view>;

// clang-format off
constexpr auto text_escapes = std::to_array<Escape>({
    {'\\', "\\textbackslash{}"}, {'{', "\\{"}, {'}', "\\}"}, {'$', "\\$"}, {'&', "\\&"}, {'#', "\\#"}, {'%', "\\%"},
    {'_', "\\_"}, {'^', "\\textasciicircum{}"}, {'~', "\\textasciitilde{}"}, {'<', "\\textless{}"},
    {'>', "\\textgreater{}"}, {'|', "\\textbar{}"}, {'"', "\\textquotedbl{}"}, {'`', "\\textasciigrave{}"},
    {U'’', "'"}, {U'‘', "`"}, {U'–', "--"}, {U'…', "\\ldots{}"}, {U'\u00a0', "~"}, {U'\u00ad', "\\-"}});
// The space keeps a Markdown reader that knows no mathematics from seeing a tag.
constexpr auto math_escapes = std::to_array<Escape>({
    {'\\', "\\backslash "}, {'{', "\\{"}, {'}', "\\}"}, {'$', "\\$"}, {'&', "\\&"}, {'#', "\\#"}, {'%', "\\%"},
    {'_', "\\_"}, {'^', "\\wedge "}, {'~', "\\sim "}, {'<', "< "}, {'|', "\\mid "}, {' ', "\\,"}, {U'’', "'"},
    {U'–', "-"}});
// Brackets are entities, since some readers take \[ to open mathematics.
constexpr auto markdown_escapes = std::to_array<Escape>({
    {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'[', "&#91;"}, {']', "&#93;"}, {'\\', "\\\\"}, {'`', "\\`"},
    {'*', "\\*"}, {'_', "\\_"}, {'#', "\\#"}, {'$', "\\$"}, {'|', "\\|"}, {'~', "\\~"}, {'^', "\\^"}, {'{', "\\{"},
    {'}', "\\}"}});
// clang-format on

// Empty if it needs none.
template <typename Escapes>
std::string_view escape_for(char32_t code, const Escapes& escapes) {
  for (const auto& [known, escape] : escapes) {
    if (known == code) return escape;
  }
  return {};
}

Character take_character(std::string_view& text) {
  const Character character = first_character_or_byte(text);
  text.remove_prefix(character.bytes.size());
  return character;
}

bool is_one_of(std::u32string_view set, char32_t code) { return set.find(code) != std::u32string_view::npos; }

}  // namespace

std::string latex_literal(std::string_view text) {
  constexpr int longest_unbroken = 24;
  const std::string printable = printable_text(text, text.size());
  std::string result;
  char32_t previous = 0;
  int unbroken = 0;
  for (std::string_view rest = printable; !rest.empty();) {
    const auto [code, bytes] = take_character(rest);
    // Some pairs would be joined into a dash, a quotation mark or a Spanish mark.
    if (is_one_of(U"-–,'’‘!?", previous) && is_one_of(U"-–,'’‘", code)) result += "{}";
    unbroken = code == ' ' ? 0 : unbroken + 1;
    if (unbroken > longest_unbroken) result += "\\allowbreak{}";
    const std::string_view escape = escape_for(code, text_escapes);
    // The text fonts have all of Latin-1.
    const Sign* sign = escape.empty() && code > 0xff ? find_sign(code) : nullptr;
    result += sign != nullptr ? "\\ensuremath{" + std::string(sign->latex) + "}"
                              : std::string(escape.empty() ? bytes : escape);
    previous = code;
  }
  return result;
}

std::string latex_words(std::string_view text) {
  const std::string printable = printable_text(text, text.size());
  std::string result;
  for (std::string_view rest = printable; !rest.empty();) {
    const auto letters = static_cast<std::size_t>(std::find_if_not(rest.begin(), rest.end(), is_letter) - rest.begin());
    if (letters > 1) {
      result.append("\\mathrm{").append(rest.substr(0, letters)).append("}");
      rest.remove_prefix(letters);
      continue;
    }
    const auto [code, bytes] = take_character(rest);
    const Sign* sign = find_sign(code);
    const std::string_view escape = sign != nullptr ? sign->latex : escape_for(code, math_escapes);
    if (escape.empty() && code >= 0x80) {
      result.append("\\text{").append(bytes).append("}");
    } else {
      result += escape.empty() ? bytes : escape;
    }
  }
  return result;
}

std::string without_double_scripts(std::string_view latex) {
  struct Base {
    bool has_subscript = false, has_superscript = false;
  };
  // The latest base in each open group.
  std::vector<Base> groups(1);
  std::string result;
  char last = 0;
  for (std::size_t at = 0; at < latex.size(); ++at) {
    const char c = latex[at], previous = std::exchange(last, c);
    const bool is_script = previous == '_' || previous == '^';
    if (c == '_' || c == '^' || c == '\'') {
      bool Base::*const script = c == '_' ? &Base::has_subscript : &Base::has_superscript;
      // Primes and the superscript straight after them are one.
      if (groups.back().*script && (c == '_' || previous != '\'')) {
        result += "{}";
        groups.back() = {};
      }
      groups.back().*script = true;
    } else if (c == '}' && groups.size() > 1) {
      groups.pop_back();
    } else if (c != ' ' && !is_script) {
      groups.back() = {};
    }
    if (c == '{') groups.emplace_back();
    result += c;
    if (c != '\\' || at + 1 == latex.size()) continue;
    // A command is one token, whatever it is made of.
    const std::size_t end = is_letter(latex[at + 1])
                                ? std::find_if_not(latex.begin() + at + 1, latex.end(), is_letter) - latex.begin()
                                : at + 2;
    result += latex.substr(at + 1, end - at - 1);
    at = end - 1;
  }
  return result;
}

std::string xml_text(std::string_view text) {
  constexpr auto entities = std::to_array<Escape>({{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}});
  std::string result;
  while (!text.empty()) {
    const std::optional<Character> next = first_character(text);
    const bool is_held = next && (next->code & 0xfffeU) != 0xfffe;
    if (!is_held) {
      result += "\ufffd";
    } else if (next->code < 0x20 || (next->code >= 0x7f && next->code < 0xa0)) {
      result += ' ';
    } else {
      const std::string_view entity = escape_for(next->code, entities);
      result += entity.empty() ? next->bytes : entity;
    }
    text.remove_prefix(is_held ? next->bytes.size() : 1);
  }
  return result;
}

std::string as_file_name(std::string_view text) {
  std::string name(text);
  const auto is_unsafe = [](char c) { return !is_letter(c) && !is_digit(c) && c != '-' && c != '(' && c != ')'; };
  std::replace_if(name.begin(), name.end(), is_unsafe, '_');
  return name;
}

std::string markdown_literal(std::string_view text) {
  const std::string printable = printable_text(text, text.size());
  std::string result;
  for (std::string_view rest = printable; !rest.empty();) {
    const auto [code, bytes] = take_character(rest);
    const std::string_view escape = escape_for(code, markdown_escapes);
    result += escape.empty() ? bytes : escape;
  }
  return result;
}

std::string markdown_name(std::string_view text) {
  const auto is_in_word = [](char c) { return is_letter(c) || is_digit(c); };
  std::string result = markdown_literal(text);
  for (std::size_t at = 1; (at = result.find("\\_", at)) != std::string::npos; ++at) {
    if (is_in_word(result[at - 1]) && is_in_word(result[at + 2])) result.erase(at, 1);
  }
  return result;
}

}  // namespace viewpipe
