// The order of transforms: the model stage as a picture, as words, as code and as a product.

#include "app/platform/imgui_versions.hpp"
#include "app/state/copying.hpp"
#include "app/state/model_actions.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/order/parts.hpp"
#include "app/ui/views/view.hpp"
#include "core/pipelines/model_stage.hpp"

namespace viewpipe {
namespace {

bool is_side_by_side(const Ui& ui, double width) { return width >= ui.px(700); }

// A phone's picture, which leaves room under it for the first steps.
double piled_picture_height(const Ui& ui, double width) { return std::min(width, ui.px(360)); }

class OrderView : public View {
 public:
  void draw(Ui& ui, Box box) override;
  double least_height(const Ui& ui, double width) const override {
    return is_side_by_side(ui, width) ? ui.px(300) : piled_picture_height(ui, width) + ui.px(8) + text_height_;
  }
  void step(Session& session, int direction) override { play_step(session, direction); }
  void play(Session& session) override { toggle_steps(session); }
  void copy(Session& session) override {
    const Matrix product = product_of_steps(steps_of(session.shown().setup.model));
    copy_export(
        session,
        export_matrix({.id = model_stage_id, .label = model_stage_id, .value = product}, export_options(session)),
        "the model matrix");
  }

 private:
  /// Returns the height that it used.
  double draw_notations(Ui& ui, const Box& box);
  void settle_light(Ui& ui);

  StepsPane pane_;
  NumberControls words_{"order "}, code_{"order code "};
  StepLight light_;
  std::optional<int> tapped_;
  /// What the notations needed in the last frame, where the page scrolls and they do not.
  double text_height_ = 0;
};

double OrderView::draw_notations(Ui& ui, const Box& box) {
  Box column{box.low + Vec2(ui.px(10), ui.px(8)), {box.high.x - ui.px(10), HUGE_VAL}};
  const auto rule = [&] {
    cut_top(column, ui.px(10));
    ui.paint.fill(cut_top(column, 1), ui.colours().border, 0);
    cut_top(column, ui.px(6));
  };
  words_.begin();
  code_.begin();
  steps_as_words(ui, words_, column, light_);
  rule();
  steps_as_code(ui, code_, column, light_);
  rule();
  steps_as_product(ui, column, light_);
  for (NumberControls* numbers : {&words_, &code_}) {
    numbers->end();
    if (numbers->is_typing() && is_key_pressed(ImGuiKey_Tab)) numbers->tab(ui, ImGui::GetIO().KeyShift ? -1 : 1);
  }
  return column.low.y - box.low.y + ui.px(6);
}

// A number that is being dragged keeps its step lit, and so does a step that is playing.
void OrderView::settle_light(Ui& ui) {
  std::optional<int> step = std::exchange(light_.pointed, std::nullopt);
  // A finger does not hover, so its tap lasts until the next.
  if (ImGui::IsMouseClicked(0)) tapped_ = step;
  if (ui.compact && !step) step = tapped_;
  const std::optional<Control>& control = ui.highlight.hovered_control;
  if (control && control->step >= 0) step = control->step;
  const double done = steps_done(ui.session);
  if (done != std::floor(done) && (!step || ui.session.playback.moving())) step = static_cast<int>(done);
  if (step >= std::ssize(steps_of(ui.session.shown().setup.model))) step.reset();
  if (std::exchange(light_.lit, step) != step) ui.wake_in(0);
}

void OrderView::draw(Ui& ui, Box box) {
  const double width = box.size().x, gap = ui.px(8);
  const bool beside = is_side_by_side(ui, width);
  const Box picture =
      beside ? cut_left(box, width - gap - std::clamp(0.5 * width, ui.px(400), ui.px(650)))
             : cut_top(box, std::min(piled_picture_height(ui, width), ui.compact ? HUGE_VAL : 0.5 * box.size().y));
  cut_low(box, beside ? 0 : 1, gap);
  pane_.draw(ui, picture, light_);
  card(ui, box);
  ui.report("order notations", box);
  if (beside || !ui.compact) {
    scroll_area(ui, "order", inset(box, ui.px(3), ui.px(3)),
                [&](const Box& content) { return draw_notations(ui, content); });
  } else if (const double needed = draw_notations(ui, box); std::exchange(text_height_, needed) != needed) {
    ui.wake_in(0);
  }
  settle_light(ui);
}

}  // namespace

ViewInfo order_view_info() {
  return {.title = "The order of transforms", .key = "O", .room = ViewInfo::Room::window, .make = make_view<OrderView>};
}

}  // namespace viewpipe
