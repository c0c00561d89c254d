#include "core/teaching/derivations/json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/matrix_io/write/json_values.hpp"
#include "core/teaching/derivations/attempt.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

std::string value_json(const FormulaVector& value, std::span<const double> inputs) {
  std::vector<std::string> numbers;
  numbers.reserve(value.size());
  for (const Formula& part : value) numbers.push_back(json_number(part.evaluate(inputs) + 0.0));
  return value.size() == 1 ? numbers[0] : fmt::format("[{}]", fmt::join(numbers, ", "));
}

// a = b = c is two equations, so that each has a left and a right.
void add_equations_json(const Identity& identity, std::span<const double> inputs, std::vector<std::string>& to) {
  const Term& left = identity.sides.front();
  for (const Term& right : std::span(identity.sides).subspan(1)) {
    const std::string name = to_latex(left.symbols);
    std::string formula = to_latex(right.symbols);
    if (formula == name && identity.sides.size() > 2) continue;
    if (formula == name) formula = to_latex(shown_value(right.value, inputs));
    to.push_back(fmt::format(R"({{"latex": {}, "left": {}, "right": {}}})",
                             json_string(fmt::format("{} = {}", name, formula)), value_json(left.value, inputs),
                             value_json(right.value, inputs)));
  }
}

std::string step_json(const StepState& state, std::span<const double> solved) {
  const DerivationStep& step = state.step();
  std::string say = markup_of(state.said(step.say));
  if (!step.outcome.pieces.empty()) say += " " + markup_of(state.said(step.outcome));
  std::vector<std::string> equations, unknowns;
  for (const std::vector<Identity>* list : {&step.equations, &step.algebra}) {
    for (const Identity& identity : *list) add_equations_json(identity, solved, equations);
  }
  unknowns.reserve(step.sought.size());
  for (const int index : step.sought)
    unknowns.push_back(json_string(plain_text(state.derivation().variables[index].symbol[0].symbol().name)));
  return fmt::format(R"({{"part": {}, "say": {}, "find": [{}], "equations": [{}{}]}})",
                     json_string(plain_text(state.derivation().parts.at(step.part))), json_string(plain_text(say)),
                     fmt::join(unknowns, ", "), equations.empty() ? "" : "\n      ", fmt::join(equations, ",\n      "));
}

}  // namespace

std::string derivation_json(const Derivation& derivation, const Evaluation& evaluation) {
  const std::vector<double> solved = solved_inputs(derivation, evaluation.quantities);
  std::vector<std::string> steps, rows;
  steps.reserve(derivation.steps.size());
  for (int index = 0; index < derivation.step_count(); ++index)
    steps.push_back(step_json({derivation, index, evaluation.quantities, {}, true}, solved));
  for (int row = 0; row < derivation.matrix.rows(); ++row) {
    FormulaVector entries;
    for (int column = 0; column < derivation.matrix.columns(); ++column)
      entries.push_back(derivation.matrix(row, column).formula);
    rows.push_back(value_json(entries, solved));
  }
  return fmt::format(
      "{{\n  \"pipeline\": {},\n  \"id\": {},\n  \"automatic\": {},\n  \"steps\": [\n    {}\n  ],\n  \"matrix\": "
      "{}\n}}\n",
      json_string(evaluation.pipeline->id), json_string(evaluation.stages().at(derivation.stage).id),
      derivation.is_automatic, fmt::join(steps, ",\n    "),
      rows.empty() ? "null" : fmt::format("[{}]", fmt::join(rows, ", ")));
}

}  // namespace viewpipe
