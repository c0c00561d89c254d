#include "core/teaching/lessons/lesson.hpp"

#include <fstream>
#include <sstream>

#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

// The file is never edited: every later version must open it as this test says.
TEST(Lesson, FormatOneOpensWhole) {
  std::ostringstream text;
  text << std::ifstream(VIEWPIPE_TEST_DATA "/format-1/lesson.toml").rdbuf();
  const Result<Lesson> lesson = read_lesson(text.str());
  ASSERT_TRUE(lesson) << lesson.error().message;
  ASSERT_EQ(lesson->steps.size(), 3U);
  const LessonStep &first = lesson->steps[0], &second = lesson->steps[1];
  EXPECT_EQ(std::tuple(lesson->title, first.say, first.point_at, first.play),
            std::tuple("Près et loin", "Two lines.", "near", true));
  EXPECT_EQ(std::tuple(first.task->hint, first.task->done), std::tuple("Move far.", "Well done."));
  EXPECT_EQ(first.scene.setup.camera.far_distance, 10);
  EXPECT_EQ(second.scene.setup.camera.far_distance, 4) << "a step starts from the solution before it";
  EXPECT_EQ(std::tuple(second.prediction->answer, second.scene.view.position, second.outcome.view.position),
            std::tuple(1, 6, 7));
  EXPECT_TRUE(lesson->steps[2].scene == default_document());

  const auto solves = [&](const char* flags) { return first.task->is_solved(first.scene, evaluated(flags)); };
  EXPECT_TRUE(solves("--far=4.01 --near=1"));
  EXPECT_FALSE(solves("--far=4.1"));
  EXPECT_FALSE(solves("--far=4 --near=3.5"));
  EXPECT_FALSE(solves("--far=4 --point=2,1,2"));
  EXPECT_FALSE(solves("--far=4 --pipeline=opengl")) << "it has no Sc2";
}

TEST(Lesson, LatexLettersAreLettersInEitherKindOfQuotes) {
  const Result<Lesson> lesson = read_lesson(R"(title = "T"
[[step]]
say = "Halve $\theta$,\nthen \tan(\beta) \times \nu \ne \alpha."
[step.predict]
choices = ["1", "−1", "-1", '\rho']
answer = "\rho"
because = 'It is \rho.'
)");
  ASSERT_TRUE(lesson) << lesson.error().message;
  EXPECT_EQ(lesson->steps[0].say, "Halve $θ$, then tan(β) × ν ≠ α.");
  EXPECT_EQ(lesson->steps[0].prediction->answer, 3);
  EXPECT_EQ(lesson->steps[0].prediction->because, "It is ρ.");
}

TEST(Lesson, MeasuresAreThoseOfTheDefaultCameraWorkedByHand) {
  const auto numbers = [](const char* name) { return std::get<Matrix>(*measure(name, {}, evaluated(""))); };
  EXPECT_AGREE(numbers("w"), Vec3(2, 1, 2) / 3.0);
  EXPECT_AGREE(numbers("distance"), 14.2 / 3);
  EXPECT_AGREE(numbers("depth"), (1 - 6 / 14.2) / (1 - 2.0 / 9));
  EXPECT_AGREE(numbers("point after T1"), Vec3(-2, 0.8, -1));
  EXPECT_AGREE(numbers("matrix S1")(0, 2), 1.0 / 6);
  EXPECT_AGREE(numbers("aspect"), 1.5);
}

TEST(Lesson, ARayIsMeasuredAsWorkedByHand) {
  // At 90°, the right edge's ray runs along (1, 0, −1). OpenGL stores (1 − 1/2)/(1 − 1/5) for a distance of 2.
  const std::string camera = "--pipeline=opengl --eye=0,0,5 --at=0,0,0 --fov=90 --image=100x100 --near=1 --far=5";
  const Document document{.view = {.ray = {.pixel = Vec2(100, 50), .distance = 2}}};
  const auto numbers = [&](const char* name, const char* point = "0,0,3") {
    return std::get<Matrix>(*measure(name, document, evaluated(camera + " --point=" + point)));
  };
  EXPECT_AGREE(numbers("ray pixel")(0, 0), 100);
  EXPECT_AGREE(numbers("ray direction"), Vec3(1, 0, -1) / std::sqrt(2.0));
  EXPECT_AGREE(numbers("ray point"), Vec3(2, 0, 3));
  EXPECT_AGREE(numbers("ray distance"), 2);
  EXPECT_AGREE(numbers("ray depth"), 0.625);
  EXPECT_AGREE(numbers("ray miss"), std::sqrt(2.0));
  EXPECT_AGREE(numbers("ray miss", "-3,0,9"), 5) << "behind the eye, where the ray does not go";
  EXPECT_TRUE(contains(measure("ray depth", {}, evaluated("--pipeline=opencv")).error().message, "stores no depth"));
  EXPECT_TRUE(contains(measure("ray pint", {}, evaluated("")).error().message, "A ray has no 'pint'"));
}

TEST(Lesson, AnAuthorsMistakesAreNamed) {
  const std::string start = "title = 'Mine'\n[[step]]\nsay = 'Go.'\n",
                    task = "[step.task]\nsolution.camera.far = 5\ngoal = ";
  for (const auto& [text, wanted] : std::initializer_list<std::pair<std::string, const char*>>{
           {"pont-at = 'far'", "line 4: there is no key 'pont-at' in [step]. Did you mean point-at?"},
           {"point-at = 'fra'", "Did you mean far?"},
           {"scene.camera.near = 20", "line 4: "},
           {task + "[{ of = 'far', above = 1 }]", "solved before the student has done anything"},
           {task + "[{ of = 'far', is = 6 }]", "the solution does not meet the goal for far"},
           {task + "[{ of = 'visble', is = true }]", "line 6: There is nothing called 'visble'. Did you mean visible?"},
           {task + "[{ of = 'S1', entry = [5, 1], is = 0 }]", "entry must be from 1 to 4"},
           {task + "[{ of = 'eye', is = [1, 2] }]", "is takes 3 numbers"},
           {task + "[{ of = 'far' }]", "needs the key 'is'"},
           {task + "[]", "at least one item"},
           {"[step.predict]\nchoices = ['a', 'b']\nanswer = 'c'\nbecause = 'x'", "line 6: answer is 'c'"},
           {"[step.predict]\nanswer = 'c'", "needs the key 'choices'"},
           {"[[step]]\nplay = true", "line 4: this step needs the key 'say'"}}) {
    const Result<Lesson> lesson = read_lesson(start + text);
    ASSERT_FALSE(lesson) << text;
    EXPECT_TRUE(contains(lesson.error().message, wanted));
  }
  EXPECT_TRUE(contains(read_lesson("format = 3\n" + start).error().message, "newer viewpipe"));
}

}  // namespace
}  // namespace viewpipe::test
