#pragma once

#include "core/diagnose/check/check.hpp"
#include "core/teaching/exercises/exercise.hpp"

namespace viewpipe {

struct Mark {
  bool correct = false;
  /// In the answer's shape.
  Grid<bool> wrong;
  /// The mistakes that would give this answer. Empty if it is right, or if no known mistake does.
  std::vector<Finding> findings;
  /// Sentences in markup.
  std::vector<std::string> notes;
};

/// Judges a typed answer, which must have the right shape. Two decimals may stand for a fraction.
Mark mark_answer(const Evaluation& evaluation, const Exercise& exercise, const Grid<WrittenEntry>& given);
/// What that does for a ray. Its direction may have any length, and its origin may be any of its points.
Mark mark_ray(const Evaluation& evaluation, const Exercise& exercise, const Grid<WrittenEntry>& given);
/// By the product, so steps that commute may stand either way round. `order` must have each step once.
Mark mark_order(const OrderAnswer& answer, const std::vector<int>& order);

/// How far from the exact value an entry may be.
double tolerance_for(const WrittenEntry& entry);

}  // namespace viewpipe
