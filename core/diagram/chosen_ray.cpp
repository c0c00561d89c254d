#include "core/diagram/chosen_ray.hpp"

namespace viewpipe {
namespace {

double distance_chosen(const Evaluation& evaluation, const PixelRay& ray, const RayChoice& choice) {
  const double nearest = evaluation.camera.near_distance, farthest = farthest_on_ray(evaluation.camera);
  const std::optional<double> first = ray.depth_at(nearest), last = ray.depth_at(farthest);
  if (choice.depth && first && last) {
    const Result<double> distance =
        ray.distance_at(std::clamp(*choice.depth, std::min(*first, *last), std::max(*first, *last)));
    return distance ? std::clamp(*distance, nearest, farthest) : farthest;
  }
  const Vec4 traced = evaluation.world_from_object() * Vec4(evaluation.setup.point, 1);
  return std::clamp(choice.distance.value_or(glm::dot(evaluation.volume.distance_row(), traced)), nearest, farthest);
}

}  // namespace

Result<ChosenRay> chosen_ray(const Evaluation& evaluation, const RayChoice& choice) {
  Vec2 centre = pixel_in_window(evaluation, {0.5, 0.5}).value_or(Vec2(0));
  if (evaluation.pipeline->conventions.pixel_grid != PixelGrid::none) centre = glm::round(centre * 1e6) / 1e6 + 0.0;
  const Result<PixelRay> ray = PixelRay::through(evaluation, choice.pixel.value_or(centre));
  if (!ray) return ray.error();
  const double distance = distance_chosen(evaluation, *ray, choice);
  return ChosenRay{*ray, distance, ray->depth_at(distance), ray->at_distance(distance)};
}

double farthest_on_ray(const Camera& camera) {
  return camera.infinite() ? 1e6 * camera.near_distance : camera.far_distance;
}

}  // namespace viewpipe
