#include <fmt/format.h>
#include <imgui_internal.h>

#include "app/state/paper_export.hpp"
#include "app/ui/toolkit/equations.hpp"
#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/practice/parts.hpp"
#include "app/ui/views/view.hpp"

namespace viewpipe {
namespace {

using Kind = ButtonStyle::Kind;

bool is_one_column(const Ui& ui, double width) { return width < ui.px(ui.compact ? 900 : 620); }

TextSize question_size(const Ui& ui, const Box& column) {
  return column.size().x > ui.px(560) ? TextSize::large : TextSize::body;
}

// The inside of a box, with no end below.
Box endless_column(const Ui& ui, const Box& box) {
  return {box.low + Vec2(ui.px(12), 0), {box.high.x - ui.px(12), HUGE_VAL}};
}

// A card as tall as what `content` cuts from its column.
void card_around(Ui& ui, Box& page, const std::function<void(Box&)>& content) {
  Box column = endless_column(ui, page);
  cut_top(column, ui.px(10));
  content(column);
  card(ui, cut_top(page, column.low.y - page.low.y + ui.px(8)));
  cut_top(page, ui.px(6));
}

class PracticeView : public View {
 public:
  void draw(Ui& ui, Box box) override;
  double least_height(const Ui& ui, double width) const override {
    return is_one_column(ui, width) ? column_height_ : ui.px(420);
  }

 private:
  void open_problem(Ui& ui, const ExerciseRequest& request, int index);
  /// The same, once the frame is built.
  void turn_to(Ui& ui, const ExerciseRequest& request, int index);

  void sheet_field(Ui& ui, const Box& box);
  void header(Ui& ui, const Box& box);
  void kind_choice(Ui& ui, Box row);
  void buttons(Ui& ui, Box row);
  /// These two cut what they use from the top of `column`.
  void question(Ui& ui, Box& column);
  void solution(Ui& ui, Box& column);
  void explore_button(Ui& ui, Box row);
  std::string title() const { return fmt::format("{}. {}", practice_->index() + 1, practice_->exercise().title); }
  void draw_side_by_side(Ui& ui, Box box);
  double draw_in_one_column(Ui& ui, const Box& box);

  void draw_refusal(Ui& ui, Box box);

  /// What was last asked for. None until the view is first drawn.
  std::optional<ExerciseRequest> asked_;
  /// Null if that has no problem, for the reason in `refusal_`.
  std::unique_ptr<Practice> practice_;
  std::string refusal_;
  MatrixEditor editor_;
  /// What one column took when it was last drawn.
  double column_height_ = 0;
  bool scrolls_to_top_ = false;
};

void PracticeView::open_problem(Ui& ui, const ExerciseRequest& request, int index) {
  asked_ = request;
  Result<std::unique_ptr<Practice>> opened = Practice::open(request, index);
  refusal_ = opened ? "" : opened.error().message;
  practice_ = opened ? *std::move(opened) : nullptr;
  if (!practice_) return;
  ui.later([sheet = practice_->request()](Session& session) { session.paper.sheet = sheet; });
}

void PracticeView::turn_to(Ui& ui, const ExerciseRequest& request, int index) {
  ui.later([this, &ui, request, index](Session&) {
    // A drag refers to the problem that it began in.
    ui.drag.reset();
    open_problem(ui, request, index);
    editor_.stop_typing();
    scrolls_to_top_ = true;
  });
}

void PracticeView::sheet_field(Ui& ui, const Box& box) {
  std::string text = std::to_string(practice_->request().seed);
  // Dear ImGui would give the first Tab to this field, which would keep every later one from the answer's controls.
  ImGui::PushItemFlag(ImGuiItemFlags_NoTabStop, true);
  text_input(ui, "sheet", box, text);
  ImGui::PopItemFlag();
  if (text.empty() || text.size() > 10 || text.find_first_not_of("0123456789") != std::string::npos) return;
  ExerciseRequest request = practice_->request();
  request.seed = static_cast<std::uint32_t>(std::min(std::stoull(text), 0xffffffffULL));
  if (request.seed != practice_->request().seed) turn_to(ui, request, 0);
}

// Buttons, or a menu where they do not fit.
void PracticeView::kind_choice(Ui& ui, Box row) {
  constexpr std::array names{"Frame", "Stage", "Pixel", "Visible?", "Picture", "Order", "Ray"};
  std::vector<std::string> labels{"Mixed"};
  int selected = 0;
  for (const ExerciseKind kind : practice_->kinds()) {
    if (kind == practice_->request().kind) selected = static_cast<int>(labels.size());
    labels.emplace_back(names.at(static_cast<std::size_t>(kind)));
  }
  std::optional<int> clicked;
  double width = 0;
  for (const std::string& label : labels)
    width += button_width(ui, label, {.kind = Kind::link, .size = TextSize::small}) + ui.px(6);
  if (row.size().x >= width && !ui.compact) {
    clicked = chips_from(ui, "kind", row, "", labels, selected);
  } else {
    dropdown_from(ui, "kind", row, Align::left, labels[selected], {}, [&] {
      for (int i = 0; i < std::ssize(labels); ++i) {
        if (menu_item(ui, {labels[i], i == selected})) clicked = i;
      }
    });
  }
  if (!clicked) return;
  ExerciseRequest request = practice_->request();
  request.kind = *clicked == 0 ? std::nullopt : std::optional(practice_->kinds().at(*clicked - 1));
  turn_to(ui, request, 0);
}

void PracticeView::header(Ui& ui, const Box& box) {
  card(ui, box);
  Box row = inset(box, ui.px(ui.compact ? 6 : 14), (box.size().y - ui.target(28)) / 2);
  if (button(ui, "leave practice", cut_right(row, ui.target(28)), "",
             {.kind = Kind::quiet, .icon = Icon::close, .tip = "Back to the matrices"}))
    ui.show_view(home_view);
  cut_right(row, ui.px(6));
  sheet_field(ui, cut_right(row, ui.px(76)));
  cut_right(row, ui.px(8));
  cut_right(row, ui.paint.text(row, "Sheet", {.colour = ui.colours().muted}, Align::right) + ui.px(6));
  if (row.size().x > ui.px(200)) {
    cut_left(row, ui.px(ui.compact ? 6 : 0));
    cut_left(row, ui.paint.text(row, "Practice", {TextSize::large, 0, true}) + ui.px(18));
  }
  kind_choice(ui, row);
}

void PracticeView::buttons(Ui& ui, Box row) {
  const bool may_check = !std::holds_alternative<ChoiceAnswer>(practice_->exercise().answer) &&
                         !(practice_->mark() && practice_->mark()->correct);
  const Kind next = practice_->shows_solution && !may_check ? Kind::primary : Kind::outlined;
  if (button_from(ui, "next problem", row, Align::right, "Next", {.kind = next}))
    turn_to(ui, practice_->request(), practice_->index() + 1);
  cut_right(row, ui.px(6));
  const bool is_tight = row.size().x < ui.px(240);
  if (button_from(ui, "previous problem", row, Align::right, is_tight ? "" : "Back",
                  {.icon = is_tight ? Icon::previous : Icon::none, .enabled = practice_->index() > 0}))
    turn_to(ui, practice_->request(), practice_->index() - 1);
  if (may_check) {
    if (button_from(ui, "submit", row, Align::left, "Check", {.kind = Kind::primary}))
      ui.later([this](Session&) { practice_->submit(); });
    cut_left(row, ui.px(6));
  }
  const char* label = button_width(ui, "Show the solution", {}) < row.size().x ? "Show the solution" : "Solution";
  cut_right(row, ui.px(4));
  if (!practice_->shows_solution && button_from(ui, "solution", row, Align::left, label))
    ui.later([this](Session&) { practice_->shows_solution = true; });
}

void PracticeView::question(Ui& ui, Box& column) {
  const Exercise& exercise = practice_->exercise();
  const TextSize size = question_size(ui, column);
  show_paragraph(ui, column, exercise.question, {size});
  // The steps to be ordered are the givens, and are shown once.
  if (exercise.kind != ExerciseKind::order) {
    for (const std::string& given : exercise.givens)
      cut_top(column,
              ui.paint.paragraph(column.low + Vec2(ui.px(14), 0), column.size().x - ui.px(14), given, {size}).y);
  }
  cut_top(column, ui.px(12));
  answer_controls(ui, column, *practice_, editor_);
}

void PracticeView::explore_button(Ui& ui, Box row) {
  if (button_from(ui, "explore", row, Align::right, "Open it in the panes", {.size = TextSize::small}))
    ui.later([this](Session& session) { explore_problem(session, *practice_); });
}

void PracticeView::solution(Ui& ui, Box& column) {
  ui.report("worked solution", box_at(column.low, Vec2(1)));
  for (const WorkedStep& step : practice_->exercise().solution) {
    if (!step.sentence.empty()) show_paragraph(ui, column, step.sentence, {});
    for (const Equation& equation : step.equations) show_equation(ui, column, equation, TextSize::body);
    cut_top(column, ui.px(6));
  }
}

void PracticeView::draw_side_by_side(Ui& ui, Box box) {
  const double gap = ui.px(10);
  header(ui, cut_top(box, ui.target(28) + ui.px(16)));
  cut_top(box, gap);
  Box body = titled_card(ui, cut_left(box, std::max(0.42 * box.size().x, ui.px(400))), title());
  buttons(ui, inset(cut_bottom(body, ui.target(30) + ui.px(20)), ui.px(12), ui.px(10)));
  scroll_area(ui, "question", body, [&](const Box& content) {
    Box column = endless_column(ui, content);
    question(ui, column);
    show_mark(ui, column, *practice_, question_size(ui, column));
    return column.low.y - content.low.y;
  });
  cut_left(box, gap);
  if (practice_->shows_solution) {
    const bool needs_picture = practice_->is_marked_wrong() || practice_->exercise().kind == ExerciseKind::order;
    Box heading;
    body = titled_card(ui, cut_bottom(box, (needs_picture ? 0.45 : 0.6) * box.size().y), "Worked solution", &heading);
    const bool in_heading = heading.size().x > ui.px(160);
    if (in_heading) explore_button(ui, heading);
    scroll_area(ui, "solution", body, [&](const Box& content) {
      Box column = endless_column(ui, content);
      solution(ui, column);
      if (!in_heading) explore_button(ui, cut_top(column, ui.target(26)));
      return column.low.y - content.low.y;
    });
    cut_bottom(box, gap);
  }
  practice_->is_marked_wrong() ? comparison_picture(ui, box, *practice_) : problem_picture(ui, box, *practice_);
}

// A picture that is the question comes before it. One that only illustrates it comes last.
double PracticeView::draw_in_one_column(Ui& ui, const Box& box) {
  Box page{box.low, {box.high.x, HUGE_VAL}};
  if (std::exchange(scrolls_to_top_, false)) {
    ImGui::SetScrollY(0);
    ui.wake_in(0);
  }
  const auto strip = [&](double height) {
    const Box taken = cut_top(page, height);
    cut_top(page, ui.px(6));
    return taken;
  };
  const double picture_height = std::clamp(0.9 * box.size().x, ui.px(290), ui.px(340));
  const bool asks_about_picture = practice_->exercise().picture.has_value();
  header(ui, strip(ui.target(28) + ui.px(8)));
  if (asks_about_picture) problem_picture(ui, strip(picture_height), *practice_);
  card_around(ui, page, [&](Box& column) {
    show_paragraph(ui, column, title(), {.bold = true});
    question(ui, column);
    cut_top(column, ui.px(4));
    buttons(ui, cut_top(column, ui.target(30)));
    cut_top(column, ui.px(4));
    show_mark(ui, column, *practice_, question_size(ui, column));
  });
  if (practice_->is_marked_wrong()) {
    const bool has_two = practice_->exercise().kind == ExerciseKind::picture;
    comparison_picture(ui, strip(picture_height * (has_two ? 1.7 : 1)), *practice_);
  }
  if (practice_->shows_solution) {
    card_around(ui, page, [&](Box& column) {
      show_paragraph(ui, column, "Worked solution", {.bold = true});
      solution(ui, column);
      explore_button(ui, cut_top(column, ui.target(26)));
    });
  }
  if (!asks_about_picture && !practice_->is_marked_wrong()) problem_picture(ui, strip(picture_height), *practice_);
  return page.low.y - ui.px(6) - box.low.y;
}

void PracticeView::draw_refusal(Ui& ui, Box box) {
  Box page{box.low, {std::min(box.high.x, box.low.x + ui.px(720)), HUGE_VAL}};
  card_around(ui, page, [&](Box& column) {
    show_paragraph(ui, column, "Practice", {TextSize::large, 0, true});
    cut_top(column, ui.paint.paragraph(column.low, column.size().x, refusal_, {.literal = true}).y + ui.px(10));
    Box row = cut_top(column, ui.target(30));
    if (button_from(ui, "leave practice", row, Align::left, "Back to the matrices")) ui.show_view(home_view);
  });
  column_height_ = page.low.y - box.low.y;
}

void PracticeView::draw(Ui& ui, Box box) {
  const Setup& setup = ui.session.shown().setup;
  if (!asked_ || asked_->pipeline != setup.pipeline || asked_->own_pipeline != setup.own_pipeline)
    open_problem(ui, sheet_for(ui.session), 0);
  if (!practice_) return draw_refusal(ui, box);
  if (!is_one_column(ui, box.size().x)) return draw_side_by_side(ui, box);
  const double before = column_height_;
  if (ui.compact) {
    column_height_ = draw_in_one_column(ui, box);
  } else {
    scroll_area(ui, "practice", box, [&](const Box& content) { return draw_in_one_column(ui, content); });
  }
  if (column_height_ != before) ui.wake_in(0);
}

}  // namespace

ViewInfo practice_view_info() {
  return {.title = "Practice",
          .key = "0",
          .menu = "Learn",
          .room = ViewInfo::Room::window,
          .make = make_view<PracticeView>};
}

}  // namespace viewpipe
