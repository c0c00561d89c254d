#pragma once

#include "core/pipelines/files/camera_names.hpp"
#include "core/pipelines/files/pipeline_source.hpp"
#include "core/pipelines/quantities.hpp"

namespace viewpipe {

/// Gives a file's formulas their meaning, for one kind of camera. After a fault it goes on with zeros.
class Scope {
 public:
  /// `samples` are cameras in which nothing is equal by chance. They show what a symbol stands for.
  Scope(const PipelineSource& source, const Variant& variant, std::span<const Quantities> samples, Faults& faults);

  const Syntax& syntax(const TomlValue& entry) const { return source_.formulas.at(&entry); }
  FormulaValue value(const Syntax& syntax);
  Formula number(const Syntax& syntax);
  /// Of three numbers.
  FormulaVector vector(const Syntax& syntax);
  bool holds(const Syntax& syntax);
  /// Whether a table has no `when`, or one that holds.
  bool applies(const TomlValue& table);
  /// The table that has one of these keys: the first of its cases that applies and does, or else itself.
  const TomlValue& deciding(const TomlValue& table, std::span<const std::string_view> keys);
  const TomlValue* find(const TomlValue& table, std::string_view key) { return deciding(table, {&key, 1}).find(key); }
  /// From here on x, y, z and w are the point that is being clipped.
  void start_clipping_rule() { names_point_ = true; }

  /// From here on `names` is asked first for every name, and a number that is fixed may serve as a condition.
  using OuterNames = std::function<std::optional<FormulaValue>(const std::string& name, Spot spot)>;
  void set_outer_names(OuterNames names) { outer_names_ = std::move(names); }
  /// The file's symbols and sliders, once define_all() has run.
  const NamedValues& own_values() const { return own_; }
  const NamedValues& values_of_camera() const { return camera_; }

  /// Works out every symbol, so that one which no stage uses is checked too.
  void define_all();
  /// The file's own name for one of the camera's vectors or its opposite, or else the camera's.
  FormulaVector own_vector(std::string_view camera_name) const;
  /// Whether two formulas agree for every sample.
  bool same(const FormulaVector& a, const FormulaVector& b) const;
  std::span<const Quantities> samples() const { return samples_; }
  /// Counts a formula towards the cost of the whole chain.
  void charge(const Formula& formula, Spot spot);

 private:
  FormulaValue unchecked_value(const Syntax& syntax);
  FormulaValue named_value(const std::string& name, Spot spot);
  FormulaValue defined(const std::string& name, const SymbolSource& symbol, Spot spot);
  FormulaValue as_symbol(const SymbolSource& written, const FormulaValue& value) const;
  Role role_for(const Formula& formula) const;
  FormulaValue taken(Result<FormulaValue> result, Spot spot);

  const PipelineSource& source_;
  Variant variant_;
  std::span<const Quantities> samples_;
  Faults& faults_;
  NamedValues camera_, own_;
  OuterNames outer_names_;
  /// The symbols that are being worked out, outermost first.
  std::vector<std::string> open_;
  int depth_ = 0, symbols_cost_ = 0, chain_cost_ = 0;
  bool names_point_ = false;
};

}  // namespace viewpipe
