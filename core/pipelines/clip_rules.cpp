#include "core/pipelines/clip_rules.hpp"

namespace viewpipe {

ClipPoint clip_point() {
  const FormulaVector p = named({"p", inputs(Quantity::clip_point, 4), Role::traced, "", {"x", "y", "z", "w"}});
  return {p[0], p[1], p[2], p[3]};
}

ClipRule clip_to_cube() {
  const auto [x, y, z, w] = clip_point();
  return {"M_orth", "in the canonical cube", {{{-1, x}, {x, 1}, {-1, y}, {y, 1}, {z, 1}, {-1, z}}}};
}

ClipRule clip_in_eye_space(const CameraSymbols& camera, std::string after, bool y_down) {
  const ClipPoint p = clip_point();
  const auto [l, r, b, t] = camera.view_plane_sides();
  const auto edge = [&](const Formula& bound) { return camera.perspective ? bound * p.z / camera.focal : bound; };
  const Formula up = y_down ? -p.y : p.y;
  return {std::move(after),
          "in the eye’s coordinates, before projecting",
          {{{edge(l), p.x},
            {p.x, edge(r)},
            {edge(b), up},
            {up, edge(t)},
            {camera.near_distance, p.z},
            {p.z, camera.far_distance}}}};
}

}  // namespace viewpipe
