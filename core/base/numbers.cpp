#include "core/base/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace viewpipe {
namespace {

std::string with_true_minus(std::string text) {
  for (std::size_t at = text.find('-'); at != std::string::npos; at = text.find('-', at)) text.replace(at, 1, "−");
  return text;
}

std::string without_trailing_zeros(std::string text) {
  if (text.find('.') == std::string::npos) return text;
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

}  // namespace

std::string full_text(double value) { return fmt::format("{}", value + 0.0); }

std::string float_literal(double value) {
  const std::string text = full_text(value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string rounded_text(double value, int digits) {
  // A whole part is never cut short: 1234567 is easier to read than 1.23457e+06.
  if (std::abs(value) >= std::pow(10.0, digits) - 0.5 && std::abs(value) < 1e10) return fmt::format("{:.0f}", value);
  return fmt::format("{:.{}g}", value + 0.0, digits);
}

std::string short_text(double value) {
  if (std::isnan(value)) return "–";
  if (std::isinf(value)) return value > 0 ? "∞" : "−∞";
  return with_true_minus(rounded_text(value, 6));
}

std::string tuple_text(std::span<const double> values) {
  std::string text;
  for (const double value : values) text += (text.empty() ? "" : ", ") + short_text(value);
  return values.size() == 1 ? text : "(" + text + ")";
}

std::string decimal_markup(double value, int decimals) {
  const double size = std::abs(value);
  if (size == 0 || !std::isfinite(value)) return short_text(value);
  if (size < 1e-3 || size >= 1e6) {
    const std::string text = fmt::format("{:.{}e}", value, std::max(1, decimals - 1));
    const std::size_t e = text.find('e');
    return with_true_minus(
        fmt::format("{}×10^{{{}}}", without_trailing_zeros(text.substr(0, e)), std::stoi(text.substr(e + 1))));
  }
  const int whole_digits = static_cast<int>(std::floor(std::log10(size))) + 1;
  // Small numbers keep two significant digits, and large ones give up places.
  const int places = std::max({std::min(decimals, decimals + 1 - whole_digits), 2 - whole_digits, 1});
  return with_true_minus(without_trailing_zeros(fmt::format("{:.{}f}", value, places)));
}

}  // namespace viewpipe
