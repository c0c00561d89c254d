#include "core/pipelines/shared_stages.hpp"

#include <fmt/format.h>

namespace viewpipe {
namespace {

Formula dot(const FormulaVector& a, const FormulaVector& b) {
  const std::string name = b[0].symbol().name;
  const bool negated = a[0].kind() == Formula::Kind::negation;
  const FormulaVector plain = negated ? -a : a;
  const Formula product =
      named_dot_product(plain[0].symbol().name + "·" + name, plain[0] * b[0] + plain[1] * b[1] + plain[2] * b[2]);
  return negated ? -product : product;
}

}  // namespace

// clang-format off
FormulaMatrix translation(const FormulaVector& by) {
  return {{1, 0, 0, by[0]},
          {0, 1, 0, by[1]},
          {0, 0, 1, by[2]},
          {0, 0, 0, 1}};
}

FormulaMatrix scaling(const FormulaVector& by) {
  return {{by[0], 0,     0,     0},
          {0,     by[1], 0,     0},
          {0,     0,     by[2], 0},
          {0,     0,     0,     1}};
}

FormulaMatrix rotation_with_rows(const FormulaVector& x, const FormulaVector& y, const FormulaVector& z) {
  return {{x[0], x[1], x[2], 0},
          {y[0], y[1], y[2], 0},
          {z[0], z[1], z[2], 0},
          {0,    0,    0,    1}};
}

Stage oblique_shear(const CameraSymbols& camera, double z_sign) {
  return {.id = "S1", .label = "S_{1}", .title = "Shear the projectors parallel to z",
          .why = "The view plane stays where it is, and every other slice slides until the slanted box stands upright.",
          .matrix = {{1, 0, -z_sign * camera.c_u / camera.focal, camera.c_u},
                     {0, 1, -z_sign * camera.c_v / camera.focal, camera.c_v},
                     {0, 0, 1,                                   0},
                     {0, 0, 0,                                   1}},
          .path = {{Motion::linear}}, .space = {.name = "sheared"}};
}

Stage perspective_stage(const Formula& n, const Formula& f) {
  return {.id = "P", .label = "P", .title = "Squeeze the frustum into a box",
          .why = "It copies $z$ into $w$, so the divide shrinks what is far away. Near and far stay put; visible points have $w$ < 0.",
          .matrix = {{n, 0, 0,     0},
                     {0, n, 0,     0},
                     {0, 0, n + f, -f * n},
                     {0, 0, 1,     0}},
          .path = {{.motion = Motion::projective, .divisor = n}}, .space = {.name = "box", .near_z = "$n$"},
          .depth_map = fmt::format("$z$′ = $n$ + ${0}$ − ${0}$ $n$/$z$", f.symbol().name)};
}

Stage orthographic_stage(const Sides& sides, const Formula& n, const Formula& f) {
  const auto& [l, r, b, t] = sides;
  return {.id = "M_orth", .label = "M_{orth}", .title = "Fit the box to the canonical cube",
          .why = "A scale and a shift on each axis take the box to [−1, 1]³, with near at $z$ = +1, whatever the camera was.",
          .matrix = {{2 / (r - l), 0,           0,           -(r + l) / (r - l)},
                     {0,           2 / (t - b), 0,           -(t + b) / (t - b)},
                     {0,           0,           2 / (n - f), -(n + f) / (n - f)},
                     {0,           0,           0,           1}},
          .path = {{Motion::scale}},
          .space = {.name = "cube", .title = "Canonical volume", .role = SpaceRole::canonical}};
}

Stage viewport_stage(const CameraSymbols& camera) {
  const Formula &n_x = camera.n_x, &n_y = camera.n_y;
  return {.id = "M_vp", .label = "M_{vp}", .title = "Stretch the cube over the pixels",
          .why = "Pixel centres are at integers, so the image runs from −½ to $n_{x}$ − ½. Depth comes along unchanged.",
          .matrix = {{n_x / 2, 0,       0, (n_x - 1) / 2},
                     {0,       n_y / 2, 0, (n_y - 1) / 2},
                     {0,       0,       1, 0},
                     {0,       0,       0, 1}},
          .path = {{Motion::scale}}, .space = {.name = "pixels"}};
}
// clang-format on

Stage rigid_stage(const FormulaVector& eye, const FormulaVector& x, const FormulaVector& y, const FormulaVector& z) {
  const FormulaMatrix rotation = rotation_with_rows(x, y, z);
  FormulaMatrix matrix = rotation;
  matrix(0, 3) = -dot(x, eye);
  matrix(1, 3) = -dot(y, eye);
  matrix(2, 3) = -dot(z, eye);
  return {.title = "Move the world until the eye is at the origin",
          .matrix = matrix,
          .path = {{Motion::linear, translation(-eye)}, {Motion::rotation, rotation}},
          .space = {.name = "camera", .role = SpaceRole::camera}};
}

}  // namespace viewpipe
