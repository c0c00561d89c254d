#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

void file_dialog(Ui& ui, FileBrowser& browser);

}  // namespace viewpipe
