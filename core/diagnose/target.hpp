#pragma once

// The matrix that a student's is compared with, taken apart into the factors that a mistake can touch.

#include "core/pipelines/selection.hpp"

namespace viewpipe {

struct Factor {
  FormulaMatrix formula;
  int stage = 0;
  /// In markup.
  std::string label;
};

/// Factors `first` to `last` of a target, with a name in markup.
struct Span {
  int first = 0, last = 0;
  std::string label;
};

struct Target {
  NamedMatrix right;
  int first_stage = 0, last_stage = 0;
  /// False for an aside that is only a part of its stage, or its inverse.
  bool whole_stages = true;
  /// In the order that they act.
  std::vector<Factor> factors;

  int factor_count() const { return static_cast<int>(factors.size()); }
  /// The factors of stages `first` to `last`; none if those are not all in the target, or hold no matrix.
  std::optional<Span> span_of(const Chain& chain, int first, int last) const;
};

/// Takes the names that select_matrix() takes.
Result<Target> find_target(const Evaluation& evaluation, std::string_view typed);

/// Whether the pipeline clips the target's result before it divides, so that the sign of w matters.
bool is_clipped_undivided(const Evaluation& evaluation, const Target& target);

/// Stages `first` to `last`. A stage that is itself a product, as a view matrix is, gives each of its factors.
std::vector<Factor> factors_of(const Chain& chain, int first, int last, const Quantities& quantities);

/// The spaces at which every pipeline stops: world, camera, canonical and pixels. A pipeline may lack one.
std::array<std::optional<int>, 4> stops_of(const Chain& chain);

/// What is worth comparing with: every stage, the products from stop to stop, and the total.
std::vector<NamedMatrix> usual_targets(const Evaluation& evaluation);

}  // namespace viewpipe
