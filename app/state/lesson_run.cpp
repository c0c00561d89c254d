#include "app/state/lesson_run.hpp"

#include "app/state/file_actions.hpp"
#include "app/state/stepping.hpp"

namespace viewpipe {
namespace {

void show(Session& session, const Document& scene, bool plays) {
  session.open(scene, [plays](Session& opened) {
    // A lesson's scenes are not the student's work, so they never count as unsaved.
    opened.saved = opened.document();
    const double end = std::ceil(opened.view().position);
    if (!plays || end < 1) return;
    go_to(opened, end - 1);
    step_stage(opened, 1);
  });
}

}  // namespace

LessonRun::LessonRun(Lesson lesson) : lesson_(std::move(lesson)), characters_(lesson_.title) {
  for (const LessonStep& each : lesson_.steps) {
    characters_ += each.say;
    if (each.task) characters_ += each.task->hint + each.task->done;
    if (!each.prediction) continue;
    characters_ += each.prediction->because;
    for (const std::string& choice : each.prediction->choices) characters_ += choice;
  }
  std::erase_if(characters_, [](unsigned char byte) { return byte < 0x80; });
}

void LessonRun::go_to(Session& session, int index) {
  index_ = std::clamp(index, 0, static_cast<int>(lesson_.steps.size()) - 1);
  revealed_ = shows_hint = false;
  guess_.reset();
  show(session, step().scene, step().play);
}

void LessonRun::advance(Session& session, int direction) {
  if (direction > 0 && step().prediction && !revealed_) return reveal(session);
  if (direction < 0 || !is_last()) go_to(session, index_ + direction);
}

bool LessonRun::is_solved(const Session& session) const {
  return step().task && !session.problem() && step().task->is_solved(session.document(), session.shown());
}

void LessonRun::reveal(Session& session, std::optional<int> guess) {
  revealed_ = true;
  guess_ = guess;
  show(session, step().outcome, step().outcome.view.position == step().scene.view.position + 1);
}

void start_lesson(Session& session, Lesson lesson, int step) {
  set_work_aside(session);
  session.file.reset();

  session.shell.offering_tour = false;
  session.lesson = std::make_shared<LessonRun>(std::move(lesson));
  session.lesson->go_to(session, step);
}

}  // namespace viewpipe
