#pragma once

// The symbols, matrices and stages that several pipelines share.

#include "core/pipelines/pipeline.hpp"
#include "core/pipelines/quantities.hpp"

namespace viewpipe {

/// A rectangle's four sides as symbols.
struct Sides {
  Formula l, r, b, t;
};

/// The camera in the symbols that most sources use.
struct CameraSymbols {
  CameraSymbols(const Variant& variant, const std::string& focal_symbol);

  /// l, r, b, t on the view plane.
  Sides view_plane_sides() const;
  /// l, r, b, t as a projection matrix takes them: on the near plane in perspective.
  Sides projection_sides() const;

  bool perspective;
  FormulaVector e, u, v, w;
  Formula focal, near_distance, far_distance;
  Formula u_min, u_max, v_min, v_max;
  /// Plain zeros unless the camera has a PRP.
  Formula p_u, p_v;
  /// The window's centre, measured from the eye's foot.
  Formula c_u, c_v;
  Formula n_x, n_y;
};

FormulaMatrix translation(const FormulaVector& by);
FormulaMatrix scaling(const FormulaVector& by);
FormulaMatrix rotation_with_rows(const FormulaVector& x, const FormulaVector& y, const FormulaVector& z);

/// Takes the eye to the origin and the three directions to x, y and z. The caller gives it its id and words.
Stage rigid_stage(const FormulaVector& eye, const FormulaVector& x, const FormulaVector& y, const FormulaVector& z);
/// The shear of an oblique projection, which leaves the view plane fixed. `z_sign` is z's sign along the gaze.
Stage oblique_shear(const CameraSymbols& camera, double z_sign);
/// P(n, f) for planes at negative z.
Stage perspective_stage(const Formula& n, const Formula& f);
/// M_orth(l, r, b, t, n, f) for planes at negative z.
Stage orthographic_stage(const Sides& sides, const Formula& n, const Formula& f);
/// M_vp, with pixel centres at integers and y up.
Stage viewport_stage(const CameraSymbols& camera);
/// From object space to world space.
Stage model_stage(const std::array<ModelStep, 3>& order);

/// x, y, z and w of the point that is being clipped.
struct ClipPoint {
  Formula x, y, z, w;
};
ClipPoint clip_point();
/// −1 ≤ x, y, z ≤ 1 after M_orth, with near at z = 1.
ClipRule clip_to_cube();
/// In a space with the eye at the origin and z along the gaze, and y down if `y_down`.
ClipRule clip_in_eye_space(const CameraSymbols& camera, std::string after, bool y_down);

std::vector<FrameAxis> frame_at(const FormulaVector& origin, std::initializer_list<FormulaVector> axes);

}  // namespace viewpipe
