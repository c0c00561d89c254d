#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/result.hpp"

namespace viewpipe {

enum class AngleUnit { degrees, radians };

struct Expression {
  /// Never NaN; infinite only where the text says so.
  double value = 0;
  /// What the text shows it to be in, if it is an angle: by °, deg or rad, or by coming from π or from atan.
  std::optional<AngleUnit> unit;
  /// A plain number was added to that angle, and taken to be in the same unit.
  bool has_plain_term = false;
  /// A sentence, where sin, cos or tan was given what looks like degrees.
  std::string doubt;
};

/// Reads a number as a person types it: 1/3, sqrt(2), 2√3, 0,5, −1e-3, 45.0f, pi/4, tan(30°), inf. Angles inside sin,
/// cos and tan are radians unless they are marked as degrees.
Result<Expression> read_expression(std::string_view text);

/// The same where no angle is wanted, so that a degree sign is refused and not dropped.
Result<Expression> read_plain_expression(std::string_view text);
Result<double> read_number(std::string_view text);

/// The items of "1,2,3", "(1, 2, 3)", "vec3(1, 2, 3)" or "1 2 3". Where semicolons or spaces separate them, commas are
/// decimal.
std::vector<std::string_view> list_items(std::string_view text);

}  // namespace viewpipe
