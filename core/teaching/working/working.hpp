#pragma once

// The steps by which a person would find a pipeline's numbers. Exercises and the handout are made of them.

#include <set>

#include "core/pipelines/trace.hpp"
#include "core/typeset/equation.hpp"

namespace viewpipe {

/// Whether a matrix's formulas start from this quantity, directly or through their symbols.
bool starts_from(const FormulaMatrix& matrix, Quantity quantity);

/// A field as it was given, in markup: "eye = (4, 2, 4)".
std::string given_text(const Evaluation& evaluation, Field field);

/// What the pipeline calls the eye, in markup.
std::string eye_name(const Chain& chain);
/// "right-handed", or "left-handed, with $z$ up".
std::string world_words(const Pipeline& pipeline);
/// A sentence on where the pixels are counted from, or that there are none.
std::string pixel_words(const Evaluation& evaluation);
/// With a full stop, unless it has one.
std::string as_sentence(const std::string& words);

/// Whether the pipeline derives three axes of its own from u, v and w, as from-at-up does.
bool has_own_axes(const Chain& chain);

/// The camera's three axes as the pipeline names them, in markup, and their values as the rows of a matrix.
struct NamedFrame {
  std::array<std::string, 3> names;
  Matrix rows;
};
NamedFrame named_frame(const Evaluation& evaluation);

/// Writes the steps of one derivation, and defines each symbol only once. The evaluation must outlive it.
class DerivationWriter {
 public:
  explicit DerivationWriter(const Evaluation& evaluation);

  /// Whether matrices and points are written for row vectors, as the pipeline's file has them.
  bool for_rows() const { return for_rows_; }
  /// A matrix or a point, written that way.
  MathMatrix printed(const Matrix& matrix) const;
  /// The two side by side, in the order that multiplies them.
  MathPhrase product(const Matrix& matrix, const Matrix& point) const;
  /// Whether stage() finds the stage as the left inverse of its aside.
  bool inverts_aside(int index) const;

  /// Three steps: the axis along the gaze, then the two across it.
  std::vector<WorkedStep> frame();
  /// The matrix's symbols that are new, each after those that it needs. `with_givens` includes those that only name
  /// a given number.
  std::vector<Equation> definitions(const FormulaMatrix& matrix, bool with_givens);
  /// label = formula = the formula with numbers in it = value. A side that would repeat its neighbour is left out.
  Equation matrix(const std::string& label, const FormulaMatrix& formula, const Matrix& value) const;
  /// A matrix stage's definitions and then the matrix.
  std::vector<Equation> stage(int index);
  /// What a stage does to the traced point. None once the point has been divided by 0.
  std::optional<Equation> carry(const Trace& trace, int index) const;

 private:
  void define(const Formula& formula, bool with_givens, std::vector<Equation>& to);
  Equation definition(const Symbol& symbol) const;
  std::vector<Equation> left_inverse(int index) const;

  const Evaluation* evaluation_;
  bool for_rows_;
  std::set<std::string> defined_;
};

/// The point's last column divided out: "(x, y) = (6/2, 4/2) = (3, 2)". None where w = 0.
std::optional<Equation> pixel_division(const Matrix& point);

}  // namespace viewpipe
