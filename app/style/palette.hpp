#pragma once

#include <algorithm>
#include <cstdint>

#include "core/math/role.hpp"

namespace viewpipe {

/// Red in the lowest byte and alpha in the highest, as Dear ImGui and our vertices both hold it.
using Colour = std::uint32_t;

constexpr Colour rgb(std::uint32_t hex) { return 0xff000000U | (hex & 0xffU) << 16U | (hex & 0xff00U) | hex >> 16U; }

constexpr Colour faded(Colour colour, double opacity) {
  return (colour & 0xffffffU) | static_cast<Colour>(std::clamp(opacity, 0.0, 1.0) * (colour >> 24U)) << 24U;
}

/// One colour per idea, the same in every pane, slider and formula.
struct Palette {
  Colour page, card, border, well, well_hovered;
  Colour ink, muted, faint, grid;
  Colour accent, on_accent, accent_wash;
  /// Behind what depends on the hovered thing, and behind what differs from the pinned or compared.
  Colour linked, changed;
  Colour error, error_wash;
  Colour near_plane, far_plane, window, window_text, traced, x_axis, y_axis, z_axis, cut;

  Colour of(Role role) const;
  /// The same, but dark enough to read.
  Colour text_of(Role role) const { return role == Role::window ? window_text : of(role); }
};

const Palette& palette(bool dark);

}  // namespace viewpipe
