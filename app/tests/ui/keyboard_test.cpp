// The real window, with no mouse.

#include "app/tests/support/harness.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

class Keyboard : public Window {
 protected:
  void tab_to(const std::string& name) const {
    for (int presses = 0; presses < 120 && !box(name).contains(box("focus").centre()); ++presses) press("Tab");
    ASSERT_TRUE(box(name).contains(box("focus").centre())) << name;
  }
};

TEST_F(Keyboard, MenusSlidersAndDialogsNeedNoMouse) {
  open("--stage P");
  press("F10");
  tab_to("pipeline");
  press("Return");
  press("Down");
  press("Return");
  EXPECT_AGREE(copied()(0, 0), -2) << "the second pipeline's P has n = −near";
  EXPECT_TRUE(box("pipeline").contains(box("focus").centre())) << "the ring is back where it was";

  tab_to("near.0");
  press("shift+Right");
  EXPECT_LT(copied()(0, 0), -2.2);
  press("shift+Tab");
  press("Return");
  xdotool("type 3");
  press("Return");
  press("Escape");
  EXPECT_FALSE(shows("focus"));
  EXPECT_AGREE(copied()(0, 0), -3);

  press("ctrl+shift+c");
  press("Tab");
  tab_to("copy NumPy");
  press("Return");
  tab_to("copy now");
  press("Return");
  EXPECT_TRUE(contains(clipboard(), "np.array"));
}

TEST_F(Keyboard, ALongEnterDoesNotCloseTheFieldThatItOpened) {
  open("--pipeline shirley --stage P");
  press("F10");
  tab_to("near.0 value");
  hold("Return");
  ASSERT_TRUE(shows("typing near.0"));
  xdotool("type 3");
  press("Return");
  EXPECT_AGREE(copied()(0, 0), -3);
}

}  // namespace
}  // namespace viewpipe::test
