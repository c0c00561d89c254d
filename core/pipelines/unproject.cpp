#include "core/pipelines/unproject.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"

namespace viewpipe {
namespace {

Matrix image_from_world(const Evaluation& evaluation) {
  return evaluation.product(evaluation.chain->world_space(), evaluation.chain->stage_count() - 1);
}

double difference(double a, double b) { return without_noise(a - b, std::abs(a) + std::abs(b)); }

Vec3 without_stray_digits(Vec3 vector, double size) {
  for (int i = 0; i < 3; ++i) vector[i] = without_noise(vector[i], size) + 0.0;
  return vector;
}

// The world's points whose coordinate on this row, divided by w, has the value. Its normal has length 1.
Vec4 plane_with_coordinate(const Matrix& matrix, int row, double value) {
  Vec4 plane;
  for (int i = 0; i < 4; ++i) plane[i] = difference(matrix(row, i), value * matrix(matrix.rows() - 1, i));
  return plane / length_of(Vec3(plane));
}

// The ray in the last space, undivided: a column for its point at distance 0, and one for its step.
Matrix carried_line(const Evaluation& evaluation, Vec3 start, Vec3 step) {
  Matrix line{{start.x, step.x}, {start.y, step.y}, {start.z, step.z}, {1, 0}};
  bool is_divided = false;
  for (int i = evaluation.chain->world_space(); i < evaluation.chain->stage_count(); ++i) {
    const Stage& stage = evaluation.stages()[i];
    line = evaluation.values[i].matrix * line;
    if (stage.keeps_z && !is_divided && line.rows() == 4) {
      // x/w and y/w are the same all along the ray.
      const Matrix point = line * Matrix{{1}, {evaluation.camera.near_distance}};
      line = {{point(0, 0) / point(3, 0), 0}, {point(1, 0) / point(3, 0), 0}, {line(2, 0), line(2, 1)}, {1, 0}};
    }
    is_divided = is_divided || stage.kind == StageKind::divide;
  }
  return line;
}

Error without_depth(const Evaluation& evaluation) {
  int stage = evaluation.chain->stage_count() - 1;
  const auto lacks_depth = [&](int i) {
    return evaluation.values[i].product.rows() == 3 || evaluation.stages()[i].space.flat;
  };
  const bool is_dropped = lacks_depth(stage);
  while (stage > 0 && lacks_depth(stage - 1)) --stage;
  return {fmt::format("{} {}, so every point on the ray ends with the same coordinates, and no depth tells them apart.",
                      evaluation.pipeline->id,
                      is_dropped ? "drops depth at " + evaluation.stages()[stage].id : "stores no depth")};
}

}  // namespace

Result<PixelRay> PixelRay::through(const Evaluation& evaluation, Vec2 pixel) {
  const Matrix matrix = image_from_world(evaluation);
  const Camera& camera = evaluation.camera;
  // One plane holds the pixel's column and one its row. They meet in the ray, whether or not there is an inverse.
  const Vec4 column = plane_with_coordinate(matrix, 0, pixel.x), row = plane_with_coordinate(matrix, 1, pixel.y);
  const Vec3 gaze(evaluation.volume.distance_row()), along = glm::cross(Vec3(column), Vec3(row));
  const double volume = glm::dot(along, gaze);
  const Vec3 step = along / volume;
  Vec3 start = camera.eye;
  if (!camera.perspective() || evaluation.pipeline->astray) {
    const Vec4 eye(camera.eye, 1);
    const Vec3 aside =
        glm::dot(column, eye) * glm::cross(Vec3(row), gaze) + glm::dot(row, eye) * glm::cross(gaze, Vec3(column));
    start = without_stray_digits(start - aside / volume, largest_component(start));
  }
  const bool is_line = is_finite(step) && is_finite(start) && largest_component(start) < 1e60;
  if (!is_line || largest_component(step) > 1e14) {
    return Error{fmt::format("No ray leads to the pixel {}: {}.", tuple_text(std::array{pixel.x, pixel.y}),
                             evaluation.pipeline->astray
                                 ? "the chain goes astray, and takes no line through the near plane there"
                                 : "it is too far outside the image for double precision")};
  }
  return PixelRay(evaluation, pixel, start, without_stray_digits(step, largest_component(step)));
}

PixelRay::PixelRay(const Evaluation& evaluation, Vec2 pixel, Vec3 start, Vec3 step)
    : evaluation_(&evaluation), pixel_(pixel), start_(start), step_(step) {
  const Matrix line = carried_line(evaluation, start, step);
  if (line.rows() != 4 || !is_finite(line) || evaluation.stages().back().space.flat) return;
  z_ = {line(2, 0), line(2, 1)};
  w_ = {line(3, 0), line(3, 1)};
  stores_depth_ = difference(z_.x * w_.y, z_.y * w_.x) != 0;
}

Ray PixelRay::in_world() const {
  const Camera& camera = evaluation_->camera;
  return {camera.perspective() ? start_ : at_distance(camera.near_distance), unit(step_)};
}

Vec3 PixelRay::at_distance(double distance) const {
  const Vec3 way = distance * step_;
  return {difference(start_.x, -way.x), difference(start_.y, -way.y), difference(start_.z, -way.z)};
}

std::optional<double> PixelRay::depth_at(double distance) const {
  const Vec2 at = std::isinf(distance) ? Vec2(0, 1) : Vec2(1, distance);
  const double depth = difference(z_.x * at.x, -z_.y * at.y) / glm::dot(w_, at) + 0.0;
  return stores_depth_ && std::isfinite(depth) ? std::optional(depth) : std::nullopt;
}

Result<double> PixelRay::distance_at(double depth) const {
  if (!stores_depth_) return without_depth(*evaluation_);
  const double distance = difference(z_.x, depth * w_.x) / difference(depth * w_.y, z_.y);
  if (!(std::abs(distance) < 1e60)) {
    return Error{fmt::format("The depth {} is that of the ray's point at infinity, which has a direction and no place.",
                             short_text(depth))};
  }
  return distance + 0.0;
}

Result<Unprojection> unproject(const Evaluation& evaluation, Vec2 pixel, std::optional<double> depth) {
  const Result<PixelRay> found = PixelRay::through(evaluation, pixel);
  if (!found) return found.error();
  Unprojection result{.pixel = pixel, .ray = found->in_world(), .world_ray = found->in_world(), .depth = depth};
  if (depth) {
    const Result<double> distance = found->distance_at(*depth);
    if (!distance) return distance.error();
    result.distance = *distance;
    result.point = result.world_point = found->at_distance(*distance);
  }
  if (!evaluation.setup.model.enabled) return result;

  const std::optional<Matrix> object_from_world = inverse(evaluation.values.front().matrix);
  if (!object_from_world)
    return Error{"The model stage flattens the object, so it has no inverse, and no ray leads back to object space."};
  const auto in_object = [&](Vec3 v, double w) {
    const Matrix mapped = *object_from_world * Matrix{{v.x}, {v.y}, {v.z}, {w}};
    return Vec3(mapped(0, 0), mapped(1, 0), mapped(2, 0));
  };
  result.ray = {in_object(result.ray.origin, 1), unit(in_object(result.ray.direction, 0))};
  if (result.point) result.point = in_object(*result.point, 1);
  if (!is_finite(result.ray.origin) || !is_finite(result.ray.direction) || !is_finite(result.point.value_or(Vec3(0))))
    return Error{"The model stage shrinks the object so much that the way back is too large for double precision."};
  return result;
}

std::optional<Vec2> pixel_in_window(const Evaluation& evaluation, Vec2 in_window) {
  const Vec3 point(evaluation.volume.point(in_window, evaluation.camera.focal));
  const std::optional<Matrix> pixel = divided(image_from_world(evaluation) * homogeneous(point));
  return pixel ? std::optional(Vec2((*pixel)(0, 0), (*pixel)(1, 0))) : std::nullopt;
}

}  // namespace viewpipe
