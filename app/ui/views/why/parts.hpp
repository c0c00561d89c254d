#pragma once

// The parts of the view. Those that return a height only measure it unless `draws`.

#include "app/ui/controls/number_controls.hpp"
#include "app/ui/views/why/walk.hpp"
#include "core/teaching/derivations/figure.hpp"

namespace viewpipe {

/// The symbols that the pointer is on, in the text or in the figure. They are lit in both.
struct LitSymbols {
  std::vector<std::string> shown, pointed_at;

  bool has(const std::string& symbol) const { return std::find(shown.begin(), shown.end(), symbol) != shown.end(); }
};

/// `state` is what is drawn, which may be gliding. `move` is told where the student drags the handle to.
void figure_pane(Ui& ui, const Box& box, const StepState& state, const Box& extent, LitSymbols& lit,
                 const std::function<void(const FigureView&, Vec2)>& move);

/// The step's sliders, and as many of the camera's as the pipeline has.
double step_controls(Ui& ui, Box box, const StepState& state, Walk& walk, NumberControls& numbers, bool draws);

/// One step's words and equations, from the top of `box`. An earlier one is short, and is a button that goes back.
double step_card(Ui& ui, const Box& box, const StepState& state, bool is_current, TextSize size, Walk& walk,
                 bool draws);

struct MatrixLook {
  TextSize size = TextSize::large;
  bool as_numbers = false;
};
double filling_matrix(Ui& ui, const Box& box, const StepState& state, MatrixLook look, bool draws);

}  // namespace viewpipe
