#pragma once

// A step's figure as a diagram, and dragging in it.

#include "core/diagram/diagram.hpp"
#include "core/teaching/derivations/attempt.hpp"

namespace viewpipe {

inline constexpr int curve_points = 49;

/// What must be in view: all that the steps with this figure draw, before and after their unknowns are found.
Box figure_extent(const StepState& state);

/// From a figure's coordinates to a pane's pixels.
struct FigureView {
  /// `scale` is the interface's.
  FigureView(const Box& extent, bool is_stretched, Vec2 size, double scale);
  Vec2 on_pane(Vec2 point) const { return size / 2.0 + (point - centre) * pixels_per_unit; }

  Vec2 size, centre;
  /// Its y is negative.
  Vec2 pixels_per_unit;
  double scale;
};

struct DrawnFigure {
  Diagram diagram;
  /// What each of the step's marks covers.
  struct Place {
    std::vector<Vec2> outline;
    /// An index into the diagram's labels.
    std::optional<std::size_t> label;
  };
  std::vector<Place> places;
  /// Each of the diagram's labels as mathematics, in the colours of its symbols.
  std::vector<MathNode> labels;
  std::optional<Vec2> handle;
};

DrawnFigure draw_figure(const StepState& state, const FigureView& view);

/// The state in which the handle is as near to a place on the pane as it can come. Within a few pixels of its goal, the
/// unknowns are found.
StepState dragged_to(const StepState& state, const FigureView& view, Vec2 place);

}  // namespace viewpipe
