#include "app/state/pane_actions.hpp"

#include "app/state/ray_actions.hpp"
#include "core/document/focused_layout.hpp"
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

void toggle_drawing(Session& session, bool DrawingSwitches::*flag) {
  session.view().drawing.*flag = !(session.view().drawing.*flag);
  ++session.reframings;
}

void reset_orbits(Session& session) {
  for (PaneSettings& pane : session.view().panes) pane.orbit = {};
  session.view().heading = heading_for(session.shown());
  ++session.reframings;
}

std::vector<int> focused_panes(const Session& session) {
  const ViewSettings& view = session.view();
  if (!view.focus.panes.empty()) return view.focus.panes;
  const auto showing = [&](PaneContent::Kind kind) -> std::optional<int> {
    for (const int pane : {stage_pane, 0, 2, 3}) {
      if (view.panes.at(pane).content.kind == kind) return pane;
    }
    return std::nullopt;
  };
  std::vector panes{showing(PaneContent::Kind::current_stage).value_or(stage_pane)};
  const std::optional<int> image = showing(PaneContent::Kind::image);
  // A ray needs the image, to choose its pixel in.
  if (follows_ray(session) && image && image != panes[0]) panes.push_back(*image);
  return panes;
}

void toggle_focus(Session& session, int pane) {
  std::vector<int>& panes = session.view().focus.panes;
  panes = panes.empty() ? std::vector{pane} : std::vector<int>();
}

void set_focused_pane(Session& session, std::size_t place, const std::optional<PaneContent>& content) {
  std::vector<int> panes = focused_panes(session);
  if (place < panes.size()) panes.erase(panes.begin() + static_cast<std::ptrdiff_t>(place));
  if (content) {
    const int pane = pane_showing(session.view(), *content, panes);
    if (panes.empty() || panes[0] != pane) panes.insert(place == 0 ? panes.begin() : panes.end(), pane);
  }
  session.view().focus.panes = panes;
  ++session.reframings;
}

}  // namespace viewpipe
