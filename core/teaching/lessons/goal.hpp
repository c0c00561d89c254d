#pragma once

// What a lesson's task asks for, judged from the document as it stands.

#include "core/document/document.hpp"
#include "core/toml/reader.hpp"

namespace viewpipe {

/// Numbers, or words of which any may be asked for.
using Measurement = std::variant<Matrix, std::vector<std::string>>;

/// A camera value ("near"), a matrix ("S1", "T1..T2"), a fact about the traced point ("pixel", "point after P") or
/// the chosen ray ("ray point"), or a setting ("raster.clipping"). The evaluation's setup is used instead of the
/// document's.
Result<Measurement> measure(std::string_view name, const Document& document, const Evaluation& evaluation);

struct Condition {
  std::string of;
  /// Row and column, from 0. A vector is one column.
  std::optional<std::pair<int, int>> entry;
  std::optional<std::string> word;
  /// In reading order.
  std::vector<double> numbers;
  double within = 0.01;
  std::optional<double> above, below;
  /// The author's words for what is measured, in markup; or empty.
  std::string called;

  bool operator==(const Condition&) const = default;
};

/// Those of a measured value that the condition is about, in reading order.
std::vector<double> compared_numbers(const Condition& condition, const Matrix& value);

/// False too where there is nothing to measure, such as a stage that the pipeline lacks.
bool holds(const Condition& condition, const Document& document, const Evaluation& evaluation);

/// Reports an error for a condition that could never hold in a document such as `example`, which must be valid.
/// It leaves `called` to the caller.
Condition read_condition(const TomlValue& table, const Document& example, TomlReader& reader);

}  // namespace viewpipe
