#include "core/pipelines/built_in/graphics_api.hpp"

namespace viewpipe {
namespace {

constexpr GraphicsApi webgpu{.viewport_call = "pass.setViewport(0, 0, {0}, {1}, 0, 1);"};

Chain webgpu_chain(const Variant& variant) { return api_chain(webgpu, variant); }

}  // namespace

Pipeline webgpu_pipeline() {
  return api_pipeline(webgpu, "webgpu", "WebGPU and Metal", "Right-handed, depth from 0 to 1, pixels y down",
                      webgpu_chain, {"wgpu"});
}

}  // namespace viewpipe
