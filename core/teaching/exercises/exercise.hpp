#pragma once

// Seeded problems with numbers that can be worked by hand. All texts are in markup (see typeset/markup.hpp).

#include <cstdint>

#include "core/base/result.hpp"
#include "core/camera/setup.hpp"
#include "core/pipelines/pipeline.hpp"
#include "core/typeset/equation.hpp"

namespace viewpipe {

enum class ExerciseKind { frame, stage, pixel, visible, picture, order, ray };
inline constexpr std::array<std::string_view, 7> exercise_kind_ids{"frame",   "stage", "pixel", "visible",
                                                                   "picture", "order", "ray"};

/// An answer that is typed. Only a stage, or the direction of a ray, may be given as a multiple.
struct MatrixAnswer {
  /// Its shape is the answer's. Every entry is a fraction with a small denominator.
  Matrix value;
  /// "S_{1}", "pixel".
  std::string label;
  /// Empty unless the matrix is a stage.
  std::string stage_id;
  /// Empty for a stage; otherwise one for each row: u, v, w or x, y.
  std::vector<std::string> row_names;
  /// `value` is a stage as its source prints it, for row vectors.
  bool for_rows = false;
};

struct ChoiceAnswer {
  std::vector<std::string> choices;
  int correct = 0;
};

/// Steps to be put in order. An order lists places in `steps`, from the step that acts first.
struct OrderAnswer {
  /// As they are shown, which is a wrong order.
  TransformSteps steps;
  /// Any other with the same product is right too.
  std::vector<int> order;
};

/// The space to draw, at rest and with no ghost or heading, which would give the answer away.
struct ExercisePicture {
  /// A problem on order has a picture of its own.
  int space = 0;
  /// What the picture shows, for where none can be drawn.
  std::vector<std::string> in_words;
};

struct Exercise {
  ExerciseKind kind = ExerciseKind::frame;
  /// Always valid.
  Setup setup;
  /// A few words: "Find the camera’s frame".
  std::string title;
  std::string question;
  /// "eye = (1, 2, 3)", and so on.
  std::vector<std::string> givens;
  std::variant<MatrixAnswer, ChoiceAnswer, OrderAnswer> answer;
  std::optional<ExercisePicture> picture;
  std::vector<WorkedStep> solution;
  /// Where a ray is asked for: the place in the image that it goes through. The setup's point is on it.
  std::optional<Vec2> pixel;
};

struct ExerciseRequest {
  std::uint32_t seed = 1;
  std::string pipeline = Setup{}.pipeline;
  Projection projection = Projection::perspective;
  bool reversed_z = false;
  /// Without one, the pipeline's kinds up to `picture` take turns.
  std::optional<ExerciseKind> kind;
  /// As in a Setup.
  OwnPipeline own_pipeline{};

  bool operator==(const ExerciseRequest&) const = default;
};

/// The same sheet for the pipeline, projection and depth direction of a valid setup.
ExerciseRequest about_setup(ExerciseRequest request, const Setup& setup);

/// All of them, unless the pipeline has no frame of three axes to find.
std::vector<ExerciseKind> exercise_kinds(const Pipeline& pipeline);

/// The problem at `index` (from 0) of the request's sheet, which has no last problem: the same on every platform.
/// Refuses a projection or a kind that the pipeline does not have, and a chain that goes astray.
Result<Exercise> make_exercise(const ExerciseRequest& request, int index);
/// The first `count` of them.
Result<std::vector<Exercise>> make_exercises(const ExerciseRequest& request, int count);

}  // namespace viewpipe
