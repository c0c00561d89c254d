#include <fmt/format.h>

#include <glm/matrix.hpp>

#include "core/base/numbers.hpp"
#include "core/diagnose/explain/readings.hpp"
#include "core/math/angle.hpp"

namespace viewpipe {
namespace {

bool is_singular(const MeasuredMatrix& matrix) {
  if (matrix.rows() == 3) return axes_of(matrix).determinant.may_be(0);
  const auto determinant = [](const Matrix& m) { return glm::determinant(as_space_map(m)); };
  return matrix.measure_number(determinant).may_be(0);
}

Defect singular(const MeasuredMatrix& matrix) {
  for (int row = 0; row < matrix.rows(); ++row) {
    bool empty = true;
    for (int column = 0; column < matrix.columns(); ++column) empty = empty && matrix.at(row, column).may_be(0);
    if (!empty) continue;
    return {DefectType::singular, fmt::format("It is singular: row {} is all zeros.", row + 1),
            row == matrix.rows() - 1 && matrix.rows() == matrix.columns()
                ? "Every point gets w = 0, so nothing can be drawn."
                : "Every point gets 0 for that coordinate, so the scene is pressed flat."};
  }
  return {DefectType::singular, "It is singular, to the digits given: it has no inverse.",
          "Space is pressed flat, so either the picture collapses or all of it has the same depth."};
}

// For a matrix with a perspective's zeros whose signs fit no convention.
Defect perspective_defect(const Matrix& m) {
  if (m(0, 0) < 0 && m(1, 1) < 0) {
    return {DefectType::upside_down, "The scales of x and y are both negative.",
            "The picture is turned upside down. An angle in degrees where radians belong can do this."};
  }
  if (m(0, 0) < 0) {
    return {DefectType::mirrored, "The scale of x is negative.",
            "Left and right change places, and back-face culling removes the front faces."};
  }
  return {DefectType::no_volume, "In no depth range does its third row put a near and a far plane in front of the eye.",
          "Clipping removes the scene, or all that lies beyond some distance, so the screen may be black."};
}

std::optional<Defect> not_orthonormal(const Axes& axes) {
  const char* const lead = "As a rotation or a view matrix it is not orthonormal";
  constexpr std::array pairs{"1 and 2", "1 and 3", "2 and 3"};
  std::size_t worst = 0;
  for (std::size_t i = 1; i < 3; ++i) {
    if (std::abs(axes.cosines.at(i).value) > std::abs(axes.cosines.at(worst).value)) worst = i;
  }
  if (!axes.perpendicular()) {
    const Degrees angle = Degrees::from_radians(std::acos(std::clamp(axes.cosines.at(worst).value, -1.0, 1.0)));
    return Defect{DefectType::not_orthonormal,
                  fmt::format("{}: rows {} are {}° apart.", lead, pairs.at(worst), short_text(angle.value)),
                  "The scene is sheared: right angles are lost, and lighting goes wrong."};
  }
  if (axes.orthonormal()) return std::nullopt;
  return Defect{DefectType::not_orthonormal,
                fmt::format("{}: its rows have the lengths {}, {} and {}.", lead, short_text(axes.lengths[0].tidy()),
                            short_text(axes.lengths[1].tidy()), short_text(axes.lengths[2].tidy())),
                "The scene is stretched, and the near and far planes are not where they should be."};
}

}  // namespace

std::vector<Defect> defects_of(const MeasuredMatrix& matrix, const Reading& best) {
  const bool is_box_with_view =
      best.projection == Projection::orthographic && best.type == ReadingType::view_projection;
  const bool is_camera = !best.shown_in.empty() && best.type != ReadingType::planar_projection;
  if (is_camera && !is_box_with_view) return {};
  if (matrix.rows() > matrix.columns()) return {};
  if (is_singular(matrix) && !is_camera) return {singular(matrix)};
  if (best.type == ReadingType::faulty_perspective) return {perspective_defect(matrix.value())};
  if (best.type == ReadingType::projective) return {};

  const MeasuredMatrix space = matrix.padded().normalised();
  const Axes axes = axes_of(matrix.has_pattern("... ... 001") ? space.with_pattern("..0. ..0. 001. ....") : space);
  std::vector<Defect> defects;
  if (!std::isfinite(axes.determinant.value + axes.cosines[0].value + axes.cosines[1].value + axes.cosines[2].value))
    return defects;
  if (axes.determinant.value < 0 && !is_camera) {
    defects.push_back({DefectType::mirrored, "It mirrors: its determinant is negative.",
                       "Left and right change places, and back-face culling removes the front faces."});
  }
  // A pure scale is a valid model matrix. These readings could instead be a rotation with wrong rows.
  const bool looks_like_rotation = best.type == ReadingType::affine || best.type == ReadingType::distorted_view ||
                                   (is_box_with_view && axes.determinant.value > 0) ||
                                   best.type == ReadingType::scale_rotation ||
                                   best.type == ReadingType::scale_rotation_translation;
  const bool triangular = space.has_pattern(".... 0... 00.. ....");
  if (auto defect = looks_like_rotation && !triangular ? not_orthonormal(axes) : std::nullopt)
    defects.push_back(*std::move(defect));
  return defects;
}

}  // namespace viewpipe
