#include "core/teaching/exercises/ray.hpp"

#include <fmt/format.h>

#include <sstream>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_projection.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "core/teaching/exercises/marking.hpp"
#include "core/tests/support/support.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe::test {
namespace {

// The numbers after " = " in the given that starts with `name`.
std::vector<double> given_numbers(const Exercise& exercise, const std::string& name) {
  std::vector<double> numbers;
  for (const std::string& given : exercise.givens) {
    std::string text = ascii_text(given);
    if (!text.starts_with(name)) continue;
    text = text.substr(text.find(" = ") + 3);
    std::erase_if(text, [](char c) { return c == '(' || c == ')' || c == ','; });
    std::istringstream words(text);
    for (std::string word; words >> word;) {
      const std::size_t slash = word.find('/');
      numbers.push_back(std::stod(word) / (slash == std::string::npos ? 1 : std::stod(word.substr(slash + 1))));
    }
  }
  return numbers;
}

Mark ray_marked(const Exercise& exercise, const std::vector<Vec3>& rows, double rounding = 0) {
  Grid<WrittenEntry> given(static_cast<int>(rows.size()), 3);
  given.each([&](int i, int j) { given(i, j) = {rows[i][j], rounding, rounding}; });
  return mark_answer(evaluated(exercise.setup), exercise, given);
}

std::string complaints(const Mark& mark) {
  std::string text = mark.correct ? "right" : "";
  for (const Finding& finding : mark.findings) text += std::string(name_of(finding.mistake)) + ";";
  for (const std::string& note : mark.notes) text += note;
  return text;
}

// Forwards, with trace(), which knows nothing of the way back.
void expect_lands_on_its_pixel(const Exercise& exercise) {
  const Evaluation evaluation = evaluated(exercise.setup);
  const Matrix& answer = std::get<MatrixAnswer>(exercise.answer).value;
  std::vector<Vec3> rows(answer.rows());
  answer.each([&](int i, int j) { rows[i][j] = answer(i, j); });
  const std::vector<double> numbered = given_numbers(exercise, "pixel"), depth = given_numbers(exercise, "depth");
  const std::vector<double> place = numbered.empty() ? given_numbers(exercise, "place") : numbered;
  const bool has_halves = !numbered.empty() && evaluation.pipeline->conventions.pixel_centres.starts_with("at half");
  const Vec2 centre = Vec2(place.at(0), place.at(1)) + (has_halves ? 0.5 : 0.0);
  const bool perspective = evaluation.camera.perspective();
  const Vec3 origin = perspective ? evaluation.camera.eye : rows.at(0), direction = rows.at(perspective ? 0 : 1);
  for (const double length : {1.0, 2.5})
    EXPECT_AGREE(trace(evaluation, origin + length * direction).pixel.value_or(Vec2(-99)), centre);
  EXPECT_LT(glm::dot(direction, evaluation.camera.w), 0);
  EXPECT_EQ(rows.size(), (perspective ? 1 : 2) + depth.size());
  EXPECT_TRUE(!evaluation.pipeline->conventions.depth || !depth.empty());
  if (!depth.empty()) {
    const Trace traced = trace(evaluation, rows.back());
    const Matrix last = traced.steps.back().carried.value_or(Matrix(4, 1));
    EXPECT_TRUE(traced.visible());
    EXPECT_AGREE(Vec3(last(0, 0), last(1, 0), last(2, 0)) / last(3, 0), Vec3(centre, depth[0]));
  }
  EXPECT_LE(largest_denominator(answer), 40);
  EXPECT_EQ(complaints(ray_marked(exercise, rows)), "right");

  // Another point of the ray and another length, to two decimals.
  if (!perspective) rows[0] += direction / 3.0;
  rows[perspective ? 0 : 1] = glm::normalize(direction);
  for (Vec3& row : rows) row = glm::round(row * 100.0) / 100.0;
  EXPECT_EQ(complaints(ray_marked(exercise, rows, 0.005)), "right");
}

TEST(RayProblem, LandsOnItsPixelAndDepthInEveryPipeline) {
  for (const Pipeline& pipeline : all_pipelines()) {
    std::vector<ExerciseRequest> requests{{}};
    if (pipeline.abilities.parallel) requests.push_back({.projection = Projection::orthographic});
    if (pipeline.abilities.oblique) requests.push_back({.projection = Projection::oblique});
    if (pipeline.abilities.reversed_z) requests.push_back({.reversed_z = true});
    for (ExerciseRequest request : requests) {
      request.pipeline = pipeline.id;
      request.kind = ExerciseKind::ray;
      SCOPED_TRACE(fmt::format("{} {} {}", pipeline.id, name_of(request.projection), request.reversed_z));
      const Result<std::vector<Exercise>> sheet = make_exercises(request, 6);
      ASSERT_TRUE(sheet) << sheet.error().message;
      for (const Exercise& exercise : *sheet) expect_lands_on_its_pixel(exercise);
    }
  }
}

TEST(RayProblem, AgreesWithGlmAndNamesTheUsualSlips) {
  for (const Exercise& exercise : *make_exercises({.pipeline = "opengl", .kind = ExerciseKind::ray}, 30)) {
    const Camera camera = resolve(exercise.setup.camera);
    const double front = camera.near_distance, back = camera.far_distance;
    const Rect box = camera.window.scaled(front / camera.focal);
    const Mat4 view = glm::lookAt(camera.eye, camera.eye + camera.gaze, camera.up);
    const Mat4 projection = glm::frustum(box.left, box.right, box.bottom, box.top, front, back);
    const std::vector<double> pixel = given_numbers(exercise, "pixel");
    const double depth = given_numbers(exercise, "depth").at(0), x = pixel.at(0), y = pixel.at(1);
    const auto point_at = [&](double across, double up) {
      return glm::unProject(Vec3(across, up, depth), view, projection, Vec4(0, 0, camera.image));
    };
    const auto through = [&](Vec3 point) { return complaints(ray_marked(exercise, {point - camera.eye, point})); };
    const Vec3 point = point_at(x + 0.5, y + 0.5), way = point - camera.eye;
    EXPECT_EQ(through(point), "right");
    EXPECT_EQ(through(point_at(x, y)), "half-pixel;");
    EXPECT_EQ(through(point_at(x + 0.5, camera.image.y - y - 0.5)), "other-convention;");
    EXPECT_TRUE(contains(complaints(ray_marked(exercise, {Vec3(view * Vec4(way, 0)), point})), "camera space"));
    EXPECT_TRUE(contains(complaints(ray_marked(exercise, {-way, point})), "backwards"));
    EXPECT_TRUE(contains(complaints(ray_marked(exercise, {Vec3(0), point})), "zero"));
    const Vec3 linear = camera.eye + way / glm::dot(way, -camera.w) * glm::mix(front, back, depth);
    const Mark mark = ray_marked(exercise, {way, linear});
    EXPECT_TRUE(contains(complaints(mark), "linear"));
    EXPECT_FALSE(mark.wrong(0, 0));
    EXPECT_FALSE(ray_marked(exercise, {Vec3(0.004, 0, 0), point}, 0.005).correct && way.y != 0);
    EXPECT_FALSE(ray_marked(exercise, {Vec3(1e308), Vec3(-1e308)}).correct);
  }
}

TEST(RayProblem, TheSolutionOfAProblemWorkedByHand) {
  const Evaluation evaluation = evaluated(
      "--pipeline=opengl --eye=1,2,3 --gaze=-1,0,0 --focal=2 --window=-2,2,-1,1 --image=4x2 --near=1 --far=5");
  std::string text;
  for (const WorkedStep& step : ray_question(evaluation, {{3.5, 0.5}, 4}).solution) {
    for (const Equation& equation : step.equations) {
      for (const MathPhrase& side : equation.sides) text += ascii_text(markup_of(std::get<MathNode>(side.at(0)))) + "=";
    }
  }
  std::erase_if(text, [](char c) { return c == ' ' || c == '(' || c == ')'; });
  for (const char* part :
       {"=7/8=", "=1/4=", "=3/2=y=", "=-1/2=", "=-2,-1/2,-3/2=", "share=0.9375-0/1-0=0.9375=", "=-3,1,0="})
    EXPECT_TRUE(contains(text, part));
}

}  // namespace
}  // namespace viewpipe::test
