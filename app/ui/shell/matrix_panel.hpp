#pragma once

#include "app/ui/views/views.hpp"

namespace viewpipe {

/// The tabs and buttons, and under them the panel of the view on show.
void matrix_panel(Ui& ui, const Box& box, View& view);

}  // namespace viewpipe
