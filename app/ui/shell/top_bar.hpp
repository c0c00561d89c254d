#pragma once

#include "app/ui/views/views.hpp"

namespace viewpipe {

/// The menus, the pipeline and the views' buttons.
void top_bar(Ui& ui, const Box& box, Views& views);

}  // namespace viewpipe
