#include "app/state/session.hpp"

#include <fmt/format.h>

#include "app/state/check.hpp"
#include "app/state/scene_loader.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {

SliderRange dolly_range(const Camera& camera) {
  const double closest = std::max(camera.focal - camera.near_distance, 0.0) + camera.sides.height() / 8;
  return {std::ceil(closest * 10) / 10, std::ceil(closest + 5 * camera.sides.height()), 0.05};
}

Session::Session(Document document, Preferences initial, Mesh mesh)
    : preferences(std::move(initial)),
      document_(std::move(document)),
      history_(document_.setup),
      scenery_(std::move(mesh)),
      shown_(*evaluate(document_.setup)),
      journey_(shown_, scenery_.at(Detail::whole)->bounds),
      traced_(trace(shown_)),
      check_(std::make_unique<MatrixCheck>()) {
  saved = document_;
}

Session::~Session() = default;

const Influence& Session::influence() {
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
    if (position != view().position || result->stages().size() != shown_.stages().size()) go_to(position);
  }
  shown_ = *std::move(result);
  journey_ = Journey(shown_, mesh().bounds);
  traced_ = trace(shown_);
}

void Session::settle() {
  dolly_phase_.reset();
  history_.settle(document_.setup);
  ++occasion_;
}

void Session::change(const Setup& setup) {
  settle();
  preview(setup);
  settle();
}

void Session::undo() {
  preview(history_.undo(setup()));
  settle();
}

void Session::redo() {
  preview(history_.redo(setup()));
  settle();
}

Document Session::savable() const {
  Document valid = document_;
  valid.setup = shown_.setup;
  if (playback_.moving()) valid.view.position = space();
  return valid;
}

void Session::open(const Document& document, const std::function<void(Session&)>& then, bool rereads_model) {
  const auto take = [document, then](Session& session) {
    session.change(document.setup);
    session.playback_.stop();
    session.document_ = document;
    session.revealed_space_.reset();
    if (then) then(session);
  };
  if (document.scene != document_.scene || rereads_model) return choose_scene(document.scene, take);
  cancel_loading();
  take(*this);
}

void Session::choose_pipeline(const Pipeline& pipeline) { change(with_pipeline(setup(), pipeline)); }

void Session::choose_preset(const Preset& preset) {
  change(with_preset(setup(), preset));
  view().vanishing_points = preset.shows_vanishing_points;
  view().dolly = preset.shows_dolly;
  view().heading = heading_for(shown_.camera);
}

void Session::take_scenery(const SceneChoice& choice, Scenery scenery) {
  document_.scene = choice;
  scenery_ = std::move(scenery);
  view().raster.triangle.reset();
  journey_ = Journey(shown_, mesh().bounds);
  ++occasion_;
}

void Session::choose_scene(const SceneChoice& choice, std::function<void(Session&)> then) {
  cancel_loading();
  alert.clear();
  if (choice.kind == SceneChoice::Kind::model) {
    loader_ = std::make_unique<SceneLoader>(choice);
    after_loading_ = std::move(then);
    after_failing_ = {};
    return;
  }
  if (choice != document_.scene) take_scenery(choice, Scenery(*load_mesh(choice)));
  if (then) then(*this);
}

void Session::cancel_loading() { loader_.reset(); }

void Session::finish_loading() {
  std::optional<Result<Scenery>> loaded = loader_->take();
  if (!loaded) return;
  const SceneChoice choice = loader_->choice();
  loader_.reset();
  if (!*loaded) {
    alert = loaded->error().message;
    if (after_failing_) std::exchange(after_failing_, {})(*this);
    return;
  }
  take_scenery(choice, **std::move(loaded));
  const bool is_cloud = mesh().triangles.empty() && mesh().lines.empty();
  notice = {is_cloud ? fmt::format("Read {} points, and no faces", mesh().points.size())
                     : fmt::format("Read {} triangles", mesh().triangles.size())};
  if (after_loading_) std::exchange(after_loading_, {})(*this);
}

void Session::reset_camera() {
  Setup fresh = setup();
  fresh.camera = {};
  fresh.point = Setup{}.point;
  change(fresh);
  view().vanishing_points = view().dolly = false;
  view().heading = heading_for(shown_.camera);
}

void Session::reset_views() {
  for (PaneSettings& pane : view().panes) pane.orbit = {};
  view().heading = heading_for(shown_.camera);
  ++occasion_;
}

void Session::set_orbit(int pane, const Orbit& orbit, bool glide) {
  for (int i = 0; i < pane_count; ++i) {
    if (i == pane || view().linked) view().panes.at(i).orbit = orbit;
  }
  if (glide) ++occasion_;
}

double Session::position_of(const PaneContent& content) const {
  if (content.kind == PaneContent::Kind::world) return *chain().space_with(SpaceRole::world);
  if (content.kind == PaneContent::Kind::canonical) return *chain().space_with(SpaceRole::canonical);
  if (content.kind != PaneContent::Kind::space) return view().position;
  const Result<int> named = select_space(chain(), content.space);
  return named ? *named : view().position;
}

void Session::step(int direction) {
  if (view().panel != PanelView::clipping) return playback_.step(view().position, direction, chain().stage_count());
  view().raster.planes_done = std::clamp(view().raster.planes_done + direction, 0, static_cast<int>(all_sides.size()));
}

void Session::advance_talk(int direction) {
  if (direction > 0 && matrices_hidden()) return reveal();
  step(direction);
  if (direction < 0) reveal();
}

void Session::toggle_hidden() {
  view().hide_matrices = !view().hide_matrices;
  revealed_space_.reset();
}

void Session::toggle_play() { playback_.toggle(view().position, chain().stage_count()); }

void Session::go_to(double position) {
  playback_.stop();
  view().position = position;
}

void Session::toggle_dolly() {
  const bool was_on = dollying();
  settle();
  if (was_on || problem_) return;
  const SliderRange range = dolly_range(shown_.camera);
  const double fraction = std::log(shown_.camera.focal / range.low) / std::log(range.high / range.low);
  dolly_phase_ = std::acos(1 - 2 * std::clamp(fraction, 0.0, 1.0));
}

bool Session::advance(double seconds) {
  if (loader_) finish_loading();
  playback_.advance(view().position, seconds, chain().stage_count());
  if (dolly_phase_) {
    *dolly_phase_ += 0.9 * seconds;
    const SliderRange range = dolly_range(shown_.camera);
    const double distance = range.low * std::pow(range.high / range.low, (1 - std::cos(*dolly_phase_)) / 2);
    Setup moved = setup();
    write(moved, {Field::dolly}, std::round(distance * 100) / 100);
    preview(moved);
    if (problem_) settle();
  }
  return playback_.moving() || dollying();
}

ExportOptions Session::export_options() const {
  return {.format = preferences.copy_format,
          .row_vectors = view().row_vectors,
          .exact = preferences.copy_exact,
          .formulas = preferences.copy_formulas};
}

void Session::copy(std::string text, const std::string& what) {
  clipboard = {std::move(text), fmt::format("Copied {}{}", what, problem_ ? ", for the last good camera" : "")};
}

void Session::copy_current_stage() {
  const std::string as = fmt::format(" as {}", info(preferences.copy_format).title);
  if (const Result<NamedMatrix> right = select_matrix(shown_, check_->target());
      right && view().panel == PanelView::check)
    return copy(export_matrix(*right, export_options()), "the right " + plain_text(right->label) + as);
  if (!stage()) return copy(export_matrix(total_matrix(shown_), export_options()), "the total" + as);
  const Stage& current = shown_.stages().at(*stage());
  if (current.kind != StageKind::matrix) return copy(export_trace(shown_, traced_, export_options()), "the trace" + as);
  copy(export_matrix(stage_matrix(shown_, *stage()), export_options()), plain_text(current.label) + as);
}

}  // namespace viewpipe
