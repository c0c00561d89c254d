#include <fstream>
#include <set>

#include "app/state/camera_actions.hpp"
#include "app/state/copying.hpp"
#include "app/state/session.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/actions/actions.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

void run_for(Session& session, double seconds) {
  for (int frame = 0; frame < seconds * 50; ++frame) session.advance(0.02);
}

TEST(Session, ADragIsOneStepAndANewChangeEndsRedo) {
  Session session({}, {});
  for (const char* flags : {"--near=3", "--near=4", "--near=5"}) session.preview(setup_of(flags));
  session.settle();
  session.change(setup_of("--near=5 --far=20"));
  session.undo();
  EXPECT_EQ(session.shown().camera.near_distance, 5);
  session.undo();
  EXPECT_EQ(session.shown().camera.near_distance, 2);
  EXPECT_FALSE(session.history().can_undo());
  session.change(setup_of("--near=1"));
  EXPECT_FALSE(session.history().can_redo());
}

TEST(Session, ABadSetupIsKeptAsTypedWhileTheLastGoodOneIsShown) {
  Session session({}, {});
  session.change(setup_of("--near=12"));
  ASSERT_TRUE(session.problem());
  EXPECT_EQ(session.setup().camera.near_distance, 12);
  EXPECT_EQ(session.shown().camera.near_distance, 2);
  copy_current_stage(session);
  EXPECT_TRUE(contains(session.clipboard->confirmation, "last good camera"));
  session.undo();
  EXPECT_FALSE(session.problem());
}

TEST(Session, ThePlaceOnTheJourneySurvivesAChangeOfPipeline) {
  Session session({}, {});
  const auto id = [&] { return session.chain().space_id(session.space()); };
  go_to(session, 7);
  choose_pipeline(session, *find_pipeline("shirley"));
  EXPECT_EQ(id(), "P");
  go_to(session, 3);
  choose_pipeline(session, *find_pipeline("vulkan"));
  EXPECT_EQ(id(), "divide") << "the canonical space";
  go_to(session, 4);
  choose_pipeline(session, *find_pipeline("opencv"));
  EXPECT_EQ(id(), "K") << "the last space";
}

TEST(Session, PlayingVisitsEverySpaceInOrderAndStops) {
  Session session({}, {});
  Views views;
  press(session, views, {"Space"});
  std::set<double> rests;
  for (double before = 0; session.advance(0.02); before = session.view().position) {
    ASSERT_GE(session.view().position, before);
    if (session.view().position == std::round(before)) rests.insert(session.view().position);
  }
  EXPECT_EQ(rests, (std::set<double>{1, 2, 3, 4, 5, 6, 7, 8}));
  EXPECT_EQ(session.view().position, 9);
}

TEST(Session, QuickStepsAreAllCounted) {
  Session session({}, {});
  Views views;
  for (const char* key : {"Left", "Right", "Right", "Right", "Left", "Right", "Right"}) press(session, views, {key});
  EXPECT_EQ(session.space(), 4);
  run_for(session, 3);
  EXPECT_EQ(session.view().position, 4);
  press(session, views, {"Left"});
  EXPECT_EQ(session.space(), 3);
}

TEST(Session, ADollyZoomKeepsTheSubjectsSizeAndIsOneStep) {
  Session session({}, {});
  const auto preset =
      std::find_if(all_presets().begin(), all_presets().end(), [](const Preset& p) { return p.shows_dolly; });
  choose_preset(session, *preset);
  const auto before = session.setup();
  const Vec2 pixel = *session.traced().pixel;
  const double fov = session.shown().camera.field_of_view().value;
  toggle_dolly(session);
  run_for(session, 1);
  EXPECT_LT(session.shown().camera.field_of_view().value, fov - 5);
  EXPECT_AGREE(*session.traced().pixel, pixel);
  session.undo();
  EXPECT_FALSE(session.dollying());
  EXPECT_TRUE(session.setup() == before);
}

}  // namespace
}  // namespace viewpipe::test
