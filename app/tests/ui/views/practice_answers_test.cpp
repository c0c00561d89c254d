#include <fmt/format.h>

#include <algorithm>

#include "app/tests/support/harness.hpp"
#include "core/teaching/exercises/exercise.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

class PracticeAnswers : public Window {
 protected:
  static std::string step(int index) { return fmt::format("step {}", static_cast<char>('A' + index)); }
  static std::vector<int> right_order() {
    return std::get<OrderAnswer>(make_exercise({.kind = ExerciseKind::order}, 0)->answer).order;
  }

  std::vector<int> order_on_show() const {
    std::vector<int> order{0, 1, 2};
    std::sort(order.begin(), order.end(), [&](int a, int b) { return box(step(a)).low.y < box(step(b)).low.y; });
    return order;
  }

  void arrange_with_arrows(const std::vector<int>& wanted) const {
    for (int place = 0; place < 2; ++place) {
      for (int clicks = 0; clicks < 2 && order_on_show()[place] != wanted[place]; ++clicks)
        click(step(wanted[place]) + " up");
    }
  }

  void tab_to(const std::string& name) const {
    for (int presses = 0; presses < 60 && !box(name).contains(box("focus").centre()); ++presses) press("Tab");
  }

  bool shows_any(const std::string& start) const {
    const LayoutReport report = layout();
    return std::any_of(report.boxes.begin(), report.boxes.end(),
                       [&](const auto& one) { return one.first.starts_with(start); });
  }
  bool compares() const { return shows("comparison label yours") && shows("comparison label right"); }
};

TEST_F(PracticeAnswers, StepsAreDraggedIntoOrderAndTheReversedOrderIsNamed) {
  open("--panel practice");
  click("kind Order");
  EXPECT_TRUE(shows("problem label goal"));
  const std::vector<int> right = right_order();
  for (const std::vector<int>& wanted : {std::vector(right.rbegin(), right.rend()), right}) {
    for (int place = 0; place < 2; ++place) {
      const int there = order_on_show()[place];
      if (there != wanted[place]) drag(box(step(wanted[place])).centre(), box(step(there)).centre());
    }
    click("submit");
    EXPECT_EQ(shows("cause reversed-order") && compares(), wanted != right);
    EXPECT_EQ(shows("marked right") && shows("worked solution"), wanted == right);
  }
  click("explore");
  EXPECT_TRUE(shows("ghost 3"));
}

TEST_F(PracticeAnswers, StepsAreOrderedOnAPhone) {
  open("--panel practice");
  resize(390, 844);
  click("kind");
  click("item Order");
  arrange_with_arrows(right_order());
  EXPECT_FALSE(shows_any("fault "));
  click("submit");
  EXPECT_TRUE(shows("marked right"));
}

TEST_F(PracticeAnswers, TheKeyboardStaysWithTheStepThatItMoves) {
  open("--panel practice");
  click("kind Order");
  press("F10");
  tab_to("step A down");
  press("Return");
  press("Return");
  EXPECT_EQ(order_on_show(), (std::vector{1, 2, 0}));
}

TEST_F(PracticeAnswers, TheKeyboardOpensACellAndChecksIt) {
  open("--panel practice");
  click("kind Pixel");
  press("F10");
  tab_to("answer 1,0");
  press("Return");
  EXPECT_FALSE(shows("marked wrong")) << "the Enter that opens the last cell does not check";
  xdotool("type 3");
  press("Return");
  EXPECT_TRUE(shows("marked wrong"));
}

TEST_F(PracticeAnswers, EnterChecksInTheLastCellOnlyAndARayMayHaveAnyLength) {
  open("--panel practice");
  click("kind Ray");
  const Matrix right = std::get<MatrixAnswer>(make_exercise({.kind = ExerciseKind::ray}, 0)->answer).value;
  right.each([&](int row, int column) {
    EXPECT_FALSE(shows_any("marked "));
    type(fmt::format("answer {},{}", row, column), fmt::format("{:.3f}", right(row, column) * (row == 0 ? 3 : 1)));
  });
  EXPECT_TRUE(shows("marked right"));
  EXPECT_FALSE(compares());
}

TEST_F(PracticeAnswers, AWrongAnswerOfEachKindIsDrawnBesideTheRightOne) {
  open("--panel practice");
  for (const auto& [kind, last] : {std::pair{"Frame", "2,2"}, {"Stage", "3,3"}, {"Pixel", "1,0"}, {"Ray", "1,2"}}) {
    click(fmt::format("kind {}", kind));
    EXPECT_FALSE(compares());
    for (const char* number : {"3", "1e12"}) {
      type(fmt::format("answer {}", last), number);
      EXPECT_TRUE(shows("marked wrong") && compares()) << kind << " " << number;
    }
  }
  for (const auto& [name, kind] : {std::pair{"Visible?", ExerciseKind::visible}, {"Picture", ExerciseKind::picture}}) {
    click(fmt::format("kind {}", name));
    click(std::get<ChoiceAnswer>(make_exercise({.kind = kind}, 0)->answer).correct == 1 ? "choice 2" : "choice 1");
    EXPECT_TRUE(compares()) << name;
  }
}

TEST_F(PracticeAnswers, TheMixedSheetHasItsFiveKindsAndStartsOver) {
  open("--panel practice");
  for (int problem = 0; problem < 7; ++problem) {
    // A frame has three rows, a stage of this pipeline four, and a pixel two.
    const int rows = std::array{3, 4, 2, 0, 0}.at(problem % 5);
    for (int row = 0; row < 4; ++row) EXPECT_EQ(shows(fmt::format("answer {},0", row)), row < rows) << problem;
    EXPECT_EQ(shows("choice 0"), rows == 0);
    click("next problem");
  }
}

}  // namespace
}  // namespace viewpipe::test
