#include "core/diagram/space_diagram.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/diagram/axes.hpp"
#include "core/diagram/handles.hpp"
#include "core/pipelines/trace.hpp"

namespace viewpipe {
namespace {

constexpr Stroke dashed{.role = Role::muted, .width = 1.1, .opacity = 0.85, .dashed = true};

Vec3 centre_of(const Quad& quad) { return (quad[0] + quad[2]) / 2.0; }

class SpaceDrawing {
 public:
  SpaceDrawing(Diagram& diagram, const Journey& journey, double position, const Observer& observer,
               const DiagramOptions& options)
      : journey_(journey),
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
    if (options_.ghost && stage_ != nullptr) what_changed();
    if (placement_.has_volume) {
      if (stage_ != nullptr && stage_->projectors) projectors(mesh);
      volume();
      if (!options_.thumbnail) annotate();
    }
    traced_point();
  }

 private:
  std::optional<Vec3> from_world(Vec3 point) const { return in_front(placement_.from_world * Vec4(point, 1)); }
  Stroke edge(Role role, double width) const {
    return {.role = role, .width = width * weight_, .important = !options_.thumbnail};
  }
  bool in_world() const {
    return placement_.at_rest() && evaluation_.chain->space(placement_.space).role == SpaceRole::world;
  }

  void axes() {
    const bool face_on = journey_.face_on(placement_.at_rest() ? placement_.space : placement_.space - 1);
    const Vec3 origin(0, 0, face_on ? outline_.window[0].z : 0);
    if (options_.thumbnail) return draw_small_axes(sketch_, origin, face_on);
    Bounds extent;
    extent.add(Vec3(0));
    // Both ends of a stage count, so that the axes and the grid hold still while it plays.
    for (int space = placement_.at_rest() ? placement_.space : placement_.space - 1; space <= placement_.space;
         ++space) {
      const Placement rest = journey_.at(space);
      const Outline outline = journey_.outline(rest);
      for (int i = 0; i < 4 && rest.has_volume; ++i)
        extent.add(outline.near_plane.at(i)), extent.add(outline.far_plane.at(i));
      if (rest.has_volume && outline.eye) extent.add(*outline.eye);
      if (!rest.has_volume) extent.add(journey_.scene().low), extent.add(journey_.scene().high);
    }
    draw_axes(sketch_, origin, extent, face_on);
  }

  void what_changed() {
    const int stage = placement_.space - 1;
    if (stage_->kind != StageKind::matrix) return sketch_.note("Nothing moves: a pane always shows the divided shape");
    if (!journey_.moves(stage)) return sketch_.note(stage_->label + " is the identity here, so nothing moves");
    if (journey_.has_ghost(placement_)) return ghost();
    if (journey_.at(stage).has_volume) return;
    // The model stage leaves the volume alone, so its ghost is the box that the object was in.
    sketch_.note("Dashed: the object’s bounds before " + stage_->label);
    for (const auto& [from, to] : journey_.scene().edges()) sketch_.line(from, to, dashed);
  }

  void ghost() {
    const Placement before = journey_.at(placement_.space - 1);
    const Outline outline = journey_.outline(before);
    sketch_.note("Dashed: before " + stage_->label);

    sketch_.loop(outline.near_plane, dashed);
    if (before.flat) return;
    if (!before.open_ended) sketch_.loop(outline.far_plane, dashed);
    for (int i = 0; i < 4; ++i) {
      sketch_.line(evaluation_.camera.perspective() && outline.eye ? *outline.eye : outline.near_plane.at(i),
                   outline.far_plane.at(i), dashed);
    }
  }

  void projectors(const Mesh& mesh) {
    const Camera& camera = evaluation_.camera;
    const Mat4 plane_from_object = journey_.at(placement_.space).from_object;
    for (const Mesh::Part& part : first_parts(mesh)) {
      const Vec4 top(part.bounds.centre().x, part.bounds.high.y, part.bounds.centre().z, 1);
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

  void volume() {
    if (!placement_.flat) {
      for (int i = 0; i < 4; ++i) sides(i);
      if (!placement_.open_ended) plane(outline_.far_plane, Role::far_plane, 0.09);
    }
    plane(outline_.window, Role::window, placement_.flat ? 0.06 : 0.12);
    if (!placement_.flat) plane(outline_.near_plane, Role::near_plane, 0.13);
    if (!outline_.eye) return;
    Marker eye{.role = Role::plain, .radius = 4.5 * weight_};
    if (options_.handles && in_world()) eye.handle = HandleKind::eye;
    sketch_.marker(*outline_.eye, eye);
  }

  void sides(int corner) {
    const Vec3 near_corner = outline_.near_plane.at(corner), far_corner = outline_.far_plane.at(corner);
    const Vec3 solid_end = placement_.open_ended ? glm::mix(near_corner, far_corner, 0.8) : far_corner;
    Stroke side = edge(Role::plain, 1.3);
    side.opacity = 0.85;
    sketch_.line(near_corner, solid_end, side);
    sketch_.line(solid_end, far_corner, {.role = Role::plain, .width = weight_, .opacity = 0.6, .dashed = true});
    const Stroke guide{Role::muted, weight_, 0.7};
    const Camera& camera = evaluation_.camera;
    if (camera.perspective() && outline_.eye) {
      sketch_.line(*outline_.eye, near_corner, guide);
    } else if (camera.focal < camera.near_distance) {
      sketch_.line(outline_.window.at(corner), near_corner, guide);
    }
    if (camera.focal > camera.far_distance) sketch_.line(far_corner, outline_.window.at(corner), guide);
  }

  void plane_label(const char* name, const std::string& symbol, const Quad& quad, Role role, bool above) {
    std::string markup = name;
    // Far from the origin, a small plane that is tilted has nearly one z as well.
    const double noise = journey_.aligned(placement_.space) ? 1e-9 : 1e-14;
    const auto same_z = [&](Vec3 corner) {
      return std::abs(corner.z - quad[0].z) <=
             noise * std::abs(corner.z) + 1e-9 * length_of(quad[2] - quad[0]) / observer_.z_stretch;
    };
    if (std::all_of(quad.begin(), quad.end(), same_z) &&
        !(placement_.flat && evaluation_.chain->space(placement_.space - 1).flat)) {
      const double depth_of_volume =
          std::abs(outline_.far_plane[0].z - outline_.near_plane[0].z) + std::abs(outline_.window[0].z);
      const double z = without_noise(quad[0].z, 100 * depth_of_volume);
      markup += fmt::format("  $z$ = {}{}", symbol.empty() || !placement_.at_rest() ? "" : symbol + " = ",
                            coordinate_markup(z));
    }
    Quad anchors = quad;
    std::sort(anchors.begin(), anchors.end(), [&](Vec3 a, Vec3 b) {
      return above ? sketch_.on_pane(a).y < sketch_.on_pane(b).y : sketch_.on_pane(a).y > sketch_.on_pane(b).y;
    });
    sketch_.label({.markup = markup, .role = role, .preferred = {0, above ? -1 : 1}}, anchors);
  }

  void annotate() {
    const Space& space = evaluation_.chain->space(placement_.space);
    const bool far_at_infinity = evaluation_.camera.infinite();
    if (!placement_.flat) {
      view_plane();
      if (!placement_.open_ended)
        plane_label(far_at_infinity ? "far (∞)" : "far", "", outline_.far_plane, Role::far_plane, false);
      if (placement_.open_ended) {
        sketch_.label(
            {.markup = "far = " + decimal_markup(evaluation_.camera.far_distance, 3), .role = Role::far_plane},
            outline_.far_plane);
      }
      plane_label("near", space.near_z, outline_.near_plane, Role::near_plane, false);
    }
    if (!options_.brief || placement_.flat || !journey_.aligned(placement_.space))
      plane_label("window", space.window_z, outline_.window, Role::window, true);
    if (outline_.eye)
      sketch_.label({.markup = evaluation_.chain->eye_name, .kind = Label::Kind::point, .preferred = {0, 1}},
                    *outline_.eye);
    camera_frame();
    slopes();
    if (options_.handles && in_world()) handles();
    if (observer_.z_stretch != 1) {
      const double times = observer_.z_stretch > 1 ? observer_.z_stretch : 1 / observer_.z_stretch;
      sketch_.note(fmt::format("$z$ is drawn {} times too {}",
                               decimal_markup(times >= 10 ? std::round(times) : times, 1),
                               observer_.z_stretch > 1 ? "long" : "short"));
    }
    const std::string reversed =
        options_.ghost && stage_ != nullptr ? journey_.reversed_axes(placement_.space - 1) : "";
    if (!reversed.empty())
      sketch_.note((placement_.at_rest() ? "Reverses " : "Flattens on the way, to reverse ") + reversed);
  }

  // The plane that the window lies in, and the line through the window's centre that a shear straightens.
  void view_plane() {
    Quad beyond = outline_.window;
    for (Vec3& corner : beyond) corner = glm::mix(centre_of(outline_.window), corner, 1.25);
    if (outline_.eye) sketch_.loop(beyond, {Role::window, 1, 0.4});
    const Vec3 start =
        outline_.eye && evaluation_.camera.perspective() ? *outline_.eye : centre_of(outline_.near_plane);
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

  // In a side or top view with the eye at the origin, the two sides are lines with equations.
  void slopes() {
    if (!outline_.eye || !evaluation_.camera.perspective() || !journey_.aligned(placement_.space)) return;
    if (length_of(*outline_.eye) > 1e-9 * length_of(outline_.far_plane[0])) return;
    const Vec3 towards = glm::abs(glm::conjugate(observer_.orientation) * Vec3(0, 0, 1));
    if (std::max(towards.x, towards.y) < 0.9999) return;
    const int axis = towards.x > towards.y ? 1 : 0;
    for (const int corner : {0, 2}) {
      const Vec3 end = outline_.far_plane.at(corner);
      const std::string slope = coordinate_markup(without_noise(end[axis] / end.z, 100));
      const std::string factor = slope.find('/') == std::string::npos ? slope : "(" + slope + ")";
      const std::string right = slope == "0" ? slope : (slope == "1" ? "" : slope == "−1" ? "−" : factor + " ") + "$z$";
      const Vec2 outwards = sketch_.along(end - centre_of(outline_.far_plane));
      sketch_.label({.markup = fmt::format("${}$ = {}", axis == 0 ? 'x' : 'y', right),
                     .preferred = {-0.5, outwards.y > 0 ? 0.85 : -0.85}},
                    0.72 * end);
    }
  }

  void handles() {
    const Vec3 gaze = handle_position(journey_, HandleKind::gaze);
    sketch_.line(evaluation_.camera.eye, gaze, {Role::accent, 1, 0.55});
    sketch_.marker(gaze, {.role = Role::accent, .radius = 4.5, .hollow = true, .handle = HandleKind::gaze});
    sketch_.label({.markup = "gaze", .role = Role::accent, .kind = Label::Kind::point, .preferred = {0, 1}}, gaze);
    sketch_.marker(handle_position(journey_, HandleKind::near_plane),
                   {.role = Role::near_plane, .radius = 4.5, .hollow = true, .handle = HandleKind::near_plane});
    if (placement_.open_ended) return;
    sketch_.marker(handle_position(journey_, HandleKind::far_plane),
                   {.role = Role::far_plane, .radius = 4.5, .hollow = true, .handle = HandleKind::far_plane});
  }

  void traced_point() {
    const Vec4 point = placement_.from_object * Vec4(evaluation_.setup.point, 1);
    const std::optional<Vec3> place = in_front(point.w < 0 ? -point : point);
    if (!place) return options_.thumbnail ? void() : sketch_.note("The traced point has $w$ = 0: it is at infinity");
    const Vec3 in_world = evaluation_.world_from_object() * Vec4(evaluation_.setup.point, 1);
    const bool visible = !placement_.has_volume || evaluation_.volume.outside(in_world).empty();
    if (!options_.thumbnail && placement_.has_volume && outline_.eye && evaluation_.camera.perspective() &&
        point.w > 0) {
      sketch_.line(*outline_.eye, stage_ != nullptr && stage_->projectors ? in_world : *place, {Role::traced, 1, 0.5});
    }
    sketch_.traced_point(*place, visible);
  }

  void rounding() {
    const Trace traced = trace(evaluation_);
    sketch_.fade_scene();
    if (!traced.pixel) return sketch_.note("The traced point has $w$ = 0, so it has no pixel");
    const Vec3 exact(*traced.pixel, 1), rounded(round_half_up(exact.x), round_half_up(exact.y), 1);
    draw_pixel_grid(sketch_, rounded);
    const Quad cell{rounded + Vec3(-0.5, -0.5, 0), rounded + Vec3(0.5, -0.5, 0), rounded + Vec3(0.5, 0.5, 0),
                    rounded + Vec3(-0.5, 0.5, 0)};
    sketch_.loop(cell, edge(Role::traced, 1.8));
    sketch_.loop(outline_.window, edge(Role::window, 1.8));
    sketch_.line(exact, rounded, {Role::traced, 1.4});
    sketch_.marker(exact, {.role = Role::traced, .radius = 4 * weight_, .hollow = true});
    sketch_.traced_point(glm::mix(exact, rounded, placement_.progress), traced.visible());
    if (!options_.thumbnail)
      sketch_.note(fmt::format("({}, {}) goes to the centre of its pixel", decimal_markup(exact.x, 4),
                               decimal_markup(exact.y, 4)));
  }

  const Journey& journey_;
  const Evaluation& evaluation_;
  const Observer& observer_;
  const DiagramOptions& options_;
  Placement placement_;
  Outline outline_;
  const Stage* stage_;
  Sketch sketch_;
  double weight_;
};

}  // namespace

Diagram space_diagram(const Journey& journey, const Mesh& mesh, double position, const Observer& observer,
                      const DiagramOptions& options) {
  Diagram diagram{.size = options.size};
  SpaceDrawing(diagram, journey, position, observer, options).draw(mesh);
  if (options.thumbnail) diagram.labels.clear();
  return diagram;
}

}  // namespace viewpipe
