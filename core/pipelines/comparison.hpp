#pragma once

#include "core/pipelines/selection.hpp"

namespace viewpipe {

/// One point on which pipelines can differ, with what each of the two does.
struct Difference {
  std::string topic, first, second;
  bool differs() const { return first != second; }
};

/// The map between the same two spaces in both pipelines, as the product of each one's stages. A pipeline may lack it.
struct MatrixPair {
  std::string title;
  std::optional<NamedMatrix> first, second;
};

/// C, such that second = C · first up to a homogeneous factor.
struct Conversion {
  enum class Between { canonical_spaces, pixels };

  std::string title;
  std::optional<Matrix> matrix;
  /// What it leaves out, or why there is none.
  std::string note;
  Between between = Between::canonical_spaces;
};

struct Comparison {
  std::vector<Difference> differences;
  std::vector<MatrixPair> matrices;
  /// Between the canonical spaces, then between the pixels.
  std::vector<Conversion> conversions;
};

/// Compares two pipelines' evaluations of one camera.
Comparison compare(const Evaluation& first, const Evaluation& second);

}  // namespace viewpipe
