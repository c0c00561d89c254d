#pragma once

#include <vector>

#include "core/math/vector.hpp"

namespace viewpipe {

/// How a matrix is interpolated from the identity. Doing it entry by entry would, for one, shrink a rotation midway.
enum class Motion {
  linear,      ///< translations and shears
  rotation,    ///< spherical interpolation, also through a half turn
  scale,       ///< each row grows geometrically; it may translate too
  projective,  ///< linear, towards a multiple of the matrix that has w > 0 in the volume
};

/// One simple motion of a stage's animation, from the identity at τ = 0 to `end` at τ = 1.
struct Leg {
  Motion motion;
  Mat4 end;

  Mat4 at(double tau) const;
  /// The τ at which the picture has covered `fraction` of its way. `far_corner` is a homogeneous corner of the volume
  /// as the leg finds it. Unpaced, a deep frustum does everything in the first frames and a large scale in the last.
  double paced(double fraction, Vec4 far_corner) const;
};

/// A stage's animation: its legs, one after another and equally long.
struct Path {
  std::vector<Leg> legs;

  Mat4 at(double tau) const;
  /// The same path, with each leg paced so that the picture moves at an even speed.
  Mat4 paced_at(double fraction, Vec4 far_corner) const;
};

}  // namespace viewpipe
