#include "core/diagnose/explain/measured_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/numbers.hpp"
#include "core/diagnose/explain/readings.hpp"

namespace viewpipe {

bool Measured::is_round() const {
  if (!std::isfinite(value)) return false;
  // By chance, one number in fifty is this close to so short a one.
  return shortest_near(value, error).last_place >= 100 * error;
}

double Measured::tidy() const { return is_round() ? shortest_near(value, error).value + 0.0 : value; }

MeasuredMatrix::MeasuredMatrix(const WrittenMatrix& matrix, Rounding rounding)
    : value_(matrix.value()),
      error_(with_rounding_error(matrix, rounding).error),
      tolerance_(in_single_precision(value_).error) {
  bool single = true;
  value_.each([&](int i, int j) {
    single = single &&
             std::abs(static_cast<float>(value_(i, j)) - value_(i, j)) <= error_(i, j) + 1e-15 * std::abs(value_(i, j));
  });
  value_.each([&](int i, int j) {
    tolerance_(i, j) += error_(i, j);
    error_(i, j) += std::abs(value_(i, j)) * (single ? 1.2e-7 : 1e-15);
  });
}

Measured MeasuredMatrix::at(int row, int column) const {
  return {value_(row, column), error_(row, column), tolerance_(row, column)};
}

bool MeasuredMatrix::has_pattern(std::string_view pattern) const {
  bool fits = std::ssize(pattern) == rows() * (columns() + 1) - 1;
  value_.each([&](int i, int j) {
    const char wanted = fits ? pattern[i * (columns() + 1) + j] : '.';
    fits = fits && (wanted == '.' || at(i, j).may_be(wanted - '0'));
  });
  return fits;
}

MeasuredMatrix MeasuredMatrix::with_pattern(std::string_view pattern) const {
  MeasuredMatrix result = *this;
  value_.each([&](int i, int j) {
    const char wanted = pattern[i * (columns() + 1) + j];
    if (wanted == '.') return;
    result.value_(i, j) = wanted - '0';
    result.error_(i, j) = result.tolerance_(i, j) = 0;
  });
  return result;
}

MeasuredMatrix MeasuredMatrix::padded() const {
  MeasuredMatrix result = *this;
  result.value_ = identity(4);
  result.error_ = result.tolerance_ = Matrix(4, 4);
  value_.each([&](int i, int j) {
    result.value_(i, j) = value_(i, j);
    result.error_(i, j) = error_(i, j);
    result.tolerance_(i, j) = tolerance_(i, j);
  });
  return result;
}

MeasuredMatrix MeasuredMatrix::normalised() const {
  const Measured last = at(rows() - 1, columns() - 1);
  if (last.value == 1) return *this;
  MeasuredMatrix result = *this;
  value_.each([&](int i, int j) {
    const double entry = result.value_(i, j) /= last.value;
    result.error_(i, j) = (error_(i, j) + std::abs(entry) * last.error) / std::abs(last.value);
    result.tolerance_(i, j) = (tolerance_(i, j) + std::abs(entry) * last.tolerance) / std::abs(last.value);
  });
  return result;
}

std::vector<Measured> MeasuredMatrix::measure_list(
    const std::function<std::vector<double>(const Matrix&)>& function) const {
  std::vector<Measured> results;
  for (const double value : function(value_))
    results.push_back({value + 0.0, 1e-15 * std::abs(value), 1e-14 * std::abs(value)});
  value_.each([&](int i, int j) {
    if (tolerance_(i, j) == 0) return;
    Matrix nudged = value_;
    nudged(i, j) += tolerance_(i, j);
    const std::vector<double> moved = function(nudged);
    for (std::size_t k = 0; k < results.size(); ++k) {
      // A tenth more, since the function may not be linear.
      const double change = 1.1 * std::abs(moved[k] - results[k].value);
      results[k].tolerance += change;
      results[k].error += change * error_(i, j) / tolerance_(i, j);
    }
  });
  return results;
}

Measured MeasuredMatrix::measure_number(const std::function<double(const Matrix&)>& function) const {
  return measure_list([&](const Matrix& m) { return std::vector{function(m)}; }).front();
}

Axes axes_of(const MeasuredMatrix& matrix) {
  return matrix.measure<AxesParts>([](const Matrix& m) {
    const Vec3 x = row_xyz(m, 0), y = row_xyz(m, 1), z = row_xyz(m, 2);
    return AxesParts<double>{
        .lengths = {length_of(x), length_of(y), length_of(z)},
        .cosines = {glm::dot(unit(x), unit(y)), glm::dot(unit(x), unit(z)), glm::dot(unit(y), unit(z))},
        .determinant = glm::dot(glm::cross(x, y), z)};
  });
}

bool is_affine(const MeasuredMatrix& matrix) {
  return (matrix.has_pattern(".... .... .... 000.") || matrix.has_pattern("... ... 00.")) &&
         !matrix.at(matrix.rows() - 1, matrix.columns() - 1).may_be(0);
}

bool are_round_numbers(const Parameter& parameter) {
  return std::all_of(parameter.values.begin(), parameter.values.end(), [](const Measured& value) {
    // With many digits, almost every number has a shorter one near it.
    return value.is_round() && shortest_near(value.value, value.error).last_place >= 1e-3 * std::abs(value.value);
  });
}

void note_multiple(Reading& reading, Measured multiple, double cost) {
  if (multiple.may_be(1)) return;
  reading.cost += multiple.value < 0 ? 1.5 * cost : cost;
  reading.assumptions.push_back(
      fmt::format("The whole matrix is multiplied by {}, which the divide cancels.", short_text(multiple.tidy())));
}

}  // namespace viewpipe
