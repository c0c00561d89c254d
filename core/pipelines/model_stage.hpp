#pragma once

#include "core/camera/model_steps.hpp"
#include "core/pipelines/pipeline.hpp"

namespace viewpipe {

inline constexpr const char* model_stage_id = "model";

/// From object space to world space.
Stage model_stage(const std::array<ModelStep, 3>& order);
/// The same for a list. Its asides are the steps, as the product has them: model_N first, and model_1 last.
Stage model_stage(const std::vector<StepShape>& steps);

/// None unless the stage is on and is a list.
std::optional<std::vector<StepShape>> shapes_of(const ModelTransform& model);

/// The step's vector as its formulas take it: an axis has length 1.
Vec3 formula_vector(const TransformStep& step);
Matrix matrix_of_step(const TransformStep& step);
/// The last step's matrix · … · the first's.
Matrix product_of_steps(const TransformSteps& steps);
/// The product when `done` steps have acted: 1.5 is half way through the second.
Matrix product_of_steps(const TransformSteps& steps, double done);

}  // namespace viewpipe
