#include "core/teaching/exercises/answer_picture.hpp"

#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

Diagram compared(const Exercise& exercise, const GivenAnswer& given) {
  return answer_picture(evaluated(exercise.setup), exercise, given, {.size = {600, 400}, .margin = Vec2(30)}, 1)
      .diagram;
}

std::optional<Vec2> anchor_of(const Diagram& diagram, const std::string& name) {
  for (const Label& label : diagram.labels) {
    if (label.markup == name) return label.anchors.at(0);
  }
  return std::nullopt;
}

void expect_both_within_the_pane(const Diagram& diagram) {
  const Box pane = Box{Vec2(0), diagram.size}.grown(2);
  for (const Line& line : diagram.lines) EXPECT_TRUE(pane.contains(line.from) && pane.contains(line.to));
  for (const Marker& marker : diagram.markers) EXPECT_TRUE(pane.contains(marker.at));
  for (const Label& label : diagram.labels) EXPECT_TRUE(pane.contains(label.anchors.at(0)));
  EXPECT_TRUE(anchor_of(diagram, "right"));
  EXPECT_TRUE(anchor_of(diagram, "yours") || contains(diagram.notes.at(0), "cannot be drawn"));
}

TEST(AnswerPicture, ShowsBothForAnyNumbersInEveryPipeline) {
  for (const Pipeline& pipeline : all_pipelines()) {
    for (const ExerciseKind kind : {ExerciseKind::frame, ExerciseKind::stage, ExerciseKind::pixel, ExerciseKind::ray}) {
      if (kind == ExerciseKind::frame && pipeline.abilities.plane_form) continue;
      const Projection projection =
          kind == ExerciseKind::ray && pipeline.abilities.parallel ? Projection::orthographic : Projection::perspective;
      const ExerciseRequest request{.pipeline = pipeline.id, .projection = projection, .kind = kind};
      for (const Exercise& exercise : *make_exercises(request, kind == ExerciseKind::stage ? 4 : 1)) {
        const Matrix& right = std::get<MatrixAnswer>(exercise.answer).value;
        for (const double number : {0.0, 1.0, -7.0, 1e-320, 1e-30, 1e30, 1.7e308, -1.7e308}) {
          SCOPED_TRACE(testing::Message() << pipeline.id << ", " << exercise.title << ", " << number);
          expect_both_within_the_pane(compared(exercise, {right.map([&](double) { return number; })}));
          Matrix one_entry = right;
          one_entry(right.rows() - 1, 0) = number;
          expect_both_within_the_pane(compared(exercise, {one_entry}));
        }
      }
    }
  }
}

TEST(AnswerPicture, APixelIsDrawnTheWayItsRowsRun) {
  for (const auto& [pipeline, down] : {std::pair{"opengl", -1}, {"vulkan", 1}}) {
    const Exercise exercise = *make_exercise({.pipeline = pipeline, .kind = ExerciseKind::pixel}, 0);
    const Diagram diagram =
        compared(exercise, {std::get<MatrixAnswer>(exercise.answer).value.map([](double x) { return x + 10; })});
    const Vec2 miss = anchor_of(diagram, "yours").value_or(Vec2(0)) - anchor_of(diagram, "right").value_or(Vec2(0));
    EXPECT_AGREE(glm::normalize(miss), glm::normalize(Vec2(1, down)));
  }
}

TEST(AnswerPicture, AVolumeMovesOnlyIfTheMatrixIsAnotherMap) {
  for (const char* pipeline : {"foley", "unreal", "opencv"}) {
    for (const Exercise& exercise : *make_exercises({.pipeline = pipeline, .kind = ExerciseKind::stage}, 9)) {
      const auto miss = [&](const Matrix& given) {
        const Diagram diagram = compared(exercise, {given});
        return glm::distance(anchor_of(diagram, "yours").value_or(Vec2(-99)),
                             anchor_of(diagram, "right").value_or(Vec2(0)));
      };
      Matrix given = std::get<MatrixAnswer>(exercise.answer).value.map([](double x) { return -3 * x; });
      EXPECT_LT(miss(given), 1e-6) << exercise.question;
      given(0, 0) += 300;
      EXPECT_GT(miss(given), 5) << exercise.question;
    }
  }
}

TEST(AnswerPicture, ShowsAnyChosenSideAndAWrongOrder) {
  for (const Exercise& exercise : *make_exercises({.kind = ExerciseKind::visible}, 6)) {
    for (int choice = 0; choice < 7; ++choice) expect_both_within_the_pane(compared(exercise, {.choice = choice}));
  }
  const Diagram diagram = compared(*make_exercise({.kind = ExerciseKind::order}, 0), {.order = {0, 1, 2}});
  expect_both_within_the_pane(diagram);
  EXPECT_TRUE(anchor_of(diagram, "start"));
}

}  // namespace
}  // namespace viewpipe::test
