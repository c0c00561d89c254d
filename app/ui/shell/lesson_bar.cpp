#include "app/ui/shell/lesson_bar.hpp"

#include <fmt/format.h>

#include "app/state/lesson_run.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {
namespace {

using Kind = ButtonStyle::Kind;

void with_run(Ui& ui, const std::function<void(LessonRun&, Session&)>& change) {
  ui.later([change](Session& session) {
    if (session.lesson) change(*session.lesson, session);
  });
}

// What stands under the step's own words: a verdict in bold, and a remark after it.
struct Reply {
  std::string verdict, remark;
  Colour colour = 0;
};

Reply reply_of(const Ui& ui, const LessonRun& run, bool solved) {
  const LessonStep& step = run.step();
  const Palette& colours = ui.colours();
  if (solved) return {"Solved.", step.task->done, colours.near_plane};
  if (step.task && run.shows_hint) return {"Hint:", step.task->hint, colours.accent};
  if (!step.prediction || !run.is_revealed()) return {};
  if (!run.guess()) return {"Answer:", step.prediction->because, colours.accent};
  const bool right = run.guess() == step.prediction->answer;
  return {right ? "Right." : "Not so.", step.prediction->because, right ? colours.near_plane : colours.error};
}

void choices(Ui& ui, Box& row, const LessonRun& run) {
  const Prediction& prediction = *run.step().prediction;
  double wanted = 0;
  for (const std::string& choice : prediction.choices) wanted += button_width(ui, choice, {}) + ui.px(21);
  const double squeeze = std::min(1.0, row.size().x / wanted);
  for (int i = 0; i < std::ssize(prediction.choices); ++i) {
    const bool is_answer = run.is_revealed() && i == prediction.answer;
    const ButtonStyle style{.icon = is_answer          ? Icon::check
                                    : run.guess() == i ? Icon::close
                                                       : Icon::none,
                            .selected = is_answer,
                            .opaque = true};
    const Box place = cut_left(row, (button_width(ui, prediction.choices[i], {}) + ui.px(15)) * squeeze);
    if (button(ui, fmt::format("choice {}", i), place, prediction.choices[i], style) && !run.is_revealed())
      with_run(ui, [i](LessonRun& r, Session& s) { r.reveal(s, i); });
    cut_left(row, ui.px(6) * squeeze);
  }
}

void task_buttons(Ui& ui, Box& row, const LessonRun& run) {
  cut_left(row, ui.paint.text(row, "Your turn", {.colour = ui.colours().window_text, .bold = true}) + ui.px(12));
  if (!run.step().task->hint.empty()) {
    if (button_from(ui, "hint", row, Align::left, "Hint", {.selected = run.shows_hint, .opaque = true}))
      with_run(ui, [](LessonRun& r, Session&) { r.shows_hint = !r.shows_hint; });
    cut_left(row, ui.px(6));
  }
  if (button_from(ui, "solution", row, Align::left, "Show me", {.opaque = true}))
    with_run(ui, [](LessonRun& r, Session& s) { r.reveal(s); });
}

void navigation(Ui& ui, Box& row, const LessonRun& run, bool waiting) {
  const auto leave = [](Session& s) { s.lesson.reset(); };
  const auto go = [&](int by) { with_run(ui, [by](LessonRun& r, Session& s) { r.go_to(s, r.index() + by); }); };
  if (button_from(ui, "lesson close", row, Align::right, "",
                  {.kind = Kind::quiet, .icon = Icon::close, .tip = "Leave the lesson, and keep the scene"}))
    ui.later(leave);
  cut_right(row, ui.px(6));
  if (button(ui, "lesson next", cut_right(row, ui.px(72)),
             run.is_last() ? "Finish"
             : waiting     ? "Skip"
                           : "Next",
             {.kind = waiting ? Kind::outlined : Kind::primary, .tip = "Page Down", .opaque = true}))
    run.is_last() ? ui.later(leave) : go(1);
  cut_right(row, ui.px(6));
  if (button_from(ui, "lesson back", row, Align::right, "Back",
                  {.enabled = run.index() > 0, .tip = "Page Up", .opaque = true}))
    go(-1);
  cut_right(row, ui.px(12));
  const std::string count = fmt::format("{} of {}", run.index() + 1, run.lesson().steps.size());
  cut_right(row, ui.paint.text(row, count, {TextSize::small, ui.colours().muted}, Align::right) + ui.px(12));
}

void controls(Ui& ui, Box row, const LessonRun& run, bool solved) {
  const LessonStep& step = run.step();
  navigation(ui, row, run, step.task ? !solved : step.prediction && !run.is_revealed());
  if (step.prediction) choices(ui, row, run);
  if (step.task && !solved) task_buttons(ui, row, run);
  const TextStyle title{TextSize::body, ui.colours().accent, true, true};
  if (ui.paint.measure(run.lesson().title, title).x + ui.px(12) < row.size().x)
    ui.paint.text(row, run.lesson().title, title, Align::right);
}

}  // namespace

void lesson_bar(Ui& ui, Box& area) {
  const LessonRun& run = *ui.session.lesson;
  const LessonStep& step = run.step();
  const bool solved = run.is_solved(ui.session);
  const Reply reply = reply_of(ui, run, solved);
  const TextStyle words{area.size().x > ui.px(1300) ? TextSize::large : TextSize::body};
  const TextStyle verdict{words.size, reply.colour, true};
  const double width = std::min(area.size().x - ui.px(48), ui.px(1400)), indent = ui.px(72);
  const auto height_of = [&](const std::string& text, double room) {
    return text.empty() ? 0 : ui.paint.paragraph({}, room, text, words, false).y + ui.px(4);
  };
  // The same height before and after the reply, so that the panes do not jump in the middle of a drag.
  const double reply_height = step.task
                                  ? std::max({height_of(step.task->hint, width - indent),
                                              height_of(step.task->done, width - indent), height_of("Solved.", width)})
                              : step.prediction ? height_of(step.prediction->because, width - indent)
                                                : 0;
  const double say_height = height_of(step.say, width), row_height = ui.px(34);
  const double height = say_height + row_height + reply_height;

  const Box box = cut_top(area, std::min(height + ui.px(10), 0.4 * area.size().y));
  ui.paint.fill(box, ui.colours().accent_wash, 0);
  ui.report("lesson", box);
  if (solved) ui.report("lesson solved", box);
  scroll_area(ui, "lesson", inset(box, ui.px(10), 0), [&](const Box& content) {
    Box rest = inset(content, ui.px(10), 0);
    rest.high.y = HUGE_VAL;
    cut_top(rest, ui.px(8));
    ui.paint.paragraph(cut_top(rest, say_height).low, width, step.say, words);
    controls(ui, cut_top(rest, row_height - ui.px(6)), run, solved);
    cut_top(rest, ui.px(5));
    ui.paint.paragraph(rest.low, width, reply.verdict, verdict);
    ui.paint.paragraph(rest.low + Vec2(indent, 0), width - indent, reply.remark, words);
    return height;
  });
}

std::vector<std::string> pointed_names(const Session& session) {
  static const std::map<std::string, std::vector<std::string>> parts{{"left-pane", {"card 0"}},
                                                                     {"middle-pane", {"card 1"}},
                                                                     {"upper-right-pane", {"card 2"}},
                                                                     {"lower-right-pane", {"card 3"}},
                                                                     {"strip", {"strip"}},
                                                                     {"matrix", {"matrix panel"}},
                                                                     {"copy", {"copy", "copy format"}},
                                                                     {"learn", {"Learn"}},
                                                                     {"reversed-z", {"reversed z"}},
                                                                     {"cull-back", {"cull back"}},
                                                                     {"depth-bits", {"depth bits "}},
                                                                     {"planes", {"plane "}}};
  if (!session.lesson || session.lesson->step().point_at.empty() || session.shell.dialog != Dialog::none ||
      session.chooser.browser)
    return {};
  const std::string& name = session.lesson->step().point_at;
  return parts.contains(name) ? parts.at(name) : std::vector{name, name + "."};
}

void lesson_pointer(Ui& ui) {
  if (!ui.layout.found || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) return;
  const Box ring = ui.layout.found->grown(ui.px(3));
  ui.report("pointed", ring);
  // Over the scrolling parts, which are windows of their own.
  stroke_rectangle(*ImGui::GetForegroundDrawList(), im(ring.low), im(ring.high), ui.colours().window, ui.px(8),
                   ui.px(3));
}

}  // namespace viewpipe
