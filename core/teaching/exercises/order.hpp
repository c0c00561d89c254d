#pragma once

// Put these steps in order to reach that picture. They act on a flat letter F, and keep to the plane z = 0: there a
// picture shows exactly where it is, and looks the same in a world of either hand.

#include "core/teaching/exercises/exercise.hpp"
#include "core/teaching/exercises/numbers.hpp"

namespace viewpipe {

/// The letter's outline after a matrix.
std::vector<Vec3> letter_outline(const Matrix& matrix);
/// Where a matrix takes the letter's foot, its top, and the tip of its upper arm. These three fix all the rest.
std::array<Vec3, 3> letter_landmarks(const Matrix& matrix);

TransformSteps in_order(const TransformSteps& steps, const std::vector<int>& order);
/// With the rounding error of its quarter turns taken out, so that two can be compared exactly.
Matrix product_in_order(const TransformSteps& steps, const std::vector<int>& order);

/// A for the step that is shown first.
char step_letter(int step);
/// "$B$: Rotate by 90° about z".
std::string step_markup(const TransformSteps& steps, int step);
/// "$B$, $A$, $C$".
std::string order_markup(const std::vector<int>& order);
/// "(2, −1)".
std::string place_markup(Vec3 point);

/// Three or four random steps. None unless most orders are wrong, the reversed one among them, and each of those
/// ends far from the goal.
std::optional<OrderAnswer> steps_to_order(SeededRandom& rng, int count);
/// The evaluation's model stage is the steps in the right order.
Exercise order_question(const Evaluation& evaluation, const OrderAnswer& answer);

}  // namespace viewpipe
