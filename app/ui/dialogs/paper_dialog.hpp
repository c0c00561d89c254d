#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// Figures, animations, handouts and worksheets.
void paper_dialog(Ui& ui, const Box& area, PaperChoice& choice);

}  // namespace viewpipe
