// Any bytes give numbers that are not NaN and that read back from their own digits, or a message that can be shown.
// sources: core/notation/expression.cpp core/notation/decoding.cpp core/notation/angles.cpp

#include "core/notation/numbers.hpp"
#include "core/notation/angles.hpp"

#include <cmath>

#include "core/fuzz/target.hpp"
#include "core/notation/expression.hpp"

namespace viewpipe {
namespace {

void require_sound(double value) {
  require(!std::isnan(value));
  const Result<double> again = read_number(full_text(value));
  require(again && *again == value);
  require(!decimal_markup(value, 3).empty());
}

}  // namespace

void fuzz(std::string_view text) {
  const Result<double> one = read_number(text);
  one ? require_sound(*one) : require_showable(one.error());
  const Result<TypedNumber> angle = read_angle(text, AngleUse::turn);
  angle ? require_sound(angle->value) : require_showable(angle.error());
  const Result<std::vector<double>> several = read_numbers(text);
  if (!several) return require_showable(several.error());
  for (const double value : *several) require_sound(value);
}

}  // namespace viewpipe
