#include "app/ui/shell/lesson_bar.hpp"

#include <fmt/format.h>

#include "app/state/lesson_path.hpp"
#include "app/state/lesson_run.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/shell/lesson_goal.hpp"
#include "app/ui/shell/lesson_navigation.hpp"
#include "app/ui/toolkit/linked_text.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/base/decoding.hpp"

namespace viewpipe {
namespace {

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

// A slide has room to set a short caption large.
bool is_headline(const Ui& ui, const LessonStep& step) {
  return ui.session.shell.presenting && !ui.compact && step.is_caption && step.say.size() < 200;
}

// The step's words, its goal or its choices, and its reply, one under the other. It is run once to measure, and once
// to draw.
class StepLayout {
 public:
  StepLayout(Ui& ui, const Box& column, bool draws)
      : ui_(ui),
        run_(*ui.session.lesson),
        step_(run_.step()),
        rest_{column.low, {std::min(column.high.x, column.low.x + ui.px(1400)), HUGE_VAL}},
        size_(column.size().x > ui.px(950) || is_headline(ui, step_) ? TextSize::large : TextSize::body),
        draws_(draws) {}

  /// Returns its height.
  double run() {
    const double top = rest_.low.y;
    cut_top(rest_, ui_.px(ui_.compact ? 2 : 9));
    run_.is_at_end() ? ending() : step();
    return rest_.low.y - top + ui_.px(4);
  }

 private:
  void step() {
    const std::string say = printable_text(step_.say, step_.say.size());
    const TextStyle style{.size = size_, .literal = step_.is_caption};
    words(cut_top(rest_, height_of(say, rest_.size().x, style)), say, style);
    const bool solved = run_.is_solved(ui_.session);
    if (step_.prediction) choices();
    if (step_.task) cut_top(rest_, task_goal(ui_, rest_, draws_));
    if (step_.asks()) reply(solved);
    // Last, so that it moves no phrase from under the pointer.
    announcement();
  }

  // Its room is kept from the start if the step's outcome will need it.
  void announcement() {
    const TextStyle style{ui_.compact ? TextSize::small : TextSize::body, ui_.colours().window_text, true, true};
    const std::string text = run_.announcement(run_.figure());
    const Box place =
        cut_top(rest_, std::max(height_of(text, rest_.size().x, style),
                                height_of(run_.announcement(step_.outcome.setup), rest_.size().x, style)));
    if (!draws_ || text.empty()) return;
    ui_.paint.paragraph(place.low, place.size().x, text, style);
    ui_.report("lesson pipeline", place);
  }

  PhrasedText phrased(const std::string& text, const TextStyle& style) const {
    return style.literal ? PhrasedText{text} : find_phrases(text, step_.links);
  }

  double height_of(const std::string& text, double width, const TextStyle& style) const {
    if (text.empty()) return 0;
    const PhrasedText found = phrased(text, style);
    std::vector<TextLink> links;
    links.reserve(found.phrases.size());
    for (const Phrase& phrase : found.phrases) links.push_back({"", phrase.begin, phrase.end});
    return linked_paragraph_height(ui_, width, found.markup, style, links) + ui_.px(5);
  }

  void words(const Box& place, const std::string& text, const TextStyle& style) {
    if (!draws_) return;
    const PhrasedText found = phrased(text, style);
    std::vector<TextLink> links;
    for (const Phrase& phrase : found.phrases) {
      const std::string& name = step_.links.at(phrase.link).name;
      const int uses = ++phrases_drawn_[name];
      links.push_back({fmt::format("phrase {}{}", name, uses > 1 ? fmt::format(" {}", uses) : ""), phrase.begin,
                       phrase.end, run_.shown_link() == phrase.link});
    }
    if (const std::optional<int> clicked = linked_paragraph(ui_, place, found.markup, style, links))
      with_run(ui_, [link = found.phrases.at(*clicked).link](LessonRun& r, Session& s) { r.toggle_link(s, link); });
  }

  Box button_row() {
    const Box row = cut_top(rest_, ui_.target(28));
    cut_top(rest_, ui_.px(6));
    return row;
  }

  void choices() {
    const Prediction& prediction = *step_.prediction;
    Box row = button_row();
    for (int i = 0; i < std::ssize(prediction.choices); ++i) {
      const double width = button_width(ui_, prediction.choices[i], {}) + ui_.px(15);
      if (i > 0 && width > row.size().x) row = button_row();
      const Box place = cut_left(row, width);
      cut_left(row, ui_.px(6));
      const bool is_answer = run_.is_revealed() && i == prediction.answer;
      const Icon if_wrong = run_.guess() == i ? Icon::close : Icon::none;
      const ButtonStyle style{.icon = is_answer ? Icon::check : if_wrong, .selected = is_answer, .opaque = true};
      if (draws_ && button(ui_, fmt::format("choice {}", i), place, prediction.choices[i], style) &&
          !run_.is_revealed())
        with_run(ui_, [i](LessonRun& r, Session& s) { r.reveal(s, i); });
    }
  }

  // Its room is the same before and after the reply, so that the panes do not jump in the middle of a drag. A small
  // screen keeps no room for what only a click brings, and puts the praise in the place of the task's buttons.
  void reply(bool solved) {
    if (ui_.compact && step_.prediction && !run_.is_revealed()) return;
    const TextStyle style{size_};
    const double indent = ui_.paint.measure("Answer:", {size_, 0, true}).x + ui_.px(8), room = rest_.size().x - indent;
    const double buttons = ui_.compact && step_.task ? ui_.target(28) + ui_.px(4) : 0;
    double height = height_of(step_.task ? step_.task->done : step_.prediction->because, room, style);
    if (step_.task) {
      const double hint = ui_.compact && !run_.shows_hint ? 0 : height_of(step_.task->hint, room, style);
      height = std::max({height, buttons + hint, height_of("Solved.", room, style)});
    }
    Box place = cut_top(rest_, height);
    if (!draws_) return;
    if (buttons > 0 && !solved) help_buttons(ui_, inset(cut_top(place, buttons), 0, ui_.px(2)));
    const Reply said = reply_of(ui_, run_, solved);
    ui_.paint.paragraph(cut_left(place, indent).low, indent, said.verdict, {size_, said.colour, true});
    words(place, said.remark, style);
  }

  void ending() {
    const TextStyle heading{size_, 0, true}, style{size_};
    words(cut_top(rest_, height_of("What you have learnt", rest_.size().x, heading)), "What you have learnt", heading);
    for (const std::string& sentence : run_.lesson().learnt) {
      const double indent = ui_.px(22), width = rest_.size().x - indent;
      const Box place = cut_top(rest_, ui_.paint.paragraph({}, width, sentence, style, false).y + ui_.px(2));
      if (!draws_) continue;
      const Vec2 mark(ui_.px(8), std::round(0.6 * ui_.paint.measure("", style).y));
      ui_.paint.icon(Icon::check, place.low + mark, ui_.colours().near_plane);
      ui_.paint.paragraph(place.low + Vec2(indent, 0), width, sentence, style);
      ui_.report("lesson learnt", place);
    }
    if (place_on_path(run_.lesson()) == nullptr) return;
    cut_top(rest_, ui_.px(6));
    const BuiltInLesson* next = next_on_path(ui_.session.preferences);
    if (next != nullptr) return offer_lesson(next->lesson);
    const std::string last = "That was the last lesson. The Learn menu also has practice problems.";
    words(cut_top(rest_, height_of(last, rest_.size().x, style)), last, style);
  }

  void offer_lesson(const Lesson& next) {
    Box row = button_row();
    const ButtonStyle style{.kind = ButtonStyle::Kind::primary, .icon = Icon::next};
    const std::string long_label = "Next lesson: " + next.title;
    const std::string& label = button_width(ui_, long_label, style) <= row.size().x ? long_label : next.title;
    if (draws_ && button_from(ui_, "next lesson", row, Align::left, label, style))
      ui_.later([&next](Session& session) { start_lesson(session, next); });
  }

  Ui& ui_;
  const LessonRun& run_;
  const LessonStep& step_;
  Box rest_;
  TextSize size_;
  bool draws_;
  std::map<std::string, int> phrases_drawn_;
};

// Beside the words, at the top, so that nothing in a step can move it. Returns the height that it needs.
double navigation_column(Ui& ui, Box column, const View& view, bool draws) {
  const LessonRun& run = *ui.session.lesson;
  const double top = column.low.y;
  cut_top(column, ui.px(8));
  Box row = cut_top(column, ui.target(28));
  if (draws) lesson_navigation(ui, row, view);
  cut_top(column, ui.px(5));
  if (run.step().is_caption && !run.step().asks()) {
    Box below = cut_top(column, ui.target(28));
    if (draws && button_from(ui, "lesson present", below, Align::right, "Present",
                             {.icon = Icon::play, .tip = "F5", .opaque = true}))
      ui.later(toggle_presenting);
    const TextStyle title{TextSize::small, ui.colours().accent, true, true};
    cut_right(below, ui.px(8));
    if (draws && ui.paint.measure(run.lesson().title, title).x < below.size().x)
      ui.paint.text(below, run.lesson().title, title, Align::right);
  } else {
    const Box below = cut_top(column, ui.px(18));
    if (draws)
      ui.paint.text(below, run.lesson().title, {TextSize::small, ui.colours().accent, true, true}, Align::right);
  }
  return column.low.y - top + ui.px(6);
}

}  // namespace

void lesson_bar(Ui& ui, Box& area, const View& view) {
  const double margin = ui.px(ui.compact ? 14 : 20);
  // A slide has it in the presenter's bar, and a small screen in the lesson's header.
  const bool has_navigation = !ui.compact && !ui.session.shell.presenting;
  Box words{area.low + Vec2(margin, 0), {area.high.x - margin, HUGE_VAL}};
  const Box side = cut_right(words, has_navigation ? ui.px(250) : 0);
  cut_right(words, has_navigation ? ui.px(20) : 0);
  const double height = StepLayout(ui, words, false).run();
  const double least = has_navigation ? navigation_column(ui, side, view, false) : 0;
  if (std::max(height, least) < ui.px(16)) return;
  // A small screen scrolls as a whole.
  const Box box = cut_top(area, ui.compact ? height : std::max(least, std::min(height, 0.45 * area.size().y)));
  ui.paint.fill(box, ui.colours().accent_wash, 0);
  ui.report("lesson", box);
  if (ui.session.lesson->is_solved(ui.session)) ui.report("lesson solved", box);
  if (ui.compact) {
    StepLayout(ui, words, true).run();
    return;
  }
  scroll_area(ui, "lesson", {box.low, {words.high.x + margin, box.high.y}}, [&](const Box& content) {
    return StepLayout(ui, box_at(content.low + Vec2(margin, 0), {words.size().x, 0}), true).run();
  });
  if (has_navigation) navigation_column(ui, side, view, true);
}

std::vector<std::string> pointed_names(const Session& session) {
  static const std::map<std::string, std::vector<std::string>> parts{{"left-pane", {"card 0"}},
                                                                     {"middle-pane", {"card 1"}},
                                                                     {"upper-right-pane", {"card 2"}},
                                                                     {"lower-right-pane", {"card 3"}},
                                                                     {"strip", {"strip"}},
                                                                     {"matrix", {"matrix panel"}},
                                                                     {"copy", {"copy", "copy format"}},
                                                                     {"learn", {"Learn", "menu"}},
                                                                     {"reversed-z", {"reversed z"}},
                                                                     {"cull-back", {"cull back"}},
                                                                     {"depth-bits", {"depth bits "}},
                                                                     {"planes", {"plane "}}};
  if (!session.lesson || session.lesson->is_at_end() || session.lesson->step().point_at.empty() ||
      session.shell.dialog != Dialog::none || session.chooser.browser)
    return {};
  const std::string& name = session.lesson->step().point_at;
  return parts.contains(name) ? parts.at(name) : std::vector{name, name + "."};
}

void lesson_pointer(Ui& ui, const Box& within) {
  if (!ui.layout.found || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) return;
  const Box ring = ui.layout.found->grown(ui.px(3));
  ui.report("pointed", ring);
  // Over the scrolling parts, which are windows of their own.
  ImDrawList& canvas = *ImGui::GetForegroundDrawList();
  canvas.PushClipRect(im(within.low), im(within.high));
  stroke_rectangle(canvas, im(ring.low), im(ring.high), ui.colours().window, ui.px(8), ui.px(3));
  canvas.PopClipRect();
}

}  // namespace viewpipe
