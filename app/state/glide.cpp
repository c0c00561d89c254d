#include "app/state/glide.hpp"
#include <algorithm>
#include "app/state/session.hpp"

namespace viewpipe {

bool Glide::advance(Session& session, double seconds) {
  constexpr double least_seconds = 0.9, seconds_per_stage = 0.4, most_seconds = 2.5;
  const double duration = std::min(least_seconds + seconds_per_stage * transition_.stages_crossed(), most_seconds);
  ViewSettings& view = session.view();
  const bool setup_is_ours = session.setup() == shown_.setup;
  const bool position_is_ours = view.position == shown_.view.position && !session.playback.moving();

  clock_ += seconds;
  const Document next = transition_.at(glm::smoothstep(0.0, duration, std::min(clock_, duration)));
  if (setup_is_ours) {
    shown_.setup = next.setup;
    session.preview(next.setup);
  }
  if (position_is_ours) shown_.view.position = view.position = next.view.position;
  if (view.heading == shown_.view.heading) shown_.view.heading = view.heading = next.view.heading;
  if (view.ray == shown_.view.ray) shown_.view.ray = view.ray = next.view.ray;
  for (int pane = 0; pane < pane_count; ++pane) {
    Orbit &orbit = view.panes.at(pane).orbit, &last = shown_.view.panes.at(pane).orbit;
    if (orbit == last) last = orbit = next.view.panes.at(pane).orbit;
  }
  return clock_ < duration;
}

void glide_from(Session& session, const Document& before) {
  Transition transition(before, session.document());
  if (transition.moves()) session.glide.emplace(std::move(transition));
}

void end_glide(Session& session) {
  if (std::optional<Glide> glide = std::exchange(session.glide, std::nullopt)) glide->advance(session, HUGE_VAL);
}

}  // namespace viewpipe
