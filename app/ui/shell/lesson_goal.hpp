#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// The goal of the lesson's task, each condition with its present value, and the buttons that help. It stands at the
/// top of `column`, and returns its height, which does not follow the values. Without `draws` it only measures.
double task_goal(Ui& ui, const Box& column, bool draws);
/// Hint and Show me, from the left of `row`. On a small screen task_goal() leaves them to its caller.
void help_buttons(Ui& ui, Box row);

}  // namespace viewpipe
