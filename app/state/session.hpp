#pragma once

#include <memory>

#include "app/state/file_browser.hpp"
#include "app/state/playback.hpp"
#include "app/state/preferences.hpp"
#include "core/document/document.hpp"
#include "core/document/history.hpp"
#include "core/pipelines/influence.hpp"
#include "core/pipelines/presets.hpp"
#include "core/scene/built_in_scenes.hpp"

namespace viewpipe {

class LessonRun;
class PaperJob;
class Practice;
class Recovery;
class MatrixCheck;
class SceneLoader;

enum class Dialog { none, copy, paper, help, about };

/// A brief message over the panes. Its text is never markup.
struct Notice {
  std::string text;
  bool is_error = false;
};

/// Text for the clipboard, and what to say once it is there.
struct CopyRequest {
  std::string text, confirmation;
};

/// What the dialog for figures and handouts is set to.
struct PaperChoice {
  enum class What { pane, stage_morph, whole_morph, handout, worksheet };
  What what = What::pane;
  int pane = 1;
  std::string extension = ".svg";
  bool large_type = false, dark = false, answers = false;
};

/// The open document and all that follows from it. It knows no window, so it can be tested without one.
class Session {
 public:
  /// The document's setup must be valid, and `mesh` must be its scene.
  Session(Document document, Preferences initial, Mesh mesh = teaching_scene());
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// As typed, valid or not.
  const Setup& setup() const { return document_.setup; }
  ViewSettings& view() { return document_.view; }
  const ViewSettings& view() const { return document_.view; }
  /// The last setup that was valid: what the panes and matrices show.
  const Evaluation& shown() const { return shown_; }
  const Chain& chain() const { return *shown_.chain; }
  const Journey& journey() const { return journey_; }
  const Trace& traced() const { return traced_; }
  const Document& document() const { return document_; }
  /// The document with the last valid setup, and at the stage that is being played to.
  Document savable() const;
  std::string& title() { return document_.title; }
  const Scenery& scenery() const { return scenery_; }
  const Mesh& mesh() const { return *scenery_.at(Detail::whole); }
  const std::optional<Problem>& problem() const { return problem_; }
  const Influence& influence();

  /// Takes effect at once, but is no step for undo until settle().
  void preview(const Setup& setup);
  void settle();
  void change(const Setup& setup);
  void undo();
  void redo();
  const History<Setup>& history() const { return history_; }
  /// Counts the moments after which panes should reframe.
  int occasion() const { return occasion_; }

  /// Replaces the whole document, which must be valid, and then runs `then`. As with choose_scene(), nothing changes
  /// until its model has been read.
  void open(const Document& document, const std::function<void(Session&)>& then = {}, bool rereads_model = false);
  void choose_pipeline(const Pipeline& pipeline);
  void choose_preset(const Preset& preset);
  /// A model is read beside the interface. Until it is there, and if it cannot be read, nothing changes; once it is,
  /// `then` runs.
  void choose_scene(const SceneChoice& choice, std::function<void(Session&)> then = {});
  const SceneLoader* loading() const { return loader_.get(); }
  /// For the model that is being read now, if there is one. `then` runs after the alert has been set.
  void if_loading_fails(std::function<void(Session&)> then) { after_failing_ = std::move(then); }
  void cancel_loading();
  void reset_camera();
  void reset_views();
  /// Changes a pane's orbit, and those linked to it.
  void set_orbit(int pane, const Orbit& orbit, bool glide);

  int space() const { return playback_.space(view().position); }
  /// The stage that leads to the current space; none in the first.
  std::optional<int> stage() const { return space() > 0 ? std::optional(space() - 1) : std::nullopt; }
  /// A pane that was set to a space which this pipeline lacks follows the current stage.
  double position_of(const PaneContent& content) const;
  const Playback& playback() const { return playback_; }
  void step(int direction);
  /// A clicker's button: it reveals a hidden matrix before it steps on.
  void advance_talk(int direction);
  bool matrices_hidden() const { return view().hide_matrices && revealed_space_ != space(); }
  void toggle_hidden();
  void reveal() { revealed_space_ = space(); }
  void toggle_play();
  void go_to(double position);
  void toggle_dolly();
  bool dollying() const { return dolly_phase_.has_value(); }
  /// Moves whatever is playing; says whether anything is.
  bool advance(double seconds);

  MatrixCheck& check() { return *check_; }

  ExportOptions export_options() const;
  /// Queues text for the clipboard, with a confirmation.
  void copy(std::string text, const std::string& what);
  void copy_current_stage();

  Preferences preferences;
  /// A snapshot to compare with.
  std::optional<Evaluation> pinned;
  Dialog dialog = Dialog::none;
  /// While a file is being chosen.
  std::optional<FileBrowser> browser;
  /// The file that Save writes to, and the document as it was last saved or opened.
  std::optional<std::filesystem::path> file;
  Document saved;
  /// Null where there is no folder to keep unsaved work in.
  std::shared_ptr<Recovery> recovery;
  /// Null unless one is under way.
  std::shared_ptr<LessonRun> lesson;
  std::shared_ptr<Practice> practice;
  std::shared_ptr<PaperJob> paper_job;
  PaperChoice paper_choice;
  bool offering_tour = false;
  bool presenting = false;
  /// Where the last file was.
  std::filesystem::path folder = ".";
  /// An error that stays until it is dismissed. It is never markup.
  std::string alert;
  // Requests to whoever owns the window, which clears them.
  std::optional<CopyRequest> clipboard;
  std::optional<FileRequest> file_request;
  std::optional<Notice> notice;
  bool quitting = false;
  /// The largest Preferences::scale that the window has room for; set by its owner.
  double scale_limit = largest_scale;

 private:
  void take_scenery(const SceneChoice& choice, Scenery scenery);
  void finish_loading();

  Document document_;
  History<Setup> history_;
  Scenery scenery_;
  std::unique_ptr<SceneLoader> loader_;
  std::function<void(Session&)> after_loading_, after_failing_;
  Evaluation shown_;
  Journey journey_;
  Trace traced_;
  std::optional<Problem> problem_;
  std::optional<Influence> influence_;
  Playback playback_;
  std::optional<double> dolly_phase_;
  std::optional<int> revealed_space_;
  int occasion_ = 0;
  std::unique_ptr<MatrixCheck> check_;
};

/// The distances that a dolly zoom can cover before the eye would reach the near plane.
SliderRange dolly_range(const Camera& camera);

}  // namespace viewpipe
