#pragma once

#include <functional>

#include "core/diagnose/check/mistake.hpp"
#include "core/diagnose/check/recipe.hpp"

namespace viewpipe {

/// A mistake as a change to the recipe. Two can be made in the same recipe.
struct Slip {
  Finding finding;
  std::function<void(Recipe&)> make;
  /// It changes the factors themselves, not only how they are put together.
  bool changes_values = true;
};

// Every way of making each mistake that may apply to the target, the commonest first. Many will change nothing.

/// Mistakes in the camera's numbers: its angles, its planes and its frame.
std::vector<Slip> camera_slips(const Evaluation& evaluation, const Target& target);
/// Mistakes in the matrices: turned over, out of order, or from another convention.
std::vector<Slip> matrix_slips(const Evaluation& evaluation, const Target& target);

}  // namespace viewpipe
