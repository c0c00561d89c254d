#pragma once

// Worked mathematics as plain values, which the window, LaTeX, Markdown and plain text all render.

#include <variant>

#include "core/typeset/typeset.hpp"

namespace viewpipe {

using MathMatrix = Grid<MathNode>;
using MathTerm = std::variant<MathNode, MathMatrix>;
/// Terms that stand side by side.
using MathPhrase = std::vector<MathTerm>;

/// A renderer writes "=" between the sides, and may start a new line before any of them.
struct Equation {
  std::vector<MathPhrase> sides;
};

struct WorkedStep {
  /// In markup.
  std::string sentence;
  std::vector<Equation> equations;
};

/// Exact where a value is a short fraction or root, and otherwise to about five digits.
MathNode worked_number(double value);
MathMatrix worked_matrix(const Matrix& matrix);
/// "(1, −2/3, 0)", from a matrix of one column or one row.
MathNode worked_tuple(const Matrix& vector);
MathNode worked_tuple(Vec3 vector);

/// The node on one line, in markup: "($r$ + $l$)/(2$n$)".
std::string markup_of(const MathNode& node);

}  // namespace viewpipe
