#pragma once

#include <map>

#include "core/base/result.hpp"
#include "core/camera/fields.hpp"

namespace viewpipe {

/// Some of a setup's values, in any mix of forms, as flags give them.
struct SetupRequest {
  std::map<Field, FieldValues> values;
  std::optional<std::string> pipeline;
  std::optional<Projection> projection;
  bool reversed_z = false;
  std::optional<std::array<ModelStep, 3>> model_order;
  /// Errors name keys, not flags; and a frustum leaves alone the focal length and the planes that come with it.
  bool from_file = false;
  /// A pipeline from a file, in place of `pipeline`.
  std::shared_ptr<const Pipeline> own_pipeline;
  /// The whole model stage, as a list.
  std::optional<TransformSteps> model_steps;
};

/// Overrides a valid `setup` in this order: image; pose and focal length; near and far; window. Refuses two values
/// that set the same thing. Whether the result is a camera is for evaluate() to say.
Result<Setup> apply(const SetupRequest& request, Setup setup);

}  // namespace viewpipe
