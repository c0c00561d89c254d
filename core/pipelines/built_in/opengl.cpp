#include "core/pipelines/built_in/graphics_api.hpp"

namespace viewpipe {
namespace {

constexpr GraphicsApi opengl{.depth_from_zero = false,
                             .pixel_y_down = false,
                             .library = MatrixLibrary::glu_and_glm,
                             .viewport_call = "glViewport(0, 0, {0}, {1});"};

Chain opengl_chain(const Variant& variant) { return api_chain(opengl, variant); }

}  // namespace

Pipeline opengl_pipeline() {
  return api_pipeline(opengl, "opengl", "OpenGL", "Right-handed, depth from −1 to 1, y up", opengl_chain,
                      {"gl", "ogl", "WebGL", "OpenGL ES", "GLES", "GLU"});
}

}  // namespace viewpipe
