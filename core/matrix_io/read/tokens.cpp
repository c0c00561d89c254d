#include <fmt/format.h>

#include <algorithm>

#include "core/matrix_io/read/parts.hpp"

namespace viewpipe::reader {
namespace {

using Kind = Token::Kind;

constexpr int deepest_nesting = 64;

// In a pattern, 9 stands for one or more digits and a space for any number of spaces. Gives the length, or 0.
std::size_t match(std::string_view text, std::string_view pattern) {
  text = text.substr(0, 40);
  std::size_t at = 0;
  for (const char c : pattern) {
    const std::size_t next = c == '9'   ? past(text, at, digits)
                             : c == ' ' ? past(text, at, blanks)
                                        : at + (char_at(text, at) == c ? 1 : 0);
    if (next == at && c != ' ') return 0;
    at = next;
  }
  return at;
}

std::size_t match_any(std::string_view text, std::initializer_list<std::string_view> patterns) {
  for (const std::string_view pattern : patterns) {
    if (const std::size_t length = match(text, pattern)) return length;
  }
  return 0;
}

// Dates, times, addresses and sizes such as 4x4.
std::size_t clutter_length(std::string_view text) {
  if (!is_digit(text[0]) || !is_one_of(char_at(text, past(text.substr(0, 8), 0, digits)), ":-/x*")) return 0;
  if (text.starts_with("0x")) return past(text, 2, "0123456789abcdefABCDEF");
  if (const std::size_t time =
          match_any(text, {"9-9-9T9:9:9.9", "9-9-9T9:9:9", "9-9-9 9:9:9,9", "9-9-9 9:9:9.9", "9-9-9 9:9:9",
                           "9/9/9 9:9:9", "9-9 9:9:9.9", "9:9:9.9", "9:9:9,9", "9:9:9", "9x9"}))
    return time;
  if (match(text, "9-9-9") == 10 && text[4] == '-' && text[7] == '-') return 10;
  const bool is_shape = text[1] == '*' && is_one_of(text[0], "34") && is_one_of(char_at(text, 2), "34");
  return is_shape && is_letter(char_at(text, past(text.substr(0, 8), 3, " "))) ? 3 : 0;
}

// MATLAB's live scripts put 10³ × over a matrix, and a copy of that says "103 ×".
std::optional<Number> flattened_power(std::string_view line) {
  line.remove_prefix(past(line, 0, blanks));
  const bool negative = line.starts_with("10-");
  const std::size_t digit = negative ? 3 : 2;
  if (!line.starts_with("10") || !is_one_of(char_at(line, digit), "123456789")) return std::nullopt;
  const std::string_view rest = line.substr(digit + 1);
  if (rest.empty() || match(rest, " * ") != rest.size()) return std::nullopt;
  return Number{.value = std::pow(10.0, (negative ? -1 : 1) * (line[digit] - '0')), .form = Number::Form::expression};
}

class Lexer {
 public:
  Result<std::vector<Token>> run(std::string_view text) {
    bool bullet_before = false;
    while (!text.empty()) {
      rest_ = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(rest_.size() + 1, text.size()));
      // A dash that starts several lines in a row is a bullet, not a minus.
      const bool bullet = starts_with_dash(rest_);
      if (bullet && (bullet_before || starts_with_dash(text))) rest_.remove_prefix(rest_.find('-') + 1);
      bullet_before = bullet;
      read_line();
      if (depth_ > deepest_nesting)
        return Error{fmt::format("The text's brackets are nested more than {} deep.", deepest_nesting)};
    }
    return std::move(tokens_);
  }

 private:
  static bool starts_with_dash(std::string_view line) {
    const std::size_t length = match(line, " -");
    return length > 0 && char_at(line, length) == ' ';
  }

  void read_line() {
    punctuation_ = punctuation_of(rest_);
    numbers_on_line_ = 0;
    previous_ = ' ';
    const std::size_t first = tokens_.size();
    if (const std::optional<Number> power = flattened_power(rest_))
      rest_.remove_prefix(add(Kind::factor, rest_.size(), *power));
    while (!rest_.empty() && depth_ <= deepest_nesting) {
      const std::size_t length = step();
      previous_ = rest_[length - 1];
      rest_.remove_prefix(length);
    }
    join_cells(first);
    add(Kind::line_end, 0);
  }

  // Semicolons end rows in MATLAB, but between single numbers they part a spreadsheet's cells.
  void join_cells(std::size_t first) {
    const auto line = tokens_.begin() + static_cast<std::ptrdiff_t>(first);
    const auto is_pair = [](const Token& a, const Token& b) {
      return a.kind == Kind::number && b.kind == Kind::number;
    };
    const auto is_assignment = [](const Token& token) { return token.kind == Kind::colon; };
    const auto is_number = [](const Token& token) { return token.kind == Kind::number; };
    if (numbers_on_line_ < 3 || std::adjacent_find(line, tokens_.end(), is_pair) != tokens_.end() ||
        std::any_of(std::find_if(line, tokens_.end(), is_number), tokens_.end(), is_assignment))
      return;
    tokens_.erase(std::remove_if(line, tokens_.end(), [](const Token& token) { return token.kind == Kind::row_end; }),
                  tokens_.end());
  }

  // A book numbers its equations at the right, beside a row or between two.
  bool is_equation_number() const {
    if (rest_[0] != '(' || !is_one_of(previous_, " \t")) return false;
    const std::size_t length = match_any(rest_, {"(9) ", "(9.9) "});
    return length == rest_.size() && (numbers_on_line_ >= 3 || last_is(Kind::line_end));
  }

  std::size_t add(Kind kind, std::size_t length, Number number = {}) {
    tokens_.push_back({kind, rest_.substr(0, length), number});
    return length;
  }

  bool last_is(Kind kind, std::size_t back = 1) const {
    return tokens_.size() >= back && tokens_[tokens_.size() - back].kind == kind;
  }

  // Reads what stands at the front of the line, and gives its length.
  std::size_t step() {
    const char c = rest_[0];
    if (is_one_of(c, " \t,")) return 1;
    if (const std::size_t length = clutter_length(rest_)) return length;
    if (const std::size_t length = comment_length()) return length;
    if (is_equation_number()) return rest_.size();
    if (const std::size_t length = index()) return length;
    // The sign for a transpose is no name, though a stage is called T.
    if (rest_.starts_with("^T")) return 2;
    if (c == '<') return angle_brackets();
    // "INFO - 1 0 0 0" has no minus in it.
    if (rest_.starts_with("- ") && (last_is(Kind::word) || last_is(Kind::index))) return 1;
    if (const std::size_t length = number()) return length;
    if (is_letter(c) || c == '_' || c == '?') return word(1);
    if (c == ':' || c == '=') return add(Kind::colon, 1);
    if (c == ';') return add(Kind::row_end, 1);
    if (is_one_of(c, "([{")) {
      ++depth_;
      return add(Kind::open, 1);
    }
    if (!is_one_of(c, ")]}")) return 1;
    depth_ = std::max(depth_ - 1, 0);
    return add(Kind::close, 1);
  }

  // A marker at the start of a line is skipped, since the matrix itself may be in the comment.
  std::size_t comment_length() const {
    if (rest_.starts_with("/*")) {
      const std::string_view inside = rest_.substr(0, rest_.substr(0, 80).find("*/"));
      if (inside.size() < 80 && inside.size() < rest_.size() &&
          std::count_if(inside.begin(), inside.end(), is_digit) < 3)
        return inside.size() + 2;
    }
    const bool starts_comment = rest_.starts_with("//") || is_one_of(rest_[0], "#%");
    return starts_comment && numbers_on_line_ > 0 ? rest_.size() : 0;
  }

  std::size_t index() {
    std::size_t length = 0;
    if (rest_[0] == '[') length = match_any(rest_, {"[9][9]", "[ 9 ]", "[9,]", "[,9]", "[ 9.9]"});
    if (length == 0 && is_one_of(rest_[0], "[("))
      length = match_any(rest_, {"[9, 9] =", "(9, 9) =", "(9, 9):", "( 9):"});
    if (length == 0 && is_digit(rest_[0])) length = match_any(rest_, {"9:", "9\":", "9':"});
    // An array's length, as a browser's console gives it.
    if (length == 0 && rest_[0] == '(' && match(rest_, "(9) [") > 0) length = match(rest_, "(9)");
    if (length == 0 && is_digit(rest_[0]) && last_is(Kind::word) && previous_ == ' ') {
      // "row 2" is a label, unless the 2 is the first of the row's own numbers.
      const std::string word = lower_case(tokens_.back().text.substr(0, 8));
      const bool names_line = word == "row" || word == "col" || word == "column";
      if (names_line && !is_one_of(char_at(rest_, 1), ".0123456789")) length = 1;
    }
    return length == 0 ? 0 : add(Kind::index, length);
  }

  // gdb shortens a run of equal entries. All else between < and > is a type's arguments or an address.
  std::size_t angle_brackets() {
    if (const std::size_t length = match(rest_, "<repeats 9 times>"); length > 0 && last_is(Kind::number)) {
      const ScannedNumber count = scan_number(rest_.substr(rest_.find_first_of(digits)), {});
      const Token repeated = tokens_.back();
      for (int i = 1; count.number && i < std::min(count.number->value, 17.0); ++i) tokens_.push_back(repeated);
      return length;
    }
    if (!is_letter(previous_) && !is_letter(char_at(rest_, 1))) return 1;
    const std::size_t end = rest_.substr(0, 80).find_first_of("<>", 1);
    return end == std::string_view::npos ? 1 : end;
  }

  std::size_t word(std::size_t end) {
    const auto inside = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '?'; };
    while (inside(char_at(rest_, end)) || (is_one_of(char_at(rest_, end), ".^") && inside(char_at(rest_, end + 1))))
      ++end;
    return add(Kind::word, end);
  }

  std::size_t number() {
    if (!is_digit(rest_[0]) && !is_one_of(rest_[0], "+-.(sSctpnNiI")) return 0;
    Punctuation punctuation = punctuation_;
    // A spreadsheet quotes the cells that have a comma in them.
    if (previous_ == '"' && match_any(rest_, {"9,9\"", "-9,9\"", "9,9E-9\"", "-9,9E-9\""}) > 0)
      punctuation.decimal_commas = true;
    const ScannedNumber scanned = scan_number(rest_, punctuation);
    if (scanned.length == 0) return 0;
    if (!scanned.number) return word(scanned.length);
    const std::string_view after = rest_.substr(past(rest_, scanned.length, blanks));
    const bool leads = !last_is(Kind::number) || numbers_on_line_ == 0;
    const bool is_fraction = scanned.number->form == Number::Form::expression;
    if (leads && (after.starts_with('*') || (after.starts_with('[') && is_fraction)) &&
        std::isfinite(scanned.number->value)) {
      const char next = char_at(after, past(after, 0, "* \t"));
      if (next == '\0' || is_one_of(next, "[({") || after.substr(0, 12).find("array(") != std::string_view::npos)
        return add(Kind::factor, scanned.length, *scanned.number);
    }
    ++numbers_on_line_;
    return is_alias(*scanned.number) ? scanned.length : add(Kind::number, scanned.length, *scanned.number);
  }

  // A debugger names each component, and for GLM gives it three times: x = 1, r = 1, s = 1. The names are taken away.
  bool is_alias(const Number& number) {
    if (!last_is(Kind::colon) || !last_is(Kind::word, 2)) return false;
    const std::string_view name = tokens_[tokens_.size() - 2].text;
    if (name.size() != 1) return false;
    const bool is_component = is_one_of(name[0], "xyzwXYZW");
    const bool repeats =
        component_ && is_one_of(name[0], "rgbastpq") && (*component_ == number.value || std::isnan(number.value));
    if (is_component) component_ = number.value;
    if (is_component || repeats) tokens_.resize(tokens_.size() - 2);
    return repeats;
  }

  std::vector<Token> tokens_;
  std::string_view rest_;
  Punctuation punctuation_;
  std::optional<double> component_;
  int depth_ = 0, numbers_on_line_ = 0;
  char previous_ = ' ';
};

}  // namespace

Result<std::vector<Token>> tokens_of(std::string_view text) { return Lexer().run(text); }

}  // namespace viewpipe::reader
