#pragma once

#include "app/ui/controls/step_list.hpp"
#include "core/diagram/observer.hpp"

namespace viewpipe {

/// The object with a ghost after each step, and the buttons that play the steps.
class StepsPane {
 public:
  void draw(Ui& ui, const Box& box, StepLight& light);

 private:
  const std::shared_ptr<const Mesh>& object(const Ui& ui, Vec2 size);
  /// It holds still during a drag, while all stays in view, and glides after an edit.
  Observer follow(Ui& ui, std::span<const Vec3> points, WorldAxes world, const Framing& framing);
  void picture(Ui& ui, const Box& box, StepLight& light);

  /// The object, and the scene that it was taken from.
  std::shared_ptr<const Mesh> object_, scene_;
  Observer from_, current_;
  Vec2 size_{0};
  int reframings_ = 0;
  double progress_ = 1;
};

// The three ways to write the list. Each cuts its height from the top of `column`.

void steps_as_words(Ui& ui, NumberControls& numbers, Box& column, StepLight& light);
void steps_as_code(Ui& ui, NumberControls& numbers, Box& column, StepLight& light);
void steps_as_product(Ui& ui, Box& column, StepLight& light);

}  // namespace viewpipe
