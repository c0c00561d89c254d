#include "app/ui/controls/step_list.hpp"

#include <fmt/format.h>

#include "app/state/model_actions.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/diagram/steps_diagram.hpp"

namespace viewpipe {
namespace {

// In the order of ModelStep.
constexpr std::array step_verbs{"Scale", "Rotate", "Translate"};

// Draws the rows of one list. They are all equally high but for a typed axis, so that a step can be dragged by rows.
class StepRows {
 public:
  StepRows(Ui& ui, NumberControls& numbers, double width)
      : ui_(ui),
        numbers_(numbers),
        steps_(steps_of(ui.session.setup().model)),
        is_roomy_(width >= ui.px(ui.compact ? 500 : 400)),
        verb_width_(ui.px(is_roomy_ ? 92 : 68)),
        button_width_(ui.target(24)),
        in_one_line_(width >= ui.px(26 + 3 * 48) + verb_width_ + 2 * button_width_) {}

  void draw(Box& column, StepLight& light) {
    for (int index = 0; index < std::ssize(steps_); ++index) {
      const TransformStep& step = steps_[index];
      const bool has_typed_axis = step.kind == ModelStep::rotate && !named_axis(step);
      Box lines = cut_top(column, line_height() * ((in_one_line_ ? 1 : 2) + (has_typed_axis ? 1 : 0)));
      light.show(ui_, "words", lines, index);
      lines = cut_left(lines, ui_.px(390) + 3 * button_width_);
      Box line = next_line(lines);
      badge(cut_left(line, ui_.px(26)), index);
      buttons(line, index);
      const std::string verb = step_verbs.at(static_cast<std::size_t>(step.kind));
      ui_.paint.text(cut_left(line, in_one_line_ ? verb_width_ : HUGE_VAL),
                     is_roomy_ || !in_one_line_ ? verb + " by" : verb,
                     {.colour = ui_.colours().text_of(step_role(index))});
      if (!in_one_line_) {
        line = next_line(lines);
        cut_left(line, ui_.px(26));
      }
      cut_right(line, ui_.px(4));
      line = cut_left(line, ui_.px(260));
      if (step.kind == ModelStep::rotate) {
        rotation(line, index);
      } else {
        numbers_.number_cells(ui_, line, controls_of_step(step, index).back().field, index);
      }
      if (has_typed_axis) {
        const Box under = next_line(lines);
        numbers_.number_cells(ui_, {{line.low.x, under.low.y}, {line.high.x, under.high.y}}, Field::translate, index);
      }
    }
  }

 private:
  double line_height() const { return ui_.target(26) + 2 * ui_.px(2); }
  Box next_line(Box& lines) const { return inset(cut_top(lines, line_height()), 0, ui_.px(2)); }

  // With a mouse, it is the handle by which the step is dragged to another place.
  void badge(const Box& box, int index) {
    step_badge(ui_, box.centre() - Vec2(ui_.px(1), 0), index);
    if (ui_.compact) return;
    const std::string id = fmt::format("step {} handle", index + 1);
    const Hit state = mouse_hit(ui_, id, box);
    if (state.hovered || ui_.is_dragging("step")) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
    if (state.hovered && !ui_.drag && lingering(ui_, id)) tooltip(ui_, "Drag up or down to change the order");
    if (!state.pressed) return;
    const auto move = [start = ui_.session.setup(), steps = steps_, index, grab = pointer().y,
                       pitch = line_height() * (in_one_line_ ? 1 : 2)](Session& session, Vec2 now) {
      const double last = static_cast<double>(steps.size()) - 1;
      const auto place = static_cast<int>(std::clamp(index + std::round((now.y - grab) / pitch), 0.0, last));
      Setup setup = start;
      if (place != index) setup.model = model_of(with_step_moved(steps, index, place));
      session.preview(setup);
    };
    ui_.start_drag({.id = "step", .move = move, .edits = true});
  }

  void move_button(Box& line, int index, int direction) {
    const int place = index + direction;
    const bool enabled = place >= 0 && place < std::ssize(steps_);
    const Box box = cut_right(line, button_width_);
    if (button(ui_, fmt::format("step {} {}", index + 1, direction < 0 ? "earlier" : "later"), box, "",
               {.kind = ButtonStyle::Kind::quiet,
                .enabled = enabled,
                .tip = direction < 0 ? "Do it earlier" : "Do it later"}))
      ui_.later([steps = with_step_moved(steps_, index, place)](Session& session) { set_steps(session, steps); });
    const Colour ink = enabled ? ui_.colours().muted : faded(ui_.colours().faint, 0.4);
    const auto at = [&](double x, double y) { return box.centre() + Vec2(x, y * direction) * ui_.paint.scale(); };
    ui_.paint.polyline({at(0, -5), at(0, 5)}, ink, 1.5);
    ui_.paint.polyline({at(-4, 1), at(0, 5), at(4, 1)}, ink, 1.5);
  }

  void buttons(Box& line, int index) {
    if (button(ui_, fmt::format("step {} remove", index + 1), cut_right(line, button_width_), "",
               {.kind = ButtonStyle::Kind::quiet, .icon = Icon::close, .tip = "Remove this step"}))
      ui_.later([index](Session& session) { remove_step(session, index); });
    if (is_roomy_ || !in_one_line_) move_button(line, index, 1);
    move_button(line, index, -1);
  }

  void rotation(Box line, int index) {
    const double gap = ui_.px(4);
    numbers_.number_cell(ui_, cut_column(line, 3, gap), {Field::rotate, 0, index});
    ui_.paint.text(cut_column(line, 2, gap), "about", {.colour = ui_.colours().text_of(step_role(index))},
                   Align::centre);
    constexpr std::array names{"$x$", "$y$", "$z$", "Another axis"};
    const int current = named_axis(steps_[index]).value_or(3);
    dropdown(ui_, fmt::format("step {} axis", index + 1), line, current < 3 ? names.at(current) : "axis", {}, [&] {
      for (int axis = 0; axis < 4; ++axis) {
        if (!menu_item(ui_, {names.at(axis), axis == current}) || axis == current) continue;
        TransformSteps steps = steps_;
        steps[index].vector = axis < 3 ? Vec3(Mat4(1.0)[axis]) : Vec3(1);
        ui_.later([steps](Session& session) { set_steps(session, steps); });
      }
    });
  }

  Ui& ui_;
  NumberControls& numbers_;
  TransformSteps steps_;
  bool is_roomy_;
  double verb_width_, button_width_;
  bool in_one_line_;
};

void add_buttons(Ui& ui, Box& column) {
  const bool has_room = std::ssize(steps_of(ui.session.setup().model)) < most_model_steps;
  const std::string tip =
      has_room ? "Add it as the last step" : fmt::format("A list may have {} steps", most_model_steps);
  cut_top(column, ui.px(4));
  Box row = cut_top(column, ui.target(26));
  const bool is_tight = row.size().x < ui.px(280);
  if (row.size().x > ui.px(330)) cut_left(row, ui.px(26));
  for (const ModelStep kind : {ModelStep::translate, ModelStep::rotate, ModelStep::scale}) {
    const ButtonStyle style{.kind = is_tight ? ButtonStyle::Kind::link : ButtonStyle::Kind::outlined,
                            .enabled = has_room,
                            .size = TextSize::small,
                            .tip = tip};
    if (button_from(ui, fmt::format("add {}", name_of(kind)), row, Align::left,
                    fmt::format("+ {}", step_verbs.at(static_cast<std::size_t>(kind))), style))
      ui.later([kind](Session& session) { add_step(session, kind); });
    cut_left(row, ui.px(is_tight ? 1 : 6));
  }
}

}  // namespace

void StepLight::show(Ui& ui, const std::string& id, const Box& box, int step) {
  const std::string name = fmt::format("{} step {}", id, step + 1);
  ui.report(name, box);
  if (lit == step) {
    ui.paint.fill(box, faded(ui.colours().of(step_role(step)), 0.14), 6);
    ui.report(name + " lit", box);
  }
  if (box.contains(pointer()) && ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem)) pointed = step;
}

void step_badge(Ui& ui, Vec2 centre, int step) {
  ui.paint.dot(centre, 9.5, ui.colours().text_of(step_role(step)));
  ui.paint.text(Box{centre, centre}.grown(ui.px(10)), std::to_string(step + 1),
                {step < 9 ? TextSize::small : TextSize::script, ui.colours().on_accent, true}, Align::centre);
}

void step_list(Ui& ui, NumberControls& numbers, Box& column, StepLight& light) {
  StepRows(ui, numbers, column.size().x).draw(column, light);
  add_buttons(ui, column);
}

}  // namespace viewpipe
