#pragma once

#include "app/ui/controls/number_controls.hpp"

namespace viewpipe {

/// The camera's controls, on a card.
class Sidebar {
 public:
  void draw(Ui& ui, const Box& box);
  /// Only those that the current stage depends on.
  void draw_stage_controls(Ui& ui, const Box& box);
  /// What they needed in the last frame.
  double stage_controls_height() const { return stage_controls_height_; }

  NumberControls& numbers() { return numbers_; }

 private:
  void scroll_to_lesson_target(Ui& ui, const Box& visible);

  NumberControls numbers_;
  /// The spare height for each row.
  double air_ = 0;
  double stage_controls_height_ = 0;
  /// The text of the lesson's step that it last scrolled for.
  std::string scrolled_for_;
};

}  // namespace viewpipe
