#include "core/pipelines/built_in/graphics_api.hpp"

namespace viewpipe {
namespace {

constexpr GraphicsApi direct3d{.left_handed = true,
                               .library = MatrixLibrary::directx_math,
                               .viewport_call = "const D3D11_VIEWPORT viewport{{0, 0, {0}, {1}, 0, 1}};",
                               .near_symbol = "z_{n}",
                               .far_symbol = "z_{f}"};

Chain direct3d_chain(const Variant& variant) { return api_chain(direct3d, variant); }

}  // namespace

Pipeline direct3d_pipeline() {
  return api_pipeline(direct3d, "direct3d", "Direct3D", "Left-handed, depth from 0 to 1, pixels y down", direct3d_chain,
                      {"d3d", "dx", "DirectX", "DirectXMath"});
}

}  // namespace viewpipe
