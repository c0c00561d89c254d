#pragma once

// All that comes from stb_truetype: the shapes of the embedded fonts' letters, and how much of a pixel a shape covers.

#include <optional>
#include <span>

#include "app/export/figure/drawing.hpp"

namespace viewpipe {

/// A stretch of a caption in one face and size.
struct SetRun {
  std::string text;
  double size = 0;
  /// How far below the baseline it stands.
  double drop = 0;
  bool italic = false;
};
std::vector<SetRun> set_runs(std::string_view text, const TypeStyle& style);

double text_width(std::string_view text, const TypeStyle& style);
/// Each letter's contours, in the drawing's coordinates.
std::vector<std::vector<Contour>> letter_shapes(const Caption& caption);
bool has_letter(char32_t code);

struct Coverage {
  glm::ivec2 corner{0}, size{0};
  /// From 0 to 255, row by row.
  std::vector<std::uint8_t> values;
};
/// Of contours that are multiplied by `zoom` to give pixels.
Coverage coverage_of(std::span<const Contour> contours, double zoom);

}  // namespace viewpipe
