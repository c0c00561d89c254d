#pragma once

// Numbers as text. None of these depends on the locale, and none prints −0.

#include <span>
#include <string>

namespace viewpipe {

/// The shortest digits that read back as the same double.
std::string full_text(double value);
/// The same, always with a point or an exponent.
std::string float_literal(double value);
/// ASCII, to at most `digits` significant digits.
std::string rounded_text(double value, int digits);
/// For sentences and fields: six digits and a true minus.
std::string short_text(double value);
/// "(4, −2, 0.5)", or the number alone if there is only one.
std::string tuple_text(std::span<const double> values);

/// In markup, for matrices on screen: about `decimals` places, and a power of ten for the very large or small.
std::string decimal_markup(double value, int decimals);

}  // namespace viewpipe
