#include <fmt/format.h>

#include <algorithm>

#include "app/export/figure/diagram_marks.hpp"
#include "app/export/figure/figure_layout.hpp"
#include "app/export/paper/manuscript.hpp"
#include "core/pipelines/own_terms.hpp"
#include "core/pipelines/world.hpp"
#include "core/scene/built_in_scenes.hpp"
#include "core/scene/mesh/fitting.hpp"
#include "core/teaching/exercises/answer_picture.hpp"
#include "core/teaching/exercises/numbers.hpp"
#include "core/teaching/exercises/order.hpp"
#include "core/teaching/working/working.hpp"

namespace viewpipe {
namespace {

using ListKind = Manuscript::List::Kind;

std::string heading_of(const Exercise& exercise, int number) { return fmt::format("{}. {}", number, exercise.title); }

Equation answer_equation(const MatrixAnswer& answer, const MathMatrix& entries) {
  if (answer.row_names.empty()) return {{{math_text(answer.label)}, {entries}}};
  MathMatrix names(entries.rows(), 1);
  names.each([&](int row, int) { names(row, 0) = math_text(answer.row_names.at(row)); });
  return {{{names}, {entries}}};
}

Drawing drawing_of_space(const Setup& setup, int space) {
  const Evaluation evaluation = *evaluate(setup);
  const Mesh mesh = standing_in(teaching_scene(), world_of(*evaluation.pipeline));
  return figure_drawing(Journey(evaluation, mesh.bounds), mesh,
                        {.size = {640, 360},
                         .position = static_cast<double>(space),
                         .drawing = {.whole_volume = true},
                         .shows_change = false,
                         .traced_point = false});
}

Drawing drawing_of_goal(const OrderAnswer& answer) {
  const Palette& colours = palette(false);
  Drawing drawing{{640, 360}, colours.card};
  const Diagram diagram = goal_diagram(answer, {.size = drawing.size, .margin = Vec2(34, 30)}, 1.15);
  add_diagram(drawing, diagram, Mesh{}, Vec2(0), {&colours, 14.5});
  return drawing;
}

void add_picture(Manuscript& paper, const Exercise& exercise, const ExercisePicture& picture, int number) {
  const auto* order = std::get_if<OrderAnswer>(&exercise.answer);
  Drawing drawing = order != nullptr ? drawing_of_goal(*order) : drawing_of_space(exercise.setup, picture.space);
  // The usual description names the stage.
  drawing.description = fmt::format("The picture for problem {}", number);
  paper.add(Manuscript::Pictures{{std::to_string(number), "", std::move(drawing)}});
}

void add_question(Manuscript& paper, const Exercise& exercise, int number, bool with_pictures) {
  paper.add(Manuscript::Heading{.text = heading_of(exercise, number), .in_one_piece = true});
  paper.say(exercise.question);
  paper.add(Manuscript::List{ListKind::givens, exercise.givens});
  if (exercise.picture && with_pictures) {
    add_picture(paper, exercise, *exercise.picture, number);
  } else if (exercise.picture) {
    paper.say("In the picture:");
    paper.add(Manuscript::List{ListKind::bullets, exercise.picture->in_words});
  }
  if (const auto* answer = std::get_if<MatrixAnswer>(&exercise.answer)) {
    paper.say("", {answer_equation(*answer, answer->value.map([](double) { return math_text(blank_entry); }))});
  } else if (const auto* order = std::get_if<OrderAnswer>(&exercise.answer)) {
    const MathMatrix blanks =
        Matrix(1, static_cast<int>(order->steps.size())).map([](double) { return math_text(blank_entry); });
    paper.say("Write the letters from the first step to the last:", {{{{math_text("order")}, {blanks}}}});
  } else {
    paper.add(Manuscript::List{ListKind::choices, std::get<ChoiceAnswer>(exercise.answer).choices});
  }
}

void add_answer(Manuscript& paper, const Exercise& exercise, int number) {
  paper.add(Manuscript::Heading{heading_of(exercise, number)});
  if (const auto* answer = std::get_if<MatrixAnswer>(&exercise.answer)) {
    paper.say("Answer:", {answer_equation(*answer, worked_matrix(answer->value))});
  } else if (const auto* order = std::get_if<OrderAnswer>(&exercise.answer)) {
    paper.say(fmt::format("Answer: {}.", order_markup(order->order)));
  } else {
    const auto& [choices, correct] = std::get<ChoiceAnswer>(exercise.answer);
    paper.say(fmt::format("Answer: {} {}.", choice_letter(correct), choices.at(correct)));
  }
  for (const WorkedStep& step : exercise.solution) paper.add(step);
}

}  // namespace

Result<PaperFiles> worksheet(const ExerciseRequest& request, int count, bool answers, const PaperOptions& options) {
  if (auto error = check_title(options)) return *std::move(error);
  if (count < 1) return Error{"A worksheet needs at least one problem."};
  const Result<std::vector<Exercise>> sheet = make_exercises(request, count);
  if (!sheet) return sheet.error();

  const Evaluation first = *evaluate(sheet->front().setup);
  Manuscript paper{options.title.empty() ? "Exercises on the viewing pipeline" : options.title,
                   fmt::format("{} Sheet {}.", as_sentence(first.pipeline->title), request.seed)};
  paper.say(fmt::format("Matrices {}, and the world is {}. The pipeline is:",
                        starts_with_rows(*first.pipeline) ? "are written for row vectors" : "act on column vectors",
                        world_words(*first.pipeline)),
            {total_equation(first)});
  const bool is_exact = std::all_of(sheet->begin(), sheet->end(), [](const Exercise& exercise) {
    const auto* answer = std::get_if<MatrixAnswer>(&exercise.answer);
    return answer == nullptr || largest_denominator(answer->value) < 1000;
  });
  // A problem on order has no camera.
  if (request.kind != ExerciseKind::order)
    paper.say(
        fmt::format("The focal length, near and far are distances from the eye along the gaze. The window lies on the "
                    "view plane, at "
                    "the focal length. {}",
                    is_exact ? "Give exact answers: whole numbers and small fractions are all that you need."
                             : "Where an answer is no small fraction, give two decimals."));
  for (int i = 0; i < count; ++i) add_question(paper, sheet->at(i), i + 1, shows_pictures(options));
  if (answers) paper.add(Manuscript::Heading{"Answers", true});
  for (int i = 0; i < count && answers; ++i) add_answer(paper, sheet->at(i), i + 1);
  return write_in_format(paper, options);
}

}  // namespace viewpipe
