#include <fmt/format.h>

#include "app/ui/toolkit/chips.hpp"
#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/practice/parts.hpp"
#include "core/teaching/exercises/order.hpp"

namespace viewpipe {
namespace {

void matrix_answer(Ui& ui, Box& column, Practice& practice, MatrixEditor& editor, const MatrixAnswer& answer) {
  const TextStyle style{TextSize::large};
  const std::vector<std::string> names = answer.row_names.empty() ? std::vector{answer.label} : answer.row_names;
  double names_width = 0;
  for (const std::string& name : names)
    names_width = std::max(names_width, ui.paint.measure(name + " =", style).x + ui.px(10));
  const Vec2 size = MatrixEditor::size_for(ui, answer.value.rows(), answer.value.columns(), {84, 34});
  // The cells need the width more than a matrix's name does.
  const bool name_above = answer.row_names.empty() && names_width + size.x > column.size().x;
  if (name_above) ui.paint.text(cut_top(column, ui.px(26)), answer.label + " =", style);
  Box box = cut_top(column, size.y);
  if (!name_above) {
    Box beside = inset(cut_left(box, names_width), ui.px(4), ui.px(3));
    const double step = beside.size().y / static_cast<double>(names.size());
    for (const std::string& name : names) ui.paint.text(cut_top(beside, step), name + " =", style, Align::right);
  }
  editor.draw(ui, cut_left(box, size.x),
              {.id = "answer",
               .entries = practice.entries(),
               .wrong = practice.mark() ? practice.mark()->wrong : Grid<bool>(),
               .blank = practice.blank(),
               .change =
                   [&practice](Session& s, int i, int j, const std::optional<WrittenEntry>& entry) {
                     if (entry && !std::isfinite(entry->value)) {
                       s.notice = {"An answer is a finite number.", true};
                     } else {
                       practice.set_entry(i, j, entry);
                     }
                   },
               .has_tooltips = false,
               .finish = [&practice](Session&) { practice.submit(); }});
  cut_top(column, ui.px(8));
  show_paragraph(ui, column,
                 ui.compact
                     ? "Choose a cell and type, as −2/3 or 0.5. A blank is 0."
                     : "Click and type, as −2/3 or 0.5. Tab goes on, and Enter in the last cell checks. A blank is 0.",
                 {TextSize::small, ui.colours().muted});
}

void choice_answer(Ui& ui, Box& column, Practice& practice, const ChoiceAnswer& answer) {
  Chips chips(ui, column, "", "");
  for (int i = 0; i < std::ssize(answer.choices); ++i) {
    const bool is_answer = practice.shows_solution && i == answer.correct;
    const ButtonStyle style{.icon = is_answer                ? Icon::check
                                    : practice.chosen() == i ? Icon::close
                                                             : Icon::none,
                            .selected = is_answer};
    const Box place = chips.room_for(button_width(ui, answer.choices[i], {.icon = Icon::check}));
    if (button(ui, fmt::format("choice {}", i), place, answer.choices[i], style) && !practice.shows_solution)
      ui.later([&practice, i](Session&) { practice.choose(i); });
  }
}

std::vector<int> with_place_moved(std::vector<int> order, int from, int to) {
  const int step = order.at(from);
  order.erase(order.begin() + from);
  order.insert(order.begin() + to, step);
  return order;
}

// It is named by its step and not by its row, so that the keyboard's focus goes along with the step.
void move_step_button(Ui& ui, Box& row, Practice& practice, int place, int direction) {
  const int to = place + direction;
  const bool enabled = to >= 0 && to < std::ssize(practice.order());
  const Box box = cut_right(row, ui.target(32));
  const std::string id = fmt::format("step {} {}", step_letter(practice.order()[place]), direction < 0 ? "up" : "down");
  if (button(ui, id, box, "", {.kind = ButtonStyle::Kind::quiet, .enabled = enabled}))
    ui.later(
        [&practice, order = with_place_moved(practice.order(), place, to)](Session&) { practice.set_order(order); });
  const Colour ink = enabled ? ui.colours().ink : faded(ui.colours().faint, 0.4);
  const auto at = [&](double x, double y) { return box.centre() + Vec2(x, y * direction) * ui.paint.scale(); };
  ui.paint.polyline({at(0, -6), at(0, 6)}, ink, 1.5);
  ui.paint.polyline({at(-5, 1), at(0, 6), at(5, 1)}, ink, 1.5);
}

void offer_step_drag(Ui& ui, const std::string& id, const Box& box, Practice& practice, int place, double pitch) {
  const Hit state = mouse_hit(ui, id, box);
  if (state.hovered || ui.is_dragging(id)) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
  if (!state.pressed) return;
  const auto move = [&practice, start = practice.order(), place, pitch, grab = pointer().y](Vec2 now) {
    const double last = static_cast<double>(start.size()) - 1;
    const auto to = static_cast<int>(std::clamp(place + std::round((now.y - grab) / pitch), 0.0, last));
    practice.set_order(with_place_moved(start, place, to));
  };
  ui.drag = {id, move};
}

void order_answer(Ui& ui, Box& column, Practice& practice, const OrderAnswer& answer) {
  const double height = ui.target(36), gap = ui.px(5);
  const int count = static_cast<int>(answer.steps.size());
  for (int place = 0; place < count; ++place) {
    const int step = practice.order().at(place);
    const std::string id = fmt::format("step {}", step_letter(step));
    Box row = cut_top(column, height);
    cut_top(column, gap);
    row = cut_left(row, ui.px(460));
    ui.paint.text(cut_left(row, ui.px(38)),
                  place == 0           ? "first"
                  : place + 1 == count ? "last"
                                       : "then",
                  {TextSize::small, ui.colours().muted});
    ui.paint.fill(row, ui.is_dragging(id) ? ui.colours().well_hovered : ui.colours().well);
    move_step_button(ui, row, practice, place, 1);
    move_step_button(ui, row, practice, place, -1);
    // On a small screen a drag scrolls the page.
    ui.compact ? ui.report(id, row) : offer_step_drag(ui, id, row, practice, place, height + gap);
    cut_left(row, ui.px(8));
    const std::string words = step_markup(answer.steps, step);
    const bool fits = ui.paint.measure(words, TextStyle{}).x <= row.size().x;
    ui.paint.text(row, words, {fits ? TextSize::body : TextSize::small});
  }
  cut_top(column, ui.px(3));
  show_paragraph(ui, column, ui.compact ? "The arrows move a step." : "Drag a step, or move it with its arrows.",
                 {TextSize::small, ui.colours().muted});
}

}  // namespace

void answer_controls(Ui& ui, Box& column, Practice& practice, MatrixEditor& editor) {
  const auto& answer = practice.exercise().answer;
  if (const auto* typed = std::get_if<MatrixAnswer>(&answer))
    return matrix_answer(ui, column, practice, editor, *typed);
  if (const auto* steps = std::get_if<OrderAnswer>(&answer)) return order_answer(ui, column, practice, *steps);
  choice_answer(ui, column, practice, std::get<ChoiceAnswer>(answer));
}

void show_mark(Ui& ui, Box& column, const Practice& practice, TextSize size) {
  const std::optional<Mark>& given = practice.mark();
  if (!given) return;
  const Mark& mark = *given;
  const bool is_typed = std::holds_alternative<MatrixAnswer>(practice.exercise().answer);
  cut_top(column, ui.px(6));
  ui.report(mark.correct ? "marked right" : "marked wrong", box_at(column.low, Vec2(1)));
  show_paragraph(ui, column,
                 mark.correct        ? "Right."
                 : is_typed          ? "Not yet. The wrong entries are outlined."
                 : practice.chosen() ? "Not so."
                                     : "Not yet.",
                 {size, mark.correct ? ui.colours().near_plane : ui.colours().error, true});
  for (const std::string& note : mark.notes) show_paragraph(ui, column, note, {size});
  for (const Finding& finding : mark.findings) {
    ui.report(fmt::format("cause {}", name_of(finding.mistake)), box_at(column.low, Vec2(1)));
    show_paragraph(ui, column, title_of(finding.mistake), {size, 0, true});
    show_paragraph(ui, column, finding.sentence + " " + finding.fix, {size});
  }
}

}  // namespace viewpipe
