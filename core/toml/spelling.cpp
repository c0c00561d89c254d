#include "core/toml/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/characters.hpp"
#include "core/base/suggestion.hpp"
#include "core/toml/toml.hpp"

namespace viewpipe {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::array<std::string_view, 7> sentence_keys{"title", "summary", "say", "hint", "done", "because", "answer"};

bool has_hex_digits(std::string_view text, std::size_t count) {
  return text.size() >= count && text.substr(0, count).find_first_not_of("0123456789abcdefABCDEF") == npos;
}

std::string_view leading_word(std::string_view text) {
  return text.substr(0, std::find_if_not(text.begin(), text.end(), is_letter) - text.begin());
}

// For the backslash at `at` in a string with its quotation marks.
bool is_meant_as_escape(std::string_view string, std::size_t at, bool in_path) {
  const std::string_view after = string.substr(at + 1);
  const bool on_many_lines = string.starts_with(R"(""")");
  constexpr std::array<std::string_view, 6> latex_with_n{"nu", "ne", "neq", "neg", "nabla", "notin"};
  if (after.empty() || after[0] == '\\' || after[0] == '"') return true;
  if (after[0] == 'u' || after[0] == 'U') return has_hex_digits(after.substr(1), after[0] == 'u' ? 4 : 8);
  const std::size_t next = after.find_first_not_of(" \t");
  if (on_many_lines && next != npos && after[next] == '\n') return true;
  if (in_path) return false;
  const std::string_view word = leading_word(after.substr(0, 16));
  // In "Axes:\nu points right" it is a line's end. No space or dollar stands before one of those.
  if (after[0] == 'n') {
    return std::string_view(" $(\"").find(string[at - 1]) == npos ||
           std::find(latex_with_n.begin(), latex_with_n.end(), word) == latex_with_n.end();
  }
  // \t, \r, \b and \f seldom mean control characters here: they more often start a LaTeX command.
  if (after[0] == 't') return word != "to" && (word.size() < 3 || !is_lower_case(word[1]));
  return std::string_view("rbf").find(after[0]) != npos && word.size() == 1;
}

bool follows_key(std::string_view before, std::string_view key) {
  before = before.substr(before.size() - std::min<std::size_t>(before.size(), 40));
  return folded_name(before).ends_with(std::string(key) + "=");
}

class Respeller {
 public:
  Respeller(std::string_view text, bool (*is_scalar)(std::string_view)) : rest_(text), is_scalar_(is_scalar) {}

  std::string run() && {
    while (!rest_.empty()) {
      skip_blanks();
      if (rest_.starts_with("```") || rest_.starts_with("~~~") || rest_.starts_with("//")) {
        rest_.remove_prefix(line().size());
      } else if (key()) {
        value(0, false);
        skip_blanks();
        if (rest_.starts_with(';') || rest_.starts_with(',')) rest_.remove_prefix(1);
        skip_blanks();
        if (rest_.starts_with("//")) result_ += '#';
      }
      copy(line().size() + 1);
    }
    return std::move(result_);
  }

 private:
  using Marks = std::initializer_list<std::string_view>;

  /// What is left of it. No value that needs respelling is longer than this, which bounds the searches.
  std::string_view line() const { return rest_.substr(0, rest_.substr(0, 8192).find('\n')); }

  void copy(std::size_t length) {
    result_ += rest_.substr(0, length);
    rest_.remove_prefix(std::min(length, rest_.size()));
  }

  static std::size_t mark_at(std::string_view text, Marks marks) {
    for (const std::string_view mark : marks) {
      if (text.starts_with(mark)) return mark.size();
    }
    return 0;
  }

  void skip_blanks() {
    while (const std::size_t length = mark_at(rest_, {" ", "\t", "\u00a0", "\u202f", "\u200b", "\u3000"})) {
      rest_.remove_prefix(length);
      result_ += ' ';
    }
  }

  // With its equals sign.
  bool key() {
    const auto in_key = [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_' || c == '.'; };
    const std::size_t length = std::find_if_not(rest_.begin(), rest_.end(), in_key) - rest_.begin();
    const std::string_view name = rest_.substr(0, length);
    takes_sentence_ = find_meant(name.substr(name.rfind('.') + 1), sentence_keys).has_value();
    copy(length);
    skip_blanks();
    if (length == 0 || mark_at(rest_, {"=", ": "}) == 0) return false;
    rest_.remove_prefix(1);
    result_ += '=';
    skip_blanks();
    return true;
  }

  void value(int depth, bool in_table) {
    if (rest_.empty() || depth > deepest_toml || curly_string(depth)) return;
    if (rest_[0] == '"' || rest_[0] == '\'') return copy(std::min(end_of_string(rest_, 0), rest_.size()) + 1);
    if (rest_[0] != '[' && rest_[0] != '{') return bare(depth, in_table);
    // Where semicolons part the numbers, or braces hold no keys, the list goes whole to the reader of lists.
    const std::string_view group = line().substr(0, line().find(rest_[0] == '[' ? ']' : '}') + 1);
    const bool is_typed_list =
        group.find_first_of("\"'[{=:", 1) == npos && group.size() > 2 && (rest_[0] == '{' || group.find(';') != npos);
    is_typed_list ? quote(group, group.size()) : items(depth, rest_[0] == '{');
  }

  void items(int depth, bool have_keys) {
    copy(1);
    for (std::size_t left = npos; !rest_.empty() && rest_.size() != left;) {
      left = rest_.size();
      skip_blanks();
      if (mark_at(rest_, {"]", "}"}) > 0) return copy(1);
      if (rest_.starts_with("//")) {
        rest_.remove_prefix(line().size());
      } else if (mark_at(rest_, {",", "\n", "#"}) > 0) {
        copy(rest_[0] == '#' ? line().size() : 1);
      } else if (!have_keys || key()) {
        value(depth + 1, have_keys);
      }
    }
  }

  void quote(std::string_view text, std::size_t length) {
    result_ += toml_string(text);
    rest_.remove_prefix(length);
  }

  // A word processor may have curled one end or both. The string ends at the first mark that only its end can follow.
  bool curly_string(int depth) {
    const Marks marks{"“", "”", "„", "«", "»", "‘", "’", "\"", "'"};
    const std::string_view text = line();
    const std::size_t opening = mark_at(text, marks);
    if (opening == 0 || (opening == 1 && end_of_string(text, 0) < text.size()) ||
        text.starts_with(std::string(3, text[0])))
      return false;
    for (std::size_t at = opening; at < text.size(); ++at) {
      const std::size_t closing = mark_at(text.substr(at), marks);
      if (closing == 0) continue;
      const std::size_t next = text.find_first_not_of(" \t", at + closing);
      if (next != npos && std::string_view(depth == 0 ? "#" : "#,]}").find(text[next]) == npos) continue;
      quote(text.substr(opening, at - opening), at + closing);
      return true;
    }
    copy(text.size());
    return true;
  }

  bool is_decimal_comma(std::size_t at) const {
    const auto digit_at = [&](std::size_t i) { return i < rest_.size() && is_digit(rest_[i]); };
    return rest_[at] == ',' && digit_at(at - 1) && digit_at(at + 1);
  }

  void bare(int depth, bool in_table) {
    std::size_t end = 0;
    for (int open = 0; end < rest_.size() && rest_[end] != '\n' && rest_[end] != '#'; ++end) {
      if (rest_.substr(end).starts_with(" //")) break;
      if (in_table && is_decimal_comma(end)) continue;
      if (depth > 0 && open == 0 && std::string_view(",]}").find(rest_[end]) != npos) break;
      open += static_cast<int>(rest_[end] == '(') - static_cast<int>(rest_[end] == ')');
    }
    const std::string_view after = rest_.substr(end);
    const std::string_view text = rest_.substr(0, rest_.substr(0, end).find_last_not_of(" \t;,") + 1);
    // In "Week #3" it is no comment, and the rest must not be lost.
    const bool is_cut = takes_sentence_ && mark_at(after, {"#", " //"}) > 0;
    if (text.empty() || is_cut || is_scalar_(text)) return copy(text.size());
    quote(text, text.size());
  }

  std::string_view rest_;
  bool (*is_scalar_)(std::string_view);
  std::string result_;
  bool takes_sentence_ = false;
};

}  // namespace

std::size_t end_of_string(std::string_view text, std::size_t start) {
  const char quote = text[start];
  const std::string fence(text.substr(start).starts_with(std::string(3, quote)) ? 3 : 1, quote);
  for (std::size_t i = start + fence.size(); i < text.size(); ++i) {
    if (text.substr(i).starts_with(fence))
      return fence.size() == 1 ? i : std::min(text.find_first_not_of(quote, i), text.size()) - 1;
    if (text[i] == '\\' && quote == '"') ++i;
  }
  return text.size();
}

std::string with_literal_backslashes(std::string_view text, Notes& notes) {
  std::string result;
  bool noted = false;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    const char c = text[start];
    end = c == '"' || c == '\'' ? end_of_string(text, start)
          : c == '#'            ? std::min(text.find('\n', start), text.size())
                                : start;
    const std::string_view piece = text.substr(start, end + 1 - start);
    if (c != '"') {
      result += piece;
      continue;
    }
    const bool is_path = follows_key(text.substr(0, start), "model");
    for (std::size_t at = 0; at < piece.size(); ++at) {
      result += piece[at];
      if (piece[at] != '\\') continue;
      if (is_meant_as_escape(piece, at, is_path)) {
        result += piece.substr(++at, 1);
        continue;
      }
      result += '\\';
      if (is_path || std::exchange(noted, true)) continue;
      notes.push_back(
          fmt::format("line {}: the backslash of \\{} is kept, though in double quotes TOML takes it for an escape. "
                      "Put such text in single quotes.",
                      1 + std::count(result.begin(), result.end(), '\n'), leading_word(piece.substr(at + 1, 16))));
    }
  }
  return result;
}

std::string respelled_toml(std::string_view text, bool (*is_scalar)(std::string_view)) {
  return Respeller(text, is_scalar).run();
}

}  // namespace viewpipe
