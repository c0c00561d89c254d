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

}  // namespace viewpipe
