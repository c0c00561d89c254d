#include "core/teaching/exercises/numbers.hpp"

#include <algorithm>
#include <numeric>

#include "core/pipelines/abilities.hpp"
#include "core/pipelines/world.hpp"
#include "core/raster/clip_space.hpp"
#include "core/teaching/working/working.hpp"

namespace viewpipe {
namespace {

constexpr int no_denominator = 1'000'000;

Vec3 as_fractions(Vec3 v) { return {as_fraction(v.x), as_fraction(v.y), as_fraction(v.z)}; }

int largest_denominator(Vec3 v) { return std::max({denominator_of(v.x), denominator_of(v.y), denominator_of(v.z)}); }

Vec3 integer_vector(SeededRandom& rng, int low, int high) {
  Vec3 result;
  for (int axis = 0; axis < 3; ++axis) result[axis] = rng.between(low, high);
  return result;
}

// Its length is whole too: 3 or 5.
Vec3 integer_gaze(SeededRandom& rng) {
  const Vec3 sizes = rng.one_of({Vec3(1, 2, 2), Vec3(0, 3, 4)});
  const std::vector<int> order = rng.shuffled(3);
  Vec3 gaze;
  for (int axis = 0; axis < 3; ++axis) gaze[axis] = sizes[order[axis]] * rng.one_of({-1, 1}) + 0.0;
  return gaze;
}

// An up direction for which u and v have no root in them, and no larger denominator than w.
std::optional<Vec3> integer_up(SeededRandom& rng, Vec3 gaze) {
  for (int attempt = 0; attempt < 40; ++attempt) {
    const bool usual = rng.between(0, 3) == 0;
    const Vec3 up = usual ? Vec3(0, 1, 0) : integer_vector(rng, -1, 2);
    if (up.y < 0 || glm::cross(up, gaze) == Vec3(0)) continue;
    if (std::gcd(std::gcd(static_cast<int>(up.x), static_cast<int>(up.y)), static_cast<int>(up.z)) != 1) continue;
    const Camera camera = resolve({.gaze = gaze, .up = up});
    if (std::max(largest_denominator(camera.u), largest_denominator(camera.v)) <= glm::length(gaze)) return up;
  }
  return std::nullopt;
}

Setup blank_setup(const Evaluation& base) {
  return {.pipeline = base.setup.pipeline,
          .camera = {.projection = base.camera.projection, .reversed_z = base.camera.reversed_z},
          .own_pipeline = base.setup.own_pipeline};
}

bool takes_any_window(const Pipeline& pipeline) {
  return pipeline.abilities.window == WindowLimit::any && !pipeline.abilities.fixed_window;
}

bool has_angle(const Chain& chain, Quantity angle) {
  return std::any_of(chain.stages.begin(), chain.stages.end(),
                     [&](const Stage& stage) { return starts_from(stage.matrix, angle); });
}

// Stands the camera upright in the pipeline's world, and gives it a window that the pipeline takes.
void suit_pipeline(CameraSpec& camera, const Evaluation& base) {
  const Abilities& can = base.pipeline->abilities;
  camera = camera_standing_in(camera, world_of(*base.pipeline));
  if (takes_any_window(*base.pipeline)) return;
  const bool is_square = can.window == WindowLimit::square || camera.window.centre().x < 0;
  const double aspect = is_square ? 1 : camera.window.width() < 5 ? 2 : 1.5;
  const double half_height = std::ceil(camera.window.top);
  const double edge = base.pipeline->conventions.centres_on_edges && can.window != WindowLimit::image_shaped ? 1 : 0;
  const double rows = 20 * std::round(camera.image.y / 20);
  camera.window = Rect::around({0, 0}, Vec2(aspect, 1) * half_height);
  camera.image = Vec2(aspect, 1) * rows + edge;
  const bool by_fov = has_angle(*base.chain, Quantity::fov);
  if (can.fixed_window) {
    camera.pose = PoseForm::look_at;
    camera = with_fixed_window(camera, can);
    camera.far_distance = std::max(camera.far_distance, 2 * camera.focal);
    camera.image = Vec2(camera.window.width() / camera.window.height(), 1) * rows;
    camera.image.x = std::clamp(std::round(camera.image.x), 2.0, 4000.0);
  } else if (base.camera.perspective() && (by_fov || has_angle(*base.chain, Quantity::hfov))) {
    camera.lens = by_fov ? LensForm::fov : LensForm::hfov;
    camera.fov_degrees = camera.hfov_degrees = 90;
    camera.aspect = aspect;
  }
}

// Square pixels, and a round number of steps between the outermost centres.
void fit_image(CameraSpec& camera, const Pipeline& pipeline, Vec2 steps) {
  camera.image = steps + (pipeline.conventions.centres_on_edges ? 1.0 : 0.0);
}

void choose_pose_form(SeededRandom& rng, CameraSpec& camera, const Chain& chain) {
  const bool by_chance = rng.between(0, 2) == 0;
  camera.at = camera.eye + camera.gaze;
  // from-at-up defines its axes by the look-at point.
  if (by_chance || has_own_axes(chain)) camera.pose = PoseForm::look_at;
}

}  // namespace

int SeededRandom::between(int low, int high) {
  state_ += 0x9e3779b97f4a7c15U;
  std::uint64_t bits = state_;
  bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ bits >> 27U) * 0x94d049bb133111ebU;
  return low + static_cast<int>((bits ^ bits >> 31U) % static_cast<std::uint64_t>(high - low + 1));
}

std::vector<int> SeededRandom::shuffled(int count) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  for (int i = count - 1; i > 0; --i) std::swap(order[i], order[between(0, i)]);
  return order;
}

int denominator_of(double value) {
  for (int denominator = 1; denominator <= 1000; ++denominator) {
    const double numerator = value * denominator;
    if (std::abs(numerator - std::floor(numerator + 0.5)) < 1e-8) return denominator;
  }
  return no_denominator;
}

int largest_denominator(const Matrix& matrix) {
  int largest = 1;
  matrix.each([&](int row, int column) { largest = std::max(largest, denominator_of(matrix(row, column))); });
  return largest;
}

double as_fraction(double value) {
  const int denominator = denominator_of(value);
  return denominator == no_denominator ? value : std::floor(value * denominator + 0.5) / denominator;
}

Evaluation as_fractions(Evaluation evaluation) {
  for (double& quantity : evaluation.quantities) quantity = as_fraction(quantity);
  for (StageValue& value : evaluation.values) value = {value.matrix.map(as_fraction), value.product.map(as_fraction)};
  return evaluation;
}

Trace as_fractions(Trace trace) {
  for (TraceStep& step : trace.steps) {
    step.point = step.point.map(as_fraction);
    if (step.carried) step.carried = step.carried->map(as_fraction);
  }
  return trace;
}

Setup easy_camera(SeededRandom& rng, const Evaluation& base) {
  Setup setup = blank_setup(base);
  CameraSpec& camera = setup.camera;
  std::optional<Vec3> up;
  while (!up) {
    camera.gaze = integer_gaze(rng);
    up = integer_up(rng, camera.gaze);
  }
  camera.up = *up;
  do camera.eye = integer_vector(rng, -4, 6);
  while (glm::length(camera.eye) < 2);
  choose_pose_form(rng, camera, *base.chain);

  camera.near_distance = rng.between(1, 4);
  camera.far_distance = rng.one_of({5, 6, 8, 9, 10, 12});
  // Where the VRP is in the formulas, a focal length as long as the gaze keeps it whole.
  camera.focal = base.chain->landmarks.empty() ? rng.between(1, 4) : glm::length(camera.gaze);
  if (camera.focal >= camera.far_distance) camera.far_distance = 2 * camera.focal;
  do {
    camera.window.left = -rng.between(1, 3);
    camera.window.right = rng.between(1, 4);
  } while (camera.window.centre().x == 0);
  camera.window.bottom = -rng.between(1, 2);
  camera.window.top = rng.between(1, 3);
  const double density = rng.one_of({10, 20, 40, 50, 100});
  fit_image(camera, *base.pipeline, Vec2(camera.window.width(), camera.window.height()) * density);
  suit_pipeline(camera, base);
  // Its users have no far plane.
  if (resolve(base.pipeline->controls.usual_camera).infinite() && base.camera.perspective())
    camera.far_distance = HUGE_VAL;
  return setup;
}

Setup picture_camera(SeededRandom& rng, const Evaluation& base) {
  Setup setup = blank_setup(base);
  CameraSpec& camera = setup.camera;
  camera.gaze = rng.one_of({Vec3(-3, 0, -4), Vec3(-4, 0, -3), Vec3(3, 0, -4), Vec3(4, 0, -3)});
  camera.eye = Vec3(1, 1, 0) - 1.5 * camera.gaze;
  choose_pose_form(rng, camera, *base.chain);
  camera.focal = 2.5;
  camera.near_distance = rng.one_of({1.5, 4.0});
  camera.far_distance = rng.one_of({10, 12});
  camera.window.left = rng.one_of({-0.5, -1.5});
  camera.window.right = camera.window.left + 2;
  camera.window.bottom = -0.5;
  camera.window.top = 1;
  const double density = rng.one_of({100, 200, 400});
  fit_image(camera, *base.pipeline, Vec2(2, 1.5) * density);
  suit_pipeline(camera, base);
  return setup;
}

std::optional<Setup> with_right_angle(const Setup& setup) {
  // Any other has its angle already.
  if (!takes_any_window(pipeline_of(setup))) return std::nullopt;
  for (const LensForm lens : {LensForm::fov, LensForm::half_angle}) {
    Setup angled = setup;
    CameraSpec& camera = angled.camera;
    camera.lens = lens;
    camera.fov_degrees = 90;
    camera.half_angle_degrees = 45;
    camera.aspect = setup.camera.window.centre().x > 0 ? 2 : 1.5;
    camera.image.x = camera.image.y * (lens == LensForm::fov ? camera.aspect : 1);
    const Result<Evaluation, Problem> evaluation = evaluate(angled);
    if (evaluation && has_angle(*evaluation->chain, Quantity::fov)) return angled;
  }
  return std::nullopt;
}

Setup with_typed_plane(const Evaluation& evaluation) {
  const Camera& camera = evaluation.camera;
  const auto whole = [](Vec4 v) {
    int multiple = 1;
    for (int i = 0; i < 4; ++i) multiple = std::lcm(multiple, denominator_of(v[i]));
    return glm::floor(v * static_cast<double>(multiple) + 0.5);
  };
  Setup setup = evaluation.setup;
  setup.camera.pose = PoseForm::plane;
  setup.camera.viewpoint = whole(camera.viewpoint);
  setup.camera.plane = whole(camera.plane);
  setup.camera.origin = as_fractions(camera.vrp);
  setup.camera.axis_r = as_fractions(camera.u);
  setup.camera.axis_s = as_fractions(camera.v);
  setup.camera.device = camera.device;
  return setup;
}

std::optional<Vec3> easy_point(SeededRandom& rng, const Evaluation& evaluation, std::optional<Side> outside) {
  const Camera& camera = evaluation.camera;
  const Vec3 x_axis = evaluation.pipeline->conventions.mirrored ? -camera.u : camera.u;
  const auto about = [&](double low, double high) {
    return rng.between(static_cast<int>(as_fraction(low)) - 2, static_cast<int>(as_fraction(high)) + 2);
  };
  for (int attempt = 0; attempt < 300; ++attempt) {
    const double distance = rng.between(1, static_cast<int>(std::min(camera.far_distance, 12.0)) + 2);
    const Rect slice = camera.perspective() ? camera.sides.scaled(distance / camera.focal)
                                            : camera.sides.shifted(camera.shear * (distance - camera.focal));
    const double x = about(slice.left, slice.right);
    const double y = about(slice.bottom, slice.top);
    const Vec3 exact = camera.eye + x * x_axis + y * camera.v - distance * camera.w, point = glm::floor(exact + 0.5);
    if (glm::distance(exact, point) > 1e-6 || largest_component(point) > 12 || (x == 0 && y == 0)) continue;
    const auto as_wanted = [&](Side side) {
      if (side == Side::far_plane && camera.infinite()) return true;
      const double height = glm::dot(evaluation.volume.plane(side), Vec4(point, 1));
      return side == outside ? height < -1e-6 : height > 1e-6;
    };
    if (std::all_of(all_sides.begin(), all_sides.end(), as_wanted)) return point;
  }
  return std::nullopt;
}

}  // namespace viewpipe
