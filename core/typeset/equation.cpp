#include "core/typeset/equation.hpp"

#include "core/base/numbers.hpp"
#include "core/math/exact.hpp"

namespace viewpipe {
namespace {

// "(1, 2, 3)" and "|up × w|", but not "(a) + (b)".
bool is_enclosed(std::string_view text) {
  if (text.starts_with('|')) return text.find('|', 1) == text.size() - 1;
  int depth = 0;
  for (std::size_t i = 0; i < text.size() && text.front() == '('; ++i) {
    depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
    if (depth == 0) return i + 1 == text.size();
  }
  return false;
}

std::string bracketed_if_it_has(const MathNode& node, std::initializer_list<std::string_view> looser) {
  const std::string text = markup_of(node);
  const bool loose = std::any_of(looser.begin(), looser.end(),
                                 [&](std::string_view sign) { return text.find(sign) != std::string::npos; });
  return loose && !is_enclosed(text) ? "(" + text + ")" : text;
}

MathNode as_decimal(double value) {
  // A decimal that ends is written to its end, so that an exact answer is never shown rounded.
  if (exact_form(value) && !typeset_exactly(value))
    return math_text((value < 0 ? "−" : "") + rounded_text(std::abs(value), 12));
  return math_text(decimal_markup(value, 4));
}

// Fractions among decimals are hard to compare, and gain nothing where a neighbour is rounded anyway.
bool reads_better_in_decimals(const Matrix& matrix) {
  bool any_rounded = false, any_decimal = false, all_short = true;
  matrix.each([&](int row, int column) {
    const double value = matrix(row, column);
    const std::optional<ExactForm> form = exact_form(value);
    any_rounded = any_rounded || !form;
    any_decimal = any_decimal || (form && form->denominator > 1 && !typeset_exactly(value));
    all_short = all_short && form && form->radicand == 1 && 1000 % form->denominator == 0;
  });
  return any_rounded || (any_decimal && all_short);
}

}  // namespace

MathNode worked_number(double value) {
  std::optional<MathNode> exact = typeset_exactly(value);
  return exact ? *std::move(exact) : as_decimal(value);
}

MathMatrix worked_matrix(const Matrix& matrix) {
  return matrix.map(reads_better_in_decimals(matrix) ? as_decimal : worked_number);
}

MathNode worked_tuple(const Matrix& vector) {
  const MathMatrix entries = worked_matrix(vector);
  std::vector<MathNode> parts;
  vector.each([&](int row, int column) {
    parts.push_back(math_text(parts.empty() ? "(" : ", "));
    parts.push_back(entries(row, column));
  });
  parts.push_back(math_text(")"));
  return math_row(std::move(parts));
}

MathNode worked_tuple(Vec3 vector) { return worked_tuple(Matrix{{vector.x, vector.y, vector.z}}); }

std::string markup_of(const MathNode& node) {
  using Kind = MathNode::Kind;
  switch (node.kind) {
    case Kind::text: return node.text;
    case Kind::times: return "·";
    case Kind::root: return "√" + bracketed_if_it_has(node.children[0], {" ", "·", "/"});
    case Kind::fraction:
    case Kind::slash:
      return bracketed_if_it_has(node.children[0], {" ", "/"}) + "/" +
             bracketed_if_it_has(node.children[1], {" ", "·", "/", "−", "×"});
    case Kind::row: break;
  }
  std::string text;
  for (const MathNode& child : node.children) text += markup_of(child);
  return text;
}

}  // namespace viewpipe
