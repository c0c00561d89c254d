#pragma once

#include <string_view>

#include "core/base/result.hpp"
#include "core/camera/camera.hpp"

namespace viewpipe {

inline constexpr std::array pose_forms{PoseForm::gaze, PoseForm::look_at, PoseForm::vrp, PoseForm::plane};
inline constexpr std::array lens_forms{LensForm::window, LensForm::fov, LensForm::frustum, LensForm::half_angle,
                                       LensForm::intrinsics};

std::string_view title_of(PoseForm form);
std::string_view title_of(LensForm form);

// The same valid camera in another form, or why that form cannot hold it. The view volume never moves.

/// The VRP form also gives the clip planes as F and B, and the others as distances.
Result<CameraSpec> in_form(const CameraSpec& spec, PoseForm form);
Result<CameraSpec> in_form(const CameraSpec& spec, LensForm form);

/// The nearest camera that the form can hold: the same field of view, centred, and square for a half angle.
CameraSpec forced_into(const CameraSpec& spec, LensForm form);

/// Changes the projection and keeps the eye, the planes and the window.
CameraSpec with_projection(const CameraSpec& spec, Projection projection);

// These store a resolved value in whichever form the spec has.
void store_sides(CameraSpec& spec, const Rect& sides);
void store_depths(CameraSpec& spec, double near_distance, double far_distance);

}  // namespace viewpipe
