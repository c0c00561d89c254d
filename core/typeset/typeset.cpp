#include "core/typeset/typeset.hpp"

#include <algorithm>
#include <numbers>

#include "core/base/characters.hpp"
#include "core/base/numbers.hpp"
#include "core/math/exact.hpp"
#include "core/typeset/escaping.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

using Kind = Formula::Kind;
using Node = MathNode::Kind;

MathNode times() { return {.kind = Node::times}; }
MathNode bracketed(MathNode node) { return math_row({math_text("("), std::move(node), math_text(")")}); }

// Single letters are variables; words such as "near" and "VRP" stay upright.
std::string italicised(const std::string& name) {
  return name.size() > 1 && is_letter(name[0]) && is_letter(name[1]) ? name : "$" + name + "$";
}

MathNode name_of(const Symbol& symbol, int component) {
  std::string name = symbol.name;
  if (!symbol.component_names.empty()) {
    name = symbol.component_names.at(component);
  } else if (symbol.components.size() > 1) {
    // A second subscript joins the first: b_{1x}.
    if (name.ends_with('}') && name.find("_{") != std::string::npos) {
      name.pop_back();
    } else {
      name += "_{";
    }
    name += {std::string_view("xyzw").at(component), '}'};
  }
  return {.text = italicised(name), .role = symbol.role, .symbol = symbol.name};
}

bool starts_with_digit(const Formula& f) {
  if (f.kind() == Kind::product || f.kind() == Kind::power) return starts_with_digit(f.left());
  return f.kind() == Kind::number && !f.is(std::numbers::pi);
}

bool is_word(const Formula& f) { return f.kind() == Kind::symbol && !italicised(f.symbol().name).starts_with('$'); }

// Side by side, aspect and t would read as one word.
bool words_would_join(const Formula& product) {
  const Formula& last = product.left().kind() == Kind::product ? product.left().right() : product.left();
  return last.kind() != Kind::number && (is_word(last) || is_word(product.right()));
}

class Typesetter {
 public:
  /// Without inputs, symbols are written by name.
  explicit Typesetter(std::span<const double> inputs = {}, NumberStyle style = {}) : inputs_(inputs), style_(style) {}

  MathNode whole(const Formula& f) const {
    switch (f.kind()) {
      case Kind::number: return f.is(std::numbers::pi) ? math_text("π") : typeset(f.number(), {});
      case Kind::input: return inputs_.empty() ? math_text("…") : value(f);
      case Kind::symbol: return inputs_.empty() ? name_of(f.symbol(), f.component()) : value(f);
      case Kind::sum: return math_row({whole(f.left()), math_text(" + "), term(f.right())});
      case Kind::difference: return math_row({whole(f.left()), math_text(" − "), factor(f.right())});
      case Kind::product:
        return math_row(
            {factor(f.left()),
             inputs_.empty() && !starts_with_digit(f.right()) && !words_would_join(f) ? times() : math_text("·"),
             factor(f.right())});
      case Kind::quotient: return {.kind = Node::fraction, .children = {whole(f.left()), whole(f.right())}};
      case Kind::negation: return math_row({math_text("−"), factor(f.left())});
      case Kind::square_root: return {.kind = Node::root, .children = {whole(f.left())}};
      case Kind::power: return power(f);
      case Kind::minimum: return call_of_two("min", f);
      case Kind::maximum: return call_of_two("max", f);
      case Kind::angle: return call_of_two("atan2", f);
      case Kind::absolute: return math_row({math_text("abs"), bracketed(whole(f.left()))});
      case Kind::arc_tangent: return math_row({math_text("atan"), bracketed(whole(f.left()))});
      case Kind::to_radians: return inputs_.empty() ? factor(f.left()) : value(f);
      case Kind::to_degrees:
        return inputs_.empty() ? math_row({math_text("degrees"), bracketed(whole(f.left()))}) : value(f);
      case Kind::sine: return call("sin", f.left());
      case Kind::cosine: return call("cos", f.left());
      case Kind::tangent: break;
    }
    return call("tan", f.left());
  }

 private:
  MathNode value(const Formula& f) const {
    MathNode node = typeset(f.evaluate(inputs_), style_);
    if (f.kind() != Kind::symbol) return node;
    node.role = f.symbol().role;
    node.symbol = f.symbol().name;
    return node;
  }

  bool starts_with_minus(const Formula& f) const {
    const bool is_value = f.kind() == Kind::number || (f.kind() == Kind::symbol && !inputs_.empty());
    return f.kind() == Kind::negation || (is_value && f.evaluate(inputs_) < 0);
  }

  MathNode term(const Formula& f) const { return starts_with_minus(f) ? bracketed(whole(f)) : whole(f); }
  MathNode factor(const Formula& f) const {
    return f.kind() == Kind::sum || f.kind() == Kind::difference ? bracketed(whole(f)) : term(f);
  }

  MathNode call(const char* function, const Formula& angle) const {
    const bool in_radians = angle.kind() == Kind::to_degrees;
    MathNode argument = whole(in_radians ? angle.left() : angle);
    if (argument.kind == Node::fraction) argument.kind = Node::slash;
    if (!inputs_.empty() && !in_radians) argument = math_row({argument, math_text("°")});
    return math_row({math_text(function), bracketed(argument)});
  }

  MathNode call_of_two(const char* function, const Formula& f) const {
    return math_row({math_text(function), bracketed(math_row({whole(f.left()), math_text(", "), whole(f.right())}))});
  }

  MathNode power(const Formula& f) const {
    if (f.right().kind() != Kind::number) return call_of_two("pow", f);
    const MathNode base = whole(f.left());
    const bool is_plain =
        base.kind == Node::text && !starts_with_minus(f.left()) && base.text.find('^') == std::string::npos;
    return math_row({is_plain ? base : bracketed(base), math_text("^{" + short_text(f.right().number()) + "}")});
  }

  std::span<const double> inputs_;
  NumberStyle style_;
};

bool is_decimal_fraction(std::int64_t denominator) { return 10000 % denominator == 0; }

}  // namespace

MathNode math_text(std::string markup, Role role) { return {.text = std::move(markup), .role = role}; }
MathNode math_row(std::vector<MathNode> children) { return {.kind = Node::row, .children = std::move(children)}; }

std::optional<MathNode> typeset_exactly(double value) {
  const std::optional<ExactForm> form = exact_form(value);
  if (!form) return std::nullopt;
  // 1/4 and 3/16 are fractions to most readers, but 0.05, 1.37 and 299.5 are decimals.
  const bool halved = form->denominator == 16 || form->denominator == 32 || form->denominator == 64;
  const bool handy = (form->denominator <= 8 || halved) && std::abs(form->numerator) < 10 && form->denominator > 1;
  if (form->radicand == 1 && is_decimal_fraction(form->denominator) && !handy) return std::nullopt;

  const std::int64_t size = std::abs(form->numerator);
  MathNode node = math_text(std::to_string(size));
  if (form->radicand > 1) {
    const MathNode root{.kind = Node::root, .children = {math_text(std::to_string(form->radicand))}};
    node = size == 1 ? root : math_row({node, times(), root});
  }
  if (form->denominator > 1)
    node = {.kind = Node::slash, .children = {node, math_text(std::to_string(form->denominator))}};
  return value < 0 ? math_row({math_text("−"), node}) : node;
}

MathNode typeset(double value, NumberStyle style) {
  if (!style.exact || !std::isfinite(value)) return math_text(decimal_markup(value, style.decimals));
  if (auto exact = typeset_exactly(value)) return *std::move(exact);
  if (exact_form(value)) return math_text(short_text(value).size() < 10 ? short_text(value) : decimal_markup(value, 4));
  return math_text(decimal_markup(value, style.decimals));
}

MathNode typeset(const Formula& formula) { return Typesetter().whole(formula); }

MathNode typeset_name(const Symbol& symbol) {
  return {.text = italicised(symbol.name), .role = symbol.role, .symbol = symbol.name};
}

MathNode typeset_substituted(const Formula& formula, std::span<const double> inputs, NumberStyle style) {
  return Typesetter(inputs, style).whole(formula);
}

MathNode typeset_definition(const Symbol& symbol, std::span<const double> inputs, NumberStyle style) {
  std::vector<MathNode> parts{typeset_name(symbol)};
  const Formula& first = symbol.components.front();
  if (!symbol.meaning.empty()) {
    parts.push_back(math_text(" = " + symbol.meaning));
  } else if (first.kind() != Kind::input && first.kind() != Kind::number && !symbol.is_dot_product) {
    parts.insert(parts.end(), {math_text(" = "), typeset(first)});
  }
  if (symbol.components.size() > 4) return math_row(parts);
  const bool is_vector = symbol.components.size() > 1;
  for (const Formula& component : symbol.components) {
    const char* lead = is_vector ? " = (" : " = ";
    parts.insert(parts.end(),
                 {math_text(&component == &first ? lead : ", "), typeset(component.evaluate(inputs), style)});
  }
  if (is_vector) parts.push_back(math_text(")"));
  if (symbol.is_angle) parts.push_back(math_text("°"));
  return math_row(parts);
}

std::string to_latex(const MathNode& node) {
  switch (node.kind) {
    case Node::text: {
      if (node.text == " + " || node.text == " − ") return node.text == " + " ? " + " : " - ";
      if (node.text == "sin" || node.text == "cos" || node.text == "tan") return "\\" + node.text;
      return latex_text(node.text);
    }
    case Node::times: return " ";
    case Node::root: return "\\sqrt{" + to_latex(node.children[0]) + "}";
    case Node::fraction:
    case Node::slash: return "\\frac{" + to_latex(node.children[0]) + "}{" + to_latex(node.children[1]) + "}";
    case Node::row: break;
  }
  std::string text;
  for (const MathNode& child : node.children) text += to_latex(child);
  return without_double_scripts(text);
}

std::string to_ascii(const MathNode& node) {
  const auto bracketed_if_it_has = [](const MathNode& part, const char* looser) {
    const std::string text = to_ascii(part);
    return text.find_first_of(looser) == std::string::npos ? text : "(" + text + ")";
  };
  switch (node.kind) {
    case Node::text: return ascii_text(node.text);
    case Node::times: return "*";
    case Node::root: return "sqrt(" + to_ascii(node.children[0]) + ")";
    case Node::fraction:
    case Node::slash:
      return bracketed_if_it_has(node.children[0], " -") + "/" + bracketed_if_it_has(node.children[1], " */-");
    case Node::row: break;
  }
  std::string text;
  for (const MathNode& child : node.children) text += to_ascii(child);
  return text;
}

}  // namespace viewpipe
