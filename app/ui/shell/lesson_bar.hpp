#pragma once

#include "app/ui/views/view.hpp"

namespace viewpipe {

/// Cuts the lesson's step from the top of `area`. `view` is the one on show.
void lesson_bar(Ui& ui, Box& area, const View& view);

/// The names, for LayoutReport::sought, of the part that the step points at.
std::vector<std::string> pointed_names(const Session& session);
/// Draws a ring round that part, or as much of it as has not scrolled out of `within`.
void lesson_pointer(Ui& ui, const Box& within);

}  // namespace viewpipe
