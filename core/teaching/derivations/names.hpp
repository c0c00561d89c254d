#pragma once

#include "core/pipelines/files/scope.hpp"
#include "core/teaching/derivations/derivation.hpp"

namespace viewpipe {

/// Gives a derivation's names their meaning in one pipeline. What the pipeline has a letter for gets that letter.
/// The names of each part stay known in those after it.
class DerivationNames {
 public:
  /// Whose names a formula may use.
  enum class Author {
    file,        ///< the pipeline's: a stage's `derive` key
    own_part,    ///< a derivation's, then the pipeline's
    shared_part  ///< a derivation's, then the camera's
  };

  /// `samples` are cameras in which nothing is equal by chance. Variables are added to `derivation`.
  DerivationNames(const PipelineSource& source, const Variant& variant, const Stage& stage,
                  std::span<const Quantities> samples, Derivation& derivation, Faults& faults);
  DerivationNames(const DerivationNames&) = delete;
  DerivationNames& operator=(const DerivationNames&) = delete;
  ~DerivationNames() = default;

  /// Takes a part's names. Those that `use` sets are worked out as the present author's, and the rest as `author`'s.
  void enter_part(const TomlValue& part, const TomlValue& use, Author author);
  Author author = Author::file;

  FormulaValue value(const Syntax& syntax);
  Formula number(const Syntax& syntax);
  Formula number(const TomlValue& entry) { return number(parse_formula(entry, faults_)); }
  bool holds(const Syntax& syntax) { return scope_.holds(syntax); }
  /// Whether a table has no `when`, or one that holds.
  bool applies(const TomlValue& table);
  /// The index of the variable of that name.
  std::optional<int> variable(const std::string& name) const;
  /// What a sentence puts in place of {name}, if that is no formula.
  const std::string* word(const std::string& name) const;
  void set_word(const std::string& name, std::string text) { words_[name] = std::move(text); }
  /// Counts steps of working out towards the limit for a whole derivation.
  void charge(const Formula& formula, int times, Spot spot);
  Faults& faults() { return faults_; }

 private:
  enum class Table { given, let, symbols, unknowns, sliders };
  struct Pending {
    const TomlValue* entry;
    Table table;
    bool is_open = false;
  };

  std::optional<FormulaValue> look_up(const std::string& name, Spot spot);
  std::optional<FormulaValue> known(const std::string& name, Spot spot);
  std::optional<FormulaValue> of_stage(const std::string& name) const;
  FormulaValue define(const std::string& name, Pending& pending);
  FormulaValue define_variable(const std::string& name, const Pending& pending, Symbol symbol,
                               const FormulaValue& solution);
  FormulaValue as_given(FormulaValue value) const;
  Symbol symbol_for(const std::string& name, const TomlValue& entry, const FormulaValue& value);
  bool agree(const FormulaVector& a, const FormulaVector& b) const;
  bool is_fixed(const FormulaVector& value) const;
  std::optional<FormulaValue> in_own_letter(const FormulaValue& value, Role role, bool or_opposite) const;
  void take_settings(const TomlValue& part, const TomlValue& use);

  const PipelineSource& source_;
  const Stage& stage_;
  Derivation& derivation_;
  Faults& faults_;
  Scope scope_;
  /// The samples, each followed by the solutions of the variables.
  std::vector<std::vector<double>> inputs_;
  NamedValues values_, settings_;
  std::map<std::string, Pending> pending_;
  std::map<std::string, int> variables_;
  std::map<std::string, std::string> words_, letters_;
  std::set<std::string> givens_;
  long long cost_ = 0;
};

}  // namespace viewpipe
