#include "core/diagram/steps_diagram.hpp"

#include <fmt/format.h>

#include <map>

#include "core/diagram/axes.hpp"
#include "core/pipelines/model_stage.hpp"

namespace viewpipe {
namespace {

// One for the start, and one for after each step.
std::vector<Mat4> ghost_maps(const TransformSteps& steps) {
  std::vector<Mat4> maps{Mat4(1.0)};
  for (const TransformStep& step : steps) maps.push_back(as_space_map(matrix_of_step(step)) * maps.back());
  return maps;
}

std::vector<Vec3> mapped_corners(const Bounds& bounds, const Mat4& map) {
  std::vector<Vec3> corners(8);
  for (int i = 0; i < 8; ++i) corners[i] = map * Vec4(bounds.corner(i), 1);
  return corners;
}

// The way that a step takes a point: an arc or a line. Whole turns beyond the first add nothing to see.
std::vector<Vec3> way_of(TransformStep step, Vec3 start) {
  if (std::abs(step.degrees) > 360) step.degrees = std::fmod(step.degrees, 360);
  const int pieces = step.kind == ModelStep::rotate ? 2 + static_cast<int>(std::abs(step.degrees) / 6) : 1;
  std::vector<Vec3> way(pieces + 1);
  for (int i = 0; i <= pieces; ++i)
    way[i] = as_space_map(matrix_of_step(partway(step, 1.0 * i / pieces))) * Vec4(start, 1);
  return way;
}

class StepsDrawing {
 public:
  StepsDrawing(Diagram& diagram, const Mesh& object, const StepsPicture& picture, const Observer& observer,
               const DiagramOptions& options)
      : diagram_(diagram),
        object_(object),
        picture_(picture),
        options_(options),
        pane_from_world_(observer.pane_from_space(options.size)),
        maps_(ghost_maps(picture.steps)),
        sketch_(diagram, pane_from_world_, options.scale, false),
        overlay_(diagram, pane_from_world_, options.scale, true) {}

  void draw() {
    const Mat4 now = as_space_map(product_of_steps(picture_.steps, picture_.done));
    diagram_.mesh = {.pane_from_object = pane_from_world_ * now, .scissor = sketch_.pane()};
    diagram_.mesh.volume.fill({0, 0, 0, 1});
    diagram_.scene_bounds = sketch_.bounds_of(mapped_corners(object_.bounds, now));
    for (const Vec3 point : points_to_frame(object_, picture_.steps)) extent_.add(point);
    draw_axes(sketch_, Vec3(0), extent_,
              {.grid = options_.switches.grid, .footer = options_.footer, .z_up = object_.world.z_up});
    const int count = static_cast<int>(picture_.steps.size());
    if (count > 0 && options_.switches.ghost) ghost(-1);
    for (int step = 0; step < count && options_.switches.ghost; ++step) {
      if (step + 1 > picture_.done && !picture_.looks_ahead) break;
      ghost(step);
      way(step);
    }
    if (diagram_.objects.empty()) diagram_.objects.push_back(*diagram_.scene_bounds);
    if (picture_.traced_point) traced_point(now * Vec4(*picture_.traced_point, 1));
  }

 private:
  Stroke stroke_for(int step) const {
    const bool is_lit = picture_.lit == step, is_ahead = step + 1 > picture_.done;
    // What the lit step starts from is half of what it does.
    const bool steps_back = picture_.lit && !is_lit && picture_.lit != step + 1;
    return {.role = step < 0 ? Role::muted : step_role(step),
            .width = is_lit ? 2.4 : 1.3,
            .opacity = steps_back            ? 0.25
                       : is_ahead && !is_lit ? 0.6
                                             : 1,
            .dashed = step < 0 || is_ahead};
  }

  // The object after a step; −1 is the start.
  void ghost(int step) {
    constexpr std::size_t most_lines = 400;
    const Mat4& map = maps_.at(step + 1);
    const Stroke stroke = stroke_for(step);
    const auto vertex = [&](std::uint32_t index) { return Vec3(map * Vec4(object_.vertices[index], 1)); };
    std::vector<Vec3> outline;
    if (object_.edges.empty() || object_.edges.size() > most_lines) {
      outline = mapped_corners(object_.bounds, map);
      for (const auto& [from, to] : object_.bounds.edges())
        sketch_.line(map * Vec4(from, 1), map * Vec4(to, 1), stroke);
    } else {
      for (const Mesh::Edge& edge : object_.edges) {
        sketch_.line(vertex(edge.ends[0]), vertex(edge.ends[1]), stroke);
        outline.insert(outline.end(), {vertex(edge.ends[0]), vertex(edge.ends[1])});
      }
    }
    const bool is_solid = map == maps_.at(static_cast<std::size_t>(picture_.done));
    if (!stroke.dashed && !(is_solid && picture_.done == std::floor(picture_.done)) &&
        object_.triangles.size() <= most_lines) {
      for (const Mesh::Triangle& triangle : object_.triangles) {
        const std::array corners{vertex(triangle.corners[0]), vertex(triangle.corners[1]), vertex(triangle.corners[2])};
        sketch_.face(corners, stroke.role, (picture_.lit == step ? 0.1 : 0.045) * stroke.opacity);
      }
    }
    diagram_.objects.push_back(sketch_.bounds_of(outline));
    name(step, std::move(outline));
  }

  void name(int step, std::vector<Vec3> outline) {
    constexpr std::size_t most_named = 8, most_anchors = 6;
    const bool is_end = step < 0 || step + 1 == std::ssize(picture_.steps);
    if (picture_.steps.size() > most_named && !is_end && picture_.lit != step) return;
    std::sort(outline.begin(), outline.end(), [&](Vec3 a, Vec3 b) {
      const Vec3 one = sketch_.on_pane(a), other = sketch_.on_pane(b);
      return std::pair(one.y, one.x) < std::pair(other.y, other.x);
    });
    outline.erase(std::unique(outline.begin(), outline.end()), outline.end());
    outline.resize(std::min(outline.size(), most_anchors));
    sketch_.label({.markup = step < 0 ? "start" : fmt::format("after {}", step + 1), .role = stroke_for(step).role},
                  outline);
  }

  // From the middle of one ghost to the middle of the next, so that a rotation is seen to go round the origin.
  void way(int index) {
    const TransformStep& step = picture_.steps[index];
    Stroke stroke = stroke_for(index);
    stroke.dashed = false;
    stroke.width += 0.5;
    if (step.kind == ModelStep::rotate && picture_.lit == index) {
      const Vec3 reach = unit(step.vector) * std::max(length_of(extent_.low), length_of(extent_.high));
      overlay_.line(-reach, reach, {.role = stroke.role, .width = 1.6, .dashed = true});
    }
    const std::vector<Vec3> points = way_of(step, maps_.at(index) * Vec4(object_.bounds.centre(), 1));
    if (glm::length(sketch_.bounds_of(points).size()) < 10 * sketch_.scale()) return;
    // The head needs a shaft that is longer than itself.
    std::size_t shaft = points.size() - 2;
    while (shaft > 0 && glm::length(sketch_.along(points.back() - points[shaft])) < 10 * sketch_.scale()) --shaft;
    for (std::size_t i = 0; i < shaft; ++i) overlay_.line(points[i], points[i + 1], stroke);
    overlay_.arrow(points[shaft], points.back(), stroke);
  }

  void traced_point(Vec3 place) {
    sketch_.marker(place, {.role = Role::traced, .radius = 4});
    sketch_.label({.markup = fmt::format("({}, {}, {})", coordinate_markup(place.x), coordinate_markup(place.y),
                                         coordinate_markup(place.z)),
                   .role = Role::traced,
                   .kind = Label::Kind::readout,
                   .preferred = {1, 0}},
                  place);
  }

  Diagram& diagram_;
  const Mesh& object_;
  const StepsPicture& picture_;
  const DiagramOptions& options_;
  Mat4 pane_from_world_;
  std::vector<Mat4> maps_;
  /// The second draws in front of the object.
  Sketch sketch_, overlay_;
  Bounds extent_;
};

}  // namespace

Role step_role(int index) {
  constexpr std::array roles{Role::accent, Role::near_plane, Role::far_plane, Role::window, Role::cut};
  return roles.at(static_cast<std::size_t>(index) % roles.size());
}

Mesh first_object(const Mesh& mesh) {
  Mesh::Part part = mesh.parts.front();
  Mesh object{.bounds = part.bounds, .two_sided = mesh.two_sided, .world = mesh.world};
  std::map<std::uint32_t, std::uint32_t> renumbered;
  for (Mesh::Triangle triangle : std::span(mesh.triangles).subspan(part.first_triangle, part.triangle_count)) {
    for (std::uint32_t& corner : triangle.corners) {
      const auto [entry, is_new] = renumbered.emplace(corner, static_cast<std::uint32_t>(object.vertices.size()));
      if (is_new) object.vertices.push_back(mesh.vertices[corner]);
      corner = entry->second;
    }
    object.triangles.push_back(triangle);
  }
  if (object.triangles.empty()) return mesh;
  for (const auto& [ends, colour] : mesh.edges) {
    if (renumbered.contains(ends[0]) && renumbered.contains(ends[1]))
      object.edges.push_back({{renumbered[ends[0]], renumbered[ends[1]]}, colour});
  }
  part.first_triangle = 0;
  object.parts = {part};
  return object;
}

std::vector<Vec3> points_to_frame(const Mesh& object, const TransformSteps& steps) {
  std::vector<Vec3> points{Vec3(0)};
  const auto add = [&](const std::vector<Vec3>& more) { points.insert(points.end(), more.begin(), more.end()); };
  const std::vector<Mat4> maps = ghost_maps(steps);
  for (const Mat4& map : maps) add(mapped_corners(object.bounds, map));
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (steps[i].kind != ModelStep::rotate) continue;
    add(way_of(steps[i], maps[i] * Vec4(object.bounds.centre(), 1)));
    add(mapped_corners(object.bounds, as_space_map(matrix_of_step(partway(steps[i], 0.5))) * maps[i]));
  }
  // An object that fills the pane would hide the axes, and leave no room to be dragged in.
  Bounds all;
  for (const Vec3 point : points) all.add(point);
  for (const double side : {-1.1, 1.1}) {
    for (const int axis : {0, 3 - object.world.up_axis()}) {
      Vec3 point = all.centre();
      point[axis] += side * largest_component(object.bounds.size());
      points.push_back(point);
    }
  }
  return points;
}

Diagram steps_diagram(const Mesh& object, const StepsPicture& picture, const Observer& observer,
                      const DiagramOptions& options) {
  Diagram diagram{.size = options.size};
  StepsDrawing(diagram, object, picture, observer, options).draw();
  if (!options.switches.labels) diagram.labels.clear();
  return diagram;
}

std::optional<int> step_at(const Diagram& diagram, Vec2 pointer) {
  std::optional<int> step;
  double nearest = HUGE_VAL;
  for (int i = 1; i < std::ssize(diagram.objects); ++i) {
    const Box& bounds = diagram.objects[i];
    // Of two ghosts round one centre, the smaller could otherwise never be pointed at.
    const double distance = glm::distance(bounds.centre(), pointer) + 0.3 * glm::length(bounds.size());
    if (bounds.contains(pointer) && distance <= nearest) nearest = distance, step = i - 1;
  }
  return step;
}

}  // namespace viewpipe
