#include "core/pipelines/influence.hpp"

#include <algorithm>

#include "core/pipelines/abilities.hpp"
#include "core/pipelines/controls.hpp"

namespace viewpipe {
namespace {

bool is_upright(Vec2 image) { return image.y > image.x; }

ModelTransform generic_model(const ModelTransform& model) {
  if (!model.has_list()) return {.enabled = model.enabled, .order = model.order};
  TransformSteps steps = model.steps;
  for (int count = 0; TransformStep & step : steps) {
    step.degrees = 35 + 10 * std::sin(++count);
    for (int i = 0; i < 3 && !named_axis(step); ++i) step.vector[i] = 1.2 + 0.1 * std::sin(++count);
  }
  return model_of(steps);
}

// The setup's forms and options, with numbers in which nothing is 0, 1 or equal to anything else.
Setup generic_setup(const Evaluation& evaluation) {
  Setup setup = evaluation.setup;
  const CameraSpec& forms = evaluation.setup.camera;
  setup.camera = {.pose = forms.pose,
                  .lens = forms.lens,
                  .depth = forms.depth,
                  .projection = forms.projection,
                  .reversed_z = forms.reversed_z};
  setup.model = generic_model(setup.model);
  setup.point = Setup{}.point;
  if (forms.device) setup.camera.device = Rect{10, 630, 20, 450};
  int count = 0;
  for (const FieldInfo& field : all_fields()) {
    const bool optional = field.field == Field::origin || field.field == Field::axis_r ||
                          field.field == Field::axis_s || field.field == Field::device;
    if (optional || field.field == Field::skew || field.field == Field::shift || field.field == Field::image ||
        field.field == Field::dolly)
      continue;
    FieldValues values = read(setup, field.field);
    for (double& value : values) value += 0.2 + 0.1 * std::sin(++count);
    write(setup, field.field, values);
  }
  setup.camera.aspect_follows_image = forms.aspect_follows_image;
  setup.camera.rest = forms.rest;
  if (forms.shift != Vec2(0)) setup.camera.shift = {0.13, 0.07};
  if (evaluation.pipeline->abilities.skew && forms.pose != PoseForm::plane) setup.camera.skew = 37;
  if (evaluation.pipeline->abilities.window == WindowLimit::square && forms.lens == LensForm::physical)
    setup.camera.image = Vec2(setup.camera.image.x);
  if (evaluation.pipeline->abilities.window == WindowLimit::image_shaped && forms.lens == LensForm::half_angle)
    setup.camera.image = Vec2(setup.camera.image.x);
  for (const Control control : own_slider_controls(setup)) {
    const Slider& slider = *own_slider(setup, control);
    set_control(setup, control, glm::mix(slider.low, slider.high, 0.4 + 0.1 * std::sin(++count)));
  }
  // Some sources measure their angle across the image's shorter side.
  if (is_upright(forms.image)) std::swap(setup.camera.image.x, setup.camera.image.y);
  if (forms.viewpoint.w == 0) setup.camera.viewpoint.w = 0;
  if (evaluation.camera.infinite()) setup.camera.far_distance = -(setup.camera.back = -HUGE_VAL);
  setup.camera = within_abilities(setup.camera, evaluation.pipeline->abilities);
  // What was typed stays put when the viewpoint or the plane moves.
  const Camera camera = resolve(setup.camera);
  if (forms.origin) setup.camera.origin = camera.vrp + 0.31 * camera.u + 0.43 * camera.v;
  if (forms.axis_r) setup.camera.axis_r = 1.13 * camera.u + 0.17 * camera.v;
  if (forms.axis_s) setup.camera.axis_s = 0.29 * camera.u + 0.87 * camera.v;
  return setup;
}

std::array<bool, 3> which_of_frame_is_typed(const CameraSpec& spec) {
  return {spec.origin.has_value(), spec.axis_r.has_value(), spec.axis_s.has_value()};
}

// A file may give a special case stages of its own.
bool has_same_matrices(const Chain& one, const Chain& other) {
  return std::equal(one.stages.begin(), one.stages.end(), other.stages.begin(), other.stages.end(),
                    [](const Stage& a, const Stage& b) { return a.id == b.id && a.asides.size() == b.asides.size(); });
}

// Evaluates the chain on show whatever the nudge did, even where O, R or S has left the plane.
Evaluation reevaluated(Evaluation evaluation, const Setup& setup) {
  evaluation.setup = setup;
  evaluation.camera = resolve(with_fixed_window(setup.camera, evaluation.pipeline->abilities));
  evaluation.quantities = quantities_of(evaluation.camera, setup.model, slider_values(*evaluation.pipeline, setup));
  Matrix product = identity(4);
  for (std::size_t i = 0; i < evaluation.values.size(); ++i) {
    StageValue& value = evaluation.values[i];
    if (evaluation.stages()[i].kind == StageKind::matrix)
      value.matrix = evaluation.value_of(evaluation.stages()[i].matrix);
    value.product = product = value.matrix * product;
  }
  return evaluation;
}

}  // namespace

std::optional<Matrix> value_of(const MatrixRef& matrix, const Evaluation& evaluation, const Trace& trace) {
  switch (matrix.part) {
    case MatrixRef::Part::stage: return evaluation.values.at(matrix.index).matrix;
    case MatrixRef::Part::product:
      return matrix.aside == 0 ? evaluation.values.at(matrix.index).product
                               : evaluation.product(matrix.aside, matrix.index);
    case MatrixRef::Part::inverse:
      // A projection onto a plane has none, even where rounding error hides that in its numbers.
      if (evaluation.stages().at(matrix.index).projectors) return std::nullopt;
      return inverse(evaluation.values.at(matrix.index).matrix);
    case MatrixRef::Part::aside:
      return evaluation.value_of(evaluation.stages().at(matrix.index).asides.at(matrix.aside).matrix);
    case MatrixRef::Part::point: break;
  }
  return trace.in_space(matrix.index);
}

Grid<bool> changed_entries(const Matrix& before, const Matrix& after) {
  const bool reshaped = before.rows() != after.rows() || before.columns() != after.columns();
  Grid<bool> changed(after.rows(), after.columns());
  changed.each([&](int row, int column) {
    changed(row, column) = reshaped || !nearly_equal(before(row, column), after(row, column));
  });
  return changed;
}

Influence::Influence(const Evaluation& evaluation) : variant_(evaluation.variant) {
  const Setup generic = generic_setup(evaluation);
  // The generic camera gets formulas of its own. Those on show may be for a special case, such as a centred square
  // window, that no longer holds once a slider moves.
  const auto general = evaluate(generic, &evaluation);
  const Evaluation& formulas = general && has_same_matrices(*general->chain, *evaluation.chain) ? *general : evaluation;
  const auto sample = [&](Control control, const Setup& setup) {
    Sample result{control, reevaluated(formulas, setup)};
    result.trace = trace(result.evaluation);
    return result;
  };
  base_ = sample({}, generic);
  // What applies_to() compares with. The generic camera may have had to take other forms.
  base_.evaluation.setup = evaluation.setup;
  std::vector<Field> fields = active_fields(generic);
  if (generic.camera.shift == Vec2(0) && field_offered_for(generic, Field::shift)) fields.push_back(Field::shift);
  fields.insert(fields.end(), {Field::point, Field::dolly});
  if (generic.camera.lens != LensForm::fov) fields.push_back(Field::fov);
  // What stands for the stored fields, in the sidebar and in the calls.
  std::vector<Field> shown = fields_of(shown_lens_form(generic));
  if (evaluation.chain->has_calls()) shown.insert(shown.end(), {Field::at, Field::aspect});
  for (const Field field : shown) {
    if (!is_stored(generic, field)) fields.push_back(field);
  }
  if (evaluation.pipeline->abilities.plane_form && !generic.camera.device) fields.push_back(Field::device);
  std::vector<Control> controls = own_slider_controls(generic);
  const TransformSteps steps = steps_of(generic.model);
  for (const Control control : controls_of_list(generic.model)) {
    if (control.field == Field::rotate || !named_axis(steps.at(control.step))) controls.push_back(control);
  }
  for (const Control control : controls_of(fields)) {
    if (is_free(generic, control)) controls.push_back(control);
  }
  nudged_.reserve(controls.size());
  for (const Control control : controls) {
    Setup setup = generic;
    set_control(setup, control, control_value(setup, control) + (control.field == Field::image ? 1 : 0.137));
    nudged_.push_back(sample(control, setup));
  }
}

bool Influence::applies_to(const Evaluation& evaluation) const {
  const Evaluation& mine = base_.evaluation;
  return evaluation.pipeline == mine.pipeline && evaluation.variant == variant_ &&
         is_upright(evaluation.camera.image) == is_upright(mine.camera.image) &&
         active_fields(evaluation.setup) == active_fields(mine.setup) &&
         evaluation.setup.camera.aspect_follows_image == mine.setup.camera.aspect_follows_image &&
         which_of_frame_is_typed(evaluation.setup.camera) == which_of_frame_is_typed(mine.setup.camera);
}

Grid<bool> Influence::entries(const Sample& nudged, const MatrixRef& matrix) const {
  const auto before = value_of(matrix, base_.evaluation, base_.trace);
  const auto after = value_of(matrix, nudged.evaluation, nudged.trace);
  if (!before || !after) return {};
  Grid<bool> moved(after->rows(), after->columns());
  moved.each([&](int i, int j) {
    moved(i, j) = std::abs((*after)(i, j) - (*before)(i, j)) > 1e-9 * (1 + std::abs((*before)(i, j)));
  });
  return moved;
}

Grid<bool> Influence::entries(Control control, const MatrixRef& matrix) const {
  for (const Sample& sample : nudged_) {
    if (sample.control == control) return entries(sample, matrix);
  }
  return {};
}

std::vector<Control> Influence::controls(const MatrixRef& matrix, int row, int column) const {
  std::vector<Control> found;
  for (const Sample& sample : nudged_) {
    if (entries(sample, matrix)(row, column)) found.push_back(sample.control);
  }
  return found;
}

}  // namespace viewpipe
