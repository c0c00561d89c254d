#include <algorithm>
#include <glm/gtc/quaternion.hpp>

#include "core/diagnose/explain/readings.hpp"
#include "core/math/angle.hpp"

namespace viewpipe {
namespace {

// The entries from (row, column) on, in steps.
Parameter entries(const char* key, const MeasuredMatrix& matrix, int count, int column, int column_step) {
  Parameter result{key};
  for (int i = 0; i < count; ++i) result.values.push_back(matrix.at(i, column + i * column_step));
  return result;
}

// The columns' lengths, then the angle and axis of what is left, then the cosines between the columns.
std::vector<Measured> scale_and_rotation(const MeasuredMatrix& matrix) {
  return matrix.measure([](const Matrix& m) {
    const Matrix columns = m.transposed();
    const Vec3 x = row_start(columns, 0), y = row_start(columns, 1), z = row_start(columns, 2);
    glm::dquat turn = glm::normalize(glm::quat_cast(glm::dmat3(unit(x), unit(y), unit(z))));
    // A half turn has two axes, and must not jump between them when an entry is nudged.
    if (turn.w < -1e-3) turn = -turn;
    const Vec3 along(turn.x, turn.y, turn.z), axis = unit(along);
    return std::vector{length_of(x),
                       length_of(y),
                       length_of(z),
                       Degrees::from_radians(2 * std::atan2(length_of(along), turn.w)).value,
                       axis.x,
                       axis.y,
                       axis.z,
                       glm::dot(unit(x), unit(y)),
                       glm::dot(unit(x), unit(z)),
                       glm::dot(unit(y), unit(z))};
  });
}

// The linear part of an affine map in `size` dimensions.
Reading linear_reading(const MeasuredMatrix& linear, int size) {
  if (linear.has_pattern("100. 010. 001. ....")) return {.kind = "identity", .cost = -1};
  if (linear.has_pattern(".00. 0.0. 00.. ....")) {
    const Parameter scale = entries("scale", linear, size, 0, 1);
    const auto is_first = [&](const Measured& factor) { return factor.may_be(scale.values[0].value); };
    const auto is_negative = [](const Measured& factor) { return factor.value < 0; };
    const bool uniform = std::all_of(scale.values.begin(), scale.values.end(), is_first);
    const bool moves = !linear.has_pattern("...0 ...0 ...0 ....");
    const bool flips = std::any_of(scale.values.begin(), scale.values.end(), is_negative);
    // A box's projection is a scale too, and far commoner where that flips z or moves unevenly.
    if (!axes_of(linear).orthonormal() || axes_of(linear).determinant.value < 0)
      return {.kind = "scale", .parameters = {scale}, .cost = flips || (moves && !uniform) ? 2.5 : -1};
  }
  if (linear.has_pattern("1... 01.. 001. ....") || linear.has_pattern("100. .10. ..1. ...."))
    return {.kind = "shear", .cost = -1};
  const std::vector<Measured> parts = scale_and_rotation(linear);
  const Axes axes = axes_of(linear);
  const auto is_zero = [](const Measured& cosine) { return cosine.may_be(0); };
  if (axes.orthonormal() && axes.determinant.value < 0) return {.kind = "reflection", .cost = -1};
  if (axes.determinant.value <= 0 || !std::all_of(parts.begin() + 7, parts.end(), is_zero) ||
      !std::isfinite(parts[4].value))
    return {.kind = "affine", .cost = vague_cost - 1};
  Reading reading{.kind = "rotation", .parameters = {parameter("angle", parts, 3)}};
  if (size == 3) reading.parameters.push_back(parameter("axis", parts, 4, 3));
  if (size == 2 && parts[6].value < 0) reading.parameters[0].values[0].value *= -1;
  if (axes.orthonormal()) return reading;
  reading.kind = "scale and rotation";
  reading.parameters.insert(reading.parameters.begin(), parameter("scale", parts, 0, size));
  return reading;
}

Reading affine_reading(const MeasuredMatrix& matrix) {
  const int size = matrix.rows() - 1;
  const MeasuredMatrix plain = matrix.normalised();
  Reading reading = linear_reading(size == 3 ? plain : plain.padded().with_pattern("..00 ..00 0010 0001"), size);
  const Parameter translation = entries("translation", plain, size, size, 0);
  if (!std::all_of(translation.values.begin(), translation.values.end(),
                   [](const Measured& x) { return x.may_be(0); })) {
    reading.parameters.push_back(translation);
    // Most rigid motions that are asked about are view matrices.
    if (reading.kind == "rotation" && size == 3) reading.cost = 1.7;
    if (reading.kind == "scale and rotation") reading.kind = "scale, rotation";
    if (reading.kind == "identity") {
      reading.kind = "translation";
    } else if (reading.kind != "affine" && reading.kind != "shear" && reading.kind != "reflection") {
      reading.kind += " and translation";
    }
  }
  if (size == 2) reading.assumptions.emplace_back("It acts on points (x, y, 1) of a plane.");
  note_multiple(reading, matrix.at(size, size), 0.5);
  return reading;
}

// V·nᵀ − (n·V)·I has the trace −3 n·V, so adding n·V back must leave a matrix of rank 1.
std::optional<Reading> planar_projection(const MeasuredMatrix& matrix) {
  const auto outer_product = [](Matrix m) {
    const double third = (m(0, 0) + m(1, 1) + m(2, 2) + m(3, 3)) / 3;
    for (int i = 0; i < 4; ++i) m(i, i) -= third;
    return m;
  };
  const Matrix outer = outer_product(matrix.value());
  int row = 0, column = 0;
  outer.each([&](int i, int j) {
    if (std::abs(outer(i, j)) > std::abs(outer(row, column))) row = i, column = j;
  });
  const bool finite = !matrix.has_pattern(".... .... .... 000.");
  const std::vector<Measured> parts = matrix.measure([&](const Matrix& m) {
    const Matrix n = outer_product(m);
    const double scale = n(finite ? 3 : row, column);
    std::vector<double> numbers;
    numbers.reserve(24);
    for (int i = 0; i < 4; ++i) numbers.push_back(n(i, column) / scale);
    for (int j = 0; j < 4; ++j) numbers.push_back(n(row, j) * scale / n(row, column));
    n.each([&](int i, int j) { numbers.push_back(n(i, j) - n(i, column) * n(row, j) / n(row, column)); });
    return numbers;
  });
  const auto is_zero = [](const Measured& residual) { return residual.may_be(0); };
  const double trace = outer(0, 0) + outer(1, 1) + outer(2, 2) + outer(3, 3);
  if (!std::all_of(parts.begin() + 8, parts.end(), is_zero) || trace == 0) return std::nullopt;
  return Reading{.kind = "planar projection",
                 .pipeline = "projective",
                 .shown_in = "projective",
                 .parameters = {parameter("viewpoint", parts, 0, 4), parameter("plane", parts, 4, 4)},
                 .assumptions = {"It slides every point onto the plane, along its line through the viewpoint."},
                 .cost = 0};
}

}  // namespace

std::vector<Reading> plain_readings(const MeasuredMatrix& matrix) {
  std::vector<Reading> readings{
      {.kind = "projective",
       .assumptions = {"It keeps lines straight, but it is no camera’s matrix and no simple transform."},
       .cost = vague_cost + 3}};
  if (matrix.rows() > matrix.columns()) return readings;
  if (is_affine(matrix)) readings.push_back(affine_reading(matrix));
  if (matrix.rows() == 4) {
    if (auto reading = planar_projection(matrix)) readings.push_back(*std::move(reading));
  } else if (!matrix.has_pattern("... ... 001")) {
    readings.push_back(affine_reading(matrix.padded()));
    readings.back().assumptions.emplace_back(matrix.columns() == 3 ? "It acts on vectors (x, y, z)."
                                                                   : "Its last row, 0 0 0 1, is left out.");
  }
  return readings;
}

}  // namespace viewpipe
