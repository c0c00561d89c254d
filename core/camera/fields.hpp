#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "core/camera/setup.hpp"
#include "core/camera/slider_range.hpp"
#include "core/math/role.hpp"

namespace viewpipe {

/// Everything in a Setup that is one to four numbers.
// clang-format off
enum class Field {
  eye, gaze, at, up, yaw_pitch_roll, focal,
  vrp, vpn, prp,
  viewpoint, plane, origin, axis_r, axis_s, device,
  near_distance, far_distance, front, back,
  window, fov, hfov, aspect, lens, sensor, frustum, half_angle, intrinsics, skew, shift, image,
  translate, rotate, scale, point,
  /// Derived: the eye's distance from a view plane that stays where it is.
  dolly,
};
// clang-format on

/// One number of a field: what one slider sets.
struct Control {
  Field field;
  int component = 0;
  /// From 0 on, it is a number of that step of the model stage: see controls_of_step().
  int step = -1;
  bool operator==(const Control&) const = default;
};

/// One row of the table that drives sliders, flags and snapshots.
struct FieldInfo {
  Field field;
  /// The flag, without its dashes.
  std::string_view key;
  /// In markup, as are the components' names. A field of one number has no component names.
  std::string_view label;
  std::vector<std::string_view> components;
  std::string_view help;
  SliderRange range;
  Role role = Role::accent;
  std::string_view unit;

  int size() const { return components.empty() ? 1 : static_cast<int>(components.size()); }
};

std::span<const FieldInfo> all_fields();
const FieldInfo& info(Field field);

using FieldValues = std::array<double, 4>;

/// The numbers as stored; for O, R, S and the device, their defaults while none are typed.
FieldValues read(const Setup& setup, Field field);
/// Stores the numbers and changes no form. An aspect that is stored no longer follows the image.
void write(Setup& setup, Field field, const FieldValues& values);

/// What a slider shows and does. The field of view of a window given by its bounds is derived, and scales them.
double read(const Setup& setup, Control control);
void write(Setup& setup, Control control, double value);

std::vector<Field> fields_of(PoseForm form);
std::vector<Field> fields_of(LensForm form);
std::vector<Field> fields_of(DepthForm form);
/// Whether it is the translation, the rotation or the scale of a model stage that is no list.
inline bool is_model_field(Field field) { return field >= Field::translate && field <= Field::scale; }
/// Whether `focal` counts: other forms give the focal length through the PRP or a finite viewpoint.
bool has_own_focal(const CameraSpec& camera);
/// The fields that decide the matrices in the forms that the setup is given in.
std::vector<Field> active_fields(const Setup& setup);
std::vector<Control> controls_of(std::span<const Field> fields);

}  // namespace viewpipe
