// What the rest of the code may assume of a chain.

#include "core/pipelines/chain_check.hpp"

#include "core/pipelines/camera_symbols.hpp"
#include "core/pipelines/clip_rules.hpp"
#include "core/pipelines/shared_stages.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

// The skeleton of "Adding a pipeline" in docs/architecture.md. Keep the two alike.
Chain example_chain(const Variant& variant) {
  const CameraSymbols camera(variant, "d");
  const Formula n = named("n", -camera.near_distance, Role::near_plane);
  const Formula f = named("f", -camera.far_distance, Role::far_plane);
  Stage view = rigid_stage(camera.e, camera.u, camera.v, camera.w);  // its space has the role camera
  view.id = view.label = "V";
  view.why = "It brings the world to the camera.";
  const auto [x, y, z, w] = clip_point();
  return {.stages = {view, perspective_stage(n, f),
                     orthographic_stage(camera.projection_sides(), n, f),  // M_orth; its space has the role canonical
                     viewport_stage(camera)},
          .frame = frame_at(camera.e, {camera.u, camera.v, camera.w}),
          .clipping = {.after = "M_orth",
                       .where = "before the divide, where $w$ < 0",
                       // Left, right, bottom, top, near and far, each as {smaller, larger}.
                       .inside = {{{x, -w}, {w, x}, {y, -w}, {w, y}, {w, z}, {z, -w}}}}};
}

Pipeline example_pipeline() {
  return {.id = "example",
          .title = "An example",
          .summary = "View, perspective, orthographic and viewport matrices",
          .conventions = {.pixel_centres = "at integers", .focal_symbol = "d"},
          .build = example_chain};
}

constexpr std::array usual_model_order{ModelStep::scale, ModelStep::rotate, ModelStep::translate};

std::string outcome_of(const Result<Chain>& chain) { return chain ? "accepted" : chain.error().message; }

TEST(ChainCheck, TheSkeletonOfANewPipelinePasses) {
  const Result<Chain> chain = build_chain(example_pipeline(), {});
  ASSERT_EQ(outcome_of(chain), "accepted");
  EXPECT_EQ(chain->world_space(), 0);
  EXPECT_EQ(chain->camera_space(), 1);
  EXPECT_EQ(chain->canonical_space(), 3);

  const Evaluation shirley = evaluated("--pipeline=shirley");
  Matrix product = identity(4);
  for (const Stage& step : chain->stages) product = shirley.value_of(step.matrix) * product;
  EXPECT_AGREE(product, shirley.total());
}

TEST(ChainCheck, AModelStageMovesEverySpaceAlong) {
  const Result<Chain> chain = build_chain(example_pipeline(), {.model_order = usual_model_order});
  ASSERT_EQ(outcome_of(chain), "accepted");
  EXPECT_EQ(chain->world_space(), 1);
  EXPECT_EQ(chain->camera_space(), 2);
  EXPECT_EQ(chain->canonical_space(), 4);
}

TEST(ChainCheck, TheWorldStandsInForAMissingCameraSpace) {
  EXPECT_EQ(evaluated("--pipeline=projective").chain->camera_space(), 0);
  EXPECT_EQ(evaluated("--pipeline=projective --rotate=0,30,0").chain->camera_space(), 1);
}

// Also those that a pipeline refuses to evaluate: the search for mistakes borrows formulas from them.
TEST(ChainCheck, EveryBuiltInPassesInEveryVariant) {
  std::vector<std::optional<std::array<ModelStep, 3>>> orders{std::nullopt, usual_model_order};
  for (auto order = usual_model_order; std::next_permutation(order.begin(), order.end());) orders.emplace_back(order);
  for (const Pipeline& pipeline : all_pipelines()) {
    for (const Projection projection : {Projection::perspective, Projection::orthographic, Projection::oblique}) {
      for (int switches = 0; switches < 32; ++switches) {
        const auto on = [&](int bit) { return (switches >> bit & 1) != 0; };
        for (const auto& order : orders) {
          const Variant variant{projection, on(0), on(1), on(2), on(3), on(4), order};
          ASSERT_EQ(outcome_of(build_chain(pipeline, variant)), "accepted") << name_of(projection) << ' ' << switches;
        }
      }
    }
  }
}

TEST(ChainCheck, BuildingNamesThePipelineAndSeesTheModelStage) {
  Pipeline pipeline = example_pipeline();
  pipeline.build = [](const Variant& variant) {
    Chain chain = example_chain(variant);
    chain.stages[1].id = "model_T";
    return chain;
  };
  EXPECT_EQ(outcome_of(build_chain(pipeline, {})), "accepted");
  EXPECT_EQ(outcome_of(build_chain(pipeline, {.model_order = usual_model_order})),
            "The pipeline example cannot be used. The id 'model_T' is used more than once.");
  pipeline.build = nullptr;
  EXPECT_TRUE(contains(outcome_of(build_chain(pipeline, {.model_order = usual_model_order})), "no stages"));
}

// Each test damages the skeleton, whose stages are V, P, M_orth and M_vp.
class BrokenChain : public testing::Test {
 protected:
  /// Mends the chain afterwards, for the next case.
  testing::AssertionResult is_refused_with(std::string_view cause) {
    const std::optional<Error> error = check_chain(chain);
    chain = example_chain({});
    return contains(error ? error->message : "accepted", cause);
  }

  Chain chain = example_chain({});
  const FormulaMatrix unit_matrix = scaling({1, 1, 1});
};

TEST_F(BrokenChain, NoStages) {
  chain.stages.clear();
  EXPECT_TRUE(is_refused_with("There are no stages."));
}

TEST_F(BrokenChain, Ids) {
  chain.stages[1].id = "";
  EXPECT_TRUE(is_refused_with("Stage 2 has no id."));
  chain.stages[1].id = "V";
  EXPECT_TRUE(is_refused_with("'V' is used more than once"));
  chain.stages[1].id = "A..B";
  EXPECT_TRUE(is_refused_with("'A..B' would be read as a range"));
  for (const std::string id : {"total", "world", "object"}) {
    chain.stages[1].id = id;
    EXPECT_TRUE(is_refused_with("'" + id + "' is reserved"));
  }
  chain.first.name = "P";
  EXPECT_TRUE(is_refused_with("'P' is reserved"));
}

TEST_F(BrokenChain, Asides) {
  chain.stages[0].asides = {{.matrix = unit_matrix}};
  EXPECT_TRUE(is_refused_with("An aside of stage V has no id."));
  chain.stages[0].asides = {{.id = "P", .matrix = unit_matrix}};
  EXPECT_TRUE(is_refused_with("'P' is used more than once"));
  chain.stages[0].asides = {{.id = "pose"}};
  EXPECT_TRUE(is_refused_with("The aside pose has no matrix."));
}

TEST_F(BrokenChain, Shapes) {
  chain.stages[1].matrix = {};
  EXPECT_TRUE(is_refused_with("Stage P is 0×0"));
  chain.stages[1].matrix = FormulaMatrix(2, 4);
  EXPECT_TRUE(is_refused_with("Stage P is 2×4"));
  chain.stages[1].matrix = FormulaMatrix(4, 3);
  EXPECT_TRUE(is_refused_with("Stage P is 4×3"));
  chain.stages[1].matrix = FormulaMatrix(3, 3);
  EXPECT_TRUE(is_refused_with("Stage P has 3 columns, but the points that reach it have 4"));
  chain.stages[1].matrix = FormulaMatrix(3, 4);
  EXPECT_TRUE(is_refused_with("The space after stage P has no depth"));
  chain.stages[1].matrix = FormulaMatrix(3, 4);
  chain.stages[1].space.flat = true;
  EXPECT_TRUE(is_refused_with("Stage M_orth has 4 columns, but the points that reach it have 3"));
  chain.stages[1].kind = StageKind::round;
  EXPECT_TRUE(is_refused_with("Stage P rounds, so it must be the last."));
}

TEST_F(BrokenChain, Animations) {
  chain.stages[1].path.clear();
  EXPECT_TRUE(is_refused_with("Stage P has no animation path."));
  chain.stages[1].kind = StageKind::divide;
  EXPECT_TRUE(is_refused_with("Stage P is no matrix"));
  chain.stages[0].path[1].matrix.reset();
  EXPECT_TRUE(is_refused_with("Stage V has several legs"));
  chain.stages[0].path[1].matrix = FormulaMatrix(2, 2);
  EXPECT_TRUE(is_refused_with("A leg of stage V is not"));
}

TEST_F(BrokenChain, Roles) {
  chain.first.role = SpaceRole::other;
  EXPECT_TRUE(is_refused_with("No space has the role world."));
  chain.stages[2].space.role = SpaceRole::other;
  EXPECT_TRUE(is_refused_with("No space has the role canonical."));
  chain.stages[1].space.role = SpaceRole::world;
  EXPECT_TRUE(is_refused_with("2 spaces have the role world"));
  chain.stages[1].space.role = SpaceRole::camera;
  EXPECT_TRUE(is_refused_with("2 spaces have the role camera"));
  chain.stages[1].space.role = SpaceRole::canonical;
  EXPECT_TRUE(is_refused_with("2 spaces have the role canonical"));
}

TEST_F(BrokenChain, OrderOfSpaces) {
  std::swap(chain.first.role, chain.stages[1].space.role);
  EXPECT_TRUE(is_refused_with("The world space must come first"));
  chain.stages[0].id = "model";
  std::swap(chain.first.role, chain.stages[0].space.role);
  EXPECT_TRUE(is_refused_with("The world space must come first"));
  std::swap(chain.stages[0].space.role, chain.stages[2].space.role);
  EXPECT_TRUE(is_refused_with("The camera space must come before the canonical space."));
  chain.stages.pop_back();
  EXPECT_TRUE(is_refused_with("No stage leads from the canonical space to the pixels."));
}

TEST_F(BrokenChain, Clipping) {
  chain.clipping = {};
  EXPECT_TRUE(is_refused_with("There is no clipping rule."));
  chain.clipping.after = "Q";
  EXPECT_TRUE(is_refused_with("after 'Q', which is no stage"));
  chain.stages[2].space.flat = true;
  EXPECT_TRUE(is_refused_with("after M_orth, where there is no depth"));
  chain.clipping.where = "";
  EXPECT_TRUE(is_refused_with("does not say in words where"));
  chain.clipping.inside[5] = {1, input(Quantity::far_distance)};
  EXPECT_TRUE(is_refused_with("for the far plane does not mention the point"));
  const ClipPoint p = clip_point();
  for (const Formula& curved : {p.x * p.w, p.x / p.w, square_root(p.x)}) {
    chain.clipping.inside[0] = {-1, curved};
    EXPECT_TRUE(is_refused_with("for the left plane is not linear in the point"));
  }
}

TEST_F(BrokenChain, FrameAndLandmarks) {
  for (const std::size_t count : {0, 1, 4}) {
    chain.frame.resize(count);
    EXPECT_TRUE(is_refused_with("or the view plane's two, but has " + std::to_string(count)));
  }
  chain.frame[1].along = -chain.frame[1].along;
  EXPECT_TRUE(is_refused_with("Axis 2 of the frame is not a named vector"));
  chain.frame[1].along.pop_back();
  EXPECT_TRUE(is_refused_with("Axis 2 of the frame is not a named vector"));
  chain.frame[2].from.clear();
  EXPECT_TRUE(is_refused_with("Axis 3 of the frame does not start at a point"));
  chain.landmarks = {inputs(Quantity::vrp)};
  EXPECT_TRUE(is_refused_with("Landmark 1 is not a named point"));
}

}  // namespace
}  // namespace viewpipe::test
