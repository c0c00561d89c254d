#include "core/diagram/journey.hpp"

#include "core/pipelines/model_stage.hpp"
#include "core/pipelines/scene_distance.hpp"

namespace viewpipe {
namespace {

// A model of one point has no size for a pane to fit.
Bounds with_extent(const Bounds& scene) {
  return scene.empty() || largest_component(scene.size()) > 1e-20 ? scene : Bounds{scene.low - 1.0, scene.high + 1.0};
}

// Drawn to scale, a volume that is much deeper than the scene would leave the scene a dot.
double cut_distance(const Evaluation& evaluation, const Bounds& scene) {
  constexpr double deepest = 1.75;
  const double past_scene = distance_past_scene(evaluation, scene), far_distance = evaluation.camera.far_distance;
  return far_distance > deepest * past_scene ? past_scene : far_distance;
}

bool is_affine(const Mat4& map) { return Vec3(row_of(map, 3)) == Vec3(0); }

// Even in 1/distance, as a projection shows it, which also lets one end be infinite.
double distance_between(double from, double to, double fraction) {
  if (fraction <= 0 || from == to) return from;
  if (fraction >= 1) return to;
  return from > 0 && to > 0 ? 1 / glm::mix(1 / from, 1 / to, fraction) : glm::mix(from, to, fraction);
}

// The τ at which a frustum's taper has gone `fraction` of its way to none, by equal factors in equal times. The
// arguments are the w that the whole leg gives to points with w = 1.
double even_taper(double fraction, double near_w, double far_w) {
  const double ratio = std::pow(far_w / near_w, fraction);
  const double tau = (ratio - 1) / (far_w - 1 - ratio * (near_w - 1));
  return tau >= 0 && tau <= 1 ? tau : fraction;
}

}  // namespace

std::vector<Vec3> corners_of(const Outline& outline, bool with_eye) {
  std::vector<Vec3> corners(outline.near_plane.begin(), outline.near_plane.end());
  corners.insert(corners.end(), outline.far_plane.begin(), outline.far_plane.end());
  if (with_eye && outline.eye) corners.push_back(*outline.eye);
  return corners;
}

Quad unit_w_plane(const Placement& placement, const Outline& outline) {
  Quad corners = outline.far_plane;
  for (Vec3& corner : corners) {
    const Vec3 divided = corner / placement.coordinates(corner).z;
    corner = is_finite(divided) ? divided : Vec3(0, 0, placement.w_direction);
  }
  return corners;
}

std::optional<Vec3> in_front(Vec4 point) {
  const Vec3 divided = Vec3(point) / point.w;
  if (!(point.w > 0) || !is_finite(divided) || largest_component(divided) > 1e60) return std::nullopt;
  return divided;
}

bool is_space_of_rays(const Evaluation& evaluation, int space) {
  return space > 0 && evaluation.values.at(space - 1).product.rows() == 3 && !evaluation.chain->space(space).flat;
}

bool has_w_axis(const Evaluation& evaluation, const Placement& placement) {
  return placement.shows_w() || is_space_of_rays(evaluation, placement.space - (placement.at_rest() ? 0 : 1));
}

Journey::Journey(const Evaluation& evaluation, const Bounds& scene)
    : evaluation_(&evaluation),
      scene_(with_extent(scene)),
      world_(evaluation.chain->world_space()),
      first_aligned_(last_space()),
      past_scene_(cut_distance(evaluation, scene)),
      unprojected_far_(past_scene_) {
  space_from_world_.emplace_back(1.0);
  for (int stage = 0; stage < last_space(); ++stage) {
    paths_.push_back(evaluation.path(stage));
    space_from_world_.push_back(stage < world_ ? Mat4(1.0) : paths_.back().at(1) * space_from_world_.back());
    for (const LegRule& leg : evaluation.stages()[stage].path) {
      if (stage >= world_ && leg.motion == Motion::rotation) first_aligned_ = stage + 1;
    }
  }
  drawn_from_world_ = space_from_world_;
  find_spaces_with_w();

  const Chain& chain = *evaluation.chain;
  // A stage that turns the world and does more besides has no rotation among its legs.
  if (!chain.space(chain.canonical_space()).flat) first_aligned_ = std::min(first_aligned_, chain.canonical_space());
  const auto is_projected = [&](int space) {
    if (shows_w(space)) return false;
    return space >= chain.canonical_space() || chain.space(space).flat || !is_affine(space_from_world_[space]) ||
           (chain.stages[space].kind == StageKind::divide && chain.stages[space].path.empty());
  };
  while (!is_projected(first_projected_)) ++first_projected_;
}

void Journey::find_spaces_with_w() {
  const Chain& chain = *evaluation_->chain;
  const auto is_divide = [](const Stage& stage) { return stage.kind == StageKind::divide; };
  const int divide =
      static_cast<int>(std::find_if(chain.stages.begin(), chain.stages.end(), is_divide) - chain.stages.begin());
  if (divide == last_space() || chain.space(divide).flat || is_affine(space_from_world_[divide])) return;
  // A source that divides last of all thinks of its canonical volume as divided already.
  if (chain.canonical_space() <= divide) return;
  // So does one that goes on to shift or scale the box that its perspective matrix has made.
  if (!is_affine(space_from_world_[divide - 1])) return;
  first_with_w_ = last_with_w_ = divide;

  // The paths' matrices have been scaled to make w positive, so the true w comes from the stages' own.
  const Vec4 inside = evaluation_->volume.point({0.5, 0.5}, past_scene_);
  Mat4& drawn = drawn_from_world_[divide];
  drawn = as_space_map(evaluation_->product(world_, divide - 1));
  w_direction_ = (space_from_world_[divide - 1] * inside).z * (drawn * inside).w < 0 ? -1 : 1;
  set_row(drawn, 2, w_direction_ * row_of(drawn, 3));
  set_row(drawn, 3, {0, 0, 0, 1});
}

Journey Journey::whole() const {
  Journey result = *this;
  if (!evaluation_->camera.infinite()) result.unprojected_far_ = evaluation_->camera.far_distance;
  return result;
}

Journey Journey::drawn_with(const DrawingSwitches& switches, const Mesh& mesh) const {
  Journey result = switches.whole_volume ? whole() : *this;
  // The wafer is worked out from the camera, which a chain that goes astray does not follow.
  if (!evaluation_->chain->space(first_projected_).flat && !evaluation_->pipeline->astray)
    result.wafer_ = wafer_of(*evaluation_, mesh);
  result.magnifies_ = switches.magnify_depth && result.wafer_;
  return result;
}

Placement Journey::at(double position) const {
  position = std::clamp(position, 0.0, static_cast<double>(last_space()));
  const int space = static_cast<int>(std::ceil(position));
  Placement placement{.from_world = drawn_from_world_[space],
                      .space = space,
                      .progress = 1 - (space - position),
                      .has_volume = space >= world_,
                      .w_direction = shows_w(space) ? w_direction_ : 0};
  const Chain& chain = *evaluation_->chain;
  placement.flat = chain.space(space).flat && (placement.at_rest() || chain.space(space - 1).flat);

  if (space > world_) {
    if (!placement.at_rest()) place_on_the_way(placement);
    placement.from_object = placement.from_world * evaluation_->world_from_object();
  } else if (const ModelTransform& model = evaluation_->setup.model; space > 0 && model.is_list) {
    // Not along the legs, which skip a step that does nothing, and take a turn of 270° the short way.
    placement.from_object =
        as_space_map(product_of_steps(model.steps, placement.progress * static_cast<double>(model.steps.size())));
  } else if (space > 0) {
    placement.from_object =
        paths_[space - 1].paced_at(placement.progress, evaluation_->volume.corner(0, unprojected_far_));
  }
  if (evaluation_->pipeline->astray &&
      (placement.from_world * evaluation_->volume.point({0.5, 0.5}, past_scene_)).w < 0) {
    placement.from_world *= -1.0;
    placement.from_object *= -1.0;
  }
  cut_volume(placement);
  return placement;
}

void Journey::place_on_the_way(Placement& placement) const {
  const int stage = placement.space - 1;
  if (divides(stage)) return place_in_divide(placement);
  const Mat4& before = drawn_from_world_[stage];
  if (placement.shows_w()) {
    placement.from_world = before * (1 - placement.progress) + placement.from_world * placement.progress;
    return;
  }
  const Path& path = paths_[stage];
  const Vec4 far_corner = before * evaluation_->volume.corner(0, unprojected_far_);
  if (projects(stage) && path.legs.size() == 1 && !evaluation_->chain->space(placement.space).flat) {
    const Vec4 near_corner = before * evaluation_->volume.corner(0, evaluation_->camera.near_distance);
    const auto new_w = [&](Vec4 corner) { return (path.legs[0].end * corner).w / corner.w; };
    placement.from_world = path.at(even_taper(placement.progress, new_w(near_corner), new_w(far_corner))) * before;
  } else {
    placement.from_world = path.paced_at(placement.progress, far_corner) * before;
  }
}

// Every point slides along its line through the origin onto w = 1, rests there, and then moves out to its z/w.
void Journey::place_in_divide(Placement& placement) const {
  constexpr double slide_ends = 0.55, rest_ends = 0.68;
  const Mat4& before = drawn_from_world_[placement.space - 1];
  const Vec4 far_corner = evaluation_->volume.corner(0, unprojected_far_);
  const double far_w = w_direction_ * (before * far_corner).z, sign = far_w < 0 ? -1 : 1;
  // No line leads from w = 0 to w = 1.
  if (far_w == 0 || (placement.from_world * far_corner).w == 0) return;
  const double slid = glm::smoothstep(0.0, slide_ends, placement.progress);
  // The far end moves at an even speed. Where w is negative, the way leads through the origin.
  const double tau = slid / (slid + std::abs(far_w) * (1 - slid));
  Mat4 slide(glm::mix(1.0, sign, slid));
  set_row(slide, 3, {0, 0, tau * sign * w_direction_, 1 - tau});
  const Mat4 after = placement.from_world;
  placement.from_world = slide * before;
  if (placement.progress <= rest_ends) {
    placement.w_direction = w_direction_;
    placement.flat = placement.progress >= slide_ends;
    return;
  }
  placement.unfolded = (placement.progress - rest_ends) / (1 - rest_ends);
  const Vec4 z = row_of(after, 2) * std::abs(far_w) / (after * far_corner).w;
  set_row(placement.from_world, 2, glm::mix(row_of(placement.from_world, 2), z, placement.unfolded));
}

void Journey::cut_volume(Placement& placement) const {
  const Camera& camera = evaluation_->camera;
  const int space = placement.space;
  const bool ends_flat = evaluation_->chain->space(space).flat;
  // How far the cuts have moved from where they are before the projection to where they are after it.
  double moved = projected(space) && !placement.shows_w() ? 1 : 0;
  if (space == first_projected_ && !placement.at_rest() && !divides(space - 1))
    moved = ends_flat ? 0 : placement.progress;
  placement.magnified = magnifies_ && moved > 0 && !ends_flat;
  const Wafer shown = placement.magnified && wafer_ ? with_room(*wafer_) : Wafer{0, 1};
  placement.near_distance = distance_between(camera.near_distance, distance_at_share(camera, shown.from), moved);
  placement.far_distance = distance_between(unprojected_far_, distance_at_share(camera, shown.to), moved);
  placement.near_cut = placement.near_distance > camera.near_distance;
  placement.far_cut = placement.far_distance < camera.far_distance;
  const bool window_is_cut_off = (placement.near_cut && camera.focal < placement.near_distance) ||
                                 (placement.far_cut && camera.focal > placement.far_distance);
  placement.has_window = !placement.shows_w() &&
                         (placement.flat || (evaluation_->pipeline->controls.has_view_plane && !window_is_cut_off));
}

bool Journey::projects(int stage) const {
  const std::vector<Leg>& legs = paths_.at(stage).legs;
  return divides(stage) ||
         std::any_of(legs.begin(), legs.end(), [](const Leg& leg) { return leg.motion == Motion::projective; });
}

Outline Journey::outline(const Placement& placement) const {
  const Camera& camera = evaluation_->camera;
  const auto quad = [&](double distance) {
    Quad corners;
    for (int i = 0; i < 4; ++i) {
      const Vec4 corner = placement.from_world * evaluation_->volume.corner(i, distance);
      // A chain that goes astray may put the plane w = 0 through the volume.
      corners.at(i) = in_front(corner.w < 0 && evaluation_->pipeline->astray ? -corner : corner).value_or(Vec3(0));
    }
    return corners;
  };
  Outline result{quad(placement.near_distance), quad(camera.focal), quad(placement.far_distance)};
  const Vec4 eye = placement.from_world * Vec4(camera.eye, 1);
  const double window_w = (placement.from_world * evaluation_->volume.corner(0, camera.focal)).w;
  if (!placement.flat && !placement.magnified && eye.w > 1e-6 * window_w) result.eye = in_front(eye);
  return result;
}

bool Journey::has_ghost(const Placement& placement) const {
  const int space = placement.space;
  if (space <= world_ || !moves(space - 1)) return false;
  // The space before the divide has other axes.
  if (divides(space - 1)) return placement.shows_w() && !placement.flat;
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
