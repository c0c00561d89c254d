#pragma once

// A lesson's Back and Next. Nothing in a step decides where they are.

#include "app/ui/views/view.hpp"

namespace viewpipe {

/// Changes the lesson once the frame is built, if there still is one.
void with_run(Ui& ui, const std::function<void(LessonRun&, Session&)>& change);

/// Cuts Back, Next and the count of steps from the right of `row`. `view` is the one on show.
void lesson_navigation(Ui& ui, Box& row, const View& view);
/// For a small screen: cuts a row with those from the top of `area`.
void lesson_header(Ui& ui, Box& area, const View& view);

}  // namespace viewpipe
