#include "app/ui/views/why/walk.hpp"

#include <algorithm>

#include "app/state/stepping.hpp"

namespace viewpipe {

int derived_stage(const Session& session) { return session.stage().value_or(0); }

StepState Walk::state(const Session& session) {
  const Evaluation& shown = session.shown();
  const int stage = derived_stage(session);
  const std::string name = shown.pipeline->id + " " + shown.stages().at(stage).id;
  const bool for_rows = session.view().row_vectors;
  if (chain_ != shown.chain || name != name_ || for_rows != for_rows_ ||
      (current_.derivation.is_automatic && quantities_ != shown.quantities)) {
    StageDerivation next = derivation_for(shown, stage, for_rows);
    if (name != name_ || next.derivation.step_count() != current_.derivation.step_count() ||
        next.derivation.variables.size() != current_.derivation.variables.size()) {
      attempt_.clear();
      found_steps_.clear();
      showing_.reset();
    }
    current_ = std::move(next);
    chain_ = shown.chain;
    quantities_ = shown.quantities;
    name_ = name;
    for_rows_ = for_rows;
  }
  const int step = std::clamp(session.view().why_step, 1, current_.derivation.step_count()) - 1;
  return {current_.derivation, step, shown.quantities, attempt_, found_steps_.contains(step)};
}

void Walk::keep(const StepState& moved) {
  attempt_ = moved.attempt();
  showing_.reset();
  if (moved.is_found() && !moved.step().sought.empty()) {
    found_steps_.insert(moved.index());
  } else {
    found_steps_.erase(moved.index());
  }
}

void Walk::show(const StepState& state) {
  showing_ = {state.index(), state.attempt()};
  for (const int unknown : state.step().sought) showing_->from[unknown] = state.fraction(unknown);
  found_steps_.insert(state.index());
}

bool Walk::glide(StepState& state, double now) {
  constexpr double seconds = 0.7;
  if (!showing_) return false;
  const double done = (now - showing_->since.emplace(showing_->since.value_or(now))) / seconds;
  if (done >= 1 || showing_->step != state.index()) {
    showing_.reset();
    return false;
  }
  Attempt between = showing_->from;
  for (const int unknown : state.step().sought)
    between[unknown] = glm::mix(between[unknown], state.fraction(unknown), glm::smoothstep(0.0, 1.0, done));
  state = state.with(between, false);
  return true;
}

bool Walk::can_step(const Session& session, int direction) {
  const StepState now = state(session);
  return direction < 0 ? now.index() > 0 : !now.is_found() || now.index() + 1 < now.derivation().step_count();
}

void Walk::step(Session& session, int direction) {
  const StepState now = state(session);
  const int stage = derived_stage(session) + direction;
  if (direction > 0 && !now.is_found()) {
    show(now);
  } else if (can_step(session, direction)) {
    session.view().why_step = now.index() + 1 + direction;
  } else if (stage >= 0 && stage < session.chain().stage_count()) {
    go_to(session, stage + 1);
    if (direction < 0) session.view().why_step = state(session).derivation().step_count();
  }
}

}  // namespace viewpipe
