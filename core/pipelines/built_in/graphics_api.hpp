#pragma once

// What OpenGL, Direct3D, Vulkan and WebGPU have in common: view, projection, the divide, viewport.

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
  bool pixel_y_down = true;
  MatrixLibrary library = MatrixLibrary::glm;
  /// The code that sets the viewport, with {0} for its width and {1} for its height.
  const char* viewport_call = "";
  const char* near_symbol = "n";
  const char* far_symbol = "f";
};

Chain api_chain(const GraphicsApi& api, const Variant& variant);
Pipeline api_pipeline(const GraphicsApi& api, std::string id, std::string title, std::string summary,
                      Chain (*build)(const Variant&), std::vector<std::string_view> other_names);

std::vector<ApiCall> model_calls(const GraphicsApi& api, const ModelTransform& model);
std::vector<ApiCall> view_calls(const GraphicsApi& api, const Camera& camera);
std::vector<ApiCall> shear_calls(const GraphicsApi& api, const Matrix& shear);
std::vector<ApiCall> projection_calls(const GraphicsApi& api, const Camera& camera, const Matrix& projection);
std::vector<ApiCall> viewport_calls(const GraphicsApi& api, const Camera& camera);

}  // namespace viewpipe
