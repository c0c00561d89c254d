#pragma once

// The library calls that build a graphics API's view, projection and viewport.

#include "core/pipelines/pipeline.hpp"

namespace viewpipe {

/// The libraries whose calls build an API's matrices.
enum class MatrixLibrary { glu_and_glm, glm, directx_math };

struct GraphicsApi {
  /// The eye looks along +z, and x is −u.
  bool left_handed = false;
  /// NDC depth runs from 0, not from −1.
  bool depth_from_zero = true;
  bool ndc_y_down = false;
  MatrixLibrary library = MatrixLibrary::glm;
  /// The code that sets the viewport, with {width} and {height} for its size.
  std::string viewport_call;
};

/// The line that multiplies `model`, on the right, by that step of a list.
ApiCall glm_step_call(const TransformStep& step, int index);
std::vector<ApiCall> model_calls(const GraphicsApi& api, const ModelTransform& model);
std::vector<ApiCall> view_calls(const GraphicsApi& api, const Camera& camera);
std::vector<ApiCall> shear_calls(const GraphicsApi& api, const Matrix& shear);
std::vector<ApiCall> projection_calls(const GraphicsApi& api, const Camera& camera, const Matrix& projection);
std::vector<ApiCall> viewport_calls(const GraphicsApi& api, const Camera& camera);

}  // namespace viewpipe
