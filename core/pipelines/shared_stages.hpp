#pragma once

// The matrices and stages that several pipelines share.

#include "core/pipelines/camera_symbols.hpp"

namespace viewpipe {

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

}  // namespace viewpipe
