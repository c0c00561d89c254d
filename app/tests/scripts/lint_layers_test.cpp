// scripts/lint-layers, on small made-up trees.

#include <fstream>

#include "app/tests/support/harness.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

namespace fs = std::filesystem;

class LintLayers : public Command {
 protected:
  /// Checks a tree in which `file` is the only code, and includes `header` on its second line.
  Outcome lint(const fs::path& file, const std::string& header) const {
    const fs::path tree = work_ / "a tree";
    fs::remove_all(tree);
    for (const fs::path& folder : {fs::path("core"), fs::path("app"), file.parent_path()})
      fs::create_directories(tree / folder);
    std::ofstream(tree / "layers.txt") << "# Lowest first.\n\ncore/low    Its subject\ncore/high\n\n"
                                          "app/widgets\napp/views/*    One folder for each view\napp/main\n";
    std::ofstream(tree / file) << "#include <vector>\n#include " << header << "\n";
    return shell("'" VIEWPIPE_SOURCE "/scripts/lint-layers' 'a tree'");
  }

  void expect_accepted(const std::string& file, const std::string& header) const {
    const Outcome outcome = lint(file, header);
    EXPECT_EQ(outcome.status, 0) << file << " includes " << header;
    EXPECT_EQ(outcome.err, "");
  }

  void expect_refused(const std::string& file, const std::string& header, const std::string& message) const {
    const Outcome outcome = lint(file, header);
    EXPECT_NE(outcome.status, 0) << file << " includes " << header;
    EXPECT_TRUE(contains(outcome.err, file + message));
  }
};

TEST_F(LintLayers, AFileMayIncludeFromItsOwnFolderAndFromBelow) {
  expect_accepted("core/high/a.cpp", R"("core/high/a.hpp")");
  expect_accepted("core/high/a.cpp", R"("core/low/b.hpp")");
  expect_accepted("app/main/a.cpp", R"("core/low/b.hpp")");
}

TEST_F(LintLayers, AnIncludeThatPointsUpwardsIsRefused) {
  expect_refused("core/low/a.cpp", R"("core/high/b.hpp")", ":2: core/low may not include from core/high");
  expect_refused("core/high/a.hpp", "<app/widgets/b.hpp>", ":2: core/high may not include from app/widgets");
}

TEST_F(LintLayers, FoldersThatShareALineMayNotIncludeEachOther) {
  expect_accepted("app/views/one/a.cpp", R"("app/views/one/a.hpp")");
  expect_accepted("app/views/one/a.cpp", R"("app/widgets/b.hpp")");
  expect_accepted("app/main/a.cpp", R"("app/views/one/b.hpp")");
  expect_refused("app/views/one/a.cpp", R"("app/views/two/b.hpp")",
                 ":2: app/views/one may not include from app/views/two");
  expect_refused("app/views/two/a.cpp", R"("app/views/one/b.hpp")",
                 ":2: app/views/two may not include from app/views/one");
}

TEST_F(LintLayers, AFolderThatIsNotListedIsRefused) {
  expect_refused("core/new/a.cpp", "<string>", ":1: core/new has no place in layers.txt");
  expect_refused("core/low/inner/a.cpp", "<string>", ":1: core/low/inner has no place in layers.txt");
  expect_refused("app/main/a.cpp", R"("core/new/b.hpp")", ":2: core/new/b.hpp is in no folder of layers.txt");
}

TEST_F(LintLayers, ARelativePathIsNoWayRound) {
  expect_refused("core/low/a.cpp", R"("../high/b.hpp")", ":2: ../high/b.hpp is in no folder of layers.txt");
}

TEST_F(LintLayers, TheCoreMayNotIncludeTheFrontEndsLibraries) {
  for (const char* header : {"<imgui.h>", "<GLFW/glfw3.h>", "<glad/gl.h>"}) {
    expect_refused("core/high/a.cpp", header, ":2: the core must not know the front end");
    expect_accepted("app/widgets/a.cpp", header);
  }
}

TEST_F(LintLayers, TestsStandAboveEveryLayer) { expect_accepted("core/tests/low/a_test.cpp", R"("core/high/b.hpp")"); }

}  // namespace
}  // namespace viewpipe::test
