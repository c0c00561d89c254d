// Chooses each problem's kind and numbers. Cameras are drawn until the arithmetic is easy; the limit on denominators
// rises with the number of misses. A file's formulas may never give fractions, and then any camera will do in the end.

#include "core/teaching/exercises/exercise.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "core/camera/model_steps.hpp"
#include "core/pipelines/abilities.hpp"
#include "core/pipelines/build_chain.hpp"
#include "core/raster/clip_space.hpp"
#include "core/teaching/exercises/numbers.hpp"
#include "core/teaching/exercises/order.hpp"
#include "core/teaching/exercises/questions.hpp"
#include "core/teaching/exercises/ray.hpp"

namespace viewpipe {
namespace {

class ExerciseGenerator {
 public:
  /// `turn` counts the earlier problems of the same kind.
  ExerciseGenerator(const Evaluation& base, std::uint32_t seed, int index, int turn)
      : base_(base), rng_(seed, index), seed_(seed), turn_(turn) {}

  // Each gives nothing if the pipeline can compute no camera that suits the problem.

  std::optional<Exercise> frame() {
    for (int misses = 0; misses < most_misses; ++misses) {
      if (const auto evaluation = evaluated(easy_camera(rng_, base_))) return frame_question(as_fractions(*evaluation));
    }
    return std::nullopt;
  }

  std::optional<Exercise> stage() {
    std::vector<int> with_symbols;
    for (int i = 0; i < base_.chain->stage_count(); ++i) {
      if (!symbols_in(base_.stages()[i].matrix).empty()) with_symbols.push_back(i);
    }
    if (with_symbols.empty()) return std::nullopt;
    const std::string& id = base_.stages()[in_turn(with_symbols)].id;
    const bool by_angle = rng_.between(0, 2) == 0;
    // One of several turns is often by no angle at all.
    const bool shuns_identity = base_.pipeline->abilities.window != WindowLimit::any;
    for (int misses = 0; misses < most_misses; ++misses) {
      const std::optional<Evaluation> evaluation = in_pipeline_form(camera(by_angle));
      if (!evaluation) continue;
      // A file's stages may depend on the form of its camera.
      const std::vector<Stage>& stages = evaluation->stages();
      const auto found = std::find_if(stages.begin(), stages.end(), [&](const Stage& one) { return one.id == id; });
      if (found == stages.end()) continue;
      const int stage = static_cast<int>(found - stages.begin());
      const Matrix& matrix = evaluation->values[stage].matrix;
      const bool is_easy = largest_denominator(matrix) <= 12 + misses / 8 &&
                           !(shuns_identity && matrix.map(as_fraction) == identity(matrix.rows()));
      if (is_easy || misses >= most_choosy_misses) return stage_question(as_fractions(*evaluation), stage);
    }
    return std::nullopt;
  }

  std::optional<Exercise> pixel() {
    const bool by_angle = rng_.between(0, 2) == 0;
    for (int misses = 0; misses < most_misses; ++misses) {
      std::optional<Evaluation> evaluation = camera(by_angle);
      if (!evaluation || !place_point(*evaluation, std::nullopt)) continue;
      evaluation = in_pipeline_form(evaluation);
      if (!evaluation) continue;
      const Trace traced = trace(*evaluation);
      if (!traced.pixel || !traced.steps.back().carried) continue;
      if (misses >= most_choosy_misses || is_easy_to_trace(*evaluation, traced, 16 + misses / 8))
        return pixel_question(as_fractions(*evaluation));
    }
    return std::nullopt;
  }

  std::optional<Exercise> visible() {
    // Four in ten are visible.
    const int outcome = rng_.between(0, 9);
    std::optional<Side> outside = outcome < 6 ? std::optional(all_sides.at(outcome)) : std::nullopt;
    for (int misses = 0; misses < most_misses; ++misses) {
      std::optional<Evaluation> evaluation = camera(false);
      if (!evaluation) continue;
      // A narrow window may hold no whole point in front of the near plane.
      const bool gives_up = misses >= (base_.pipeline->abilities.fixed_window ? 50 : most_choosy_misses);
      if (gives_up || (outside == Side::far_plane && evaluation->camera.infinite())) outside.reset();
      if (place_point(*evaluation, outside)) return visible_question(as_fractions(*evaluation));
    }
    return std::nullopt;
  }

  std::optional<Exercise> picture() {
    constexpr int most_tries = 20;
    for (int misses = 0; misses < most_tries; ++misses) {
      const std::optional<Evaluation> evaluation = evaluated(picture_camera(rng_, base_));
      const std::vector<int> spaces = evaluation ? unmistakable_spaces(*evaluation) : std::vector<int>{};
      if (evaluation && !spaces.empty()) return picture_question(*evaluation, in_turn(spaces));
    }
    return std::nullopt;
  }

  std::optional<Exercise> order() {
    const int count = turn_ % 3 == 2 ? 4 : 3;
    for (int misses = 0; misses < most_misses; ++misses) {
      const std::optional<OrderAnswer> answer = steps_to_order(rng_, count);
      if (!answer) continue;
      Setup setup = base_.setup;
      setup.model = model_of(in_order(answer->steps, answer->order));
      const std::optional<Evaluation> evaluation = evaluated(setup);
      if (evaluation) return order_question(*evaluation, *answer);
    }
    return std::nullopt;
  }

  std::optional<Exercise> ray() {
    const bool by_angle = rng_.between(0, 2) == 0;
    for (int misses = 0; misses < most_misses; ++misses) {
      std::optional<Evaluation> evaluation = camera(by_angle);
      if (evaluation) evaluation = in_pipeline_form(evaluated(with_few_pixels(rng_, *evaluation)));
      if (!evaluation) continue;
      const int limit = misses < most_choosy_misses ? 6 + misses / 8 : std::numeric_limits<int>::max();
      if (const std::optional<RayProblem> problem = easy_ray(rng_, *evaluation, limit))
        return ray_question(*evaluation, *problem);
    }
    return std::nullopt;
  }

 private:
  static constexpr int most_choosy_misses = 2000, most_misses = 2200;

  std::optional<Evaluation> evaluated(const Setup& setup) const {
    Result<Evaluation, Problem> evaluation = evaluate(setup, &base_);
    return evaluation ? std::optional(*std::move(evaluation)) : std::nullopt;
  }

  std::optional<Evaluation> camera(bool by_angle) {
    const Setup setup = easy_camera(rng_, base_);
    return evaluated(by_angle ? with_right_angle(setup).value_or(setup) : setup);
  }

  std::optional<Evaluation> in_pipeline_form(const std::optional<Evaluation>& evaluation) const {
    return evaluation && base_.pipeline->abilities.plane_form ? evaluated(with_typed_plane(*evaluation)) : evaluation;
  }

  bool place_point(Evaluation& evaluation, std::optional<Side> outside) {
    const std::optional<Vec3> point = easy_point(rng_, evaluation, outside);
    if (point) evaluation.setup.point = *point;
    return point.has_value();
  }

  // Every choice comes once before any comes again, in an order that cannot be guessed.
  int in_turn(const std::vector<int>& choices) const {
    const int count = static_cast<int>(choices.size());
    return choices[SeededRandom(seed_, ~static_cast<std::uint32_t>(turn_ / count)).shuffled(count)[turn_ % count]];
  }

  static bool is_easy_to_trace(const Evaluation& evaluation, const Trace& traced, int limit) {
    const Vec2 pixel = traced.pixel.value();
    const int denominator = std::max(denominator_of(pixel.x), denominator_of(pixel.y));
    const int finest = evaluation.pipeline->conventions.pixel_grid == PixelGrid::none ? 8 : 2;
    // Where the pipeline rounds there should be something to round, and no tie.
    const bool rounds = evaluation.stages().back().kind == StageKind::round;
    if (rounds ? denominator < 3 || denominator_of(pixel.x) == 2 || denominator_of(pixel.y) == 2 : denominator > finest)
      return false;
    for (std::size_t i = 0; i < traced.steps.size(); ++i) {
      if (largest_denominator(evaluation.values[i].matrix) > limit ||
          largest_denominator(traced.steps[i].carried.value()) > limit)
        return false;
    }
    return true;
  }

  const Evaluation& base_;
  SeededRandom rng_;
  std::uint32_t seed_;
  int turn_;
};

Result<Evaluation> base_for(const ExerciseRequest& request) {
  Setup setup{.pipeline = request.pipeline,
              .camera = {.projection = request.projection, .reversed_z = request.reversed_z},
              .own_pipeline = request.own_pipeline};
  if (const Pipeline* pipeline = find_pipeline(setup)) {
    if (pipeline->astray)
      return Error{"There are no exercises on a chain that goes astray, since their answers would be wrong. " +
                   pipeline->astray->message};
    setup.camera = with_window_within(setup.camera, pipeline->abilities);
  }
  Result<Evaluation, Problem> base = evaluate(setup);
  if (!base) return Error{base.error().message};
  return *std::move(base);
}

}  // namespace

ExerciseRequest about_setup(ExerciseRequest request, const Setup& setup) {
  request.pipeline = setup.pipeline;
  request.own_pipeline = setup.own_pipeline;
  request.projection = resolve(setup.camera).projection;
  request.reversed_z = setup.camera.reversed_z;
  return request;
}

std::vector<ExerciseKind> exercise_kinds(const Pipeline& pipeline) {
  std::vector kinds{ExerciseKind::stage,   ExerciseKind::pixel, ExerciseKind::visible,
                    ExerciseKind::picture, ExerciseKind::order, ExerciseKind::ray};
  const Variant variant{pipeline.abilities.perspective ? Projection::perspective : Projection::orthographic};
  if (const Result<Chain> chain = build_chain(pipeline, variant); chain && chain->frame.size() == 3)
    kinds.insert(kinds.begin(), ExerciseKind::frame);
  return kinds;
}

Result<Exercise> make_exercise(const ExerciseRequest& request, int index) {
  if (index < 0) return Error{"Problems are numbered from 0."};
  const Result<Evaluation> base = base_for(request);
  if (!base) return base.error();
  std::vector<ExerciseKind> kinds = exercise_kinds(*base->pipeline);
  if (request.kind) {
    if (std::find(kinds.begin(), kinds.end(), *request.kind) == kinds.end())
      return Error{fmt::format("{} is given its frame, so it has no problems of the kind 'frame'.", request.pipeline)};
    kinds = {*request.kind};
  } else {
    // Teachers keep the answers to a sheet, so a kind that is added never joins the mixed ones.
    std::erase_if(kinds, [](ExerciseKind kind) { return kind > ExerciseKind::picture; });
  }
  const int count = static_cast<int>(kinds.size());
  ExerciseGenerator generator(*base, request.seed, index, index / count);
  constexpr std::array makers{&ExerciseGenerator::frame,   &ExerciseGenerator::stage,   &ExerciseGenerator::pixel,
                              &ExerciseGenerator::visible, &ExerciseGenerator::picture, &ExerciseGenerator::order,
                              &ExerciseGenerator::ray};
  const auto kind = static_cast<std::size_t>(kinds[index % count]);
  std::optional<Exercise> exercise = (generator.*makers.at(kind))();
  if (exercise) return *std::move(exercise);
  return Error{fmt::format("No camera with small whole numbers gives a problem of the kind '{}' in {}.",
                           exercise_kind_ids.at(kind), request.pipeline)};
}

Result<std::vector<Exercise>> make_exercises(const ExerciseRequest& request, int count) {
  std::vector<Exercise> sheet;
  for (int index = 0; index < count; ++index) {
    Result<Exercise> exercise = make_exercise(request, index);
    if (!exercise) return exercise.error();
    sheet.push_back(*std::move(exercise));
  }
  return sheet;
}

}  // namespace viewpipe
