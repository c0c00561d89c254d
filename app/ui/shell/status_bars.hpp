#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// Cuts a slim bar from the top of `area` for each thing that is waiting for the user, such as a load or an error.
void status_bars(Ui& ui, Box& area);

}  // namespace viewpipe
