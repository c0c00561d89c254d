#pragma once

// What the large panes show, and from where.

#include "app/state/session.hpp"

namespace viewpipe {

/// A pane that was set to a space which this pipeline lacks follows the current stage.
double position_of(const Session& session, const PaneContent& content);

/// Changes a pane's orbit, and those linked to it.
void set_orbit(Session& session, int pane, const Orbit& orbit, bool glide);
void reset_orbits(Session& session);

}  // namespace viewpipe
