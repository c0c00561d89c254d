#pragma once

// A task's conditions as the student reads them. All is in markup.

#include "core/teaching/lessons/goal.hpp"

namespace viewpipe {

/// "field of view above 50°". `example` is a valid document in which the condition can be measured. An entry is named
/// as the window shows it, so the other way round with `row_vectors`.
std::string goal_words(const Condition& condition, const Document& example, const Evaluation& evaluation,
                       bool row_vectors);

/// "now 36.7°", or for a whole matrix "off by 0.5". Empty where there is nothing to measure.
std::string present_words(const Condition& condition, const Document& document, const Evaluation& evaluation);

}  // namespace viewpipe
