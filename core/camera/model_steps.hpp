#pragma once

// The model stage as a list of steps: its members, and each as words that can be read back.

#include "core/base/result.hpp"
#include "core/camera/fields.hpp"

namespace viewpipe {

inline constexpr int most_model_steps = 32;

TransformStep translate_step(Vec3 offset);
TransformStep rotate_step(double degrees, Vec3 axis);
TransformStep scale_step(Vec3 factors);

/// The list; for a stage of one scale, rotate and translate, those of its turns and moves that do something. Empty
/// while the stage is off.
TransformSteps steps_of(const ModelTransform& model);
/// A stage that is on, and is this list.
ModelTransform model_of(TransformSteps steps);

/// 0, 1 or 2 for a rotation about x, y or z itself.
std::optional<int> named_axis(const TransformStep& step);
/// A step that does that share of what this one does: nothing at 0.
TransformStep partway(TransformStep step, double fraction);

/// A rotation's angle, which has Field::rotate, and then the three numbers of any step's vector.
std::vector<Control> controls_of_step(const TransformStep& step, int index);
/// Those of every step of a list; none for any other model stage.
std::vector<Control> controls_of_list(const ModelTransform& model);

/// "Rotate by 90° about y", in plain text.
std::string words_for(const TransformStep& step);
/// "T_{2}", in markup. The subscript counts the steps from 1.
std::string step_label(ModelStep kind, int index);
/// "rotate 90 about y", with every digit, as flags and files have it.
std::string step_text(const TransformStep& step);
/// With semicolons between; "none" for an empty list.
std::string steps_text(const TransformSteps& steps);

/// From "scale 2; rotate 90 about y; translate 1,0,0". Each step starts at its verb, so commas or "then" part them too.
Result<TransformSteps> read_steps(std::string_view text, Notes* notes = nullptr);

}  // namespace viewpipe
