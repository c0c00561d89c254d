#include "app/tests/support/harness.hpp"

namespace viewpipe::test {
namespace {

using WhyWindow = Window;

TEST_F(WhyWindow, TheStudentDragsTheUnknownOntoItsGoal) {
  open("--stage Sc1");
  click("why");
  click("why next");
  click("why next");
  ASSERT_TRUE(shows("why step 3 sought"));
  const Box next = box("why next");
  const Vec2 start = box("why handle").centre();
  drag(start, start - Vec2(0, 60));
  EXPECT_TRUE(shows("why step 3 sought"));
  EXPECT_NEAR(box("why handle").centre().y, start.y - 60, 4);

  click("why show me");
  ASSERT_TRUE(shows("why step 3 found"));
  const Vec2 goal = box("why handle").centre();
  drag(goal, start);
  EXPECT_TRUE(shows("why step 3 sought"));
  drag(box("why handle").centre(), goal + Vec2(3, 3));
  EXPECT_TRUE(shows("why step 3 found"));
  EXPECT_EQ(box("why next").low, next.low);

  click("why close");
  EXPECT_TRUE(shows("matrix panel"));
}

TEST_F(WhyWindow, ASymbolLightsItsMarkAndTheReverse) {
  open("--stage Sc1 --why 3");
  EXPECT_FALSE(shows("why lit mark"));
  point_at("why symbol f");
  EXPECT_TRUE(shows("why lit mark") && shows("why lit f"));
  EXPECT_FALSE(shows("why lit k_{y}"));
  point_at("why handle");
  EXPECT_TRUE(shows("why lit k_{y}"));
  EXPECT_FALSE(shows("why lit f"));
}

TEST_F(WhyWindow, AClickerShowsEachUnknownAndThenGoesOnToTheNextStage) {
  open("--stage Sc2");
  press("w");
  ASSERT_TRUE(shows("why step 1 sought"));
  press("Next");
  EXPECT_TRUE(shows("why step 1 found"));
  press("Next");
  EXPECT_TRUE(shows("why step 2 found"));
  press("Next");
  EXPECT_TRUE(shows("why step 1 sought"));
  EXPECT_EQ(layout().position, 7);
  press("Prior");
  EXPECT_TRUE(shows("why step 2 found"));
  EXPECT_EQ(layout().position, 6);
}

}  // namespace
}  // namespace viewpipe::test
