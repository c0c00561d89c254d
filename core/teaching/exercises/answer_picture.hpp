#pragma once

// A student's answer drawn beside the right one, and the pictures of a problem on order. None of them shows a scene.

#include "core/diagram/diagram.hpp"
#include "core/diagram/observer.hpp"
#include "core/teaching/exercises/exercise.hpp"

namespace viewpipe {

/// The student's is dashed too, and both are named.
inline constexpr Role your_role = Role::traced, right_role = Role::near_plane;

/// Only the member that suits the problem counts.
struct GivenAnswer {
  /// In the answer's shape, with any finite numbers.
  Matrix entries;
  int choice = 0;
  std::vector<int> order;
};

struct AnswerPicture {
  Diagram diagram;
  /// It has no other side to be seen from.
  bool is_flat = false;
};

/// With the labels "yours" and "right". What is too far off is marked at the edge, and a note tells of what cannot be
/// drawn at all. Empty for the kind `picture`, whose answers are two spaces.
AnswerPicture answer_picture(const Evaluation& evaluation, const Exercise& exercise, const GivenAnswer& given,
                             const Framing& framing, double scale);

/// The letter at its start and at its goal.
Diagram goal_diagram(const OrderAnswer& answer, const Framing& framing, double scale);
/// The same, with the letter after each step of a right order.
Diagram way_to_goal_diagram(const OrderAnswer& answer, const std::vector<int>& order, const Framing& framing,
                            double scale);

}  // namespace viewpipe
