#pragma once

// What the practice view lays out. Those that take a column cut what they use from its top.

#include "app/ui/matrices/matrix_editor.hpp"
#include "app/ui/views/practice/practice.hpp"

namespace viewpipe {

/// Cells to fill in, choices, or steps to put in order.
void answer_controls(Ui& ui, Box& column, Practice& practice, MatrixEditor& editor);
/// The verdict and its reasons, once there is one.
void show_mark(Ui& ui, Box& column, const Practice& practice, TextSize size);

/// The picture that the problem asks about, or else its camera.
void problem_picture(Ui& ui, const Box& box, Practice& practice);
/// The answer that was given, beside the right one.
void comparison_picture(Ui& ui, const Box& box, Practice& practice);

}  // namespace viewpipe
