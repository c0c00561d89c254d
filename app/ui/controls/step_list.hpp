#pragma once

// The model stage as a list to edit: each step as a sentence whose numbers can be dragged.

#include "app/ui/controls/number_controls.hpp"

namespace viewpipe {

/// One step that is shown in several places, all of which light up while the pointer is on any.
struct StepLight {
  /// As of the last frame.
  std::optional<int> lit;
  /// In this one.
  std::optional<int> pointed;

  /// Call before drawing what shows the step in `box`. It takes no press away from the controls there.
  void show(Ui& ui, const std::string& id, const Box& box, int step);
};

/// A step's number, on a disc of its colour.
void step_badge(Ui& ui, Vec2 centre, int step);

/// The steps, and the buttons that add one. Cuts its height from the top of `column`.
void step_list(Ui& ui, NumberControls& numbers, Box& column, StepLight& light);

}  // namespace viewpipe
