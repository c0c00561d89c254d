#include "app/style/palette.hpp"

namespace viewpipe {
namespace {

// clang-format off
constexpr Palette light_palette{
    .page = rgb(0xedf0f5), .card = rgb(0xffffff), .border = rgb(0xd8dde6), .well = rgb(0xeef1f6), .well_hovered = rgb(0xe1e6ee),
    .ink = rgb(0x1b2333), .muted = rgb(0x646e80), .faint = rgb(0x98a1b0), .grid = faded(rgb(0x50607c), 0.13),
    .accent = rgb(0x0b60c8), .on_accent = rgb(0xffffff), .accent_wash = rgb(0xe3eefc),
    .linked = rgb(0xffeec6), .changed = rgb(0xd7e8ff),
    .error = rgb(0xc0262c), .error_wash = rgb(0xfdecec),
    .near_plane = rgb(0x008f69), .far_plane = rgb(0x8352c4), .window = rgb(0xe69c00), .window_text = rgb(0xa66c00),
    .traced = rgb(0xd4146e), .x_axis = rgb(0xd2461e), .y_axis = rgb(0x2c9438), .z_axis = rgb(0x0b70c0),
    .cut = rgb(0x00a0c0)};

constexpr Palette dark_palette{
    .page = rgb(0x10141b), .card = rgb(0x1a202a), .border = rgb(0x313a49), .well = rgb(0x262e3b), .well_hovered = rgb(0x333d4e),
    .ink = rgb(0xe7ebf2), .muted = rgb(0x9ca7b8), .faint = rgb(0x6b7688), .grid = faded(rgb(0x9cb0d0), 0.12),
    .accent = rgb(0x5ea6ff), .on_accent = rgb(0x0c1522), .accent_wash = rgb(0x1f3350),
    .linked = rgb(0x4d3f19), .changed = rgb(0x21416c),
    .error = rgb(0xff8a8a), .error_wash = rgb(0x42222a),
    .near_plane = rgb(0x35cfa0), .far_plane = rgb(0xb592f2), .window = rgb(0xf4b636), .window_text = rgb(0xf4bd4e),
    .traced = rgb(0xff5ca8), .x_axis = rgb(0xff8058), .y_axis = rgb(0x6ccf68), .z_axis = rgb(0x5cb2f5),
    .cut = rgb(0x3fd5f0)};
// clang-format on

}  // namespace

const Palette& palette(bool dark) { return dark ? dark_palette : light_palette; }

Colour Palette::of(Role role) const {
  switch (role) {
    case Role::plain: return ink;
    case Role::muted: return muted;
    case Role::grid: return grid;
    case Role::near_plane: return near_plane;
    case Role::far_plane: return far_plane;
    case Role::window: return window;
    case Role::traced: return traced;
    case Role::x_axis: return x_axis;
    case Role::y_axis: return y_axis;
    case Role::z_axis: return z_axis;
    case Role::cut: return cut;
    case Role::accent: break;
  }
  return accent;
}

}  // namespace viewpipe
