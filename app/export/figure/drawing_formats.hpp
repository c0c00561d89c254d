#pragma once

// A drawing in each of the forms that leave the program.

#include <span>

#include "app/export/figure/drawing.hpp"

namespace viewpipe {

/// `pixels` is the size that it asks to be shown at.
std::string svg_of(const Drawing& drawing, Vec2 pixels);

/// A tikzpicture of this width, in TeX's points, with no background. Its labels are set in the document's font.
std::string tikz_of(const Drawing& drawing, double width);
std::string tikz_path(std::span<const Contour> contours);

/// Anti-aliased red, green and blue, with the top row first. `pixels` has the drawing's proportions.
std::vector<std::uint8_t> pixels_of(const Drawing& drawing, glm::ivec2 pixels);

}  // namespace viewpipe
