#include "core/diagram/ray_diagram.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/raster/stray_image.hpp"

namespace viewpipe {
namespace {

// Before the world, the ray goes along with the object. None where the model stage has no inverse.
std::optional<Mat4> ray_map(const Evaluation& evaluation, const Placement& placement) {
  const int world = evaluation.chain->world_space();
  if (placement.space > world || (placement.space == world && placement.at_rest())) return placement.from_world;
  const std::optional<Matrix> object_from_world = inverse(evaluation.values.front().matrix);
  return object_from_world ? std::optional(placement.from_object * as_space_map(*object_from_world)) : std::nullopt;
}

// The rays through the pixels above and below this one, which show whether rays spread.
std::vector<PixelRay> column_of_rays(const Evaluation& evaluation, Vec2 pixel) {
  std::vector<PixelRay> rays;
  for (const double up : {0.1, 0.3, 0.5, 0.7, 0.9}) {
    const std::optional<Vec2> other = pixel_in_window(evaluation, {0.5, up});
    if (!other || evaluation.pipeline->astray) continue;
    if (const Result<PixelRay> ray = PixelRay::through(evaluation, {pixel.x, other->y})) rays.push_back(*ray);
  }
  return rays;
}

}  // namespace

void draw_ray(Sketch& sketch, const Journey& journey, const Placement& placement, const ChosenRay& chosen, bool plain) {
  const Evaluation& evaluation = journey.evaluation();
  const std::optional<Mat4> map = ray_map(evaluation, placement);
  if (!map) return;
  const auto place = [&](const PixelRay& ray, double distance) {
    return in_front(*map * Vec4(ray.at_distance(distance), 1));
  };
  const bool has_eye = evaluation.camera.perspective() && !journey.projected(placement.space);
  const double first = has_eye ? 0 : placement.near_distance, last = placement.far_distance;
  const auto line = [&](const PixelRay& ray, const Stroke& stroke) {
    const std::optional<Vec3> from = place(ray, first), to = place(ray, last);
    if (from && to) sketch.line(*from, *to, stroke);
  };
  if (!plain && placement.has_volume) {
    for (const PixelRay& other : column_of_rays(evaluation, chosen.ray.pixel())) line(other, {Role::traced, 1, 0.28});
  }
  line(chosen.ray, {.role = Role::traced, .width = plain ? 1.5 : 2.4, .important = true});
  // In a flat space every distance has the same place.
  const double drawn = placement.flat ? chosen.distance : std::clamp(chosen.distance, std::min(first, last), last);
  const std::optional<Vec3> point = place(chosen.ray, drawn);
  if (!point) return;
  const bool is_elsewhere = std::abs(drawn - chosen.distance) > 1e-9 * std::abs(drawn);
  sketch.marker(*point, {.role = Role::traced, .radius = plain ? 3.0 : 5.5, .hollow = is_elsewhere});
  if (plain) return;
  const char* name = !is_elsewhere ? "$p$" : drawn < chosen.distance ? "$p$ is further on" : "$p$ is nearer";
  sketch.label({.markup = placement.flat ? "the whole ray" : name, .role = Role::traced, .kind = Label::Kind::point},
               *point);
}

void draw_ray_in_image(Sketch& sketch, const Placement& placement, const Quad& image, const ChosenRay& chosen) {
  const std::optional<Vec3> point = in_front(placement.from_world * Vec4(chosen.point, 1));
  if (!point) return;
  const Box bounds = sketch.bounds_of(image);
  const Vec3 at = sketch.on_pane(*point);
  if (!bounds.grown(0.5).contains(at)) return sketch.note("The pixel is outside the image");
  const Stroke hair{Role::traced, 1, 0.55};
  sketch.pane_line({bounds.low.x, at.y, 0}, {bounds.high.x, at.y, 0}, hair);
  sketch.pane_line({at.x, bounds.low.y, 0}, {at.x, bounds.high.y, 0}, hair);
  sketch.marker(*point, {.role = Role::traced, .radius = 5.5, .hollow = true});
  const Vec2 pixel = chosen.ray.pixel();
  sketch.label({.markup = fmt::format("({}, {})", short_text(pixel.x), short_text(pixel.y)),
                .role = Role::traced,
                .kind = Label::Kind::point,
                .preferred = {0.7, -0.7}},
               *point);
}

std::optional<Vec2> pixel_in_image(const Evaluation& evaluation, Vec2 in_image) {
  const PixelGrid grid = evaluation.pipeline->conventions.pixel_grid;
  const Vec2 size = evaluation.camera.image;
  in_image = glm::clamp(in_image, 0.0, 1.0);
  if (grid == PixelGrid::centres_on_edges) {
    in_image = glm::round(in_image * (size - 1.0)) / glm::max(size - 1.0, 1.0);
  } else if (grid != PixelGrid::none) {
    in_image = (glm::min(glm::floor(in_image * size), size - 1.0) + 0.5) / size;
  }
  std::optional<Vec2> pixel = pixel_in_window(evaluation, in_image);
  if (evaluation.pipeline->astray) {
    const Rect edges = intended_image(evaluation);
    pixel = Vec2(edges.left, edges.bottom) + in_image * Vec2(edges.width(), edges.height());
  }
  if (!pixel || !(largest_component(Vec3(*pixel, 0)) <= largest_number)) return std::nullopt;
  return glm::round(*pixel * 1e4) / 1e4 + 0.0;
}

std::optional<double> first_surface(const Evaluation& evaluation, const PixelRay& ray, const Mesh& mesh) {
  const Mat4 world_from_object = evaluation.world_from_object();
  const Vec3 start = ray.at_distance(0), step = ray.at_distance(1) - start;
  std::optional<double> nearest;
  for (const Mesh::Triangle& triangle : mesh.triangles) {
    const auto corner = [&](int i) { return Vec3(world_from_object * Vec4(mesh.vertices[triangle.corners.at(i)], 1)); };
    // start + d·step = a + s·(b − a) + t·(c − a), by Cramer's rule.
    const Vec3 a = corner(0), ab = corner(1) - a, ac = corner(2) - a, normal = glm::cross(ab, ac);
    const Vec3 sweep = glm::cross(a - start, step);
    const double facing = glm::dot(step, normal), distance = glm::dot(a - start, normal) / facing;
    const double s = glm::dot(ac, sweep) / facing, t = -glm::dot(ab, sweep) / facing;
    if (s >= 0 && t >= 0 && s + t <= 1 && distance >= evaluation.camera.near_distance &&
        distance <= nearest.value_or(farthest_on_ray(evaluation.camera)))
      nearest = distance;
  }
  return nearest;
}

}  // namespace viewpipe
