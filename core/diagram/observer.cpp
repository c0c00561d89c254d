#include "core/diagram/observer.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include "core/diagram/divide_plane.hpp"
#include "core/diagram/handles.hpp"
#include "core/pipelines/trace.hpp"
#include "core/pipelines/world.hpp"

namespace viewpipe {
namespace {

using Points = std::vector<Vec3>;
constexpr double pi = std::numbers::pi;

glm::dquat about(int axis, double radians) { return glm::angleAxis(radians, Vec3(Mat4(1.0)[axis])); }

bool is_round_step(const Journey& journey, int space) {
  return space > 0 && journey.evaluation().stages()[space - 1].kind == StageKind::round;
}

// In a left-handed world each space is drawn with the hand that shows the scene unmirrored. That would hide a fault.
bool follows_handedness(const Journey& journey) {
  const Pipeline& pipeline = *journey.evaluation().pipeline;
  return pipeline.conventions.left_handed_world && !pipeline.astray;
}

double handedness_in(const Journey& journey, int space) {
  const Evaluation& evaluation = journey.evaluation();
  if (!follows_handedness(journey)) return evaluation.pipeline->conventions.left_handed_world ? -1 : 1;
  while (evaluation.chain->space(space).flat) --space;
  const auto winds_forwards = [&](int index) {
    const Outline outline = journey.outline(journey.at(index));
    const Quad& end = outline.far_plane;
    return glm::dot(glm::cross(end[1] - end[0], end[3] - end[0]), end[0] - outline.near_plane[0]) > 0;
  };
  return winds_forwards(space) == winds_forwards(evaluation.chain->world_space()) ? -1 : 1;
}

// Whether the gaze is drawn along +z.
bool advances(const Journey& journey, int space) {
  const Outline outline = journey.outline(journey.at(space));
  return handedness_in(journey, space) * (outline.far_plane[0].z - outline.near_plane[0].z) > 0;
}

// The space whose eye is put on the left. Later ones keep its axes, so that a reversal of depth is seen.
int leading_space(const Journey& journey, int space) {
  return follows_handedness(journey) ? space
                                     : journey.evaluation().chain->space_with(SpaceRole::camera).value_or(space);
}

// Keeps the picture upright where y comes to point down.
glm::dquat upright(const Journey& journey, int space, bool face_on) {
  const Quad window = journey.outline(journey.at(space)).window;
  const bool y_down = window[3].y < window[0].y;
  if (face_on) return about(0, y_down ? pi : 0);
  return about(2, y_down ? pi : 0) * about(1, advances(journey, leading_space(journey, space)) ? pi : 0);
}

// Turns a world's up to the pane's, once its z has been reversed if it is left-handed.
glm::dquat standing(WorldAxes world) {
  return glm::quat_cast(glm::dmat3(world.to_plain({1, 0, 0}), world.to_plain({0, 1, 0}),
                                   world.to_plain({0, 0, world.left_handed ? -1 : 1})));
}

double azimuth_of(Vec3 direction, WorldAxes world) {
  const Vec3 plain = world.to_plain(direction);
  return std::atan2(plain.x, plain.z);
}

// Where the camera is turned in several stages, the observer keeps to its side.
double heading_in(const Journey& journey, int space, double in_world) {
  const Evaluation& evaluation = journey.evaluation();
  const Vec3 backwards = evaluation.camera.w, turned = journey.at(space).from_world * Vec4(backwards, 0);
  if (journey.projected(space) || turned == backwards) return in_world;
  const WorldAxes world = world_of(*evaluation.pipeline);
  return in_world + azimuth_of(backwards, world) - azimuth_of(turned, world);
}

glm::dquat orientation_in(const Journey& journey, int space, const Framing& framing) {
  const Orbit& orbit = framing.orbit;
  const bool aligned = journey.aligned(space);
  const bool face_on = journey.face_on(space);
  // Always from the near end, whichever side of the pane that has come to be on.
  const Degrees yaw{advances(journey, space) != advances(journey, leading_space(journey, space)) ? -120.0 : -60.0};
  Vec2 turn = aligned ? Vec2(yaw.radians(), Degrees{16}.radians())
                      : Vec2(heading_in(journey, space, framing.heading), Degrees{22}.radians());
  if (orbit.angle != ViewAngle::oblique) turn = {-pi / 2, orbit.angle == ViewAngle::top ? pi / 2 : 0};
  if (face_on) turn = {0, 0};
  const glm::dquat base =
      aligned ? upright(journey, space, face_on) : standing(world_of(*journey.evaluation().pipeline));
  return about(0, std::clamp(turn.y + orbit.pitch, -pi / 2, pi / 2)) * about(1, turn.x + orbit.yaw) * base;
}

double width_over_depth(const Outline& outline) {
  return largest_component(outline.far_plane[2] - outline.far_plane[0]) /
         std::abs(outline.far_plane[0].z - outline.near_plane[0].z);
}

double z_stretch_in(const Journey& journey, int space) {
  const Placement placement = journey.at(space);
  if (!journey.aligned(space) || placement.flat) return 1;
  const Outline outline = journey.outline(placement);
  const double ratio = width_over_depth(outline);
  // Up to the canonical space the true shape is shown, unless it is very long and thin.
  const Evaluation& evaluation = journey.evaluation();
  const int canonical = evaluation.chain->canonical_space();
  const bool may_be_in_pixels = space == canonical || is_space_of_rays(evaluation, space) ||
                                (evaluation.pipeline->astray && space > evaluation.chain->camera_space());
  const bool in_pixels = space > canonical || (may_be_in_pixels && ratio > 20);
  const bool has_fair_shape = in_pixels ? ratio < 4 : outline.eye.has_value() || ratio > 1.0 / 16;
  if (!std::isfinite(ratio) || ratio == 0 || (has_fair_shape && !placement.magnified)) return 1;
  const double wanted = (in_pixels ? 0.7 : 1.6) * ratio;
  const double power = std::pow(10.0, std::floor(std::log10(wanted)));
  return power * (wanted >= 5 * power ? 5 : wanted >= 2 * power ? 2 : 1);
}

Points scene_points(const Journey& journey, const Placement& placement) {
  Points points;
  for (int i = 0; i < 8 && !journey.scene().empty(); ++i) {
    if (const auto point = in_front(placement.from_object * Vec4(journey.scene().corner(i), 1)))
      points.push_back(*point);
  }
  return points;
}

Points volume_points(const Journey& journey, const Placement& placement) {
  if (!placement.has_volume) return scene_points(journey, placement);
  const Outline outline = journey.outline(placement);
  Points points = corners_of(outline, placement.at_rest());
  if (shows_divide_plane(journey, placement, outline)) {
    const Quad plane = unit_w_plane(placement, outline);
    points.insert(points.end(), {plane[0], plane[1], plane[2], plane[3], Vec3(0)});
  }
  const bool projectors = placement.space > 0 && journey.evaluation().stages()[placement.space - 1].projectors;
  if (projectors && journey.evaluation().camera.perspective()) points.push_back(journey.evaluation().camera.eye);
  // Where the projectors start.
  if (projectors) points.emplace_back(journey.evaluation().world_from_object() * Vec4(journey.scene().centre(), 1));
  return points;
}

// A few pixels around the traced point, where rounding can be seen.
Points rounding_points(const Journey& journey, const Framing& framing) {
  const Vec2 image = journey.evaluation().camera.image;
  const Vec2 pixel =
      glm::clamp(framing.pixel.value_or(trace(journey.evaluation()).pixel.value_or(Vec2(0))), -image, 2.0 * image);
  const Vec3 centre(round_half_up(pixel.x), round_half_up(pixel.y), 1);
  return {centre - Vec3(2.5, 2.5, 0), centre + Vec3(2.5, 2.5, 0)};
}

class Fit {
 public:
  Fit(glm::dquat orientation, double z_stretch, double handedness, const Framing& framing)
      : orientation_(orientation),
        stretch_(1, 1, z_stretch * handedness),
        room_(glm::max(framing.size - 2.0 * framing.margin - Vec2(0, framing.footer), framing.size / 2.0)) {}

  void add(const Points& points) {
    for (const Vec3 point : points) bounds_.add(orientation_ * (stretch_ * point));
  }

  void make_room(Vec3 around, double pixels) {
    const Vec3 centre = orientation_ * (stretch_ * around), reach = Vec3(1, 1, 0) * pixels * units_per_pixel();
    bounds_.add(centre - reach);
    bounds_.add(centre + reach);
  }

  /// Adds the points unless that would shrink the picture by more than `limit`.
  bool add_within(const Points& points, double limit) {
    Fit wider = *this;
    wider.add(points);
    if (wider.units_per_pixel() > std::min(limit * units_per_pixel(), coarsest_)) return false;
    *this = wider;
    return true;
  }

  /// Goes as far towards the points as `limit` allows, so that the picture does not jump as they move away.
  void grow_towards(const Points& points, double limit) {
    Fit wider = *this;
    wider.add(points);
    const Vec2 spare = limit * units_per_pixel() * room_ - Vec2(bounds_.size());
    const Vec2 wanted = wider.bounds_.size() - bounds_.size();
    double share = 1;
    for (int axis = 0; axis < 2; ++axis) {
      if (wanted[axis] > std::max(spare[axis], 0.0)) share = std::min(share, spare[axis] / wanted[axis]);
    }
    bounds_ = {glm::mix(bounds_.low, wider.bounds_.low, share), glm::mix(bounds_.high, wider.bounds_.high, share)};
  }

  /// From now on, add_within() leaves these points at least so many pixels high, if they are that now.
  void keep_height(const Points& points, double pixels) {
    Fit alone = *this;
    alone.bounds_ = {};
    alone.add(points);
    if (pixels > 0 && alone.bounds_.size().y >= pixels * units_per_pixel()) coarsest_ = alone.bounds_.size().y / pixels;
  }

  double units_per_pixel() const {
    const Vec3 size = bounds_.size();
    // A singular stage can leave one point.
    if (size == Vec3(0)) return std::max(4.0, 1e-6 * largest_component(bounds_.centre())) / room_.y;
    // The last terms keep a volume that is seen end-on, or has collapsed, from giving a scale of zero.
    return std::max({size.x / room_.x, size.y / room_.y, size.z / room_.x / 30,
                     1e-15 * largest_component(bounds_.centre()), 1e-60});
  }

  Observer observer() const {
    return {orientation_, glm::conjugate(orientation_) * bounds_.centre() / stretch_, units_per_pixel(),
            std::abs(stretch_.z), std::copysign(1.0, stretch_.z)};
  }

 private:
  glm::dquat orientation_;
  Vec3 stretch_;
  Vec2 room_;
  Bounds bounds_;
  double coarsest_ = HUGE_VAL;
};

void fit_space(Fit& fit, const Journey& journey, int space, const Framing& framing) {
  const Placement placement = journey.at(space);
  const Outline outline = journey.outline(placement);
  const Points volume = volume_points(journey, placement);
  fit.add(volume);
  if (outline.eye && placement.has_volume) fit.make_room(*outline.eye, 0.6 * framing.margin.x);
  if (framing.with_handles) fit.add({handle_position(journey, HandleKind::gaze)});
  fit.keep_height(volume, framing.least_height);
  if (placement.has_volume && placement.has_window) fit.add_within({outline.window.begin(), outline.window.end()}, 2.5);
  if (!placement.magnified) fit.add_within({Vec3(0, 0, journey.face_on(space) ? outline.window[0].z : 0)}, 4);
  if (!journey.aligned(space) && !placement.flat) fit.add_within(scene_points(journey, placement), 1.6);
  if (framing.with_ghost && journey.has_ghost(placement))
    fit.add_within(volume_points(journey, journey.at(space - 1)), 1.9);
}

// The volume may shrink a little at first, so that it is seen to leave the place where it was.
void fit_moment(Fit& fit, const Journey& journey, const Placement& placement) {
  fit.add(volume_points(journey, placement));
  if (placement.unfolded > 0) return;
  fit.grow_towards(volume_points(journey, journey.at(placement.space - 1)),
                   glm::mix(1.35, 1.0, glm::smoothstep(0.35, 0.65, placement.progress)));
}

double size_of_volume(const Journey& journey, int space) {
  Bounds bounds;
  for (const Vec3 point : volume_points(journey, journey.at(space))) bounds.add(point);
  return largest_component(bounds.size());
}

Observer panned_and_zoomed(Observer observer, const Framing& framing) {
  observer.units_per_pixel /= framing.orbit.zoom;
  observer.centre -= observer.displacement(framing.orbit.pan * framing.size.y - Vec2(0, framing.footer / 2));
  return observer;
}

}  // namespace

Mat4 Observer::pane_from_space(Vec2 size) const {
  // Depth reaches well past the pane's width, so that nothing in view is cut off.
  const double depth_scale = -1 / (40 * std::max(size.x, size.y));
  Mat4 result = glm::translate(Mat4(1.0), Vec3(size / 2.0, 0));
  result = glm::scale(result, Vec3(1, -1, depth_scale) / units_per_pixel) * glm::mat4_cast(orientation);
  return glm::translate(glm::scale(result, Vec3(1, 1, z_stretch * handedness)), -centre);
}

Vec3 Observer::displacement(Vec2 pixels) const {
  return from_view({pixels.x, -pixels.y, 0}) * units_per_pixel / Vec3(1, 1, z_stretch);
}

Observer blend(const Observer& from, const Observer& to, double fraction) {
  if (fraction >= 1) return to;
  const auto geometric = [fraction](double a, double b) { return a * std::pow(b / a, fraction); };
  // The centre moves in proportion to the scale, so that the subject stays in view during a large zoom.
  const auto weight = [&](double a, double b) {
    return std::abs(b / a - 1) < 1e-3 ? fraction : (geometric(a, b) - a) / (b - a);
  };
  const double across = weight(from.units_per_pixel, to.units_per_pixel);
  const double along_z = weight(from.units_per_pixel / from.z_stretch, to.units_per_pixel / to.z_stretch);
  return {glm::slerp(from.orientation, to.orientation, fraction),
          glm::mix(from.centre, to.centre, Vec3(across, across, along_z)),
          geometric(from.units_per_pixel, to.units_per_pixel), geometric(from.z_stretch, to.z_stretch),
          glm::mix(from.handedness, to.handedness, fraction)};
}

bool swings(const Observer& from, const Observer& to) {
  return std::abs(glm::dot(from.orientation, to.orientation)) < 0.95 || from.handedness != to.handedness;
}

void Orbit::turn(Vec2 pane_heights) {
  yaw = std::remainder(yaw + 3 * pane_heights.x, 2 * pi);
  const double start = angle == ViewAngle::top ? pi / 2 : 0;
  pitch = std::clamp(pitch + 3 * pane_heights.y, -pi / 2 - start, pi / 2 - start);
}

void Orbit::zoom_about(Vec2 focus, double factor) {
  const double next = std::clamp(zoom * factor, 0.02, 1e4);
  pan = focus + (pan - focus) * next / zoom;
  zoom = next;
}

double heading_for(const Camera& camera, WorldAxes world) {
  const double azimuth = azimuth_of(camera.w, world), side_on = Degrees{66}.radians();
  return (azimuth > 1e-9 ? side_on : -side_on) - azimuth;
}

double heading_for(const Evaluation& evaluation) {
  return heading_for(evaluation.camera, world_of(*evaluation.pipeline));
}

bool follows_volume(const Journey& journey, int stage) {
  constexpr double most_shrinking = 12;
  if (!journey.at(stage).has_volume || !journey.moves(stage)) return false;
  return journey.projects(stage) || z_stretch_in(journey, stage) < 1 ||
         journey.at(stage).magnified != journey.at(stage + 1).magnified ||
         size_of_volume(journey, stage) > most_shrinking * size_of_volume(journey, stage + 1);
}

double z_stretch_at(const Journey& journey, double position) {
  const Placement placement = journey.at(position);
  const int space = placement.space;
  const double last = z_stretch_in(journey, space);
  if (placement.at_rest()) return last;
  const double first = z_stretch_in(journey, space - 1);
  if (journey.divides(space - 1)) return placement.shows_w() ? first : last;
  if (first == last || !follows_volume(journey, space - 1)) return std::max(first, last);
  // The drawn proportions go evenly from those at one end to those at the other.
  const auto ratio_at = [&](double at) { return width_over_depth(journey.outline(journey.at(at))); };
  const double stretch = ratio_at(position) * std::pow(first / ratio_at(space - 1), 1 - placement.progress) *
                         std::pow(last / ratio_at(space), placement.progress);
  return std::isfinite(stretch) && stretch > 0 ? stretch : first;
}

Observer frame(const Journey& journey, double position, const Framing& framing) {
  const Placement placement = journey.at(position);
  const int space = placement.space, from = placement.at_rest() ? space : space - 1;
  glm::dquat orientation = orientation_in(journey, from, framing);
  if (placement.unfolded > 0)
    orientation = glm::slerp(orientation, orientation_in(journey, space, framing), placement.unfolded);
  // Depth unfolds from a plane, which is the same in either hand.
  const double handedness = handedness_in(journey, placement.unfolded > 0 ? space : from);
  Fit fit(orientation, z_stretch_at(journey, position), handedness, framing);
  if (is_round_step(journey, space)) {
    fit.add(rounding_points(journey, framing));
  } else if (placement.at_rest()) {
    fit_space(fit, journey, space, framing);
  } else if (follows_volume(journey, from)) {
    fit_moment(fit, journey, placement);
  } else {
    for (int sample = 0; sample <= 4; ++sample) fit.add(volume_points(journey, journey.at(from + sample / 4.0)));
    if (!placement.magnified) fit.add_within({Vec3(0)}, 2);
  }
  return panned_and_zoomed(fit.observer(), framing);
}

Observer frame_world(std::span<const Vec3> points, WorldAxes world, const Framing& framing) {
  const Orbit& orbit = framing.orbit;
  const Vec2 turn = orbit.angle == ViewAngle::oblique ? Vec2(Degrees{-24}.radians(), Degrees{30}.radians())
                                                      : Vec2(0, orbit.angle == ViewAngle::top ? pi / 2 : 0);
  // Where x is the way that the world's viewer looks, the pane looks along y instead.
  const double to_x = world.left_handed && world.z_up ? -pi / 2 : 0;
  Fit fit(about(0, std::clamp(turn.y + orbit.pitch, -pi / 2, pi / 2)) * about(1, turn.x + to_x + orbit.yaw) *
              standing(world),
          1, world.left_handed ? -1 : 1, framing);
  fit.add({points.begin(), points.end()});
  return panned_and_zoomed(fit.observer(), framing);
}

Observer keeping_in_view(Observer held, const Journey& journey, double position, const Framing& framing) {
  const Placement placement = journey.at(position);
  if (framing.orbit.zoom != 1 || framing.orbit.pan != Vec2(0)) return held;
  if (is_round_step(journey, placement.space)) return frame(journey, position, framing);
  const Mat4 pane_from_space = held.pane_from_space(framing.size);
  double overflow = 1;
  for (const Vec3 point : volume_points(journey, placement)) {
    const Vec2 reach = glm::abs(Vec2(pane_from_space * Vec4(point, 1)) / framing.size * 2.0 - 1.0) / 0.97;
    overflow = std::max({overflow, reach.x, reach.y});
  }
  held.units_per_pixel *= overflow;
  return held;
}

}  // namespace viewpipe
