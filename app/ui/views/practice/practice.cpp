#include "app/ui/views/practice/practice.hpp"

#include <numeric>

#include "app/state/file_actions.hpp"
#include "core/pipelines/world.hpp"
#include "core/scene/built_in_scenes.hpp"
#include "core/scene/mesh/fitting.hpp"

namespace viewpipe {
namespace {

// A problem's camera may point anywhere, and from the usual side its planes may be seen edge-on.
double clearest_yaw(const Journey& journey) {
  const Camera& camera = journey.evaluation().camera;
  for (const double yaw : {0.0, 0.3, -0.3, 0.6, -0.6}) {
    const Framing framing{.size = Vec2(500), .orbit = {.yaw = yaw}, .heading = heading_for(journey.evaluation())};
    const Vec3 sight = unit(Vec3(row_of(frame(journey, 0, framing).pane_from_space(framing.size), 2)));
    if (const double facing = std::abs(glm::dot(sight, camera.w)); facing > 0.3 && facing < 0.7) return yaw;
  }
  return 0;
}

}  // namespace

Result<std::unique_ptr<Practice>> Practice::open(ExerciseRequest request, int index) {
  Result<Exercise> exercise = make_exercise(request, index);
  if (!exercise && request.kind) {
    request.kind.reset();
    exercise = make_exercise(request, index);
  }
  if (!exercise) return exercise.error();
  return std::make_unique<Practice>(std::move(request), index, *std::move(exercise));
}

Practice::Practice(ExerciseRequest request, int index, Exercise exercise)
    : request_(std::move(request)),
      index_(index),
      exercise_(std::move(exercise)),
      evaluation_(*evaluate(exercise_.setup)),
      kinds_(exercise_kinds(*evaluation_.pipeline)),
      scenery_(standing_in(teaching_scene(), world_of(*evaluation_.pipeline))),
      journey_(Journey(evaluation_, scenery_.at(Detail::whole)->bounds).whole()) {
  if (!exercise_.picture) orbit.yaw = clearest_yaw(journey_);
  if (const auto* answer = std::get_if<MatrixAnswer>(&exercise_.answer)) {
    entries_ = answer->value.map([](double) { return WrittenEntry{}; });
    blank_ = answer->value.map([](double) { return true; });
  }
  if (const auto* answer = std::get_if<OrderAnswer>(&exercise_.answer)) {
    order_.resize(answer->steps.size());
    std::iota(order_.begin(), order_.end(), 0);
  }
}

void Practice::set_order(std::vector<int> order) {
  if (order != order_) mark_.reset();
  order_ = std::move(order);
}

void Practice::set_entry(int row, int column, const std::optional<WrittenEntry>& entry) {
  entries_(row, column) = entry.value_or(WrittenEntry{});
  blank_(row, column) = !entry;
  mark_.reset();
}

void Practice::submit() {
  blank_ = Grid<bool>(blank_.rows(), blank_.columns());
  const auto* steps = std::get_if<OrderAnswer>(&exercise_.answer);
  mark_ = steps != nullptr ? mark_order(*steps, order_) : mark_answer(evaluation_, exercise_, entries_);
  shows_solution = shows_solution || mark_->correct;
}

void Practice::choose(int choice) {
  chosen_ = choice;
  mark_ = Mark{.correct = choice == std::get<ChoiceAnswer>(exercise_.answer).correct};
  shows_solution = true;
}

void explore_problem(Session& session, const Practice& practice) {
  const Exercise& exercise = practice.exercise();
  Document document{.setup = exercise.setup, .view = {.heading = heading_for(practice.evaluation())}};
  if (exercise.picture) document.view.position = exercise.picture->space;
  if (exercise.kind == ExerciseKind::pixel || exercise.kind == ExerciseKind::visible) document.view.panel = "trace";
  if (exercise.kind == ExerciseKind::stage)
    document.view.position =
        *select_space(*practice.evaluation().chain, std::get<MatrixAnswer>(exercise.answer).stage_id);
  if (exercise.kind == ExerciseKind::order) {
    document.view.panel = "order";
    document.view.position = practice.evaluation().chain->world_space();
  }
  if (exercise.pixel) {
    document.view.panel = ray_view;
    document.view.ray = {.pixel = exercise.pixel};
  }
  open_scene(session, document);
}

}  // namespace viewpipe
