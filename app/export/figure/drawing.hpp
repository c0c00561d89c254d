#pragma once

// A finished figure as flat marks, each painted over those before it. SVG, TikZ and pixels are all made from this.
// Coordinates run from the top left corner, in units of about a screen pixel.

#include <string>
#include <variant>
#include <vector>

#include "app/style/palette.hpp"
#include "core/math/vector.hpp"

namespace viewpipe {

using Contour = std::vector<Vec2>;

/// Anti-aliasing lets the background show between two patches that meet, unless each has a rim this wide.
inline constexpr double seal_width = 0.5;

struct Patch {
  std::vector<Contour> contours;
  Colour colour = 0;
  /// It is also stroked in its own colour, to hide the seams between neighbours.
  bool sealed = false;
};

/// Straight lines with round ends.
struct Strokes {
  std::vector<std::pair<Vec2, Vec2>> segments;
  Colour colour = 0;
  double width = 1;
};

struct Disc {
  Vec2 centre{0};
  double radius = 1;
  Colour colour = 0;
  /// For SVG, so that a page's script or style sheet can find it.
  std::string id;
};

struct TypeStyle {
  /// The font's em.
  double size = 14;
  bool bold = false;
  /// What a user typed, which is not markup.
  bool literal = false;
};

struct Caption {
  std::string text;
  /// On the baseline: the middle of the text if it is centred, else its start.
  Vec2 at{0};
  bool centred = false;
  TypeStyle style;
  Colour colour = 0;
};

using Mark = std::variant<Patch, Strokes, Disc, Caption>;

struct Drawing {
  Vec2 size{0};
  Colour background = 0;
  /// Plain text, for those who cannot see the figure.
  std::string description;
  std::vector<Mark> marks;

  /// These join the last mark where it has the same style, which keeps files small.
  void add_surface(Contour contour, Colour colour);
  void add_line(Vec2 from, Vec2 to, Colour colour, double width);
};

constexpr int channel_of(Colour colour, int channel) { return static_cast<int>(colour >> (8 * channel) & 0xffU); }
constexpr double opacity_of(Colour colour) { return channel_of(colour, 3) / 255.0; }
/// The opaque colour that `top` makes on an opaque `under`.
Colour painted_over(Colour under, Colour top);
/// "1b2333".
std::string hex_of(Colour colour);
/// To two places, without trailing zeros.
std::string coordinate_text(double value);

}  // namespace viewpipe
