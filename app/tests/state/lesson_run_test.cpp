#include "app/state/lesson_run.hpp"

#include <set>

#include "app/state/camera_actions.hpp"
#include "app/state/file_actions.hpp"
#include "app/state/lesson_path.hpp"
#include "app/state/moments.hpp"
#include "app/tests/support/harness.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

class InALesson : public Command {
 protected:
  void start(const std::string& steps) { start_lesson(session_, *read_lesson("title = 'T'\n" + steps)); }
  LessonRun& run() const { return *session_.lesson; }
  void next() {
    const std::shared_ptr<LessonRun> held = session_.lesson;
    held->turn(session_, 1);
    session_.advance(10);
  }
  void click_phrase(int link) {
    run().toggle_link(session_, link);
    session_.advance(10);
  }
  std::pair<double, double> planes() const {
    return {session_.shown().camera.near_distance, session_.shown().camera.far_distance};
  }
  void follow_to_its_end(const char* name) {
    start_lesson(session_, *find_lesson(name));
    while (!run().is_at_end()) next();
  }

  static constexpr const char* two_phrases =
      "[[step]]\nsay = '[a](a) [b](b)'\nlink.a.camera.near = 4\nlink.b.camera.far = 20\n";
  static constexpr const char* into_opengl =
      "[[step]]\nsay = 'One.'\n[[step]]\nsay = 'Two.'\nscene.pipeline = 'opengl'\n";
  Session session_{default_document(), {}};
};

TEST_F(InALesson, APhraseTakesThePlaceOfTheLastAndASecondClickTakesItOff) {
  start(two_phrases);
  click_phrase(0);
  EXPECT_EQ(planes(), std::pair(4.0, 9.0));
  click_phrase(1);
  EXPECT_EQ(planes(), std::pair(2.0, 20.0));
  click_phrase(1);
  EXPECT_TRUE(session_.document() == run().step().scene && !run().shown_link());
}

TEST_F(InALesson, APhraseKeepsTheStudentsCameraWhereItCan) {
  start(two_phrases);
  session_.change(setup_of("--near=1"));
  click_phrase(1);
  EXPECT_EQ(planes(), std::pair(1.0, 20.0));
  session_.change(setup_of("--near=1 --far=3"));
  click_phrase(0);
  EXPECT_EQ(planes(), std::pair(4.0, 9.0)) << "near cannot be 4 while far is 3";
}

TEST_F(InALesson, APhraseInThePraiseLeavesTheTaskSolved) {
  start(
      "[[step]]\nsay = 'Go.'\nlink.a.camera.far = 20\n[step.task]\ngoal = [{ of = 'far', below = 5 }]\n"
      "done = 'Unlike [this](a).'\nsolution.camera.far = 4");
  session_.change(setup_of("--far=3"));
  click_phrase(0);
  EXPECT_TRUE(planes().second == 20 && run().is_solved(session_));
  click_phrase(0);
  EXPECT_EQ(planes().second, 3);
}

TEST_F(InALesson, PhrasesSurviveTheListOfMoments) {
  start(two_phrases);
  edit_as_lecture(session_, run().lesson());
  add_moment(session_);
  move_moment(session_, 1, 0);
  set_caption(session_, 1, "Only [this](b).");
  session_.lecture.file = work_ / "mine.toml";
  save_lecture(session_);
  open_file(session_, work_ / "mine.toml");
  next();
  click_phrase(0);
  EXPECT_EQ(planes(), std::pair(2.0, 20.0));
}

TEST_F(InALesson, AChangeOfPipelineIsAnnouncedAndUndoneAtTheEnd) {
  session_.change(setup_of("--pipeline=vulkan --far=7"));
  const Document before = session_.document();
  start(into_opengl);
  EXPECT_EQ(run().announcement(run().figure()),
            "The pipeline is now Foley + Shirley. Vulkan comes back when you leave.");
  next();
  EXPECT_TRUE(contains(run().announcement(run().figure()), "now OpenGL"));
  next();
  EXPECT_TRUE(!session_.lesson && session_.document() == before);
  EXPECT_TRUE(has_unsaved_work(session_)) << "as it was before the lesson";
}

TEST_F(InALesson, ItIsUndoneAlsoAfterLeavingEarlyOrGoingOnToAnotherLesson) {
  session_.change(setup_of("--pipeline=vulkan"));
  start_lesson(session_, *find_lesson("apis"));
  start_lesson(session_, *find_lesson("any-plane"));
  next();
  leave_lesson(session_);
  EXPECT_EQ(session_.setup(), setup_of("--pipeline=vulkan"));
}

TEST_F(InALesson, ThatKeepsThePipelineSaysNothingAndLeavesItsScene) {
  start("[[step]]\nsay = 'One.'\nscene.camera.far = 5");
  EXPECT_EQ(run().announcement(run().figure()), "");
  leave_lesson(session_);
  EXPECT_EQ(planes().second, 5);
}

TEST_F(InALesson, APipelineThatTheStudentChoseStays) {
  start(into_opengl);
  next();
  choose_pipeline(session_, *find_pipeline("metal"));
  leave_lesson(session_);
  EXPECT_EQ(session_.setup().pipeline, "metal");
}

TEST_F(InALesson, OfMomentsThePipelineIsTheLecturersOwn) {
  start("[[step]]\ncaption = ''\nscene.pipeline = 'opengl'");
  EXPECT_EQ(run().announcement(run().figure()), "");
  leave_lesson(session_);
  EXPECT_EQ(session_.setup().pipeline, "opengl");
}

TEST_F(InALesson, TheEndComesAfterTheLastStepAndAClickerCannotCloseASlide) {
  session_.shell.presenting = true;
  start(std::string("learnt = ['This.']\n") + into_opengl);
  for (int presses = 0; presses < 4; ++presses) run().advance(session_, 1);
  EXPECT_TRUE(run().is_at_end());
  run().advance(session_, -1);
  EXPECT_TRUE(!run().is_at_end() && run().index() == 1);
  EXPECT_TRUE(session_.preferences.lessons_done.empty()) << "it is not on the path";
}

TEST_F(InALesson, ThePathRemembersWhatIsDoneAndLeadsOn) {
  const Preferences& preferences = session_.preferences;
  EXPECT_EQ(next_on_path(preferences)->name, "tour");
  start_lesson(session_, *find_lesson("frame"));
  leave_lesson(session_);
  follow_to_its_end("homogeneous");
  follow_to_its_end("shear");
  EXPECT_EQ(preferences.lessons_done, (std::vector<std::string>{"homogeneous", "shear"}));
  EXPECT_EQ(next_on_path(preferences)->name, "viewport");
  EXPECT_EQ(parse_preferences(to_toml(preferences))->lessons_done, preferences.lessons_done);
  follow_to_its_end("apis");
  EXPECT_EQ(next_on_path(preferences)->name, "tour") << "back to what was left out";
  for (const BuiltInLesson& built_in : built_in_lessons()) mark_done(session_.preferences, built_in.lesson);
  EXPECT_EQ(next_on_path(preferences), nullptr);
}

TEST(LearningPath, OpensPreferencesOfOtherVersions) {
  EXPECT_EQ(next_on_path(*parse_preferences("tour_offered = true\nrecent = []\n"))->name, "tour");
  EXPECT_EQ(next_on_path(*parse_preferences("lessons_done = ['shear', 'of-a-later-version']"))->name, "tour");
}

TEST(LearningPath, HasEveryLessonOnceAndTheReleasedNumbersStay) {
  std::multiset<std::string_view> on_path, all;
  for (const PathStop& stop : learning_path()) on_path.insert(stop.built_in->name);
  for (const BuiltInLesson& built_in : built_in_lessons()) {
    all.insert(built_in.name);
    EXPECT_FALSE(built_in.lesson.learnt.empty()) << built_in.name;
  }
  EXPECT_EQ(on_path, all);
  int number = 0;
  for (const char* name : {"tour", "frame", "moving", "shear", "homogeneous", "viewport", "lens", "depth", "clipping",
                           "any-plane", "apis"})
    EXPECT_EQ(place_on_path(*find_lesson(std::to_string(number++)))->name, name);
}

}  // namespace
}  // namespace viewpipe::test
