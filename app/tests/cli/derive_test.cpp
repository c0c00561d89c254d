// The derive command, and derivations in handouts and in the pipelines command.

#include <fstream>
#include <nlohmann/json.hpp>

#include "app/tests/support/harness.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

using Derive = Command;

// By hand: f = 3, and the window is 3 wide and 2 high.
TEST_F(Derive, JsonHasBothSidesOfEachEquationAndTheMatrix) {
  const auto json = nlohmann::json::parse(viewpipe("derive --stage sc1 --format json").out);
  EXPECT_EQ(json["id"], "Sc1");
  EXPECT_EQ(json["matrix"], nlohmann::json::parse("[[2, 0, 0, 0], [0, 3, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]"));
  EXPECT_EQ(json["steps"][2]["equations"][0],
            nlohmann::json::parse(R"({"latex": "k_{y} h = f", "left": 3, "right": 3})"));
  const auto axes = nlohmann::json::parse(viewpipe("derive --stage R1 --gaze 0,0,-2 --format json").out);
  EXPECT_EQ(axes["steps"][0]["equations"][0]["right"], nlohmann::json::parse("[0, 0, 1]"));
  EXPECT_TRUE(
      nlohmann::json::parse(viewpipe("derive --pipeline opengl --stage divide --format json").out)["matrix"].is_null());
}

TEST_F(Derive, ItTakesOneStage) {
  for (const char* flags : {"", "--stage total", "--stage T1..R1", "--stage world"}) {
    const Outcome outcome = viewpipe(std::string("derive ") + flags);
    EXPECT_EQ(std::pair(outcome.status, outcome.out), std::pair(2, std::string())) << flags;
    EXPECT_TRUE(contains(outcome.err, "--stage must name one stage: T1, R1, T2, S1"));
  }
}

TEST_F(Derive, BlanksGiveNoAnswerAway) {
  EXPECT_TRUE(contains(viewpipe("derive --stage S1").out, "s = c_u/f"));
  for (const char* command : {"derive --stage S1 --blanks", "handout --format text --blanks"}) {
    const std::string text = viewpipe(command).out;
    for (const char* kept : {"c_u − s·f = 0", "s = ____", "[ 1  0  ____  0 ]"}) EXPECT_TRUE(contains(text, kept));
    for (const char* answer : {"c_u/f", "1/12"}) EXPECT_FALSE(contains(text, answer)) << command;
  }
  EXPECT_FALSE(contains(viewpipe("handout --format text --no-derivations").out, "c_u − s·f"));
}

TEST_F(Derive, HtmlIsWellFormedWithMathmlAndFiguresAndUsersTextStaysText) {
  for (const char* command : {"derive --stage P", "handout --pipeline opengl", "exercise --answers"}) {
    ASSERT_EQ(viewpipe(std::string(command) + " --title '<b>&' --out p.html").status, 0);
    const Outcome read = shell(
        "python3 -c \"import xml.etree.ElementTree as x; r = x.parse('p.html').getroot(); "
        "print(r.find('.//h1').text, len(r.findall('.//{*}mtable')) > 0)\"");
    EXPECT_EQ(read.out, "<b>& True\n") << command << read.err;
  }
  const std::string page = viewpipe("derive --stage Sc1 --format html").out;
  EXPECT_TRUE(contains(page, "<msub><mi>k</mi><mi>y</mi></msub>"));
  EXPECT_TRUE(contains(page, "<title>The figure of step 3, which shows:"));
}

TEST_F(Derive, ThePipelinesCommandChecksALecturersDerivation) {
  const std::string text =
      viewpipe("pipelines --show shirley").out + viewpipe("derive --pipeline shirley --stage P --source").out;
  const auto with = [&](const std::string& part, const char* other) {
    std::ofstream(work_ / "mine.toml") << std::string(text).replace(text.find(part), part.size(), other);
    return viewpipe("pipelines mine.toml");
  };
  const Outcome sound = with("Twice as far", "Twice as distant");
  EXPECT_EQ(sound.status, 0);
  EXPECT_TRUE(contains(sound.out, "The derivations hold"));

  const Outcome wrong = with("y'/y = z_p/z", "y'/y = z/z_p");
  EXPECT_EQ(wrong.status, 1);
  EXPECT_TRUE(contains(wrong.out, "y′/y = z/n does not hold"));
  const Outcome derived = viewpipe("derive --pipeline mine.toml --stage P");
  EXPECT_EQ(derived.status, 1);
  EXPECT_TRUE(contains(derived.err, "does not hold") && contains(derived.out, "four corners"));

  const Outcome unreadable = with("y'/y = z_p/z", "y'/y = (z_p/z");
  EXPECT_EQ(unreadable.status, 2);
  EXPECT_TRUE(contains(unreadable.err, "this bracket is never closed"));
}

TEST_F(Derive, ASoundCopyThatHasOutgrownASharedDerivationIsNotCalledWrong) {
  std::string text = viewpipe("pipelines --show webgpu").out;
  const std::string goal = "near_goal = 0";
  std::ofstream(work_ / "mine.toml") << text.replace(text.find(goal), goal.size(), "near_goal = -1");
  const Outcome checked = viewpipe("pipelines mine.toml");
  EXPECT_EQ(checked.status, 0);
  EXPECT_TRUE(contains(checked.out, "The shared derivation that projection names is for another matrix"));
  const Outcome derived = viewpipe("derive --pipeline mine.toml --stage projection --format json");
  EXPECT_EQ(derived.status, 0);
  EXPECT_EQ(nlohmann::json::parse(derived.out)["automatic"], true);
}

}  // namespace
}  // namespace viewpipe::test
