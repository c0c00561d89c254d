#include "app/state/dolly_zoom.hpp"

#include <algorithm>
#include <cmath>

namespace viewpipe {

SliderRange dolly_range(const Camera& camera) {
  const double closest = std::max(camera.focal - camera.near_distance, 0.0) + camera.sides.height() / 8;
  return {std::ceil(closest * 10) / 10, std::ceil(closest + 5 * camera.sides.height()), 0.05};
}

DollyZoom::DollyZoom(const Camera& camera) {
  const SliderRange range = dolly_range(camera);
  const double fraction = std::log(camera.focal / range.low) / std::log(range.high / range.low);
  phase_ = std::acos(1 - 2 * std::clamp(fraction, 0.0, 1.0));
}

double DollyZoom::advance(const Camera& camera, double seconds) {
  phase_ += 0.9 * seconds;
  const SliderRange range = dolly_range(camera);
  const double distance = range.low * std::pow(range.high / range.low, (1 - std::cos(phase_)) / 2);
  return std::round(distance * 100) / 100;
}

}  // namespace viewpipe
