#include <algorithm>

#include "core/teaching/exercises/marking.hpp"
#include "core/teaching/exercises/ray.hpp"

namespace viewpipe {
namespace {

// One row of an answer.
struct TypedVector {
  TypedVector(const Grid<WrittenEntry>& given, int row) {
    for (int i = 0; i < 3; ++i) {
      value[i] = given(row, i).value;
      tolerance[i] = tolerance_for(given(row, i));
    }
  }

  bool has_entry(int i, Vec3 point) const { return std::abs(value[i] - point[i]) <= tolerance[i]; }
  bool is_at(Vec3 point) const { return has_entry(0, point) && has_entry(1, point) && has_entry(2, point); }

  // Two decimals say little of a very short vector, so the angle has a limit too.
  bool points_along(Vec3 direction) const {
    const double size = largest_component(value);
    if (!(size > 1e-300)) return false;
    const Vec3 scaled = value / size, along = unit(direction);
    return glm::dot(scaled, along) > 0 && length_of(glm::cross(scaled, along)) <=
                                              std::min(length_of(tolerance) / size + 1e-9, 0.01 * length_of(scaled));
  }

  bool lies_on(const Ray& ray) const {
    return largest_component(value) < 1e6 &&
           length_of(glm::cross(value - ray.origin, ray.direction)) <= length_of(tolerance);
  }

  Vec3 value{0}, tolerance{0};
};

// The part of the answer that depends on the pixel says which pixel was taken.
void diagnose_ray_pixel(Mark& mark, const Evaluation& evaluation, Vec2 pixel, const TypedVector& typed) {
  const auto was_taken = [&](Vec2 place) {
    const Result<PixelRay> ray = PixelRay::through(evaluation, place);
    if (!ray) return false;
    return evaluation.camera.perspective() ? typed.points_along(ray->in_world().direction)
                                           : typed.lies_on(ray->in_world());
  };
  const ImageExtent extent = image_extent(evaluation);
  const Finding flipped{Mistake::other_convention, "Your ray is that of a pixel with $y$ flipped.",
                        extent.top_right.y < extent.bottom_left.y
                            ? "Here $y$ runs down the image, so the least $y$ is at the window’s top."
                            : "Here $y$ runs up the image, so the least $y$ is at the window’s bottom."};
  const Finding shifted{Mistake::half_pixel, "Your ray goes through a corner of the pixel, and not its centre.",
                        "This pipeline has its pixel centres " + evaluation.pipeline->conventions.pixel_centres + "."};
  const auto is_corner_of = [&](Vec2 centre) {
    return numbers_its_pixels(evaluation) &&
           (was_taken(centre - 0.5) || was_taken(centre + 0.5) || was_taken(centre + Vec2(0.5, -0.5)) ||
            was_taken(centre + Vec2(-0.5, 0.5)));
  };
  if (was_taken(extent.flipped(pixel))) {
    mark.findings = {flipped};
  } else if (is_corner_of(pixel)) {
    mark.findings = {shifted};
  } else if (is_corner_of(extent.flipped(pixel))) {
    mark.findings = {flipped, shifted};
  }
}

void diagnose_direction(Mark& mark, const Evaluation& evaluation, Vec3 right, const TypedVector& typed) {
  const std::vector<Vec3> forms = camera_space_forms(evaluation, right);
  if (typed.value == Vec3(0)) {
    mark.notes.emplace_back("Your dir is zero, which is no direction.");
  } else if (typed.points_along(-right)) {
    mark.notes.emplace_back("Your dir points backwards. The ray runs away from the camera.");
  } else if (std::any_of(forms.begin(), forms.end(), [&](Vec3 form) { return typed.points_along(form); })) {
    mark.notes.emplace_back("Your dir is still in camera space. Turn it into the world with the camera’s axes.");
  } else if (evaluation.camera.perspective() && typed.is_at(evaluation.camera.eye + right)) {
    mark.notes.emplace_back("Your dir is a point on the ray, and not its direction. Take the eye away from it.");
  }
}

void diagnose_depth(Mark& mark, const Evaluation& evaluation, const PixelRay& ray, Vec3 right,
                    const TypedVector& typed) {
  if (!typed.lies_on(ray.in_world())) return;
  const Camera& camera = evaluation.camera;
  const auto depth = [&](double distance) { return ray.depth_at(distance).value_or(0); };
  const double distance = glm::dot(evaluation.volume.distance_row(), Vec4(right, 1));
  const double share =
      (depth(distance) - depth(camera.near_distance)) / (depth(camera.far_distance) - depth(camera.near_distance));
  if (!camera.infinite() && typed.is_at(ray.at_distance(glm::mix(camera.near_distance, camera.far_distance, share)))) {
    mark.notes.emplace_back(
        "Your $p$ takes depth to be linear in the distance. After the divide, it is linear in 1 over the distance.");
  } else if (camera.perspective() && typed.is_at(ray.in_world().at(distance))) {
    mark.notes.emplace_back("Your $p$ has the right distance, but along the ray. Depth measures it along the gaze.");
  } else {
    mark.notes.emplace_back("Your $p$ is on the ray, but at another depth.");
  }
}

}  // namespace

Mark mark_ray(const Evaluation& evaluation, const Exercise& exercise, const Grid<WrittenEntry>& given) {
  const Matrix& right = std::get<MatrixAnswer>(exercise.answer).value;
  const RayRows rows = ray_rows(evaluation.camera, right);
  const Result<PixelRay> ray = PixelRay::through(evaluation, exercise.pixel.value_or(Vec2(0)));
  Mark mark{.wrong = Grid<bool>(right.rows(), 3)};
  if (!ray) return mark;
  // Where many answers are right, no one entry is the wrong one.
  const auto mark_row = [&](int row) {
    for (int i = 0; i < 3; ++i) mark.wrong(row, i) = true;
  };
  if (const TypedVector origin(given, rows.origin.value_or(0)); rows.origin && !origin.lies_on(ray->in_world())) {
    mark_row(*rows.origin);
    diagnose_ray_pixel(mark, evaluation, ray->pixel(), origin);
  }
  if (const TypedVector direction(given, rows.direction); !direction.points_along(row_vector(right, rows.direction))) {
    mark_row(rows.direction);
    if (!rows.origin) diagnose_ray_pixel(mark, evaluation, ray->pixel(), direction);
    if (mark.findings.empty() || rows.origin)
      diagnose_direction(mark, evaluation, row_vector(right, rows.direction), direction);
  }
  if (rows.point) {
    const TypedVector point(given, *rows.point);
    const Vec3 wanted = row_vector(right, *rows.point);
    for (int i = 0; i < 3; ++i) mark.wrong(*rows.point, i) = !point.has_entry(i, wanted);
    if (!point.is_at(wanted)) diagnose_depth(mark, evaluation, *ray, wanted, point);
  }
  mark.correct = mark.wrong == Grid<bool>(right.rows(), 3);
  return mark;
}

}  // namespace viewpipe
