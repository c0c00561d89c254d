#include "app/export/figure/drawing.hpp"

#include <fmt/format.h>

namespace viewpipe {
namespace {

// Both XML parsers and TeX have a limit on the length of one path.
constexpr std::size_t most_in_one_mark = 200;

}  // namespace

void Drawing::add_surface(Contour contour, Colour colour) {
  Patch* last = marks.empty() ? nullptr : std::get_if<Patch>(&marks.back());
  if (last == nullptr || !last->sealed || last->colour != colour || last->contours.size() >= most_in_one_mark)
    last = &std::get<Patch>(marks.emplace_back(Patch{.colour = colour, .sealed = true}));
  last->contours.push_back(std::move(contour));
}

void Drawing::add_line(Vec2 from, Vec2 to, Colour colour, double width) {
  Strokes* last = marks.empty() ? nullptr : std::get_if<Strokes>(&marks.back());
  if (last == nullptr || last->colour != colour || last->width != width || last->segments.size() >= most_in_one_mark)
    last = &std::get<Strokes>(marks.emplace_back(Strokes{.colour = colour, .width = width}));
  last->segments.emplace_back(from, to);
}

Colour painted_over(Colour under, Colour top) {
  Colour result = rgb(0);
  for (int i = 0; i < 3; ++i) {
    const auto mixed = glm::mix<double>(channel_of(under, i), channel_of(top, i), opacity_of(top));
    result |= static_cast<Colour>(std::lround(mixed)) << (8 * i);
  }
  return result;
}

std::string hex_of(Colour colour) {
  return fmt::format("{:02x}{:02x}{:02x}", channel_of(colour, 0), channel_of(colour, 1), channel_of(colour, 2));
}

std::string coordinate_text(double value) { return fmt::format("{}", std::round(value * 100) / 100 + 0.0); }

}  // namespace viewpipe
