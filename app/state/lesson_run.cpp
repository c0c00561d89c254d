#include "app/state/lesson_run.hpp"

#include <fmt/format.h>

#include <set>
#include "app/state/file_actions.hpp"
#include "app/state/lesson_path.hpp"
#include "app/state/moments.hpp"
#include "app/state/stepping.hpp"
#include "core/base/characters.hpp"

namespace viewpipe {
namespace {

bool has_same_pipeline(const Setup& a, const Setup& b) {
  return a.pipeline == b.pipeline && a.own_pipeline == b.own_pipeline;
}

InterruptedWork work_before(const Session& session, const LessonStep& first) {
  if (session.lesson && session.lesson->has_changed_pipeline(session)) return session.lesson->before();
  // A lesson that is named on the command line is the first thing that the session holds.
  if (!session.history().can_undo() && session.document() == first.scene)
    return {default_document(), default_document()};
  InterruptedWork work{session.savable(), session.saved, session.file};
  if (session.lesson) work.document.view.focus = {};
  return work;
}

void collect_characters(std::string_view text, std::set<std::string_view>& characters) {
  while (!text.empty()) {
    const std::string_view bytes = first_character_or_byte(text).bytes;
    if (bytes.size() > 1) characters.insert(bytes);
    text.remove_prefix(bytes.size());
  }
}

void collect_characters(const Lesson& lesson, std::set<std::string_view>& characters) {
  const auto collect = [&](std::string_view text) { collect_characters(text, characters); };
  collect(lesson.title);
  for (const std::string& sentence : lesson.learnt) collect(sentence);
  for (const LessonStep& step : lesson.steps) {
    collect(step.say);
    if (step.task) {
      collect(step.task->hint);
      collect(step.task->done);
      for (const Condition& condition : step.task->goal) collect(condition.called);
    } else if (step.prediction) {
      collect(step.prediction->because);
      for (const std::string& choice : step.prediction->choices) collect(choice);
    }
  }
}

}  // namespace

void LessonRun::show(Session& session, const Document& scene, bool plays) {
  const bool glides = std::exchange(begun_, true);
  figure_ = scene.setup;
  Document before = session.document();
  before.setup = session.shown().setup;
  session.open(scene, [before, plays, glides](Session& opened) {
    // A lesson's scenes are not the student's work, so they never count as unsaved.
    opened.saved = opened.document();
    const double end = std::ceil(opened.view().position);
    if (plays && end >= 1) {
      viewpipe::go_to(opened, end - 1);
      step_stage(opened, 1);
    }
    if (glides && before.scene == opened.document().scene) glide_from(opened, before);
  });
}

void LessonRun::revise(Session& session, Lesson lesson) {
  const LessonStep on_show = step();
  const auto& steps = lesson.steps;
  const auto differs = std::mismatch(steps.begin(), steps.end(), lesson_.steps.begin(), lesson_.steps.end());
  // One step was changed where it stands, or none was.
  const bool kept_order =
      steps.size() == lesson_.steps.size() &&
      (differs.first == steps.end() || std::equal(differs.first + 1, steps.end(), differs.second + 1));
  const auto moved = kept_order ? steps.end() : std::find(steps.begin(), steps.end(), on_show);
  index_ = static_cast<int>(moved != steps.end() ? moved - steps.begin()
                                                 : std::min<std::ptrdiff_t>(index_, std::ssize(steps) - 1));
  lesson_ = std::move(lesson);
  at_end_ = at_end_ && is_last();
  if (step().links != on_show.links) link_.reset();
  if (step().scene != on_show.scene || step().outcome != on_show.outcome) go_to(session, index_);
}

void LessonRun::go_to(Session& session, int index) {
  index_ = std::clamp(index, 0, static_cast<int>(lesson_.steps.size()) - 1);
  revealed_ = shows_hint = at_end_ = false;
  guess_.reset();
  link_.reset();
  before_step_ = begun_ ? session.shown().setup : before_.document.setup;
  show(session, step().scene, step().play);
}

bool LessonRun::steps_view(Session& session, int direction) const {
  return !at_end_ && step_view && step_view(session, direction);
}

void LessonRun::turn_step(Session& session, int direction) {
  if (direction < 0 || !is_last()) return go_to(session, at_end_ ? index_ : index_ + direction);
  if (finishes_next()) return;
  at_end_ = true;
  mark_done(session.preferences, lesson_);
}

void LessonRun::turn(Session& session, int direction) {
  if (steps_view(session, direction)) return;
  direction > 0 && finishes_next() ? leave_lesson(session) : turn_step(session, direction);
}

void LessonRun::advance(Session& session, int direction) {
  if (steps_view(session, direction)) return;
  // One press too many must not take a slide away.
  if (direction > 0 && at_end_) return session.shell.presenting ? void() : leave_lesson(session);
  if (direction > 0 && step().prediction && !revealed_) return reveal(session);
  const ViewSettings& view = session.view();
  if (direction > 0 && step().is_caption && view.hide_matrices && view.focus.matrix) {
    end_glide(session);
    if (matrices_hidden(session)) return reveal_matrices(session);
  }
  turn_step(session, direction);
}

bool LessonRun::is_solved(const Session& session) const {
  // A phrase that is clicked afterwards does not take the answer away.
  if (link_ && link_->was_solved && session.savable().setup == figure_) return true;
  return step().task && !session.problem() && !session.glide &&
         step().task->is_solved(session.document(), session.shown());
}

void LessonRun::reveal(Session& session, std::optional<int> guess) {
  revealed_ = true;
  guess_ = guess;
  link_.reset();
  show(session, step().outcome, step().outcome.view.position == step().scene.view.position + 1);
}

void LessonRun::toggle_link(Session& session, int link) {
  if (link < 0 || link >= std::ssize(step().links)) return;
  const Document now = session.savable();
  Document under = link_ ? link_->under : now;
  // What the student has done to the camera since the last link stays.
  if (link_ && now.setup != figure_ && has_same_pipeline(now.setup, under.setup)) under.setup = now.setup;
  if (shown_link() == link) {
    link_.reset();
    return show(session, under, false);
  }
  Result<Document> linked = with_link(under, step().links[link]);
  // The keys were checked against the step's own camera, and may not suit the student's.
  if (!linked) linked = with_link(revealed_ ? step().outcome : step().scene, step().links[link]);
  if (!linked) {
    session.notice = {"That phrase does not suit the view that this step now has", true};
    return;
  }
  link_ = ShownLink{link, under, is_solved(session)};
  show(session, *linked, false);
}

bool LessonRun::has_changed_pipeline(const Session& session) const {
  const Setup& now = session.shown().setup;
  const bool is_lessons = has_same_pipeline(now, figure_) || has_same_pipeline(now, step().outcome.setup);
  // A lecture's moments are its author's own work.
  return is_lessons && !has_same_pipeline(now, before_.document.setup) && !lesson_.is_lecture();
}

std::string LessonRun::announcement(const Setup& figure) const {
  if (has_same_pipeline(figure, before_step_) || lesson_.is_lecture()) return "";
  const Setup& own = before_.document.setup;
  if (has_same_pipeline(figure, own)) return fmt::format("The pipeline is {} again.", pipeline_of(own).title);
  return fmt::format("The pipeline is now {}. {} comes back when you leave.", pipeline_of(figure).title,
                     pipeline_of(own).title);
}

std::string lesson_characters(const Session& session) {
  std::set<std::string_view> characters;
  if (session.lesson) {
    collect_characters(session.lesson->lesson(), characters);
    collect_characters(pipeline_of(session.lesson->before().document.setup).title, characters);
  }
  if (session.shell.dialog == Dialog::moments) collect_characters(session.lecture.lesson, characters);
  collect_characters(session.shown().setup.own_pipeline.text, characters);
  std::string all;
  for (const std::string_view character : characters) all += character;
  return all;
}

bool arrows_turn_steps(const Session& session) {
  return session.shell.presenting && session.lesson &&
         (!session.lesson->step().task || session.lesson->is_at_end() || session.lesson->is_solved(session));
}

void start_lesson(Session& session, Lesson lesson, int step) {
  InterruptedWork before = work_before(session, lesson.steps.at(std::min<std::size_t>(step, lesson.steps.size() - 1)));
  set_work_aside(session);
  session.file.reset();

  session.shell.offering_tour = false;
  adopt_if_lecture(session, lesson);
  session.lesson = std::make_shared<LessonRun>(std::move(lesson), std::move(before));
  session.lesson->go_to(session, step);
}

void leave_lesson(Session& session) {
  end_glide(session);
  const std::shared_ptr<LessonRun> run = std::exchange(session.lesson, nullptr);
  session.view().focus = {};
  if (!run || !run->has_changed_pipeline(session)) return;
  const InterruptedWork& before = run->before();
  // A model takes time to read, and may be gone. The pipeline does not wait for it.
  Document at_once = before.document;
  at_once.scene = session.document().scene;
  session.open(at_once);
  session.notice = {"Back to " + pipeline_of(at_once.setup).title + ", as before the lesson"};
  session.open(before.document, [before](Session& opened) {
    opened.saved = before.saved;
    opened.file = before.file;
  });
}

}  // namespace viewpipe
