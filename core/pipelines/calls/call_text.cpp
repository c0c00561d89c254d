#include "core/pipelines/calls/call_text.hpp"
#include <fmt/format.h>
#include "core/base/numbers.hpp"
#include "core/math/exact.hpp"

namespace viewpipe {

namespace {

// An argument is marked by this on both sides, and starts with a character each for its field, component and step.
constexpr char argument_mark = '\x1f';

bool is_whole(double value) { return std::abs(value - std::round(value)) < 1e-12 * value; }

}  // namespace

std::string argument(Control control, const std::string& code) {
  return fmt::format("{0}{1}{2}{3}{4}{0}", argument_mark, static_cast<char>('A' + static_cast<int>(control.field)),
                     control.component, static_cast<char>('A' + control.step), code);
}

ApiCall api_call(std::string library, std::string_view marked_code) {
  ApiCall call{.library = std::move(library)};
  for (std::size_t start = 0; (start = marked_code.find(argument_mark)) != std::string_view::npos;) {
    const std::size_t end = marked_code.find(argument_mark, start + 1);
    const std::string_view text = marked_code.substr(start + 4, end - start - 4);
    call.code += marked_code.substr(0, start);
    call.arguments.push_back({call.code.size(),
                              text.size(),
                              {static_cast<Field>(marked_code[start + 1] - 'A'), marked_code[start + 2] - '0',
                               marked_code[start + 3] - 'A'}});
    call.code += text;
    marked_code.remove_prefix(end + 1);
  }
  call.code += marked_code;
  return call;
}

std::string Literals::operator()(double value) const {
  if (doubles) return float_literal(tidied(value));
  // The fewest digits that give the same float.
  const std::string digits = fmt::format("{}", static_cast<float>(std::clamp(value, -3e38, 3e38)) + 0.0F);
  return digits + (digits.find_first_of(".e") == std::string::npos ? ".0f" : "f");
}

std::string Literals::operator()(double value, Field field, int component) const {
  return argument({field, component}, (*this)(value));
}

std::string Literals::list(std::initializer_list<double> values) const {
  std::string text;
  for (const double value : values) text += (text.empty() ? "" : ", ") + (*this)(value);
  return text;
}

std::string Literals::list(std::initializer_list<double> values, Field field) const {
  std::string text;
  for (int component = 0; const double value : values)
    text += (text.empty() ? "" : ", ") + (*this)(value, field, component++);
  return text;
}

std::string Literals::aspect(double value, Vec2 image) const {
  const auto ratio = [&](double width, double height) {
    return argument({Field::aspect}, (*this)(std::round(width)) + " / " + (*this)(height));
  };
  if (is_whole(1000 * value)) return (*this)(value, Field::aspect);
  for (int height = 3; height <= 27; ++height) {
    if (is_whole(value * height)) return ratio(value * height, height);
  }
  return is_whole(value * image.y) ? ratio(value * image.y, image.y) : (*this)(value, Field::aspect);
}

std::string Literals::glm_type(const char* name) const { return fmt::format("glm::{}{}", doubles ? "d" : "", name); }

}  // namespace viewpipe
