#include "core/pipelines/files/formula_syntax.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/characters.hpp"
#include "core/base/decoding.hpp"
#include "core/camera/validation.hpp"
#include "core/pipelines/files/formula_functions.hpp"
#include "core/pipelines/files/formula_tokens.hpp"
#include "core/toml/spelling.hpp"

namespace viewpipe {
namespace {

constexpr std::size_t most_tokens = 600;

Syntax node_of(Syntax::Kind kind, std::string text, Spot spot, Syntax first) {
  Syntax node{.kind = kind, .text = std::move(text), .spot = spot};
  node.items.push_back(std::move(first));
  return node;
}

Syntax joined(std::string sign, Spot spot, Syntax left, Syntax right) {
  Syntax node = node_of(Syntax::Kind::operation, std::move(sign), spot, std::move(left));
  node.items.push_back(std::move(right));
  return node;
}

class FormulaParser {
 public:
  FormulaParser(const TomlValue& value, std::size_t start, std::size_t end, Faults& faults)
      : value_(value), faults_(faults), tokens_(formula_tokens(value, start, end, faults)) {
    if (tokens_.size() > most_tokens)
      fail(fmt::format("this has more than {} names, numbers and signs. Give some of its parts names.", most_tokens));
  }

  bool empty() const { return tokens_.size() == 1; }

  /// All of the text, as a list of what stands between its commas.
  Syntax all() {
    Syntax list = items();
    if (next().is(")")) fail("this bracket closes nothing.");
    if (next().kind != Kind::end) fail(fmt::format("'{}' cannot stand here.", next().text));
    return list;
  }

 private:
  using Kind = FormulaToken::Kind;

  const FormulaToken& next() const { return tokens_[faults_.any() ? tokens_.size() - 1 : at_]; }
  Spot here() const { return {&value_, next().offset}; }
  void fail(const std::string& message) { faults_.add(here(), message); }
  bool is_word(std::string_view word) const { return next().kind == Kind::name && next().text == word; }

  bool take(std::string_view text) {
    const bool found = next().is(text) || is_word(text);
    at_ += static_cast<std::size_t>(found);
    return found;
  }

  Syntax items() {
    Syntax list{.kind = Syntax::Kind::list, .spot = here()};
    list.items.push_back(chained(0));
    while (take(",") && next().kind != Kind::end) list.items.push_back(chained(0));
    return list;
  }

  // From the loosest sign to the tightest.
  Syntax chained(int level) {
    constexpr std::array<std::array<std::string_view, 2>, 4> signs{
        {{"or", "or"}, {"and", "and"}, {"≤", "≤"}, {"+", "-"}}};
    if (level == std::ssize(signs)) return term();
    Syntax left = chained(level + 1);
    for (Spot spot = here(); take(signs.at(level)[0]) || take(signs.at(level)[1]); spot = here()) {
      std::string sign = tokens_[at_ - 1].text;
      left = joined(std::move(sign), spot, std::move(left), chained(level + 1));
    }
    return left;
  }

  // A minus applies to the whole product, so −2fn/(f − n) is printed as it was typed.
  Syntax term() {
    return signed_by([&] { return product(); });
  }

  template <typename Read>
  Syntax signed_by(Read read) {
    const Spot spot = here();
    bool negative = false, denied = false;
    while (take("+") || take("-") || take("not")) {
      negative = negative != tokens_[at_ - 1].is("-");
      denied = denied != (tokens_[at_ - 1].text == "not");
    }
    Syntax operand = read();
    if (!negative && !denied) return operand;
    return node_of(Syntax::Kind::operation, denied ? "not" : "-", spot, std::move(operand));
  }

  bool starts_factor() const {
    return next().kind == Kind::number || next().is("(") || next().is("√") ||
           (next().kind == Kind::name && !is_word("and") && !is_word("or"));
  }

  Syntax product() {
    Syntax left = power();
    for (bool after_slash = false;;) {
      const Spot spot = here();
      if (take("*") || take("·") || take("×") || take("/")) {
        std::string sign = tokens_[at_ - 1].text;
        after_slash = sign == "/";
        left = joined(std::move(sign), spot, std::move(left), signed_by([&] { return power(); }));
      } else if (!starts_factor()) {
        return left;
      } else if (next().kind == Kind::number) {
        fail("a comma or a sign is missing before this number.");
      } else if (after_slash) {
        fail("it is not clear whether this is above or below the line. Write a/(b*c) or (a/b)*c.");
      } else {
        left = joined("*", spot, std::move(left), power());
      }
    }
  }

  Syntax power() {
    if (++depth_ > deepest_toml) fail(fmt::format("this is nested more than {} deep.", deepest_toml));
    Syntax base = with_suffixes(atom());
    const Spot spot = here();
    if (take("^")) base = joined("^", spot, std::move(base), signed_by([&] { return power(); }));
    --depth_;
    return base;
  }

  Syntax with_suffixes(Syntax operand) {
    for (Spot spot = here();; spot = here()) {
      if (take("°")) {
        operand = node_of(Syntax::Kind::call, "radians", spot, std::move(operand));
      } else if (take("²") || take("³")) {
        operand = joined("^", spot, std::move(operand), {.number = tokens_[at_ - 1].is("²") ? 2.0 : 3.0, .spot = spot});
      } else if (!take(".")) {
        return operand;
      } else if (next().kind != Kind::name) {
        fail("x, y or z must follow the point.");
      } else if (operand.kind == Syntax::Kind::name && operand.text == "camera") {
        operand.text += "." + tokens_[at_++].text;
      } else {
        spot = here();
        operand = node_of(Syntax::Kind::component, tokens_[at_++].text, spot, std::move(operand));
      }
    }
  }

  Syntax bracketed() {
    const Spot opening{&value_, tokens_[at_ - 1].offset};
    Syntax list = items();
    if (!take(")")) faults_.add(opening, "this bracket is never closed.");
    return list;
  }

  Syntax atom() {
    const Spot spot = here();
    const FormulaToken token = next();
    if (take("(")) {
      Syntax list = bracketed();
      return list.items.size() == 1 ? std::move(list.items[0]) : std::move(list);
    }
    if (take("√")) return node_of(Syntax::Kind::call, "sqrt", spot, power());
    if (take("|")) {
      Syntax size = node_of(Syntax::Kind::call, "length", spot, chained(0));
      if (!take("|")) faults_.add(spot, "this bar is never closed.");
      return size;
    }
    if (token.kind == Kind::end || token.kind == Kind::sign) {
      fail(token.kind == Kind::end ? "a number or a name is missing at the end."
                                   : fmt::format("a number or a name is missing before '{}'.", token.text));
      return {.spot = spot};
    }
    ++at_;
    if (token.kind == Kind::number) return {.number = token.number, .spot = spot};
    const std::string_view function = function_named(token.text);
    if (function.empty() || !take("(")) return {.kind = Syntax::Kind::name, .text = token.text, .spot = spot};
    return {.kind = Syntax::Kind::call, .text = std::string(function), .items = bracketed().items, .spot = spot};
  }

  const TomlValue& value_;
  Faults& faults_;
  std::vector<FormulaToken> tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

// "n 0 0 0", where a row has no commas. None unless it is three or four formulas, with no spaces inside any.
std::optional<Syntax> row_between_spaces(const TomlValue& value, std::size_t start, std::size_t end) {
  Faults faults({});
  Syntax row{.kind = Syntax::Kind::list, .spot = {&value, start}};
  for (std::size_t from = start; from < end && row.items.size() < 5;) {
    std::size_t to = from;
    while (to < end && !is_space(value.text[to])) ++to;
    const bool is_bracket =
        to == from + 1 && std::string_view("[]|()").find(value.text[from]) != std::string_view::npos;
    if (to > from && !is_bracket) row.items.push_back(std::move(FormulaParser(value, from, to, faults).all().items[0]));
    from = to + 1;
  }
  if (faults.any() || row.items.size() < 3 || row.items.size() > 4) return std::nullopt;
  return row;
}

void add_rows_of_text(const TomlValue& value, Syntax& rows, Faults& faults) {
  const std::string& text = value.text;
  for (std::size_t start = 0; start < text.size() && !faults.any();) {
    const std::size_t end = std::min(text.find_first_of("\n;#", start), text.size());
    const std::string_view line = std::string_view(text).substr(start, end - start);
    const bool has_commas = line.find_first_of(",&") != std::string_view::npos;
    std::optional<Syntax> row = has_commas ? std::nullopt : row_between_spaces(value, start, end);
    if (FormulaParser parser(value, start, end, faults); !row && !parser.empty()) row = parser.all();
    // [a, b, c, d] is a row too, and so is each of [[…], […]].
    while (row && row->items.size() == 1 && row->items[0].kind == Syntax::Kind::list) row = Syntax(row->items[0]);
    if (row && std::all_of(row->items.begin(), row->items.end(),
                           [](const Syntax& item) { return item.kind == Syntax::Kind::list; })) {
      rows.items.insert(rows.items.end(), row->items.begin(), row->items.end());
    } else if (row) {
      rows.items.push_back(*std::move(row));
    }
    if (rows.items.size() > 16) return;
    start = (end < text.size() && text[end] == '#' ? std::min(text.find('\n', end), text.size()) : end) + 1;
  }
}

}  // namespace

Syntax parse_formula(const TomlValue& value, std::size_t start, std::size_t end, Faults& faults) {
  Syntax list = FormulaParser(value, start, end, faults).all();
  return list.items.size() == 1 ? std::move(list.items[0]) : std::move(list);
}

Syntax parse_formula(const TomlValue& value, Faults& faults) {
  if (value.kind == TomlValue::Kind::text) return parse_formula(value, 0, value.text.size(), faults);
  Syntax result{.number = value.number, .spot = {&value}};
  if (value.kind == TomlValue::Kind::array) {
    result.kind = Syntax::Kind::list;
    for (const TomlValue& item : value.items) result.items.push_back(parse_formula(item, faults));
  } else if (value.kind != TomlValue::Kind::number) {
    faults.add(value, fmt::format("{} must be a formula in quotation marks, a number or a vector.",
                                  printable_text(value.key, 40)));
  } else if (!(std::abs(value.number) <= largest_number)) {
    faults.add(value, "numbers may be up to 1e12 in size.");
  }
  return result;
}

Syntax parse_rows(const TomlValue& value, Faults& faults) {
  Syntax rows{.kind = Syntax::Kind::list, .spot = {&value}};
  if (value.kind == TomlValue::Kind::text) add_rows_of_text(value, rows, faults);
  for (const TomlValue& item : value.items) {
    if (item.kind == TomlValue::Kind::text) add_rows_of_text(item, rows, faults);
    if (item.kind == TomlValue::Kind::array) rows.items.push_back(parse_formula(item, faults));
  }
  if (rows.items.empty())
    faults.add(value, value.key + " needs rows: one on each line, with commas between the entries.");
  return rows;
}

}  // namespace viewpipe
