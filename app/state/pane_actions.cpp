#include "app/state/pane_actions.hpp"

#include "core/pipelines/selection.hpp"

namespace viewpipe {

double position_of(const Session& session, const PaneContent& content) {
  const Chain& chain = session.chain();
  if (content.kind == PaneContent::Kind::world) return chain.world_space();
  if (content.kind == PaneContent::Kind::canonical) return chain.canonical_space();
  if (content.kind != PaneContent::Kind::space) return session.view().position;
  const Result<int> named = select_space(chain, content.space);
  return named ? *named : session.view().position;
}

void set_orbit(Session& session, int pane, const Orbit& orbit, bool glide) {
  for (int i = 0; i < pane_count; ++i) {
    if (i == pane || session.view().linked) session.view().panes.at(i).orbit = orbit;
  }
  if (glide) ++session.reframings;
}

void reset_orbits(Session& session) {
  for (PaneSettings& pane : session.view().panes) pane.orbit = {};
  session.view().heading = heading_for(session.shown().camera);
  ++session.reframings;
}

}  // namespace viewpipe
