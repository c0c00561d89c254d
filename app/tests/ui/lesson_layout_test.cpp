// The built-in lessons against what their steps put on the screen.

#include <fmt/format.h>

#include "app/state/documents.hpp"
#include "app/state/lesson_run.hpp"
#include "app/tests/support/laid_out_window.hpp"
#include "app/ui/actions/actions.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

class LessonLayout : public LaidOutWindow {
 protected:
  /// Gives the solution's values to the controls that are drawn, and to no others; or else presses the right arrow.
  void work_at_task() {
    const LessonStep& step = session_.lesson->step();
    auto setup = session_.setup();
    for (const Control control : controls_of(step.scene.view.focus.chosen)) {
      EXPECT_TRUE(find(fmt::format("{}.{}", info(control.field).key, control.component)));
      write(setup, control, read(step.outcome.setup, control));
    }
    session_.change(setup);
    if (step.outcome.setup != step.scene.setup) return;
    for (int presses = 0; presses < 6 && !session_.lesson->is_solved(session_); ++presses) {
      press_key("Right");
      session_.advance(10);
    }
  }

  void press_key(const char* key) { viewpipe::press(session_, application_->views(), {key}); }
};

TEST_F(LessonLayout, EachStepShowsWhatItPointsAtAndTheControlsThatItsTaskNeeds) {
  for (const auto& [size, presenting] : {std::pair{Vec2(1024, 768), false}, {{1024, 768}, true}, {{390, 844}, false}}) {
    session_.shell.presenting = presenting;
    for (const auto& [name, lesson] : built_in_lessons()) {
      start_lesson(session_, lesson);
      for (int index = 0; index < std::ssize(lesson.steps); ++index) {
        SCOPED_TRACE(fmt::format("{}, step {}, {} wide, presenting {}", name, index + 1, size.x, presenting));
        const LessonStep& step = lesson.steps[index];
        const FocusedLayout& focus = step.scene.view.focus;
        EXPECT_TRUE(step.chooses_layout() && focus.chosen.size() <= 3);
        if (step.point_at.empty() && !step.task) continue;

        session_.lesson->go_to(session_, index);
        session_.advance(10);
        application_->settle(size);
        EXPECT_TRUE(step.point_at.empty() || find("pointed"));
        // These two views have their own controls, and their lessons are solved by hand in lesson_bar_test.cpp.
        if (!step.task || step.scene.view.panel == "order" || step.scene.view.panel == "ray") continue;
        work_at_task();
        EXPECT_TRUE(session_.lesson->index() == index && session_.lesson->is_solved(session_));
      }
    }
  }
}

}  // namespace
}  // namespace viewpipe::test
