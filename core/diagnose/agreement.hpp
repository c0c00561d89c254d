#pragma once

// When two matrices count as the same: up to the digits given, single precision and a homogeneous multiple.

#include "core/diagnose/target.hpp"
#include "core/matrix_io/read/matrix_reader.hpp"

namespace viewpipe {

/// A matrix, and how far each entry may be off.
struct ApproximateMatrix {
  Matrix value, error;
};

/// Whether one program printed all entries to the same precision, or a person rounded each by itself.
enum class Rounding { uniform, per_entry };

ApproximateMatrix with_rounding_error(const WrittenMatrix& matrix, Rounding rounding);

/// How far the target's entries can be off when a program computes them in single precision.
ApproximateMatrix in_single_precision(const Evaluation& evaluation, const Target& target);
/// The same, judged by the entries' sizes alone.
ApproximateMatrix in_single_precision(const Matrix& matrix);

bool entry_agrees(const ApproximateMatrix& given, const ApproximateMatrix& model, double multiple, int row, int column);
/// The k for which given = k · model, if there is one. It is exactly 1 where that fits, and never 0.
std::optional<double> multiple_of(const ApproximateMatrix& given, const ApproximateMatrix& model);

struct ShortNumber {
  double value = 0;
  /// One unit of its last digit: 0.01 for 0.25.
  double last_place = 0;
};
/// The number with the fewest digits that is within `error` of the value.
ShortNumber shortest_near(double value, double error);

}  // namespace viewpipe
