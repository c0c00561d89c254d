#pragma once

#include "core/camera/camera.hpp"
#include "core/camera/fields.hpp"

namespace viewpipe {

/// The distances that a dolly zoom can cover before the eye would reach the near plane.
SliderRange dolly_range(const Camera& camera);

/// The eye's swing from one end of that range to the other and back, starting from where it is.
class DollyZoom {
 public:
  explicit DollyZoom(const Camera& camera);

  /// Returns the eye's new distance from the view plane.
  double advance(const Camera& camera, double seconds);

 private:
  double phase_;
};

}  // namespace viewpipe
