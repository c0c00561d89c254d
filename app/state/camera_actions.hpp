#pragma once

// Changes to the camera and the pipeline as a whole.

#include "app/state/session.hpp"
#include "core/pipelines/presets.hpp"

namespace viewpipe {

void choose_pipeline(Session& session, const Pipeline& pipeline);
void choose_preset(Session& session, const Preset& preset);
void reset_camera(Session& session);

/// Switches the pose's form, or says why it cannot be.
void choose_pose_form(Session& session, PoseForm form);
/// Switches the window's form. Where that form cannot hold the window, it takes the nearest that it can, and says so.
void choose_lens_form(Session& session, LensForm form);

void toggle_dolly(Session& session);
void toggle_pin(Session& session);

}  // namespace viewpipe
