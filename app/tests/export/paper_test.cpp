// Handouts and worksheets are compiled with pdflatex and read back with Poppler.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <regex>

#include "app/tests/support/harness.hpp"
#include "core/math/expression.hpp"
#include "core/teaching/exercises/exercise.hpp"
#include "core/tests/support/support.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe::test {
namespace {

class Paper : public Command {
 protected:
  /// The PDF's text. A box that runs off the line is a failure, and so is a character that the fonts lack.
  std::string compiled(const std::string& arguments) const {
    SCOPED_TRACE(arguments);
    const Outcome written = viewpipe(arguments + " --out p.tex");
    EXPECT_EQ(written.status, 0) << written.err;
    const Outcome set = shell("rm -f p.pdf; pdflatex -halt-on-error -no-shell-escape -interaction=nonstopmode p.tex");
    EXPECT_EQ(set.status, 0) << set.out << set.err;
    const std::string log = file_text(work_ / "p.log");
    for (const char* complaint : {"Overfull", "Missing character"})
      EXPECT_EQ(log.find(complaint), std::string::npos) << log.substr(log.find(complaint), 300);
    return shell("pdftotext -raw p.pdf -").out;
  }
};

std::vector<std::string> pieces(const std::string& text, const std::string& opening, const std::string& closing) {
  std::vector<std::string> found;
  for (std::size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
    const std::size_t start = at + opening.size();
    at = text.find(closing, start);
    found.push_back(text.substr(start, at - start));
  }
  return found;
}

// The value of some LaTeX, if it is arithmetic on numbers alone.
std::optional<double> value_of(std::string latex) {
  static const std::array<std::pair<std::regex, const char*>, 7> rules{
      {{std::regex(R"(\\times *10\^\{(-?\d+)\})"), "e$1"},
       {std::regex(R"((\d) +\\sqrt)"), "$1*\\sqrt"},
       {std::regex(R"(\\sqrt\{([^{}]*)\})"), "sqrt($1)"},
       {std::regex(R"(\\[td]frac\{([^{}]*)\}\{([^{}]*)\})"), "(($1)/($2))"},
       {std::regex(R"(\\[td]frac\{([^{}]*)\}\{([^{}]*)\})"), "(($1)/($2))"},
       {std::regex(R"(\\cdot)"), "*"},
       {std::regex(R"(\s)"), ""}}};
  for (const auto& [pattern, replacement] : rules) latex = std::regex_replace(latex, pattern, replacement);
  static const std::regex arithmetic(R"((sqrt|\de|[-+*/().\d])+)");
  if (!std::regex_match(latex, arithmetic)) return std::nullopt;
  const Result<double> value = read_number(latex);
  return value ? std::optional(*value) : std::nullopt;
}

using Entries = std::vector<double>;

// Row by row. Those with symbols in them are left out.
std::vector<Entries> numeric_matrices(const std::string& equation) {
  std::vector<Entries> matrices;
  for (const std::string& body : pieces(equation, "\\begin{bmatrix}", "\\end{bmatrix}")) {
    const std::vector<std::string> cells = pieces("&" + std::regex_replace(body, std::regex(R"(\\\\)"), "&"), "&", "&");
    Entries entries;
    for (const std::string& cell : cells) {
      if (const auto value = value_of(cell)) entries.push_back(*value);
    }
    if (entries.size() == cells.size()) matrices.push_back(entries);
  }
  return matrices;
}

void expect_as_printed(const Entries& printed, const Entries& exact, double relative) {
  ASSERT_EQ(printed.size(), exact.size());
  for (std::size_t i = 0; i < exact.size(); ++i)
    EXPECT_NEAR(printed[i], exact[i], 6e-5 + relative * std::abs(exact[i]));
}

Entries entries_in(const nlohmann::json& rows) {
  Entries entries;
  for (const auto& row : rows) entries.insert(entries.end(), row.begin(), row.end());
  return entries;
}

TEST_F(Paper, AHandoutPrintsTheRecordedMatricesAndTrace) {
  int substitutions = 0;
  for (const auto& expected :
       nlohmann::ordered_json::parse(file_text(VIEWPIPE_SOURCE "/core/tests/data/every_pipeline.json"))) {
    const std::vector<double> point = expected["point"];
    const std::string flags = fmt::format("{} --point {}", expected["flags"].get<std::string>(), fmt::join(point, ","));
    SCOPED_TRACE(flags);
    const std::string text = viewpipe("handout --format markdown " + flags).out;
    auto stage = expected["stages"].begin();
    for (const std::string& section : pieces(text, "\n## Stage ", "\n## ")) {
      if (contains(section, "no matrix")) continue;
      ASSERT_NE(stage, expected["stages"].end());
      SCOPED_TRACE(stage.key());
      const Entries matrix = entries_in(stage.value());
      // The last equation is matrix · point = point.
      const std::vector<Entries> carried = numeric_matrices(section.substr(section.find("The traced point:")));
      ASSERT_EQ(carried.size(), 3U);
      expect_as_printed(carried[0], matrix, 6e-5);
      // The recorded trace is never divided, so a point after `divide` is a multiple of it.
      Entries traced = expected["trace"].at(std::distance(expected["stages"].begin(), stage));
      if (stage.key() == "viewport") {
        for (double& coordinate : traced) coordinate /= traced.back();
      }
      expect_as_printed(carried[2], traced, 6e-5);

      // After the derivation, the first equation with a matrix ends in the formula with numbers in it, and the value.
      const std::size_t start = section.find("\\begin{bmatrix}", section.find("With this camera’s numbers:"));
      const std::vector<Entries> sides = numeric_matrices(section.substr(start, section.find("$$", start) - start));
      if (stage.key() != "VC") {
        ASSERT_FALSE(sides.empty());
        for (const Entries& side : sides) expect_as_printed(side, matrix, 2e-3);
        substitutions += sides.size() > 1 ? 1 : 0;
      }
      ++stage;
    }
    EXPECT_EQ(stage, expected["stages"].end());
  }
  EXPECT_GT(substitutions, 40);
}

TEST_F(Paper, AHandoutWithBlanksCompiles) {
  const std::string text = compiled("handout --blanks --pipeline opengl --fov 60");
  EXPECT_TRUE(contains(text, "Fill in the matrix"));
  EXPECT_FALSE(contains(text, "The traced point"));
}

class EachPipeline : public Paper, public testing::WithParamInterface<std::string_view> {};

TEST_P(EachPipeline, TheHandoutCompiles) {
  const std::string text = compiled(fmt::format("handout --pipeline {}", GetParam()));
  const int stages = evaluated(fmt::format("--pipeline={}", GetParam())).chain->stage_count();
  for (int stage = 1; stage <= stages; ++stage) EXPECT_TRUE(contains(text, fmt::format("Stage {},", stage)));
  EXPECT_TRUE(contains(text, "What the camera sees"));
  EXPECT_TRUE(contains(text, "Visible, at pixel"));
}

TEST_P(EachPipeline, TheWorksheetCompiles) {
  const std::string text = compiled(fmt::format("exercise --seed 11 --count 15 --answers --pipeline {}", GetParam()));
  EXPECT_EQ(pieces(text, "Answer:", "\n").size(), 15U);
  EXPECT_TRUE(contains(text, "Which stage is this?"));
}

INSTANTIATE_TEST_SUITE_P(Paper, EachPipeline,
                         testing::Values("foley", "shirley", "from-at-up", "projective", "opengl", "direct3d", "vulkan",
                                         "webgpu", "opencv", "unreal"),
                         [](const auto& one) {
                           return std::regex_replace(std::string(one.param), std::regex("-"), "_");
                         });

TEST_F(Paper, EveryFormOfCameraCompiles) {
  for (const char* flags :
       {"--vrp 1,2,3 --vpn 1,1,1 --prp 0.3,0.2,4 --front 1 --back -5",
        "--pipeline shirley --projection oblique --frustum -1,2,-1,1",
        "--pipeline opengl --fov 37.3 --rotate 10,20,30 --translate 1,2,3 --scale 1,-2,3",
        "--pipeline vulkan --far inf --reversed-z --point 4,2,4",
        "--pipeline direct3d --projection orthographic --at 0,0,0",
        "--pipeline from-at-up --half-angle 30 --point 9,0,0", "--pipeline opencv --intrinsics 500,510,320,240",
        "--viewpoint 1,2,3,0 --plane 0,0,1,0 --device 0,640,480,0",
        "--eye 1e11,-3e10,0.123456789 --near 1e-7 --far 1e12"}) {
    const std::string text = compiled(std::string("handout --figures none ") + flags);
    EXPECT_TRUE(contains(text, "Is the point visible?")) << flags;
    EXPECT_FALSE(contains(text, "nan")) << flags;
  }
}

TEST_F(Paper, ATitleStaysText) {
  const std::string title = R"(5% & <b> \input{x} $a_1^2$ #1 ~|-- [a](b) *c*)";
  for (const std::string command : {"handout", "exercise"}) {
    const std::string arguments = fmt::format("{} --figures none --title '{}'", command, title);
    EXPECT_TRUE(compiled(arguments).starts_with(title));
    EXPECT_TRUE(viewpipe(arguments + " --format text").out.starts_with(title + "\n"));
    EXPECT_TRUE(viewpipe(arguments + " --format markdown")
                    .out.starts_with(R"(# 5% &amp; &lt;b&gt; \\input\{x\} \$a\_1\^2\$ \#1 \~\|-- &#91;a&#93;(b) \*c\*)"
                                     "\n"));
  }
}

TEST_F(Paper, APipelinesWordsStayText) {
  const std::string handout = "handout --pipeline " VIEWPIPE_SOURCE "/core/tests/data/hostile-pipeline.toml";
  const std::string text = compiled(handout);
  for (const char* words :
       {R"(5% & <b> \input{x} $a_1^2$ #1 ~|-- [a](b) *c*)", R"(\end{document})", "costs $5", "Is the point visible?"})
    EXPECT_TRUE(contains(text, words));

  ASSERT_EQ(viewpipe(handout + " --figures files --out h.md").status, 0);
  const std::string markdown = file_text(work_ / "h.md");
  for (const char* tag : {"<script", "<b>", "<a>", "</title", "</svg", "[x](y)", "\n    $$"})
    EXPECT_FALSE(contains(markdown, tag));
  const std::vector<std::string> links = pieces(markdown, "](h-", ".svg)");
  EXPECT_GT(links.size(), 8U);
  EXPECT_EQ(shell("ls h-*.svg | wc -l").out, std::to_string(links.size()) + "\n");
  EXPECT_EQ(shell("rsvg-convert -f pdf -o all.pdf h-*.svg").status, 0);
}

TEST_F(Paper, EveryPipelineHasAHandoutWithItsNamedProducts) {
  for (const Pipeline& pipeline : all_pipelines()) {
    const Outcome outcome = viewpipe("handout --format text --pipeline " + pipeline.id);
    EXPECT_TRUE(contains(outcome.out, "Is the point visible?")) << pipeline.id << ": " << outcome.err;
    EXPECT_FALSE(contains(outcome.out, " nan")) << pipeline.id;
    if (pipeline.id == "foley-book") {
      EXPECT_TRUE(contains(outcome.out, "N_per = S_per · SH_par · T(−PRP) · R · T(−VRP)"));
    }
  }
}

TEST_F(Paper, ATitleInAnyScriptCompiles) {
  EXPECT_TRUE(
      contains(compiled("exercise --count 1 --title 'Größe Łódź Привет α≤β 日本 🙂'"), "Größe"));
  std::string latin_1;
  for (int code = 0xa0; code < 0x100; ++code)
    latin_1 += {static_cast<char>(0xc0 | code >> 6), static_cast<char>(0x80 | (code & 0x3f))};
  EXPECT_TRUE(contains(compiled("exercise --count 1 --title '" + latin_1 + "'"), "ß"));
  EXPECT_TRUE(contains(compiled(R"sh(exercise --count 1 --title "$(printf 'one\n\ntwo\377')")sh"), "one two"));
  EXPECT_TRUE(contains(compiled("exercise --count 1 --title " + std::string(300, 'W')), "WWW"));
}

TEST_F(Paper, MarkdownHoldsItsFiguresOrLinksToThem) {
  ASSERT_EQ(viewpipe("handout --pipeline opencv --no-derivations --out one.md").status, 0);
  EXPECT_EQ(shell("ls").out, "one.md\n");
  const std::string text = file_text(work_ / "one.md");
  const std::vector<std::string> labels = pieces(text, "][figure-", "]");
  EXPECT_EQ(labels.size(), 6U);
  for (const std::string& label : labels) {
    ASSERT_EQ(
        shell(fmt::format(R"(sed -n 's|^\[figure-{}\]: data:image/png;base64,||p' one.md | base64 -d >f.png)", label))
            .status,
        0);
    const Image image(work_ / "f.png");
    EXPECT_TRUE(image.centre_of(0xd4146e, {Vec2(0), Vec2(image.width, image.height)})) << label;
  }

  ASSERT_EQ(viewpipe("handout --pipeline opencv --figures files --out 'week (2).md'").status, 0);
  const std::vector<std::string> links = pieces(file_text(work_ / "week (2).md"), "](week%20%282%29-", ")");
  // Six of the spaces, and one for each step of the derivations: 9 of Rt, 2 of P0 and 7 of K.
  EXPECT_EQ(links.size(), 6U + 18U);
  for (const std::string& link : links)
    EXPECT_EQ(shell("rsvg-convert -o f.png 'week (2)-" + link + "'").status, 0) << link;
}

TEST_F(Paper, AWorksheetHasTheSeedsProblemsAndAnswersOnlyIfAsked) {
  const std::string flags = "exercise --seed 4294967295 --pipeline vulkan --reversed-z --count ";
  const std::string sheet = viewpipe(flags + "10").out;
  std::size_t at = 0;
  for (const Exercise& exercise : *make_exercises({.seed = 4294967295, .pipeline = "vulkan", .reversed_z = true}, 10)) {
    for (const std::string& given : exercise.givens) {
      at = sheet.find(plain_text(given) + "\n", at);
      ASSERT_NE(at, std::string::npos) << given;
    }
  }
  EXPECT_FALSE(contains(sheet, "Answer"));
  EXPECT_TRUE(sheet.starts_with(viewpipe(flags + "3").out));
  const std::string answered = viewpipe(flags + "10 --answers").out;
  EXPECT_TRUE(answered.starts_with(sheet));
  EXPECT_EQ(pieces(answered, "Answer:", "\n").size(), 10U);
}

TEST_F(Paper, ProblemsOnOrderAndOnRaysPrintWithTheirSolutions) {
  const std::string order = compiled("exercise --kind order --count 3 --answers");
  EXPECT_EQ(pieces(order, "Answer:", "\n").size(), 3U);
  EXPECT_TRUE(contains(order, "The foot must reach"));
  EXPECT_FALSE(contains(order, "In the picture:"));
  EXPECT_TRUE(contains(file_text(work_ / "p.tex"), "tikzpicture"));
  EXPECT_TRUE(
      contains(compiled("exercise --kind order --figures none --pipeline unreal"), "at the goal the foot is at"));
  for (const char* flags :
       {"", "--pipeline opengl --projection oblique", "--pipeline projective", "--pipeline unreal"}) {
    const std::string rays = compiled(fmt::format("exercise --kind ray --count 4 --answers {}", flags));
    EXPECT_EQ(pieces(rays, "Answer:", "\n").size(), 4U);
    EXPECT_TRUE(contains(rays, "back to a ray"));
  }
}

TEST_F(Paper, RefusesBadFlagsAndWritesNothing) {
  for (const auto& [arguments, reason] : std::initializer_list<std::pair<std::string, const char*>>{
           {"handout --out h.pdf", ".txt or .tex or .md"},
           {"handout --out h.tex --format markdown", "--format is markdown, but --out ends in .tex"},
           {"handout --out h.tex --figures files", "--out F.md"},
           {"handout --out h.txt --figures embedded", "plain text"},
           {"handout --out h.tex --gaze 0,1,0", "--gaze"},
           {"handout --out h.tex --title " + std::string(301, 'a'), "--title is longer than 300"},
           {"exercise --seed -1", "--seed"},
           {"exercise --seed 1.5", "--seed"},
           {"exercise --count 0", "--count"},
           {"exercise --kind pixle", "pixel"},
           {"exercise --kind frame --pipeline projective", "frame"},
           {"exercise --eye 1,2,3", "a camera of its own"}}) {
    const Outcome outcome = viewpipe(arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_EQ(outcome.out, "");
    EXPECT_TRUE(contains(outcome.err, reason)) << outcome.err;
  }
  EXPECT_EQ(shell("ls").out, "");
}

}  // namespace
}  // namespace viewpipe::test
