#include "app/ui/shell/lesson_navigation.hpp"

#include <fmt/format.h>

#include "app/state/lesson_run.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {
namespace {

bool awaits_answer(const Session& session) {
  const LessonRun& run = *session.lesson;
  if (run.is_at_end()) return false;
  return run.step().task ? !run.is_solved(session) : run.step().prediction && !run.is_revealed();
}

}  // namespace

void with_run(Ui& ui, const std::function<void(LessonRun&, Session&)>& change) {
  ui.later([change](Session& session) {
    // A copy, since the change may end the lesson.
    if (const std::shared_ptr<LessonRun> run = session.lesson) change(*run, session);
  });
}

void lesson_navigation(Ui& ui, Box& row, const View& view) {
  using Kind = ButtonStyle::Kind;
  const Session& session = ui.session;
  const LessonRun& run = *session.lesson;
  const auto turn = [&](int by) { with_run(ui, [by](LessonRun& r, Session& s) { r.turn(s, by); }); };
  if (!session.shell.presenting) {
    const char* tip = run.has_changed_pipeline(session) ? "Leave the lesson, and go back to your own pipeline"
                                                        : "Leave the lesson, and keep the scene";
    if (button_from(ui, "lesson close", row, Align::right, "", {.kind = Kind::quiet, .icon = Icon::close, .tip = tip}))
      ui.later(leave_lesson);
    cut_right(row, ui.px(6));
  }
  const bool stays = !run.is_at_end() && view.can_step(session, 1), waiting = !stays && awaits_answer(session);
  const char* onwards = waiting ? "Skip" : "Next";
  if (button(ui, "lesson next", cut_right(row, ui.px(72)), !stays && run.finishes_next() ? "Finish" : onwards,
             {.kind = waiting || run.is_at_end() ? Kind::outlined : Kind::primary, .tip = "Page Down", .opaque = true}))
    turn(1);
  cut_right(row, ui.px(6));
  const bool can_go_back = run.index() > 0 || run.is_at_end() || view.can_step(session, -1);
  if (button_from(ui, "lesson back", row, Align::right, "Back",
                  {.enabled = can_go_back, .tip = "Page Up", .opaque = true}))
    turn(-1);
  cut_right(row, ui.px(12));
  const std::string count =
      run.is_at_end() ? "Done" : fmt::format("{} of {}", run.index() + 1, run.lesson().steps.size());
  cut_right(row, ui.paint.text(row, count, {TextSize::small, ui.colours().muted}, Align::right) + ui.px(12));
}

void lesson_header(Ui& ui, Box& area, const View& view) {
  const Box box = cut_top(area, ui.target(28) + ui.px(8));
  ui.paint.fill(box, ui.colours().accent_wash, 0);
  // By the window's width, which a scroll bar does not change.
  Box row = inset({box.low, {ui.window.high.x, box.high.y}}, ui.px(14), ui.px(4));
  lesson_navigation(ui, row, view);
  const TextStyle style{TextSize::small, ui.colours().accent, true, true};
  const std::string& title = ui.session.lesson->lesson().title;
  if (ui.paint.measure(title, style).x < row.size().x) ui.paint.text(row, title, style);
}

}  // namespace viewpipe
