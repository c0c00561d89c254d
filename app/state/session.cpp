#include "app/state/session.hpp"

#include <fmt/format.h>

#include "app/state/scene_loader.hpp"
#include "core/pipelines/world.hpp"
#include "core/scene/mesh/fitting.hpp"

namespace viewpipe {

Session::Session(Document document, Preferences initial, Mesh mesh)
    : preferences(std::move(initial)),
      document_(std::move(document)),
      history_(document_.setup),
      scenery_(standing_in(std::move(mesh), world_of(pipeline_of(document_.setup)))),
      shown_(*evaluate(document_.setup)),
      journey_(shown_, scenery_.at(Detail::whole)->bounds),
      traced_(trace(shown_)) {
  saved = document_;
}

Session::~Session() = default;

const Influence& Session::influence() const {
  if (!influence_ || !influence_->applies_to(shown_)) influence_.emplace(shown_);
  return *influence_;
}

void Session::preview(const Setup& setup) {
  if (setup == document_.setup) return;
  document_.setup = setup;
  Result<Evaluation, Problem> result = evaluate(setup, &shown_);
  problem_ = result ? std::nullopt : std::optional(result.error());
  if (!result) return;
  if (result->chain != shown_.chain) {
    const double position = corresponding_position(view().position, chain(), *result->chain);
    if (position != view().position || result->stages().size() != shown_.stages().size()) {
      playback.stop();
      view().position = position;
    }
  }
  shown_ = *std::move(result);
  if (const WorldAxes world = world_of(*shown_.pipeline); world != mesh().world) {
    scenery_ = scenery_.in_world(world);
    view().heading = heading_for(shown_);
  }
  journey_ = Journey(shown_, mesh().bounds);
  traced_ = trace(shown_);
}

void Session::as_one_step(const std::function<void(Session&)>& action) {
  if (step_start_) return action(*this);
  end_glide(*this);
  step_start_ = revision();
  step_settles_ = false;
  action(*this);
  if (step_settles_) history_.record(*step_start_, revision());
  step_start_.reset();
}

void Session::settle() {
  dolly_zoom.reset();
  ++reframings;
  as_one_step([this](Session&) { step_settles_ = true; });
}

void Session::change(const Setup& setup) {
  as_one_step([&](Session&) {
    preview(setup);
    settle();
  });
}

void Session::restore(const Revision& revision) {
  if (revision.document.scene != document_.scene) {
    cancel_loading();
    take_scenery(revision.document.scene, revision.scenery);
  }
  view() = revision.document.view;
  preview(revision.document.setup);
  // Going through the history is no step in it.
  if (step_start_) step_start_ = this->revision();
  settle();
}

void Session::undo() {
  end_glide(*this);
  restore(history_.undo(revision()));
}

void Session::redo() {
  end_glide(*this);
  restore(history_.redo(revision()));
}

Document Session::savable() const {
  if (glide) return glide->destination();
  Document valid = document_;
  valid.setup = shown_.setup;
  if (playback.moving()) valid.view.position = space();
  return valid;
}

void Session::open(const Document& document, const std::function<void(Session&)>& then, bool rereads_model) {
  const auto take = [document, then](Session& session) {
    session.change(document.setup);
    session.playback.stop();
    session.document_ = document;
    session.shell.revealed_space.reset();
    if (then) then(session);
  };
  if (document.scene != document_.scene || rereads_model) return choose_scene(document.scene, take);
  cancel_loading();
  as_one_step(take);
}

void Session::take_scenery(const SceneChoice& choice, Scenery scenery) {
  document_.scene = choice;
  scenery_ = std::move(scenery);
  scenery_ = scenery_.in_world(world_of(*shown_.pipeline));
  view().raster.triangle.reset();
  journey_ = Journey(shown_, mesh().bounds);
}

void Session::choose_scene(const SceneChoice& choice, std::function<void(Session&)> then) {
  cancel_loading();
  alert.clear();
  if (choice.kind == SceneChoice::Kind::model) {
    loader_ = std::make_unique<SceneLoader>(choice);
    loader_->on_success = std::move(then);
    return;
  }
  as_one_step([&](Session&) {
    if (choice != document_.scene) take_scenery(choice, Scenery(*load_mesh(choice)));
    settle();
    if (then) then(*this);
  });
}

void Session::cancel_loading() { loader_.reset(); }

void Session::finish_loading() {
  std::optional<Result<Scenery>> loaded = loader_->take();
  if (!loaded) return;
  const std::unique_ptr<SceneLoader> loader = std::move(loader_);
  if (!*loaded) {
    alert = loaded->error().message;
    if (loader->on_failure) loader->on_failure(*this);
    return;
  }
  take_scenery(loader->choice(), **std::move(loaded));
  settle();
  const bool is_cloud = mesh().triangles.empty() && mesh().lines.empty();
  notice = {is_cloud ? fmt::format("Read {} points, and no faces", mesh().points.size())
                     : fmt::format("Read {} triangles", mesh().triangles.size())};
  if (loader->on_success) loader->on_success(*this);
}

bool Session::advance(double seconds) {
  if (loader_) as_one_step(&Session::finish_loading);
  const ModelTransform& model = shown_.setup.model;
  const int first_parts = model.has_list() ? std::max(1, static_cast<int>(model.steps.size())) : 1;
  playback.advance(view().position, seconds, chain().stage_count(), first_parts);
  if (dolly_zoom) {
    Setup moved = setup();
    write(moved, {Field::dolly}, dolly_zoom->advance(shown_.camera, seconds));
    preview(moved);
    if (problem_) settle();
  }
  if (glide && !glide->advance(*this, seconds)) glide.reset();
  return playback.moving() || dollying() || glide;
}

}  // namespace viewpipe
