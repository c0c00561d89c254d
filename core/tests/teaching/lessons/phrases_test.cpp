#include "core/teaching/lessons/lesson.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

Result<Lesson> one_step(const std::string& keys, Notes* notes = nullptr) {
  return read_lesson("title = 'T'\n[[step]]\n" + keys, {}, notes);
}

TEST(Phrases, AreFoundByTheNamesOfLinks) {
  const std::vector<SceneLink> links{{"top", "{}"}, {"Pose", "{}"}};
  const PhrasedText text = find_phrases("[a] [from $y$](top), [[u v]](pose) [b](c) [](top) ](top) [d](top", links);
  EXPECT_EQ(text.markup, "[a] from $y$, [u v] [b](c) [](top) ](top) [d](top");
  EXPECT_EQ(text.phrases, (std::vector<Phrase>{{4, 12, 0}, {14, 19, 1}}));
  EXPECT_EQ(text.unknown_names, std::vector<std::string>{"c"});
}

TEST(Phrases, TextWithoutLinksIsAsItWasTyped) {
  Notes notes;
  const Result<Lesson> lesson = one_step("say = 'Apply [u v w](x), then [R](top).'", &notes);
  ASSERT_TRUE(lesson) << lesson.error().message;
  const LessonStep& step = lesson->steps[0];
  EXPECT_EQ(find_phrases(step.say, step.links).markup, "Apply [u v w](x), then [R](top).");
  ASSERT_EQ(notes.size(), 1U);
  EXPECT_TRUE(contains(notes[0], "no link.top"));
}

TEST(Phrases, ALinkChangesOnlyWhatItNames) {
  const Result<Lesson> lesson =
      one_step("say = '[Go](go)'\nscene.camera.near = 1\nlink.go = { stage = 'R1', camera.far = '40/3' }");
  ASSERT_TRUE(lesson) << lesson.error().message;
  const Document linked = *with_link({.setup = setup_of("--near=0.5")}, lesson->steps[0].links.at(0));
  EXPECT_EQ(std::pair(linked.view.position, linked.view.heading), std::pair(2.0, 0.0));
  EXPECT_AGREE(linked.setup.camera.near_distance, 0.5);
  EXPECT_AGREE(linked.setup.camera.far_distance, 40.0 / 3);
  EXPECT_FALSE(with_link({.setup = setup_of("--near=20 --far=30")}, lesson->steps[0].links[0]));
}

TEST(Phrases, AnAuthorsMistakesAreNamed) {
  const std::string say = "say = '[Go](go)'\n";
  for (const auto& [text, wanted] : std::initializer_list<std::pair<std::string, const char*>>{
           {say + "link.og.stage = 'P'", "line 4: no phrase uses the link og"},
           {say + "link.go.stage = 'Q'", "line 4: "},
           {say + "link.go.camera.naer = 1", "Did you mean near?"},
           {say + "link.go.camera.near = 20", "One way to mend it"},
           {say + "link.go = 3", "line 4: "},
           {say + "link = 'go'", "link must be a table"},
           {say + "link.'a b'.stage = 'P'", "'a b' cannot name a link"},
           {say + "link.go.model = 'a.obj'", "cannot bring a model"},
           {"caption = '[Go](go)'\nlink.go.stage = 'P'", "no phrase uses"},
           {say + "link.go.camera.near = 6\n[step.task]\ngoal = [{ of = 'far', is = 5 }]\nsolution.camera.far = 5",
            "line 4: "}}) {
    const Result<Lesson> lesson = one_step(text);
    ASSERT_FALSE(lesson) << text;
    EXPECT_TRUE(contains(lesson.error().message, wanted));
  }
}

TEST(Phrases, AreWrittenAgainUnlessAnEditHasRemovedThem) {
  Lesson lesson = *one_step(R"(say = "[One](a) or [two](b)."
link.a = { title = "a \"b\"\n", pipeline = "opengl", camera = { far = inf, eye = [0.1, -2, 1e-7] }, view.dolly = true }
link.b.stage = "P")");
  EXPECT_EQ(read_lesson(write_lesson(lesson))->steps[0].links, lesson.steps[0].links);
  lesson.steps[0].say = "Only [two](b), and [three](c).";
  const Result<Lesson> edited = read_lesson(write_lesson(lesson));
  ASSERT_TRUE(edited) << edited.error().message;
  EXPECT_EQ(edited->steps[0].links, (std::vector<SceneLink>{{"b", R"({ stage = "P" })"}}));
}

}  // namespace
}  // namespace viewpipe::test
