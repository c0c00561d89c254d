// Derivations as a lecturer writes them, and stages that have none.

#include "core/teaching/derivations/attempt.hpp"
#include "core/teaching/derivations/checking.hpp"
#include "core/teaching/derivations/reader.hpp"
#include "core/tests/pipelines/files/course_file.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe::test {
namespace {

const std::string with_own_derivation =
    changed(course_file, "id = 'S'\n", "id = 'S'\nderive = 'pixels'\n") + R"([[derivation]]
id = 'pixels'
title = 'To the pixels'
unknowns = { a = { is = 'width/2', start = 1 }, b = 'height/2' }
matrix = 'a, 0, 0, a; 0, b, 0, b; 0, 0, 1, 0; 0, 0, 0, 1'
[[derivation.step]]
say = 'A length of 2 must become {width=}.'
find = 'a'
equations = ['2a = width']
algebra = ['a = width/2', 'b = height/2']
marks = [{ dot = '2a, 0', label = '{2a=}', drag = true }, { ring = 'width, 0' }]
)";

DerivationFault only_fault(const std::string& text) {
  const DerivationReport report = check_derivations(*pipeline_from(text));
  EXPECT_EQ(report.faults.size(), 1U);
  return report.faults.empty() ? DerivationFault{} : report.faults[0];
}

std::string line_with(const std::string& text, const std::string& part) {
  const std::string before = text.substr(0, text.find(part));
  return "line " + std::to_string(1 + std::count(before.begin(), before.end(), '\n'));
}

TEST(OwnDerivations, OneInTheFileComesBeforeASharedOneOfItsName) {
  const Evaluation evaluation = evaluated_in(with_own_derivation);
  EXPECT_TRUE(check_derivations(*evaluation.pipeline).faults.empty());
  const auto [derivation, fault] = derivation_for(evaluation, stage_index(evaluation, "S"), false);
  EXPECT_FALSE(fault || derivation.is_automatic);
  ASSERT_EQ(derivation.step_count(), 1);
  const StepState state(derivation, 0, evaluation.quantities, {}, true);
  EXPECT_EQ(plain_text(markup_of(state.said(state.step().say))), "A length of 2 must become width = 800.");
  EXPECT_DOUBLE_EQ(state.value(0), 400);
}

TEST(OwnDerivations, ASharedOneTakesTheFilesLetters) {
  const Evaluation evaluation =
      evaluated_in(changed(course_file, "id = 'M_box'\n", "id = 'M_box'\nderive = 'squeeze'\n"));
  const auto [derivation, fault] = derivation_for(evaluation, stage_index(evaluation, "M_box"), false);
  EXPECT_FALSE(fault);
  const StepState state(derivation, 3, evaluation.quantities, {}, true);
  EXPECT_TRUE(contains(plain_text(markup_of(state.said(state.step().say))), "near shall give n, and far f."));
}

TEST(OwnDerivations, AFalseEquationIsNamedWithItsLineAndTheAutomaticOneTakesOver) {
  const std::string text = changed(with_own_derivation, "2a = width'", "2a = height'");
  const DerivationFault fault = only_fault(text);
  EXPECT_EQ(fault.kind, DerivationFault::Kind::untrue);
  EXPECT_TRUE(contains(fault.message,
                       "The derivation of S, " + line_with(text, "2a = height") + ": 2·a = height does not hold."));
  const Evaluation evaluation = evaluated_in(text);
  const StageDerivation shown = derivation_for(evaluation, stage_index(evaluation, "S"), false);
  EXPECT_TRUE(shown.fault && shown.derivation.is_automatic);
}

TEST(OwnDerivations, TrueEquationsMustAlsoGiveTheStagesMatrix) {
  const DerivationFault fault = only_fault(changed(with_own_derivation, "0, b, 0, b;", "0, b, 0, 0;"));
  EXPECT_TRUE(contains(fault.message, "gives another matrix. For one camera, it has 0 as m_yw"));
}

TEST(OwnDerivations, AnEquationMustHoldAtBothEndsOfASlider) {
  const std::string text = changed(changed(with_own_derivation, "'2a = width'", "'abs(x) = x'"),
                                   "unknowns =", "sliders = { x = { value = 1, from = -1, to = 2 } }\nunknowns =");
  EXPECT_TRUE(contains(only_fault(text).message, "abs(x) = x does not hold. For one camera, the sides are 1 and −1."));
}

TEST(OwnDerivations, WhatCannotBeReadIsRefusedWithItsCause) {
  struct Slip {
    const char *from, *to, *says;
  };
  for (const auto& [from, to, says] : std::to_array<Slip>(
           {{"2a = width'", "2a = widht'", "there is no name 'widht'. Did you mean width?"},
            {"2a = width'", "2a = camera.nothing'", "there is no name 'camera.nothing'"},
            {"2a = width'", "2a'", "an equation needs two sides"},
            {"2a = width'", "2a = eye'", "must all be numbers, or vectors"},
            {"{width=}", "{width=", "this brace is never closed"},
            {"derive = 'pixels'", "derive = 'viewprot'", "there is no derivation 'viewprot'. Did you mean viewport?"},
            {"derive = 'pixels'", "derive = { use = 'viewport', flip = 1 }", "this derivation has no 'flip'"},
            {"derive = 'pixels'", "derive = 7", "must be text"},
            {"find = 'a'", "find = 'width'", "find names one or two of the [unknowns]"},
            {"find = 'a'", "find = 'a'\ncontrols = ['near', 'far', 'fov']", "a step may have 3 controls"},
            {"find = 'a'", "fnid = 'a'", "Did you mean find?"},
            {"find = 'a'", "figure = 'side'", "has no figure 'side'"},
            {"b = 'height/2' }", "b = '2b' }", "b is defined in terms of itself"},
            {"title = 'To the pixels'", "parts = ['pixels']", "a part of itself"},
            {"; 0, 0, 0, 1'", "'", "this must be 4×4, as S is"},
            {"ring = 'width, 0'", "line = 'width, 0'", "a point is two numbers"},
            {"ring = 'width, 0'", "label = 'x'", "a mark is one of: dot, ring"}})) {
    const DerivationFault fault = only_fault(changed(with_own_derivation, from, to));
    EXPECT_EQ(fault.kind, DerivationFault::Kind::unreadable) << to;
    EXPECT_TRUE(contains(fault.message, says));
  }
}

TEST(OwnDerivations, SymbolsThatDoubleEachOtherAreRefused) {
  std::string symbols = "symbols = { s0 = 'near'";
  for (int i = 1; i < 60; ++i) {
    const std::string last = "s" + std::to_string(i - 1);
    symbols.append(", s").append(std::to_string(i)).append(" = '").append(last).append(" + ").append(last).append("'");
  }
  const std::string text = changed(with_own_derivation, "unknowns =", symbols + " }\nunknowns =");
  EXPECT_TRUE(contains(only_fault(text).message, "too many steps"));
}

TEST(OwnDerivations, AFileIsNotBlamedForTheDerivationsOfItsBase) {
  const std::string text = "title = 'Mine'\nbased-on = 'opengl'\n[symbols]\nn_x = 'width - 1'\n";
  EXPECT_TRUE(check_derivations(*pipeline_from(text)).faults.empty());
  const Evaluation evaluation = evaluated_in(text);
  EXPECT_TRUE(derivation_for(evaluation, stage_index(evaluation, "viewport"), false).derivation.is_automatic);
  EXPECT_FALSE(derivation_for(evaluation, stage_index(evaluation, "view"), false).derivation.is_automatic);
}

TEST(OwnDerivations, TheSharedOnesCanBeCopiedIntoAFileAndChanged) {
  const std::string copied = shared_derivations_text(*find_pipeline("shirley"), "P");
  const std::string text =
      "title = 'Mine'\nbased-on = 'shirley'\n" + changed(copied, "Twice as far", "Doppelt so weit");
  const Evaluation evaluation = evaluated_in(text);
  const Derivation derivation = derivation_for(evaluation, stage_index(evaluation, "P"), false).derivation;
  const StepState state(derivation, 0, evaluation.quantities, {}, true);
  EXPECT_TRUE(contains(markup_of(state.said(state.step().outcome)), "Doppelt so weit"));
  EXPECT_EQ(only_fault(changed(text, "y'/y = z_p/z", "y'/y = z/z_p")).kind, DerivationFault::Kind::untrue);
  // They are still there once the base is written out.
  EXPECT_EQ(check_derivations(*pipeline_from(standalone_text(*evaluation.pipeline))).stages, 5);
}

// The near corners of a 45° frustum are 0.1·tan 22.5° high, and M_cube takes them to ±1.
TEST(OwnDerivations, AStageWithoutOneSaysWhichLandmarksGoWhere) {
  const Evaluation evaluation = evaluated_in(course_file);
  const auto [derivation, fault] = derivation_for(evaluation, stage_index(evaluation, "M_cube"), false);
  EXPECT_TRUE(derivation.is_automatic && !fault);
  ASSERT_EQ(derivation.step_count(), 3);
  const std::vector<double> inputs = solved_inputs(derivation, evaluation.quantities);
  const auto landmark = [&](int step) {
    const FormulaVector& point = derivation.steps[step].equations.at(0).sides.at(1).value;
    return evaluate(point, inputs) / point.at(3).evaluate(inputs);
  };
  const double top = 0.1 * std::tan(glm::radians(22.5));
  EXPECT_AGREE(landmark(0), Vec3(-top * 4 / 3, -top, -0.1));
  EXPECT_AGREE(landmark(1), Vec3(-1, -1, 1));
}

}  // namespace
}  // namespace viewpipe::test
