// From a pixel back to a ray. The panes draw it; this panel has its numbers, and the way back through the spaces.

#include <fmt/format.h>

#include "app/state/copying.hpp"
#include "app/state/ray_actions.hpp"
#include "app/ui/panes/ray_controls.hpp"
#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/views/ray/way_back_tiles.hpp"
#include "app/ui/views/view.hpp"
#include "core/base/numbers.hpp"
#include "core/math/expression.hpp"
#include "core/matrix_io/write/ray_report.hpp"

namespace viewpipe {
namespace {

// A number that is shown, and can be typed over.
class NumberField {
 public:
  /// Returns the number that has just been entered.
  std::optional<double> draw(Ui& ui, const std::string& id, const Box& box, double value) {
    const std::string shown = rounded_text(value, 7);
    if (!is_typing_) text_ = initial_ = shown;
    const bool entered = text_input(ui, id, box, text_), was_left = ImGui::IsItemDeactivated();
    is_typing_ = ImGui::IsItemActive();
    if (!(entered || was_left) || text_ == initial_) return std::nullopt;
    const Result<double> typed = read_number(text_);
    if (typed && std::abs(*typed) <= largest_number) return *typed;
    ui.notify({typed ? "Numbers may be up to 1e12 in size." : typed.error().message, true});
    return std::nullopt;
  }

 private:
  std::string text_, initial_;
  bool is_typing_ = false;
};

void set_typed_depth(Session& session, double typed) {
  const std::optional<ChosenRay> before = ray_on_show(session);
  if (!before) return;
  RayChoice& choice = session.view().ray;
  choice = {.pixel = choice.pixel};
  (before->depth ? choice.depth : choice.distance) = typed;
  const ChosenRay after = ray_on_show(session).value_or(*before);
  const double taken = after.depth.value_or(after.distance);
  if (std::abs(taken - typed) <= 1e-9 * (1 + std::abs(typed))) return;
  move_along_ray(session, after.distance, 1e-9 * std::abs(after.distance));
  session.notice = {
      fmt::format("{} is not from near to far, so the point stops at {}", short_text(typed), short_text(taken))};
}

class RayView : public View {
 public:
  double draw_panel(Ui& ui, Box box) override;
  void copy(Session& session) override { copy_panel(session); }
  void copy_panel(Session& session) override;

 private:
  void pixel_fields(Ui& ui, Box& row, Vec2 pixel);
  void depth_controls(Ui& ui, Box row, const ChosenRay& chosen);

  std::array<NumberField, 2> pixel_;
  NumberField depth_;
};

void RayView::pixel_fields(Ui& ui, Box& row, Vec2 pixel) {
  ui.paint.text(cut_left(row, ui.px(44)), "pixel", {.colour = ui.colours().muted});
  for (int axis = 0; axis < 2; ++axis) {
    if (const auto typed =
            pixel_.at(axis).draw(ui, fmt::format("ray pixel.{}", axis), cut_left(row, ui.px(66)), pixel[axis])) {
      pixel[axis] = *typed;
      ui.later([pixel](Session& session) { session.view().ray.pixel = pixel; });
    }
    cut_left(row, ui.px(4));
  }
}

void RayView::depth_controls(Ui& ui, Box row, const ChosenRay& chosen) {
  ui.paint.text(cut_left(row, ui.px(chosen.depth ? 44 : 62)), chosen.depth ? "depth" : "distance",
                {.colour = ui.colours().muted});
  if (const auto typed =
          depth_.draw(ui, "ray depth value", cut_right(row, ui.px(92)), chosen.depth.value_or(chosen.distance)))
    ui.later([number = *typed](Session& session) { set_typed_depth(session, number); });
  cut_right(row, ui.px(4));
  depth_track(ui, row, chosen);
}

std::string ray_sentence(const Session& session, const ChosenRay& chosen) {
  const Evaluation& shown = session.shown();
  const Ray ray = chosen.ray.in_world();
  const char* start = shown.pipeline->astray ? "" : shown.camera.perspective() ? "the eye, " : "the near plane, at ";
  return fmt::format("{}In the world the ray leaves {}{}, along {}. $p$ = {} is at distance {} along the gaze.{}",
                     session.view().ray.pixel ? "" : "Click a pixel in the image. ", start,
                     vector_markup(session, ray.origin), vector_markup(session, ray.direction),
                     vector_markup(session, chosen.point),
                     decimal_markup(chosen.distance, session.preferences.numbers.decimals),
                     chosen.depth ? "" : " This pipeline drops depth, so the pixel gives only the ray.");
}

double RayView::draw_panel(Ui& ui, Box box) {
  Box column{box.low, {box.high.x, HUGE_VAL}};
  cut_top(column, ui.px(6));
  const Result<ChosenRay> chosen = chosen_ray(ui.session.shown(), ui.session.view().ray);
  if (!chosen) {
    show_paragraph(ui, column, chosen.error().message, {.colour = ui.colours().error, .literal = true});
    return column.low.y - box.low.y;
  }
  const bool in_one_row = box.size().x >= ui.px(640);
  Box row = cut_top(column, ui.target(26));
  if (!in_one_row) {
    depth_controls(ui, row, *chosen);
    cut_top(column, ui.px(4));
    row = cut_top(column, ui.target(26));
  }
  pixel_fields(ui, row, chosen->ray.pixel());
  if (button_from(ui, "ray pick", row, Align::right, row.size().x < ui.px(130) ? "Pick" : "Pick the surface",
                  {.size = TextSize::small, .tip = "Move $p$ to the first surface that the ray meets"}))
    ui.later(pick_surface);
  if (in_one_row) depth_controls(ui, inset(row, ui.px(14), 0), *chosen);
  cut_top(column, ui.px(6));
  if (!ui.session.view().hide_matrices)
    show_paragraph(ui, column, ray_sentence(ui.session, *chosen), {TextSize::small});
  way_back_tiles(ui, column, *chosen);
  return column.low.y - box.low.y;
}

void RayView::copy_panel(Session& session) {
  const std::optional<ChosenRay> chosen = ray_on_show(session);
  if (!chosen) return;
  const Result<Unprojection> found = unproject(session.shown(), chosen->ray.pixel(), chosen->depth);
  if (found) return copy_export(session, export_ray(session.shown(), *found, export_options(session)), "the ray");
  session.notice = {found.error().message, true};
}

}  // namespace

ViewInfo ray_view_info() {
  return {.title = "From a pixel back to a ray",
          .key = "U",
          .tab = "Ray",
          .tab_only_while_shown = true,
          .is_its_own_controls = true,
          .make = make_view<RayView>};
}

}  // namespace viewpipe
