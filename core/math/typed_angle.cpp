#include "core/math/typed_angle.hpp"

#include <fmt/format.h>

#include "core/base/decoding.hpp"
#include "core/base/numbers.hpp"
#include "core/math/angle.hpp"
#include "core/math/exact.hpp"
#include "core/math/expression.hpp"

namespace viewpipe {
namespace {

constexpr double pi = std::numbers::pi;

// 1.57, 0.785 or 3.14159: a multiple of 15° in radians, and no round number of degrees.
bool is_round_in_radians(double value) {
  const double size = std::abs(value);
  return size > 0.25 && size < 2.01 * pi && std::abs(std::remainder(size, pi / 12)) < 0.005 &&
         std::remainder(size, 0.25) != 0;
}

std::string doubt_about(double value, AngleUse use) {
  const std::string number = short_text(value);
  if (use == AngleUse::turn_in_radians)
    return fmt::format("{0} is read as radians. If it is in degrees, write \"{0}°\".", number);
  return fmt::format("{0} is read as degrees. If it is in radians, write {0}rad, which is about {1}°.", number,
                     rounded_text(Degrees::from_radians(value).value, 3));
}

}  // namespace

bool is_doubtful(double value, AngleUse use) {
  switch (use) {
    case AngleUse::field_of_view: return value > 0 && value < pi;
    case AngleUse::half_angle: return value > 0 && value < pi / 2;
    case AngleUse::turn: return is_round_in_radians(value);
    case AngleUse::turn_in_radians: break;
  }
  return std::abs(value) > 2 * pi && std::abs(value) <= 360 && value == std::floor(value);
}

Result<TypedNumber> read_angle(std::string_view text, AngleUse use) {
  const Result<Expression> read = read_expression(text);
  if (!read) return read.error();
  const double value = read->value;
  if (!read->unit) return TypedNumber{value, is_doubtful(value, use) ? doubt_about(value, use) : read->doubt};
  const bool wants_radians = use == AngleUse::turn_in_radians;
  if ((read->unit == AngleUnit::radians) == wants_radians) return TypedNumber{value, read->doubt};
  if (read->has_plain_term) {
    return Error{fmt::format("'{}' adds a plain number to an angle in {}. Mark that number with ° or rad.",
                             printable_text(text, 60), wants_radians ? "degrees" : "radians")};
  }
  return TypedNumber{wants_radians ? Degrees{value}.radians() : tidied(Degrees::from_radians(value).value),
                     read->doubt};
}

}  // namespace viewpipe
