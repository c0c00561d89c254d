#pragma once

// Finding stages, ranges and spaces by the names that users type.

#include "core/pipelines/evaluation.hpp"

namespace viewpipe {

/// A matrix with its names. `label` is in markup; `formula` is there for stages and asides, but not for products.
struct NamedMatrix {
  std::string id, label;
  Matrix value;
  std::optional<FormulaMatrix> formula;
};

/// A name as the chain spells it: "T1..Sc2" for "t1..sc2". One that means nothing there stays as it is. The functions
/// below take any spelling.
std::string spelled_as_in(const Chain& chain, std::string_view name);

/// A stage's or an aside's id, "total", or "A..B" for B·…·A.
Result<NamedMatrix> select_matrix(const Evaluation& evaluation, std::string_view typed);

NamedMatrix stage_matrix(const Evaluation& evaluation, int stage);
NamedMatrix range_matrix(const Evaluation& evaluation, int first, int last);
NamedMatrix total_matrix(const Evaluation& evaluation);
/// Every stage that is a matrix, in order.
std::vector<NamedMatrix> stage_matrices(const Evaluation& evaluation);

/// The index of the space after a stage. Also takes "world", "object", "total", an aside, or a range.
Result<int> select_space(const Chain& chain, std::string_view typed);

/// The same place in another chain: the space with the same id, or else the same role, or else the nearest end.
double corresponding_position(double position, const Chain& from, const Chain& to);

}  // namespace viewpipe
