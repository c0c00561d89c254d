#include "core/pipelines/way_back.hpp"

#include "core/pipelines/depth_range.hpp"

namespace viewpipe {
namespace {

double w_of(const Matrix& point) { return point(point.rows() - 1, 0); }

// A world point in every space, undivided but for a divide that leaves z alone. Empty where it has no place.
std::vector<Matrix> in_every_space(const Evaluation& evaluation, Vec3 world_point) {
  std::vector<Matrix> points{homogeneous(world_point)};
  const int world = evaluation.chain->world_space();
  const bool divides = keeps_undivided_z(*evaluation.chain);
  for (int i = world; i < evaluation.chain->stage_count(); ++i) {
    const Stage& stage = evaluation.stages()[i];
    Matrix point = evaluation.values[i].matrix * points.back();
    if (divides && stage.kind == StageKind::divide) {
      const double z = point(2, 0);
      point = divided(point).value_or(point);
      if (stage.keeps_z && point.rows() == 4) point(2, 0) = z;
    }
    points.push_back(point);
  }
  if (world > 0) {
    const std::optional<Matrix> object_from_world = inverse(evaluation.values.front().matrix);
    const Matrix point = object_from_world ? *object_from_world * points.front() : Matrix();
    points.insert(points.begin(), is_finite(point) ? point : Matrix());
  }
  return points;
}

std::optional<Vec3> direction_between(const Matrix& from, const Matrix& to) {
  const std::optional<Matrix> a = divided(from), b = divided(to);
  if (!a || !b || a->rows() < 4) return std::nullopt;
  Vec3 way;
  for (int i = 0; i < 3; ++i) way[i] = nearly_equal((*a)(i, 0), (*b)(i, 0)) ? 0 : (*b)(i, 0) - (*a)(i, 0);
  return is_finite(unit(way)) ? std::optional(unit(way)) : std::nullopt;
}

}  // namespace

std::vector<StepBack> way_back(const Evaluation& evaluation, const PixelRay& ray, double distance) {
  using Kind = StepBack::Kind;
  const Chain& chain = *evaluation.chain;
  const Camera& camera = evaluation.camera;
  const std::vector<Matrix> points = in_every_space(evaluation, ray.at_distance(distance)),
                            nearer = in_every_space(evaluation, ray.at_distance(camera.near_distance)),
                            further = in_every_space(
                                evaluation,
                                ray.at_distance(camera.infinite() ? 4 * camera.near_distance : camera.far_distance));
  const auto has_depth = [&](int space) { return points[space].rows() == 4 && !chain.space(space).flat; };
  std::vector<StepBack> steps;
  // Going back, nobody knows the w that was divided away, so every point is too small by that factor.
  double lost_w = w_of(points.back());
  for (int space = chain.stage_count(); space >= 0 && points[space].rows() > 0; --space) {
    StepBack step{.space = space};
    if (space < chain.stage_count()) {
      const Stage& stage = chain.stages[space];
      step.kind = stage.keeps_z ? Kind::multiply : stage.kind == StageKind::matrix ? Kind::inverse : Kind::nothing;
      if (has_depth(space) && !has_depth(space + 1)) step.kind = Kind::distance, lost_w = 1;
    }
    step.point = points[space].map([&](double x) { return x / lost_w + 0.0; });
    if (!is_finite(step.point)) break;
    if (has_depth(space)) step.direction = direction_between(nearer[space], further[space]);
    steps.push_back(step);
    if (has_depth(space) && w_of(nearer[space]) == 1 && w_of(further[space]) == 1 && !nearly_equal(lost_w, 1)) {
      steps.push_back({Kind::divide, space, points[space], step.direction});
      lost_w = 1;
    }
  }
  return steps;
}

}  // namespace viewpipe
