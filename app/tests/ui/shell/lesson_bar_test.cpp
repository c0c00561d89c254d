// A lesson's bar in the window: its buttons, its goals, its phrases and its end.

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <fstream>

#include "app/state/documents.hpp"
#include "app/state/lesson_run.hpp"
#include "app/tests/support/laid_out_window.hpp"
#include "app/ui/actions/actions.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

class LessonBar : public LaidOutWindow {
 protected:
  void lay_out() {
    session_.advance(10);
    application_->settle(size_);
  }

  void tap(Vec2 place) {
    InputQueue& input = application_->input();
    input.push({.kind = InputEvent::Kind::move, .vector = place});
    for (const int action : {GLFW_PRESS, GLFW_RELEASE})
      input.push({.kind = InputEvent::Kind::button, .action = action});
    lay_out();
    lay_out();
  }
  void tap(const std::string& name) { tap(find(name).value().centre()); }

  void start(const std::string& steps) {
    start_lesson(session_, *read_lesson("title = 'T'\n" + steps));
    lay_out();
  }

  Vec2 size_{1024, 768};
};

TEST_F(LessonBar, NextStaysInOnePlaceAndSoDoesTheFigureDuringATask) {
  for (const auto& [size, presenting] :
       {std::pair{Vec2(1366, 768), false}, {{1024, 768}, true}, {{390, 844}, false}, {{320, 256}, false}}) {
    size_ = size;
    session_.shell.presenting = presenting;
    std::optional<Vec2> first;
    const auto expect_in_place = [&](const char* state) {
      lay_out();
      const Vec2 place = find("lesson next").value().centre();
      EXPECT_EQ(place, first.value_or(place)) << state;
      first = place;
    };
    for (const char* name : {"tour", "homogeneous", "apis"}) {
      start_lesson(session_, *find_lesson(name));
      for (LessonRun& run = *session_.lesson; !run.is_at_end(); run.turn(session_, 1)) {
        SCOPED_TRACE(fmt::format("{}, step {}, {} wide", name, run.index() + 1, size_.x));
        expect_in_place("at first");
        if (!run.step().asks()) continue;
        const double bottom = find("lesson").value().high.y;
        run.reveal(session_);
        expect_in_place("revealed");
        EXPECT_TRUE(!run.step().task || find("lesson").value().high.y == bottom);
      }
      session_.alert = "Something has gone wrong.";
      expect_in_place("at the end, with an alert");
      session_.alert.clear();
    }
  }
}

TEST_F(LessonBar, ALecturersTaskSaysItsGoalAndHowFarOffItIs) {
  start(
      "[[step]]\nsay = 'Go.'\n[step.task]\ngoal = [{ of = 'near', is = 2 }, { of = 'far', below = 5 }]\n"
      "solution.camera.far = 4");
  EXPECT_TRUE(find("goal open: far below 5 | now 9") && find("goal met: keep near = 2 | "));
  session_.change(setup_of("--near=1 --far=4.5"));
  lay_out();
  EXPECT_TRUE(find("goal met: far below 5 | now 4.5") && find("goal open: keep near = 2 | "));
  EXPECT_FALSE(find("lesson solved"));
}

TEST_F(LessonBar, AFingerGetsThePhraseThatItIsOnThoughAnotherIsJustAbove) {
  size_ = {390, 844};
  start(
      "[[step]]\nsay = '[Mmmmmmmmmmmmmmmmmmm](a) [Wwwwwwwwwwwwwwwwwwww](b)'\n"
      "link.a.stage = 'T1'\nlink.b.stage = 'R1'");
  const Box upper = find("phrase a").value(), lower = find("phrase b").value();
  ASSERT_TRUE(upper.overlaps(lower) && lower.size().y >= 44);
  tap(lower.centre() - Vec2(0, 5));
  EXPECT_EQ(session_.view().position, 2);
  tap(upper.centre());
  EXPECT_EQ(session_.view().position, 1);
}

TEST_F(LessonBar, TheTasksOnOrderAreSolvedByMovingSteps) {
  start_lesson(session_, *find_lesson("order"));
  const std::vector<std::vector<const char*>> clicks{
      {"step 2 earlier"}, {"step 3 earlier", "step 2 earlier", "step 3 earlier"}, {"step 4 earlier"}};
  std::size_t tasks = 0;
  for (LessonRun& run = *session_.lesson; !run.is_at_end(); run.turn(session_, 1)) {
    lay_out();
    if (!run.step().task) continue;
    for (const char* button : clicks.at(tasks++)) {
      EXPECT_FALSE(find("lesson solved"));
      tap(button);
    }
    EXPECT_TRUE(find("lesson solved")) << "step " << run.index() + 1;
  }
  EXPECT_EQ(tasks, clicks.size());
}

TEST_F(LessonBar, TheTasksOnRaysAreSolvedInTheImageAndOnTheSlider) {
  for (const Vec2 size : {Vec2(1024, 768), Vec2(390, 844)}) {
    size_ = size;
    start_lesson(session_, *find_lesson("ray"), 2);
    lay_out();
    // The gable's tip, (0, 1.8, 1), is (−0.707, 1.461, −4.733) in view space. Half the image's height is tan 22.5°.
    const Box image = find("pane 3 image").value();
    tap(image.centre() + Vec2(-0.707, -1.461) / 4.733 / 0.4142 * image.size().y / 2.0);
    EXPECT_TRUE(find("lesson solved"));

    session_.lesson->go_to(session_, 5);
    lay_out();
    // The wall is 4.8 away, and the slider goes by equal factors from 2 to 9.
    const Box slider = inset(find("ray depth").value(), 10, 0);
    tap(Vec2(slider.low.x + slider.size().x * std::log(4.8 / 2) / std::log(9.0 / 2), slider.centre().y));
    EXPECT_TRUE(find("lesson solved"));
  }
}

// It has three steps of its own.
class SteppingView : public View {
 public:
  bool can_step(const Session& /*session*/, int direction) const override {
    return at + direction >= 0 && at + direction < 3;
  }
  void step(Session& /*session*/, int direction) override { at += direction; }

  int at = 0;
};

TEST_F(LessonBar, AViewsOwnStepsComeBeforeTheLessons) {
  // It stands in for the trace view, in this window only.
  const auto place_of_trace = std::find(view_ids.begin(), view_ids.end(), "trace") - view_ids.begin();
  auto& make = const_cast<ViewInfo&>(view_catalogue()[place_of_trace]).make;
  const auto usual = std::exchange(make, make_view<SteppingView>);
  const auto& view = dynamic_cast<SteppingView&>(application_->views().with_id("trace"));
  make = usual;
  start(
      "[[step]]\nsay = 'One.'\n[[step]]\nsay = 'Two.'\nscene.view.panel = 'trace'\n"
      "[[step]]\nsay = 'Three.'\nscene.view.panel = 'stage'");
  const auto place = [&] { return std::pair(session_.lesson->index(), view.at); };
  const auto key = [&](const char* name) {
    viewpipe::press(session_, application_->views(), {name});
    lay_out();
  };
  tap("lesson next");
  tap("lesson next");
  EXPECT_EQ(place(), std::pair(1, 1));
  key("Page Down");
  EXPECT_EQ(place(), std::pair(1, 2));
  tap("lesson next");
  EXPECT_EQ(place(), std::pair(2, 2));
  tap("lesson back");
  tap("lesson back");
  EXPECT_EQ(place(), std::pair(1, 1));
  session_.shell.presenting = true;
  key("Left");
  EXPECT_EQ(place(), std::pair(1, 0));
  key("Page Up");
  EXPECT_EQ(place(), std::pair(0, 0));
}

TEST_F(Window, TheKeyboardReachesAPhrase) {
  std::ofstream(work_ / "l.toml") << "title = 'T'\n[[step]]\nsay = 'See [the shear](s).'\nlink.s.stage = 'S1'";
  open("l.toml");
  press("F10");
  for (int tabs = 0; tabs < 30 && !box("focus").contains(box("phrase s").centre()); ++tabs) press("Tab");
  press("Return");
  EXPECT_EQ(layout().position, 4);
}

TEST_F(Window, ALessonEndsWithTheNextOneAndIsRememberedAsDone) {
  open(fmt::format("--lesson shear --step {}", find_lesson("shear")->steps.size()));
  click("lesson next");
  EXPECT_TRUE(shows("lesson learnt"));
  click("next lesson");
  EXPECT_TRUE(shows("lesson pipeline")) << "the lesson on P uses another book’s";
  xdotool("key ctrl+q");
  ASSERT_TRUE(eventually([&] { return program_->status().has_value(); }));
  open();
  click("Learn");
  EXPECT_TRUE(box("item The shear and the two scales").contains(box("stop done").centre()));
  EXPECT_TRUE(box("item Homogeneous coordinates").contains(box("stop next").centre()));
  click("item Forget which are done");
  click("Learn");
  EXPECT_FALSE(shows("stop done"));
}

}  // namespace
}  // namespace viewpipe::test
