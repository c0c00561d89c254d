#pragma once

#include <string>
#include <string_view>

namespace viewpipe {

enum class Mistake {
  transposed,
  inverse,
  reversed_order,
  degrees_as_radians,
  half_angle,
  horizontal_fov,
  aspect_inverted,
  near_far_sign,
  near_far_swapped,
  other_convention,
  not_normalised,
  gaze_sign,
  at_as_gaze,
  half_pixel,
  aspect_truncated,
  half_size,
  /// Not a mistake, and last.
  count,
};
inline constexpr int mistake_count = static_cast<int>(Mistake::count);

/// As in JSON: "near-far-sign".
std::string_view name_of(Mistake mistake);
/// For a heading: "Near and far have the wrong sign".
std::string_view title_of(Mistake mistake);

/// What the student is told about a mistake. The sentences are in markup.
struct Finding {
  Mistake mistake = Mistake::transposed;
  std::string sentence, fix;
};

}  // namespace viewpipe
