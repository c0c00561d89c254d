#include <fmt/format.h>

#include <string>
#include <variant>

#include "app/tests/support/harness.hpp"
#include "core/teaching/exercises/exercise.hpp"

namespace viewpipe::test {
namespace {

class MatrixViews : public Window {
 protected:
  void take(const std::string& arguments) const {
    ASSERT_EQ(viewpipe("screenshot --out shot.png --layout-report ../layout.json " + arguments).status, 0) << arguments;
  }

  int count(const std::string& start, const std::string& end = "") const {
    int found = 0;
    for (const auto& [name, place] : layout().boxes) found += name.starts_with(start) && name.ends_with(end) ? 1 : 0;
    return found;
  }

  void expect_whole(const std::string& block) const {
    const Box panel = box("matrix panel"), place = box("block " + block);
    EXPECT_TRUE(panel.contains(place.low) && panel.contains(place.high)) << block;
    for (const auto& [name, where] : layout().boxes)
      EXPECT_FALSE(name.starts_with("fault ") && panel.contains(where.low)) << name;
  }
};

TEST_F(MatrixViews, APhoneShowsTheValueFirstAndReachesEveryPart) {
  open("--pipeline opengl --fov 45 --near 0.1 --far 1000 --stage projection");
  resize(390, 844);
  expect_whole("Value");
  EXPECT_FALSE(shows("block Formula"));
  click("show Product");
  expect_whole("Product so far");
  click("show Formula");
  expect_whole("Formula");
  click("show Point");
  expect_whole("Traced point");
  EXPECT_EQ(count("entry Traced point"), 12) << "before, after and divided";
  press("Left");
  EXPECT_EQ(count("entry Traced point"), 8) << "the choice stays, and w is 1 in view space";
}

TEST_F(MatrixViews, TheTracedPointIsDividedWhereverWIsNot1) {
  for (const auto& [stage, divides] : {std::pair{"Sc2", false}, {"P", true}, {"M_orth", true}}) {
    take(fmt::format("--size 1600x900 --stage {}", stage));
    EXPECT_EQ(count("entry Traced point"), divides ? 12 : 8) << stage;
  }
  take("--size 390x844 --panel trace");
  EXPECT_TRUE(shows("divided P") && shows("divided M_orth") && shows("divided M_vp"));
  EXPECT_EQ(count("divided "), 3);
}

TEST_F(MatrixViews, CompareMarksWhatDiffersButNoMultiple) {
  take("--size 1600x900 --compare shirley");
  EXPECT_TRUE(shows("block M_{orth} · P"));
  EXPECT_EQ(count("entry ", " changed"), 0);
  // It opens on OpenGL, whose depth runs the other way.
  take("--size 1600x900 --panel compare");
  EXPECT_TRUE(shows("entry projection 2,2 changed") && shows("entry projection 2,3 changed"));
  EXPECT_EQ(count("entry projection", " changed"), 2);
}

TEST_F(MatrixViews, ChoosingTheOtherSidesPipelineExchangesTheTwo) {
  open("--pipeline opengl --compare vulkan --fov 45");
  click("compare 1 pipeline");
  click("item OpenGL");
  EXPECT_LT(box("block Vulkan:  view").low.y, box("block OpenGL:  view").low.y);
}

TEST_F(MatrixViews, AProblemCanBeSolvedOnAPhone) {
  open("--panel practice");
  resize(390, 844);
  click("kind");
  click("item Pixel");
  const Matrix right = std::get<MatrixAnswer>(make_exercise({.kind = ExerciseKind::pixel}, 0)->answer).value;
  for (const int row : {0, 1}) type(fmt::format("answer {},0", row), fmt::format("{}", right(row, 0)));
  EXPECT_TRUE(shows("marked right") && shows("worked solution"));
  EXPECT_EQ(count("fault "), 0);
  click("next problem");
  EXPECT_FALSE(shows("marked right"));
}

}  // namespace
}  // namespace viewpipe::test
