#include "core/pipelines/probing/probes.hpp"

#include <algorithm>

#include "core/pipelines/abilities.hpp"

namespace viewpipe {
namespace {

struct ProbePose {
  Vec3 eye, gaze, up;
};

struct ProbeLens {
  double focal, near_distance, far_distance;
  Vec2 centre, half, image, prp;
};

constexpr std::array probe_poses{ProbePose{{1.3, 2.1, 4.7}, {-0.9, -0.6, -2.3}, {0.2, 1.1, 0.15}},
                                 ProbePose{{-2.9, 1.4, -0.8}, {1.7, -0.35, 0.6}, {-0.25, 0.9, 0.3}},
                                 ProbePose{{0.6, -1.9, 3.2}, {0.4, 0.7, -1.2}, {0.5, 0.3, 0.8}}};
// The last image is upright, for the sources that fit the shorter side.
constexpr std::array probe_lenses{ProbeLens{1.7, 0.8, 11.3, {0.21, -0.13}, {0.93, 0.71}, {646, 362}, {0.31, -0.23}},
                                  ProbeLens{2.6, 1.3, 17.9, {-0.37, 0.29}, {1.57, 0.83}, {510, 394}, {-0.47, 0.19}},
                                  ProbeLens{3.1, 0.6, 7.7, {0.17, 0.41}, {0.79, 1.03}, {302, 466}, {0.11, 0.53}}};

Camera probe_camera(const ProbePose& pose, const ProbeLens& lens, const Variant& variant, const Abilities& can) {
  const WindowLimit limit = variant.centred_square ? WindowLimit::square
                            : variant.given_by_fov ? std::max(can.window, WindowLimit::centred)
                                                   : can.window;
  Vec2 half = lens.half, image = lens.image;
  if (variant.centred_square && can.window == WindowLimit::image_shaped) image.x = image.y;
  if (limit == WindowLimit::image_shaped) half.x = half.y * lens.image.x / lens.image.y;
  if (limit == WindowLimit::square) half.x = half.y;
  const Vec2 prp = variant.has_prp && can.prp ? lens.prp : Vec2(0);
  const CameraSpec spec{.pose = prp != Vec2(0) ? PoseForm::vrp : PoseForm::gaze,
                        .projection = variant.projection,
                        .reversed_z = variant.reversed_z,
                        .eye = pose.eye,
                        .gaze = pose.gaze,
                        .up = pose.up,
                        .focal = lens.focal,
                        .vrp = pose.eye,
                        .vpn = -pose.gaze,
                        .prp = {prp, lens.focal},
                        .near_distance = lens.near_distance,
                        .far_distance = variant.infinite_far ? HUGE_VAL : lens.far_distance,
                        .window = Rect::around(prp + (limit == WindowLimit::any ? lens.centre : Vec2(0)), half),
                        .image = image,
                        .skew = can.skew ? 0.09 * lens.image.x : 0};
  return resolve(with_fixed_window(spec, can));
}

template <typename Test>
bool holds_at_each_corner(Test test) {
  return test(0) && test(1) && test(2) && test(3);
}

}  // namespace

void Probe::multiply() {
  products.assign(1, identity(4));
  for (const Matrix& stage : stages) products.push_back(stage * products.back());
}

Probes probe_cameras(const Variant& variant, const Abilities& can, std::span<const Slider> sliders) {
  SliderValues values{};
  for (std::size_t i = 0; i < sliders.size(); ++i) values.at(i) = sliders[i].value;
  Probes probes;
  for (std::size_t i = 0; i < probes.size(); ++i) {
    ProbePose pose = probe_poses.at(i == 3 ? 1 : i);
    if (i == 3) pose.gaze = unit(pose.gaze) * length_of(probe_poses[0].gaze);
    probes.at(i).camera = probe_camera(pose, probe_lenses.at(i % 3), variant, can);
    probes.at(i).quantities = quantities_of(probes.at(i).camera, {}, values);
  }
  return probes;
}

Probes probed(Probes cameras, const Chain& chain) {
  for (Probe& probe : cameras) {
    probe.stages.clear();
    for (const Stage& stage : chain.stages) {
      const int size = probe.stages.empty() ? 4 : probe.stages.back().rows();
      probe.stages.push_back(stage.kind == StageKind::matrix ? evaluate(stage.matrix, probe.quantities)
                                                             : identity(size));
    }
    probe.multiply();
  }
  return cameras;
}

bool depth_follows(const Chain& chain, const Probe& probe, Quantity quantity) {
  Quantities nudged = probe.quantities;
  nudged.at(slot(quantity, 0)) *= 1.25;
  const Matrix start = homogeneous(probe.camera.eye - 2.7 * probe.camera.w);
  Matrix point = start;
  for (const Stage& stage : chain.stages) {
    if (stage.kind == StageKind::matrix) point = evaluate(stage.matrix, nudged) * point;
  }
  const Matrix before = probe.products.back() * start;
  return point.rows() == 4 && !alike_to_probing(point(2, 0) / point(3, 0), before(2, 0) / before(3, 0));
}

bool Landing::is_projected() const {
  return w_sign != 0 && holds_at_each_corner([&](int i) {
           return alike_to_probing(near_corners.at(i) * Vec3(1, 1, 0), far_corners.at(i) * Vec3(1, 1, 0));
         });
}

bool Landing::is_upright() const {
  const Rect box = edges();
  return alike_to_probing(box, {near_corners[3].x, near_corners[1].x, near_corners[1].y, near_corners[3].y}) &&
         !alike_to_probing(box.left, box.right) && !alike_to_probing(box.bottom, box.top);
}

bool Landing::is_flat() const {
  return holds_at_each_corner([&](int i) {
    return alike_to_probing(near_corners.at(i), far_corners.at(i)) &&
           alike_to_probing(near_corners.at(i).z, far_corners.at(i).z);
  });
}

bool Landing::is_level() const {
  return holds_at_each_corner([&](int i) {
    return alike_to_probing(near_corners.at(i).z, depth().x) && alike_to_probing(far_corners.at(i).z, depth().y);
  });
}

Landing landing_in(const Probe& probe, int space, bool mirrored, bool endless) {
  const ViewVolume volume(probe.camera, mirrored, false);
  const Mat4 map = as_space_map(probe.products.at(space));
  Landing landing;
  int signs = 0;
  const auto land = [&](int corner, double distance) {
    const Vec4 point = map * volume.corner(corner, distance);
    signs += static_cast<int>(point.w > 0) - static_cast<int>(point.w < 0);
    return Vec3(point) / point.w;
  };
  for (int i = 0; i < 4; ++i) {
    landing.near_corners.at(i) = land(i, probe.camera.near_distance);
    landing.far_corners.at(i) = land(i, endless ? HUGE_VAL : probe.camera.far_distance);
  }
  landing.w_sign = signs / 8;
  return landing;
}

// A number that was typed with seven digits, such as π, still passes.
bool alike_to_probing(double a, double b) {
  return std::isfinite(a - b) && std::abs(a - b) <= 2e-6 * (1 + std::abs(a) + std::abs(b));
}

bool alike_to_probing(Vec3 a, Vec3 b) {
  return is_finite(a - b) && largest_component(a - b) <= 2e-6 * (1 + largest_component(a) + largest_component(b));
}

bool alike_to_probing(const Rect& a, const Rect& b) {
  return alike_to_probing(Vec3(a.left, a.right, 0), Vec3(b.left, b.right, 0)) &&
         alike_to_probing(Vec3(a.bottom, a.top, 0), Vec3(b.bottom, b.top, 0));
}

bool is_affine_matrix(const Matrix& matrix) { return row_of(as_space_map(matrix), 3) == Vec4(0, 0, 0, 1); }

}  // namespace viewpipe
