#include "core/teaching/derivations/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/decoding.hpp"
#include "core/pipelines/basic_matrices.hpp"
#include "core/typeset/equation.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

constexpr std::size_t longest_wording = 700, longest_equation = 300;

/// A formula in print, with its sign kept apart so that two can cancel.
struct Printed {
  enum class Binding { sum, product, whole };
  MathNode size;
  bool negative = false;
  Binding binding = Binding::whole;
  /// A factor of 1 or −1, which is not printed.
  bool is_unit = false;

  MathNode within(Binding least) const {
    return binding < least ? math_row({math_text("("), size, math_text(")")}) : size;
  }
  MathNode with_sign() const { return negative ? math_row({math_text("−"), within(Binding::product)}) : size; }
};
using Binding = Printed::Binding;

MathNode between_bars(MathNode inside) { return math_row({math_text("|"), std::move(inside), math_text("|")}); }

Printed printed_number(Formula formula) {
  using Kind = Formula::Kind;
  const bool negative = formula.kind() == Kind::negation || (formula.kind() == Kind::number && formula.number() < 0);
  if (negative) formula = -formula;
  const Kind kind = formula.kind();
  const Binding binding = kind == Kind::sum || kind == Kind::difference ? Binding::sum
                          : kind == Kind::product                       ? Binding::product
                                                                        : Binding::whole;
  return {typeset(formula), negative, binding, formula.is(1)};
}

// A formula's tree has only the vectors' components, so what has vectors in it is printed from what was typed.
class VectorPrinter {
 public:
  explicit VectorPrinter(DerivationNames& names) : names_(names) {}

  bool has_vectors(const Syntax& syntax) {
    if (syntax.kind == Syntax::Kind::component) return false;
    if (is_choice(syntax)) return has_vectors(chosen(syntax));
    if (syntax.kind == Syntax::Kind::name) return names_.value(syntax).is_vector();
    return syntax.kind == Syntax::Kind::list ||
           std::any_of(syntax.items.begin(), syntax.items.end(), [&](const Syntax& item) { return has_vectors(item); });
  }

  Printed print(const Syntax& syntax) {
    if (!has_vectors(syntax)) return printed_number(names_.value(syntax).parts[0]);
    if (is_choice(syntax)) return print(chosen(syntax));
    if (syntax.kind == Syntax::Kind::name || syntax.kind == Syntax::Kind::list)
      return vector(names_.value(syntax).parts);
    const std::string& sign = syntax.text;
    Printed a = print(syntax.items[0]);
    if (syntax.items.size() == 1) return of_one(sign, std::move(a));
    const Printed b = print(syntax.items[1]);
    if (sign == "+" || sign == "-") {
      const bool subtracts = (sign == "-") != b.negative;
      return {math_row({a.with_sign(), math_text(subtracts ? " − " : " + "), b.within(Binding::product)}), false,
              Binding::sum};
    }
    const bool negative = a.negative != b.negative;
    if (sign == "/") return {{.kind = MathNode::Kind::fraction, .children = {a.size, b.size}}, negative};
    if (sign == "^")
      return {math_row({math_text("pow("), a.with_sign(), math_text(", "), b.with_sign(), math_text(")")})};
    if (a.is_unit || b.is_unit) return {(a.is_unit ? b : a).size, negative, (a.is_unit ? b : a).binding};
    if (syntax.kind == Syntax::Kind::call && sign != "dot" && sign != "cross")
      return {math_row({math_text(sign + "("), a.with_sign(), math_text(", "), b.with_sign(), math_text(")")})};
    const MathNode between = sign == "cross" || sign == "×" ? math_text(" × ")
                             : sign == "*"                  ? MathNode{.kind = MathNode::Kind::times}
                                                            : math_text(" · ");
    return {math_row({a.within(Binding::whole), between, b.within(Binding::whole)}), negative, Binding::product};
  }

 private:
  static bool is_choice(const Syntax& syntax) { return syntax.kind == Syntax::Kind::call && syntax.text == "if"; }
  const Syntax& chosen(const Syntax& choice) { return choice.items[names_.holds(choice.items[0]) ? 1 : 2]; }

  static Printed of_one(const std::string& function, Printed operand) {
    if (function == "-") {
      operand.negative = !operand.negative;
      return operand;
    }
    if (function == "length" || function == "abs") return {between_bars(operand.size)};
    if (function == "unit")
      return {{.kind = MathNode::Kind::fraction, .children = {operand.size, between_bars(operand.size)}},
              operand.negative};
    return {math_row({math_text(function + "("), operand.with_sign(), math_text(")")})};
  }

  static Printed vector(const FormulaVector& parts) {
    for (const bool negative : {false, true}) {
      if (const Symbol* symbol = whole_symbol(negative ? -parts : parts)) return {typeset_name(*symbol), negative};
    }
    std::vector<MathNode> row;
    for (const Formula& part : parts) row.insert(row.end(), {math_text(row.empty() ? "(" : ", "), typeset(part)});
    row.push_back(math_text(")"));
    return {math_row(std::move(row))};
  }

  DerivationNames& names_;
};

Term read_term(const TomlValue& text, std::size_t start, std::size_t end, DerivationNames& names) {
  const Syntax syntax = parse_formula(text, start, end, names.faults());
  const FormulaValue value = names.value(syntax);
  if (names.faults().any()) return {.value = {0}};
  VectorPrinter printer(names);
  if (!printer.has_vectors(syntax)) return term_of(value.parts[0]);
  return {printer.print(syntax).with_sign(), value.parts, false};
}

bool is_short_text(const TomlValue& text, std::size_t longest, Faults& faults) {
  if (faults.reader().text(text).size() > longest)
    faults.add(text, fmt::format("this may have up to {} characters.", longest));
  return !faults.any();
}

// A brace after _ or ^ is markup.
std::size_t next_placeholder(std::string_view text, std::size_t from) {
  std::size_t at = text.find('{', from);
  while (at != std::string_view::npos && at > 0 && (text[at - 1] == '_' || text[at - 1] == '^'))
    at = text.find('{', at + 1);
  return at;
}

std::size_t closing_brace(std::string_view text, std::size_t opening) {
  int depth = 0;
  for (std::size_t at = opening; at < text.size(); ++at) {
    depth += text[at] == '{' ? 1 : text[at] == '}' ? -1 : 0;
    if (depth == 0) return at;
  }
  return std::string_view::npos;
}

void add_placeholder(Wording& wording, const TomlValue& text, std::size_t start, std::size_t end,
                     DerivationNames& names) {
  const std::string inside = text.text.substr(start, end - start);
  if (const std::string* word = names.word(inside)) return wording.pieces.push_back({math_text(*word)});
  const bool alone = inside.starts_with('='), with_value = !alone && inside.ends_with('=');
  const Term term = read_term(text, start + (alone ? 1 : 0), end - (with_value ? 1 : 0), names);
  if (!alone) wording.pieces.push_back({term.symbols});
  // "−1 = −1" says nothing.
  const bool is_number = term.value.size() == 1 && term.value[0].kind() == Formula::Kind::number;
  if (with_value && !is_number) wording.pieces.push_back({math_text(" = ")});
  if (alone || (with_value && !is_number)) wording.pieces.push_back({.value = term.value});
}

}  // namespace

Term term_of(const Formula& formula) { return {typeset(formula), {formula}}; }

Wording read_wording(const TomlValue* text, DerivationNames& names) {
  Wording wording;
  if (text == nullptr || !is_short_text(*text, longest_wording, names.faults())) return wording;
  const std::string_view whole = text->text;
  for (std::size_t at = 0; at < whole.size() && !names.faults().any();) {
    const std::size_t opening = std::min(next_placeholder(whole, at), whole.size());
    if (opening > at) {
      wording.pieces.push_back(
          {math_text(with_latex_symbols(printable_text(whole.substr(at, opening - at), longest_wording)))});
    }
    if (opening == whole.size()) break;
    const std::size_t closing = closing_brace(whole, opening);
    if (closing == std::string_view::npos) {
      names.faults().add({text, opening}, "this brace is never closed.");
      break;
    }
    add_placeholder(wording, *text, opening + 1, closing, names);
    at = closing + 1;
  }
  return wording;
}

Identity read_identity(const TomlValue& text, DerivationNames& names) {
  Identity identity{.line = text.line};
  if (!is_short_text(text, longest_equation, names.faults())) return identity;
  for (std::size_t start = 0; start <= text.text.size();) {
    const std::size_t end = std::min(text.text.find('=', start), text.text.size());
    identity.sides.push_back(read_term(text, start, end, names));
    if (identity.sides.back().value.size() != identity.sides.front().value.size())
      names.faults().add({&text, start}, "the sides of an equation must all be numbers, or vectors of one length.");
    start = end + 1;
  }
  if (identity.sides.size() < 2) names.faults().add(text, "an equation needs two sides, with = between them.");
  return identity;
}

std::string bare_text(const MathNode& node) {
  std::string text = plain_text(markup_of(node));
  std::erase(text, ' ');
  return text;
}

void add_symbols(const MathNode& node, std::vector<std::string>& symbols) {
  if (!node.symbol.empty() && std::find(symbols.begin(), symbols.end(), node.symbol) == symbols.end())
    symbols.push_back(node.symbol);
  for (const MathNode& child : node.children) add_symbols(child, symbols);
}

}  // namespace viewpipe
