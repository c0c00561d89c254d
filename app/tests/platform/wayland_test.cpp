// The window under Weston, on one 3840 × 2160 monitor at scale 2, as the protocol's own log shows it.

#include <fmt/format.h>

#include "app/tests/support/harness.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

class Wayland : public Command {
 protected:
  void SetUp() override {
    weston_.emplace(fmt::format(
        "XDG_RUNTIME_DIR='{}' exec weston --backend=headless-backend.so --use-pixman --width=1920 --height=1080 "
        "--scale=2 --socket=wayland --idle-time=0 --no-config >/dev/null 2>&1",
        scratch_.string()));
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(scratch_ / "wayland"); })) << "Weston did not start";
  }

  /// Returns the log, once it has `wanted` in it.
  std::string run_until(const std::string& arguments, const std::string& wanted) {
    const Background program(
        in_environment(fmt::format("XDG_RUNTIME_DIR='{}' WAYLAND_DISPLAY=wayland WAYLAND_DEBUG=1 exec {} {} 2>log",
                                   scratch_.string(), VIEWPIPE_PROGRAM, arguments)));
    EXPECT_TRUE(eventually([&] { return file_text(work_ / "log").find(wanted) != std::string::npos; })) << wanted;
    return file_text(work_ / "log");
  }

  std::optional<Background> weston_;
};

TEST_F(Wayland, TheWindowIsScaledOnceAndHasItsName) {
  EXPECT_TRUE(contains(run_until("", ", 3200, 1800, "), "set_app_id(\"viewpipe\")"));
}

TEST_F(Wayland, PresentingFillsTheMonitor) {
  EXPECT_TRUE(contains(run_until("--present", ", 3840, 2160, 15360,"), "set_fullscreen(wl_output"));
}

}  // namespace
}  // namespace viewpipe::test
