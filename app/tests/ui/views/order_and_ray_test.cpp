// The order of transforms, and the way from a pixel back to a ray: as commands, in the session and in the window.

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "app/state/glide.hpp"
#include "app/state/model_actions.hpp"
#include "app/tests/support/laid_out_window.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

// Depth is 3/2 · (1 − 1/d) at a distance d.
constexpr const char* plain_camera =
    "--pipeline opengl --eye 0,0,0 --gaze 0,0,-1 --fov 90 --near 1 --far 3 --image 4x4";
constexpr const char* two_steps = "--panel order --stage model --transforms 'rotate 90 about z; translate 2,0,0'";

Vec3 vector_in(const nlohmann::json& numbers) { return {numbers.at(0), numbers.at(1), numbers.at(2)}; }

TEST_F(Command, UnprojectGivesTheRayAndThePointInObjectSpaceAndTheWorld) {
  const auto json_of = [&](const std::string& flags) {
    return nlohmann::json::parse(viewpipe(fmt::format("unproject {} --format json {}", plain_camera, flags)).out);
  };
  const nlohmann::json ray = json_of("--pixel 3,2");
  EXPECT_AGREE(vector_in(ray["origin"]), Vec3(0));
  EXPECT_AGREE(vector_in(ray["direction"]), Vec3(1, 0, -2) / std::sqrt(5.0));
  EXPECT_TRUE(ray["point"].is_null());
  const nlohmann::json moved = json_of("--pixel 3,2 --depth 0.75 --transforms 'scale 2; translate 0,4,0'");
  EXPECT_AGREE(vector_in(moved["point"]), Vec3(0.5, -2, -1));
  EXPECT_AGREE(vector_in(moved["world"]["point"]), Vec3(1, 0, -2));
  EXPECT_TRUE(contains(viewpipe(fmt::format("unproject {} --pixel 3,2 --depth 1.2", plain_camera)).out,
                       "5 along the gaze, beyond the far plane"));
  ASSERT_EQ(viewpipe(fmt::format("save --out a.toml {} --pixel 3,2 --depth 0.75", plain_camera)).status, 0);
  EXPECT_AGREE(vector_in(nlohmann::json::parse(viewpipe("unproject a.toml --format json").out)["point"]),
               Vec3(1, 0, -2));
}

TEST_F(Command, UnprojectAndTransformsNameWhatIsWrong) {
  for (const auto& [arguments, cause] :
       {std::pair{"unproject", "--pixel x,y is needed"},
        {"unproject --pixel 1,2,3", "--pixel takes 2 numbers"},
        {"unproject --pixel 1,inf", "--pixel must be from"},
        {"unproject --pixel 1,2 --depth 0.5 --pipeline opencv", "--depth: opencv drops depth at P0"},
        {"link --depth 0.5 --pipeline opencv", "--depth: opencv drops depth at P0"},
        {"matrices --transforms 'rotate 9 about 0,0,0'", "--transforms: The axis of step 1 is zero"},
        {"matrices --transforms 'scale 2' --rotate 10,0,0", "--transforms sets the whole model stage"}}) {
    const Outcome outcome = viewpipe(arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_TRUE(contains(outcome.err, cause));
  }
}

TEST(ModelActions, EachEditIsOneStepForUndoAndTheStepsPlayOneAtATime) {
  Session session(default_document(), {});
  for (const ModelStep kind : {ModelStep::translate, ModelStep::rotate, ModelStep::translate}) add_step(session, kind);
  EXPECT_AGREE(mapped(session.shown().world_from_object(), Vec3(0)), Vec3(3, 0, -3));
  const auto finish = [&] {
    while (session.advance(0.1)) continue;
    return steps_done(session);
  };
  play_step(session, -1);
  EXPECT_EQ(finish(), 2);
  play_step(session, -1);
  play_step(session, -1);
  EXPECT_EQ(finish(), 0);
  toggle_steps(session);
  EXPECT_EQ(finish(), 3);
  EXPECT_EQ(session.view().position, 1);
  remove_step(session, 1);
  EXPECT_AGREE(mapped(session.shown().world_from_object(), Vec3(0)), Vec3(6, 0, 0));
  session.undo();
  session.undo();
  EXPECT_AGREE(mapped(session.shown().world_from_object(), Vec3(0)), Vec3(0, 0, -3));
}

TEST(RayChoice, GlidesToALessonsStep) {
  Document before = default_document(), after = before;
  before.view.ray.pixel = {0, 0};
  after.view.ray.pixel = {100, 0};
  Session session(after, {});
  glide_from(session, before);
  session.advance(0.45);
  EXPECT_AGREE(session.view().ray.pixel.value(), Vec2(50, 0));
  end_glide(session);
  EXPECT_EQ(session.view().ray.pixel, Vec2(100, 0));
}

TEST_F(Window, StepsAreReorderedEditedAndUndoneInTheOrderView) {
  open(two_steps);
  const auto origin_lands_at = [&] { return mapped(copied(), Vec3(0)); };
  EXPECT_AGREE(origin_lands_at(), Vec3(2, 0, 0));
  EXPECT_LT(box("words step 1").low.y, box("words step 2").low.y);
  EXPECT_GT(box("code step 1").low.y, box("code step 2").low.y);
  EXPECT_GT(box("product step 1").low.x, box("product step 2").low.x);
  click("step 2 earlier");
  EXPECT_AGREE(origin_lands_at(), Vec3(0, 2, 0));
  type("order step 2.3", "180");
  type("order step 1.0", "1, 2, 3");
  EXPECT_AGREE(origin_lands_at(), Vec3(-1, -2, 3));
  drag(box("step 1 handle").centre(), box("step 2 handle").centre());
  EXPECT_AGREE(origin_lands_at(), Vec3(1, 2, 3));
  click("add scale");
  EXPECT_AGREE(origin_lands_at(), Vec3(0.5, 1, 1.5));
  click("step 2 remove");
  EXPECT_AGREE(origin_lands_at(), Vec3(0));
  press("ctrl+z ctrl+z ctrl+z");
  EXPECT_AGREE(origin_lands_at(), Vec3(-1, -2, 3));
  const Vec2 number = box("order code step 1.2").centre();
  drag(number, number + Vec2(60, 0));
  EXPECT_AGREE(origin_lands_at(), Vec3(-1, -2, 4));
  click("order rows");
  EXPECT_LT(box("product step 1").low.x, box("product step 2").low.x);
}

TEST_F(Window, PointingAtAStepLightsItEverywhere) {
  open(two_steps);
  for (const auto& [place, step] : {std::pair{"code step 1", 1}, {"ghost 2", 2}, {"product step 1", 1}}) {
    point_at(place);
    for (const char* notation : {"words", "code", "product", "matrix"}) {
      EXPECT_TRUE(shows(fmt::format("{} step {} lit", notation, step))) << place;
      EXPECT_FALSE(shows(fmt::format("{} step {} lit", notation, 3 - step))) << place;
    }
  }
  press("Left");
  EXPECT_EQ(layout().position, 0.5);
}

TEST_F(Window, AClickInTheImageChoosesThePixelAndTheSliderItsDepth) {
  open(fmt::format("{} --panel ray --focus world,image", plain_camera));
  const auto copied_point = [&] {
    press("ctrl+c");
    const std::string text = clipboard();
    std::istringstream numbers(text.substr(text.find("world point") + 11));
    Vec3 point;
    numbers >> point.x >> point.y >> point.z;
    return point;
  };
  const Box image = box("pane 3 image");
  click(image.low + image.size() * Vec2(0.9, 0.3));
  const Box track = box("ray depth");
  drag(track.centre(), {track.high.x + 5, track.centre().y});
  EXPECT_AGREE(copied_point(), Vec3(2.25, 0.75, -3));
  type("ray depth value", "3/4");
  drag(image.centre(), image.low + image.size() * Vec2(0.1, 0.9));
  EXPECT_AGREE(copied_point(), Vec3(-1.5, -1.5, -2));
  type("ray pixel.0", "2");
  type("ray depth value", "-4");
  EXPECT_TRUE(contains(last_notice(), "stops at 0"));
  EXPECT_AGREE(copied_point(), Vec3(0, -0.75, -1));
  click("way back 2");
  EXPECT_EQ(layout().position, 3);
}

TEST_F(LaidOutWindow, ListsAndRaysAreTidyAtEverySize) {
  const auto expect_tidy = [&](const std::string& what) {
    for (const Vec2 size : {Vec2(1366, 768), {1024, 768}, {390, 844}, {320, 568}, {844, 390}}) {
      application_->settle(size);
      for (const auto& [name, place] : application_->ui().layout.boxes())
        EXPECT_FALSE(name.starts_with("fault ")) << name << " | " << what << " at " << size.x;
    }
  };
  std::string longest;
  for (int i = 0; i < 8; ++i) longest += "translate 1,0.5,0; rotate 40 about y; scale 0.9; rotate 10 about 1,1,0; ";
  for (const std::string& list :
       {std::string("none"), std::string("scale 0; translate 1e6,0,0; rotate 720 about x"), longest}) {
    set_steps(session_, *read_steps(list));
    for (const char* view : {"order", "stage", "ray"}) {
      session_.view().panel = view;
      expect_tidy(fmt::format("{} with {}", view, list.substr(0, 30)));
    }
  }
  for (const Pipeline& pipeline : all_pipelines()) {
    session_.change(with_pipeline({.camera = pipeline.controls.usual_camera}, pipeline));
    expect_tidy(pipeline.id);
  }
  session_.view().focus.matrix = false;
  application_->settle({390, 844});
  EXPECT_TRUE(find("pane 3 image") && find("ray depth"));
}

}  // namespace
}  // namespace viewpipe::test
