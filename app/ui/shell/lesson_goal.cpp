#include "app/ui/shell/lesson_goal.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/state/lesson_run.hpp"
#include "app/ui/shell/lesson_navigation.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/teaching/lessons/goal_words.hpp"

namespace viewpipe {
namespace {

// Places things one after the other, on as many lines as they need.
class GoalLines {
 public:
  GoalLines(const Box& column, Vec2 gap) : column_(column), gap_(gap), next_(column.low), bottom_(column.low.y) {}

  Box take(Vec2 size) {
    if (next_.x > column_.low.x && next_.x + size.x > column_.high.x) next_ = {column_.low.x, bottom_};
    const Box place = box_at(next_, size);
    next_.x = place.high.x + gap_.x;
    bottom_ = std::max(bottom_, place.high.y + gap_.y);
    return place;
  }
  double height() const { return bottom_ - column_.low.y; }

 private:
  Box column_;
  Vec2 gap_, next_;
  double bottom_;
};

struct GoalLine {
  std::string wanted, present;
  /// About as long as `present` can become.
  std::string longest;
  bool is_met = false;
  /// It held at the start, so it is only to be kept.
  bool is_kept = false;
};

std::string with_room_for_digits(const std::string& present) {
  std::string longest = present + " 000";
  for (auto commas = std::count(present.begin(), present.end(), ','); commas > 0; --commas) longest += "000";
  return longest;
}

std::vector<GoalLine> goal_lines(const Session& session) {
  const LessonStep& step = session.lesson->step();
  const Evaluation start = *evaluate(step.scene.setup, &session.shown());
  const Evaluation solution = *evaluate(step.outcome.setup, &session.shown());
  std::vector<GoalLine> lines;
  for (const Condition& condition : step.task->goal) {
    GoalLine line{.wanted = goal_words(condition, step.outcome, solution, session.view().row_vectors),
                  .is_met = !session.problem() && holds(condition, session.document(), session.shown()),
                  .is_kept = holds(condition, step.scene, start)};
    if (line.is_kept) {
      line.wanted.insert(0, "keep ");
    } else {
      const std::string first = present_words(condition, step.scene, start);
      const std::string last = present_words(condition, step.outcome, solution);
      line.longest = with_room_for_digits(first.size() > last.size() ? first : last);
      line.present = present_words(condition, session.document(), session.shown());
    }
    lines.push_back(std::move(line));
  }
  std::stable_partition(lines.begin(), lines.end(), [](const GoalLine& line) { return !line.is_kept; });
  return lines;
}

void goal_mark(Ui& ui, Vec2 centre, const GoalLine& line) {
  const Palette& colours = ui.colours();
  if (line.is_met) return ui.paint.icon(Icon::check, centre, line.is_kept ? colours.muted : colours.near_plane);
  if (line.is_kept) return ui.paint.icon(Icon::close, centre, colours.error);
  ui.paint.outline(Box{centre, centre}.grown(ui.px(6)), colours.window_text, 6, 1.5);
}

void place_goal_line(Ui& ui, GoalLines& lines, double width, const GoalLine& line, bool draws) {
  const Palette& colours = ui.colours();
  const Colour if_kept = line.is_met ? colours.muted : colours.error;
  const TextStyle style{.colour = line.is_kept ? if_kept : 0};
  const double indent = ui.px(20), room = width - indent, space = line.longest.empty() ? 0 : ui.px(10);
  const Vec2 wanted = ui.paint.paragraph({}, room, line.wanted, style, false);
  const Vec2 present = ui.paint.paragraph({}, room, line.longest, style, false);
  const bool is_under = wanted.x + space + present.x > room;
  const Vec2 words = is_under ? Vec2(room, wanted.y + present.y) : Vec2(wanted.x + space + present.x, wanted.y);
  // Level with the buttons, where those share its row.
  const double padding = ui.compact ? 0 : ui.px(4);
  const Box place = lines.take(words + Vec2(indent, 2 * padding));
  if (!draws) return;
  const Vec2 corner = place.low + Vec2(indent, padding);
  goal_mark(ui, corner + Vec2(ui.px(7) - indent, std::round(0.6 * ui.paint.measure("", style).y)), line);
  ui.paint.paragraph(corner, room, line.wanted, style);
  const Box value{corner + (is_under ? Vec2(0, wanted.y) : Vec2(wanted.x + space, 0)),
                  {place.high.x + ui.px(10), place.high.y - padding}};
  ui.paint.text(value, line.present, {.colour = line.is_met ? colours.near_plane : colours.window_text});
  ui.report(fmt::format("goal {}: {} | {}", line.is_met ? "met" : "open", line.wanted, line.present), place);
}

}  // namespace

void help_buttons(Ui& ui, Box row) {
  const LessonRun& run = *ui.session.lesson;
  if (run.is_solved(ui.session)) return;
  if (!run.step().task->hint.empty()) {
    if (button_from(ui, "hint", row, Align::left, "Hint", {.selected = run.shows_hint, .opaque = true}))
      with_run(ui, [](LessonRun& r, Session&) { r.shows_hint = !r.shows_hint; });
    cut_left(row, ui.px(6));
  }
  if (button_from(ui, "solution", row, Align::left, "Show me", {.opaque = true}))
    with_run(ui, [](LessonRun& r, Session& s) { r.reveal(s); });
}

double task_goal(Ui& ui, const Box& column, bool draws) {
  Box rest = column;
  const TextStyle heading{.colour = ui.colours().window_text, .bold = true};
  const Vec2 size =
      ui.paint.paragraph(rest.low + Vec2(0, ui.compact ? 0 : ui.px(4)), rest.size().x, "Goal", heading, draws);
  cut_left(rest, size.x + ui.px(12));
  GoalLines lines(rest, {ui.px(12), ui.px(4)});
  for (const GoalLine& line : goal_lines(ui.session)) place_goal_line(ui, lines, rest.size().x, line, draws);
  if (ui.compact) return lines.height();
  const Box row =
      lines.take({button_width(ui, "Hint", {}) + ui.px(6) + button_width(ui, "Show me", {}), ui.target(28)});
  if (draws) help_buttons(ui, row);
  return lines.height();
}

}  // namespace viewpipe
