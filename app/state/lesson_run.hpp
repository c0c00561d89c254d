#pragma once

#include "app/state/session.hpp"
#include "core/teaching/lessons/lesson.hpp"

namespace viewpipe {

/// Where a student is in a lesson. It sets the session's scene, and judges by what the session holds.
class LessonRun {
 public:
  explicit LessonRun(Lesson lesson);

  const Lesson& lesson() const { return lesson_; }
  /// Those of its texts that are not ASCII, for the fonts.
  const std::string& characters() const { return characters_; }
  int index() const { return index_; }
  bool is_last() const { return index_ + 1 == std::ssize(lesson_.steps); }
  const LessonStep& step() const { return lesson_.steps.at(index_); }

  void go_to(Session& session, int index);
  /// A clicker's button: it reveals an open prediction before it goes on.
  void advance(Session& session, int direction);

  bool is_solved(const Session& session) const;
  /// Shows a task's solution or a prediction's outcome. `guess` is the choice that was made, if one was.
  void reveal(Session& session, std::optional<int> guess = std::nullopt);
  bool is_revealed() const { return revealed_; }
  std::optional<int> guess() const { return guess_; }

  bool shows_hint = false;

 private:
  Lesson lesson_;
  std::string characters_;
  int index_ = 0;
  bool revealed_ = false;
  std::optional<int> guess_;
};

/// Unsaved work is set aside first.
void start_lesson(Session& session, Lesson lesson, int step = 0);

}  // namespace viewpipe
