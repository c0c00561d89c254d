#include "core/diagram/journey.hpp"

#include "core/pipelines/scene_distance.hpp"

namespace viewpipe {
namespace {

// A model of one point has no size for a pane to fit.
Bounds with_extent(const Bounds& scene) {
  return scene.empty() || largest_component(scene.size()) > 1e-20 ? scene : Bounds{scene.low - 1.0, scene.high + 1.0};
}

// Drawn to scale, a volume that is much deeper than the scene would leave the scene a dot.
double shown_far_distance(const Evaluation& evaluation, const Bounds& scene) {
  constexpr double deepest = 30;
  const double past_scene = distance_past_scene(evaluation, scene);
  return evaluation.camera.far_distance > deepest * past_scene ? past_scene : evaluation.camera.far_distance;
}

}  // namespace

std::optional<Vec3> in_front(Vec4 point) {
  const Vec3 divided = Vec3(point) / point.w;
  if (!(point.w > 0) || !is_finite(divided) || largest_component(divided) > 1e60) return std::nullopt;
  return divided;
}

Journey::Journey(const Evaluation& evaluation, const Bounds& scene)
    : evaluation_(&evaluation),
      scene_(with_extent(scene)),
      world_(evaluation.chain->world_space()),
      first_aligned_(last_space()),
      finite_far_(shown_far_distance(evaluation, scene)) {
  space_from_world_.emplace_back(1.0);
  for (int stage = 0; stage < last_space(); ++stage) {
    paths_.push_back(evaluation.path(stage));
    space_from_world_.push_back(stage < world_ ? Mat4(1.0) : paths_.back().at(1) * space_from_world_.back());
    for (const LegRule& leg : evaluation.stages()[stage].path) {
      if (stage >= world_ && leg.motion == Motion::rotation) first_aligned_ = std::min(first_aligned_, stage + 1);
    }
  }
}

Placement Journey::at(double position) const {
  position = std::clamp(position, 0.0, static_cast<double>(last_space()));
  const int space = static_cast<int>(std::ceil(position));
  Placement placement{.from_world = space_from_world_[space],
                      .space = space,
                      .progress = 1 - (space - position),
                      .has_volume = space >= world_,
                      .far_distance = finite_far_};
  const Vec4 far_corner = evaluation_->volume.corner(0, finite_far_);
  const Chain& chain = *evaluation_->chain;
  placement.flat = chain.space(space).flat && (placement.at_rest() || chain.space(space - 1).flat);

  if (space <= world_) {
    placement.from_object = space == 0 ? Mat4(1.0) : paths_[space - 1].paced_at(placement.progress, far_corner);
  } else {
    const Mat4& before = space_from_world_[space - 1];
    if (!placement.at_rest())
      placement.from_world = paths_[space - 1].paced_at(placement.progress, before * far_corner) * before;
    placement.from_object = placement.from_world * evaluation_->world_from_object();
  }

  const Camera& camera = evaluation_->camera;
  if (finite_far_ < camera.far_distance) {
    // An infinite far plane is drawn from the projection on, and a finite one from the first stage that scales depth.
    const auto reaches_far_plane = [&](int index) {
      const auto corner = [&](double at) { return space_from_world_[index] * evaluation_->volume.corner(0, at); };
      const Vec4 near_end = corner(camera.near_distance), far_end = corner(camera.far_distance);
      if (camera.infinite()) return far_end.w > 0;
      const double depth = std::abs(far_end.z / far_end.w - near_end.z / near_end.w);
      return aligned(index) && std::abs(depth / (camera.far_distance - camera.near_distance) - 1) > 1e-3;
    };
    const bool arrived = reaches_far_plane(space) && (placement.at_rest() || reaches_far_plane(space - 1));
    const double share = glm::mix(1.0, finite_far_ / camera.far_distance, placement.progress);
    if (reaches_far_plane(space)) placement.far_distance = arrived ? camera.far_distance : finite_far_ / share;
    placement.open_ended = !arrived;
  }
  return placement;
}

Outline Journey::outline(const Placement& placement) const {
  const Camera& camera = evaluation_->camera;
  const auto quad = [&](double distance) {
    Quad corners;
    for (int i = 0; i < 4; ++i)
      corners.at(i) = in_front(placement.from_world * evaluation_->volume.corner(i, distance)).value_or(Vec3(0));
    return corners;
  };
  Outline result{quad(camera.near_distance), quad(camera.focal), quad(placement.far_distance)};
  const Vec4 eye = placement.from_world * Vec4(camera.eye, 1);
  const double window_w = (placement.from_world * evaluation_->volume.corner(0, camera.focal)).w;
  if (!placement.flat && eye.w > 1e-6 * window_w) result.eye = in_front(eye);
  return result;
}

bool Journey::has_ghost(const Placement& placement) const {
  const int space = placement.space;
  if (space <= world_ || !moves(space - 1)) return false;
  return !(placement.at_rest() && face_on(space) && !face_on(space - 1));
}

std::string Journey::reversed_axes(int stage) const {
  if (evaluation_->chain->space(stage + 1).flat && !evaluation_->chain->space(stage).flat) return {};
  Vec4 inside = space_from_world_.at(stage) * evaluation_->volume.point({0.5, 0.5}, evaluation_->camera.near_distance);
  std::string axes;
  for (const Leg& leg : paths_.at(stage).legs) {
    const Vec4 image = leg.end * inside;
    for (int axis = 0; axis < 3 && (leg.motion == Motion::scale || leg.motion == Motion::projective); ++axis) {
      // The sign of d(x′/w′)/dx.
      if (leg.end[axis][axis] * image.w - image[axis] * leg.end[axis][3] >= 0) continue;
      axes += axes.empty() ? "" : " and ";
      axes += static_cast<char>('x' + axis);
    }
    inside = image;
  }
  return axes;
}

}  // namespace viewpipe
