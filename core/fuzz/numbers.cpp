// Any bytes give numbers that are not NaN and that read back from their own digits, or a message that can be shown.
// sources: core/math/expression.cpp core/base/decoding.cpp core/math/typed_angle.cpp

#include "core/base/numbers.hpp"
#include "core/math/typed_angle.hpp"

#include <cmath>

#include "core/fuzz/target.hpp"
#include "core/math/expression.hpp"

namespace viewpipe {
namespace {

void require_sound(double value) {
  require(!std::isnan(value));
  const Result<double> again = read_number(full_text(value));
  require(again && *again == value);
  require(!decimal_markup(value, 3).empty());
}

void try_number(std::string_view text) {
  const Result<double> number = read_number(text);
  number ? require_sound(*number) : require_showable(number.error());
}

}  // namespace

void fuzz(std::string_view text) {
  try_number(text);
  const Result<TypedNumber> angle = read_angle(text, AngleUse::turn);
  angle ? require_sound(angle->value) : require_showable(angle.error());
  for (const std::string_view item : list_items(text)) try_number(item);
}

}  // namespace viewpipe
