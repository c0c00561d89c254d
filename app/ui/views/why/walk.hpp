#pragma once

#include <set>

#include "app/state/session.hpp"
#include "core/teaching/derivations/attempt.hpp"
#include "core/teaching/derivations/checking.hpp"

namespace viewpipe {

/// How far the student has come in the current stage's derivation. The step itself is part of the document.
class Walk {
 public:
  /// Brings the derivation up to date with the session. The result is good until the next call.
  StepState state(const Session& session);
  const std::optional<DerivationFault>& fault() const { return current_.fault; }

  /// Keeps where the student has put things.
  void keep(const StepState& moved);
  /// Finds the step's unknowns for them.
  void show(const StepState& state);
  /// The step's figure, which after show() glides to the solution. Says whether it is still on its way.
  bool glide(StepState& state, double now);

  bool can_step(const Session& session, int direction);
  /// Forwards, it first shows what is not yet found. Past either end it goes on to the next stage, if there is one.
  void step(Session& session, int direction);

 private:
  StageDerivation current_;
  // What it was made for.
  std::shared_ptr<const Chain> chain_;
  Quantities quantities_{};
  std::string name_;
  bool for_rows_ = false;

  Attempt attempt_;
  std::set<int> found_steps_;
  struct Showing {
    int step = 0;
    Attempt from;
    std::optional<double> since;
  };
  std::optional<Showing> showing_;
};

/// The stage whose derivation is on show: the current one, or the first.
int derived_stage(const Session& session);

}  // namespace viewpipe
