#include <set>

#include "app/ui/actions/actions.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {

namespace {

TEST(Actions, NoChordIsTakenTwice) {
  std::set<std::string> chords;
  for (const Action& action : all_actions()) {
    for (const Chord& chord : action.chords) EXPECT_TRUE(chords.insert(to_text(chord)).second) << to_text(chord);
  }
}

TEST(Actions, EveryViewHasAMenuItemThatOpensIt) {
  for (const ViewInfo& view : view_catalogue()) {
    Session session({}, {});
    Views views;
    session.view().panel = view_ids.at(view.id == home_view ? 1 : 0);
    for (const Action& action : all_actions()) {
      if (action.menu == view.menu && action.label == view.title) action.perform(session, views);
    }
    EXPECT_EQ(session.view().panel, view.id);
    EXPECT_EQ(view.has_panel(), view.tab != nullptr) << view.id;
  }
}

TEST(Actions, TheViewOnShowDecidesWhatAStepIs) {
  Session session({.view = {.panel = "clipping"}}, {});
  Views views;
  for (const char* key : {"Right", "Page Down", "Right", "Left"}) press(session, views, {key});
  EXPECT_EQ(session.view().raster.planes_done, 2);
  EXPECT_EQ(session.space(), 0);
  for (const char* key : {"7", "Right"}) press(session, views, {key});
  EXPECT_EQ(session.view().raster.planes_done, 2);
  EXPECT_EQ(session.space(), 1);
}

TEST(Actions, AViewKeepsItsStateWhileAnotherIsOnShow) {
  Session session({}, {});
  Views views;
  const auto copied = [&] {
    press(session, views, {"C", true});
    return session.clipboard->confirmation;
  };
  ASSERT_FALSE(views.paste(session, "1 0 0 -4\n0 1 0 -2\n0 0 1 -4\n0 0 0 1"));
  press(session, views, {"1"});
  EXPECT_TRUE(contains(copied(), "the total"));
  press(session, views, {"9"});
  EXPECT_TRUE(contains(copied(), "the right "));
}

}  // namespace

}  // namespace viewpipe::test
