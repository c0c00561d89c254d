#pragma once

// Whether a derivation is true, and which one a stage gets.

#include "core/teaching/derivations/derivation.hpp"

namespace viewpipe {

/// The first equation whose sides differ for this camera, or else the first entry that is not the stage's. Sliders are
/// tried at their ends too. The sentence starts with the line.
std::optional<std::string> first_falsehood(const Derivation& derivation, const Stage& stage,
                                           const Quantities& quantities);

struct DerivationFault {
  enum class Kind {
    unreadable,
    untrue,
    /// A shared one is for another matrix, as when a copy of a library's file has been changed. Nothing is wrong.
    misfit
  };
  Kind kind = Kind::untrue;
  /// Plain text that names the stage.
  std::string message;
};

struct DerivationReport {
  /// Of the stages that have a derivation, in any kind of camera, and of their equations.
  int stages = 0, equations = 0;
  /// At most one for each stage.
  std::vector<DerivationFault> faults;
};

/// Checks every derivation of a pipeline, for each kind of camera that it takes.
DerivationReport check_derivations(const Pipeline& pipeline);

struct StageDerivation {
  Derivation derivation;
  /// Why the file's own is not used.
  std::optional<DerivationFault> fault;
};

/// The file's, if it has one that checks, and otherwise the automatic one.
StageDerivation derivation_for(const Evaluation& evaluation, int stage, bool for_rows);

}  // namespace viewpipe
