#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// Field of view against distance.
void dolly_plot(Ui& ui, const Box& box);

}  // namespace viewpipe
