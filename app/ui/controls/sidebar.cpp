#include "app/ui/controls/sidebar.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/state/camera_actions.hpp"
#include "app/state/lesson_run.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/controls/camera_notes.hpp"
#include "app/ui/controls/dolly_plot.hpp"
#include "app/ui/controls/step_list.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/camera/forms.hpp"
#include "core/pipelines/controls.hpp"
#include "core/pipelines/own_terms.hpp"

namespace viewpipe {
namespace {

using Kind = ButtonStyle::Kind;
constexpr ButtonStyle link{.kind = Kind::link, .size = TextSize::small};

std::string_view lens_title(LensForm form) { return form == LensForm::window ? "Bounds" : title_of(form); }

std::string as_heading(std::string name) {
  if (name.front() >= 'a' && name.front() <= 'z') name.front() += 'A' - 'a';
  return name;
}

class SidebarRows {
 public:
  /// `air` is extra room above each row, in pixels.
  SidebarRows(Ui& ui, NumberControls& numbers, const Box& box, double air)
      : ui_(ui),
        numbers_(numbers),
        setup_(ui.session.setup()),
        spec_(setup_.camera),
        pipeline_(pipeline_of(setup_)),
        lens_form_(shown_lens_form(setup_)),
        rest_(box),
        air_(air) {
    rest_.high.y = HUGE_VAL;
  }

  /// Returns where it ends.
  double draw() {
    if (const auto note = usual_camera_note(ui_)) note->draw(ui_, rest_);
    pose();
    projection();
    const bool is_fixed = pipeline_.abilities.fixed_window.has_value(), lens_first = is_angular(lens_form_) || is_fixed;
    if (lens_first) is_fixed ? window_limit() : window();
    focal_length();
    if (lens_first) image();
    if (ui_.session.view().dolly && !is_fixed) dolly();
    clip_planes();
    if (!lens_first) window(), image();
    own_sliders();
    way_to_code();
    traced_point();
    model();
    return rest_.low.y + ui_.px(6);
  }

  int rows() const { return rows_; }

 private:
  Box row(double units) {
    ++rows_;
    cut_top(rest_, air_);
    return cut_top(rest_, ui_.px(units));
  }

  /// A row with something to press, and a little room round that.
  Box control_row(double units, double margin) {
    return inset(row((ui_.compact ? finger_size : units) + 2 * margin), 0, ui_.px(margin));
  }

  /// Returns the room that is left beside the title.
  Box heading(std::string_view title, Colour colour = 0) {
    row(3);
    Box line = control_row(24, 0);
    cut_left(line, ui_.paint.text(line, title, {.colour = colour, .bold = true}) + ui_.px(6));
    line.high.x += ui_.px(4);
    return line;
  }

  void cells(Field field) { numbers_.number_cells(ui_, control_row(25, 2), field); }

  void vector_row(Field field, std::string_view label) {
    const TextStyle style{.colour = ui_.colours().muted};
    const double label_width = ui_.px(50);
    const bool stacked = info(field).size() == 4 || ui_.paint.measure(label, style).x > label_width - ui_.px(2);
    if (stacked) ui_.paint.text(cut_top(rest_, ui_.px(20)), label, style);
    Box line = control_row(25, 2);
    if (!stacked) ui_.paint.text(cut_left(line, label_width), label, style);
    numbers_.number_cells(ui_, line, field);
  }

  void slider_row(Field field) {
    for (const Control control : sliders_of(setup_, field)) slider_row(control);
  }

  void slider_row(Control control) {
    numbers_.slider(ui_, control_row(36, ui_.compact ? 2 : 0), control, slider_label(setup_, control));
  }

  /// A number that is at fault keeps its control, so that it can be put right.
  bool offers(Field field) const {
    const std::optional<Problem>& problem = ui_.session.problem();
    const auto is_field = [field](Control control) { return control.field == field; };
    if (problem && std::any_of(problem->at_fault.begin(), problem->at_fault.end(), is_field)) return true;
    return field_offered_for(setup_, field).has_value();
  }

  void quiet_sentence(std::string_view text) {
    const TextStyle style{TextSize::small, ui_.colours().muted};
    cut_top(rest_, ui_.paint.paragraph(rest_.low, rest_.size().x, text, style).y + ui_.px(2));
  }

  void window_limit() {
    if (const std::string limit = window_limit_sentence(pipeline_); !limit.empty()) quiet_sentence(limit);
    if (is_angular(lens_form_) || pipeline_.abilities.fixed_window) window_warning();
  }

  void window_warning() {
    if (const auto note = window_note(ui_)) note->draw(ui_, rest_);
  }

  void pose() {
    Box line = heading("Camera");
    dropdown_from(ui_, "pose form", line, Align::right, title_of(spec_.pose), link, [&] {
      for (const PoseForm form : pose_forms) {
        const bool possible = form != PoseForm::plane || pipeline_.abilities.plane_form;
        if (menu_item(ui_, {title_of(form), form == spec_.pose, possible, possible ? "" : "not in this pipeline"}))
          ui_.later([form](Session& s) { choose_pose_form(s, form); });
      }
    });
    for (const Field field : fields_of(spec_.pose)) vector_row(field, field_label(setup_, field));
  }

  void projection() {
    const Abilities& can = pipeline_.abilities;
    Box line = heading(is_angular(lens_form_) || can.fixed_window ? "Projection" : "Lens");
    const Projection current = resolve(spec_).projection;
    dropdown_from(ui_, "projection", line, Align::right, name_of(current), link, [&] {
      for (const Projection projection : {Projection::perspective, Projection::orthographic, Projection::oblique}) {
        const bool possible =
            std::array{can.perspective, can.parallel, can.oblique}.at(static_cast<std::size_t>(projection));
        if (menu_item(ui_,
                      {name_of(projection), projection == current, possible, possible ? "" : "not in this pipeline"}))
          ui_.later([projection](Session& s) { choose_projection(s, projection); });
      }
    });
    if (current != Projection::perspective || is_angular(lens_form_) || lens_form_ == LensForm::intrinsics ||
        can.fixed_window)
      return;
    slider_row(Field::fov);
    window_warning();
  }

  void focal_length() {
    if (shows_focal_length(setup_)) slider_row(Field::focal);
  }

  void dolly() {
    Box line = heading("Dolly zoom");
    const bool playing = ui_.session.dollying();
    if (button_from(ui_, "dolly play", line, Align::right, playing ? "Pause" : "Play",
                    {.kind = Kind::link, .icon = playing ? Icon::pause : Icon::play, .size = TextSize::small})) {
      ui_.later(toggle_dolly);
    }
    slider_row(Field::dolly);
    dolly_plot(ui_, inset(row(84), 0, ui_.px(2)));
  }

  void clip_planes() {
    Box line = heading("Clip planes");
    const Camera camera = resolve(spec_);
    const bool has_far = offers(fields_of(spec_.depth).back());
    const bool offers_infinity =
        pipeline_.abilities.infinite_far && has_far && (camera.perspective() || camera.infinite());
    if (offers_infinity || pipeline_.abilities.reversed_z || spec_.reversed_z)
      line = control_row(22, 0), line.low.x -= ui_.px(5);
    if (pipeline_.abilities.reversed_z || spec_.reversed_z) {
      if (checkbox_from(ui_, "reversed z", line, Align::left, "reversed Z", spec_.reversed_z,
                        "Near gets the largest depth"))
        ui_.edit([](Setup& s) { s.camera.reversed_z = !s.camera.reversed_z; });
    }
    if (offers_infinity) {
      if (checkbox_from(ui_, "infinite far", line, Align::left, "infinite far", camera.infinite())) {
        ui_.edit([camera](Setup& s) {
          store_depths(s.camera, camera.near_distance,
                       camera.infinite() ? std::max(CameraSpec{}.far_distance, 2 * camera.near_distance) : HUGE_VAL);
        });
      }
    }
    slider_row(fields_of(spec_.depth).front());
    has_far ? slider_row(fields_of(spec_.depth).back()) : quiet_sentence("There is no far plane.");
  }

  void lens_form_item(LensForm form) {
    Setup restated = ui_.session.shown().setup;
    const bool fits = static_cast<bool>(in_lens_form(restated, form));
    restated.camera.lens = form;
    if (shown_lens_form(restated) != form || !offers_lens_form(restated, form)) return;
    const char* effect = form == LensForm::half_angle ? "makes it a centred square"
                         : form == LensForm::physical ? "centres and fits it"
                                                      : "centres the window";
    if (menu_item(ui_, {lens_title(form), form == lens_form_, true, fits || ui_.compact ? "" : effect}))
      ui_.later([form](Session& s) { choose_lens_form(s, form); });
  }

  void window() {
    Box line = heading(is_angular(lens_form_) ? "Lens" : as_heading(field_label(setup_, Field::window)));
    dropdown_from(ui_, "lens form", line, Align::right, lens_title(lens_form_), link, [&] {
      for (const LensForm form : lens_forms) lens_form_item(form);
    });
    for (const Field field : fields_of(lens_form_)) {
      if (field != Field::aspect || offers(field)) slider_row(field);
    }
    if (is_angular(lens_form_) && offers(Field::shift)) vector_row(Field::shift, field_label(setup_, Field::shift));
    if (offers(Field::skew)) slider_row(Field::skew);
    window_limit();
  }

  void own_sliders() {
    const std::vector<Control> controls = own_slider_controls(setup_);
    if (!controls.empty()) heading("Its own numbers");
    for (const Control control : controls) slider_row(control);
  }

  void image() {
    vector_row(Field::image, field_label(setup_, Field::image));
    if (spec_.device || spec_.pose == PoseForm::plane)
      vector_row(Field::device, "device $x_{0}$, $x_{1}$, $y_{0}$, $y_{1}$");
  }

  /// The controls of an API are its calls' arguments.
  void way_to_code() {
    if (!ui_.session.chain().has_calls() || ui_.session.view().panel == "code") return;
    Box line = control_row(24, 3);
    if (button_from(ui_, "show code", line, Align::left, "These numbers as code",
                    {.icon = Icon::next, .size = TextSize::small})) {
      ui_.show_view("code");
      ui_.later([](Session& s) { s.shell.sheet = false; });
    }
  }

  void traced_point() {
    const Box line = heading("Traced point", ui_.colours().traced);
    ui_.paint.text(inset(line, ui_.px(4), 0), "click any vertex", {TextSize::small, ui_.colours().muted}, Align::right);
    cells(Field::point);
    const Evaluation& shown = ui_.session.shown();
    std::string outcome = verdict(shown, ui_.session.traced());
    if (ui_.session.traced().visible() && ui_.session.traced().pixel)
      outcome += counts_pixels_down(shown) ? ", $y$ down" : ", $y$ up";
    const Box top = row(3);
    cut_top(rest_, ui_.paint.paragraph({top.low.x, top.high.y}, top.size().x, outcome, {TextSize::small}).y);
  }

  void model() {
    Box line = heading("Model stage");
    if (checkbox_from(ui_, "model stage", line, Align::right, "on", setup_.model.enabled,
                      "A stage from object space to world space, in front of the pipeline")) {
      ui_.edit([](Setup& s) { s.model.enabled = !s.model.enabled; });
      if (!setup_.model.enabled) ui_.later([](Session& s) { go_to(s, s.chain().world_space()); });
    }
    if (!setup_.model.enabled) return;
    if (setup_.model.is_list) {
      StepLight unlinked;
      step_list(ui_, numbers_, rest_, unlinked);
    } else {
      scale_rotate_translate();
    }
    line = control_row(22, 2);
    if (button_from(ui_, "order view", line, Align::left,
                    setup_.model.is_list ? "See each step" : "More steps, in any order", link))
      ui_.show_view("order");
  }

  void scale_rotate_translate() {
    for (int place = 0; place < 3; ++place) {
      const ModelStep step = setup_.model.order.at(place);
      Box title = control_row(22, 0);
      if (place > 0 &&
          button_from(ui_, fmt::format("{} earlier", name_of(step)), title, Align::right, "do earlier", link)) {
        ui_.edit([place](Setup& s) { std::swap(s.model.order.at(place), s.model.order.at(place - 1)); });
      }
      ui_.paint.text(title, fmt::format("{}. {}", place + 1, name_of(step)), {.colour = ui_.colours().muted});
      cells(step == ModelStep::scale ? Field::scale : step == ModelStep::rotate ? Field::rotate : Field::translate);
    }
  }

  Ui& ui_;
  NumberControls& numbers_;
  const Setup& setup_;
  const CameraSpec& spec_;
  const Pipeline& pipeline_;
  LensForm lens_form_;
  Box rest_;
  double air_;
  int rows_ = 0;
};

void preset_items(Ui& ui) {
  std::string_view group;
  const std::vector<Preset> presets = presets_of(pipeline_of(ui.session.setup()));
  for (const Preset& preset : presets) {
    if (preset.group != group) menu_heading(ui, group = preset.group);
    if (menu_item(ui, {.label = preset.name, .literal = preset.point.has_value()}))
      ui.later([preset](Session& session) { choose_preset(session, preset); });
  }
}

void toolbar(Ui& ui, Box row) {
  const History& history = ui.session.history();
  dropdown_from(ui, "presets", row, Align::left, "Presets", {}, [&] { preset_items(ui); });
  row.high.x += ui.px(4);
  if (button_from(ui, "reset", row, Align::right, "Reset",
                  {.kind = Kind::link, .tip = "Back to the pipeline’s usual camera"}))
    ui.later(reset_camera);
  if (button_from(ui, "redo", row, Align::right, "",
                  {.kind = Kind::quiet, .icon = Icon::redo, .enabled = history.can_redo(), .tip = "Redo"}))
    ui.later(&Session::redo);
  if (button_from(ui, "undo", row, Align::right, "",
                  {.kind = Kind::quiet, .icon = Icon::undo, .enabled = history.can_undo(), .tip = "Undo"}))
    ui.later(&Session::undo);
}

}  // namespace

// Once for each step, so that the student can scroll away again.
void Sidebar::scroll_to_lesson_target(Ui& ui, const Box& visible) {
  const LessonRun* run = ui.session.lesson.get();
  const std::string step = run != nullptr ? run->step().say : "";
  if (!ui.layout.found) return;
  const bool is_hidden = ui.layout.found->low.y < visible.low.y || ui.layout.found->high.y > visible.high.y;
  if (std::exchange(scrolled_for_, step) != step && is_hidden) {
    ImGui::SetScrollY(static_cast<float>(ImGui::GetScrollY() + ui.layout.found->centre().y - visible.centre().y));
    ui.wake_in(0);
  }
  if (is_hidden) ui.layout.found.reset();
}

void Sidebar::draw(Ui& ui, const Box& box) {
  card(ui, box);
  Box rest = inset(box, ui.px(2), ui.px(2));
  cut_top(rest, ui.px(8));
  toolbar(ui, inset(cut_top(rest, ui.target(28)), ui.px(11), 0));
  cut_top(rest, ui.px(2));
  numbers_.begin();
  scroll_area(ui, "sidebar", rest, [&](const Box& content) {
    // Spare height is shared out between the rows, as the last frame counted them.
    const double air = std::clamp(std::floor(air_), 0.0, ui.px(5));
    SidebarRows rows(ui, numbers_, inset(content, ui.px(11), 0), air);
    const bool points_elsewhere = ui.layout.found.has_value();
    const double height = rows.draw() - content.low.y;
    if (!points_elsewhere) scroll_to_lesson_target(ui, rest);
    if (!ui.drag) air_ = (content.size().y - ui.px(20) - (height - air * rows.rows())) / rows.rows();
    return height;
  });
  numbers_.end();
}

}  // namespace viewpipe
