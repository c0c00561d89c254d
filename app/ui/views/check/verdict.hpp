#pragma once

// A verdict in words and formulas. Each function draws at the top of `column`, and cuts off what it has used, so the
// column should be a scroll_area()'s with no lower end.

#include "app/ui/context/ui.hpp"
#include "core/diagnose/check/check.hpp"

namespace viewpipe {

/// All of it: the headline, the remarks, the causes, the defects, any advice, and the wrong entries.
void show_verdict(Ui& ui, Box& column, const Evaluation& evaluation, const Verdict& verdict,
                  std::string_view advice = {});

/// Each cause with its sentence and its fix; or that there is none. A layout report has "cause NAME" for each.
void show_causes(Ui& ui, Box& column, const Verdict& verdict);
/// Each with its formula, the numbers substituted, and the right value.
void show_wrong_entries(Ui& ui, Box& column, const Evaluation& evaluation, const Verdict& verdict);
void show_defects(Ui& ui, Box& column, std::span<const Defect> defects);

}  // namespace viewpipe
