#pragma once

// Unprojecting as a program does it: from the pixel and its depth, through each stage's inverse, and a divide by w.

#include "core/pipelines/unproject.hpp"

namespace viewpipe {

struct StepBack {
  enum class Kind {
    start,     ///< the pixel, with its depth if there is one
    inverse,   ///< times the inverse of the stage after `space`
    divide,    ///< by the w that the inverses have left
    distance,  ///< the stage after `space` dropped depth, so a distance has to be chosen
    multiply,  ///< x and y by w, after a divide that left z alone
    nothing,   ///< that stage is a divide or a rounding, and the point stays as it is
  };
  Kind kind = Kind::start;
  /// Where it arrives.
  int space = 0;
  /// Homogeneous.
  Matrix point;
  /// The ray's, divided and of length 1. None where the whole ray is one point.
  std::optional<Vec3> direction;
};

/// From the last space to the first, for the ray's point at a distance from near on. It ends in the world if the model
/// stage has no inverse.
std::vector<StepBack> way_back(const Evaluation& evaluation, const PixelRay& ray, double distance);

}  // namespace viewpipe
