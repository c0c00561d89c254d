// M = M_vp · M_orth · P · M_cam

#include "core/pipelines/camera_symbols.hpp"
#include "core/pipelines/clip_rules.hpp"
#include "core/pipelines/shared_stages.hpp"

namespace viewpipe {
namespace {

Chain shirley_chain(const Variant& variant) {
  const CameraSymbols camera(variant, "d");
  const FormulaVector &e = camera.e, &u = camera.u, &v = camera.v, &w = camera.w;
  const Formula n = named("n", -camera.near_distance, Role::near_plane);
  const Formula f = named("f", -camera.far_distance, Role::far_plane);
  const Sides sides = camera.projection_sides();
  const auto& [l, r, b, t] = sides;

  // clang-format off
  const Aside pose{"pose", "[u v w e]", "The camera’s pose",
                   {{u[0], v[0], w[0], e[0]},
                    {u[1], v[1], w[1], e[1]},
                    {u[2], v[2], w[2], e[2]},
                    {0,    0,    0,    1}}};
  const Aside m_per{"M_per", "M_{per}", "M_{orth} · P",
                    {{2 * n / (r - l), 0,               (l + r) / (l - r), 0},
                     {0,               2 * n / (t - b), (b + t) / (b - t), 0},
                     {0,               0,               (f + n) / (n - f), 2 * f * n / (f - n)},
                     {0,               0,               1,                 0}}};
  // clang-format on

  Stage m_cam = rigid_stage(e, u, v, w);
  m_cam.id = "M_cam";
  m_cam.label = "M_{cam}";
  m_cam.why = "The pose [$u$ $v$ $w$ $e$] places the camera in the world. Its inverse brings the world to the camera.";
  m_cam.asides = {pose};
  Stage m_orth = orthographic_stage(sides, n, f);
  if (variant.perspective()) m_orth.asides = {m_per};

  Chain chain{.stages = {m_cam}, .frame = frame_at(e, {u, v, w})};
  chain.clipping = clip_to_cube();
  if (variant.perspective()) {
    chain.stages.push_back(perspective_stage(n, f));
    const ClipPoint p = clip_point();
    chain.clipping = {"M_orth",
                      "before the divide, where $w$ < 0",
                      {{{p.x, -p.w}, {p.w, p.x}, {p.y, -p.w}, {p.w, p.y}, {p.w, p.z}, {p.z, -p.w}}}};
  }
  if (variant.projection == Projection::oblique) chain.stages.push_back(oblique_shear(camera, -1));
  chain.stages.insert(chain.stages.end(), {m_orth, viewport_stage(camera)});
  return chain;
}

}  // namespace

Pipeline shirley_pipeline() {
  return {.id = "shirley",
          .title = "Marschner–Shirley",
          .summary = "Camera, perspective, orthographic and viewport matrices",
          .conventions = {.pixel_centres = "at integers", .focal_symbol = "d"},
          .abilities = {.parallel = true},
          .build = shirley_chain,
          .other_names = {"Marschner"}};
}

}  // namespace viewpipe
