#include "core/camera/model_steps.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/camera/camera.hpp"
#include "core/math/typed_angle.hpp"

namespace viewpipe {
namespace {

Vec3 axis_vector(int axis) { return Mat4(1.0)[axis]; }

bool is_uniform_scale(const TransformStep& step) {
  return step.kind == ModelStep::scale && step.vector == Vec3(step.vector.x);
}

}  // namespace

TransformStep translate_step(Vec3 offset) { return {ModelStep::translate, offset}; }
TransformStep rotate_step(double degrees, Vec3 axis) { return {ModelStep::rotate, axis, degrees}; }
TransformStep scale_step(Vec3 factors) { return {ModelStep::scale, factors}; }

TransformSteps steps_of(const ModelTransform& model) {
  if (!model.enabled) return {};
  if (model.is_list) return model.steps;
  TransformSteps steps;
  for (const ModelStep kind : model.order) {
    if (kind == ModelStep::scale) steps.push_back(scale_step(model.scale));
    if (kind == ModelStep::translate) steps.push_back(translate_step(model.translation));
    for (int axis = 0; axis < 3 && kind == ModelStep::rotate; ++axis)
      steps.push_back(rotate_step(model.rotation_degrees[axis], axis_vector(axis)));
  }
  std::erase_if(steps, [](const TransformStep& step) {
    return step.kind == ModelStep::rotate ? step.degrees == 0
                                          : step.vector == Vec3(step.kind == ModelStep::scale ? 1 : 0);
  });
  return steps;
}

ModelTransform model_of(TransformSteps steps) { return {.enabled = true, .is_list = true, .steps = std::move(steps)}; }

std::optional<int> named_axis(const TransformStep& step) {
  for (int axis = 0; axis < 3 && step.kind == ModelStep::rotate; ++axis) {
    if (step.vector == axis_vector(axis)) return axis;
  }
  return std::nullopt;
}

TransformStep partway(TransformStep step, double fraction) {
  if (fraction >= 1) return step;
  if (step.kind == ModelStep::rotate) {
    step.degrees *= fraction;
  } else {
    step.vector = glm::mix(Vec3(step.kind == ModelStep::scale ? 1 : 0), step.vector, fraction);
  }
  return step;
}

std::vector<Control> controls_of_step(const TransformStep& step, int index) {
  std::vector<Control> controls;
  if (step.kind == ModelStep::rotate) controls.push_back({Field::rotate, 0, index});
  for (int i = 0; i < 3; ++i)
    controls.push_back({step.kind == ModelStep::scale ? Field::scale : Field::translate, i, index});
  return controls;
}

std::vector<Control> controls_of_list(const ModelTransform& model) {
  std::vector<Control> controls;
  if (!model.has_list()) return controls;
  for (int index = 0; const TransformStep& step : model.steps) {
    for (const Control control : controls_of_step(step, index++)) controls.push_back(control);
  }
  return controls;
}

std::string words_for(const TransformStep& step) {
  const std::string numbers = tuple_text(std::array{step.vector.x, step.vector.y, step.vector.z});
  if (step.kind == ModelStep::translate) return "Translate by " + numbers;
  if (step.kind == ModelStep::scale)
    return "Scale by " + (is_uniform_scale(step) ? short_text(step.vector.x) : numbers);
  const std::optional<int> axis = named_axis(step);
  return fmt::format("Rotate by {}° about {}", short_text(step.degrees), axis ? std::string(1, "xyz"[*axis]) : numbers);
}

std::string step_label(ModelStep kind, int index) {
  return fmt::format("{}_{{{}}}", "SRT"[static_cast<int>(kind)], index + 1);
}

std::string step_text(const TransformStep& step) {
  const std::string numbers = is_uniform_scale(step) ? full_text(step.vector.x)
                                                     : fmt::format("{},{},{}", full_text(step.vector.x),
                                                                   full_text(step.vector.y), full_text(step.vector.z));
  if (step.kind != ModelStep::rotate) return fmt::format("{} {}", name_of(step.kind), numbers);
  const std::optional<int> axis = named_axis(step);
  return fmt::format("rotate {}{} about {}", full_text(step.degrees),
                     is_doubtful(step.degrees, AngleUse::turn) ? "deg" : "",
                     axis ? std::string(1, "xyz"[*axis]) : numbers);
}

std::string steps_text(const TransformSteps& steps) {
  std::string text;
  for (const TransformStep& step : steps) text += (text.empty() ? "" : "; ") + step_text(step);
  return text.empty() ? "none" : text;
}

}  // namespace viewpipe
