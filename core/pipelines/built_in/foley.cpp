// M = M_vp · M_orth · P · Sc2 · Sc1 · S1 · T2 · R1 · T1

#include "core/pipelines/camera_symbols.hpp"
#include "core/pipelines/clip_rules.hpp"
#include "core/pipelines/shared_stages.hpp"

namespace viewpipe {
namespace {

// clang-format off
void add_perspective(Chain& chain, const CameraSymbols& camera, bool has_prp) {
  const Formula& f = camera.focal;
  const Formula F = named("F", f - camera.near_distance, Role::near_plane);
  const Formula B = named("B", f - camera.far_distance, Role::far_plane);
  // f is the focal length throughout, so the far plane's z gets another name.
  const Formula n = named("n", -(f - F) / (f - B), Role::near_plane);
  const Formula z_far = named("z_{far}", -1, Role::far_plane);
  const Formula shear_u = has_prp ? camera.c_u / f : (camera.u_min + camera.u_max) / (2 * f);
  const Formula shear_v = has_prp ? camera.c_v / f : (camera.v_min + camera.v_max) / (2 * f);

  const auto [x, y, z, w] = clip_point();
  chain.clipping = {"Sc2", "in the canonical frustum", {{{z, x}, {x, -z}, {z, y}, {y, -z}, {z, n}, {-1, z}}}};
  chain.stages.insert(chain.stages.end(), {
      {.id = "S1", .label = "S_{1}", .title = "Shear the window’s centre onto the z axis",
       .why = "Each slice $z$ = constant slides sideways and keeps its size, so the frustum becomes symmetric about −$z$.",
       .matrix = {{1, 0, shear_u, 0},
                  {0, 1, shear_v, 0},
                  {0, 0, 1,       0},
                  {0, 0, 0,       1}},
       .path = {{Motion::linear}}, .space = {.name = "sheared"}},
      {.id = "Sc1", .label = "Sc_{1}", .title = "Scale the sides to 45°",
       .why = "Stretching $x$ and $y$ makes the four sides $x$ = ±$z$ and $y$ = ±$z$, whatever the field of view was.",
       .matrix = scaling({2 * f / (camera.u_max - camera.u_min), 2 * f / (camera.v_max - camera.v_min), 1}),
       .path = {{Motion::scale}}, .space = {.name = "45° sides"}},
      {.id = "Sc2", .label = "Sc_{2}", .title = "Scale the far plane to z = −1",
       .why = "One factor on all three axes keeps the 45° sides. This is the canonical frustum, where clipping is simple.",
       .matrix = scaling({1 / (f - B), 1 / (f - B), 1 / (f - B)}),
       .path = {{Motion::scale}},
       .space = {.name = "far at −1", .title = "Canonical frustum", .near_z = "$n$", .window_z = "−$f$′"}},
      perspective_stage(n, z_far),
      orthographic_stage({named("l", n, Role::window), named("r", -n, Role::window),
                          named("b", n, Role::window), named("t", -n, Role::window)}, n, z_far)});
}

Chain foley_chain(const Variant& variant) {
  const CameraSymbols camera(variant, "f");
  const FormulaVector vrp = named({"VRP", inputs(Quantity::vrp), Role::plain, variant.has_prp ? "" : "eye − $f$ $w$"});

  Chain chain{.frame = frame_at(camera.e, {camera.u, camera.v, camera.w}), .landmarks = {vrp}};
  chain.stages = {
      {.id = "T1", .label = "T_{1}", .title = "Move the VRP to the origin",
       .why = "The view reference point is where the window’s coordinates start, so the world slides until it is the origin.",
       .matrix = translation(-vrp),
       .path = {{Motion::linear}}, .space = {.name = "moved"}},
      {.id = "R1", .label = "R_{1}", .title = "Rotate u, v, w onto x, y, z",
       .why = "With the camera’s axes as its rows, it turns the world until the view plane is $z$ = 0 and the gaze is −$z$.",
       .matrix = rotation_with_rows(camera.u, camera.v, camera.w),
       .path = {{Motion::rotation}}, .space = {.name = "rotated"}},
      {.id = "T2", .label = "T_{2}", .title = "Move the eye to the origin",
       .why = "Now the eye is the origin and the view plane is $z$ = −$f$. This is camera space.",
       .matrix = translation({-camera.p_u, -camera.p_v, -camera.focal}),
       .path = {{Motion::linear}}, .space = {.name = "camera", .role = SpaceRole::camera}}};
  // clang-format on

  if (variant.perspective()) {
    add_perspective(chain, camera, variant.has_prp);
  } else {
    chain.clipping = clip_to_cube();
    if (variant.projection == Projection::oblique) chain.stages.push_back(oblique_shear(camera, -1));
    chain.stages.push_back(orthographic_stage(camera.view_plane_sides(),
                                              named("n", -camera.near_distance, Role::near_plane),
                                              named("z_{far}", -camera.far_distance, Role::far_plane)));
  }
  chain.stages.push_back(viewport_stage(camera));
  return chain;
}

}  // namespace

Pipeline foley_pipeline() {
  return {.id = "foley",
          .title = "Foley–van Dam",
          .summary = "Nine small steps from the world to the pixels",
          .conventions = {.pixel_centres = "at integers"},
          .abilities = {.parallel = true},
          .build = foley_chain};
}

}  // namespace viewpipe
