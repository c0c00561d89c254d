// Scenes, lessons, practice and presenting: through the session, the commands and the real window.

#include <fmt/format.h>

#include <csignal>
#include <fstream>

#include "app/state/documents.hpp"
#include "app/state/file_actions.hpp"
#include "app/state/lesson_run.hpp"
#include "app/state/recovery.hpp"
#include "app/tests/support/harness.hpp"
#include "core/teaching/exercises/exercise.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

namespace fs = std::filesystem;

TEST(Lessons, EachTaskStartsUnsolvedAndIsSolvedByItsSolution) {
  ASSERT_EQ(built_in_lessons().size(), 13U);
  for (const auto& [name, lesson] : built_in_lessons()) {
    Session session(default_document(), {});
    start_lesson(session, lesson);
    LessonRun& run = *session.lesson;
    int tasks = 0;
    for (int index = 0; index < std::ssize(lesson.steps); ++index) {
      SCOPED_TRACE(fmt::format("{}, step {}", name, index + 1));
      run.go_to(session, index);
      session.advance(10);
      EXPECT_FALSE(session.problem() || run.is_solved(session));
      run.reveal(session);
      session.advance(10);
      EXPECT_EQ(run.is_solved(session), run.step().task.has_value());
      tasks += run.step().task ? 1 : 0;
    }
    EXPECT_GT(tasks, 0) << name;
  }
}

TEST_F(Command, AFailedOpenChangesNothing) {
  Session session({.setup = setup_of("--far=7")}, {});
  const Document before = session.document();
  std::ofstream(work_ / "misspelt.toml") << "stage = 'P'\n[camera]\nfar = 20\nnaer = 1\n";
  std::ofstream(work_ / "lost.toml") << "model = 'gone.obj'\n[camera]\nfar = 20\n";
  for (const auto& [name, cause] :
       {std::pair{"misspelt.toml", "line 4"}, {"lost.toml", "gone.obj"}, {"none.toml", "no file"}}) {
    open_file(session, work_ / name);
    EXPECT_TRUE(eventually([&] { return session.advance(0), session.loading() == nullptr; }));
    EXPECT_TRUE(contains(session.alert, cause));
    EXPECT_TRUE(session.document() == before && !session.file && session.preferences.recent.empty());
  }
}

TEST_F(Command, WorkThatALessonInterruptsCanBeHadBack) {
  Session session(default_document(), {});
  session.recovery = std::make_shared<Recovery>(work_);
  session.change(setup_of("--far=7"));
  start_lesson(session, *find_lesson("shear"));
  session.change(setup_of("--far=30"));
  start_lesson(session, *find_lesson("4"));
  reopen_work(session);
  EXPECT_EQ(session.setup().camera.far_distance, 7);
  EXPECT_TRUE(!session.lesson && has_unsaved_work(session));
}

TEST_F(Command, AnotherRunningWindowsWorkIsNotOffered) {
  auto first = std::make_unique<Recovery>(work_);
  EXPECT_FALSE(first->keep("stage = 'P'"));
  EXPECT_FALSE(Recovery(work_).abandoned());
  first.reset();
  EXPECT_EQ(file_text(Recovery(work_).abandoned().value_or("")), "stage = 'P'");
}

TEST_F(Command, EveryCommandTakesASceneAndFlagsOverrideIt) {
  ASSERT_EQ(viewpipe("save --out a.toml --window 0,6,-1,1 --focal 4 --stage S1 --title 'Mine & yours'").status, 0);
  EXPECT_AGREE(read_text_matrix(viewpipe("matrices a.toml --stage S1").out)(0, 2), 0.75);
  EXPECT_AGREE(read_text_matrix(viewpipe("matrices --focal 6 a.toml --stage S1").out)(0, 2), 0.5);
  const std::string link = viewpipe("link a.toml").out;
  EXPECT_AGREE(read_text_matrix(viewpipe("matrices --stage S1 '" + link + "'").out)(0, 2), 0.75);
  std::ofstream(work_ / "m.txt") << "1 0 0.75 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n";
  for (const char* rest :
       {"check --stage S1 a.toml m.txt", "check --stage S1 m.txt a.toml", "check a.toml --stage S1 <m.txt",
        "explain a.toml m.txt", "trace a.toml", "render a.toml --out a.png", "exercise a.toml",
        "figure a.toml --out a.svg", "handout a.toml --out a.md", "save a.toml --out b.toml"})
    EXPECT_EQ(viewpipe(rest).status, 0) << rest;
  EXPECT_EQ(viewpipe("check --stage S1 m.txt").status, 1);
  EXPECT_TRUE(contains(file_text(work_ / "a.svg"), "Mine &amp; yours"));
  EXPECT_EQ(file_text(work_ / "b.toml"), file_text(work_ / "a.toml"));
}

TEST_F(Command, ASceneFindsItsModelAfterTheFolderHasMoved) {
  fs::create_directories(work_ / "course/scenes");
  std::ofstream(work_ / "course/one.obj") << "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
  ASSERT_EQ(viewpipe("save --model course/one.obj --out course/scenes/a.toml").status, 0);
  fs::rename(work_ / "course", work_ / "moved");
  EXPECT_EQ(viewpipe("render moved/scenes/a.toml --out a.png").status, 0);
}

TEST_F(Command, ASaveThatCannotFinishLeavesTheOldFileWhole) {
  ASSERT_EQ(viewpipe("save --out a.toml --far 7").status, 0);
  const std::string before = file_text(work_ / "a.toml");
  EXPECT_EQ(shell(fmt::format("trap '' XFSZ; ulimit -f 0; {} save --out a.toml", VIEWPIPE_PROGRAM)).status, 3);
  EXPECT_NE(shell(fmt::format("ulimit -f 0; {} save --out a.toml", VIEWPIPE_PROGRAM)).status, 0)
      << "killed as it writes";
  EXPECT_EQ(file_text(work_ / "a.toml"), before);
}

TEST_F(Command, LessonsAreListedAndSlipsAreNamed) {
  const std::string listed = viewpipe("lessons").out;
  EXPECT_EQ(std::count(listed.begin(), listed.end(), '\n'), 13);
  for (const auto& [arguments, cause] : {std::pair{"--lesson sheer", "Did you mean shear?"},
                                         {"--lesson shear --step 99", "--step must be from 1"},
                                         {"matrics", "Did you mean matrices?"},
                                         {"matrices none.toml", "There is no file none.toml"},
                                         {"matrices 'a.html#scene=1.AAAA.0'", "damaged"}}) {
    const Outcome outcome = viewpipe(arguments);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(contains(outcome.err, cause));
  }
}

TEST_F(Window, SaveThenOpenFromTheRecentFiles) {
  open("--stage Sc2");
  type("far.0 value", "20");
  press("ctrl+s");
  xdotool("type 'my class'");
  press("Return");
  EXPECT_TRUE(contains(file_text(work_ / "my class.toml"), "far = 20\n"));
  type("far.0 value", "5");
  press("Home");
  click("File");
  click("item my class.toml");
  EXPECT_AGREE(copied()(0, 0), 1.0 / 20);
}

TEST_F(Window, UndoInAFieldWhoseTextWasReplacedLeavesItAlone) {
  const std::string folder = "longer than the name";
  fs::create_directory(work_ / folder);
  open();
  press("ctrl+s");
  xdotool(fmt::format("type '{}'", folder));
  for (const char* key : {"Return", "--repeat 16 ctrl+z", "Return"}) press(key);
  EXPECT_TRUE(fs::exists(work_ / folder / "scene.toml"));
}

TEST_F(Window, UnsavedWorkSurvivesAKill) {
  open("--stage Sc2");
  type("far.0 value", "25");
  kill(program_->pid(), SIGKILL);
  ASSERT_TRUE(eventually([&] { return program_->status().has_value(); }));
  open();
  click("restore");
  EXPECT_AGREE(copied()(0, 0), 1.0 / 25);
  EXPECT_FALSE(shows("restore"));
}

TEST_F(Window, TheTourIsOfferedOnceAndBlocksNothing) {
  open();
  EXPECT_TRUE(shows("tour"));
  press("Right");
  EXPECT_EQ(layout().position, 1);
  click("tour");
  click("lesson next");
  EXPECT_TRUE(box("pointed").contains(box("fov.0").centre()));
  EXPECT_FALSE(shows("lesson solved"));
  type("fov.0 value", "70");
  EXPECT_TRUE(shows("lesson solved"));
  xdotool("key ctrl+q");
  ASSERT_TRUE(eventually([&] { return program_->status().has_value(); }));
  open();
  EXPECT_FALSE(shows("tour") || shows("restore"));
}

TEST_F(Window, AClickerRevealsBeforeItSteps) {
  open("--stage T1");
  press("F5 h");
  EXPECT_FALSE(shows("File"));
  EXPECT_TRUE(shows("reveal") && shows("eye.0") && !shows("near.0")) << "only the controls that T1 depends on";
  press("Next");
  EXPECT_TRUE(layout().position == 1 && !shows("reveal"));
  press("Next");
  EXPECT_TRUE(layout().position == 2 && shows("reveal"));
  press("Prior");
  EXPECT_EQ(layout().position, 1);
  press("Escape");
  EXPECT_TRUE(shows("File"));
}

TEST_F(Window, PracticeNamesAMistakeAndThenTakesTheRightAnswer) {
  open("--panel practice");
  click("kind Pixel");
  const Matrix right = std::get<MatrixAnswer>(make_exercise({.kind = ExerciseKind::pixel}, 0)->answer).value;
  for (const double offset : {0.5, 0.0}) {
    type("answer 0,0", fmt::format("{}", right(0, 0) + offset));
    type("answer 1,0", fmt::format("{}", right(1, 0) + offset));
    EXPECT_EQ(shows("cause half-pixel"), offset != 0);
    EXPECT_EQ(shows("marked right") && shows("worked solution"), offset == 0);
  }
}

TEST_F(Window, APaneIsSavedAsAFigure) {
  open("--stage S1");
  press("ctrl+e");
  click("paper save");
  xdotool("key Return");
  ASSERT_TRUE(eventually([&] { return fs::exists(work_ / "S1.svg"); }));
  EXPECT_EQ(viewpipe("figure --stage S1 --out same.svg").status, 0);
  EXPECT_EQ(file_text(work_ / "S1.svg"), file_text(work_ / "same.svg"));
}

}  // namespace
}  // namespace viewpipe::test
