#include "core/teaching/exercises/order.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "core/diagram/diagram.hpp"
#include "core/pipelines/model_stage.hpp"
#include "core/teaching/exercises/marking.hpp"
#include "core/teaching/working/working.hpp"

namespace viewpipe {
namespace {

constexpr std::array landmark_names{"foot", "top", "upper arm’s tip"};

Vec3 letter_point(const Matrix& matrix, Vec2 point) { return as_space_map(matrix) * Vec4(point, 0, 1); }

Bounds letter_bounds(const Matrix& matrix) {
  Bounds bounds;
  for (const Vec3 corner : letter_outline(matrix)) bounds.add(corner);
  return bounds;
}

// How far the landmark that is furthest from its place is from it, along an axis.
double letter_miss(const Matrix& one, const Matrix& other) {
  const std::array<Vec3, 3> here = letter_landmarks(one), there = letter_landmarks(other);
  double miss = 0;
  for (std::size_t i = 0; i < here.size(); ++i) miss = std::max(miss, largest_component(here.at(i) - there.at(i)));
  return miss;
}

// The order that is shown comes first.
std::vector<std::vector<int>> every_order(std::size_t count) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::vector<int>> orders;
  do orders.push_back(order);
  while (std::next_permutation(order.begin(), order.end()));
  return orders;
}

TransformStep random_step(SeededRandom& rng, ModelStep kind) {
  if (kind == ModelStep::rotate) return rotate_step(rng.one_of({90, -90, 90, -90, 180}), {0, 0, 1});
  if (kind == ModelStep::scale)
    return scale_step(rng.one_of({Vec3(2), Vec3(2, 1, 1), Vec3(3, 1, 1), Vec3(1, 2, 1), Vec3(-1, 1, 1)}));
  const int x = rng.one_of({-3, -2, 0, 2, 3, 4});
  const int y = x == 0 ? rng.one_of({-3, -2, 2, 3}) : rng.one_of({-2, -1, 0, 0, 1, 2});
  return translate_step(Vec3(x, y, 0));
}

bool is_clear_to_order(const OrderAnswer& answer) {
  constexpr double least_miss = 2, reach = 9;
  const Matrix goal = product_in_order(answer.steps, answer.order);
  const Bounds start = letter_bounds(identity(4)), end = letter_bounds(goal);
  const bool covers_start = Box{start.low, start.high}.grown(0.5).overlaps({end.low, end.high});
  if (covers_start || std::max(largest_component(end.low), largest_component(end.high)) > reach) return false;
  const std::vector<std::vector<int>> orders = every_order(answer.steps.size());
  const std::vector<int> reversed(answer.order.rbegin(), answer.order.rend());
  std::size_t right = 0;
  for (const std::vector<int>& order : orders) {
    const Matrix product = product_in_order(answer.steps, order);
    if (product == goal ? order == orders.front() || order == reversed : letter_miss(product, goal) < least_miss)
      return false;
    if (product == goal) ++right;
  }
  return 3 * right <= orders.size();
}

std::string landmarks_in_words(const Matrix& matrix) {
  const std::array<Vec3, 3> at = letter_landmarks(matrix);
  return fmt::format("the {} is at {}, the {} at {} and the {} at {}", landmark_names[0], place_markup(at[0]),
                     landmark_names[1], place_markup(at[1]), landmark_names[2], place_markup(at[2]));
}

std::vector<WorkedStep> order_solution(const Evaluation& evaluation, const OrderAnswer& answer) {
  const Matrix goal = product_in_order(answer.steps, answer.order);
  std::vector<WorkedStep> solution{{fmt::format(
      "A rotation or a scale leaves the origin where it is. So the foot stays there until a translation moves it, and "
      "each later step turns or stretches that move too. The foot must reach {}. At the start {}.",
      place_markup(letter_landmarks(goal)[0]), landmarks_in_words(identity(4)))}};
  std::vector<int> done;
  for (const int step : answer.order) {
    done.push_back(step);
    solution.push_back(
        {fmt::format("{} {}. Now {}.", done.size() == 1 ? "First" : "Then", step_markup(answer.steps, step),
                     landmarks_in_words(product_in_order(answer.steps, done)))});
  }
  const DerivationWriter working(evaluation);
  std::vector<std::string> factors;
  for (const int step : answer.order)
    factors.insert(working.for_rows() ? factors.end() : factors.begin(), fmt::format("${}$", step_letter(step)));
  solution.push_back(
      {fmt::format("That is the goal. The step that acts first stands next to the point, so for {}:",
                   working.for_rows() ? "row vectors it is on the left" : "column vectors it is on the right"),
       {{{{math_text("$M$")}, {math_text(fmt::format("{}", fmt::join(factors, " · ")))}, {working.printed(goal)}}}}});
  std::vector<std::string> others;
  for (const std::vector<int>& order : every_order(answer.steps.size())) {
    if (order != answer.order && product_in_order(answer.steps, order) == goal) others.push_back(order_markup(order));
  }
  solution.push_back({others.empty()
                          ? "Every other order ends somewhere else."
                          : fmt::format("Also right, since the product is the same: {}.", fmt::join(others, "; "))});
  return solution;
}

}  // namespace

std::vector<Vec3> letter_outline(const Matrix& matrix) {
  std::vector<Vec3> outline;
  for (const Vec2 corner : {Vec2(0, 0), Vec2(0.3, 0), Vec2(0.3, 0.9), Vec2(0.75, 0.9), Vec2(0.75, 1.2), Vec2(0.3, 1.2),
                            Vec2(0.3, 1.7), Vec2(1, 1.7), Vec2(1, 2), Vec2(0, 2)})
    outline.push_back(letter_point(matrix, corner));
  return outline;
}

std::array<Vec3, 3> letter_landmarks(const Matrix& matrix) {
  return {letter_point(matrix, {0, 0}), letter_point(matrix, {0, 2}), letter_point(matrix, {1, 2})};
}

TransformSteps in_order(const TransformSteps& steps, const std::vector<int>& order) {
  TransformSteps ordered;
  for (const int step : order) ordered.push_back(steps.at(step));
  return ordered;
}

Matrix product_in_order(const TransformSteps& steps, const std::vector<int>& order) {
  return product_of_steps(in_order(steps, order)).map(as_fraction);
}

char step_letter(int step) { return static_cast<char>('A' + step); }

std::string step_markup(const TransformSteps& steps, int step) {
  return fmt::format("${}$: {}", step_letter(step), words_for(steps.at(step)));
}

std::string order_markup(const std::vector<int>& order) {
  std::string text;
  for (const int step : order) text += fmt::format("{}${}$", text.empty() ? "" : ", ", step_letter(step));
  return text;
}

std::string place_markup(Vec3 point) { return markup_of(worked_tuple(Matrix{{point.x, point.y}}.map(as_fraction))); }

std::optional<OrderAnswer> steps_to_order(SeededRandom& rng, int count) {
  std::vector kinds{ModelStep::translate, ModelStep::rotate, ModelStep::scale};
  if (count > 3) kinds.push_back(ModelStep::translate);
  OrderAnswer answer;
  for (const int place : rng.shuffled(count)) {
    const TransformStep step = random_step(rng, kinds.at(place));
    if (std::find(answer.steps.begin(), answer.steps.end(), step) != answer.steps.end()) return std::nullopt;
    answer.steps.push_back(step);
  }
  answer.order = rng.shuffled(count);
  return is_clear_to_order(answer) ? std::optional(answer) : std::nullopt;
}

Exercise order_question(const Evaluation& evaluation, const OrderAnswer& answer) {
  Exercise exercise{.kind = ExerciseKind::order,
                    .setup = evaluation.setup,
                    .title = "Put the steps in order",
                    .question =
                        "In which order do these steps take the letter F from its start to the goal? Rotations and "
                        "scales are about the origin, the axes stay fixed, and a positive angle turns $x$ towards $y$.",
                    .answer = answer,
                    .solution = order_solution(evaluation, answer)};
  for (int step = 0; step < std::ssize(answer.steps); ++step)
    exercise.givens.push_back(step_markup(answer.steps, step));
  exercise.picture = ExercisePicture{
      .in_words = {"the letter lies in the plane $z$ = 0", "at the start " + landmarks_in_words(identity(4)),
                   "at the goal " + landmarks_in_words(product_in_order(answer.steps, answer.order))}};
  return exercise;
}

Mark mark_order(const OrderAnswer& answer, const std::vector<int>& order) {
  const Matrix goal = product_in_order(answer.steps, answer.order), product = product_in_order(answer.steps, order);
  Mark mark{.correct = product == goal};
  if (mark.correct) {
    if (order != answer.order)
      mark.notes.push_back(
          fmt::format("The solution has {}, which gives the same product.", order_markup(answer.order)));
    return mark;
  }
  const std::array<Vec3, 3> yours = letter_landmarks(product), right = letter_landmarks(goal);
  std::size_t astray = 0;
  while (astray + 1 < yours.size() && yours.at(astray) == right.at(astray)) ++astray;
  mark.notes.push_back(fmt::format("Your order takes the {} to {}, and the goal has it at {}.",
                                   landmark_names.at(astray), place_markup(yours.at(astray)),
                                   place_markup(right.at(astray))));
  if (product_in_order(answer.steps, {order.rbegin(), order.rend()}) == goal) {
    mark.findings.push_back({Mistake::reversed_order, "Your order is the right one reversed.",
                             "List the steps as they act on a point. A product for column vectors is written the other "
                             "way round, with the first step on the right."});
  } else if (yours[1] - yours[0] == right[1] - right[0] && yours[2] - yours[0] == right[2] - right[0]) {
    mark.notes.emplace_back(
        "The letter has the right shape and faces the right way, so look at when it is translated: each later step "
        "turns or stretches that move too.");
  }
  return mark;
}

}  // namespace viewpipe
