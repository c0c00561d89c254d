#pragma once

// A lesson is a list of steps, each with a whole document of its own. Its sentences are in markup.

#include <filesystem>

#include "core/teaching/lessons/goal.hpp"
#include "core/teaching/lessons/phrases.hpp"

namespace viewpipe {

inline constexpr int lesson_format = 1;
/// So that a step fits above the panes, and a lesson opens at once. Lengths are in characters.
inline constexpr std::size_t longest_lesson_title = 100, longest_lesson_text = 1000, most_lesson_steps = 200;

struct Prediction {
  std::vector<std::string> choices;
  int answer = 0;
  std::string because;

  bool operator==(const Prediction&) const = default;
};

struct Task {
  std::vector<Condition> goal;
  std::string hint;
  /// Said once it is solved.
  std::string done;

  bool is_solved(const Document& document, const Evaluation& evaluation) const;
  bool operator==(const Task&) const = default;
};

struct LessonStep {
  std::string say;
  /// `say` is as a user typed it for a moment: never markup, and perhaps empty.
  bool is_caption = false;
  /// One of pointable_names(), or empty.
  std::string point_at;
  Document scene;
  /// The scene's stage plays as the step begins.
  bool play = false;
  std::optional<Prediction> prediction;
  std::optional<Task> task;
  /// A task's solution, or what a prediction reveals; otherwise the scene again. The next step starts from it.
  Document outcome;
  /// What the phrases in its texts lay over the figure.
  std::vector<SceneLink> links;

  /// It is written, and names its panes and its controls. The window then adds nothing that it does not speak of.
  bool chooses_layout() const;
  /// Whether one of its texts has a phrase for that link.
  bool uses_link(int link) const;
  bool asks() const { return prediction || task; }
  bool operator==(const LessonStep&) const = default;
};

struct Lesson {
  /// Plain text, both.
  std::string title, summary;
  /// At least one.
  std::vector<LessonStep> steps;
  /// Said after the last step, a sentence each. Without any, the lesson ends at its last step.
  std::vector<std::string> learnt;

  /// All its steps are moments, which ask nothing.
  bool is_lecture() const;
  bool operator==(const Lesson&) const = default;
};

/// Every field's key, and the other parts of the window that a step can point at.
const std::vector<std::string_view>& pointable_names();

/// Counts characters, not bytes, as the limits above do.
bool has_more_characters(std::string_view text, std::size_t most);

/// Whether a file's text is meant as a lesson, and not as a scene, even if it has errors in it.
bool is_lesson(std::string_view bytes);

/// Also refuses a task that starts solved, or that its own solution does not solve. Errors start "line N: ".
Result<Lesson> read_lesson(std::string_view bytes, const std::filesystem::path& folder = {}, Notes* notes = nullptr);

/// Each step is written with its whole scene, so that none depends on another. A model's path is relative to `folder`.
std::string write_lesson(const Lesson& lesson, const std::filesystem::path& folder = {});

}  // namespace viewpipe
