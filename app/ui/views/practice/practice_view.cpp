#include <fmt/format.h>

#include "app/state/paper_export.hpp"
#include "app/ui/matrices/matrix_editor.hpp"
#include "app/ui/panes/picture.hpp"
#include "app/ui/toolkit/chips.hpp"
#include "app/ui/toolkit/equations.hpp"
#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/views/practice/practice.hpp"
#include "app/ui/views/view.hpp"

namespace viewpipe {
namespace {

using Kind = ButtonStyle::Kind;

void show_mark(Ui& ui, Box& column, const Mark& mark, bool is_typed, TextSize size) {
  cut_top(column, ui.px(6));
  ui.report(mark.correct ? "marked right" : "marked wrong", box_at(column.low, Vec2(1)));
  show_paragraph(ui, column,
                 mark.correct ? "Right."
                 : is_typed   ? "Not yet. The wrong entries are outlined."
                              : "Not so.",
                 {size, mark.correct ? ui.colours().near_plane : ui.colours().error, true});
  for (const std::string& note : mark.notes) show_paragraph(ui, column, note, {size});
  for (const Finding& finding : mark.findings) {
    ui.report(fmt::format("cause {}", name_of(finding.mistake)), box_at(column.low, Vec2(1)));
    show_paragraph(ui, column, title_of(finding.mistake), {size, 0, true});
    show_paragraph(ui, column, finding.sentence + " " + finding.fix, {size});
  }
}

class PracticeView : public View {
 public:
  void draw(Ui& ui, Box box) override;

 private:
  void open_problem(Ui& ui, const ExerciseRequest& request, int index);
  /// The same, once the frame is built.
  void turn_to(Ui& ui, const ExerciseRequest& request, int index);

  void sheet_field(Ui& ui, const Box& box);
  void header(Ui& ui, const Box& box);
  void matrix_answer(Ui& ui, Box& column, const MatrixAnswer& answer);
  void choice_answer(Ui& ui, Box& column, const ChoiceAnswer& answer);
  void buttons(Ui& ui, Box row);
  void question(Ui& ui, const Box& box);
  void picture(Ui& ui, const Box& box);
  void solution(Ui& ui, const Box& box);

  /// Null until the view is first drawn.
  std::unique_ptr<Practice> practice_;
  MatrixEditor editor_;
};

void PracticeView::open_problem(Ui& ui, const ExerciseRequest& request, int index) {
  practice_ = std::make_unique<Practice>(request, index);
  ui.later([sheet = practice_->request()](Session& session) { session.paper.sheet = sheet; });
}

void PracticeView::turn_to(Ui& ui, const ExerciseRequest& request, int index) {
  ui.later([this, &ui, request, index](Session&) {
    open_problem(ui, request, index);
    editor_.stop_typing();
  });
}

void PracticeView::sheet_field(Ui& ui, const Box& box) {
  std::string text = std::to_string(practice_->request().seed);
  text_input(ui, "sheet", box, text);
  if (text.empty() || text.size() > 10 || text.find_first_not_of("0123456789") != std::string::npos) return;
  ExerciseRequest request = practice_->request();
  request.seed = static_cast<std::uint32_t>(std::min(std::stoull(text), 0xffffffffULL));
  if (request.seed != practice_->request().seed) turn_to(ui, request, 0);
}

void PracticeView::header(Ui& ui, const Box& box) {
  card(ui, box);
  Box row = inset(box, ui.px(14), ui.px(8));
  if (button_from(ui, "leave practice", row, Align::right, "",
                  {.kind = Kind::quiet, .icon = Icon::close, .tip = "Back to the matrices"}))
    ui.show_view(home_view);
  cut_right(row, ui.px(10));
  sheet_field(ui, cut_right(row, ui.px(76)));
  cut_right(row, ui.px(8));
  cut_right(row, ui.paint.text(row, "Sheet", {.colour = ui.colours().muted}, Align::right));
  cut_left(row, ui.paint.text(row, "Practice", {TextSize::large, 0, true}) + ui.px(18));

  constexpr std::array names{"Frame", "Stage", "Pixel", "Visible?", "Picture"};
  const std::vector<ExerciseKind> kinds = exercise_kinds(*practice_->evaluation().pipeline);
  std::vector<std::string> labels{"Mixed"};
  int selected = 0;
  for (const ExerciseKind kind : kinds) {
    if (kind == practice_->request().kind) selected = static_cast<int>(labels.size());
    labels.emplace_back(names.at(static_cast<std::size_t>(kind)));
  }
  if (const std::optional<int> clicked = chips_from(ui, "kind", row, "", labels, selected)) {
    ExerciseRequest request = practice_->request();
    request.kind = *clicked == 0 ? std::nullopt : std::optional(kinds.at(*clicked - 1));
    turn_to(ui, request, 0);
  }
}

void PracticeView::matrix_answer(Ui& ui, Box& column, const MatrixAnswer& answer) {
  const double row_height = ui.px(34);
  Box box = cut_top(column, answer.value.rows() * row_height + ui.px(6));
  Box names = inset(cut_left(box, ui.px(answer.row_names.empty() ? 84 : 60)), ui.px(4), ui.px(3));
  if (answer.row_names.empty()) ui.paint.text(names, answer.label + " =", {TextSize::large}, Align::right);
  for (const std::string& name : answer.row_names)
    ui.paint.text(cut_top(names, row_height), name + " =", {TextSize::large}, Align::right);
  cut_left(box, ui.px(4));
  editor_.draw(ui, cut_left(box, answer.value.columns() * ui.px(84) + ui.px(14)),
               {.id = "answer",
                .entries = practice_->entries(),
                .wrong = practice_->mark() ? practice_->mark()->wrong : Grid<bool>(),
                .blank = practice_->blank(),
                .change = [this](Session& s, int i, int j, const std::optional<WrittenEntry>& entry) {
                  if (entry && !std::isfinite(entry->value)) {
                    s.notice = {"An answer is a finite number.", true};
                  } else {
                    practice_->set_entry(i, j, entry);
                  }
                }});
  cut_top(column, ui.px(8));
  show_paragraph(ui, column, "Click and type, as −2/3 or 0.5. Tab goes on; a blank is 0.",
                 {TextSize::small, ui.colours().muted});
}

void PracticeView::choice_answer(Ui& ui, Box& column, const ChoiceAnswer& answer) {
  Chips chips(ui, column, "", "");
  for (int i = 0; i < std::ssize(answer.choices); ++i) {
    const bool is_answer = practice_->shows_solution && i == answer.correct;
    const ButtonStyle style{.icon = is_answer                  ? Icon::check
                                    : practice_->chosen() == i ? Icon::close
                                                               : Icon::none,
                            .selected = is_answer};
    const Box place = chips.room_for(button_width(ui, answer.choices[i], {.icon = Icon::check}));
    if (button(ui, fmt::format("choice {}", i), place, answer.choices[i], style) && !practice_->shows_solution)
      ui.later([this, i](Session&) { practice_->choose(i); });
  }
}

void PracticeView::buttons(Ui& ui, Box row) {
  const bool may_check = std::holds_alternative<MatrixAnswer>(practice_->exercise().answer) &&
                         !(practice_->mark() && practice_->mark()->correct);
  const Kind next = practice_->shows_solution && !may_check ? Kind::primary : Kind::outlined;
  if (button_from(ui, "next problem", row, Align::right, "Next", {.kind = next}))
    turn_to(ui, practice_->request(), practice_->index() + 1);
  cut_right(row, ui.px(6));
  if (button_from(ui, "previous problem", row, Align::right, "Back", {.enabled = practice_->index() > 0}))
    turn_to(ui, practice_->request(), practice_->index() - 1);
  if (may_check) {
    if (button_from(ui, "submit", row, Align::left, "Check", {.kind = Kind::primary}))
      ui.later([this](Session&) { practice_->submit(); });
    cut_left(row, ui.px(6));
  }
  if (!practice_->shows_solution && button_from(ui, "solution", row, Align::left, "Show the solution"))
    ui.later([this](Session&) { practice_->shows_solution = true; });
}

void PracticeView::question(Ui& ui, const Box& box) {
  const Exercise& exercise = practice_->exercise();
  Box body = titled_card(ui, box, fmt::format("{}. {}", practice_->index() + 1, exercise.title));
  buttons(ui, inset(cut_bottom(body, ui.px(50)), ui.px(12), ui.px(10)));
  scroll_area(ui, "question", body, [&](const Box& content) {
    Box column = inset(content, ui.px(12), 0);
    column.high.y = HUGE_VAL;
    const TextSize size = column.size().x > ui.px(560) ? TextSize::large : TextSize::body;
    show_paragraph(ui, column, exercise.question, {size});
    for (const std::string& given : exercise.givens)
      cut_top(column,
              ui.paint.paragraph(column.low + Vec2(ui.px(14), 0), column.size().x - ui.px(14), given, {size}).y);
    cut_top(column, ui.px(12));
    const auto* typed = std::get_if<MatrixAnswer>(&exercise.answer);
    typed != nullptr ? matrix_answer(ui, column, *typed)
                     : choice_answer(ui, column, std::get<ChoiceAnswer>(exercise.answer));
    if (practice_->mark()) show_mark(ui, column, *practice_->mark(), typed != nullptr, size);
    return column.low.y - content.low.y;
  });
}

void PracticeView::picture(Ui& ui, const Box& box) {
  const std::optional<ExercisePicture>& asked = practice_->exercise().picture;
  const Box body = titled_card(ui, box, asked ? "The picture" : "This camera in the world");
  if (body.size().x < ui.px(60) || body.size().y < ui.px(60)) return;
  const int space = asked ? asked->space : 0;
  if (hit(ui, "problem picture", body).pressed && !practice_->journey().face_on(space)) {
    ui.drag = {"orbit", [this, start = practice_->orbit, from = pointer(), body](Vec2 now) {
                 (practice_->orbit = start).turn((now - from) / body.size().y);
               }};
  }
  const Framing framing{.size = body.size(),
                        .margin = Vec2(ui.px(28)),
                        .orbit = practice_->orbit,
                        .heading = heading_for(practice_->evaluation().camera)};
  const std::shared_ptr<const Mesh>& mesh = practice_->scenery().at(Detail::whole);
  Diagram diagram = space_diagram(practice_->journey(), *mesh, space, frame(practice_->journey(), space, framing),
                                  {.size = body.size(), .scale = ui.paint.scale()});
  // The traced point, filled or hollow, would tell whether it is visible.
  if (!practice_->shows_solution || asked) {
    std::erase_if(diagram.markers, [](const Marker& marker) { return marker.role == Role::traced; });
    std::erase_if(diagram.labels, [](const Label& label) { return label.role == Role::traced; });
    std::erase_if(diagram.lines, [](const Line& line) { return line.stroke.role == Role::traced; });
  }
  if (!practice_->journey().face_on(space)) diagram.notes.emplace_back("Drag to look round");
  show_diagram(ui, "problem", body, std::move(diagram), {}, false, SceneSource{mesh});
}

void PracticeView::solution(Ui& ui, const Box& box) {
  Box heading;
  const Box body = titled_card(ui, box, "Worked solution", &heading);
  ui.report("worked solution", box);
  if (button_from(ui, "explore", heading, Align::right, "Open it in the panes", {.size = TextSize::small}))
    ui.later([this](Session& session) { explore_problem(session, *practice_); });
  scroll_area(ui, "solution", body, [&](const Box& content) {
    Box column = inset(content, ui.px(12), 0);
    column.high.y = HUGE_VAL;
    for (const WorkedStep& step : practice_->exercise().solution) {
      if (!step.sentence.empty()) show_paragraph(ui, column, step.sentence, {});
      for (const Equation& equation : step.equations) show_equation(ui, column, equation, TextSize::body);
      cut_top(column, ui.px(6));
    }
    return column.low.y - content.low.y;
  });
}

void PracticeView::draw(Ui& ui, Box box) {
  if (!practice_ || practice_->request().pipeline != ui.session.shown().pipeline->id)
    open_problem(ui, sheet_for(ui.session), 0);
  const double gap = ui.px(10);
  header(ui, cut_top(box, ui.px(44)));
  cut_top(box, gap);
  question(ui, cut_left(box, std::max(0.42 * box.size().x, ui.px(400))));
  cut_left(box, gap);
  if (practice_->shows_solution) {
    solution(ui, cut_bottom(box, 0.6 * box.size().y));
    cut_bottom(box, gap);
  }
  picture(ui, box);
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
