#include "app/ui/controls/number_controls.hpp"

#include <fmt/format.h>

#include "app/ui/toolkit/widgets.hpp"
#include "core/base/numbers.hpp"
#include "core/camera/forms.hpp"
#include "core/camera/model_steps.hpp"
#include "core/camera/typed_values.hpp"
#include "core/diagram/axes.hpp"
#include "core/pipelines/controls.hpp"
#include "core/pipelines/own_terms.hpp"

namespace viewpipe {
namespace {

bool contains(const std::vector<Control>& controls, Control control) {
  return std::find(controls.begin(), controls.end(), control) != controls.end();
}
bool at_fault(const Ui& ui, Control control) {
  return ui.session.problem() && contains(ui.session.problem()->at_fault, control);
}

bool is_as_typed(const Setup& setup, Control control) { return control.step >= 0 || is_stored(setup, control.field); }

// What the setup does not hold as typed is worked out from the last good camera.
double value_of(const Session& session, Control control) {
  return control_value(is_as_typed(session.setup(), control) ? session.setup() : session.shown().setup, control);
}

double value_on_show(const Session& session, Control control) {
  return as_source_gives(session.setup(), control.field, value_of(session, control));
}

std::string help_for(const Setup& setup, Control control) {
  if (own_slider(setup, control) != nullptr) return "One of this pipeline’s own numbers, and no part of the camera";
  if (const TransformSteps steps = steps_of(setup.model); control.step >= 0 && control.step < std::ssize(steps)) {
    const ModelStep kind = steps[control.step].kind;
    return fmt::format("The {} of step {}",
                       control.field == Field::rotate ? "angle"
                       : kind == ModelStep::rotate    ? "axis"
                       : kind == ModelStep::scale     ? "factor"
                                                      : "offset",
                       control.step + 1);
  }
  if (!is_signed(setup, control.field)) return std::string(info(control.field).help);
  return fmt::format("The $z$ of the {} plane, which is negative in front of the eye", info(control.field).key);
}

// F and B are logarithmic in the distance from the eye, as near and far are.
SliderRange plane_range(Field distance, double focal) {
  return {focal - info(distance).range.high, focal - info(distance).range.low, 0, focal};
}

SliderRange range_for(const Session& session, Control control, double value) {
  if (const Slider* own = own_slider(session.setup(), control))
    return SliderRange{own->low, own->high, round_step(own->high - own->low) / 200}.holding(value);
  const Camera& camera = session.shown().camera;
  SliderRange range = info(control.field).range;
  if (control.field == Field::dolly) range = dolly_range(camera), range.pole = 0;
  if (control.field == Field::front && camera.perspective()) range = plane_range(Field::near_distance, camera.focal);
  if (control.field == Field::back && camera.perspective()) range = plane_range(Field::far_distance, camera.focal);
  if (control.field == Field::intrinsics && control.component < 2) range = {50, 5000, 1, 0};
  if (control.field == Field::frustum && camera.perspective()) {
    const double size = round_step(camera.near_distance);
    range = {-2 * size, 2 * size, size / 100};
  }
  // The opposite side follows this one, and must not cross it.
  const bool is_bound = control.field == Field::window || control.field == Field::frustum;
  if (is_bound && !is_free(session.setup(), {control.field, 0})) range.low = range.step;
  const bool is_angle = !info(control.field).unit.empty();
  return is_angle || !(std::abs(value) <= largest_number) ? range : range.holding(value);
}

double fraction_in(const SliderRange& range, double value) {
  const double fraction = range.fraction_of(value);
  return std::isnan(fraction) ? 0 : std::clamp(fraction, 0.0, 1.0);
}

void preview(Session& session, Setup setup, Control control, double value) {
  set_control(setup, control, value);
  session.preview(setup);
}

// Derived controls have nowhere to keep a value that makes no sense, so they refuse it at once.
std::optional<std::string> refusal(const Setup& setup, Control control, double value) {
  if (control.field == Field::fov && setup.camera.lens != LensForm::fov && !(value > 0 && value < 180))
    return "The field of view must be between 0° and 180°.";
  if (own_slider(setup, control) != nullptr && !(std::abs(value) <= largest_number))
    return "Numbers may be up to 1e12 in size.";
  if (control.field == Field::dolly && !(value > 0 && value <= largest_number))
    return "The distance must be greater than 0, and at most 1e12.";
  return std::nullopt;
}

bool is_step_angle(Control control) { return control.step >= 0 && control.field == Field::rotate; }

std::string dragging_tip(const Setup& setup, Control control) {
  const FieldInfo& field = info(control.field);
  const std::string component = field.components.empty() || is_step_angle(control)
                                    ? ""
                                    : fmt::format("${}$. ", field.components[control.component]);
  return fmt::format("{}{}. Drag sideways, or click to type.", component, help_for(setup, control));
}

// Fewer digits where the box is narrow.
void draw_value(Ui& ui, const Box& box, Control control, Align align, bool with_unit) {
  const double value = value_on_show(ui.session, control);
  const std::string unit(with_unit ? info(control.field).unit : "");
  std::string text = short_text(value) + unit;
  for (int decimals = unit.empty() ? 3 : 1;
       decimals >= 1 && (text.size() > 6 + unit.size() || ui.paint.measure(text, {}).x > box.size().x); --decimals) {
    text = decimal_markup(value, decimals) + unit;
    if (ui.paint.measure(text, {}).x <= box.size().x) break;
  }
  // Cut short, 740000 would read as 7400.
  if (std::isfinite(value) && ui.paint.measure(text, {TextSize::small}).x > box.size().x + 1) {
    const double power = std::floor(std::log10(std::abs(value)));
    if (std::abs(power) >= 3 && std::isfinite(power))
      text = fmt::format("{}e{}{}", decimal_markup(value / std::pow(10.0, power), 1), short_text(power), unit);
  }
  ui.paint.text(box, text, {.colour = at_fault(ui, control) ? ui.colours().error : ui.colours().ink}, align);
}

}  // namespace

std::string slider_label(const Setup& setup, Control control) {
  if (const Slider* own = own_slider(setup, control)) return own->label;
  const FieldInfo& field = info(control.field);
  std::string label = field_label(setup, control.field);
  if (control.field == Field::sensor && label == field.label) return "sensor width, mm";
  if (control.field == Field::aspect && is_stored(setup, Field::aspect) && setup.camera.aspect_follows_image)
    return label + ", as the image";
  if (field.components.empty() || control.field == Field::sensor) return label;
  const bool is_bound = control.field == Field::window || control.field == Field::frustum;
  if (!is_bound || is_free(setup, {control.field, 0})) return component_label(setup, control);
  return component_label(setup, control) + " = −" + component_label(setup, {control.field, control.component - 1});
}

std::vector<Control> sliders_of(const Setup& setup, Field field) {
  // The image decides how much of the sensor's height is used.
  if (field == Field::sensor) return {{field, 0}};
  if (info(field).size() > 1 && (info(field).role != Role::window || field == Field::shift)) return {};
  std::vector<Control> controls = controls_of(std::array{field});
  std::erase_if(controls, [&](Control control) { return !is_free(setup, control); });
  return controls;
}

std::string NumberControls::id_of(Control control) const {
  if (control.step >= 0)
    return fmt::format("{}step {}.{}", id_prefix_, control.step + 1, is_step_angle(control) ? 3 : control.component);
  return fmt::format("{}{}.{}", id_prefix_, info(control.field).key, control.component);
}

Setup NumberControls::setup_to_edit(const Session& session, Control control) const {
  const Field field = control.field;
  if (session.problem())
    return is_as_typed(session.setup(), control) || field == Field::fov ? session.setup() : session.shown().setup;
  Setup setup = session.setup();
  if (pose_ && (field == Field::eye || field == Field::up)) {
    if (const Result<Setup> restated = in_pose_form(setup, *pose_)) setup = *restated;
  }
  if (lens_ && (field == Field::near_distance || field == Field::far_distance)) {
    if (const Result<CameraSpec> restated = in_form(setup.camera, *lens_)) setup.camera = *restated;
  }
  return setup;
}

// It says that a control is at fault, or is linked to the entry under the pointer.
std::optional<Colour> NumberControls::wash(Ui& ui, Control control, bool hovered) const {
  const bool active = ui.is_dragging(id_of(control)) || (hovered && !ui.drag);
  if (active) ui.highlight.hovered_control = control;
  if (at_fault(ui, control)) return ui.colours().error_wash;
  if (contains(ui.highlight.lit_controls, control)) ui.report(id_of(control) + " lit", {});
  if (active || contains(ui.highlight.lit_controls, control)) return ui.colours().linked;
  return std::nullopt;
}

void NumberControls::begin(std::optional<PoseForm> pose, std::optional<LensForm> lens) {
  order_.clear();
  pose_ = pose;
  lens_ = lens;
}

void NumberControls::start_typing(Ui& ui, Control control) {
  const double value = value_on_show(ui.session, control);
  typing_.control = control;
  typing_.text = typing_.initial = std::isnan(value) ? "" : rounded_text(value, 8);
  typing_.needs_focus = true;
  typing_.refused = false;
  ui.wake_in(0);
}

bool NumberControls::finish_typing(Ui& ui) const {
  const Control control = *typing_.control;
  if (typing_.text == typing_.initial) return true;
  const Field field = control.field;
  const Result<TypedNumber> typed = read_component(field, typing_.text);
  if (!typed && info(field).size() > 1 && !is_step_angle(control) &&
      own_slider(ui.session.setup(), control) == nullptr) {
    // All of a field's numbers may be typed into one of its boxes.
    if (const Result<TypedValues> all = read_field(field, field_items(field, typing_.text), info(field).key)) {
      if (!all->doubt.empty()) ui.notify({all->doubt});
      ui.edit([start = setup_to_edit(ui.session, control), control, values = all->values](Setup& setup) {
        setup = start;
        if (control.step < 0) return set_field(setup, control.field, values);
        for (int i = 0; i < 3; ++i) set_control(setup, {control.field, i, control.step}, values.at(i));
      });
      return true;
    }
  }
  const std::optional<std::string> why_not =
      typed ? refusal(ui.session.setup(), control, typed->value) : typed.error().message;
  if (why_not) {
    ui.notify({*why_not, true});
    return false;
  }
  if (!typed->doubt.empty()) ui.notify({typed->doubt});
  ui.edit([start = setup_to_edit(ui.session, control), control, number = typed->value](Setup& setup) {
    setup = start;
    set_control(setup, control, as_stored(setup, control.field, number));
  });
  return true;
}

void NumberControls::text_field(Ui& ui, const Box& box) {
  const std::string id = "typing " + id_of(*typing_.control);
  if (std::exchange(typing_.needs_focus, false)) ui.give_keyboard_to(id);
  const bool entered = text_input(ui, id, box, typing_.text);
  if (typing_.refused) ui.paint.outline(box, ui.colours().error, 5, 1.5);
  if (ui.closing_menus) {
    typing_.control.reset();
  } else if (entered || ImGui::IsItemDeactivated()) {
    // After Enter, text that was refused stays, to be corrected.
    typing_.refused = typing_.needs_focus = !finish_typing(ui) && entered;
    if (!typing_.refused) typing_.control.reset();
  }
}

void NumberControls::end() {
  if (typing_.control && !contains(order_, *typing_.control)) typing_.control.reset();
}

void NumberControls::slider(Ui& ui, const Box& box, Control control, std::string_view label) {
  const Palette& colours = ui.colours();
  const std::string id = id_of(control);
  order_.push_back(control);
  const bool typing = typing_.control == control;
  // For a finger, the value stands beside the track, and both are as high as the row.
  Box lower = box;
  Box value_box = ui.compact ? cut_right(lower, ui.px(76)) : Box{};
  if (ui.compact) cut_right(lower, ui.px(10));
  const Box whole_track = lower;
  Box upper = cut_top(lower, ui.px(ui.compact ? 24 : 20));
  if (!ui.compact) {
    const double beside_label = upper.size().x - ui.paint.measure(label, {}).x - ui.px(2);
    value_box = cut_right(upper, typing ? ui.px(100) : std::clamp(beside_label, ui.px(48), ui.px(84)));
  }
  const Hit on_value = typing ? Hit{} : hit(ui, id + " value", value_box);
  const Hit on_label = ui.compact ? Hit{} : mouse_hit(ui, id + " label", upper);
  const Box track = inset(lower, ui.px(6), 0);
  const Hit on_track = mouse_hit(ui, id, ui.compact ? whole_track : lower);
  const Box row{box.low - Vec2(ui.px(6), ui.px(1)), box.high + Vec2(ui.px(6), 0)};
  if (const auto colour = wash(ui, control, on_value.hovered || on_label.hovered || on_track.hovered))
    ui.paint.fill(row, *colour, 6);
  if (at_fault(ui, control)) ui.paint.outline(row, colours.error, 6);

  ui.paint.text(upper, label, {.colour = colours.muted});
  if (on_label.hovered && !typing_.control && lingering(ui, id)) tooltip(ui, help_for(ui.session.setup(), control));
  if (ui.compact) ui.paint.fill(value_box, colours.well);
  if (on_value.hovered) {
    ui.paint.fill(value_box, colours.card);
    ImGui::SetMouseCursor(ImGuiMouseCursor_TextInput);
  }
  if (typing) {
    text_field(ui, value_box);
  } else {
    draw_value(ui, inset(value_box, ui.px(3), 0), control, ui.compact ? Align::centre : Align::right, true);
  }
  if (on_value.clicked) ui.later([this, &ui, control](Session&) { start_typing(ui, control); });

  const double value = value_of(ui.session, control);
  if (!ui.is_dragging(id)) slider_ranges_[id] = range_for(ui.session, control, value);
  const SliderRange range = slider_ranges_[id];
  const bool is_own = own_slider(ui.session.setup(), control) != nullptr;
  const auto place = [&](double of) {
    return Vec2(glm::mix(track.low.x, track.high.x, fraction_in(range, of)), std::round(lower.low.y + ui.px(7)));
  };
  const Vec2 knob = place(value);
  offer_focus(ui, id, Box{knob, knob}.grown(ui.px(8)));
  ui.paint.fill({{lower.low.x, knob.y - ui.px(2)}, {lower.high.x, knob.y + ui.px(2)}}, colours.border, 2);
  if (ui.session.pinned && (!is_own || ui.session.pinned->setup.pipeline == ui.session.setup().pipeline) &&
      active_fields(ui.session.pinned->setup) == active_fields(ui.session.setup())) {
    const Vec2 was = place(control_value(ui.session.pinned->setup, control));
    ui.paint.fill({was - Vec2(ui.px(1), ui.px(6)), was + Vec2(ui.px(1), ui.px(6))}, colours.muted, 0);
  }
  ui.paint.dot(knob, ui.compact ? 9 : 6.5, colours.of(is_own ? Role::accent : info(control.field).role));

  if (!on_track.pressed) return;
  // Grabbing the knob changes nothing until it is moved; a press elsewhere on the track jumps there.
  const bool on_knob = std::abs(pointer().x - knob.x) < ui.px(ui.compact ? 22 : 8);
  const auto move = [before = ui.session.setup(), start = setup_to_edit(ui.session, control), control, range, track,
                     on_knob, grab = pointer().x,
                     offset = on_knob ? knob.x - pointer().x : 0](Session& session, Vec2 now) {
    if (on_knob && now.x == grab) return session.preview(before);
    const double fraction = std::clamp((now.x + offset - track.low.x) / track.size().x, 0.0, 1.0);
    preview(session, start, control, range.value_at(fraction));
  };
  ui.start_drag({.id = id, .move = move, .edits = true});
}

void NumberControls::number_cell(Ui& ui, const Box& box, Control control) {
  const Palette& colours = ui.colours();
  const FieldInfo& field = info(control.field);
  // One that is wrong must stay open to correction.
  if (!is_free(ui.session.setup(), control) && !at_fault(ui, control))
    return draw_value(ui, inset(box, ui.px(2), 0), control, Align::centre, true);
  const std::string id = id_of(control);
  order_.push_back(control);
  const bool typing = typing_.control == control;
  const Hit state = typing ? Hit{} : hit(ui, id, box);
  ui.paint.fill(box, wash(ui, control, state.hovered).value_or(colours.well));
  if (typing) return text_field(ui, box);
  if (at_fault(ui, control)) ui.paint.outline(box, colours.error);

  const double value = value_of(ui.session, control);
  const SliderRange range = range_for(ui.session, control, value);
  const Role role = field.components[0] == "x" && !is_step_angle(control) ? axis_role(control.component) : Role::muted;
  const Box rail = inset(box, ui.px(6), 0);
  ui.paint.dot({glm::mix(rail.low.x, rail.high.x, fraction_in(range, value)), box.high.y - ui.px(1.5)}, 2.6,
               colours.of(role));
  draw_value(ui, inset(box, ui.px(2), 0), control, Align::centre, true);
  if (state.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  if (state.hovered && !typing_.control && lingering(ui, id)) tooltip(ui, dragging_tip(ui.session.setup(), control));
  if (state.pressed) drag_or_type(ui, control);
}

void NumberControls::number_cells(Ui& ui, Box box, Field field, int step) {
  for (int i = 0; i < info(field).size(); ++i)
    number_cell(ui, cut_column(box, info(field).size() - i, ui.px(4)), {field, i, step});
}

bool NumberControls::number_in_code(Ui& ui, const Box& box, Control control, std::string_view text) {
  const std::string id = id_of(control);
  order_.push_back(control);
  if (typing_.control == control) {
    text_field(ui, box);
    return true;
  }
  const Hit state = hit(ui, id, box);
  ui.paint.fill(box, wash(ui, control, state.hovered).value_or(ui.colours().well));
  const Colour ink = at_fault(ui, control) ? ui.colours().error : ui.colours().text_of(info(control.field).role);
  ui.paint.text(box, text, {.colour = ink, .literal = true, .mono = true}, Align::centre);
  if (state.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  if (state.hovered && !typing_.control && lingering(ui, id)) tooltip(ui, dragging_tip(ui.session.setup(), control));
  if (state.pressed) drag_or_type(ui, control);
  return (state.hovered && !ui.drag) || ui.is_dragging(id);
}

void NumberControls::drag_or_type(Ui& ui, Control control) {
  const double value = value_of(ui.session, control);
  const SliderRange range = range_for(ui.session, control, value);
  const auto moved = std::make_shared<bool>(false);
  const auto move = [&ui, moved, start = setup_to_edit(ui.session, control), control, range,
                     from = range.fraction_of(std::isfinite(value) ? value
                                              : range.pole         ? range.high
                                                                   : 0),
                     grab = pointer().x](Session& session, Vec2 now) {
    *moved = *moved || std::abs(now.x - grab) > ui.px(3);
    const double wanted = range.value_at(from + (now.x - grab) / ui.px(600));
    if (*moved && !refusal(start, control, wanted)) preview(session, start, control, wanted);
  };
  const auto end = [this, &ui, moved, control](Session&) {
    if (!*moved) start_typing(ui, control);
  };
  ui.start_drag({.id = id_of(control), .move = move, .end = end, .edits = true});
}

void NumberControls::tab(Ui& ui, int direction) {
  if (order_.empty()) return;
  std::ptrdiff_t next = direction > 0 ? 0 : std::ssize(order_) - 1;
  if (typing_.control) {
    if (!finish_typing(ui)) {
      typing_.refused = true;
      return;
    }
    next =
        (std::find(order_.begin(), order_.end(), *typing_.control) - order_.begin() + direction + std::ssize(order_)) %
        std::ssize(order_);
    typing_.control.reset();
  }
  ui.later([this, &ui, control = order_[next]](Session&) { start_typing(ui, control); });
}

}  // namespace viewpipe
