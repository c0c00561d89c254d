// A full disk, a configuration that cannot be written or read, a kill during a save, and a locale with decimal commas.

#include <fmt/format.h>
#include <sys/resource.h>

#include <csignal>
#include <fstream>

#include "app/state/file_actions.hpp"
#include "app/state/recovery.hpp"
#include "app/tests/support/harness.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

namespace fs = std::filesystem;

/// While it lives, this process's writes fail part of the way through a file.
class FullDisk {
 public:
  FullDisk() : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    getrlimit(RLIMIT_FSIZE, &limit_);
    const rlimit tight{40, limit_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &tight);
  }
  ~FullDisk() {
    setrlimit(RLIMIT_FSIZE, &limit_);
    std::signal(SIGXFSZ, handler_);
  }
  FullDisk(const FullDisk&) = delete;
  FullDisk& operator=(const FullDisk&) = delete;

 private:
  void (*handler_)(int);
  rlimit limit_{};
};

class Mishap : public Window {
 protected:
  /// Opens the window, types a far distance of 20.5, runs `more` and quits. Returns what it wrote to standard error.
  std::string edit_and_quit(const std::function<void()>& more) {
    open("--stage Sc2 2>errors");
    type("far.0 value", "20.5");
    more();
    xdotool("key ctrl+q");
    EXPECT_TRUE(eventually([&] { return program_->status() == 0; }));
    return file_text(work_ / "errors");
  }
};

TEST_F(Command, AFullDiskLeavesTheOldFileAndTheWorkIsKeptOnceThereIsRoom) {
  Session session(default_document(), {});
  session.recovery = std::make_shared<Recovery>(scratch_ / "unsaved");
  session.file = work_ / "a.toml";
  save(session);
  const std::string before = file_text(work_ / "a.toml");
  session.change(setup_of("--far=7"));
  {
    const FullDisk full;
    save(session);
    write_recovery_copy(session);
  }
  EXPECT_TRUE(contains(session.alert, "Cannot write " + (work_ / "a.toml").string()));
  EXPECT_TRUE(contains(session.alert, "Unsaved work cannot be kept"));
  EXPECT_TRUE(has_unsaved_work(session));
  EXPECT_EQ(file_text(work_ / "a.toml"), before);
  EXPECT_EQ(std::distance(fs::directory_iterator(work_), {}), 1) << "no draft is left";

  set_work_aside(session);
  EXPECT_TRUE(contains(file_text(session.recovery->set_aside_file()), "far = 7\n"));
}

TEST_F(Command, AKillHalfWayThroughASaveLeavesTheOldFileAndTheNextSaveTidiesUp) {
  ASSERT_EQ(viewpipe("handout --out a.md").status, 0);
  const std::string before = file_text(work_ / "a.md");
  ASSERT_NE(shell(fmt::format("ulimit -c 0; ulimit -f 1; {} handout --far 7 --out a.md", VIEWPIPE_PROGRAM)).status, 0);
  ASSERT_EQ(shell("test -s .viewpipe-draft-*").status, 0) << "it died while writing";
  EXPECT_EQ(file_text(work_ / "a.md"), before);
  ASSERT_EQ(shell("touch .viewpipe-draft-notes && touch -d yesterday .viewpipe-draft-*").status, 0);
  EXPECT_EQ(viewpipe("handout --far 7 --out a.md").status, 0);
  EXPECT_NE(file_text(work_ / "a.md"), before);
  EXPECT_EQ(shell("LC_ALL=C ls -A").out, ".viewpipe-draft-notes\na.md\n");
}

TEST_F(Command, ASaveWritesThroughNoLinkButTheOneItIsGiven) {
  ASSERT_EQ(
      shell(
          "echo mine >other && ln -s other a.toml.part && echo old >b.toml && chmod 600 b.toml && ln -s b.toml a.toml")
          .status,
      0);
  ASSERT_EQ(shell("ln -s other b.toml.part").status, 0);
  EXPECT_EQ(viewpipe("save --far 7 --out a.toml").status, 0);
  EXPECT_EQ(file_text(work_ / "other"), "mine\n");
  EXPECT_TRUE(contains(file_text(work_ / "b.toml"), "far = 7\n"));
  EXPECT_EQ(shell("stat -c %a b.toml").out, "600\n");
  EXPECT_EQ(viewpipe("save --out " + std::string(250, 'x') + ".toml").status, 0) << "the longest name that there is";
}

TEST_F(Command, TheWindowsSaveDoesNotReplaceALesson) {
  const std::string lesson = "title = 'Mine'\n[[step]]\nsay = 'One.'\n";
  std::ofstream(work_ / "a.toml") << lesson;
  Session session(default_document(), {});
  session.file = work_ / "a.toml";
  save(session);
  EXPECT_TRUE(contains(session.alert, "is a lesson"));
  EXPECT_FALSE(session.notice);
  EXPECT_EQ(file_text(work_ / "a.toml"), lesson);
}

TEST_F(Command, UnsavedWorkComesBackThoughItsModelIsGone) {
  Session session(default_document(), {});
  session.recovery = std::make_shared<Recovery>(scratch_ / "unsaved");
  std::ofstream(session.recovery->set_aside_file()) << "model = 'gone.obj'\n[camera]\nfar = 7\n";
  reopen_work(session);
  ASSERT_TRUE(eventually([&] { return session.advance(0), session.loading() == nullptr; }));
  EXPECT_EQ(session.setup().camera.far_distance, 7);
  EXPECT_TRUE(contains(session.alert, "without its model. gone.obj"));
  EXPECT_TRUE(has_unsaved_work(session));
}

TEST_F(Command, ASceneWhoseModelIsOnTheNetworkOpensWithoutItAndIsNotSavedOver) {
  std::ofstream(work_ / "a.toml") << "model = '//files.invalid/a.obj'\n[camera]\nfar = 7\n";
  Session session(default_document(), {});
  open_file(session, work_ / "a.toml");
  EXPECT_EQ(session.setup().camera.far_distance, 7);
  EXPECT_TRUE(contains(session.alert, "on the network"));
  EXPECT_FALSE(session.file);
}

TEST_F(Command, AReadOnlyFileIsNotReplaced) {
  ASSERT_EQ(viewpipe("save --far 7 --out a.toml && chmod a-w a.toml").status, 0);
  const Outcome outcome = viewpipe("save --out a.toml");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_TRUE(contains(outcome.err, "a.toml: it is read-only"));
  EXPECT_TRUE(contains(file_text(work_ / "a.toml"), "far = 7\n"));
}

TEST_F(Mishap, WithoutAWritableConfigurationItWarnsAndHandsTheWorkBack) {
  // Permissions would not stop root; a file in the folder's place stops everyone.
  std::ofstream(scratch_ / "config") << "no folder";
  const std::string errors = edit_and_quit([&] { box("alert"); });
  const std::size_t link = errors.find("'#scene=");
  ASSERT_NE(link, std::string::npos) << errors;
  EXPECT_AGREE(
      read_text_matrix(viewpipe("matrices --stage Sc2 " + errors.substr(link, errors.rfind('\n') - link)).out)(0, 0),
      1 / 20.5, 1e-5);
}

TEST_F(Mishap, ADamagedConfigurationIsNamedAndKept) {
  const fs::path folder = scratch_ / "config/viewpipe";
  fs::create_directories(folder / "unsaved");
  const std::string damaged("theme = \"da\0\0\0", 14);
  std::ofstream(folder / "preferences.toml") << damaged;
  std::ofstream(folder / "unsaved/last.toml") << damaged;
  const std::string errors = edit_and_quit([&] {
    click("File");
    click("item Reopen unsaved work");
    box("alert");
    press("d");
  });
  EXPECT_TRUE(contains(errors, "preferences.toml, line 1"));
  EXPECT_EQ(file_text(folder / "preferences.toml.damaged"), damaged);
  EXPECT_TRUE(contains(file_text(folder / "preferences.toml"), "theme = \"dark\""));
  EXPECT_TRUE(contains(file_text(folder / "unsaved/last.toml"), "far = 20.5\n"));
}

TEST_F(Mishap, ALocaleWithDecimalCommasChangesNoNumber) {
  ASSERT_EQ(shell("localedef -i de_DE -f ISO-8859-1 ./de_DE.ISO-8859-1").status, 0);
  const std::string german = fmt::format("LOCPATH='{}' LC_ALL=de_DE.ISO-8859-1 ", work_.string());
  ASSERT_EQ(shell(german + "env printf %.1f 1").out, "1,0");
  std::ofstream(work_ / "m.obj") << "v 0 0 0.5\nv 1.5 0 0\nv 0 1.25 0\nf 1 2 3\n";
  std::ofstream(work_ / "m.txt") << "1.5 0 0 0\n0 2.25 0 0\n0 0 -1.5 -2.5\n0 0 -1 0\n";
  for (const char* arguments :
       {"matrices --far 12345.5 --format json", "trace --point 0.5,1.5,1", "explain m.txt",
        "save --far 20.5 --out a.toml && cat a.toml", "matrices a.toml --format glm",
        "figure --model m.obj --as-is --out a.svg && cat a.svg", "handout --out a.tex && cat a.tex"}) {
    const Outcome outcome = shell(fmt::format("{}{} {}", german, VIEWPIPE_PROGRAM, arguments));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.out, viewpipe(arguments).out) << arguments;
  }

  // The window is where a library adopts the locale.
  setenv("LOCPATH", work_.c_str(), 1);
  setenv("LC_ALL", "de_DE.ISO-8859-1", 1);
  open("--stage Sc2");
  unsetenv("LOCPATH");
  unsetenv("LC_ALL");
  type("far.0 value", "12,5");
  EXPECT_AGREE(copied()(0, 0), 0.08);
  press("ctrl+s");
  xdotool("type b");
  press("Return");
  EXPECT_TRUE(contains(file_text(work_ / "b.toml"), "far = 12.5\n"));
}

}  // namespace
}  // namespace viewpipe::test
