// The library's derivations: their equations, their matrices and their figures.

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "core/pipelines/controls.hpp"
#include "core/teaching/derivations/checking.hpp"
#include "core/teaching/derivations/figure.hpp"
#include "core/tests/support/support.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe::test {
namespace {

Derivation derived(const Evaluation& evaluation, std::string_view id) {
  return derivation_for(evaluation, stage_index(evaluation, id), false).derivation;
}

Matrix solved_matrix(const Derivation& derivation, const Evaluation& evaluation) {
  const std::vector<double> inputs = solved_inputs(derivation, evaluation.quantities);
  return derivation.matrix.map([&](const DerivedEntry& entry) { return entry.formula.evaluate(inputs); });
}

std::string printed_equation(const Equation& equation) {
  std::string text;
  for (const MathPhrase& side : equation.sides)
    text += (text.empty() ? "" : " = ") + plain_text(markup_of(std::get<MathNode>(side[0])));
  return text;
}

std::string all_equations(const Evaluation& evaluation, std::string_view id) {
  const Derivation derivation = derived(evaluation, id);
  std::string text;
  for (int index = 0; index < derivation.step_count(); ++index) {
    const StepState state(derivation, index, evaluation.quantities, {}, true);
    for (const auto* list : {&state.step().equations, &state.step().algebra}) {
      for (const Identity& identity : *list) text += printed_equation(state.shown(identity).symbols) + "\n";
    }
  }
  return text;
}

TEST(LibraryDerivations, HoldInEveryKindOfCameraThatAPipelineTakes) {
  for (const Pipeline& pipeline : all_pipelines()) {
    const DerivationReport report = check_derivations(pipeline);
    EXPECT_GE(report.stages, 3) << pipeline.id;
    for (const DerivationFault& fault : report.faults) ADD_FAILURE() << pipeline.id << ": " << fault.message;
  }
}

TEST(LibraryDerivations, HoldForRandomCamerasAndSolveToTheStagesMatrix) {
  for_all([] {
    const Evaluation evaluation = evaluated(any_setup());
    for (int index = 0; index < evaluation.chain->stage_count(); ++index) {
      const Stage& about = evaluation.stages()[index];
      SCOPED_TRACE(evaluation.pipeline->id + " " + about.id);
      const auto [derivation, fault] = derivation_for(evaluation, index, false);
      EXPECT_FALSE(fault);
      EXPECT_EQ(first_falsehood(derivation, about, evaluation.quantities).value_or(""), "");
      if (about.kind == StageKind::matrix) {
        EXPECT_AGREE(solved_matrix(derivation, evaluation), evaluation.values[index].matrix, 1e-8);
      }
    }
  });
}

TEST(LibraryDerivations, GiveGlmsMatrices) {
  const std::string pose = "--pipeline=opengl --eye=3,4,5 --at=0,1,0 --near=0.1 --far=100 --image=800x600";
  const Evaluation by_angle = evaluated(pose + " --fov=45"), by_bounds = evaluated(pose + " --frustum=-1,2,-3,0.5");
  EXPECT_AGREE(solved_matrix(derived(by_angle, "view"), by_angle),
               glm::lookAt(Vec3(3, 4, 5), Vec3(0, 1, 0), Vec3(0, 1, 0)));
  EXPECT_AGREE(solved_matrix(derived(by_angle, "projection"), by_angle),
               glm::perspective(glm::radians(45.0), 4.0 / 3, 0.1, 100.0));
  EXPECT_AGREE(solved_matrix(derived(by_bounds, "projection"), by_bounds),
               glm::frustum(-1.0, 2.0, -3.0, 0.5, 0.1, 100.0));
}

TEST(LibraryDerivations, NoStageOfTheFirstNinePipelinesIsLeftToTheAutomaticOne) {
  for (const Pipeline& pipeline : all_pipelines().first(9)) {
    const Evaluation evaluation = evaluated(with_pipeline({}, pipeline));
    for (const Stage& about : evaluation.stages())
      EXPECT_FALSE(derived(evaluation, about.id).is_automatic) << pipeline.id << " " << about.id;
  }
}

// By hand: c_u = ½, f = 3 and h = 1; after Sc2, near is at −2/9.
TEST(LibraryDerivations, AreInEachPipelinesOwnLettersAndSigns) {
  const Evaluation usual = evaluated("");
  EXPECT_TRUE(contains(all_equations(usual, "S1"), "s = c_u/f = (u_min + u_max)/(2·f) = (−1 + 2)/(2·3) = 1/6\n"));
  EXPECT_TRUE(contains(all_equations(usual, "Sc1"), "k_y·h = f\n"));
  EXPECT_TRUE(contains(all_equations(usual, "Sc2"), "k·(−f + B) = −1\n"));
  EXPECT_TRUE(contains(all_equations(usual, "Sc2"), "\nn = k·(−f + F)"));
  // B is this pipeline's back plane.
  EXPECT_TRUE(contains(all_equations(usual, "P"), "α + β/n = n\n"));
  EXPECT_TRUE(contains(all_equations(evaluated("--pipeline=shirley"), "P"), "A + B/n = n\n"));
  EXPECT_TRUE(contains(all_equations(evaluated("--pipeline=direct3d"), "projection"), "A + B/z_f = 1\n"));
  EXPECT_TRUE(contains(all_equations(evaluated("--pipeline=from-at-up"), "R"), "b1 = (up × b3)/|up × b3|"));
  EXPECT_TRUE(contains(all_equations(evaluated("--pipeline=opencv"), "K"), "\nf_x = "));
}

TEST(LibraryDerivations, AnUnknownIsWrongUntilItIsFoundAndThenFillsItsEntry) {
  using State = ShownEntry::State;
  const Evaluation usual = evaluated("");
  const Derivation derivation = derived(usual, "Sc1");
  const Stage& about = usual.stages()[derivation.stage];
  const StepState start(derivation, 2, usual.quantities, {}, false);
  const int unknown = start.step().sought.at(0);
  const StepState tried = start.with({{unknown, start.range(unknown).fraction_of(2)}}, false);
  const ShownEquation goal = tried.shown(tried.step().equations.at(0));
  EXPECT_FALSE(goal.holds);
  EXPECT_EQ(printed_equation(goal.numbers), "2·1 = 3");
  EXPECT_EQ(tried.matrix(about)(1, 1).state, State::sought);
  EXPECT_EQ(tried.matrix(about)(0, 0).own.text, "?");
  const StepState found = tried.with(tried.attempt(), true);
  EXPECT_DOUBLE_EQ(found.value(unknown), 3);
  EXPECT_EQ(plain_text(markup_of(found.matrix(about)(1, 1).own)), "2·f/(v_max − v_min)");
  EXPECT_EQ(found.matrix(about)(0, 0).state, State::unknown);
}

TEST(LibraryDerivations, ACentredWindowNeedsNoShear) {
  const Evaluation centred = evaluated("--fov=45");
  const Derivation derivation = derived(centred, "S1");
  const StepState state(derivation, 2, centred.quantities, {}, false);
  ASSERT_EQ(state.step().sought.size(), 1U);
  EXPECT_TRUE(state.is_found() && state.starts_found());
}

void expect_handle_reaches_goal(const StepState& start, const FigureView& view) {
  const std::optional<Vec2> from = draw_figure(start, view).handle, to = draw_figure(start.with({}, true), view).handle;
  ASSERT_TRUE(from && to);
  const Box pane{Vec2(0), view.size};
  EXPECT_TRUE(pane.contains(*from) && pane.contains(*to));
  EXPECT_TRUE(dragged_to(start, view, *to + Vec2(1, -1)).is_found());
  if (glm::distance(*from, *to) > 20) {
    EXPECT_FALSE(dragged_to(start, view, *from).is_found());
  }
}

TEST(LibraryDerivations, EveryStepHasAFigureAndEveryUnknownCanBeDraggedToItsGoal) {
  std::vector<Evaluation> cameras;
  for (const Pipeline& pipeline : all_pipelines())
    cameras.push_back(evaluated(with_usual_camera(with_pipeline({}, pipeline))));
  for (const char* flags : {"--fov=45 --near=0.1 --far=100", "--projection=oblique", "--pipeline=opengl",
                            "--pipeline=vulkan --far=inf --reversed-z", "--pipeline=direct3d --projection=oblique",
                            "--pipeline=projective --projection=orthographic", "--translate=1,2,3 --rotate=0,30,0"})
    cameras.push_back(evaluated(flags));
  for (const Evaluation& evaluation : cameras) {
    for (const Stage& about : evaluation.stages()) {
      const Derivation derivation = derived(evaluation, about.id);
      for (int index = 0; index < derivation.step_count(); ++index) {
        SCOPED_TRACE(evaluation.pipeline->id + " " + about.id + ", step " + std::to_string(index + 1));
        const StepState state(derivation, index, evaluation.quantities, {}, false);
        const FigureView view(figure_extent(state), state.step().figure.is_stretched, {800, 600}, 1);
        const DrawnFigure figure = draw_figure(state, view);
        EXPECT_FALSE(figure.diagram.lines.empty() || figure.labels.empty());
        for (const DrawnFigure::Place& place : figure.places) EXPECT_FALSE(place.outline.empty());
        if (!state.step().sought.empty()) expect_handle_reaches_goal(state, view);
      }
    }
  }
}

}  // namespace
}  // namespace viewpipe::test
