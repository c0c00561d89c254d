#include "app/state/camera_actions.hpp"

#include "core/camera/forms.hpp"

namespace viewpipe {

namespace {

// An invalid camera cannot be restated, so the last good one is.
template <typename Form>
void choose_form(Session& session, Form form) {
  Setup setup = session.problem() ? session.shown().setup : session.setup();
  const Result<CameraSpec> restated = in_form(setup.camera, form);
  if (!restated) {
    session.notice = {restated.error().message, true};
    return;
  }
  setup.camera = *restated;
  session.change(setup);
}

}  // namespace

void choose_pipeline(Session& session, const Pipeline& pipeline) {
  session.change(with_pipeline(session.setup(), pipeline));
}

void choose_preset(Session& session, const Preset& preset) {
  session.change(with_preset(session.setup(), preset));
  ViewSettings& view = session.view();
  view.vanishing_points = preset.shows_vanishing_points;
  view.dolly = preset.shows_dolly;
  view.heading = heading_for(session.shown().camera);
}

void reset_camera(Session& session) {
  Setup fresh = session.setup();
  fresh.camera = {};
  fresh.point = Setup{}.point;
  session.change(fresh);
  ViewSettings& view = session.view();
  view.vanishing_points = view.dolly = false;
  view.heading = heading_for(session.shown().camera);
}

void choose_pose_form(Session& session, PoseForm form) { choose_form(session, form); }

void choose_lens_form(Session& session, LensForm form) {
  Setup setup = session.shown().setup;
  if (in_form(setup.camera, form)) return choose_form(session, form);
  setup.camera = forced_into(setup.camera, form);
  session.change(setup);
  session.notice = {form == LensForm::half_angle ? "The window is now a centred square, as a half angle needs"
                                                 : "The window is now centred, as a field of view needs"};
}

void toggle_dolly(Session& session) {
  const bool was_on = session.dollying();
  session.settle();
  if (!was_on && !session.problem()) session.dolly_zoom.emplace(session.shown().camera);
}

void toggle_pin(Session& session) {
  session.pinned = session.pinned ? std::nullopt : std::optional(session.shown());
  if (session.pinned) session.notice = {"Pinned. Move a slider, and the entries that change are marked"};
}

}  // namespace viewpipe
