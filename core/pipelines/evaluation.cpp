#include "core/pipelines/evaluation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/decoding.hpp"
#include "core/base/suggestion.hpp"
#include "core/camera/forms.hpp"
#include "core/pipelines/abilities.hpp"
#include "core/pipelines/build_chain.hpp"
#include "core/pipelines/model_stage.hpp"
#include "core/pipelines/scene_distance.hpp"

namespace viewpipe {
namespace {

Problem unknown_pipeline(const Setup& setup) {
  Setup fixed = setup;
  const std::vector<std::string_view> ids = pipeline_ids();
  const Result<const Pipeline*> meant = pipeline_named(setup.pipeline);
  fixed.pipeline = meant ? (*meant)->id : closest(setup.pipeline, ids).value_or(ids.front());
  return {fmt::format("There is no pipeline '{}'. There are: {}.", printable_text(setup.pipeline, 40),
                      fmt::join(ids, ", ")),
          {},
          "Use " + fixed.pipeline,
          fixed};
}

Variant variant_of(const Setup& setup, const Camera& camera) {
  const bool by_angle = is_angular(setup.camera.lens) && setup.camera.shift == Vec2(0);
  return {.projection = camera.projection,
          .infinite_far = camera.infinite(),
          .reversed_z = camera.reversed_z,
          .has_prp = setup.camera.pose == PoseForm::vrp || camera.prp != Vec2(0),
          .given_by_fov = by_angle && setup.camera.lens != LensForm::half_angle,
          .centred_square = (by_angle && setup.camera.lens == LensForm::half_angle) || camera.centred_square(),
          .model_order = setup.model.enabled ? std::optional(setup.model.order) : std::nullopt,
          .model_steps = shapes_of(setup.model)};
}

Problem broken_pipeline(const Setup& setup, const Error& error) {
  const Pipeline& fallback = default_pipeline();
  return {error.message, {}, "Use " + fallback.id, with_pipeline(setup, fallback)};
}

// Far below overflow, so that products with any legal point are finite too.
bool is_computable(const Matrix& matrix) {
  bool small = true;
  matrix.each([&](int row, int column) { small = small && std::abs(matrix(row, column)) < 1e100; });
  return small;
}

// The matrices can be finite while the eye or the volume, which are drawn and clipped against, are not.
bool is_computable(const ViewVolume& volume, const Camera& camera) {
  const auto small = [](Vec4 v) { return is_computable(Matrix{{v.x, v.y, v.z, v.w}}); };
  const double shortest = camera.perspective() ? std::min(camera.focal, camera.near_distance) : camera.focal;
  return small(Vec4(camera.eye, 1 / shortest)) && small(volume.corner(0, camera.near_distance)) &&
         small(volume.corner(2, camera.far_distance)) && small(volume.plane(Side::left)) &&
         small(volume.plane(Side::top));
}

Problem too_extreme(const Setup& setup, const std::string& what) {
  Setup fixed = setup;
  const CameraControls& controls = pipeline_of(setup).controls;
  fixed.camera = controls.starts_from_usual ? controls.usual_camera : CameraSpec{};
  std::vector<Field> at_fault = fields_of(setup.camera.lens);
  at_fault.insert(at_fault.end(),
                  {Field::focal, Field::prp, Field::near_distance, Field::far_distance, Field::front, Field::back});
  return {
      fmt::format("{} cannot be computed: the window, the focal length, near or the gap between near and far is too "
                  "small for double precision.",
                  what),
      controls_of(at_fault), "Reset the camera", fixed};
}

// As far as one translation and one scale can take the object, which is as far as the pictures go.
std::optional<Problem> check_reach(const Setup& setup) {
  if (!setup.model.has_list()) return std::nullopt;
  const TransformSteps& steps = setup.model.steps;
  Matrix product = identity(4);
  for (int i = 0; i < std::ssize(steps); ++i) {
    product = matrix_of_step(steps[i]) * product;
    double largest = 0;
    product.each([&](int row, int column) { largest = std::max(largest, std::abs(product(row, column))); });
    if (largest <= largest_number * largest_number) continue;
    Setup fixed = setup;
    fixed.model.steps = TransformSteps(steps.begin(), steps.begin() + i);
    return Problem{fmt::format("By step {}, the model stage's product has an entry larger than 1e24.", i + 1),
                   controls_of_step(steps[i], i), fmt::format("Keep the first {} steps", i), fixed};
  }
  return std::nullopt;
}

// A file's formulas can fail for an ordinary camera too.
Problem without_value(const Setup& setup, const Pipeline& pipeline, const Stage& stage) {
  if (pipeline.self.expired() && setup.sliders.empty()) return too_extreme(setup, stage.id);
  Setup fixed = setup;
  fixed.camera = pipeline.controls.usual_camera;
  fixed.sliders.clear();
  return {
      fmt::format("{} cannot be computed with these numbers: one of its formulas divides by zero, takes the root of "
                  "a negative number, or grows too large.",
                  stage.id),
      {},
      "Use the usual camera",
      fixed};
}

}  // namespace

SliderValues slider_values(const Pipeline& pipeline, const Setup& setup) {
  SliderValues values{};
  for (std::size_t i = 0; const Slider& slider : pipeline.controls.sliders) {
    const auto moved = setup.sliders.find(slider.name);
    values.at(i++) = moved != setup.sliders.end() ? moved->second : slider.value;
  }
  return values;
}

Result<Evaluation, Problem> evaluate(const Setup& given, const Evaluation* previous) {
  const Pipeline* pipeline = find_pipeline(given);
  if (pipeline == nullptr) return unknown_pipeline(given);
  if (auto problem = find_problem(given)) return *std::move(problem);
  if (auto problem = check_reach(given)) return *std::move(problem);
  Setup setup = given;
  setup.camera = with_fixed_window(given.camera, pipeline->abilities);
  const Camera camera = resolve(setup.camera);
  if (auto problem = check_abilities(setup, camera, *pipeline)) return *std::move(problem);

  Evaluation result{.setup = setup,
                    .camera = camera,
                    .volume = {camera, pipeline->conventions.mirrored, pipeline->conventions.strict_depth},
                    .pipeline = pipeline,
                    .variant = variant_of(setup, camera),
                    .quantities = quantities_of(camera, setup.model, slider_values(*pipeline, setup))};
  if (!is_computable(result.volume, camera)) return too_extreme(setup, "The view volume");
  if (previous != nullptr && previous->pipeline == pipeline && previous->variant == result.variant) {
    result.chain = previous->chain;
  } else {
    Result<Chain> chain = build_chain(*pipeline, result.variant);
    if (!chain) return broken_pipeline(setup, chain.error());
    result.chain = std::make_shared<const Chain>(*std::move(chain));
  }

  Matrix product = identity(4);
  result.values.reserve(result.stages().size());
  for (const Stage& stage : result.stages()) {
    const Matrix matrix = stage.kind == StageKind::matrix ? result.value_of(stage.matrix) : identity(product.rows());
    product = matrix * product;
    // n·V can round to 0 where the focal length is not quite 0.
    const bool degenerate = std::any_of(stage.path.begin(), stage.path.end(), [&](const LegRule& rule) {
      return !is_computable(Matrix{{1 / rule.divisor.evaluate(result.quantities)}});
    });
    if (degenerate || !is_computable(matrix) || !is_computable(product)) return without_value(setup, *pipeline, stage);
    result.values.push_back({matrix, product});
  }
  return result;
}

double drawn_far_distance(const Evaluation& evaluation, const Bounds& scene) {
  return evaluation.camera.infinite() ? distance_past_scene(evaluation, scene) : evaluation.camera.far_distance;
}

Setup with_pipeline(Setup setup, const Pipeline& pipeline) {
  if (setup.pipeline != pipeline.id) setup.sliders.clear();
  setup.pipeline = pipeline.id;
  setup.own_pipeline = pipeline.self.expired() ? OwnPipeline{} : OwnPipeline{pipeline.self.lock(), pipeline.text};
  if (setup.camera.pose == PoseForm::angles && setup.camera.rest != pipeline.controls.rest) {
    const Camera camera = resolve(setup.camera);
    setup.camera.rest = pipeline.controls.rest;
    if (is_finite(camera.u)) setup.camera.yaw_pitch_roll = camera.yaw_pitch_roll(setup.camera.rest);
  }
  if (setup.camera.pose == PoseForm::plane && !pipeline.abilities.plane_form && !find_problem(setup)) {
    if (const auto restated = in_form(setup.camera, PoseForm::gaze)) setup.camera = *restated;
  }
  return setup;
}

Matrix Evaluation::product(int first, int last) const {
  if (first > last) return identity(first == 0 ? 4 : values.at(first - 1).product.rows());
  Matrix result = values.at(first).matrix;
  for (int i = first + 1; i <= last; ++i) result = values.at(i).matrix * result;
  return result;
}

std::vector<ApiCall> Evaluation::calls(int stage) const {
  if (stage == 0 && setup.model.enabled && chain->model_calls) return chain->model_calls(setup.model);
  if (!stages().at(stage).calls) return {};
  return stages()[stage].calls(camera, values[stage].matrix);
}

Path Evaluation::path(int stage) const {
  Path result;
  for (const LegRule& rule : stages().at(stage).path) {
    const Matrix end = rule.matrix ? value_of(*rule.matrix) : values.at(stage).matrix;
    bool moves = end.rows() != end.columns();
    end.each([&](int row, int column) { moves = moves || !nearly_equal(end(row, column), row == column ? 1 : 0); });
    if (moves) result.legs.push_back({rule.motion, as_space_map(end) / rule.divisor.evaluate(quantities)});
  }
  return result;
}

Mat4 Evaluation::world_from_object() const {
  return setup.model.enabled ? as_space_map(values.front().matrix) : Mat4(1.0);
}

}  // namespace viewpipe
