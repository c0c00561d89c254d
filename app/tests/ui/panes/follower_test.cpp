#include "app/ui/panes/follower.hpp"
#include "app/state/session.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {

namespace {

TEST(Follower, HoldsStillDuringADragAndReframesAfterIt) {
  Session session({}, {});
  const Framing framing{.size = {500, 400}, .margin = {30, 30}};
  Follower follower;
  const double before = follower.update(session.journey(), 3, framing, false, 0, 1).units_per_pixel;
  session.preview(setup_of("--far=5"));
  EXPECT_EQ(follower.update(session.journey(), 3, framing, true, 0, 1).units_per_pixel, before);
  follower.update(session.journey(), 3, framing, false, 1, 1);
  EXPECT_TRUE(follower.gliding());
  EXPECT_LT(follower.update(session.journey(), 3, framing, false, 1, 1).units_per_pixel, 0.7 * before);
}

}  // namespace

}  // namespace viewpipe::test
