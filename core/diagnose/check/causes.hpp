#pragma once

#include "core/diagnose/agreement.hpp"
#include "core/diagnose/check/mistake.hpp"

namespace viewpipe {

/// One mistake, or a few together, that give the student's matrix.
struct Cause {
  std::vector<Finding> findings;
  /// What the rebuilt matrix must be multiplied by as well.
  double multiple = 1;
};

/// Rebuilds the target with each mistake, and each pair of mistakes, and keeps those that give the matrix. Single
/// mistakes come first, and a pair is left out where one of its two is enough.
std::vector<Cause> find_causes(const Evaluation& evaluation, const Target& target, const ApproximateMatrix& right,
                               const WrittenMatrix& given);

}  // namespace viewpipe
