#include "core/teaching/exercises/order.hpp"

#include <fmt/format.h>

#include <glm/ext/matrix_transform.hpp>
#include <numeric>

#include "core/teaching/exercises/marking.hpp"
#include "core/tests/support/support.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe::test {
namespace {

using Corners = std::array<Vec3, 3>;

Corners moved_by_glm(const TransformSteps& steps, const std::vector<int>& order) {
  Corners corners{Vec3(0), Vec3(0, 2, 0), Vec3(1, 2, 0)};
  for (const int place : order) {
    const TransformStep& step = steps.at(place);
    const Mat4 one(1.0);
    const Mat4 matrix = step.kind == ModelStep::translate ? glm::translate(one, step.vector)
                        : step.kind == ModelStep::scale   ? glm::scale(one, step.vector)
                                                          : glm::rotate(one, glm::radians(step.degrees), step.vector);
    for (Vec3& corner : corners) corner = glm::round(Vec3(matrix * Vec4(corner, 1))) + 0.0;
  }
  return corners;
}

void check_every_order(const OrderAnswer& answer, int& commuting) {
  const Corners goal = moved_by_glm(answer.steps, answer.order);
  std::vector<int> order(answer.steps.size());
  std::iota(order.begin(), order.end(), 0);
  EXPECT_NE(moved_by_glm(answer.steps, order), goal);
  EXPECT_NE(moved_by_glm(answer.steps, {answer.order.rbegin(), answer.order.rend()}), goal);
  int right = 0, wrong = 0;
  do {
    const Corners end = moved_by_glm(answer.steps, order);
    const Mark mark = mark_order(answer, order);
    EXPECT_EQ(mark.correct, end == goal);
    ++(end == goal ? right : wrong);
    if (end == goal) continue;
    EXPECT_GE(
        std::max({glm::distance(end[0], goal[0]), glm::distance(end[1], goal[1]), glm::distance(end[2], goal[2])}), 2);
    EXPECT_EQ(!mark.findings.empty() && mark.findings[0].mistake == Mistake::reversed_order,
              moved_by_glm(answer.steps, {order.rbegin(), order.rend()}) == goal);
  } while (std::next_permutation(order.begin(), order.end()));
  EXPECT_GE(wrong, 2 * right);
  commuting += right - 1;
}

TEST(OrderProblem, IsMarkedByWhereTheLetterEndsAndWrongOrdersEndFarOff) {
  int commuting = 0;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const Exercise exercise = *make_exercise({.seed = seed, .kind = ExerciseKind::order}, static_cast<int>(seed % 3));
    const auto& answer = std::get<OrderAnswer>(exercise.answer);
    EXPECT_EQ(answer.steps.size(), seed % 3 == 2 ? 4U : 3U);
    check_every_order(answer, commuting);
    const Corners goal = moved_by_glm(answer.steps, answer.order);
    const std::string words =
        fmt::format("the foot is at ({}, {}), the top at ({}, {})", goal[0].x, goal[0].y, goal[1].x, goal[1].y);
    EXPECT_TRUE(contains(ascii_text(exercise.picture.value_or(ExercisePicture{}).in_words.at(2)), words));
    EXPECT_TRUE(contains(ascii_text(exercise.solution.at(answer.steps.size()).sentence), words));
    EXPECT_AGREE(mapped(evaluated(exercise.setup).world_from_object(), {1, 2, 0}), goal[2]);
  }
  EXPECT_GT(commuting, 10);
}

TEST(OrderProblem, EveryPipelineHasItAndWritesTheProductItsOwnWay) {
  for (const Pipeline& pipeline : all_pipelines())
    EXPECT_TRUE(make_exercise({.pipeline = pipeline.id, .kind = ExerciseKind::order}, 0)) << pipeline.id;
  const OrderAnswer answer{
      {{ModelStep::translate, {3, 0, 0}}, {ModelStep::rotate, {0, 0, 1}, 90}, {ModelStep::scale, {2, 1, 1}}},
      {2, 0, 1}};
  const auto product = [&](const char* flags) {
    const Equation equation = order_question(evaluated(flags), answer).solution.at(4).equations.at(0);
    return plain_text(markup_of(std::get<MathNode>(equation.sides.at(1).at(0))));
  };
  EXPECT_EQ(product("--pipeline=opengl"), "B · A · C");
  EXPECT_EQ(product("--pipeline=unreal"), "C · A · B");
  // Scaled, turned, and only then moved, the foot ends at (3, 0) and not at (0, 3).
  const Mark mark = mark_order(answer, {2, 1, 0});
  EXPECT_TRUE(contains(mark.notes.at(0), "foot to (3, 0), and the goal has it at (0, 3)"));
  EXPECT_TRUE(contains(mark.notes.at(1), "right shape"));
}

}  // namespace
}  // namespace viewpipe::test
