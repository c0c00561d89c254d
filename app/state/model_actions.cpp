#include "app/state/model_actions.hpp"

#include "app/state/stepping.hpp"
#include "core/pipelines/world.hpp"

namespace viewpipe {
namespace {

double step_count(const Session& session) { return static_cast<double>(steps_of(session.shown().setup.model).size()); }

// A third of the way is after the first of three steps, whatever the rounding.
double done_at(const Session& session, double position) {
  const double done = std::clamp(position, 0.0, 1.0) * step_count(session);
  return std::abs(done - std::round(done)) < 1e-3 ? std::round(done) : done;
}

void play_to_step(Session& session, double from, double to) {
  if (step_count(session) == 0) return;
  go_to_step(session, from);
  session.playback.play_within_first(session.view().position, to / step_count(session));
}

}  // namespace

void set_steps(Session& session, TransformSteps steps) {
  Setup setup = session.setup();
  setup.model = model_of(std::move(steps));
  session.change(setup);
  if (session.view().position < 1 && session.shown().setup.model.enabled) go_to(session, 1);
}

void add_step(Session& session, ModelStep kind) {
  ModelTransform model = session.setup().model;
  model.enabled = true;
  TransformSteps steps = steps_of(model);
  if (std::ssize(steps) >= most_model_steps) return;
  const Vec3 up(Mat4(1.0)[world_of(*session.shown().pipeline).up_axis()]);
  steps.push_back(kind == ModelStep::translate ? translate_step({3, 0, 0})
                  : kind == ModelStep::rotate  ? rotate_step(90, up)
                                               : scale_step(Vec3(0.5)));
  set_steps(session, std::move(steps));
}

void remove_step(Session& session, int index) {
  TransformSteps steps = steps_of(session.setup().model);
  if (index >= std::ssize(steps)) return;
  steps.erase(steps.begin() + index);
  set_steps(session, std::move(steps));
}

TransformSteps with_step_moved(TransformSteps steps, int from, int to) {
  if (std::min(from, to) < 0 || std::max(from, to) >= std::ssize(steps)) return steps;
  const TransformStep step = steps[from];
  steps.erase(steps.begin() + from);
  steps.insert(steps.begin() + to, step);
  return steps;
}

double steps_done(const Session& session) { return done_at(session, session.view().position); }

void go_to_step(Session& session, double done) {
  if (step_count(session) > 0) go_to(session, done / step_count(session));
}

void play_step(Session& session, int direction) {
  const double done = steps_done(session),
               bound = done_at(session, session.playback.destination(session.view().position));
  // Asking again before a step ends skips to its end first.
  const double from = (bound - done) * direction > 0 && std::abs(bound - done) <= 1 ? bound : done;
  const double to = direction > 0 ? std::floor(from) + 1 : std::ceil(from) - 1;
  play_to_step(session, from, std::clamp(to, 0.0, step_count(session)));
}

void toggle_steps(Session& session) {
  if (session.playback.moving()) return session.playback.stop();
  const double done = steps_done(session);
  play_to_step(session, done < step_count(session) ? done : 0, step_count(session));
}

}  // namespace viewpipe
