// The camera in every form, beside the one that has the sliders.

#include <fmt/format.h>

#include "app/state/camera_actions.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/view.hpp"
#include "core/base/numbers.hpp"
#include "core/camera/forms.hpp"

namespace viewpipe {
namespace {

struct FormCard {
  std::string_view title;
  bool current;
  Result<CameraSpec> spec;
  std::vector<Field> fields;
  std::function<void(Session&)> use;
  /// For a form that could hold the camera if its window were changed.
  std::function<void(Session&)> force;
  std::string needs;
};

std::string numbers_of(const Setup& setup, Field field) {
  std::string text;
  for (int i = 0; i < info(field).size(); ++i)
    text += (i == 0 ? "" : ", ") + decimal_markup(read(setup, field).at(i), 3);
  return text + std::string(info(field).unit);
}

void draw_card(Ui& ui, const Box& box, const FormCard& form) {
  const Palette& colours = ui.colours();
  const bool can_use = form.spec && form.use && !form.current;
  const Hit state = can_use ? hit(ui, fmt::format("form {}", form.title), box) : Hit{};
  if (form.current || state.hovered) ui.paint.fill(box, form.current ? colours.accent_wash : colours.well, 6);
  ui.paint.outline(box, form.current ? colours.accent : colours.border, 6);
  if (state.clicked) ui.later(form.use);
  if (state.hovered && lingering(ui, std::string(form.title)))
    tooltip(ui, "Click to give this form the sliders. The camera does not move.");

  Box rest = inset(box, ui.px(8), ui.px(4));
  const TextStyle muted{TextSize::small, colours.muted};
  ui.paint.text(cut_top(rest, ui.px(19)), form.title,
                {TextSize::small, form.current ? colours.accent : colours.ink, true});
  if (!form.spec) {
    ui.paint.paragraph(rest.low, rest.size().x, form.force ? form.needs : form.spec.error().message, muted);
    Box last_line = cut_bottom(rest, ui.px(24));
    if (form.force && button_from(ui, fmt::format("force {}", form.title), last_line, Align::left, "Make it one",
                                  {.size = TextSize::small}))
      ui.later(form.force);
    return;
  }
  const Setup setup{.camera = *form.spec};
  for (const Field field : form.fields) {
    const FieldInfo& about = info(field);
    const bool by_component = form.fields.size() == 1 && about.size() > 1;
    for (int i = 0; i < (by_component ? about.size() : 1); ++i) {
      Box line = cut_top(rest, ui.px(16));
      const std::string name = by_component ? fmt::format("${}$", about.components[i])
                               : field == Field::up && setup.camera.pose == PoseForm::vrp ? "VUP"
                                                                                          : std::string(about.label);
      cut_left(line, ui.paint.text(line, name, muted) + ui.px(6));
      ui.paint.text(line, by_component ? decimal_markup(read(setup, field).at(i), 4) : numbers_of(setup, field),
                    {TextSize::small}, Align::right);
    }
  }
}

// In one row if each card can have `least_width`, and otherwise in two.
void draw_cards(Ui& ui, Box& box, const std::vector<FormCard>& cards, double least_width, double height) {
  const int count = static_cast<int>(cards.size());
  const int columns = box.size().x >= count * ui.px(least_width) ? count : (count + 1) / 2;
  Box row;
  for (int i = 0; i < count; ++i) {
    if (i % columns == 0) cut_top(box, ui.px(6)), row = cut_top(box, ui.px(height));
    draw_card(ui, cut_column(row, columns - i % columns, ui.px(8)), cards[i]);
  }
}

class FormsView : public View {
 public:
  double draw_panel(Ui& ui, Box box) override;
};

double FormsView::draw_panel(Ui& ui, Box box) {
  const Evaluation& shown = ui.session.shown();
  const CameraSpec& spec = shown.setup.camera;
  std::vector<FormCard> poses, lenses;
  for (const PoseForm form : pose_forms) {
    FormCard& card =
        poses.emplace_back(FormCard{title_of(form), form == spec.pose, in_form(spec, form), fields_of(form)});
    if (form != PoseForm::plane || shown.pipeline->abilities.plane_form)
      card.use = [form](Session& session) { choose_pose_form(session, form); };
    if (form == PoseForm::vrp) card.fields.insert(card.fields.end(), {Field::front, Field::back});
    if (form == PoseForm::gaze || form == PoseForm::look_at)
      card.fields.insert(card.fields.end(), {Field::focal, Field::near_distance, Field::far_distance});
    if (card.spec) {
      CameraSpec complete = *card.spec;
      store_depths(complete, shown.camera.near_distance, shown.camera.far_distance);
      card.spec = complete;
    }
  }
  for (const LensForm form : lens_forms) {
    const auto choose = [form](Session& session) { choose_lens_form(session, form); };
    lenses.push_back({title_of(form), form == spec.lens, in_form(spec, form), fields_of(form), choose, choose,
                      form == LensForm::half_angle ? "Needs a centred square window." : "Needs a centred window."});
  }
  const double top = box.low.y;
  box.high.y = HUGE_VAL;
  draw_cards(ui, box, poses, 180, 124);
  draw_cards(ui, box, lenses, 140, 92);
  return box.low.y + ui.px(4) - top;
}

}  // namespace

ViewInfo forms_view_info() {
  return {.title = "Camera forms", .key = "4", .tab = "Forms", .make = make_view<FormsView>};
}

}  // namespace viewpipe
