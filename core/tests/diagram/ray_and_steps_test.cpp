#include <glm/gtc/matrix_transform.hpp>

#include "core/camera/model_steps.hpp"
#include "core/diagram/ray_diagram.hpp"
#include "core/diagram/steps_diagram.hpp"
#include "core/matrix_io/write/export.hpp"
#include "core/pipelines/trace.hpp"
#include "core/pipelines/way_back.hpp"
#include "core/scene/built_in_scenes.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

constexpr const char* square_camera = "--eye=0,0,0 --gaze=0,0,-1 --fov=90 --near=1 --far=3 --image=4x4";

Vec2 traced_marker(const Diagram& diagram) {
  for (const Marker& marker : diagram.markers) {
    if (marker.role == Role::traced) return marker.at;
  }
  return Vec2(-1);
}

TEST(WayBack, IsTheInversesInTurnAndOneDivide) {
  const Evaluation evaluation = evaluated(std::string("--pipeline=opengl ") + square_camera);
  const std::vector<StepBack> steps = way_back(evaluation, *PixelRay::through(evaluation, {3, 2}), 2);
  ASSERT_EQ(steps.size(), 6U);
  const Vec4 ndc(0.5, 0, 0.5, 1);
  EXPECT_AGREE(steps[0].point, Vec4(3, 2, 0.75, 1));
  EXPECT_AGREE(steps[1].point, ndc);
  EXPECT_AGREE(steps[1].direction.value(), Vec3(0, 0, 1));
  EXPECT_AGREE(steps[3].point, glm::inverse(glm::perspectiveRH_NO(glm::radians(90.0), 1.0, 1.0, 3.0)) * ndc);
  EXPECT_EQ(steps[4].kind, StepBack::Kind::divide);
  EXPECT_AGREE(steps[5].point, Vec4(1, 0, -2, 1));
  EXPECT_AGREE(steps[5].direction.value(), glm::normalize(Vec3(1, 0, -2)));
}

TEST(WayBack, EachInverseIsUndoneByItsStageAndItEndsAtAPointOfThePixel) {
  for_all([] {
    const Evaluation evaluation = evaluated(any_setup());
    SCOPED_TRACE(command_line_of(evaluation.setup));
    const ChosenRay chosen = *chosen_ray(evaluation, {.pixel = pixel_in_window(evaluation, {0.3, any_real(0, 1)})});
    const std::vector<StepBack> steps = way_back(evaluation, chosen.ray, chosen.distance);
    for (std::size_t i = 1; i < steps.size(); ++i) {
      if (steps[i].kind != StepBack::Kind::inverse) continue;
      EXPECT_AGREE(evaluation.values.at(steps[i].space).matrix * steps[i].point, steps[i - 1].point, 1e-6);
    }
    ASSERT_EQ(steps.back().space, 0);
    const Matrix& end = steps.back().point;
    EXPECT_AGREE(end(3, 0), 1.0);
    EXPECT_AGREE(trace(evaluation, {end(0, 0), end(1, 0), end(2, 0)}).pixel.value(), chosen.ray.pixel(), 1e-6);
  });
}

TEST(RayDiagram, ItsPointIsWhereTheTracedPointWouldBeInEverySpace) {
  const Mesh mesh = teaching_scene();
  for (const Pipeline& pipeline : all_pipelines()) {
    viewpipe::Setup setup = with_pipeline({.camera = pipeline.controls.usual_camera}, pipeline);
    setup.model = model_of({rotate_step(20, {0, 1, 0}), translate_step({0.2, 0, 0})});
    const Evaluation first = evaluated(setup);
    const RayChoice choice{.pixel = pixel_in_window(first, {0.4, 0.6}), .distance = 1.1 * first.camera.near_distance};
    const ChosenRay chosen = *chosen_ray(first, choice);
    setup.point = mapped(glm::inverse(first.world_from_object()), chosen.point);
    const Evaluation evaluation = evaluated(setup);
    const Journey journey(evaluation, mesh.bounds);
    const Vec2 size(900, 700);
    for (int halves = 2; halves <= 2 * journey.last_space(); ++halves) {
      const Observer observer = frame(journey, halves / 2.0, {.size = size, .margin = Vec2(20)});
      EXPECT_AGREE(traced_marker(space_diagram(journey, mesh, halves / 2.0, observer, {.size = size, .ray = &chosen})),
                   traced_marker(space_diagram(journey, mesh, halves / 2.0, observer, {.size = size})), 1e-5)
          << pipeline.id << " at " << halves / 2.0;
    }
  }
}

TEST(RayDiagram, AClickChoosesAPixelsCentreInThePipelinesOwnConvention) {
  const auto top_left = [](const std::string& pipeline) {
    return pixel_in_image(evaluated("--pipeline=" + pipeline + " " + square_camera), {0.1, 0.9}).value();
  };
  EXPECT_EQ(top_left("opengl"), Vec2(0.5, 3.5));
  EXPECT_EQ(top_left("direct3d"), Vec2(0.5, 0.5));
  EXPECT_EQ(top_left("foley"), Vec2(0, 3));
  EXPECT_EQ(top_left("opencv"), Vec2(0, 0));
}

TEST(RayDiagram, PickingFindsTheNearestSurfaceBehindTheNearPlane) {
  const auto wall = [](double z) { return std::array{Vec3(-1, -1, z), Vec3(1, -1, z), Vec3(0, 1, z)}; };
  const Mesh mesh = mesh_of({wall(-2), wall(0), wall(-1), wall(-1.5)});
  const Evaluation evaluation = evaluated(std::string("--pipeline=opengl --translate=0,0,-0.5 ") + square_camera);
  EXPECT_AGREE(first_surface(evaluation, *PixelRay::through(evaluation, {2, 2}), mesh).value(), 1.5);
  EXPECT_FALSE(first_surface(evaluation, *PixelRay::through(evaluation, {3.5, 3.5}), mesh));
}

TEST(StepsDiagram, HasAGhostAfterEachStepWithXToTheRightInEveryWorld) {
  for (const WorldAxes world : {WorldAxes{false, false}, {true, false}, {false, true}, {true, true}}) {
    Mesh house = first_object(teaching_scene());
    EXPECT_AGREE(house.bounds.size(), Vec3(1.4, 1.8, 1.44));
    house.world = world;
    StepsPicture picture{.steps = *read_steps("translate 3,0,0; scale 2"), .done = 1};
    const Vec2 size(800, 600);
    const Observer observer =
        frame_world(points_to_frame(house, picture.steps), world, {.size = size, .orbit = {ViewAngle::side}});
    const Diagram diagram = steps_diagram(house, picture, observer, {.size = size});
    ASSERT_EQ(diagram.objects.size(), 3U);
    // From x = −0.7 to 7.4, across the whole pane.
    EXPECT_AGREE(diagram.objects[0].low.x + 1, 1.0, 1e-6);
    EXPECT_AGREE(diagram.objects[1].centre().x, 3.7 / 8.1 * 800);
    EXPECT_AGREE(diagram.objects[2].centre().x, 6.7 / 8.1 * 800);
    EXPECT_AGREE(diagram.scene_bounds.value().centre().x, 3.7 / 8.1 * 800);
    EXPECT_EQ(step_at(diagram, diagram.objects[2].centre()), 1);
    picture.looks_ahead = false;
    EXPECT_EQ(steps_diagram(house, picture, observer, {.size = size}).objects.size(), 2U);
  }
}

}  // namespace
}  // namespace viewpipe::test
