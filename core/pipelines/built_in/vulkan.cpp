#include "core/pipelines/built_in/graphics_api.hpp"

namespace viewpipe {
namespace {

constexpr GraphicsApi vulkan{.ndc_y_down = true, .viewport_call = "const VkViewport viewport{{0, 0, {0}, {1}, 0, 1}};"};

Chain vulkan_chain(const Variant& variant) { return api_chain(vulkan, variant); }

}  // namespace

Pipeline vulkan_pipeline() {
  return api_pipeline(vulkan, "vulkan", "Vulkan", "Right-handed, depth from 0 to 1, y down from NDC on", vulkan_chain,
                      {"vk"});
}

}  // namespace viewpipe
