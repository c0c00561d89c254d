#include "core/pipelines/camera_symbols.hpp"

namespace viewpipe {
namespace {

Formula side(const char* name, const Formula& value) { return named(name, value, Role::window); }

}  // namespace

CameraSymbols::CameraSymbols(const Variant& variant, const std::string& focal_symbol)
    : perspective(variant.perspective()),
      e(named({"e", inputs(Quantity::eye), Role::plain, "eye"})),
      u(named({"u", inputs(Quantity::u), Role::plain, "up × $w$, normalised"})),
      v(named({"v", inputs(Quantity::v), Role::plain, "$w$ × $u$"})),
      w(named({"w", inputs(Quantity::w), Role::plain, "−gaze, normalised"})),
      focal(named(focal_symbol, input(Quantity::focal), Role::accent, "focal length")),
      near_distance(named("near", input(Quantity::near_distance), Role::near_plane)),
      far_distance(named("far", input(Quantity::far_distance), Role::far_plane)),
      u_min(side("u_{min}", input(Quantity::window, 0))),
      u_max(side("u_{max}", input(Quantity::window, 1))),
      v_min(side("v_{min}", input(Quantity::window, 2))),
      v_max(side("v_{max}", input(Quantity::window, 3))),
      p_u(variant.has_prp ? named("p_{u}", input(Quantity::prp, 0)) : 0),
      p_v(variant.has_prp ? named("p_{v}", input(Quantity::prp, 1)) : 0),
      c_u(side("c_{u}", (u_min + u_max) / 2 - p_u)),
      c_v(side("c_{v}", (v_min + v_max) / 2 - p_v)),
      n_x(named("n_{x}", input(Quantity::image, 0))),
      n_y(named("n_{y}", input(Quantity::image, 1))) {}

Sides CameraSymbols::view_plane_sides() const {
  return {side("l", u_min - p_u), side("r", u_max - p_u), side("b", v_min - p_v), side("t", v_max - p_v)};
}

Sides CameraSymbols::projection_sides() const {
  if (!perspective) return view_plane_sides();
  const auto on_near = [&](const char* name, const Formula& bound) {
    return side(name, bound * near_distance / focal);
  };
  return {on_near("l", u_min - p_u), on_near("r", u_max - p_u), on_near("b", v_min - p_v), on_near("t", v_max - p_v)};
}

std::vector<FrameAxis> frame_at(const FormulaVector& origin, std::initializer_list<FormulaVector> axes) {
  std::vector<FrameAxis> frame;
  for (const FormulaVector& axis : axes) frame.push_back({origin, axis});
  return frame;
}

}  // namespace viewpipe
