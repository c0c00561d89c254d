#pragma once

#include "app/ui/controls/number_controls.hpp"

namespace viewpipe {

/// Draws a call, wrapped to the width of `area`, with its arguments as numbers to drag or type. Cuts its height from
/// the top of `area`, and says whether the pointer is on one of its numbers.
bool draw_live_code(Ui& ui, NumberControls& numbers, Box& area, const ApiCall& call);
/// The height that it would cut.
double live_code_height(const Ui& ui, const ApiCall& call, double width);

}  // namespace viewpipe
