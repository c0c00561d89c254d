#include "app/state/session.hpp"

#include <fstream>
#include <set>

#include "app/state/actions.hpp"
#include "app/state/follower.hpp"
#include "app/tests/support/harness.hpp"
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
  session.copy_current_stage();
  EXPECT_TRUE(contains(session.clipboard->confirmation, "last good camera"));
  session.undo();
  EXPECT_FALSE(session.problem());
}

TEST(Session, ThePlaceOnTheJourneySurvivesAChangeOfPipeline) {
  Session session({}, {});
  const auto id = [&] { return session.chain().space_id(session.space()); };
  session.go_to(7);
  session.choose_pipeline(*find_pipeline("shirley"));
  EXPECT_EQ(id(), "P");
  session.go_to(3);
  session.choose_pipeline(*find_pipeline("vulkan"));
  EXPECT_EQ(id(), "divide") << "the canonical space";
  session.go_to(4);
  session.choose_pipeline(*find_pipeline("opencv"));
  EXPECT_EQ(id(), "K") << "the last space";
}

TEST(Session, PlayingVisitsEverySpaceInOrderAndStops) {
  Session session({}, {});
  press(session, {"Space"});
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
  for (const char* key : {"Left", "Right", "Right", "Right", "Left", "Right", "Right"}) press(session, {key});
  EXPECT_EQ(session.space(), 4);
  run_for(session, 3);
  EXPECT_EQ(session.view().position, 4);
  press(session, {"Left"});
  EXPECT_EQ(session.space(), 3);
}

TEST(Session, ADollyZoomKeepsTheSubjectsSizeAndIsOneStep) {
  Session session({}, {});
  const auto preset =
      std::find_if(all_presets().begin(), all_presets().end(), [](const Preset& p) { return p.shows_dolly; });
  session.choose_preset(*preset);
  const auto before = session.setup();
  const Vec2 pixel = *session.traced().pixel;
  const double fov = session.shown().camera.field_of_view().value;
  session.toggle_dolly();
  run_for(session, 1);
  EXPECT_LT(session.shown().camera.field_of_view().value, fov - 5);
  EXPECT_AGREE(*session.traced().pixel, pixel);
  session.undo();
  EXPECT_FALSE(session.dollying());
  EXPECT_TRUE(session.setup() == before);
}

TEST(Actions, NoChordIsTakenTwice) {
  std::set<std::string> chords;
  for (const Action& action : all_actions()) {
    for (const Chord& chord : action.chords) EXPECT_TRUE(chords.insert(to_text(chord)).second) << to_text(chord);
  }
}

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

class PreferenceFile : public Command {
 protected:
  Result<Preferences> load(const std::string& bytes) {
    std::ofstream(file_, std::ios::binary) << bytes;
    return load_preferences(file_);
  }
  std::filesystem::path file_ = work_ / "preferences.toml";
};

TEST_F(PreferenceFile, ReadsBackAsSaved) {
  const Preferences chosen{true, 1.25, {false, 6}, Format::numpy, true, true};
  EXPECT_FALSE(save_preferences(work_ / "new/folder/p.toml", chosen));
  EXPECT_TRUE(*load_preferences(work_ / "new/folder/p.toml") == chosen);
}

TEST_F(PreferenceFile, ReadsTheSameHoweverAnEditorSavedIt) {
  std::string utf16 = "\xff\xfe";
  for (const char c : std::string("theme = 'dark'\r\nscale = 2\r\n")) utf16 += {c, '\0'};
  for (const std::string& bytes : {std::string("\xef\xbb\xbftheme = \"dark\"\rscale = 2.0"), utf16}) {
    const Result<Preferences> read = load(bytes);
    ASSERT_TRUE(read) << read.error().message;
    EXPECT_TRUE(read->dark);
    EXPECT_EQ(read->scale, 2);
  }
}

TEST_F(PreferenceFile, ADamagedOneIsExplainedAndKept) {
  EXPECT_TRUE(contains(load("theme = 'dark'\nscale = nan").error().message, "line 2: scale must be"));
  EXPECT_TRUE(contains(load("a = " + std::string(5000, '[')).error().message, "line 1"));
  EXPECT_TRUE(contains(load(std::string(2 << 20, ' ')).error().message, "1 MB"));
  EXPECT_FALSE(load("theme = "));
  EXPECT_FALSE(save_preferences(file_, {}));
  EXPECT_EQ(file_text(work_ / "preferences.toml.damaged"), "theme = ");
}

}  // namespace
}  // namespace viewpipe::test
