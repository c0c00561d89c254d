#pragma once

#include "app/ui/ui.hpp"
#include "core/typeset/equation.hpp"

namespace viewpipe {

/// Draws it at the top of `column` and cuts off what it used. A side that does not fit starts a new line.
void show_equation(Ui& ui, Box& column, const Equation& equation, TextSize size);

}  // namespace viewpipe
