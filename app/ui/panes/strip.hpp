#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// A thumbnail of every space.
void strip(Ui& ui, Box box);

}  // namespace viewpipe
