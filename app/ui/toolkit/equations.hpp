#pragma once

#include "app/ui/toolkit/toolkit.hpp"
#include "core/typeset/equation.hpp"

namespace viewpipe {

/// In interface units.
inline constexpr double bracket_width = 6;

/// A matrix's square brackets, at the two ends of the box.
void draw_brackets(const Toolkit& ui, const Box& box);

/// Draws it at the top of `column` and cuts off what it used. A side that does not fit starts a new line.
void show_equation(Toolkit& ui, Box& column, const Equation& equation, TextSize size);

}  // namespace viewpipe
