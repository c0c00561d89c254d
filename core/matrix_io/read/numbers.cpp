#include <fast_float/fast_float.h>

#include <algorithm>

#include "core/base/numbers.hpp"
#include "core/math/expression.hpp"
#include "core/matrix_io/read/parts.hpp"

namespace viewpipe::reader {
namespace {

using Form = Number::Form;
using Mark = Number::Mark;

constexpr std::size_t longest_entry = 400;

bool continues_word(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

bool starts_with_word(std::string_view text, std::string_view lower) {
  return !text.empty() && (text[0] | ' ') == lower[0] && lower_case(text.substr(0, lower.size())) == lower;
}

// nan and inf as C, Microsoft's C, JavaScript and MATLAB print them.
ScannedNumber scan_not_finite(std::string_view text) {
  if (is_digit(char_at(text, 0)) && char_at(text, 2) != '#') return {};
  for (const std::string_view word :
       {"nan(ind)", "nan(snan)", "nanf", "nan", "1.#ind", "1.#qnan", "1.#snan", "infinity", "inff", "inf", "1.#inf"}) {
    if (!starts_with_word(text, word)) continue;
    const std::size_t end = word[0] == '1' ? past(text, word.size(), "0") : word.size();
    if (continues_word(char_at(text, end))) continue;
    const bool infinite = word.find("inf") != std::string_view::npos;
    return {Number{.value = infinite ? HUGE_VAL : std::nan(""), .form = Form::expression}, end};
  }
  return {};
}

// The power of ten after a mantissa: e-3, Fortran's D-03, Mathematica's *^-3, or * 10^-3. Empty if there is none.
std::string_view exponent_at(std::string_view text, std::size_t at) {
  std::size_t start = at + 1;
  if (!is_one_of(char_at(text, at), "eED")) {
    const std::size_t star = past(text, at, " ");
    if (char_at(text, star) != '*') return {};
    const std::string_view rest = text.substr(past(text, star + 1, " "));
    if (!rest.starts_with('^') && !rest.starts_with("10^")) return {};
    start = text.size() - rest.size() + rest.find('^') + 1;
  }
  const std::size_t first_digit = start + (is_one_of(char_at(text, start), "+-") ? 1 : 0);
  if (!is_digit(char_at(text, first_digit))) return {};
  return text.substr(start, past(text, first_digit, digits) - start);
}

double value_of(const std::string& literal) {
  double value = 0;
  fast_float::from_chars(literal.data(), literal.data() + literal.size(), value);
  return value;
}

ScannedNumber scan_literal(std::string_view text, Punctuation punctuation) {
  std::size_t end = past(text, 0, digits);
  std::string figures(text.substr(0, end));
  Number number;
  const char mark = char_at(text, end);
  const bool comma = mark == ',' && punctuation.decimal_commas && end > 0 && is_digit(char_at(text, end + 1));
  if (comma || (mark == '.' && char_at(text, end + 1) != '.')) {
    const std::size_t last = past(text, end + 1, digits);
    number.decimals = static_cast<int>(last - end - 1);
    if (number.decimals > 0) number.mark = comma ? Mark::comma : Mark::point;
    figures += text.substr(end + 1, number.decimals);
    end = last;
  }
  if (figures.empty()) return {};
  const std::string_view exponent = exponent_at(text, end);
  const int power = exponent.empty()
                        ? 0
                        : static_cast<int>(std::clamp(
                              value_of(std::string(exponent.substr(exponent[0] == '+' ? 1 : 0))), -999.0, 999.0));
  if (!exponent.empty()) end = exponent.data() + exponent.size() - text.data();
  for (const std::string_view suffix : {"f32", "f64", "lf", "f0", "f", "F", "d", "L"}) {
    if (char_at(text, end) == suffix[0] && text.substr(end).starts_with(suffix) &&
        !continues_word(char_at(text, end + suffix.size())))
      end += suffix.size();
  }
  // A literal that overflows is too large, which is not the same as one that says "inf".
  number.value = std::min(value_of(figures + "e" + std::to_string(power - number.decimals)), 1e300);
  number.significant = static_cast<int>(figures.size() - past(figures, 0, "0"));
  number.half_unit = 0.5 * std::pow(10.0, std::min(power - number.decimals, 300));
  // Many languages write every whole number as 2.0.
  const bool whole = number.decimals == 0 || (number.decimals == 1 && figures.back() == '0');
  number.form = !exponent.empty() ? Form::scientific : whole ? Form::whole : Form::decimal;
  return {number, end};
}

// Finds where an entry ends, and respells it for read_expression().
class EntryScanner {
 public:
  EntryScanner(std::string_view text, Punctuation punctuation) : text_(text), punctuation_(punctuation) {}

  ScannedNumber run() {
    if (!operand()) return {};
    while (operation()) simple_ = false;
    // Brackets round a whole entry are those of a row or a call.
    if (text_[0] == '(' && at_ == first_group_end_) return {};
    const char next = char_at(text_, at_);
    if (continues_word(next) || next == '?' || (next == '.' && is_digit(char_at(text_, at_ + 1))))
      return {std::nullopt, at_};
    // A minus after a number must not be dropped silently.
    if (next == '-' && (at_ + 1 == text_.size() || is_one_of(text_[at_ + 1], ",;\t"))) return {std::nullopt, at_ + 1};
    if (simple_) {
      last_.value *= text_[0] == '-' ? -1 : 1;
      return {last_, at_};
    }
    const Result<Expression> read = read_plain_expression(spelled_);
    if (!read) return {std::nullopt, at_};
    const double error = std::isfinite(read->value) ? std::abs(read->value) * relative_error_ : 0;
    return {Number{.value = read->value,
                   .form = Form::expression,
                   .half_unit = error,
                   .may_mean_degrees = !read->doubt.empty()},
            at_};
  }

 private:
  std::string_view rest() const { return text_.substr(at_); }

  void take(std::size_t length) {
    spelled_ += text_.substr(at_, length);
    at_ += length;
  }

  bool operand() {
    if (is_one_of(char_at(text_, at_), "+-")) {
      take(1);
      at_ = past(text_, at_, " ");
    }
    if (is_digit(char_at(text_, at_))) return literal();
    for (const std::string_view function : {"sqrt", "sin", "cos", "tan"}) {
      if (!starts_with_word(rest(), function)) continue;
      take(function.size());
      simple_ = false;
      if (is_one_of(char_at(text_, at_), "([")) return group();
      at_ = past(text_, at_, " ");
      spelled_ += '(';
      const bool found = function == "sqrt" && literal();
      spelled_ += ')';
      return found;
    }
    if (rest().starts_with("pi")) {
      take(2);
      simple_ = false;
      return true;
    }
    return rest().starts_with('(') ? group() : literal();
  }

  bool literal() {
    ScannedNumber scanned = scan_not_finite(rest());
    if (!scanned.number) scanned = scan_literal(rest(), punctuation_);
    if (!scanned.number) return false;
    last_ = *scanned.number;
    at_ += scanned.length;
    if (last_.form != Form::whole && last_.value != 0) relative_error_ += last_.half_unit / last_.value;
    // Most entries end here, and need no second reading.
    if (!simple_ || is_one_of(char_at(text_, past(text_, at_, " ")), "*/^+-sp")) spelled_ += full_text(last_.value);
    if (depth_ > 0 && rest().starts_with("deg")) take(3);
    return true;
  }

  bool group() {
    constexpr int deepest = 8;
    if (depth_ == deepest) return false;
    simple_ = false;
    ++depth_;
    spelled_ += '(';
    at_ = past(text_, at_ + 1, " ");
    bool found = operand();
    while (found && operation()) continue;
    --depth_;
    at_ = past(text_, at_, " ");
    found = found && is_one_of(char_at(text_, at_), ")]");
    if (!found) return false;
    spelled_ += ')';
    ++at_;
    if (depth_ == 0 && first_group_end_ == 0) first_group_end_ = at_;
    return true;
  }

  // An operator and its right operand. Takes nothing if they are not both there.
  bool operation() {
    const std::size_t start = at_, spelled = spelled_.size(), sign = past(text_, at_, " ");
    const bool was_simple = simple_;
    const char c = char_at(text_, sign);
    // "1 -2" is two entries wherever it stands.
    const bool balanced = (sign > at_) == (char_at(text_, sign + 1) == ' ');
    const bool adds = is_one_of(c, "+-") && balanced && (punctuation_.delimited || depth_ > 0);
    if (adds || is_one_of(c, "*/^")) {
      spelled_ += c;
      at_ = past(text_, sign + 1, " ");
    } else if (!rest().starts_with("sqrt") && !rest().starts_with("pi")) {
      return false;
    }
    simple_ = false;
    if (operand()) return true;
    at_ = start;
    spelled_.resize(spelled);
    simple_ = was_simple;
    return false;
  }

  std::string_view text_;
  Punctuation punctuation_;
  std::size_t at_ = 0, first_group_end_ = 0;
  std::string spelled_;
  Number last_;
  double relative_error_ = 0;
  int depth_ = 0;
  bool simple_ = true;
};

}  // namespace

Punctuation punctuation_of(std::string_view line) {
  bool any_inside = false, separates = false, between = false, has_point = false;
  for (std::size_t at = line.find_first_of(digits); at < line.size(); at = line.find_first_of(digits, at)) {
    const std::string_view field = line.substr(at, past(line, at, "0123456789.,eE+-f") - at);
    const bool is_time =
        char_at(line, at - 1) == ':' && is_digit(char_at(line, at - 2)) && char_at(line, at - 4) == ':';
    at += field.size();
    if (is_time) continue;
    const std::string_view inside = field.substr(0, field.find_last_not_of(',') + 1);
    const auto commas = std::count(inside.begin(), inside.end(), ',');
    any_inside = any_inside || commas > 0;
    separates = separates || commas > 1;
    between = between || inside.size() < field.size();
    has_point = has_point || (inside.find('.') != std::string_view::npos && (commas > 0 || between));
  }
  // A spreadsheet that puts commas between its cells quotes those that have one inside.
  separates = separates || line.find("\",") != std::string_view::npos || line.find(",\"") != std::string_view::npos;
  const bool decimal_commas = any_inside && !separates && !has_point;
  const bool has_commas = !decimal_commas && line.find(',') != std::string_view::npos;
  return {decimal_commas, has_commas || line.find('&') != std::string_view::npos};
}

ScannedNumber scan_number(std::string_view text, Punctuation punctuation) {
  return EntryScanner(text.substr(0, longest_entry), punctuation).run();
}

std::vector<WrittenEntry> with_rounding(const std::vector<Number>& numbers) {
  int decimals = 0, significant = 0;
  for (const Number& number : numbers) {
    if (number.form == Form::decimal) decimals = std::max(decimals, number.decimals);
    if (number.form == Form::decimal || number.form == Form::scientific)
      significant = std::max(significant, number.significant);
  }
  // One printer gives every entry the same places or the same digits, and may drop trailing zeros. A lone 0.5 or
  // 2.5 is no evidence of coarse printing.
  const double by_places = decimals == 0 ? 0 : 0.5 * std::pow(10.0, decimals == 1 ? -3 : -decimals);
  std::vector<WrittenEntry> entries;
  for (const Number& number : numbers) {
    const double size = std::abs(number.value);
    // Where no entry shows how many digits were printed, 1 may still be 1.0005 to four.
    const int figures = significant >= 3 ? significant : size < 10 ? 4 : 6;
    double by_figures = 0;
    if (significant > 0 && size > 0 && std::isfinite(size))
      by_figures = 0.5 * std::pow(10.0, std::floor(std::log10(size)) + 1 - figures);
    WrittenEntry entry{number.value + 0.0, std::min(number.half_unit, std::max(by_places, by_figures)),
                       number.half_unit};
    if (number.form == Form::scientific) {
      entry.rounding = std::min(number.half_unit, by_figures);
      if (size == 0) entry.own_rounding = 0;
    } else if (number.form == Form::whole && (decimals != 1 || number.decimals != 1)) {
      // Nobody rounds 2.4 to 2, but 1234.3 does become 1234.
      entry.own_rounding =
          size >= 100 && number.decimals == 0 ? std::max(entry.rounding, just_under_half) : entry.rounding;
    }
    entries.push_back(entry);
  }
  return entries;
}

}  // namespace viewpipe::reader
