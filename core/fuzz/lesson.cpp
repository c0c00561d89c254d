// Any bytes give a lesson whose every step can be shown, or a message that can be.
// sources: core/teaching/lessons/lesson.cpp core/teaching/lessons/goal.cpp core/document/scene_reader.cpp
// sources: core/toml/toml.cpp core/typeset/markup.cpp core/teaching/lessons/phrases.cpp
// seeds: core/tests/data/format-1/lesson.toml assets/lessons/*.toml

#include "core/teaching/lessons/lesson.hpp"

#include "core/fuzz/documents.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {

void fuzz(std::string_view text) {
  const bool meant_as_one = is_lesson(text);
  const Result<Lesson> lesson = read_lesson(text);
  if (!lesson) return require_showable(lesson.error());
  require(meant_as_one && !lesson->steps.empty());
  for (const LessonStep& step : lesson->steps) {
    require_sound(step.scene);
    if (step.outcome != step.scene) require_sound(step.outcome);
    for (const TextRun& run : runs_of(step.say)) require(step.say.find(run.text) != std::string::npos);
    for (const SceneLink& link : step.links) require_sound(*with_link(step.scene, link));
    if (step.prediction)
      require(step.prediction->answer >= 0 && step.prediction->answer < std::ssize(step.prediction->choices));
  }
}

}  // namespace viewpipe
