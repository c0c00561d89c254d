// Input just past each limit, and far past it, is refused by the real program under caps on memory and processor time.

#include <fmt/format.h>

#include <fstream>

#include "app/tests/support/harness.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

constexpr std::uintmax_t megabyte = 1U << 20U;

class Limits : public Command {
 protected:
  void write(const char* name, std::string_view start, std::string_view repeated = "", std::size_t times = 0) const {
    std::ofstream file(work_ / name);
    file << start;
    for (std::size_t i = 0; i < times; ++i) file << repeated;
  }
  /// It takes no room on the disk.
  void write_hollow(const char* name, std::uintmax_t size) const {
    write(name, "");
    std::filesystem::resize_file(work_ / name, size);
  }
  Outcome capped(std::string_view arguments) const {
    return shell(fmt::format("ulimit -v 200000; ulimit -t 5; timeout 120 {} {}", VIEWPIPE_PROGRAM, arguments));
  }
  void expect_refused(std::string_view arguments, std::string_view cause) const {
    const Outcome outcome = capped(arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_TRUE(contains(outcome.err, cause)) << arguments;
    EXPECT_FALSE(std::filesystem::exists(work_ / "out.png")) << arguments;
  }
};

TEST_F(Limits, Numbers) {
  EXPECT_EQ(capped("matrices --far 1e12").status, 0);
  write("scene.toml", "[camera]\neye = [1.1e12, 0, 0]");
  write("matrix.txt", "1.1e12 0 0\n0 1 0\n0 0 1");
  write("model.obj", "v 1.1e12 0 0\np 1");
  for (const char* arguments : {"matrices --far 1.1e12", "trace --point 0,-1e300,0", "matrices scene.toml",
                                "explain matrix.txt", "render --model model.obj --out out.png"})
    expect_refused(arguments, "1e12");
}

TEST_F(Limits, Images) {
  EXPECT_EQ(capped("matrices --image 8192x8192").status, 0);
  write("scene.toml", "[camera]\nimage = [8192, 8193]");
  for (const char* arguments : {"render --image 8193x8192", "render --image 99999999999x1", "render scene.toml",
                                "figure --size 8193x8193", "screenshot --size 99999x99999"})
    expect_refused(fmt::format("{} --out out.png", arguments), "8192");
}

TEST_F(Limits, TheSizeOfATextSceneOrLesson) {
  write("full.toml", "stage = 'P'\n", "#", megabyte - 12);
  EXPECT_EQ(capped("matrices full.toml").status, 0);
  write("over.toml", "stage = 'P'\n", "#", megabyte - 11);
  write_hollow("vast.toml", 4096 * megabyte);
  for (const char* arguments : {"matrices over.toml", "matrices vast.toml", "--lesson vast.toml", "explain <vast.toml",
                                "check --stage P <over.toml", "--matrix vast.toml"})
    expect_refused(arguments, "larger than 1 MB");
}

TEST_F(Limits, Nesting) {
  for (const std::size_t depth : {65, 300000}) {
    write("arrays.toml", "a = " + std::string(depth, '['), "]", depth);
    write("lesson.toml", "[[step]]\nscene = ", "{a=", depth + 1);
    write("keys.toml", "a", ".a", depth);
    write("matrix.txt", "", "(", depth);
    for (const char* arguments :
         {"matrices arrays.toml", "--lesson lesson.toml", "matrices keys.toml", "explain matrix.txt"})
      expect_refused(arguments, "nested more than 64 deep");
  }
}

TEST_F(Limits, Models) {
  write_hollow("large.obj", 512 * megabyte + 1);
  expect_refused("render --model large.obj --out out.png", "512 MB");
  write("many.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\n", "f 1 2 3\n", 5'000'001);
  expect_refused("render --model many.obj --out out.png", "5 million triangles");
}

TEST_F(Limits, APictureThatIsLegalButDoesNotFitInMemoryGivesStatus3) {
  const Outcome outcome = capped("render --image 8192x8192 --out out.png");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_TRUE(contains(outcome.err, "not enough memory"));
}

}  // namespace
}  // namespace viewpipe::test
