#include "core/math/expression.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "core/base/characters.hpp"
#include "core/base/decoding.hpp"
#include "core/math/angle.hpp"

namespace viewpipe {
namespace {

constexpr std::size_t longest_text = 1000;
constexpr int deepest_nesting = 64;

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string excerpt(std::string_view text) { return printable_text(trimmed(text), 60); }

struct Term {
  double value = 0;
  /// The powers of π and of inverse tangents in it, so that atan(1)·180/π is no longer in radians.
  int radian_power = 0;
  /// A mark holds for the whole product that it stands in, as in "pi/3 rad" or "90/2°".
  std::optional<AngleUnit> mark;
  bool has_plain_term = false;

  std::optional<AngleUnit> unit() const {
    if (radian_power > 0) return AngleUnit::radians;
    return radian_power < 0 && mark ? AngleUnit::degrees : mark;
  }
  Degrees as_angle() const { return unit() == AngleUnit::degrees ? Degrees{value} : Degrees::from_radians(value); }
};

Term in_radians(double value) { return {value, 1}; }

Term added(Term a, Term b) {
  if (a.unit() && b.unit() && a.unit() != b.unit()) return in_radians(a.as_angle().radians() + b.as_angle().radians());
  if (!a.unit()) std::swap(a, b);
  a.value += b.value;
  a.has_plain_term = a.has_plain_term || b.has_plain_term || (a.unit() && !b.unit() && b.value != 0);
  return a;
}

// π and 180/π typed as digits convert an angle just as the letter does.
bool undoes_radians(const Term& factor, bool divides) {
  const auto is_about = [&](double value) { return !factor.unit() && std::abs(factor.value / value - 1) < 1e-3; };
  return divides ? is_about(std::numbers::pi) || is_about(std::numbers::pi / 180) : is_about(180 / std::numbers::pi);
}

Term multiplied(const Term& a, const Term& b, bool divides) {
  const bool converts = (a.radian_power > 0 && undoes_radians(b, divides)) ||
                        (b.radian_power > 0 && !divides && undoes_radians(a, false));
  const int power = a.radian_power + (divides ? -b.radian_power : b.radian_power);
  return {divides ? a.value / b.value : a.value * b.value, converts ? -1 : power, a.mark ? a.mark : b.mark,
          a.has_plain_term || b.has_plain_term};
}

Term negated(Term term) {
  term.value = -term.value;
  return term;
}

// Recursive descent. After the first failure the rest of the text is dropped, so every rule returns at once.
class Reader {
 public:
  explicit Reader(std::string_view text) : rest_(text) {}

  Result<Expression> whole() {
    const Term term = sum();
    skip_spaces();
    if (!rest_.empty()) fail_unexpected();
    if (std::isnan(term.value) || (std::isinf(term.value) && !said_infinity_)) fail("it has no finite value");
    if (failure_) return Error{*failure_};
    return Expression{term.value + 0.0, term.unit(), term.has_plain_term, doubt_};
  }

  /// The excerpt that the failure quotes, if it is about text that was not expected.
  const std::optional<std::string>& unexpected() const { return unexpected_; }

 private:
  double fail(std::string why) {
    if (!failure_) failure_ = std::move(why);
    rest_ = {};
    return 0;
  }

  double fail_unexpected() {
    if (!failure_) unexpected_ = excerpt(rest_);
    return fail(fmt::format("'{}' is not expected there", excerpt(rest_)));
  }

  void skip_spaces() {
    for (bool skipped = true; skipped;) {
      skipped = false;
      for (const std::string_view space : {" ", "\t", "\r", "\n", "\u00a0", "\u2009", "\u202f"}) {
        if (rest_.starts_with(space)) rest_.remove_prefix(space.size()), skipped = true;
      }
    }
  }

  bool at(std::string_view token) {
    skip_spaces();
    const auto same = [](char a, char b) { return a == lower_case(b); };
    return rest_.size() >= token.size() && std::equal(token.begin(), token.end(), rest_.begin(), same);
  }

  bool take(std::initializer_list<std::string_view> spellings) {
    const auto* found =
        std::find_if(spellings.begin(), spellings.end(), [&](std::string_view token) { return at(token); });
    if (found != spellings.end()) rest_.remove_prefix(found->size());
    return found != spellings.end();
  }

  bool take_minus() { return take({"-", "−", "–", "—", "‐", "‑", "‒", "―"}); }

  Term sum() {
    Term term = product();
    while (true) {
      if (take({"+"})) {
        term = added(term, product());
      } else if (take_minus()) {
        term = added(term, negated(product()));
      } else {
        return term;
      }
    }
  }

  Term product() {
    Term term = signed_power();
    while (true) {
      if (take({"/", "÷"})) {
        const Term divisor = signed_power();
        term = divisor.value == 0 ? Term{fail("it divides by zero")} : multiplied(term, divisor, true);
      } else if (take({"*", "×", "·"}) || at("√") || at("sqrt") || at("pi") || at("π") || at("atan")) {
        term = multiplied(term, signed_power(), false);
      } else {
        return term;
      }
    }
  }

  Term signed_power() {
    if (depth_ > deepest_nesting) return {fail("it is nested too deeply")};
    ++depth_;
    Term term;
    if (take_minus()) {
      term = negated(signed_power());
    } else if (take({"+"})) {
      term = signed_power();
    } else if (take({"√"})) {
      term = root(signed_power());
    } else {
      term = atom();
      if (take({"°", "º", "˚", "degrees", "deg"})) term.mark = AngleUnit::degrees;
      if (take({"radians", "rad"})) term.mark = AngleUnit::radians;
      if (take({"^", "**"})) term = {std::pow(term.value, signed_power().value), 0, term.mark};
    }
    --depth_;
    return term;
  }

  Term root(const Term& of) {
    return {of.value < 0 ? fail("it takes the root of a negative number") : std::sqrt(of.value)};
  }

  Term bracketed() {
    if (!take({"("})) return {fail("a '(' is missing")};
    const Term term = sum();
    return take({")"}) ? term : Term{fail("a ')' is missing")};
  }

  Degrees argument() {
    const Term term = bracketed();
    if (!term.unit() && std::abs(term.value) > 2 * std::numbers::pi && std::remainder(term.value, 0.5) == 0) {
      doubt_ = fmt::format("Inside sin, cos and tan, {0:g} is read as radians. If it is in degrees, write {0:g}°.",
                           term.value);
    }
    return term.as_angle();
  }

  Term atom() {
    if (at("(")) return bracketed();
    // As source code names them.
    take({"glm::", "std::", "mathf.", "math.", "np."});
    if (take({"sqrt"})) return root(bracketed());
    if (take({"sin"})) return {sine(argument())};
    if (take({"cos"})) return {cosine(argument())};
    if (take({"tan"})) return {tangent(argument())};
    if (take({"asin", "arcsin"})) return in_radians(std::asin(bracketed().value));
    if (take({"acos", "arccos"})) return in_radians(std::acos(bracketed().value));
    if (take({"atan", "arctan"})) return in_radians(std::atan(bracketed().value));
    if (take({"radians"})) return in_radians(Degrees{bracketed().value}.radians());
    if (take({"degrees"})) return {Degrees::from_radians(bracketed().value).value, 0, AngleUnit::degrees};
    if (take({"pi", "π", "m_pi"})) return in_radians(std::numbers::pi);
    if (take({"½"})) return {0.5};
    if (!take({"infinity", "inf", "∞"})) return {literal()};
    said_infinity_ = true;
    return {HUGE_VAL};
  }

  double literal() {
    if (rest_.empty()) return fail("a number is missing");
    std::string digits(rest_.substr(0, rest_.find_first_not_of("0123456789.,eE+-")));
    // Fields show 1e−07 with a true minus, and must read that back.
    constexpr std::string_view minus = "−";
    const std::size_t sign_at = digits.size();
    if ((digits.ends_with('e') || digits.ends_with('E')) && rest_.substr(sign_at).starts_with(minus)) {
      const std::string_view exponent = rest_.substr(sign_at + minus.size());
      digits += '-';
      digits += exponent.substr(0, exponent.find_first_not_of("0123456789"));
    }
    const std::size_t whole_digits = std::min(digits.find_first_not_of("0123456789"), digits.size());
    if (whole_digits < digits.size() && digits[whole_digits] == ',') {
      const std::size_t end = std::min(digits.find_first_not_of("0123456789", whole_digits + 1), digits.size());
      const std::string before = digits.substr(0, whole_digits),
                        after = digits.substr(whole_digits + 1, end - whole_digits - 1);
      if (after.size() == 3 && whole_digits >= 1 && whole_digits <= 3 && digits[0] != '0') {
        if (digits.find(',', end) == end) return fail("it has commas for thousands; leave them out");
        return fail(fmt::format("the comma could mean two things; write {0}{1} or {0}.{1}", before, after));
      }
      if (!after.empty()) digits[whole_digits] = '.';
    }
    double value = 0;
    const auto [end, error] = fast_float::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (end == digits.data() || !(is_digit(digits[0]) || digits[0] == '.')) return fail_unexpected();
    const auto used = static_cast<std::size_t>(end - digits.data());
    rest_.remove_prefix(used > sign_at ? used + minus.size() - 1 : used);
    if (rest_.starts_with('f') || rest_.starts_with('F')) rest_.remove_prefix(1);
    return value;
  }

  std::string_view rest_;
  std::optional<std::string> failure_, unexpected_;
  std::string doubt_;
  int depth_ = 0;
  bool said_infinity_ = false;
};

// Splits at separators outside brackets. A space stands for any run of white space.
std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    if (i == text.size() || (depth == 0 && (separator == ' ' ? is_space(text[i]) : text[i] == separator))) {
      if (separator != ' ' || i > start) parts.push_back(text.substr(start, i - start));
      start = i + 1;
    } else {
      depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    }
  }
  return parts;
}

std::string_view without_outer_brackets(std::string_view text) {
  for (const std::string_view pair : {"[]", "{}", "<>"}) {
    if (text.starts_with(pair[0]) && text.ends_with(pair[1])) return text.substr(1, text.size() - 2);
  }
  // A vector's type, such as glm::vec3 or Vector3f, has its size in its name. No function has.
  const std::string_view name = text.substr(0, text.find('('));
  const bool is_type = !name.empty() && is_letter(name[0]) && name.find_first_of("234") != std::string_view::npos &&
                       name.find_first_of("*/+-,;") == std::string_view::npos;
  const std::string_view group = text.substr(is_type ? name.size() : 0);
  if (!group.starts_with('(') || !group.ends_with(')')) return text;
  int depth = 0;
  for (const char c : group.substr(0, group.size() - 1)) {
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (depth == 0) return text;
  }
  return group.substr(1, group.size() - 2);
}

bool are_numbers(const std::vector<std::string_view>& items) {
  return std::all_of(items.begin(), items.end(),
                     [](std::string_view item) { return static_cast<bool>(read_expression(item)); });
}

}  // namespace

Result<Expression> read_expression(std::string_view text) {
  if (text.size() > longest_text) return Error{fmt::format("A number may be up to {} characters long.", longest_text)};
  Reader reader(text);
  Result<Expression> value = reader.whole();
  if (value) return value;
  const std::string shown = excerpt(text);
  if (reader.unexpected() == shown) return Error{fmt::format("'{}' is not a number.", shown)};
  return Error{fmt::format("'{}' is not a number: {}.", shown, value.error().message)};
}

Result<Expression> read_plain_expression(std::string_view text) {
  Result<Expression> read = read_expression(text);
  if (!read || read->unit != AngleUnit::degrees) return read;
  return Error{fmt::format("'{}' is in degrees, but no angle is wanted here.", excerpt(text))};
}

Result<double> read_number(std::string_view text) {
  const Result<Expression> read = read_plain_expression(text);
  if (!read) return read.error();
  return read->value;
}

std::vector<std::string_view> list_items(std::string_view text) {
  text = trimmed(text);
  // A column, as books write one in a line.
  for (const std::string_view transposed : {"^T", "ᵀ"})
    text.remove_suffix(text.ends_with(transposed) ? transposed.size() : 0);
  text = without_outer_brackets(text);
  std::vector<std::string_view> items = split(text, ';');
  if (items.size() > 1) return items;
  items = split(text, ',');
  std::vector<std::string_view> words = split(text, ' ');
  return items.size() == 1 || (words.size() > 1 && are_numbers(words)) ? words : items;
}

}  // namespace viewpipe
