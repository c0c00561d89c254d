#pragma once

#include <cstdint>
#include <optional>

namespace viewpipe {

/// numerator · √radicand / denominator, in lowest terms, with a square-free radicand.
struct ExactForm {
  std::int64_t numerator = 0;
  std::int64_t radicand = 1;
  std::int64_t denominator = 1;
};

/// The short exact form that `value` equals to within rounding error (a relative 1e-14), if there is one.
/// The forms allowed are few enough that about one arbitrary number in ten million matches by chance.
std::optional<ExactForm> exact_form(double value);

/// `value` without the rounding error in its last digits: 2.9999999999999996 becomes 3. Other values are unchanged.
double tidied(double value);

}  // namespace viewpipe
