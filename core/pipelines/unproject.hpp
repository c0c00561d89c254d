#pragma once

// From a pixel back to a ray, and from a stored depth to a point on it. Pixels and depths are in the pipeline's own
// convention, as trace() gives them, and are never rounded.

#include "core/pipelines/evaluation.hpp"

namespace viewpipe {

struct Ray {
  Vec3 origin{0};
  /// Of length 1, away from the camera.
  Vec3 direction{0};

  Vec3 at(double length) const { return origin + length * direction; }
};

/// All the points that a chain takes to one pixel. It refers to the evaluation, which must outlive it.
class PixelRay {
 public:
  /// Refused only where a chain that goes astray takes no line from the near plane to that pixel.
  static Result<PixelRay> through(const Evaluation& evaluation, Vec2 pixel);

  Vec2 pixel() const { return pixel_; }
  /// It starts at the eye in perspective, and on the near plane in a parallel projection.
  Ray in_world() const;
  /// The world point at a distance along the gaze, as near and far are measured.
  Vec3 at_distance(double distance) const;

  /// Whether the last space's z tells the ray's points apart.
  bool stores_depth() const { return stores_depth_; }
  /// That z, divided. The distance may be infinite. None without a stored depth, or where it has no finite value.
  std::optional<double> depth_at(double distance) const;
  /// The way back. The error says why no point has that depth.
  Result<double> distance_at(double depth) const;

 private:
  PixelRay(const Evaluation& evaluation, Vec2 pixel, Vec3 start, Vec3 step);

  const Evaluation* evaluation_;
  Vec2 pixel_;
  /// The point at distance 0, and the way from there to distance 1.
  Vec3 start_, step_;
  /// The last space's z and w at distance d are each x + d · y.
  Vec2 z_{0}, w_{0};
  bool stores_depth_ = false;
};

struct Unprojection {
  Vec2 pixel{0};
  /// In the space that trace() takes its point in: object space where there is a model stage, and else the world.
  Ray ray;
  Ray world_ray;
  // These four are there if a depth was given.
  std::optional<double> depth, distance;
  std::optional<Vec3> point, world_point;
};

/// Refuses a depth where the chain drops it, and a model stage that has no inverse.
Result<Unprojection> unproject(const Evaluation& evaluation, Vec2 pixel, std::optional<double> depth = {});

/// The pixel at (across, up) of the window, each from 0 to 1; none where a chain that goes astray gives it w = 0.
std::optional<Vec2> pixel_in_window(const Evaluation& evaluation, Vec2 in_window);

}  // namespace viewpipe
