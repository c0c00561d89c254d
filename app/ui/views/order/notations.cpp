#include <fmt/format.h>

#include "app/state/copying.hpp"
#include "app/state/model_actions.hpp"
#include "app/ui/controls/live_code.hpp"
#include "app/ui/matrices/blocks.hpp"
#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/order/parts.hpp"
#include "core/diagram/steps_diagram.hpp"
#include "core/pipelines/calls/graphics_api.hpp"
#include "core/pipelines/model_stage.hpp"
#include "core/pipelines/world.hpp"

namespace viewpipe {
namespace {

// A title, what `beside` puts at the right of its row, and a remark that goes under them where it must.
void notation_heading(Ui& ui, Box& column, std::string_view title, std::string_view remark,
                      const std::function<void(Box&)>& beside) {
  Box row = cut_top(column, ui.target(28));
  beside(row);
  cut_left(row, ui.paint.text(row, title, {.bold = true}) + ui.px(10));
  const TextStyle style{TextSize::small, ui.colours().muted};
  if (ui.paint.measure(remark, style).x + ui.px(8) > row.size().x) return show_paragraph(ui, column, remark, style);
  ui.paint.text(row, remark, style);
}

void offer_start(Ui& ui, Box& column) {
  ModelTransform model = ui.session.setup().model;
  const bool is_off = !std::exchange(model.enabled, true);
  TransformSteps steps = steps_of(model);
  const bool has_steps = is_off && !steps.empty();
  if (!has_steps) {
    const Vec3 up(Mat4(1.0)[world_of(*ui.session.shown().pipeline).up_axis()]);
    steps = {scale_step(Vec3(0.5)), translate_step({3, 0, 0}), rotate_step(90, up)};
  }
  Box row = cut_top(column, ui.target(28));
  cut_left(row, ui.paint.text(row, has_steps ? "The model stage is off." : "There are no steps yet.", {}) + ui.px(10));
  if (button_from(ui, "order example", row, Align::left, has_steps ? "Turn it on" : "Try three",
                  {.kind = ButtonStyle::Kind::primary}))
    ui.later([steps](Session& session) { set_steps(session, steps); });
  cut_top(column, ui.px(4));
}

// The steps in the order that their matrices are written, from the left.
std::vector<int> written_order(const Ui& ui, const TransformSteps& steps) {
  const int count = static_cast<int>(steps.size());
  std::vector<int> order(count);
  for (int i = 0; i < count; ++i) order[i] = ui.session.view().row_vectors ? i : count - 1 - i;
  return order;
}

// Places things side by side, and on further lines where they do not fit.
class Flow {
 public:
  Flow(Box& column, double height) : column_(column), height_(height), line_(cut_top(column, height)) {}

  Box next(double width) {
    if (width > line_.size().x && line_.size().x < column_.size().x) line_ = cut_top(column_, height_);
    return cut_left(line_, width);
  }

 private:
  Box& column_;
  double height_;
  Box line_;
};

void product_of_names(Ui& ui, Box& column, const TransformSteps& steps, StepLight& light) {
  Flow flow(column, ui.px(32));
  const auto sign = [&](std::string_view text) {
    const TextStyle style{TextSize::large};
    ui.paint.text(flow.next(ui.paint.measure(text, style).x + ui.px(6)), text, style, Align::centre);
  };
  const bool rows = ui.session.view().row_vectors;
  sign(rows ? "$p$′ = $p$" : "$p$′ =");
  for (const int index : written_order(ui, steps)) {
    if (rows) sign("·");
    const std::string label = step_label(steps[index].kind, index);
    const TextStyle style{TextSize::large, ui.colours().text_of(step_role(index)), true};
    const Box box = flow.next(ui.paint.measure(label, style).x + ui.px(12));
    light.show(ui, "product", box, index);
    ui.paint.text(box, label, style, Align::centre);
    if (!rows) sign("·");
  }
  if (!rows) sign("$p$");
}

// Every factor where two lines will hold them; else the one that is pointed at, beside the product.
void product_of_numbers(Ui& ui, Box& column, const TransformSteps& steps, StepLight& light) {
  const double margin = ui.px(5), sign_width = ui.px(14), width = column.size().x;
  const bool is_large = static_cast<double>(steps.size() + 1) * ui.px(152) <= width;
  const auto block_of = [&](const std::string& title, const Matrix& value) {
    Block block(ui, title, {MatrixPiece{value}});
    block.lay_out(ui, {.size = is_large ? TextSize::body : TextSize::small, .row_height = ui.px(is_large ? 22 : 19)},
                  width - sign_width - 2 * margin);
    return block;
  };
  const Block whole = block_of("model", product_of_steps(steps));
  const auto room_for = [&](const Block& block) { return sign_width + block.size().x + 2 * margin; };
  std::vector<std::pair<int, Block>> factors;
  double height = whole.size().y;
  const auto add = [&](int index) {
    factors.emplace_back(index, block_of(step_label(steps[index].kind, index), matrix_of_step(steps[index])));
    height = std::max(height, factors.back().second.size().y);
  };
  const bool shows_all = steps.size() <= 3 || static_cast<double>(steps.size() + 1) * ui.px(130) <= 2 * width;
  if (shows_all) {
    for (const int index : written_order(ui, steps)) add(index);
  } else if (light.lit && *light.lit < std::ssize(steps)) {
    add(*light.lit);
  }
  Flow flow(column, height + 2 * margin);
  const auto place = [&](const Block& block, const char* sign) {
    Box box = flow.next(room_for(block) - (*sign == '\0' ? sign_width : 0));
    if (*sign == '\0') return box;
    const Box beside = cut_left(box, sign_width);
    ui.paint.text({beside.low + Vec2(0, ui.px(18)), beside.high}, sign, {}, Align::centre);
    return box;
  };
  whole.draw(ui, place(whole, "").low + margin, ui.colours().ink);
  for (const auto& [index, block] : factors) {
    const Box box = place(block, !shows_all ? " " : index == factors.front().first ? "=" : "·");
    light.show(ui, "matrix", box, index);
    block.draw(ui, box.low + margin, ui.colours().text_of(step_role(index)));
  }
}

}  // namespace

void steps_as_words(Ui& ui, NumberControls& numbers, Box& column, StepLight& light) {
  notation_heading(
      ui, column, "In words", "In the order they act. Scales and rotations are about the origin", [&](Box& row) {
        if (!ui.session.lesson && !ui.session.shell.presenting &&
            button_from(ui, "leave order", row, Align::right, "Back to all spaces", {.size = TextSize::small}))
          ui.show_view(home_view);
      });
  cut_top(column, ui.px(2));
  if (steps_of(ui.session.setup().model).empty()) offer_start(ui, column);
  step_list(ui, numbers, column, light);
}

void steps_as_code(Ui& ui, NumberControls& numbers, Box& column, StepLight& light) {
  const TransformSteps steps = steps_of(ui.session.shown().setup.model);
  notation_heading(ui, column, "As code",
                   "Written in reverse: GLM multiplies on the right, so the last line acts first", [&](Box& row) {
                     if (button_from(ui, "copy steps", row, Align::right, "Copy", {.size = TextSize::small}))
                       ui.later([call = model_calls({}, model_of(steps)).back()](Session& s) { copy_call(s, call); });
                   });
  const auto line = [&](const ApiCall& call) {
    const double indent = ui.px(26);
    column.low.x += indent;
    draw_live_code(ui, numbers, column, call);
    column.low.x -= indent;
  };
  line({.code = "glm::mat4 model(1.0f);"});
  for (int index = static_cast<int>(steps.size()) - 1; index >= 0; --index) {
    ApiCall call = glm_step_call(steps[index], index);
    // Numbers that a finger could press would make each line several.
    if (ui.compact) call.arguments.clear();
    const Box box = box_at(column.low, {column.size().x, live_code_height(ui, call, column.size().x - ui.px(26))});
    light.show(ui, "code", box, index);
    step_badge(ui, box.low + Vec2(ui.px(12), ui.px(11)), index);
    line(call);
  }
}

void steps_as_product(Ui& ui, Box& column, StepLight& light) {
  const TransformSteps steps = steps_of(ui.session.shown().setup.model);
  const bool rows = ui.session.view().row_vectors;
  notation_heading(ui, column, "As a product",
                   rows ? "$p$ is a row, so the factor on the left acts first"
                        : "$p$ is a column, so the factor on the right acts first",
                   [&](Box& row) {
                     if (checkbox_from(ui, "order rows", row, Align::right, "row vectors", rows,
                                       "Each matrix is transposed, and their order is reversed"))
                       ui.later([rows](Session& session) { session.view().row_vectors = !rows; });
                   });
  product_of_names(ui, column, steps, light);
  if (ui.session.view().focus.matrix) product_of_numbers(ui, column, steps, light);
}

}  // namespace viewpipe
