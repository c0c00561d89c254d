#include "core/teaching/derivations/attempt.hpp"

#include <algorithm>

#include "core/math/exact.hpp"
#include "core/pipelines/basic_matrices.hpp"
#include "core/teaching/derivations/wording.hpp"

namespace viewpipe {
namespace {

// 2/9 says more than its decimals do, but 85/99 does not.
NumberStyle style_for(double value) {
  const std::optional<ExactForm> form = exact_form(value);
  return {.exact = form && form->denominator <= 30};
}

VariableRange range_of(const Variable& variable, std::span<const double> inputs) {
  VariableRange range;
  if (variable.range) {
    range = {variable.range->first.evaluate(inputs), variable.range->second.evaluate(inputs)};
  } else {
    const double start = variable.start.evaluate(inputs), solution = variable.solution[0].evaluate(inputs);
    // Unequal margins keep the solution from always lying at the same place on the slider.
    const double gap = nearly_equal(start, solution) ? std::max(std::abs(solution), 1.0) : std::abs(start - solution);
    range = {std::min(start, solution) - 0.3 * gap, std::max(start, solution) + 0.45 * gap};
  }
  return std::isfinite(range.from) && std::isfinite(range.to) && range.from != range.to ? range : VariableRange{};
}

// `value_of` may put another value in place of a variable's solution.
template <typename ValueOf>
std::vector<double> inputs_with(const Derivation& derivation, const Quantities& quantities, ValueOf value_of) {
  std::vector<double> inputs(quantities.begin(), quantities.end());
  inputs.push_back(0);
  for (int index = 0; const Variable& variable : derivation.variables) {
    const std::optional<double> other = value_of(index++, variable, inputs);
    for (const Formula& part : variable.solution) inputs.push_back(other ? *other : part.evaluate(inputs));
  }
  return inputs;
}

MathNode shown_number(double value) {
  return std::isnan(value) ? math_text("undefined") : typeset(tidied(value) + 0.0, style_for(value));
}

void add_side(Equation& equation, MathNode side) {
  const std::string printed = bare_text(side);
  const auto repeats = [&](const MathPhrase& old) { return bare_text(std::get<MathNode>(old[0])) == printed; };
  if (std::none_of(equation.sides.begin(), equation.sides.end(), repeats)) equation.sides.push_back({std::move(side)});
}

bool is_plain_number(const Term& term) {
  return std::all_of(term.value.begin(), term.value.end(),
                     [](const Formula& part) { return part.kind() == Formula::Kind::number; });
}

}  // namespace

MathNode shown_value(const FormulaVector& value, std::span<const double> inputs) {
  if (value.size() == 1) return shown_number(value[0].evaluate(inputs));
  double largest = 0;
  for (const Formula& part : value) largest = std::max(largest, std::abs(part.evaluate(inputs)));
  std::vector<MathNode> row;
  for (const Formula& part : value) {
    row.push_back(math_text(row.empty() ? "(" : ", "));
    row.push_back(shown_number(without_noise(part.evaluate(inputs), 8 * largest)));
  }
  row.push_back(math_text(")"));
  return math_row(std::move(row));
}

double VariableRange::at(double fraction) const {
  const double digit = std::pow(10, std::floor(std::log10(std::abs(to - from) / 100)));
  const double value = glm::mix(from, to, fraction);
  return digit > 0 ? tidied(std::round(value / digit) * digit) + 0.0 : value;
}

std::vector<double> solved_inputs(const Derivation& derivation, const Quantities& quantities, const Attempt& sliders) {
  return inputs_with(derivation, quantities, [&](int index, const Variable& variable, std::span<const double> inputs) {
    const auto moved = sliders.find(index);
    return variable.is_free && moved != sliders.end() ? std::optional(range_of(variable, inputs).at(moved->second))
                                                      : std::nullopt;
  });
}

StepState::StepState(const Derivation& derivation, int step, const Quantities& quantities, Attempt attempt, bool found)
    : derivation_(&derivation),
      index_(step),
      quantities_(quantities),
      attempt_(std::move(attempt)),
      found_(found),
      solved_(solved_inputs(derivation, quantities, attempt_)) {
  const std::vector<int>& sought = derivation.steps.at(step).sought;
  const bool is_moved = std::any_of(sought.begin(), sought.end(), [&](int index) { return attempt_.contains(index); });
  found_ = found || (!is_moved && starts_found());
  inputs_ = inputs_with(derivation, quantities, [&](int index, const Variable& variable, std::span<const double>) {
    if (!variable.is_sought || is_known(variable))
      return variable.is_free ? std::optional(solved_[variable.slot]) : std::nullopt;
    const auto moved = attempt_.find(index);
    return std::optional(is_sought(variable) && moved != attempt_.end() ? range(index).at(moved->second)
                                                                        : variable.start.evaluate(solved_));
  });
}

bool StepState::starts_found() const {
  return std::all_of(step().sought.begin(), step().sought.end(), [&](int index) {
    const double start = derivation_->variables[index].start.evaluate(solved_);
    return nearly_equal(start, solution(index)) || std::abs(start - solution(index)) < 1e-13;
  });
}

VariableRange StepState::range(int variable) const { return range_of(derivation_->variables[variable], solved_); }

bool StepState::is_known(const Variable& variable) const {
  const int found_at = variable.found_at.value_or(derivation_->step_count() - 1);
  return variable.is_free || found_at < index_ || (found_at == index_ && found_);
}

bool StepState::gives_away(const Formula& formula) const {
  const std::uint64_t slots = slots_read_by(formula);
  return std::any_of(derivation_->variables.begin(), derivation_->variables.end(), [&](const Variable& variable) {
    return reads(slots, variable) && !variable.is_free &&
           (blank_ != nullptr || (!is_known(variable) && !is_sought(variable)));
  });
}

MathNode StepState::said(const Wording& wording) const {
  std::vector<MathNode> row;
  row.reserve(wording.pieces.size());
  // In a row of its own, a formula is told from words.
  for (const Wording::Piece& piece : wording.pieces) {
    const bool is_hidden = blank_ != nullptr && !piece.value.empty() && gives_away(piece.value[0]);
    row.push_back(piece.value.empty() ? piece.fixed
                                      : math_row({is_hidden ? math_text("?") : shown_value(piece.value, inputs_)}));
  }
  return math_row(std::move(row));
}

ShownEquation StepState::shown(const Identity& identity) const {
  ShownEquation result;
  if (const Term& name = identity.sides.front(); blank_ != nullptr && whole_symbol(name.value) != nullptr &&
                                                 name.value[0].symbol().components[0].kind() == Formula::Kind::input &&
                                                 gives_away(name.value[0]))
    return {{{{name.symbols}, {math_text(blank_)}}}};
  bool has_numbers = true;
  for (const Term& side : identity.sides) {
    add_side(result.symbols, side.symbols);
    for (const Formula& part : side.value)
      has_numbers = has_numbers && !gives_away(part) && std::isfinite(part.evaluate(inputs_));
  }
  if (result.symbols.sides.size() == 1 && !has_numbers) result.symbols.sides.push_back(result.symbols.sides[0]);
  if (!has_numbers) return result;
  const NumberStyle style = style_for(identity.sides.front().value[0].evaluate(inputs_));
  const auto substituted = [&](const Term& side) {
    // A symbol that is 0 must not come out as −0.
    const bool is_formula = side.takes_numbers && side.value[0].kind() != Formula::Kind::symbol &&
                            (-side.value[0]).kind() != Formula::Kind::symbol;
    return is_formula ? typeset_substituted(side.value[0], inputs_, style) : shown_value(side.value, inputs_);
  };
  const Term &first = identity.sides.front(), &last = identity.sides.back();
  for (std::size_t i = 0; i < first.value.size() && !found_; ++i)
    result.holds = result.holds && nearly_equal(first.value[i].evaluate(inputs_), last.value[i].evaluate(inputs_));
  if (!result.holds) {
    result.numbers.sides = {{substituted(first)}, {shown_value(last.value, inputs_)}};
    return result;
  }
  // A 0 that was typed is exact, where a dot product has rounding error.
  const MathNode value = shown_value((is_plain_number(last) ? last : first).value, inputs_);
  const bool defines = whole_symbol(first.value) != nullptr;
  Equation& numbers = defines ? result.symbols : result.numbers;
  for (const Term& side : defines ? std::span(&last, 1) : std::span(identity.sides)) {
    if (side.takes_numbers) add_side(numbers, substituted(side));
  }
  add_side(numbers, value);
  if (result.numbers.sides.size() == 1) {
    add_side(result.symbols, value);
    result.numbers = {};
  }
  if (result.symbols.sides.size() == 1) result.symbols.sides.push_back({value});
  return result;
}

Grid<ShownEntry> StepState::matrix(const Stage& stage) const {
  using State = ShownEntry::State;
  Grid<ShownEntry> shown(derivation_->matrix.rows(), derivation_->matrix.columns());
  shown.each([&](int row, int column) {
    const DerivedEntry& entry = derivation_->matrix(row, column);
    const std::uint64_t slots = slots_read_by(entry.formula);
    State state = entry.first_step > index_                                          ? State::unknown
                  : entry.first_step == index_ && index_ > 0 && !entry.formula.is(0) ? State::just_found
                                                                                     : State::known;
    for (const Variable& variable : derivation_->variables) {
      if (!reads(slots, variable)) continue;
      const State own = !is_known(variable)           ? (is_sought(variable) ? State::sought : State::unknown)
                        : variable.found_at == index_ ? State::just_found
                                                      : State::known;
      state = std::min(state, own);
    }
    const MathNode letters = state == State::unknown ? math_text("?") : typeset(folded(entry.formula));
    if (blank_ != nullptr && (slots != 0 || entry.first_step > 0) && !entry.formula.is(0)) {
      shown(row, column) = {State::unknown, math_text(blank_), math_text(blank_), math_text(blank_)};
    } else if (state < State::just_found) {
      shown(row, column) = {state, letters, letters,
                            state == State::sought ? shown_number(entry.formula.evaluate(inputs_)) : letters};
    } else {
      const Formula& own = stage.matrix(row, column);
      shown(row, column) = {state, typeset(own), letters, shown_number(own.evaluate(quantities_))};
    }
  });
  return shown;
}

}  // namespace viewpipe
