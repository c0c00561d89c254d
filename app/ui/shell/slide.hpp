#pragma once

// Presenting: one stage, large, with its own sliders and its matrix.

#include "app/ui/controls/sidebar.hpp"
#include "app/ui/panes/large_panes.hpp"
#include "app/ui/views/view.hpp"

namespace viewpipe {

void slide(Ui& ui, Box area, Sidebar& sidebar, LargePanes& panes, View& view);

}  // namespace viewpipe
