// Saving the lecture of moments.hpp, and keeping it while it is unsaved.

#include <fmt/format.h>
#include <algorithm>
#include "app/platform/files.hpp"
#include "app/platform/host.hpp"
#include "app/state/documents.hpp"
#include "app/state/file_actions.hpp"
#include "app/state/moments.hpp"
#include "app/state/recovery.hpp"
#include "core/base/paths.hpp"

namespace viewpipe {

namespace {

bool has_same_question(const Lesson& lesson, const LessonStep& wanted) {
  return std::any_of(lesson.steps.begin(), lesson.steps.end(), [&](const LessonStep& step) {
    return step.task == wanted.task && step.prediction == wanted.prediction;
  });
}

// Those that the user deleted from the lecture may go. Any others would go unseen.
std::optional<Error> check_no_question_is_lost(const Lecture& lecture, const std::filesystem::path& path) {
  const Result<std::string> text = read_text_file(path);
  const std::string name = text_of(path.filename());
  if (text && is_pipeline_file(*text))
    return Error{name + " is a pipeline file, which a lecture must not replace. Choose another name."};
  if (!text || !is_lesson(*text)) return std::nullopt;
  const Result<Lesson> old = read_lesson(*text, path.parent_path());
  if (!old) return Error{name + " is a lesson with an error in it, and its steps would be lost. Choose another name."};
  for (const LessonStep& step : old->steps) {
    if (step.asks() && !has_same_question(lecture.lesson, step) && !has_same_question(lecture.saved, step))
      return Error{name +
                   " has tasks or predictions that this lecture lacks, and would lose them. Choose another name."};
  }
  return std::nullopt;
}

void save_lecture_to(Session& session, const std::filesystem::path& chosen) {
  Lecture& lecture = session.lecture;
  if (lecture.size() == 0) return;
  const std::filesystem::path path = whole_path(chosen);
  const bool downloads = host().has_own_chooser;
  if (const auto loss = downloads ? std::nullopt : check_no_question_is_lost(lecture, path)) {
    session.alert = loss->message;
    return;
  }

  const std::string text = write_lesson(lecture.lesson, path.parent_path());
  if (const Result<Lesson> again = read_lesson(text, path.parent_path()); !again) {
    session.alert = "The lecture is not saved, since it would not open again: " + again.error().message;
    return;
  }

  // The user may yet cancel a download, and a page is never told.
  if (downloads && lecture.recovery && write_moments_copy(session)) {
    lecture.recovery->set_aside();
    lecture.kept = {};
  }
  if (!deliver_file(session, path, text)) return;
  lecture.file = path;
  lecture.saved = lecture.lesson;
  remember_file(session, path);
}

Result<Lesson> read_kept_moments(const std::filesystem::path& path) {
  const Result<std::string> text = read_text_file(path);
  const Result<Lesson> read = text ? read_lesson(*text) : text.error();
  if (!read)
    return Error{fmt::format("The unsaved moments in {} cannot be read: {}", text_of(path), read.error().message)};
  Lesson lesson = *read;
  // The user chose these models, wherever they are.
  for (LessonStep& step : lesson.steps) step.scene.scene.is_remote = step.outcome.scene.is_remote = false;
  return lesson;
}

}  // namespace

void edit_as_lecture(Session& session, const Lesson& lesson) {
  Lecture& lecture = session.lecture;
  if (!write_moments_copy(session)) {
    session.alert = "The unsaved moments cannot be set aside. Save them or delete them first.";
    return;
  }
  if (lecture.recovery) lecture.recovery->set_aside();
  lecture = {.lesson = lesson, .saved = lesson, .recovery = lecture.recovery};
}

void adopt_if_lecture(Session& session, const Lesson& lesson) {
  if (lesson.is_lecture() && !session.lecture.is_unsaved() && lesson != session.lecture.lesson)
    edit_as_lecture(session, lesson);
}

void save_lecture(Session& session) {
  session.lecture.file ? save_lecture_to(session, *session.lecture.file) : save_lecture_as(session);
}

void save_lecture_as(Session& session) {
  const Lecture& lecture = session.lecture;
  if (lecture.size() == 0) return;
  ask_for_file(session, {.title = "Save the lecture",
                         .extensions = {".toml"},
                         .new_name = lecture.file ? text_of(lecture.file->filename()) : "lecture.toml",
                         .use = save_lecture_to});
}

void keep_moments_in(Session& session, const std::filesystem::path& folder) {
  Lecture& lecture = session.lecture;
  lecture.recovery = std::make_shared<Recovery>(folder, "moments_");
  const std::optional<std::filesystem::path> left = lecture.recovery->abandoned();
  if (!left) return;

  const Result<Lesson> lesson = read_kept_moments(*left);
  if (!lesson) {
    // Under its new name it is offered no more, and can still be mended.
    lecture.recovery->set_abandoned_aside();
    const Result<Lesson> again = read_kept_moments(lecture.recovery->set_aside_file());
    session.alert = (again ? lesson : again).error().message;
    return;
  }
  lecture.recovery->take_over_abandoned();
  // A lecture that was named on the command line is safe in its file, and stays on show.
  lecture = {.lesson = *lesson, .recovery = lecture.recovery, .kept = *lesson};
  if (!session.notice) session.notice = {"Your unsaved lecture is still here, under Moments in the Stage menu"};
}

bool write_moments_copy(Session& session) {
  Lecture& lecture = session.lecture;
  const bool is_unsaved = lecture.is_unsaved();
  if (!lecture.recovery) return !is_unsaved;
  if (is_unsaved ? lecture.kept == lecture.lesson : lecture.kept.steps.empty()) return true;

  const std::string text = is_unsaved ? write_lesson(lecture.lesson) : "";
  if (const auto failure = lecture.recovery->keep(text)) {
    session.alert += session.alert.empty() ? "" : " ";
    session.alert += "Unsaved moments cannot be kept: save the lecture before you quit. " + failure->message;
  }
  if (!lecture.recovery->holds(text)) return false;
  lecture.kept = is_unsaved ? lecture.lesson : Lesson{};
  return true;
}

bool has_moments_set_aside(const Session& session) {
  std::error_code ignored;
  return session.lecture.recovery && std::filesystem::exists(session.lecture.recovery->set_aside_file(), ignored);
}

void reopen_moments(Session& session) {
  // It is read before anything is set aside, which may replace this very file.
  const Result<Lesson> lesson = read_kept_moments(session.lecture.recovery->set_aside_file());
  if (!lesson) {
    session.alert = lesson.error().message;
    return;
  }
  edit_as_lecture(session, *lesson);
  if (session.lecture.lesson == *lesson) session.lecture.saved = {};
}

}  // namespace viewpipe
