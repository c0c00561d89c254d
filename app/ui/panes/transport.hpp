#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// The buttons that step and play, and the scrubber.
void transport(Ui& ui, Box box);

}  // namespace viewpipe
