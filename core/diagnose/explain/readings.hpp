#pragma once

// The parts of explain_matrix(). Each looks at the matrix one way round.

#include <functional>

#include "core/diagnose/explain/explain.hpp"

namespace viewpipe {

/// A finite matrix whose entries are known only so far.
class MeasuredMatrix {
 public:
  MeasuredMatrix(const WrittenMatrix& matrix, bool own_digits);

  const Matrix& value() const { return value_; }
  int rows() const { return value_.rows(); }
  int columns() const { return value_.columns(); }
  Measured at(int row, int column) const;
  /// In a pattern of the rows, one after another, 0 must be zero, 1 must be one and . may be anything.
  bool has_pattern(std::string_view pattern) const;
  /// With the pattern's zeros and ones taken as exact.
  MeasuredMatrix with_pattern(std::string_view pattern) const;
  /// 4×4, with the identity's entries where it has none.
  MeasuredMatrix padded() const;
  /// Divided by its last entry.
  MeasuredMatrix normalised() const;

  /// The results of a function, with errors found by nudging each entry.
  std::vector<Measured> measure(const std::function<std::vector<double>(const Matrix&)>& function) const;

 private:
  Matrix value_, error_, allowance_;
};

inline Vec3 row_start(const Matrix& matrix, int row) { return {matrix(row, 0), matrix(row, 1), matrix(row, 2)}; }

/// The upper left 3×3's rows, measured against those of a rotation.
struct Axes {
  std::array<Measured, 3> lengths;
  /// Between rows 1 and 2, 1 and 3, and 2 and 3.
  std::array<Measured, 3> cosines;
  Measured determinant;

  bool perpendicular() const;
  bool orthonormal() const;
};
Axes axes_of(const MeasuredMatrix& matrix);

/// Readings are listed only if they cost no more than this above the best.
inline constexpr double cost_range = 2.4;
/// What a reading costs that says only "some matrix".
inline constexpr double vague_cost = 6;

/// Perspective, orthographic and view-projection, for a 4×4.
std::vector<Reading> projection_readings(const MeasuredMatrix& matrix, const Hints& hints);
/// View matrices, intrinsics, pinhole cameras and viewports.
std::vector<Reading> camera_readings(const MeasuredMatrix& matrix, const Hints& hints);
/// Translations, scales and the like. There is always one.
std::vector<Reading> plain_readings(const MeasuredMatrix& matrix);
/// `best` is the likeliest reading of the matrix.
std::vector<Defect> defects_of(const MeasuredMatrix& matrix, const Reading& best);

/// Whether the last row is 0 … 0 k.
bool is_affine(const MeasuredMatrix& matrix);
Parameter parameter(std::string key, const std::vector<Measured>& all, std::size_t first, std::size_t count = 1);
bool all_round(const Parameter& parameter);
/// Says so, and makes the reading less likely, if the matrix is a multiple of the usual one.
void note_multiple(Reading& reading, Measured multiple, double cost);

}  // namespace viewpipe
