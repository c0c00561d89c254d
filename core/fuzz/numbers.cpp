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
