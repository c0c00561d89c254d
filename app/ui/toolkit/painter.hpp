#pragma once

#include <imgui.h>

#include <functional>
#include <span>
#include <string_view>
#include <utility>

#include "app/style/fonts.hpp"
#include "app/style/palette.hpp"
#include "app/ui/toolkit/layout.hpp"
#include "app/ui/toolkit/layout_audit.hpp"
#include "core/typeset/typeset.hpp"

namespace viewpipe {

inline ImVec2 im(Vec2 v) { return {static_cast<float>(v.x), static_cast<float>(v.y)}; }
inline Vec2 vec(ImVec2 v) { return {v.x, v.y}; }

struct TextStyle {
  TextSize size = TextSize::body;
  /// The palette's ink if zero.
  Colour colour = 0;
  bool bold = false;
  /// For text that came from the user, which is never markup.
  bool literal = false;
  /// For code. It has one size.
  bool mono = false;
};

enum class Align { left, centre, right };
enum class Icon {
  none,
  chevron,
  previous,
  next,
  play,
  pause,
  maximise,
  restore,
  close,
  check,
  undo,
  redo,
  folder,
  menu
};

/// Text, mathematics and shapes, drawn into Dear ImGui's current window in framebuffer pixels.
class Painter {
 public:
  /// Call between frames. Says whether the fonts changed, and so need uploading.
  bool configure(double scale, const Palette& colours, const std::string& characters);

  double scale() const { return scale_; }
  /// Interface units as whole pixels.
  double px(double units) const { return std::round(units * scale_); }
  const Palette& colours() const { return *colours_; }
  const Fonts& fonts() const { return fonts_; }

  Vec2 measure(std::string_view markup, const TextStyle& style) const;
  /// `start` is the middle of the left end.
  void text(Vec2 start, std::string_view markup, const TextStyle& style) const;
  /// Centred vertically, in a smaller size or shortened with "…" if it is too wide. Returns its width.
  double text(const Box& box, std::string_view markup, TextStyle style, Align align = Align::left) const;
  /// Wraps at spaces. Returns the size that it takes; `draw` false only measures.
  Vec2 paragraph(Vec2 corner, double width, std::string_view markup, const TextStyle& style, bool draw = true) const;

  Vec2 measure(const MathNode& node, TextSize size) const;
  /// `start` is the left end of the axis that fraction bars lie on.
  void math(Vec2 start, const MathNode& node, TextSize size, Colour colour) const;

  void fill(const Box& box, Colour colour, double radius = 5) const;
  void outline(const Box& box, Colour colour, double radius = 5, double width = 1) const;
  void polyline(std::initializer_list<Vec2> points, Colour colour, double width = 1) const;
  void curve(std::span<const Vec2> points, Colour colour, double width = 1) const;
  void dashes(Vec2 from, Vec2 to, Colour colour) const;
  void dot(Vec2 centre, double radius, Colour colour) const;
  void icon(Icon icon, Vec2 centre, Colour colour) const;

  /// It is told of all that is drawn.
  mutable LayoutAudit audit;
  /// A fraction's parts are small, so that it fits in a matrix's row. An equation that stands alone may raise this.
  TextSize largest_fraction_part = TextSize::small;
  /// If set, it is told where each symbol of a formula stands, just before that is drawn.
  std::function<void(const std::string& symbol, const Box&)> on_symbol;

 private:
  /// Draws if `start` is given; returns the width either way.
  double run_text(const Vec2* start, std::string_view markup, const TextStyle& style) const;
  double line_height(TextSize size) const;
  TextSize part_size(TextSize size) const { return std::min(size, largest_fraction_part); }

  Fonts fonts_;
  double scale_ = 0;
  std::string characters_;
  const Palette* colours_ = nullptr;
};

TextSize smaller(TextSize size, int steps = 1);

/// The same mathematics on one line, with brackets where a stacked fraction needed none.
MathNode on_one_line(MathNode node);

}  // namespace viewpipe
