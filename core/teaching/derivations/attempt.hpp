#pragma once

// A derivation with one camera's numbers, as far as a student has come.

#include <map>

#include "core/teaching/derivations/derivation.hpp"
#include "core/typeset/equation.hpp"

namespace viewpipe {

/// Where the student has put each variable that they have moved, from 0 to 1 along its slider. An unknown that is not
/// here is at its start until it is found.
using Attempt = std::map<int, double>;

/// With every unknown found.
std::vector<double> solved_inputs(const Derivation& derivation, const Quantities& quantities,
                                  const Attempt& sliders = {});

/// A number, or a vector in brackets.
MathNode shown_value(const FormulaVector& value, std::span<const double> inputs);

struct VariableRange {
  double from = 0, to = 1;

  /// Rounded to as many digits as a slider can tell apart.
  double at(double fraction) const;
  double fraction_of(double value) const { return (value - from) / (to - from); }
};

/// One equation in symbols, and in numbers.
struct ShownEquation {
  /// For a definition, its sides go on to its value.
  Equation symbols;
  /// No sides where they would add nothing, or give away an unknown.
  Equation numbers;
  /// False while the student's unknown is wrong.
  bool holds = true;
};

struct ShownEntry {
  enum class State { unknown, sought, just_found, known };
  State state = State::known;
  /// As the pipeline writes it, in the derivation's own letters, and as a number.
  MathNode own, letters, number;
};

/// One step. The derivation must outlive it.
class StepState {
 public:
  /// Unless `found`, the step's unknowns are where the attempt has them.
  StepState(const Derivation& derivation, int step, const Quantities& quantities, Attempt attempt, bool found);

  const Derivation& derivation() const { return *derivation_; }
  const DerivationStep& step() const { return derivation_->steps[index_]; }
  int index() const { return index_; }
  const Attempt& attempt() const { return attempt_; }
  std::span<const double> inputs() const { return inputs_; }
  /// Also where there is nothing to find.
  bool is_found() const { return found_; }
  /// With this camera, the step's unknowns start at their solutions.
  bool starts_found() const;
  /// The same step with other values.
  StepState with(Attempt attempt, bool found) const {
    return {*derivation_, index_, quantities_, std::move(attempt), found};
  }
  /// Another step, as it is before the student has moved anything.
  StepState at_step(int step) const { return {*derivation_, step, quantities_, {}, false}; }

  VariableRange range(int variable) const;
  double value(int variable) const { return inputs_[derivation_->variables[variable].slot]; }
  double fraction(int variable) const { return range(variable).fraction_of(value(variable)); }
  double solution(int variable) const { return solved_[derivation_->variables[variable].slot]; }

  /// For a class to fill in: no unknown's value is shown, and the equation that would give one ends in `blank`.
  void leave_blank(const char* blank) { blank_ = blank; }

  /// A row of words and formulas.
  MathNode said(const Wording& wording) const;
  ShownEquation shown(const Identity& identity) const;
  Grid<ShownEntry> matrix(const Stage& stage) const;

 private:
  bool is_known(const Variable& variable) const;
  bool is_sought(const Variable& variable) const { return variable.is_sought && variable.found_at == index_; }
  bool gives_away(const Formula& formula) const;

  const Derivation* derivation_;
  int index_;
  Quantities quantities_;
  Attempt attempt_;
  bool found_;
  const char* blank_ = nullptr;
  std::vector<double> solved_, inputs_;
};

}  // namespace viewpipe
