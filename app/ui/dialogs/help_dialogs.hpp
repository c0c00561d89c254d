#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

void help_dialog(Ui& ui);
void about_dialog(Ui& ui);

}  // namespace viewpipe
