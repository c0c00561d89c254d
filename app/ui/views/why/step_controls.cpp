#include <algorithm>

#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/why/parts.hpp"
#include "core/pipelines/controls.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

// As a share of the slider.
constexpr double catching_share = 0.012;

// A window's edge is the same component of whichever bounds the pipeline offers.
std::vector<Control> camera_controls(const Session& session, const DerivationStep& step) {
  const Setup& setup = session.shown().setup;
  std::vector<Control> controls;
  for (const Control wanted : step.controls) {
    const std::optional<Field> field = field_offered_for(setup, wanted.field);
    if (field && (*field == wanted.field || *field == Field::frustum) && is_free(setup, {*field, wanted.component}))
      controls.push_back({*field, wanted.component});
  }
  return controls;
}

// Beside its value, a small screen may have room only for a label's letter, or the field's key.
std::string fitting_label(const Ui& ui, Control control, double width) {
  std::string label = slider_label(ui.session.setup(), control);
  if (ui.paint.measure(label, {}).x <= width - ui.px(ui.compact ? 86 : 50)) return label;
  return label.ends_with('$') ? label.substr(label.rfind(' ') + 1) : std::string(info(control.field).key);
}

StepState slid_to(const StepState& state, int variable, double fraction) {
  Attempt attempt = state.attempt();
  const bool is_sought = !state.derivation().variables[variable].is_free;
  bool found = true;
  for (const int unknown : is_sought ? state.step().sought : std::vector<int>{}) {
    attempt[unknown] = unknown == variable ? fraction : state.fraction(unknown);
    found = found &&
            std::abs(attempt[unknown] - state.range(unknown).fraction_of(state.solution(unknown))) < catching_share;
  }
  attempt[variable] = fraction;
  return state.with(attempt, is_sought ? found : state.is_found());
}

void variable_slider(Ui& ui, Box box, const StepState& state, int index, Walk& walk) {
  const Palette& colours = ui.colours();
  const Variable& variable = state.derivation().variables[index];
  const Symbol& symbol = variable.symbol[0].symbol();
  const std::string id = "why slider " + plain_text(symbol.name);
  const Hit on_track = mouse_hit(ui, id, box);
  const Box upper = cut_top(box, ui.px(ui.compact ? 24 : 20)), track = inset(box, ui.px(6), 0);
  MathNode label = variable.caption.empty()
                       ? math_row({math_text(variable.is_free ? "" : "your "), typeset_name(symbol)})
                       : MathNode{.text = variable.caption, .symbol = symbol.name};
  if (ui.paint.measure(label, TextSize::body).x > upper.size().x - ui.px(52)) label = typeset_name(symbol);
  ui.paint.math({upper.low.x, upper.centre().y}, label, TextSize::body, colours.muted);
  const MathNode value = shown_value(variable.symbol, state.inputs());
  ui.paint.math({upper.high.x - ui.px(3) - ui.paint.measure(value, TextSize::body).x, upper.centre().y}, value,
                TextSize::body, colours.ink);
  const Vec2 knob(glm::mix(track.low.x, track.high.x, std::clamp(state.fraction(index), 0.0, 1.0)),
                  std::round(box.low.y + ui.px(7)));
  offer_focus(ui, id, Box{knob, knob}.grown(ui.px(8)));
  ui.paint.fill({{box.low.x, knob.y - ui.px(2)}, {box.high.x, knob.y + ui.px(2)}}, colours.border, 2);
  ui.paint.dot(knob, ui.compact ? 9 : 6.5, colours.of(symbol.role));
  if (!on_track.pressed) return;
  ui.start_drag({.id = id, .move = [&walk, index, track, step = state.index()](Session& session, Vec2 now) {
                   const StepState before = walk.state(session);
                   if (before.index() != step || index >= std::ssize(before.derivation().variables)) return;
                   const double fraction = (now.x - track.low.x) / std::max(track.size().x, 1.0);
                   walk.keep(slid_to(before, index, std::clamp(fraction, 0.0, 1.0)));
                 }});
}

}  // namespace

double step_controls(Ui& ui, Box box, const StepState& state, Walk& walk, NumberControls& numbers, bool draws) {
  std::vector<int> variables = state.step().sought;
  variables.insert(variables.end(), state.step().sliders.begin(), state.step().sliders.end());
  const std::vector<Control> controls = camera_controls(ui.session, state.step());
  const double gap = ui.px(24), row_height = ui.target(38);
  const int columns = std::clamp(static_cast<int>((box.size().x + gap) / (ui.px(ui.compact ? 140 : 110) + gap)), 1,
                                 static_cast<int>(most_step_controls));
  // On a small screen, a third would push the words out of sight.
  const int count = std::min(static_cast<int>(variables.size() + controls.size()), std::max(columns, 2));
  // One row is always kept, so that the figure does not change its size from step to step.
  const int rows = std::max((count + columns - 1) / columns, 1);
  if (!draws) return rows * row_height;
  numbers.begin();
  const double width = std::floor((box.size().x + gap) / std::min(columns, std::max(count, ui.compact ? 1 : 2)) - gap);
  for (int i = 0; i < count; ++i) {
    const int row = i / columns;
    const Box place = box_at(box.low + Vec2(i % columns * (width + gap), row * row_height), {width, ui.target(36)});
    if (i < std::ssize(variables)) {
      variable_slider(ui, place, state, variables[i], walk);
    } else {
      const Control control = controls.at(i - variables.size());
      numbers.slider(ui, place, control, fitting_label(ui, control, width));
    }
  }
  numbers.end();
  return rows * row_height;
}

}  // namespace viewpipe
