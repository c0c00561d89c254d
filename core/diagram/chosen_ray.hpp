#pragma once

#include "core/pipelines/unproject.hpp"

namespace viewpipe {

/// The pixel whose ray is followed, and the point on it. Both are in the pipeline's own convention.
struct RayChoice {
  /// Without one, it is the image's centre.
  std::optional<Vec2> pixel;
  /// As the pipeline stores it. It counts where there is a stored depth.
  std::optional<double> depth;
  /// Along the gaze. It counts where `depth` does not. Without either, the point is as far off as the traced point.
  std::optional<double> distance;
  bool operator==(const RayChoice&) const = default;
};

/// What a choice comes to for one camera. It refers to the evaluation.
struct ChosenRay {
  PixelRay ray;
  /// Always from near to far: a depth or a distance outside the volume is taken to its nearer end.
  double distance = 0;
  /// None where the chain drops depth.
  std::optional<double> depth;
  /// In the world.
  Vec3 point{0};
};

Result<ChosenRay> chosen_ray(const Evaluation& evaluation, const RayChoice& choice);

/// The far distance or, where that is infinite, as far as the point on a ray can be taken.
double farthest_on_ray(const Camera& camera);

}  // namespace viewpipe
