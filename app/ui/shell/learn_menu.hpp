#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// The Learn menu's lessons, as a path: which are done, and which comes next.
void learning_path_items(Ui& ui);

}  // namespace viewpipe
