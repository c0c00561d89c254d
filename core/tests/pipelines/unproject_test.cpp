#include "core/pipelines/unproject.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include "core/camera/model_steps.hpp"
#include "core/document/scene_file.hpp"
#include "core/matrix_io/write/export.hpp"
#include "core/pipelines/library/pipeline_file.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

// The last z/w that trace prints, from before any rounding.
std::optional<double> traced_depth(const Evaluation& evaluation, const Trace& traced) {
  const bool rounds = evaluation.stages().back().kind == StageKind::round;
  const Matrix last = traced.in_space(evaluation.chain->stage_count() - (rounds ? 1 : 0)).value();
  if (last.rows() < 4 || evaluation.stages().back().space.flat) return std::nullopt;
  return last(2, 0) / last(3, 0);
}

void expect_round_trip(const Evaluation& evaluation, Vec2 in_window, double share) {
  SCOPED_TRACE(command_line_of(evaluation.setup));
  const Camera& camera = evaluation.camera;
  const double distance =
      glm::mix(camera.near_distance, std::min(camera.far_distance, camera.near_distance + 50), share);
  const Vec3 world(evaluation.volume.point(in_window, distance));
  const Vec3 point = mapped(glm::inverse(evaluation.world_from_object()), world);
  const Trace traced = trace(evaluation, point);
  const std::optional<double> depth = traced_depth(evaluation, traced);
  const Result<Unprojection> found = unproject(evaluation, traced.pixel.value(), depth);
  ASSERT_TRUE(found) << found.error().message;
  EXPECT_AGREE(glm::length(found->ray.direction), 1.0);
  EXPECT_AGREE(found->ray.at(glm::distance(found->ray.origin, point)), point, 1e-6);
  EXPECT_AGREE(found->world_ray.at(glm::distance(found->world_ray.origin, world)), world, 1e-6);
  if (camera.perspective()) {
    EXPECT_AGREE(found->world_ray.origin, camera.eye);
  } else {
    EXPECT_AGREE(glm::dot(evaluation.volume.distance_row(), Vec4(found->world_ray.origin, 1)), camera.near_distance,
                 1e-7);
  }
  if (depth) {
    EXPECT_AGREE(found->point.value(), point, 1e-6);
  } else {
    EXPECT_TRUE(contains(unproject(evaluation, *traced.pixel, 0.5).error().message, "drops depth at"));
  }
}

Evaluation with_changed_file(const char* id, const std::string& old_text, const std::string& new_text) {
  std::string text(find_pipeline(id)->text);
  text.replace(text.find(old_text), old_text.size(), new_text);
  const auto pipeline = read_pipeline(text);
  if (!pipeline) throw std::runtime_error(pipeline.error().message);
  return evaluated(with_pipeline({}, **pipeline));
}

TEST(Unproject, AgreesWithGlmUnProject) {
  for_all([] {
    const Vec3 eye = any_vector(5) + Vec3(0, 0, 8), shift = any_vector(2);
    const bool perspective = any_bool(), from_zero = any_bool();
    const double fov = any_real(20, 100), turn = any_real(-180, 180);
    viewpipe::Setup setup = setup_of(perspective ? "--fov=45 --near=0.5 --far=40 --image=800x500"
                                                 : "--projection=orthographic --window=-4,3,-1,2 --near=0.5 --far=40 "
                                                   "--image=800x500");
    setup.pipeline = from_zero ? "webgpu" : "opengl";
    setup.camera.eye = eye, setup.camera.gaze = -eye, setup.camera.fov_degrees = fov;
    setup.model = model_of({scale_step({2, 1, 0.5}), rotate_step(turn, {1, 1, 0}), translate_step(shift)});
    const Mat4 model =
        glm::scale(glm::rotate(glm::translate(Mat4(1.0), shift), glm::radians(turn), {1, 1, 0}), {2, 1, 0.5});
    const Mat4 projection = perspective ? glm::perspectiveRH_NO(glm::radians(fov), 1.6, 0.5, 40.0)
                                        : glm::orthoRH_NO(-4.0, 3.0, -1.0, 2.0, 0.5, 40.0);
    const Vec3 window(any_real(0, 800), any_real(0, 500), any_real(0, 1));
    const Vec3 expected =
        glm::unProjectNO(window, glm::lookAtRH(eye, Vec3(0), {0, 1, 0}) * model, projection, Vec4(0, 0, 800, 500));
    // WebGPU counts its rows from the top.
    const Vec2 pixel(window.x, from_zero ? 500 - window.y : window.y);
    EXPECT_AGREE(unproject(evaluated(setup), pixel, window.z)->point.value(), expected, 1e-8);
  });
}

TEST(Unproject, UndoesTraceInEveryPipeline) {
  for (const Pipeline& pipeline : all_pipelines())
    expect_round_trip(evaluated(with_pipeline({.camera = pipeline.controls.usual_camera}, pipeline)), {0.2, 0.9}, 0.3);
}

TEST(Unproject, UndoesTraceForAnyCameraAndModelStage) {
  for (int round = 0; round < 5; ++round) {
    for_all([round] {
      for (int skipped = 0; skipped < round; ++skipped) any_setup();
      expect_round_trip(evaluated(any_setup()), {any_real(-0.2, 1.2), any_real(-0.2, 1.2)}, any_real(0.01, 1));
    });
  }
}

TEST(Unproject, UndoesADivideThatLeavesZAlone) {
  const Evaluation evaluation = with_changed_file("opengl", "kind = \"divide\"", "kind = \"divide\"\nof = \"xy\"");
  expect_round_trip(evaluation, {0.3, 0.8}, 0.6);
}

TEST(Unproject, FollowsAChainThatGoesAstray) {
  const Evaluation evaluation =
      with_changed_file("opengl", "[[stage]]\nid = \"projection\"",
                        "[[stage]]\nid = \"slip\"\nmatrix = \"1,0,0,1; 0,1,0,0; 0,0,1,0; 0,0,0,1\"\n\n"
                        "[[stage]]\nid = \"projection\"");
  ASSERT_TRUE(evaluation.pipeline->astray);
  const Result<Unprojection> found = unproject(evaluation, {100, 50}, 0.5);
  EXPECT_AGREE(found->ray.origin, evaluation.camera.eye - evaluation.camera.u);
  EXPECT_AGREE(trace(evaluation, found->point.value()).pixel.value(), Vec2(100, 50));
}

TEST(Unproject, RefusesWhatHasNoAnswer) {
  EXPECT_TRUE(contains(unproject(evaluated("--pipeline=opengl --far=inf"), {3, 4}, 1).error().message, "infinity"));
  EXPECT_TRUE(contains(unproject(evaluated("--scale=1,0,1"), {3, 4}).error().message, "no inverse"));
}

TEST(ChosenRay, IsSavedAndKeepsItsPointInTheVolume) {
  Document document = *read_scene(
      "pipeline = \"opengl\"\n[camera]\neye = [0, 0, 0]\ngaze = [0, 0, -1]\nfov = 90\nnear = 1\nfar = 3\n"
      "image = [200, 100]\n[ray]\npixel = [150, 50]\ndepth = 0.75\n");
  EXPECT_TRUE(read_scene(write_scene(document))->view.ray == document.view.ray);
  const Evaluation evaluation = evaluated(document.setup);
  // Depth is 3/2 · (1 − 1/d).
  EXPECT_AGREE(chosen_ray(evaluation, document.view.ray)->point, Vec3(2, 0, -2));
  document.view.ray.depth = 7;
  EXPECT_AGREE(chosen_ray(evaluation, document.view.ray)->point, Vec3(3, 0, -3));
  EXPECT_AGREE(chosen_ray(evaluation, {.distance = 2})->depth.value(), 0.75);
  EXPECT_EQ(chosen_ray(evaluation, {})->ray.pixel(), Vec2(100, 50));
}

}  // namespace
}  // namespace viewpipe::test
