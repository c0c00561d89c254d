#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// A titled window in the middle of `area`, with a button that closes it.
void dialog(Ui& ui, const char* title, const Box& area, Vec2 size, const std::function<void(Box)>& content);

}  // namespace viewpipe
