#include "core/teaching/exercises/questions.hpp"

#include <fmt/format.h>

#include "core/base/characters.hpp"
#include "core/camera/forms.hpp"
#include "core/raster/clip_space.hpp"
#include "core/teaching/exercises/numbers.hpp"
#include "core/teaching/working/working.hpp"

namespace viewpipe {
namespace {

// As much of the frame as the stages from `first` to `last` need.
std::vector<WorkedStep> frame_for(DerivationWriter& working, const Evaluation& evaluation, int first, int last) {
  const auto needs = [&](Quantity quantity) {
    return std::any_of(evaluation.stages().begin() + first, evaluation.stages().begin() + last + 1,
                       [&](const Stage& stage) { return starts_from(stage.matrix, quantity); });
  };
  if (evaluation.setup.camera.pose == PoseForm::plane || !(needs(Quantity::u) || needs(Quantity::vrp))) return {};
  std::vector<WorkedStep> steps = working.frame();
  if (!needs(Quantity::u)) steps.resize(1);
  return steps;
}

Equation dot_product(const std::string& name, const std::string& formula, Vec3 axis, Vec3 offset) {
  return {{{math_text(name)},
           {math_text(formula)},
           {math_row({worked_tuple(axis), math_text(" · "), worked_tuple(offset)})},
           {worked_number(as_fraction(glm::dot(axis, offset)))}}};
}

// The point along the pipeline's x axis, along v, and along the gaze.
WorkedStep local_coordinates(const Evaluation& evaluation) {
  const Camera& camera = evaluation.camera;
  const NamedFrame frame = named_frame(evaluation);
  const Vec3 offset = evaluation.setup.point - camera.eye;
  const std::array directions{evaluation.pipeline->conventions.mirrored ? -camera.u : camera.u, camera.v, -camera.w};
  const std::string eye = eye_name(*evaluation.chain);
  WorkedStep step{"Measure the point from the eye: $x$ across, $y$ upwards, and its distance $D$ along the gaze.",
                  {{{{math_text("$q$")}, {math_text("$p$ − " + eye)}, {worked_tuple(offset)}}}}};
  constexpr std::array names{"$x$", "$y$", "$D$"};
  for (int i = 0; i < 3; ++i) {
    const Vec3 axis(frame.rows(i, 0), frame.rows(i, 1), frame.rows(i, 2));
    const bool negated = glm::dot(axis, directions.at(i)) < 0;
    step.equations.push_back(
        dot_product(names.at(i), (negated ? "−" : "") + frame.names.at(i) + " · $q$", negated ? -axis : axis, offset));
  }
  return step;
}

Rect slice_at(const Camera& camera, double distance) {
  return camera.perspective() ? camera.sides.scaled(distance / camera.focal)
                              : camera.sides.shifted(camera.shear * (distance - camera.focal));
}

WorkedStep slice_step(const Evaluation& evaluation, double distance) {
  const Camera& camera = evaluation.camera;
  const std::string& f = evaluation.pipeline->conventions.focal_symbol;
  std::string sentence = "In an orthographic projection the volume is as wide and as high as the window everywhere.";
  const LensForm lens = evaluation.setup.camera.lens;
  if (camera.perspective() && (lens == LensForm::fov || lens == LensForm::hfov)) {
    sentence = lens == LensForm::fov ? "At that distance, half the volume’s height is $D$ tan 45° = $D$, and half its "
                                       "width is that times the aspect."
                                     : "At that distance, half the volume’s width is $D$ tan 45° = $D$, and half its "
                                       "height is that over the aspect.";
  } else if (camera.perspective()) {
    sentence = fmt::format("At that distance the volume is the window scaled by $D$/${}$ = {}.", f,
                           number_markup(distance / camera.focal));
  } else if (camera.projection == Projection::oblique) {
    sentence = fmt::format(
        "At that distance the volume is the window, moved by ($D$ − ${0}$)/${0}$ = {1} times its centre ({2}, {3}).", f,
        number_markup(distance / camera.focal - 1), number_markup(camera.sides.centre().x),
        number_markup(camera.sides.centre().y));
  }
  const Rect slice = slice_at(camera, distance);
  const auto between = [](double low, const char* name, double high) {
    if (std::isinf(high)) return Equation{{{math_row({worked_number(low), math_text(fmt::format(" ≤ ${}$", name))})}}};
    return Equation{{{math_row({worked_number(as_fraction(low)), math_text(fmt::format(" ≤ ${}$ ≤ ", name)),
                                worked_number(as_fraction(high))})}}};
  };
  return {sentence + " So a visible point needs:",
          {between(slice.left, "x", slice.right), between(slice.bottom, "y", slice.top),
           between(camera.near_distance, "D", camera.far_distance)}};
}

std::string visibility_reason(const Camera& camera, Vec3 local, std::optional<Side> outside) {
  if (!outside) return "All three hold, so the point is visible.";
  const Rect slice = slice_at(camera, local.z);
  const std::array limits{slice.left, slice.right, slice.bottom, slice.top, camera.near_distance, camera.far_distance};
  const int side = static_cast<int>(*outside);
  return fmt::format("But ${}$ = {} is {} than {}, so the point is outside the {} plane.",
                     std::string_view("xyD").at(side / 2), number_markup(local[side / 2]),
                     side % 2 == 0 ? "less" : "more", number_markup(limits.at(side)), name_of(*outside));
}

// To go on after a colon. A word such as NDC keeps its capitals.
std::string in_lower_case(std::string title) {
  if (title.size() > 1 && (is_lower_case(title[1]) || title[1] == ' ')) title[0] = lower_case(title[0]);
  return title;
}

}  // namespace

std::string number_markup(double value) { return markup_of(worked_number(as_fraction(value))); }

std::string window_remark(const Evaluation& evaluation) {
  if (!evaluation.pipeline->conventions.mirrored || evaluation.setup.camera.lens != LensForm::window) return "";
  return " Left and right, and the window, are read along this pipeline’s own $x$ axis.";
}

std::vector<std::string> camera_givens(const Evaluation& evaluation, std::initializer_list<Field> left_out) {
  const CameraSpec& camera = evaluation.setup.camera;
  std::vector<std::string> givens;
  for (const Field field : active_fields(evaluation.setup)) {
    const bool has_no_effect = (field == Field::focal && camera.lens != LensForm::window) ||
                               (field == Field::image && camera.device) ||
                               (field == Field::up && camera.pose == PoseForm::plane);
    if (!has_no_effect && std::find(left_out.begin(), left_out.end(), field) == left_out.end())
      givens.push_back(given_text(evaluation, field));
  }
  if (!evaluation.camera.perspective())
    givens.push_back(fmt::format("{} projection", name_of(evaluation.camera.projection)));
  if (camera.reversed_z) givens.emplace_back("reversed Z");
  const SliderValues values = slider_values(*evaluation.pipeline, evaluation.setup);
  for (std::size_t i = 0; const Slider& slider : evaluation.pipeline->controls.sliders)
    givens.push_back(fmt::format("{} = {}", slider.label, markup_of(worked_number(values.at(i++)))));
  return givens;
}

Exercise frame_question(const Evaluation& evaluation) {
  const auto [names, rows] = named_frame(evaluation);
  Exercise exercise{
      .kind = ExerciseKind::frame,
      .setup = evaluation.setup,
      .title = "Find the camera’s frame",
      .question = fmt::format("Find the unit vectors {}, {} and {}, and write them as the rows of a matrix.", names[0],
                              names[1], names[2]),
      .answer = MatrixAnswer{.value = rows, .label = "frame", .row_names = {names.begin(), names.end()}},
      .solution = DerivationWriter(evaluation).frame()};
  const bool looks_at = evaluation.setup.camera.pose == PoseForm::look_at;
  for (const Field field : {Field::eye, looks_at ? Field::at : Field::gaze, Field::up})
    exercise.givens.push_back(given_text(evaluation, field));
  return exercise;
}

Exercise stage_question(const Evaluation& evaluation, int stage) {
  const Stage& source = evaluation.stages().at(stage);
  DerivationWriter working(evaluation);
  const Matrix& for_columns = evaluation.values.at(stage).matrix;
  const Matrix value = working.for_rows() ? for_columns.transposed() : for_columns;
  std::vector<WorkedStep> solution = frame_for(working, evaluation, stage, stage);
  solution.push_back({source.why, working.stage(stage)});
  return {
      .kind = ExerciseKind::stage,
      .setup = evaluation.setup,
      .title = "Fill in a stage",
      .question = fmt::format("Write the {} × {} matrix {} for this camera, for {} vectors. Its job: {}{}",
                              value.rows(), value.columns(), source.label, working.for_rows() ? "row" : "column",
                              as_sentence(in_lower_case(source.title)), window_remark(evaluation)),
      .givens = camera_givens(evaluation, {Field::point}),
      .answer =
          MatrixAnswer{.value = value, .label = source.label, .stage_id = source.id, .for_rows = working.for_rows()},
      .solution = std::move(solution)};
}

Exercise pixel_question(const Evaluation& evaluation) {
  const Trace traced = as_fractions(trace(evaluation));
  const int count = evaluation.chain->stage_count();
  DerivationWriter working(evaluation);
  std::vector<WorkedStep> solution = frame_for(working, evaluation, 0, count - 1);
  for (int i = 0; i < count; ++i) {
    const Stage& stage = evaluation.stages()[i];
    WorkedStep step{as_sentence(stage.title),
                    working.inverts_aside(i) ? working.stage(i) : working.definitions(stage.matrix, false)};
    step.equations.push_back(working.carry(traced, i).value());
    solution.push_back(std::move(step));
  }
  const Matrix last = traced.in_space(count).value(), pixel = divided(last).value().map(as_fraction);
  const bool has_pixels = evaluation.pipeline->conventions.pixel_grid != PixelGrid::none;
  solution.push_back({last(last.rows() - 1, 0) != 1 ? "Divide by the last coordinate."
                      : has_pixels                  ? "The last coordinate is 1, so the first two are the pixel."
                                                    : "The last coordinate is 1, so the first two are the answer.",
                      {pixel_division(last).value()}});

  const bool rounds = evaluation.stages().back().kind == StageKind::round;
  std::vector<std::string> givens = camera_givens(evaluation, {Field::point});
  givens.push_back(given_text(evaluation, Field::point));
  return {.kind = ExerciseKind::pixel,
          .setup = evaluation.setup,
          .title = has_pixels ? "Carry a point to its pixel" : "Carry a point through the chain",
          .question = fmt::format("Carry $p$ through every stage, and give its {} coordinates ($x$, $y$), {}. {}{}",
                                  has_pixels ? "pixel" : "final", rounds ? "rounded" : "not rounded",
                                  pixel_words(evaluation), window_remark(evaluation)),
          .givens = std::move(givens),
          .answer = MatrixAnswer{.value = {{pixel(0, 0)}, {pixel(1, 0)}},
                                 .label = has_pixels ? "pixel" : "point",
                                 .row_names = {"$x$", "$y$"}},
          .solution = std::move(solution)};
}

Exercise visible_question(const Evaluation& evaluation) {
  const Camera& camera = evaluation.camera;
  const std::vector<Side> failed = trace(evaluation).outside;
  const std::optional<Side> outside = failed.empty() ? std::nullopt : std::optional(failed.front());
  ChoiceAnswer answer{{"visible"}, outside ? 1 + static_cast<int>(*outside) : 0};
  for (const Side side : all_sides) answer.choices.push_back(fmt::format("outside the {} plane", name_of(side)));
  if (camera.infinite()) answer.choices.pop_back();

  const Vec3 offset = evaluation.setup.point - camera.eye;
  const Vec3 local(glm::dot(camera.u, offset) * (evaluation.pipeline->conventions.mirrored ? -1 : 1),
                   glm::dot(camera.v, offset), -glm::dot(camera.w, offset));
  std::vector<WorkedStep> solution = DerivationWriter(evaluation).frame();
  solution.push_back(local_coordinates(evaluation));
  solution.push_back(slice_step(evaluation, local.z));
  solution.push_back({visibility_reason(camera, local, outside)});
  std::vector<std::string> givens = camera_givens(evaluation, {Field::point, Field::image});
  givens.push_back(given_text(evaluation, Field::point));
  return {.kind = ExerciseKind::visible,
          .setup = evaluation.setup,
          .title = "Is it visible?",
          .question = "Is $p$ inside the view volume? If not, which plane cuts it off?" + window_remark(evaluation),
          .givens = std::move(givens),
          .answer = std::move(answer),
          .solution = std::move(solution)};
}

}  // namespace viewpipe
