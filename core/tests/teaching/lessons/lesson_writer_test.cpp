#include <fstream>
#include <sstream>

#include "core/document/view_settings.hpp"
#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/lessons/transition.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

Document any_moment() {
  Document document{.setup = any_setup(), .scene = {static_cast<SceneChoice::Kind>(any_below(4))}};
  if (document.scene.kind == SceneChoice::Kind::model) document.scene.model_path = "/course/[my] mödel.obj";
  document.title = any_of(std::array{"", "[camera]\nformat = 2"});
  ViewSettings& view = document.view;
  view.position = any_real(0, evaluated(document.setup).chain->stage_count());
  view.heading = any_real(-3, 3);
  for (PaneSettings& pane : view.panes)
    pane.orbit = {static_cast<ViewAngle>(any_below(3)), any_real(-3, 3), any_real(-1, 1), {}, any_real(0.1, 9)};
  if (any_bool()) view.focus = {{3, any_below(3)}, FocusedLayout::Controls::chosen, {any_of(all_fields()).field}};
  // Through the table of settings, so that every switch takes part, present or future.
  TomlReader reader;
  for (const Setting& setting : settings_of(view)) {
    if (setting.written == "true" || setting.written == "false")
      setting.read(reader, {.kind = TomlValue::Kind::flag, .number = any_bool() ? 1.0 : 0.0});
  }
  return document;
}

Lesson reopened(const Lesson& lesson) {
  const std::string text = write_lesson(lesson, "/course");
  Notes notes;
  Result<Lesson> read = read_lesson(text, "/course", &notes);
  if (!read) throw std::runtime_error(read.error().message + "\n" + text);
  return *std::move(read);
}

// The members of other forms than the camera's own are leftovers that nothing reads.
void expect_same_scene(const Document& actual, const Document& expected) {
  EXPECT_TRUE(actual.view == expected.view && actual.scene == expected.scene && actual.title == expected.title);
  EXPECT_EQ(actual.setup.pipeline, expected.setup.pipeline);
  EXPECT_EQ(actual.setup.point, expected.setup.point);
  EXPECT_TRUE(evaluated(actual.setup).total() == evaluated(expected.setup).total());
}

TEST(LessonWriter, MomentsOpenAsTheyWereKept) {
  constexpr std::array captions{
      "",           "  two  spaces ",      R"(\theta \n C:\temp\)",           "$5 and x_{1} 100% %s {}",
      R"("""'''#)", "one\n[[step]]\r\n\t", "Ωμέγα 透视 🙂 “so”", R"(model = "a\b")"};
  for_all([&] {
    Lesson lecture{"Week 3: \"P\""};
    for (int i = any_below(2); i < 2; ++i) {
      const Document scene = any_moment();
      lecture.steps.push_back({.say = any_of(captions), .is_caption = true, .scene = scene, .outcome = scene});
    }
    const Lesson again = reopened(lecture);
    EXPECT_EQ(again.title, lecture.title);
    ASSERT_EQ(again.steps.size(), lecture.steps.size());
    for (std::size_t i = 0; i < again.steps.size(); ++i) {
      EXPECT_EQ(again.steps[i].say, lecture.steps[i].say);
      EXPECT_TRUE(again.steps[i].is_caption);
      expect_same_scene(again.steps[i].scene, lecture.steps[i].scene);
    }
  });
}

TEST(LessonWriter, HandWrittenLessonsKeepEverythingInAnyOrder) {
  std::vector<std::filesystem::path> files{VIEWPIPE_TEST_DATA "/format-1/lesson.toml"};
  for (const auto& entry : std::filesystem::directory_iterator(VIEWPIPE_TEST_DATA "/../../../assets/lessons"))
    files.push_back(entry.path());
  ASSERT_GT(files.size(), 10U);
  for (const std::filesystem::path& file : files) {
    std::ostringstream text;
    text << std::ifstream(file).rdbuf();
    Lesson lesson = *read_lesson(text.str());
    std::reverse(lesson.steps.begin(), lesson.steps.end());
    const Lesson again = reopened(lesson);
    EXPECT_EQ(std::tie(again.title, again.summary, again.learnt),
              std::tie(lesson.title, lesson.summary, lesson.learnt));
    ASSERT_EQ(again.steps.size(), lesson.steps.size());
    for (std::size_t i = 0; i < again.steps.size(); ++i) {
      const LessonStep &a = again.steps[i], &b = lesson.steps[i];
      SCOPED_TRACE(b.say);
      EXPECT_EQ(std::tie(a.say, a.is_caption, a.point_at, a.play), std::tie(b.say, b.is_caption, b.point_at, b.play));
      EXPECT_TRUE(a.task == b.task && a.prediction == b.prediction && a.links == b.links);
      expect_same_scene(a.scene, b.scene);
      expect_same_scene(a.outcome, b.outcome);
    }
  }
}

TEST(LessonWriter, ACaptionHasItsLimitInCharactersAndStandsInPlaceOfSay) {
  std::string longest;
  for (int i = 0; i < 1000; ++i) longest += "ω";
  const std::string start = "title = 'T'\n[[step]]\ncaption = '";
  EXPECT_TRUE(read_lesson(start + longest + "'"));
  EXPECT_TRUE(contains(read_lesson(start + longest + "…'").error().message, "line 3: caption is longer than 1000"));
  EXPECT_TRUE(contains(read_lesson(start + "a'\nsay = 'b'").error().message, "give one of them"));
}

Document with_flags(const char* flags) { return {.setup = setup_of(flags)}; }

TEST(Transition, EveryDocumentOnTheWayIsValid) {
  for_all([] {
    const Document to = any_moment();
    const Transition transition(any_moment(), to);
    const Document on_the_way = transition.at(any_real(0, 1));
    const auto evaluation = evaluate(on_the_way.setup);
    ASSERT_TRUE(evaluation) << evaluation.error().message;
    evaluation->total().each(
        [&](int row, int column) { EXPECT_TRUE(std::isfinite(evaluation->total()(row, column))); });
    EXPECT_TRUE(on_the_way.view.position >= 0 && on_the_way.view.position <= evaluation->chain->stage_count());
    EXPECT_TRUE(transition.at(1) == to);
  });
}

TEST(Transition, OnlyWhatDiffersMoves) {
  Document from = with_flags("--far=9 --near=0.01"), to = with_flags("--far=11 --near=1");
  to.view.position = 3;
  from.view.panes[1].orbit = {.yaw = 3, .zoom = 1};
  to.view.panes[1].orbit = {.yaw = -3, .zoom = 4};
  const Document half = Transition(from, to).at(0.5);
  EXPECT_AGREE(half.setup.camera.far_distance, 10);
  EXPECT_AGREE(half.setup.camera.near_distance, 0.1) << "by equal factors";
  EXPECT_EQ(std::tie(half.setup.camera.eye, half.setup.camera.up), std::tie(to.setup.camera.eye, to.setup.camera.up));
  EXPECT_EQ(half.view.position, 1.5);
  EXPECT_AGREE(half.view.panes[1].orbit.yaw, std::numbers::pi) << "the short way round";
  EXPECT_AGREE(half.view.panes[1].orbit.zoom, 2);
  EXPECT_FALSE(Transition(to, to).moves());
}

TEST(Transition, ACameraGoesRoundTheSceneToItsOtherSide) {
  const Transition transition(with_flags("--eye=0,0,5 --at=0,0,0"), with_flags("--eye=0,0,-5 --at=0,0,0"));
  const Camera half = resolve(transition.at(0.5).setup.camera);
  EXPECT_AGREE(glm::abs(half.eye), Vec3(5, 0, 0));
  EXPECT_AGREE(half.w, half.eye / 5.0);
  EXPECT_AGREE(half.v, Vec3(0, 1, 0));
}

TEST(Transition, AYawTurnsTheShortWay) {
  const Transition transition(with_flags("--yaw-pitch-roll=170,0,0"), with_flags("--yaw-pitch-roll=-170,0,0"));
  EXPECT_AGREE(resolve(transition.at(0.25).setup.camera).w,
               Vec3(std::sin(glm::radians(175.0)), 0, std::cos(glm::radians(175.0))));
}

TEST(Transition, ItCrossesFormsAndReachesInfinity) {
  // From the sides −1, 2, −0.75, 1.25 to ±3 each way, all at a distance of 3.
  const Transition lens(with_flags(""), with_flags("--fov=90 --aspect=1"));
  EXPECT_AGREE(resolve(lens.at(0.5).setup.camera).sides, (Rect{-2, 2.5, -1.875, 2.125}));
  const Transition far(with_flags("--pipeline=opengl --far=10"), with_flags("--pipeline=opengl --far=inf"));
  EXPECT_AGREE(far.at(0.5).setup.camera.far_distance, 20);
}

}  // namespace
}  // namespace viewpipe::test
