#pragma once

// Editing the model stage as a list of steps, and playing them.

#include "app/state/session.hpp"
#include "core/camera/model_steps.hpp"

namespace viewpipe {

/// Makes the model stage this list, as one step for undo, with all of it done.
void set_steps(Session& session, TransformSteps steps);
/// At the end, with numbers that are seen to do something. A list that is switched off comes back with it.
void add_step(Session& session, ModelStep kind);
void remove_step(Session& session, int index);
/// The list with one step taken to another place.
TransformSteps with_step_moved(TransformSteps steps, int from, int to);

/// How many of the steps on show have acted at the session's position: 1.5 is half way through the second.
double steps_done(const Session& session);
void go_to_step(Session& session, double done);
/// Plays one step forwards or backwards.
void play_step(Session& session, int direction);
/// Plays to the end of the list, from its start if it is there already; or pauses.
void toggle_steps(Session& session);

}  // namespace viewpipe
