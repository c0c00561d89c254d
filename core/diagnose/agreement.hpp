#pragma once

// When two matrices count as the same: up to the digits given, single precision and a homogeneous multiple.

#include "core/diagnose/target.hpp"
#include "core/matrix_io/read/matrix_reader.hpp"

namespace viewpipe {

/// A matrix, and how far each entry may be off.
struct RoughMatrix {
  Matrix value, error;
};

/// With the rounding that one printer would have left, or else with what each entry's own digits allow.
RoughMatrix rough(const WrittenMatrix& matrix, bool own_digits);

/// How far the target's entries can stray when a program works them out in single precision.
RoughMatrix in_single_precision(const Evaluation& evaluation, const Target& target);
/// The same, judged by the entries' sizes alone.
RoughMatrix in_single_precision(const Matrix& matrix);

bool entry_agrees(const RoughMatrix& given, const RoughMatrix& model, double multiple, int row, int column);
/// The k for which given = k · model, if there is one. It is exactly 1 where that fits, and never 0.
std::optional<double> multiple_of(const RoughMatrix& given, const RoughMatrix& model);

/// The number with the fewest digits that is within `error` of the value, and one unit of its last place.
std::pair<double, double> shortest_near(double value, double error);

}  // namespace viewpipe
