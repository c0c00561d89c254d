#pragma once

#include <array>

#include "core/camera/camera.hpp"
#include "core/camera/model_steps.hpp"
#include "core/math/formula.hpp"

namespace viewpipe {

/// The numbers of a camera and a model transform that formulas start from. Each has up to four components.
// clang-format off
enum class Quantity {  // NOLINT(readability-enum-initial-value): the one value given leaves room for the steps
  eye, u, v, w, vrp, prp, focal, near_distance, far_distance, window, sides, fov, image,
  viewpoint, plane, axis_r, axis_s, device,
  /// The rows of (kᵀk)⁻¹kᵀ, for k = [R S O].
  left_inverse_1, left_inverse_2, left_inverse_3,
  translation, rotation, scale,
  gaze, up, at, hfov, skew,
  /// The pipeline's own sliders, in their order.
  sliders, more_sliders,
  /// The first three rows of a list's product.
  model_row_1, model_row_2, model_row_3,
  /// Each step of the list: its vector, and then its angle.
  first_model_step, last_model_step = first_model_step + most_model_steps - 1,
  /// The point in a clipping inequality; zero until with_clip_point() sets it.
  clip_point,
  count,
};
// clang-format on

using Quantities = std::array<double, 4 * static_cast<std::size_t>(Quantity::count)>;

constexpr int slot(Quantity quantity, int component) { return 4 * static_cast<int>(quantity) + component; }

using SliderValues = std::array<double, 8>;

Quantities quantities_of(const Camera& camera, const ModelTransform& model, const SliderValues& sliders);

Formula input(Quantity quantity, int component = 0);
FormulaVector inputs(Quantity quantity, int components = 3);

}  // namespace viewpipe
