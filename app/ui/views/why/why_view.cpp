// A stage's derivation: a large figure, a few short steps, and the matrix filling in.

#include <fmt/format.h>

#include "app/state/stepping.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/view.hpp"
#include "app/ui/views/why/parts.hpp"

namespace viewpipe {
namespace {

// In interface units.
constexpr double why_gap = 8, why_padding = 10, least_two_columns = 640, least_column_height = 330;

std::string why_title(const Session& session) {
  const Stage& stage = session.chain().stages.at(derived_stage(session));
  return fmt::format("Why {}? {}", stage.label, stage.title);
}

// What the student should know before believing the steps.
std::string why_warning(const Session& session, const Walk& walk) {
  const std::optional<Astray>& astray = session.shown().pipeline->astray;
  if (astray && astray->stage == session.chain().stages.at(derived_stage(session)).id) return astray->message;
  return walk.fault() ? walk.fault()->message + " This is the automatic one." : "";
}

void stage_items(Ui& ui) {
  for (int index = 0; const Stage& stage : ui.session.chain().stages) {
    if (menu_item(ui, {.label = stage.label, .checked = index == derived_stage(ui.session), .detail = stage.title}))
      ui.later([index](Session& session) { go_to(session, index + 1); });
    ++index;
  }
}

// A lesson has a heading and buttons of its own.
double heading_height(const Ui& ui) { return ui.session.lesson ? 0 : ui.target(30) + ui.px(6); }

void heading(Ui& ui, Box& area) {
  if (ui.session.lesson) return;
  Box row = cut_top(area, heading_height(ui));
  cut_bottom(row, ui.px(6));
  const int stage = derived_stage(ui.session);
  const TextStyle style{TextSize::large, 0, true};
  const bool is_roomy = ui.paint.measure(why_title(ui.session), style).x + ui.px(330) < row.size().x;
  if (button_from(ui, "why close", row, Align::right, is_roomy ? "Back to all spaces" : "Close", {.opaque = true}))
    ui.show_view(home_view);
  cut_right(row, ui.px(6));
  dropdown_from(ui, "why stage", row, Align::right,
                fmt::format("{}{} of {}", is_roomy ? "Stage " : "", stage + 1, ui.session.chain().stage_count()),
                {.opaque = true}, [&] { stage_items(ui); });
  row = inset(row, ui.px(4), 0);
  for (const std::string& title :
       {why_title(ui.session), "Why " + ui.session.chain().stages.at(stage).label + "?", std::string("Why?")}) {
    if (ui.paint.measure(title, {TextSize::body, 0, true}).x > row.size().x) continue;
    ui.paint.text(row, title, style);
    return;
  }
}

class WhyView : public View {
 public:
  void draw(Ui& ui, Box box) override;
  double least_height(const Ui& ui, double width) const override {
    return width >= ui.px(least_two_columns) ? ui.px(least_column_height) + heading_height(ui) : stack_height_;
  }
  bool can_step(const Session& session, int direction) const override { return walk_.can_step(session, direction); }
  void step(Session& session, int direction) override { walk_.step(session, direction); }

 private:
  void navigation(Ui& ui, Box row, const StepState& state);
  void picture(Ui& ui, Box box, const StepState& state);
  double preface(Ui& ui, Box column, const StepState& state, bool draws) const;
  double matrix(Ui& ui, Box box, const StepState& state, TextSize size, bool draws);
  double argument(Ui& ui, Box box, const StepState& state);
  void side_by_side(Ui& ui, Box box, const StepState& state);
  double stacked(Ui& ui, Box box, const StepState& state);

  /// Asking whether it can step brings it up to date.
  mutable Walk walk_;
  NumberControls numbers_{"why "};
  LitSymbols lit_;
  /// It holds still during a drag, which would otherwise change nothing that can be seen.
  Box extent_;
  bool as_numbers_ = false;
  /// What one column needed in the last frame.
  double stack_height_ = 0;
};

void WhyView::navigation(Ui& ui, Box row, const StepState& state) {
  const int stage = derived_stage(ui.session), count = state.derivation().step_count();
  if (!ui.session.lesson) {
    const bool goes_on = walk_.can_step(ui.session, 1), is_last = stage + 1 == ui.session.chain().stage_count();
    if (button(ui, "why back", cut_left(row, ui.px(72)), "Back", {.enabled = stage > 0 || state.index() > 0}))
      ui.later([this](Session& session) { walk_.step(session, -1); });
    if (button(ui, "why next", cut_right(row, ui.px(104)),
               goes_on   ? "Next"
               : is_last ? "Done"
                         : "Next stage",
               {.kind = ButtonStyle::Kind::primary})) {
      !goes_on&& is_last ? ui.show_view(home_view) : ui.later([this](Session& session) { walk_.step(session, 1); });
    }
  }
  const double pitch = std::min(ui.px(18), (row.size().x - ui.px(16)) / count);
  for (int i = 0; i < count && pitch > 2; ++i) {
    ui.paint.dot(row.centre() + Vec2((i - (count - 1) / 2.0) * pitch, 0),
                 std::min(4.5, 0.35 * pitch / ui.paint.scale()),
                 i <= state.index() ? ui.colours().accent : ui.colours().border);
  }
}

void WhyView::picture(Ui& ui, Box box, const StepState& state) {
  card(ui, box);
  box = inset(box, ui.px(2), ui.px(2));
  StepState shown = state;
  if (walk_.glide(shown, ui.now)) ui.wake_in(0);
  Box controls = inset(box, ui.px(why_padding + 6), 0);
  controls = cut_bottom(controls, step_controls(ui, controls, shown, walk_, numbers_, false) + ui.px(4));
  box.high.y = controls.low.y - ui.px(4);
  step_controls(ui, controls, shown, walk_, numbers_, true);
  const Box wanted = figure_extent(state);
  // It may grow, so that nothing is dragged out of sight.
  extent_ = ui.drag ? Box{glm::min(extent_.low, wanted.low), glm::max(extent_.high, wanted.high)} : wanted;
  figure_pane(ui, box, shown, extent_, lit_, [this, &ui, step = state.index()](const FigureView& view, Vec2 place) {
    const StepState before = walk_.state(ui.session);
    if (before.index() == step) walk_.keep(dragged_to(before, view, place));
  });
}

double WhyView::preface(Ui& ui, Box column, const StepState& state, bool draws) const {
  const double top = column.low.y, width = column.size().x - ui.px(20);
  const auto say = [&](const std::string& text, const TextStyle& style) {
    if (!text.empty())
      column.low.y += ui.paint.paragraph(column.low + Vec2(ui.px(10), 0), width, text, style, draws).y + ui.px(4);
  };
  say(why_warning(ui.session, walk_), {.size = TextSize::small, .colour = ui.colours().error, .literal = true});
  say(state.derivation().parts.at(state.step().part), {TextSize::small, ui.colours().muted, true});
  return column.low.y - top;
}

double WhyView::matrix(Ui& ui, Box box, const StepState& state, TextSize size, bool draws) {
  const double height = filling_matrix(ui, box, state, {size, as_numbers_}, draws);
  if (!draws || height == 0) return height;
  const std::string id = "why numbers";
  const Hit on_matrix = hit(ui, id, box_at(box.low, {box.size().x, height}));
  if (on_matrix.clicked) ui.later([this](Session&) { as_numbers_ = !as_numbers_; });
  if (on_matrix.hovered && lingering(ui, id))
    tooltip(ui, as_numbers_ ? "Click for the formulas" : "Click for the numbers");
  return height;
}

// The current step in the largest type that fits, and before it as many of its part's earlier steps as there is room
// for. Returns the height that it needs.
double WhyView::argument(Ui& ui, Box box, const StepState& state) {
  const double gap = ui.px(why_gap), lead = preface(ui, box, state, true);
  const double room = box.size().y - lead - gap;
  // Its type does not change when the unknown is found.
  const StepState solved = state.with(state.attempt(), true);
  TextSize size = TextSize::large, matrix_size = TextSize::large;
  double needed = 0;
  const auto fits = [&] {
    needed = std::max(step_card(ui, box, state, true, size, walk_, false),
                      step_card(ui, box, solved, true, size, walk_, false)) +
             matrix(ui, box, solved, matrix_size, false);
    return needed <= room;
  };
  while (!fits() && size > TextSize::small) {
    TextSize& shrinks = matrix_size >= size && matrix_size > TextSize::small ? matrix_size : size;
    shrinks = smaller(shrinks);
  }
  const std::vector<DerivationStep>& steps = state.derivation().steps;
  const auto earlier = [&](int step) { return state.at_step(step).with(state.attempt(), true); };
  const TextSize earlier_size = std::min(size, TextSize::body);
  int first = state.index();
  for (; first > 0 && steps[first - 1].part == state.step().part; --first) {
    const double height = step_card(ui, box, earlier(first - 1), false, earlier_size, walk_, false) + gap / 2;
    if (needed + height > room) break;
    needed += height;
  }
  Box column{box.low + Vec2(0, lead), {box.high.x, HUGE_VAL}};
  for (; first < state.index(); ++first)
    column.low.y += step_card(ui, column, earlier(first), false, earlier_size, walk_, true) + gap / 2;
  column.low.y += step_card(ui, column, state, true, size, walk_, true) + gap;
  column.low.y = std::max(column.low.y, box.high.y - matrix(ui, column, state, matrix_size, false));
  return column.low.y + matrix(ui, column, state, matrix_size, true) - box.low.y;
}

void WhyView::side_by_side(Ui& ui, Box box, const StepState& state) {
  Box column = cut_right(box, std::clamp(0.39 * box.size().x, ui.px(320), ui.px(540)));
  cut_right(box, ui.px(why_gap));
  picture(ui, box, state);
  card(ui, column);
  column = inset(column, ui.px(2), ui.px(why_padding));
  navigation(ui, inset(cut_bottom(column, ui.session.lesson ? ui.px(12) : ui.target(32)), ui.px(why_padding + 2), 0),
             state);
  cut_bottom(column, ui.px(why_padding));
  scroll_area(ui, "why steps", column, [&](const Box& content) {
    // The scroll bar comes and goes in the margin.
    const double used = argument(ui, inset(box_at(content.low, column.size()), ui.px(why_padding), 0), state);
    if (used > column.size().y + 1) ui.report("why steps scroll", column);
    return used;
  });
}

double WhyView::stacked(Ui& ui, Box box, const StepState& state) {
  Box rest{box.low, {box.high.x, HUGE_VAL}};
  navigation(ui, cut_top(rest, ui.session.lesson ? ui.px(12) : ui.target(32)), state);
  cut_top(rest, ui.px(6));
  const double figure = std::clamp(0.7 * box.size().x, ui.px(200), ui.px(380));
  const Box controls = inset(rest, ui.px(why_padding + 8), 0);
  picture(ui, cut_top(rest, figure + step_controls(ui, controls, state, walk_, numbers_, false)), state);
  cut_top(rest, ui.px(why_gap));
  const double top = rest.low.y;
  const Box column = inset(rest, ui.px(4), 0);
  const auto below = [&](double y) { return Box{{column.low.x, y}, column.high}; };
  double y = top + ui.px(6);
  y += preface(ui, below(y), state, true);
  y += step_card(ui, below(y), state, true, TextSize::body, walk_, true) + ui.px(why_gap);
  y += matrix(ui, below(y), state, TextSize::body, true) + ui.px(why_gap);
  card(ui, {{box.low.x, top}, {box.high.x, std::max(y, box.high.y)}});
  return y - box.low.y;
}

void WhyView::draw(Ui& ui, Box box) {
  const StepState state = walk_.state(ui.session);
  ui.paint.on_symbol = [&](const std::string& symbol, const Box& place) {
    // Translucent, since a fraction's bar is drawn before its parts.
    if (lit_.has(symbol)) ui.paint.fill(place.grown(ui.px(2)), faded(ui.colours().window, 0.28), 4);
    if (place.grown(ui.px(2)).contains(pointer()) && !ui.drag && ImGui::IsWindowHovered()) lit_.pointed_at = {symbol};
    ui.report((lit_.has(symbol) ? "why lit " : "why symbol ") + symbol, place);
  };
  const TextSize usual_part = std::exchange(ui.paint.largest_fraction_part, TextSize::large);
  const double top = box.low.y;
  heading(ui, box);
  if (box.size().x >= ui.px(least_two_columns)) {
    side_by_side(ui, box, state);
  } else if (ui.compact) {
    const double needed = box.low.y - top + stacked(ui, box, state);
    if (std::exchange(stack_height_, needed) != needed) ui.wake_in(0);
  } else {
    scroll_area(ui, "why page", box, [&](const Box& content) { return stacked(ui, content, state); });
  }
  ui.paint.on_symbol = nullptr;
  ui.paint.largest_fraction_part = usual_part;
  if (lit_.shown != lit_.pointed_at) ui.wake_in(0);
  lit_.shown = std::exchange(lit_.pointed_at, {});
}

}  // namespace

ViewInfo why_view_info() {
  return {.title = "Why? Derive this stage",
          .key = "W",
          .menu = "Learn",
          .room = ViewInfo::Room::window,
          .make = make_view<WhyView>};
}

}  // namespace viewpipe
