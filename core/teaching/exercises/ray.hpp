#pragma once

// From a pixel back to its ray, and to the point at a depth where the pipeline keeps depth.

#include "core/pipelines/unproject.hpp"
#include "core/teaching/exercises/exercise.hpp"
#include "core/teaching/exercises/numbers.hpp"

namespace viewpipe {

/// Which row of the answer holds what.
struct RayRows {
  /// Only in a parallel projection: otherwise the ray starts at the eye.
  std::optional<int> origin;
  int direction = 0;
  /// Only where a depth is given.
  std::optional<int> point;
};
RayRows ray_rows(const Camera& camera, const Matrix& answer);
Vec3 row_vector(const Matrix& matrix, int row);

/// Where the window's corners land.
struct ImageExtent {
  Vec2 bottom_left{0}, top_right{0};
  /// The place as far from the top as this one is from the bottom.
  Vec2 flipped(Vec2 pixel) const { return {pixel.x, bottom_left.y + top_right.y - pixel.y}; }
};
ImageExtent image_extent(const Evaluation& evaluation);
/// Whether the last space counts pixels by column and row from a corner of the image.
bool numbers_its_pixels(const Evaluation& evaluation);

/// What a world direction is before it has been turned into the world: along the frame's axes, and in camera space.
std::vector<Vec3> camera_space_forms(const Evaluation& evaluation, Vec3 direction);

struct RayProblem {
  Vec2 pixel{0};
  /// Of the point, along the gaze.
  double distance = 1;
};

/// The same camera with an image of the same shape, so coarse that half a pixel is seen to matter.
Setup with_few_pixels(SeededRandom& rng, const Evaluation& evaluation);
/// A pixel for which no denominator on the way is much above `limit`, and each usual slip gives a wrong ray. None if a
/// few random tries find none.
std::optional<RayProblem> easy_ray(SeededRandom& rng, const Evaluation& evaluation, int limit);
Exercise ray_question(const Evaluation& evaluation, const RayProblem& problem);

}  // namespace viewpipe
