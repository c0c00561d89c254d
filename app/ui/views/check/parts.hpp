#pragma once

// The parts of CheckView.

#include "app/ui/context/ui.hpp"
#include "app/ui/views/check/matrix_check.hpp"

namespace viewpipe {

/// The student's volume and image beside the right ones.
void check_pictures(Ui& ui, Box box, MatrixCheck::Tab tab, const MatrixCheck::Findings& findings);
/// What the matrix may be. It cuts what it uses from the top of `column`.
void show_readings(Ui& ui, Box& column, MatrixCheck& check, const Explanation& explanation);

}  // namespace viewpipe
