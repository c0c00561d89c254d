#include "core/camera/model_steps.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include "core/diagram/journey.hpp"
#include "core/document/link.hpp"
#include "core/document/scene_file.hpp"
#include "core/matrix_io/write/export.hpp"
#include "core/pipelines/controls.hpp"
#include "core/pipelines/influence.hpp"
#include "core/pipelines/model_stage.hpp"
#include "core/teaching/lessons/transition.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

TransformSteps any_steps(int most) {
  TransformSteps steps(any_below(most + 1));
  for (TransformStep& step : steps) {
    const Vec3 axis = any_bool() ? Vec3(Mat4(1.0)[any_below(3)]) : any_vector(2) + Vec3(0, 0, 3);
    step = any_of(std::array{translate_step(any_vector(3)), rotate_step(any_real(-400, 400), axis),
                             scale_step(any_vector(0.5) + (any_bool() ? 1.0 : -1.0))});
  }
  return steps;
}

// As a program writes it: the last step first.
Mat4 glm_product(const TransformSteps& steps) {
  Mat4 model(1.0);
  for (const TransformStep& step : TransformSteps(steps.rbegin(), steps.rend())) {
    model = step.kind == ModelStep::translate ? glm::translate(model, step.vector)
            : step.kind == ModelStep::scale   ? glm::scale(model, step.vector)
                                              : glm::rotate(model, glm::radians(step.degrees), step.vector);
  }
  return model;
}

Document with_steps(std::string_view text) {
  Document document = default_document();
  document.setup.model = model_of(*read_steps(text));
  return document;
}

std::string steps_refusal(std::string_view text) {
  const Result<TransformSteps> steps = read_steps(text);
  if (!steps) return steps.error().message;
  const auto evaluation = evaluate({.model = model_of(*steps)});
  return evaluation ? "taken" : evaluation.error().message;
}

TEST(ModelSteps, AListOfAnyLengthIsTheProductThatGlmGives) {
  for_all([] {
    const TransformSteps steps = any_steps(any_bool() ? 4 : most_model_steps);
    const Evaluation evaluation = evaluated({.model = model_of(steps)});
    EXPECT_AGREE(stage(evaluation, "model"), glm_product(steps));
    for (std::size_t i = 0; i < steps.size(); ++i)
      EXPECT_AGREE(select_matrix(evaluation, "model_" + std::to_string(i + 1))->value, glm_product({steps[i]}));
  });
}

TEST(ModelSteps, TheOrderDecidesWhereAPointLands) {
  const auto landing = [](const char* text) { return mapped(product_of_steps(*read_steps(text)), {1, 0, 0}); };
  EXPECT_EQ(landing("rotate 90 about z; translate 2,0,0"), Vec3(2, 1, 0));
  EXPECT_EQ(landing("translate 2,0,0; rotate 90 about z"), Vec3(0, 3, 0));
}

TEST(ModelSteps, OneScaleRotateAndTranslateAreAListToo) {
  for_all([] {
    const Evaluation evaluation = evaluated(any_setup());
    EXPECT_AGREE(glm_product(steps_of(evaluation.setup.model)), evaluation.world_from_object());
  });
  EXPECT_EQ(steps_text(steps_of(setup_of("--rotate=0,30,0 --translate=1,0,0").model)),
            "rotate 30 about y; translate 1,0,0");
}

TEST(ModelSteps, AreReadAsPeopleWriteThem) {
  const TransformSteps meant{scale_step(Vec3(2)), rotate_step(90, {0, 1, 0}), translate_step({1, -0.5, 0})};
  for (const char* text : {"scale 2; rotate 90 about y; translate 1,-0.5,0",
                           "Scale by 2, then rotate by 90° around the Y-axis, and then translate by (1, −1/2, 0)",
                           "scale(2,2,2) rotate y pi/2 translate(1; -0,5; 0)",
                           "scaling 2\nrotation 90deg about (0, 1, 0)\ntranslation 1 -0.5 0"}) {
    const Result<TransformSteps> steps = read_steps(text);
    ASSERT_TRUE(steps) << text << ": " << steps.error().message;
    EXPECT_EQ(steps_text(*steps), steps_text(meant)) << text;
  }
  EXPECT_EQ(read_steps("rotate 10 about -z")->front().vector, Vec3(0, 0, -1));
  EXPECT_TRUE(read_steps("none")->empty());
  EXPECT_EQ(words_for(meant[0]), "Scale by 2");
  EXPECT_EQ(words_for(meant[1]), "Rotate by 90° about y");
  EXPECT_EQ(words_for(meant[2]), "Translate by (1, −0.5, 0)");
  Notes notes;
  EXPECT_TRUE(read_steps("rotate 1.5708 about x", &notes));
  EXPECT_EQ(notes.size(), 1U);
}

TEST(ModelSteps, ABadListIsRefusedWithItsStep) {
  EXPECT_TRUE(contains(steps_refusal("scale 2; rotat 90 about y"), "Did you mean"));
  EXPECT_TRUE(contains(steps_refusal("shear 2"), "does not start with scale, rotate or translate"));
  EXPECT_TRUE(contains(steps_refusal("scale 2; translate 1,2"), "in step 2, translate takes 3 numbers"));
  EXPECT_TRUE(contains(steps_refusal("rotate 90"), "an angle and an axis"));
  EXPECT_TRUE(contains(steps_refusal("rotate 90 about w"), "x, y, z or three numbers"));
  EXPECT_TRUE(contains(steps_refusal("scale 1; rotate 90 about 0,0,0"), "axis of step 2 is zero"));
  EXPECT_TRUE(contains(steps_refusal("translate 1e13,0,0"), "up to 1e12"));
  EXPECT_TRUE(contains(steps_refusal("scale 1e12; scale 1e12; scale 10"), "By step 3"));
  EXPECT_EQ(steps_refusal(steps_text(TransformSteps(32))), "taken");
  EXPECT_TRUE(contains(steps_refusal(steps_text(TransformSteps(33))), "33 steps"));
}

TEST(ModelSteps, ComeBackWholeFromScenesLinksAndFlags) {
  for_all([] {
    Document document = default_document();
    document.setup.model = model_of(any_steps(most_model_steps));
    EXPECT_EQ(flags_of(document.setup).back().first, "transforms");
    EXPECT_TRUE(*read_steps(flags_of(document.setup).back().second) == document.setup.model.steps);
    document.setup.model.enabled = any_bool();
    EXPECT_TRUE(read_scene(write_scene(document))->setup.model == document.setup.model);
    EXPECT_TRUE(read_link(link_fragment(document))->setup.model == document.setup.model);
  });
}

TEST(ModelSteps, AListAndTheThreeFieldsReplaceEachOther) {
  const viewpipe::Setup listed = with_steps("translate 1,0,0; translate 1,0,0").setup;
  EXPECT_AGREE(evaluated(setup_of("--scale=2,2,2", listed)).world_from_object(), glm::scale(Mat4(1.0), Vec3(2)));
  const Result<Document> both = read_scene("[model-stage]\nscale = [1, 2, 3]\ntransforms = \"scale 2\"\n");
  ASSERT_FALSE(both);
  EXPECT_TRUE(contains(both.error().message, "line 3: transforms sets the whole model stage"));
}

TEST(ModelSteps, EachNumberHasAControlInTheCodeAndLightsItsEntries) {
  viewpipe::Setup setup = with_steps("rotate 30 about z; translate 1,2,3").setup;
  setup.pipeline = "opengl";
  set_control(setup, {Field::rotate, 0, 0}, 45);
  const Evaluation evaluation = evaluated(setup);
  const ApiCall call = evaluation.calls(0).back();
  EXPECT_EQ(call.code,
            "glm::mat4 model(1.0f);\nmodel = glm::translate(model, glm::vec3(1.0f, 2.0f, 3.0f));\n"
            "model = glm::rotate(model, glm::radians(45.0f), glm::vec3(0.0f, 0.0f, 1.0f));");
  ASSERT_EQ(call.arguments.size(), 4U);
  for (const CallArgument& number : call.arguments)
    EXPECT_EQ(std::stod(call.code.substr(number.start, number.length)), control_value(setup, number.control));
  const Influence influence(evaluation);
  EXPECT_TRUE(influence.controls({MatrixRef::Part::stage, 0}, 1, 3) ==
              (std::vector<Control>{{Field::translate, 1, 1}}));
  EXPECT_TRUE(influence.controls({MatrixRef::Part::stage, 0}, 0, 1) == (std::vector<Control>{{Field::rotate, 0, 0}}));
}

TEST(ModelSteps, PlayOneAfterAnotherAndTurnTheLongWayToo) {
  const Evaluation evaluation = evaluated(with_steps("translate 2,0,0; rotate 270 about z").setup);
  const Journey journey(evaluation, {Vec3(-1), Vec3(1)});
  EXPECT_AGREE(mapped(journey.at(0.25).from_object, Vec3(0)), Vec3(1, 0, 0));
  EXPECT_AGREE(mapped(journey.at(0.5 + 1.0 / 6).from_object, Vec3(0)), Vec3(0, 2, 0));
  EXPECT_AGREE(mapped(journey.at(1).from_object, Vec3(0)), Vec3(0, -2, 0));
}

TEST(ModelSteps, GlideWhereTheyKeepTheirPlacesAndElseJump) {
  const auto half_way = [](const char* from, const char* to) {
    return steps_text(steps_of(Transition(with_steps(from), with_steps(to)).at(0.5).setup.model));
  };
  EXPECT_EQ(half_way("rotate 20 about x", "rotate 60 about x; scale 3"), "rotate 40 about x; scale 2");
  EXPECT_EQ(half_way("scale 3; translate 2,0,0", "translate 2,0,0; scale 3"), "translate 2,0,0; scale 3");
  EXPECT_EQ(half_way("rotate 20 about x", "rotate 60 about -x"), "rotate 60 about -1,0,0");
  for_all([] {
    Document from = default_document(), to = from;
    for (Document* end : {&from, &to}) end->setup.model = any_bool() ? model_of(any_steps(4)) : any_setup().model;
    const Transition transition(from, to);
    EXPECT_TRUE(evaluate(transition.at(any_real(0, 1)).setup));
    EXPECT_TRUE(transition.at(1) == to);
  });
}

}  // namespace
}  // namespace viewpipe::test
