#pragma once

// Angles as text. One typed with a unit is converted. One typed without is taken in the unit that its AngleUse expects,
// with a warning (a `doubt`) if it looks like the other unit.

#include <string>
#include <string_view>

#include "core/base/result.hpp"

namespace viewpipe {

/// All but the last are in degrees.
enum class AngleUse { field_of_view, half_angle, turn, turn_in_radians };

struct TypedNumber {
  double value = 0;
  /// A sentence for the user, where they may have meant something else.
  std::string doubt;
};

Result<TypedNumber> read_angle(std::string_view text, AngleUse use);

/// Whether this number would be doubted if it were typed without a unit.
bool is_doubtful(double value, AngleUse use);

}  // namespace viewpipe
