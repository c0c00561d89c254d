#pragma once

// The clipping rules that several pipelines share, and the symbols to write others in.

#include "core/pipelines/camera_symbols.hpp"

namespace viewpipe {

/// x, y, z and w of the point that is being clipped.
struct ClipPoint {
  Formula x, y, z, w;
};
ClipPoint clip_point();
/// −1 ≤ x, y, z ≤ 1 after M_orth, with near at z = 1.
ClipRule clip_to_cube();
/// In a space with the eye at the origin and z along the gaze, and y down if `y_down`.
ClipRule clip_in_eye_space(const CameraSymbols& camera, std::string after, bool y_down);

}  // namespace viewpipe
