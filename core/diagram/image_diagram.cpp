#include <fmt/format.h>

#include <glm/gtc/matrix_transform.hpp>

#include "core/base/numbers.hpp"
#include "core/diagram/effect_diagram.hpp"
#include "core/diagram/ray_diagram.hpp"
#include "core/diagram/sketch.hpp"
#include "core/diagram/space_diagram.hpp"
#include "core/pipelines/trace.hpp"
#include "core/raster/stray_image.hpp"

namespace viewpipe {
namespace {

// Where lines parallel to an object axis meet; none if they stay parallel in the image.
std::optional<Vec3> vanishing_point(const Placement& placement, int axis) {
  const Vec4 direction = placement.from_object[axis];
  if (!(std::abs(direction.w) > 1e-9 * length_of(Vec3(row_of(placement.from_object, 3))))) return std::nullopt;
  return in_front(direction.w < 0 ? -direction : direction);
}

// The image's place in the pane. It shrinks to make room for vanishing points that are not too far outside it.
Box image_box(const Placement& placement, const Quad& window, Vec2 image, const DiagramOptions& options) {
  Bounds shown;
  shown.add(Vec3(0));
  shown.add(Vec3(image, 0));
  for (int axis = 0; axis < 3 && options.vanishing_points; ++axis) {
    const std::optional<Vec3> point = vanishing_point(placement, axis);
    if (!point) continue;
    const Vec2 fraction = Vec2(*point - window[3]) / Vec2(window[1] - window[3]);
    if (std::max(std::abs(fraction.x - 0.5), std::abs(fraction.y - 0.5)) < 1.6) shown.add(Vec3(fraction * image, 0));
  }
  const Vec2 margin = Vec2(options.vanishing_points ? 18 : 10, options.vanishing_points ? 18 : 8) * options.scale;
  const Vec2 fits = glm::max(options.size - options.gutter - 2.0 * margin, options.size / 2.0) / Vec2(shown.size());
  const double zoom = std::min(fits.x, fits.y);
  const Vec2 corner = (options.size + options.gutter * Vec2(1, -1)) / 2.0 - Vec2(shown.centre()) * zoom;
  return {corner, corner + image * zoom};
}

void draw_vanishing_points(Sketch& sketch, const Mesh& mesh, const Placement& placement) {
  int count = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const std::optional<Vec3> point = vanishing_point(placement, axis);
    if (!point) continue;
    ++count;
    // The first object's edges along this axis, carried on to where they meet.
    const Bounds& bounds = mesh.parts.front().bounds;
    for (const Mesh::Edge& edge : mesh.edges) {
      const Vec3 a = mesh.vertices[edge.ends[0]], b = mesh.vertices[edge.ends[1]];
      const bool on_first = glm::clamp(a, bounds.low, bounds.high) == a && glm::clamp(b, bounds.low, bounds.high) == b;
      if (!on_first || std::abs(a[axis] - b[axis]) < glm::distance(a, b) ||
          glm::distance(a, b) < bounds.size()[axis] / 2)
        continue;
      for (const Vec3 end : {a, b}) {
        if (const auto seen = in_front(placement.from_object * Vec4(end, 1)))
          sketch.line(*seen, *point, {axis_role(axis), 1, 0.28});
      }
    }
    sketch.marker(*point, {.role = axis_role(axis), .radius = 4});
    sketch.label({.markup = fmt::format("${}$", static_cast<char>('x' + axis)), .role = axis_role(axis)}, *point);
  }
  constexpr std::array counts{"No vanishing points: parallels stay parallel", "One vanishing point",
                              "Two vanishing points", "Three vanishing points"};
  sketch.note(counts.at(count));
}

Placement stray_placement(const Evaluation& evaluation) {
  const Mat4 cube_from_world = stray_cube_from_world(evaluation);
  return {.from_object = cube_from_world * evaluation.world_from_object(),
          .from_world = cube_from_world,
          .space = evaluation.chain->stage_count()};
}

void show_where_window_lands(Sketch& sketch, const Evaluation& evaluation, const Placement& placement,
                             const Quad& image) {
  Quad landed{};
  Bounds bounds;
  double miss = 0;
  for (int i = 0; i < 4; ++i) {
    const auto corner = in_front(placement.from_world * evaluation.volume.corner(i, evaluation.camera.focal));
    if (!corner) return;
    bounds.add(landed.at(i) = Vec3(Vec2(*corner), 0));
    miss = std::max(miss, glm::distance(landed.at(i), image.at(i)));
  }
  if (miss < 0.005) {
    const Conventions& conventions = evaluation.pipeline->conventions;
    if (conventions.mirrored != conventions.left_handed_world) sketch.note("The picture comes out mirrored");
    return;
  }
  sketch.loop(landed, {.role = Role::window, .width = 1.4, .dashed = true});
  const bool fits = largest_component(bounds.centre() - Vec3(0.5, 0.5, 0)) < 1e-6 &&
                    largest_component(bounds.size() - Vec3(1, 1, 0)) < 1e-6;
  if (fits) return sketch.note("The picture comes out flipped or turned");
  sketch.note(std::min(bounds.size().x, bounds.size().y) < 0.02 ? "The window shrinks to a line or a dot"
                                                                : "The window misses the image’s edges");
}

void add_stray_remarks(Sketch& sketch, const Evaluation& evaluation, const Mesh& mesh, const Placement& placement,
                       const Quad& image) {
  if (!draws_anything(evaluation, mesh, {placement.from_world})) return sketch.note("Nothing lands in the image");
  show_where_window_lands(sketch, evaluation, placement, image);
}

void add_sound_remarks(Sketch& sketch, const Evaluation& evaluation, const Mesh& mesh) {
  const bool mirrored = evaluation.pipeline->conventions.mirrored;
  if (mirrored != mesh.world.left_handed)
    sketch.note(mirrored ? "Mirrored, because $x$ is −$u$" : "Mirrored, because the scene is left-handed");
  const ClipSpace clip(evaluation);
  const auto is_outside = [&](const Mesh::Part& part) { return classify(clip, part.bounds) == Containment::outside; };
  if (std::all_of(mesh.parts.begin(), mesh.parts.end(), is_outside)) sketch.note("Nothing is inside the volume");
}

}  // namespace

Diagram image_diagram(const Journey& journey, const Mesh& mesh, const DiagramOptions& options) {
  const Evaluation& evaluation = journey.evaluation();
  // Pixels can collapse (an image one pixel wide, whose centres are on its edges); the canonical space cannot.
  const bool is_astray = evaluation.pipeline->astray.has_value();
  const Placement placement = is_astray ? stray_placement(evaluation) : journey.at(evaluation.chain->canonical_space());
  const Quad window =
      is_astray ? Quad{Vec3(0), Vec3(1, 0, 0), Vec3(1, 1, 0), Vec3(0, 1, 0)} : journey.outline(placement).window;
  const Box box = image_box(placement, window, evaluation.camera.image, options);
  const Vec2 zoom = box.size() / Vec2(window[1] - window[3]);
  // Far enough from the origin, a narrow window's corners round to one point.
  if (!is_finite(Vec3(zoom, 0)))
    return {.size = options.size, .mesh = {.scissor = box}, .notes = {"Too narrow a view to draw"}};
  const Mat4 pane_from_space =
      glm::translate(glm::scale(glm::translate(Mat4(1.0), Vec3(box.low, 0)), Vec3(zoom, 0)), -window[3]);

  Diagram diagram{.size = options.size};
  Sketch sketch(diagram, pane_from_space, options.scale, true);
  sketch.scene(journey, mesh, placement, Outside::hidden);
  diagram.mesh.scissor = box;
  if (is_astray) diagram.mesh.volume = Effect{placement.from_object}.planes();
  if (options.vanishing_points) draw_vanishing_points(sketch, mesh, placement);
  sketch.loop(window, {Role::window, 1.8});

  if (options.annotations != nullptr) sketch.annotate(*options.annotations, placement);
  if (is_astray) {
    add_stray_remarks(sketch, evaluation, mesh, placement, window);
  } else {
    add_sound_remarks(sketch, evaluation, mesh);
  }

  const bool y_down = counts_pixels_down(evaluation);
  if (options.marks && !evaluation.setup.camera.device) {
    const Vec3 corner = window.at(y_down ? 3 : 0);
    const PixelGrid grid = evaluation.pipeline->conventions.pixel_grid;
    const bool from_centre = grid == PixelGrid::from_centre ||
                             (grid == PixelGrid::none && !is_astray && glm::length(Vec2(centre_of(window))) < 1e-6);
    const Vec3 origin = from_centre ? centre_of(window) : corner;
    for (int axis = 0; axis < 2; ++axis) {
      const Vec3 side = window.at(axis == 0 ? (y_down ? 2 : 1) : (y_down ? 0 : 3)) - corner;
      const Vec3 tip = origin + side * std::min(0.5, 30 * options.scale / box.size()[axis]);
      sketch.arrow(origin, tip, {axis_role(axis), 1.8});
      sketch.label({.markup = axis == 0 ? "$x$" : "$y$",
                    .role = axis_role(axis),
                    .kind = Label::Kind::tick,
                    .preferred = axis == 0 ? Vec2(0, y_down ? 1 : -1) : Vec2(1, 0)},
                   tip);
    }
  }

  const Vec4 point = placement.from_object * Vec4(evaluation.setup.point, 1);
  const Trace traced = trace(evaluation);
  if (options.ray != nullptr) {
    draw_ray_in_image(sketch, placement, window, *options.ray);
  } else if (const auto place = in_front(point.w < 0 ? -point : point); place && (traced.pixel || !is_astray)) {
    sketch.traced_point(*place, traced.visible());
  }
  if (!options.switches.labels) diagram.labels.clear();
  return diagram;
}

}  // namespace viewpipe
