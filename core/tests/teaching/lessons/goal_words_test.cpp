#include "core/teaching/lessons/goal_words.hpp"

#include "core/teaching/lessons/lesson.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

// The goal, and what the default scene makes of it.
std::string said(const std::string& condition, const std::string& solution, bool row_vectors = false) {
  const Result<Lesson> lesson = read_lesson("title = 'T'\n[[step]]\nsay = 'Go.'\n[step.task]\ngoal = [{ " + condition +
                                            " }]\nsolution = { " + solution + " }");
  if (!lesson) return lesson.error().message;
  const LessonStep& step = lesson->steps[0];
  const Condition& goal = step.task->goal[0];
  return goal_words(goal, step.outcome, evaluated(step.outcome.setup), row_vectors) + " | " +
         present_words(goal, step.scene, evaluated(step.scene.setup));
}

TEST(GoalWords, NumbersAreSaidWithTheirPresentValues) {
  // The window reaches from −0.75 to 1.25 at a distance of 3, and atan(1.25/3) + atan(0.75/3) is 36.656°.
  EXPECT_EQ(said("of = 'fov', above = 50", "camera.fov = 60"), "field of view above 50° | now 36.7°");
  EXPECT_EQ(said("of = 'w', is = [0, 0, 1]", "camera.gaze = [0, 0, -1]"), "$w$ = (0, 0, 1) | now (0.67, 0.33, 0.67)");
  EXPECT_EQ(said("of = 'far', above = 3, below = 5", "camera.far = 4"), "far above 3 and below 5 | now 9");
  EXPECT_EQ(said("of = 'point after T1', entry = 1, is = -1", "point = [1, 0, 0]"),
            "$x$ of the point after T_{1} = −1 | now −2");
  EXPECT_EQ(said("of = 'window', entry = 4, is = 2", "camera.window = [-1, 1, -1, 2]"),
            "top of the window = 2 | now 1.25");
  EXPECT_EQ(said("of = 'near', is = '2/3'", "camera.near = '2/3'"), "near = 2/3 | now 2");
  EXPECT_EQ(said("of = 'near', is = 1, called = '$n$'", "camera.near = 1"), "$n$ = 1 | now 2");
}

TEST(GoalWords, AMissNeverReadsAsAHit) {
  EXPECT_EQ(said("of = 'fov', above = 36.7", "camera.fov = 60"), "field of view above 36.7° | now 36.66°");
}

TEST(GoalWords, MatricesAreSaidAsTheWindowShowsThem) {
  const std::string centred = "camera.window = [-1, 1, -1, 1]";
  EXPECT_EQ(said("of = 'S1', is = 'identity'", centred), "S_{1} is the identity | off by 0.17");
  EXPECT_EQ(said("of = 'S1', entry = [1, 3], is = 0", centred), "row 1, column 3 of S_{1} = 0 | now 0.17");
  EXPECT_EQ(said("of = 'S1', entry = [1, 3], is = 0", centred, true), "row 3, column 1 of S_{1} = 0 | now 0.17");
  EXPECT_EQ(said("of = 'T2', is = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, -5], [0, 0, 0, 1]]", "camera.focal = 5"),
            "T_{2} has the rows (1, 0, 0, 0) (0, 1, 0, 0) (0, 0, 1, −5) (0, 0, 0, 1) | off by 2");
}

TEST(GoalWords, ChoicesAreSaidByTheirTitles) {
  EXPECT_EQ(said("of = 'stage', is = 'T1'", "stage = 'T1'"), "stage: T_{1} | now world");
  EXPECT_EQ(said("of = 'pipeline', is = 'opengl'", "pipeline = 'opengl'"), "pipeline: OpenGL | now Foley + Shirley");
  EXPECT_EQ(said("of = 'raster.cull-back', is = true", "raster.cull-back = true"), "cull back: on | now off");
  EXPECT_EQ(said("of = 'outside', is = 'far', called = 'fails'", "camera.far = 4"), "fails: far | now none");
}

}  // namespace
}  // namespace viewpipe::test
