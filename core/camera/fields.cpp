#include "core/camera/fields.hpp"

#include "core/camera/camera.hpp"
#include "core/camera/edits.hpp"
#include "core/camera/forms.hpp"
#include "core/camera/model_steps.hpp"

namespace viewpipe {
namespace {

SliderRange logarithmic(double low, double high, double step = 0) { return {low, high, step, 0}; }

std::vector<FieldInfo> make_table() {
  const std::vector<std::string_view> xyz{"x", "y", "z"};
  constexpr SliderRange place{-10, 10, 0.05};
  constexpr SliderRange direction{-3, 3, 0.02};
  constexpr SliderRange side{-4, 4, 0.05};
  return {
      {Field::eye, "eye", "eye", xyz, "Where the camera is", place},
      {Field::gaze, "gaze", "gaze", xyz, "The direction that it looks in, of any length", direction},
      {Field::at, "at", "look at", xyz, "A point that it looks at", place},
      {Field::up, "up", "up", xyz,
       "The direction that is upwards in the image; it need not be perpendicular to the gaze", direction},
      {Field::yaw_pitch_roll,
       "yaw-pitch-roll",
       "yaw, pitch, roll",
       {"yaw", "pitch", "roll"},
       "The camera's turn in degrees, about the pipeline's own axes: yaw about the one that is up",
       {-180, 180, 1},
       Role::accent,
       "°"},
      {Field::focal,
       "focal",
       "focal length",
       {},
       "The distance from the eye to the view plane",
       logarithmic(0.5, 20, 0.05)},
      {Field::vrp, "vrp", "VRP", xyz, "View reference point: the origin of the window's coordinates", place},
      {Field::vpn, "vpn", "VPN", xyz, "View-plane normal: it points back towards the eye", direction},
      {Field::prp,
       "prp",
       "PRP",
       {"p_{u}", "p_{v}", "f"},
       "Projection reference point: the eye, along u, v and w from the VRP",
       place},
      {Field::viewpoint,
       "viewpoint",
       "viewpoint $V$",
       {"x", "y", "z", "w"},
       "The centre of projection; with w = 0, its direction",
       place},
      {Field::plane, "plane", "plane $n$", {"a", "b", "c", "d"}, "The view plane ax + by + cz + d = 0", place},
      {Field::origin, "origin", "origin $O$", xyz, "The origin of the plane's frame", place},
      {Field::axis_r, "axis-r", "axis $R$", xyz, "The first axis of the plane's frame", direction},
      {Field::axis_s, "axis-s", "axis $S$", xyz, "The second axis of the plane's frame", direction},
      {Field::device,
       "device",
       "device",
       {"x_{0}", "x_{1}", "y_{0}", "y_{1}"},
       "The rectangle that the window is mapped to",
       {0, 1000, 1}},
      // Near and far share one scale, so that their knobs stand in the order of the planes.
      {Field::near_distance,
       "near",
       "near",
       {},
       "The distance from the eye to the near plane",
       logarithmic(0.01, 1000),
       Role::near_plane},
      {Field::far_distance,
       "far",
       "far",
       {},
       "The distance from the eye to the far plane",
       logarithmic(0.01, 1000),
       Role::far_plane},
      {Field::front,
       "front",
       "front $F$",
       {},
       "The near plane, signed, measured from the view plane",
       {-6, 6, 0.05},
       Role::near_plane},
      {Field::back,
       "back",
       "back $B$",
       {},
       "The far plane, signed, measured from the view plane",
       {-14, 2, 0.05},
       Role::far_plane},
      {Field::window,
       "window",
       "window",
       {"u_{min}", "u_{max}", "v_{min}", "v_{max}"},
       "The rectangle on the view plane that becomes the image",
       side,
       Role::window},
      {Field::fov,
       "fov",
       "field of view",
       {},
       "The vertical field of view, in degrees",
       {5, 130, 0.5},
       Role::accent,
       "°"},
      {Field::hfov,
       "hfov",
       "horizontal angle",
       {},
       "The horizontal field of view, in degrees",
       {5, 150, 0.5},
       Role::accent,
       "°"},
      {Field::aspect,
       "aspect",
       "aspect",
       {},
       "The window's width over its height; the image's until it is set",
       logarithmic(0.25, 4, 0.01),
       Role::window},
      {Field::lens, "lens", "lens, mm", {}, "A physical lens's focal length, in millimetres", logarithmic(8, 400, 1)},
      {Field::sensor,
       "sensor",
       "sensor, mm",
       {"width", "height"},
       "The sensor behind that lens, in millimetres (36x24); its width spans the image",
       logarithmic(4, 70, 0.1),
       Role::window},
      {Field::frustum,
       "frustum",
       "frustum",
       {"l", "r", "b", "t"},
       "The window on the near plane, as glFrustum takes it",
       side,
       Role::window},
      {Field::half_angle,
       "half-angle",
       "half angle $α$",
       {},
       "Half the field of view of a centred square window, in degrees",
       {2, 70, 0.5},
       Role::window,
       "°"},
      {Field::intrinsics,
       "intrinsics",
       "intrinsics",
       {"f_{x}", "f_{y}", "c_{x}", "c_{y}"},
       "Focal lengths and principal point, in pixels",
       {1, 1500, 0.5},
       Role::window},
      {Field::skew,
       "skew",
       "skew $s$",
       {},
       "K's entry in row 1, column 2, in pixels, for the pipelines that have one",
       {-200, 200, 1},
       Role::window},
      {Field::shift,
       "shift",
       "shift",
       {"x", "y"},
       "Slides the window of an angle or a lens, by a share of its longer side",
       {-1, 1, 0.01},
       Role::window},
      {Field::image, "image", "image", {"n_{x}", "n_{y}"}, "The image's size in pixels", {8, 1920, 1}},
      {Field::translate, "translate", "translate", xyz, "The model stage's translation", {-5, 5, 0.05}},
      {Field::rotate,
       "rotate",
       "rotate",
       xyz,
       "The model stage's rotation in degrees: about x, then y, then z",
       {-180, 180, 1},
       Role::accent,
       "°"},
      {Field::scale, "scale", "scale", xyz, "The model stage's scale factors", {-2, 3, 0.05}},
      {Field::point, "point", "traced point", xyz, "The point to carry through every stage", place, Role::traced},
      {Field::dolly,
       "dolly",
       "distance",
       {},
       "Moves the eye while the view plane, the window and the clip planes stay",
       {4, 24, 0.05}},
  };
}

FieldValues to_values(double x) { return {x}; }
FieldValues to_values(Vec2 v) { return {v.x, v.y}; }
FieldValues to_values(Vec3 v) { return {v.x, v.y, v.z}; }
FieldValues to_values(Vec4 v) { return {v.x, v.y, v.z, v.w}; }
FieldValues to_values(Rect r) { return {r.left, r.right, r.bottom, r.top}; }
template <typename T>
FieldValues to_values(const std::optional<T>& typed) {
  return to_values(typed.value_or(T{}));
}

void assign(double& x, const FieldValues& n) { x = n[0]; }
void assign(Vec2& v, const FieldValues& n) { v = {n[0], n[1]}; }
void assign(Vec3& v, const FieldValues& n) { v = {n[0], n[1], n[2]}; }
void assign(Vec4& v, const FieldValues& n) { v = {n[0], n[1], n[2], n[3]}; }
void assign(Rect& r, const FieldValues& n) { r = {n[0], n[1], n[2], n[3]}; }
template <typename T>
void assign(std::optional<T>& typed, const FieldValues& n) {
  assign(typed.emplace(), n);
}

template <typename AnySetup, typename Use>
auto with_member(AnySetup& setup, Field field, Use use) {
  auto& camera = setup.camera;
  switch (field) {
    case Field::eye: return use(camera.eye);
    case Field::gaze: return use(camera.gaze);
    case Field::at: return use(camera.at);
    case Field::up: return use(camera.up);
    case Field::yaw_pitch_roll: return use(camera.yaw_pitch_roll);
    case Field::dolly:
    case Field::focal: return use(camera.focal);
    case Field::vrp: return use(camera.vrp);
    case Field::vpn: return use(camera.vpn);
    case Field::prp: return use(camera.prp);
    case Field::viewpoint: return use(camera.viewpoint);
    case Field::plane: return use(camera.plane);
    case Field::origin: return use(camera.origin);
    case Field::axis_r: return use(camera.axis_r);
    case Field::axis_s: return use(camera.axis_s);
    case Field::device: return use(camera.device);
    case Field::near_distance: return use(camera.near_distance);
    case Field::far_distance: return use(camera.far_distance);
    case Field::front: return use(camera.front);
    case Field::back: return use(camera.back);
    case Field::window: return use(camera.window);
    case Field::fov: return use(camera.fov_degrees);
    case Field::hfov: return use(camera.hfov_degrees);
    case Field::aspect: return use(camera.aspect);
    case Field::lens: return use(camera.lens_length);
    case Field::sensor: return use(camera.sensor);
    case Field::frustum: return use(camera.frustum);
    case Field::half_angle: return use(camera.half_angle_degrees);
    case Field::intrinsics: return use(camera.intrinsics);
    case Field::skew: return use(camera.skew);
    case Field::shift: return use(camera.shift);
    case Field::image: return use(camera.image);
    case Field::translate: return use(setup.model.translation);
    case Field::rotate: return use(setup.model.rotation_degrees);
    case Field::scale: return use(setup.model.scale);
    case Field::point: break;
  }
  return use(setup.point);
}

// Null where the list has no such step, as after an undo during a drag.
double* step_number(TransformSteps& steps, Control control) {
  if (control.step >= std::ssize(steps)) return nullptr;
  TransformStep& step = steps[control.step];
  if (control.field != Field::rotate) return &step.vector[control.component];
  return step.kind == ModelStep::rotate ? &step.degrees : nullptr;
}

bool is_derived_fov(const Setup& setup, Control control) {
  return control.field == Field::fov && setup.camera.lens != LensForm::fov;
}

}  // namespace

std::span<const FieldInfo> all_fields() {
  static const std::vector<FieldInfo> table = make_table();
  return table;
}

const FieldInfo& info(Field field) { return all_fields()[static_cast<std::size_t>(field)]; }

FieldValues read(const Setup& setup, Field field) {
  switch (field) {
    case Field::origin: return to_values(resolve(setup.camera).vrp);
    case Field::axis_r: return to_values(resolve(setup.camera).axis_r);
    case Field::axis_s: return to_values(resolve(setup.camera).axis_s);
    case Field::device: return to_values(resolve(setup.camera).device);
    case Field::aspect: return to_values(aspect_of(setup.camera));
    case Field::dolly: return to_values(resolve(setup.camera).focal);
    default: return with_member(setup, field, [](const auto& member) { return to_values(member); });
  }
}

void write(Setup& setup, Field field, const FieldValues& values) {
  with_member(setup, field, [&](auto& member) { assign(member, values); });
  if (field == Field::aspect) setup.camera.aspect_follows_image = false;
}

double read(const Setup& setup, Control control) {
  if (control.step >= 0) {
    TransformSteps steps = steps_of(setup.model);
    const double* number = step_number(steps, control);
    return number != nullptr ? *number : 0;
  }
  if (is_derived_fov(setup, control)) return resolve(setup.camera).field_of_view().value;
  return read(setup, control.field).at(control.component);
}

void write(Setup& setup, Control control, double value) {
  if (control.step >= 0) {
    TransformSteps steps = steps_of(setup.model);
    if (double* number = step_number(steps, control)) {
      *number = value;
      setup.model = model_of(std::move(steps));
    }
  } else if (is_derived_fov(setup, control)) {
    set_field_of_view(setup.camera, Degrees{value});
  } else if (control.field == Field::dolly) {
    dolly_zoom(setup.camera, value);
  } else {
    FieldValues values = read(setup, control.field);
    for (double& other : values) other = std::isnan(other) ? 0 : other;
    values.at(control.component) = value;
    write(setup, control.field, values);
  }
}

std::vector<Field> fields_of(PoseForm form) {
  switch (form) {
    case PoseForm::gaze: return {Field::eye, Field::gaze, Field::up};
    case PoseForm::look_at: return {Field::eye, Field::at, Field::up};
    case PoseForm::angles: return {Field::eye, Field::yaw_pitch_roll};
    case PoseForm::vrp: return {Field::vrp, Field::vpn, Field::up, Field::prp};
    case PoseForm::plane: break;
  }
  return {Field::viewpoint, Field::plane, Field::origin, Field::axis_r, Field::axis_s};
}

std::vector<Field> fields_of(LensForm form) {
  switch (form) {
    case LensForm::window: return {Field::window};
    case LensForm::fov: return {Field::fov, Field::aspect};
    case LensForm::hfov: return {Field::hfov, Field::aspect};
    case LensForm::physical: return {Field::lens, Field::sensor};
    case LensForm::frustum: return {Field::frustum};
    case LensForm::half_angle: return {Field::half_angle};
    case LensForm::intrinsics: break;
  }
  return {Field::intrinsics};
}

std::vector<Field> fields_of(DepthForm form) {
  if (form == DepthForm::distances) return {Field::near_distance, Field::far_distance};
  return {Field::front, Field::back};
}

bool has_own_focal(const CameraSpec& camera) {
  return camera.pose == PoseForm::plane ? camera.viewpoint.w == 0 : camera.pose != PoseForm::vrp;
}

std::vector<Field> active_fields(const Setup& setup) {
  const CameraSpec& camera = setup.camera;
  std::vector<Field> fields = fields_of(camera.pose);
  if (has_own_focal(camera)) fields.push_back(Field::focal);
  for (const Field field : fields_of(camera.depth)) fields.push_back(field);
  for (const Field field : fields_of(camera.lens)) fields.push_back(field);
  // These two are written out only where they do something.
  if (camera.shift != Vec2(0) && is_angular(camera.lens)) fields.push_back(Field::shift);
  if (camera.skew != 0) fields.push_back(Field::skew);
  fields.push_back(Field::image);
  if (camera.device) fields.push_back(Field::device);
  if (setup.model.enabled && !setup.model.is_list)
    fields.insert(fields.end(), {Field::translate, Field::rotate, Field::scale});
  return fields;
}

std::vector<Control> controls_of(std::span<const Field> fields) {
  std::vector<Control> controls;
  for (const Field field : fields) {
    for (int i = 0; i < info(field).size(); ++i) controls.push_back({field, i});
  }
  return controls;
}

}  // namespace viewpipe
