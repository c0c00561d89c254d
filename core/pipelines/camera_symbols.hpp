#pragma once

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
  /// The window's centre, measured from the point of the view plane that is nearest the eye.
  Formula c_u, c_v;
  Formula n_x, n_y;
};

/// For Chain::frame: the axes, all drawn from one origin.
std::vector<FrameAxis> frame_at(const FormulaVector& origin, std::initializer_list<FormulaVector> axes);

}  // namespace viewpipe
