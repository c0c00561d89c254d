#pragma once

#include "app/state/session.hpp"
#include "core/teaching/lessons/lesson.hpp"

namespace viewpipe {

/// What the session held before a lesson began.
struct InterruptedWork {
  Document document, saved;
  std::optional<std::filesystem::path> file;
};

/// Where a student is in a lesson. It sets the session's scene, and judges by what the session holds.
class LessonRun {
 public:
  LessonRun(Lesson lesson, InterruptedWork before) : lesson_(std::move(lesson)), before_(std::move(before)) {}

  const Lesson& lesson() const { return lesson_; }
  int index() const { return index_; }
  bool is_last() const { return index_ + 1 == std::ssize(lesson_.steps); }
  const LessonStep& step() const { return lesson_.steps.at(index_); }
  /// Past the last step, where it says what was learnt.
  bool is_at_end() const { return at_end_; }
  /// Whether Next has nowhere to go but out of the lesson.
  bool finishes_next() const { return at_end_ || (is_last() && lesson_.learnt.empty()); }

  /// The same lesson after an edit. The step on show stays on show, if it is still there.
  void revise(Session& session, Lesson lesson);
  /// Glides there, unless the lesson has only just begun.
  void go_to(Session& session, int index);
  /// The buttons Next and Back.
  void turn(Session& session, int direction);
  /// A clicker's button: it reveals an open prediction, or a moment's hidden matrix, before it goes on.
  void advance(Session& session, int direction);

  bool is_solved(const Session& session) const;
  /// Shows a task's solution or a prediction's outcome. `guess` is the choice that was made, if one was.
  void reveal(Session& session, std::optional<int> guess = std::nullopt);
  bool is_revealed() const { return revealed_; }
  std::optional<int> guess() const { return guess_; }

  /// Lays one of the step's links over the figure, in place of any other; or takes it off again.
  void toggle_link(Session& session, int link);
  std::optional<int> shown_link() const { return link_ ? std::optional(link_->index) : std::nullopt; }

  const InterruptedWork& before() const { return before_; }
  /// Whether the pipeline in use is the lesson's choice, and not the one that the student had or has since chosen.
  bool has_changed_pipeline(const Session& session) const;
  /// A sentence, never markup, if this step has changed the pipeline by the time that it shows `figure`.
  std::string announcement(const Setup& figure) const;
  /// As the lesson last set it.
  const Setup& figure() const { return figure_; }

  bool shows_hint = false;
  /// Set by the window. Takes a step of the view on show, and says whether it had one to take.
  std::function<bool(Session&, int direction)> step_view;

 private:
  struct ShownLink {
    int index = 0;
    Document under;
    bool was_solved = false;
  };

  void show(Session& session, const Document& scene, bool plays);
  bool steps_view(Session& session, int direction) const;
  void turn_step(Session& session, int direction);

  Lesson lesson_;
  InterruptedWork before_;
  int index_ = 0;
  bool begun_ = false, revealed_ = false, at_end_ = false;
  Setup figure_, before_step_;
  std::optional<ShownLink> link_;
  std::optional<int> guess_;
};

/// For the fonts: those beyond ASCII in the lesson, the moments and the pipeline file that are on show, each once.
std::string lesson_characters(const Session& session);

/// Some clickers send arrow keys. An open task keeps those, since it may need them.
bool arrows_turn_steps(const Session& session);

/// Unsaved work is set aside first.
void start_lesson(Session& session, Lesson lesson, int step = 0);
/// Keeps the scene, unless the lesson has changed the pipeline: then all is put back as it was before the lesson.
void leave_lesson(Session& session);

}  // namespace viewpipe
