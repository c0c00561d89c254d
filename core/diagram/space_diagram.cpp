#include "core/diagram/space_diagram.hpp"

#include "core/diagram/axes.hpp"
#include "core/diagram/divide_plane.hpp"
#include "core/diagram/handles.hpp"
#include "core/diagram/ray_diagram.hpp"
#include "core/diagram/space_notes.hpp"
#include "core/diagram/volume_labels.hpp"
#include "core/pipelines/trace.hpp"

namespace viewpipe {
namespace {

Vec4 top_of(const Mesh::Part& part, WorldAxes world) {
  Vec4 top(part.bounds.centre(), 1);
  top[world.up_axis()] = part.bounds.high[world.up_axis()];
  return top;
}

class SpaceDrawing {
 public:
  SpaceDrawing(Diagram& diagram, const Journey& journey, double position, const Observer& observer,
               const DiagramOptions& options)
      : diagram_(diagram),
        journey_(journey),
        evaluation_(journey.evaluation()),
        observer_(observer),
        options_(options),
        placement_(journey.at(position)),
        outline_(journey.outline(placement_)),
        stage_(placement_.space > 0 ? &evaluation_.stages()[placement_.space - 1] : nullptr),
        sketch_(diagram, observer.pane_from_space(options.size), options.scale, placement_.flat),
        weight_(options.thumbnail ? 0.62 : 1) {}

  void draw(const Mesh& mesh) {
    sketch_.scene(journey_, mesh, placement_, options_.hide_outside ? Outside::hidden : Outside::faded);
    if (stage_ != nullptr && stage_->kind == StageKind::round) return rounding();
    if (options_.annotations != nullptr) sketch_.annotate(*options_.annotations, placement_);
    axes();
    if (options_.shows_change && options_.switches.ghost && stage_ != nullptr) ghost();
    // Without any w, the volume has no place.
    if (placement_.has_volume && row_of(placement_.from_world, 3) != Vec4(0)) {
      if (stage_ != nullptr && stage_->projectors) projectors(mesh);
      if (shows_divide_plane(journey_, placement_, outline_)) divide_plane(mesh);
      volume();
      if (!options_.thumbnail) annotate();
    }
    if (options_.ray == nullptr) return traced_point();
    draw_ray(sketch_, journey_, placement_, *options_.ray, options_.thumbnail);
  }

  bool has_ghost() const { return has_ghost_; }

 private:
  std::optional<Vec3> from_world(Vec3 point) const { return in_front(placement_.from_world * Vec4(point, 1)); }
  Stroke edge(Role role, double width) const {
    return {.role = role, .width = width * weight_, .important = !options_.thumbnail};
  }
  bool in_world() const {
    return placement_.at_rest() && evaluation_.chain->space(placement_.space).role == SpaceRole::world;
  }

  void axes() {
    const int seen_as = placement_.at_rest() ? placement_.space : placement_.space - 1;
    const bool face_on = journey_.face_on(seen_as);
    Vec3 origin(0, 0, face_on ? outline_.window[0].z : 0);
    // A magnified depth axis does not reach 0. It runs along the lowest edge, where the scene leaves room for its
    // ticks.
    if (placement_.magnified) origin = from_top(sketch_, outline_.near_plane).back();
    Sketch sketch = sketch_.with_third_axis(placement_.shows_w() ? placement_.w_direction : 1);
    if (options_.thumbnail) return draw_small_axes(sketch, origin, face_on);
    Bounds extent;
    extent.add(origin);
    const auto reach = [&](const Placement& placement) {
      if (!placement.has_volume) return extent.add(journey_.scene().low), extent.add(journey_.scene().high);
      for (const Vec3 corner : corners_of(journey_.outline(placement), placement.at_rest()))
        extent.add(placement_.coordinates(corner));
    };
    if (placement_.at_rest() || follows_volume(journey_, placement_.space - 1)) {
      reach(placement_);
    } else {
      // Both ends of the stage count, so that the axes and the grid hold still while it plays.
      reach(journey_.at(placement_.space - 1));
      reach(journey_.at(placement_.space));
    }
    // The axis w runs up the middle of the scene, so it goes on until it is clear of it.
    const double least_w = shows_divide_plane(journey_, placement_, outline_) ? 1 : 0;
    if (placement_.shows_w()) extent.add({0, 0, 1.7 * std::max(extent.high.z, least_w)});
    draw_axes(sketch, origin, extent,
              {.flat = face_on,
               .third_is_w = has_w_axis(evaluation_, placement_),
               .grid = options_.switches.grid,
               .footer = options_.footer,
               .z_up = evaluation_.pipeline->conventions.z_up && !journey_.aligned(seen_as)});
  }

  // Part of a ghost would be stray dashes. So it fades as it nears the pane's edge, and is gone before it is cut.
  std::optional<Stroke> ghost_stroke(std::span<const Vec3> corners) {
    const Box bounds = sketch_.bounds_of(corners);
    const Vec2 clearance = glm::min(bounds.low, options_.size - Vec2(0, options_.footer) - bounds.high);
    const double strength = std::min({clearance.x, clearance.y, 10 * sketch_.scale()}) / (10 * sketch_.scale());
    has_ghost_ = strength > 0.2;
    if (!has_ghost_) return std::nullopt;
    return Stroke{.role = Role::muted, .width = 1.1, .opacity = 0.85 * strength, .dashed = true};
  }

  // The model stage leaves the volume alone, so its ghost is the box that the object was in.
  void object_ghost() {
    std::array<Vec3, 8> corners{};
    for (int i = 0; i < 8; ++i) corners.at(i) = journey_.scene().corner(i);
    const std::optional<Stroke> dashed = ghost_stroke(corners);
    if (!dashed) return;
    for (const auto& [from, to] : journey_.scene().edges()) sketch_.line(from, to, *dashed);
  }

  void ghost() {
    const Placement before = journey_.at(placement_.space - 1);
    if (!before.has_volume && journey_.moves(before.space)) return object_ghost();
    if (!journey_.has_ghost(placement_)) return;
    const Outline outline = journey_.outline(before);
    const bool has_apex = evaluation_.camera.perspective() && outline.eye;
    const std::optional<Stroke> dashed = ghost_stroke(corners_of(outline, has_apex));
    if (!dashed) return;
    sketch_.loop(outline.near_plane, *dashed);
    if (before.flat) return;
    sketch_.loop(outline.far_plane, *dashed);
    for (int i = 0; i < 4; ++i)
      sketch_.line(has_apex ? *outline.eye : outline.near_plane.at(i), outline.far_plane.at(i), *dashed);
  }

  // The plane w = 1 and, while the divide plays, some of the lines that points slide along.
  void divide_plane(const Mesh& mesh) {
    if (!placement_.at_rest() && !journey_.divides(placement_.space - 1)) return;
    const Quad corners = unit_w_plane(placement_, outline_);
    plane(corners, Role::window, placement_.flat ? 0.06 : 0.14);
    sketch_.label({.markup = "$w$ = 1", .role = Role::window}, from_top(sketch_, corners));
    if (placement_.at_rest()) return;
    const Mat4 start_from_object = journey_.at(placement_.space - 1).from_object;
    for (const Mesh::Part& part : first_parts(mesh)) {
      const Vec3 start = start_from_object * top_of(part, mesh.world);
      const double reach = 1.25 * std::max(1.0, std::abs(outline_.far_plane[0].z));
      sketch_.line(Vec3(0), start * std::min(1.0, reach / std::abs(start.z)), {Role::accent, weight_, 0.35});
    }
    for (const Vec3 corner : corners) sketch_.line(Vec3(0), corner, {Role::muted, weight_, 0.7});
  }

  void projectors(const Mesh& mesh) {
    const Camera& camera = evaluation_.camera;
    const Mat4 plane_from_object = journey_.at(placement_.space).from_object;
    for (const Mesh::Part& part : first_parts(mesh)) {
      const Vec4 top = top_of(part, mesh.world);
      const std::optional<Vec3> landing = in_front(plane_from_object * top);
      if (landing)
        sketch_.line(evaluation_.world_from_object() * top, camera.perspective() ? camera.eye : *landing,
                     {Role::accent, weight_, 0.35});
    }
    Quad plane = journey_.outline(journey_.at(placement_.space)).window;
    const Vec3 centre = centre_of(plane);
    for (Vec3& corner : plane) corner = glm::mix(centre, corner, 1.6);
    sketch_.face(plane, Role::window, 0.07);
    if (!options_.brief) sketch_.label({.markup = "plane $n$", .role = Role::window, .preferred = {0, 1}}, plane);
    if (!camera.perspective()) return;
    for (const Vec3 corner : outline_.window) sketch_.line(camera.eye, corner, {Role::muted, weight_, 0.7});
    // M sends the viewpoint to (0, 0, 0, 0), which is no point, so it is drawn where it was.
    outline_.eye = camera.eye;
  }

  void plane(const Quad& corners, Role role, double opacity) {
    sketch_.face(corners, role, opacity);
    sketch_.loop(corners, edge(role, 1.8));
  }

  void end_of_volume(const Quad& corners, bool is_cut, Role role, double opacity) {
    if (!is_cut) return plane(corners, role, opacity);
    sketch_.face(corners, role, 0.4 * opacity);
    sketch_.jagged_loop(corners, edge(role, 1.4));
  }

  void volume() {
    diagram_.volume_bounds = sketch_.bounds_of(corners_of(outline_, false));
    if (!placement_.flat) {
      for (int i = 0; i < 4; ++i) sides(i);
      end_of_volume(outline_.far_plane, placement_.far_cut, Role::far_plane, 0.09);
    }
    if (placement_.has_window) plane(outline_.window, Role::window, placement_.flat ? 0.06 : 0.12);
    if (!placement_.flat) end_of_volume(outline_.near_plane, placement_.near_cut, Role::near_plane, 0.13);
    if (!outline_.eye) return;
    Marker eye{.role = Role::plain, .radius = 4.5 * weight_};
    if (options_.handles && in_world()) eye.handle = HandleKind::eye;
    sketch_.marker(*outline_.eye, eye);
  }

  void sides(int corner) {
    const Vec3 near_corner = outline_.near_plane.at(corner), far_corner = outline_.far_plane.at(corner);
    Stroke side = edge(Role::plain, 1.3);
    side.opacity = 0.85;
    sketch_.line(near_corner, far_corner, side);
    const Stroke guide{Role::muted, weight_, 0.7};
    const Camera& camera = evaluation_.camera;
    if (camera.perspective() && outline_.eye) {
      if (has_eye_in_view()) sketch_.line(*outline_.eye, near_corner, guide);
    } else if (placement_.has_window && camera.focal < camera.near_distance) {
      sketch_.line(outline_.window.at(corner), near_corner, guide);
    }
    if (placement_.has_window && camera.focal > camera.far_distance)
      sketch_.line(far_corner, outline_.window.at(corner), guide);
  }

  bool has_eye_in_view() const { return outline_.eye && sketch_.pane().contains(sketch_.on_pane(*outline_.eye)); }

  void annotate() {
    if (!placement_.flat && placement_.has_window) view_plane();
    label_volume(sketch_, journey_, placement_, outline_, observer_, options_.brief);
    // Beside the axis w, the camera's own w would only confuse.
    const bool is_projecting = !placement_.at_rest() && journey_.projects(placement_.space - 1) && !stage_->projectors;
    if (!has_w_axis(evaluation_, placement_) && !is_projecting) camera_frame();
    if (options_.handles && in_world()) handles();
  }

  // The plane that the window lies in, and the line through the window's centre that a shear straightens.
  void view_plane() {
    Quad beyond = outline_.window;
    for (Vec3& corner : beyond) corner = glm::mix(centre_of(outline_.window), corner, 1.25);
    if (outline_.eye) sketch_.loop(beyond, {Role::window, 1, 0.4});
    const Vec3 start = outline_.eye && has_eye_in_view() && evaluation_.camera.perspective()
                           ? *outline_.eye
                           : centre_of(outline_.near_plane);
    sketch_.line(start, centre_of(outline_.far_plane), {Role::window, 1, 0.7});
    sketch_.marker(centre_of(outline_.window), {.role = Role::window, .radius = 2.2});
  }

  void camera_frame() {
    const Chain& chain = *evaluation_.chain;
    // After a projection the eye is at infinity, so its frame is not drawn. The plane's own frame still is.
    if (!outline_.eye && !placement_.flat) return;
    const Vec3 eye = evaluation_.camera.eye;
    const double short_step = 0.01 * evaluation_.camera.focal;
    for (const FrameAxis& axis : chain.frame) {
      const Vec3 origin = evaluate(axis.from, evaluation_.quantities);
      if (origin == eye && placement_.flat) continue;
      const std::optional<Vec3> from = from_world(origin);
      std::optional<Vec3> to =
          from_world(origin + evaluate(axis.along, evaluation_.quantities) * (origin == eye ? short_step : 1));
      if (!from || !to) continue;
      // The eye's frame shows directions only, so it has one size in every pane; R and S have their true lengths.
      if (origin == eye)
        to = *from + unit(*to - *from) * (options_.brief ? 18.0 : 26.0) * sketch_.scale() * observer_.units_per_pixel;
      sketch_.arrow(*from, *to, {.role = Role::plain, .width = 1.5, .important = true});
      const Vec2 direction = sketch_.along(*to - *from);
      if (glm::length(direction) < 8 * sketch_.scale()) continue;
      sketch_.label({.markup = "$" + axis.along[0].symbol().name + "$",
                     .kind = Label::Kind::arrow,
                     .preferred = glm::normalize(direction)},
                    *to);
    }
    if (options_.brief || placement_.space > chain.space_with(SpaceRole::camera).value_or(chain.stage_count())) return;
    for (const FormulaVector& landmark : chain.landmarks) {
      const auto point = from_world(evaluate(landmark, evaluation_.quantities));
      if (!point) continue;
      sketch_.marker(*point, {.role = Role::plain, .radius = 2.5});
      sketch_.label({.markup = landmark[0].symbol().name, .kind = Label::Kind::landmark, .preferred = {0, 1}}, *point);
    }
  }

  void handles() {
    const Vec3 gaze = handle_position(journey_, HandleKind::gaze);
    sketch_.line(evaluation_.camera.eye, gaze, {Role::accent, 1, 0.55});
    sketch_.marker(gaze, {.role = Role::accent, .radius = 4.5, .hollow = true, .handle = HandleKind::gaze});
    sketch_.label({.markup = "gaze", .role = Role::accent, .kind = Label::Kind::point, .preferred = {0, 1}}, gaze);
    // A ring on top of the eye would hide it, and take the pointer from it.
    const Vec3 near_ring = handle_position(journey_, HandleKind::near_plane);
    if (glm::length(sketch_.along(near_ring - evaluation_.camera.eye)) > 12 * sketch_.scale())
      sketch_.marker(near_ring,
                     {.role = Role::near_plane, .radius = 4.5, .hollow = true, .handle = HandleKind::near_plane});
    if (placement_.far_cut) return;
    sketch_.marker(handle_position(journey_, HandleKind::far_plane),
                   {.role = Role::far_plane, .radius = 4.5, .hollow = true, .handle = HandleKind::far_plane});
  }

  void traced_point() {
    const Vec4 point = placement_.from_object * Vec4(evaluation_.setup.point, 1);
    const std::optional<Vec3> place = in_front(point.w < 0 ? -point : point);
    if (!place) return;
    const Vec3 in_world = evaluation_.world_from_object() * Vec4(evaluation_.setup.point, 1);
    const bool visible = !placement_.has_volume || evaluation_.volume.outside(in_world).empty();
    if (!options_.thumbnail && placement_.has_volume && outline_.eye && has_eye_in_view() &&
        evaluation_.camera.perspective() && point.w > 0) {
      sketch_.line(*outline_.eye, stage_ != nullptr && stage_->projectors ? in_world : *place, {Role::traced, 1, 0.5});
    }
    sketch_.traced_point(*place, visible);
    if (const auto whole = options_.shows_divide ? undivided_point(journey_, placement_) : std::nullopt) {
      const std::array values{place->x, place->y, place->z};
      sketch_.label({.markup = "$p$/$w$ = " + coordinates_markup(std::span(values).first(whole->rows() - 1)),
                     .role = Role::traced,
                     .kind = Label::Kind::readout},
                    *place);
    }
  }

  void rounding() {
    Trace traced = trace(evaluation_);
    if (options_.ray != nullptr) traced = {.pixel = options_.ray->ray.pixel()};
    sketch_.fade_scene();
    if (!traced.pixel) return;
    const Vec3 exact(*traced.pixel, 1), rounded(round_half_up(exact.x), round_half_up(exact.y), 1);
    draw_pixel_grid(sketch_, rounded);
    const Quad cell{rounded + Vec3(-0.5, -0.5, 0), rounded + Vec3(0.5, -0.5, 0), rounded + Vec3(0.5, 0.5, 0),
                    rounded + Vec3(-0.5, 0.5, 0)};
    sketch_.loop(cell, edge(Role::traced, 1.8));
    sketch_.loop(outline_.window, edge(Role::window, 1.8));
    sketch_.line(exact, rounded, {Role::traced, 1.4});
    sketch_.marker(exact, {.role = Role::traced, .radius = 4 * weight_, .hollow = true});
    sketch_.traced_point(glm::mix(exact, rounded, placement_.progress), traced.visible());
    // The picture follows the point, which therefore has nowhere to be dragged to.
    diagram_.traced_point.reset();
  }

  Diagram& diagram_;
  const Journey& journey_;
  const Evaluation& evaluation_;
  const Observer& observer_;
  const DiagramOptions& options_;
  Placement placement_;
  Outline outline_;
  const Stage* stage_;
  Sketch sketch_;
  double weight_;
  bool has_ghost_ = false;
};

}  // namespace

Diagram space_diagram(const Journey& journey, const Mesh& mesh, double position, const Observer& observer,
                      const DiagramOptions& options) {
  Diagram diagram{.size = options.size};
  SpaceDrawing drawing(diagram, journey, position, observer, options);
  drawing.draw(mesh);
  if (options.thumbnail || !options.switches.labels) diagram.labels.clear();
  if (!options.thumbnail) diagram.notes = space_notes(journey, position, options, drawing.has_ghost());
  return diagram;
}

}  // namespace viewpipe
