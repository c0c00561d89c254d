#pragma once

// Numbers computed from a rounded matrix, each with its error. A group of them is a struct template whose members all
// come down to `Number`: double while they are computed, and Measured afterwards.

#include <algorithm>
#include <cstring>
#include <functional>
#include <type_traits>

#include "core/diagnose/agreement.hpp"
#include "core/diagnose/explain/explain.hpp"

namespace viewpipe {

template <typename Number>
struct Xy {
  Number x, y;
};

template <typename Number>
struct Xyz {
  Number x, y, z;
  std::vector<Number> all() const { return {x, y, z}; }
};
inline Xyz<double> xyz(Vec3 v) { return {v.x, v.y, v.z}; }

template <typename Number>
struct WindowParts {
  Number left, right, bottom, top;
  std::vector<Number> all() const { return {left, right, bottom, top}; }
};

template <typename Number>
struct PoseParts {
  Xyz<Number> eye, gaze, up;
};
inline PoseParts<double> pose_parts(Vec3 eye, Vec3 gaze, Vec3 up) { return {xyz(eye), xyz(gaze), xyz(up)}; }

template <typename Numbers>
bool may_all_be(const Numbers& numbers, double value) {
  return std::all_of(numbers.begin(), numbers.end(), [value](const Measured& number) { return number.may_be(value); });
}

/// A finite matrix with an error and a tolerance for each entry.
class MeasuredMatrix {
 public:
  MeasuredMatrix(const WrittenMatrix& matrix, Rounding rounding);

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

  /// The result of a function of the matrix, with its error found by nudging each entry.
  Measured measure_number(const std::function<double(const Matrix&)>& function) const;
  /// The same for each member of the Parts<double> that the function returns.
  template <template <typename> class Parts, typename Function>
  Parts<Measured> measure(const Function& function) const {
    constexpr std::size_t count = sizeof(Parts<double>) / sizeof(double);
    static_assert(sizeof(Parts<Measured>) == count * sizeof(Measured) && std::is_trivially_copyable_v<Parts<Measured>>,
                  "Parts may hold nothing but Numbers");
    const std::vector<Measured> list = measure_list([&](const Matrix& m) {
      const Parts<double> parts = function(m);
      std::vector<double> numbers(count);
      std::memcpy(numbers.data(), &parts, sizeof parts);
      return numbers;
    });
    Parts<Measured> result;
    std::memcpy(static_cast<void*>(&result), list.data(), sizeof result);
    return result;
  }

 private:
  std::vector<Measured> measure_list(const std::function<std::vector<double>(const Matrix&)>& function) const;

  Matrix value_, error_, tolerance_;
};

inline Vec3 row_xyz(const Matrix& matrix, int row) { return {matrix(row, 0), matrix(row, 1), matrix(row, 2)}; }

/// The upper left 3×3's rows, measured against those of a rotation.
template <typename Number>
struct AxesParts {
  std::array<Number, 3> lengths;
  /// Between rows 1 and 2, 1 and 3, and 2 and 3.
  std::array<Number, 3> cosines;
  Number determinant;

  bool perpendicular() const { return may_all_be(cosines, 0); }
  bool orthonormal() const { return perpendicular() && may_all_be(lengths, 1); }
};
using Axes = AxesParts<Measured>;
Axes axes_of(const MeasuredMatrix& matrix);

/// Whether the last row is 0 … 0 k.
bool is_affine(const MeasuredMatrix& matrix);

}  // namespace viewpipe
