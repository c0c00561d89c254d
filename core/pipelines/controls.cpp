#include "core/pipelines/controls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/base/numbers.hpp"
#include "core/camera/edits.hpp"
#include "core/camera/forms.hpp"
#include "core/pipelines/abilities.hpp"
#include "core/pipelines/build_chain.hpp"

namespace viewpipe {

namespace {

bool lists(const std::vector<Field>& fields, Field field) {
  return std::find(fields.begin(), fields.end(), field) != fields.end();
}

template <typename Forms>
std::optional<typename Forms::value_type> form_with(const Forms& forms, Field field) {
  for (const auto form : forms) {
    if (lists(fields_of(form), field)) return form;
  }
  return std::nullopt;
}

bool is_same_camera(const CameraSpec& one, const CameraSpec& other) {
  const auto numbers = [](const CameraSpec& spec) {
    const Camera c = resolve(spec);
    return std::array{c.eye.x,      c.eye.y,       c.eye.z,        c.w.x,           c.w.y,
                      c.w.z,        c.axis_s.x,    c.axis_s.y,     c.axis_s.z,      c.axis_r.x,
                      c.axis_r.y,   c.axis_r.z,    c.focal,        c.near_distance, 1 / c.far_distance,
                      c.sides.left, c.sides.right, c.sides.bottom, c.sides.top};
  };
  const auto a = numbers(one), b = numbers(other);
  return std::equal(a.begin(), a.end(), b.begin(), [](double x, double y) { return std::abs(x - y) < 1e-11; }) &&
         one.image == other.image && one.device == other.device && one.reversed_z == other.reversed_z &&
         resolve(one).projection == resolve(other).projection;
}

// The setup in forms that have the field. An angle's form takes the window as it is, even if it cannot hold it.
Setup in_forms_with(Setup setup, Field field) {
  CameraSpec& spec = setup.camera;
  const Camera camera = resolve(spec);
  if (const auto pose = field == Field::focal ? std::optional(PoseForm::gaze) : form_with(pose_forms, field)) {
    if (const Result<Setup> restated = in_pose_form(setup, *pose)) return *restated;
  } else if (const auto lens = form_with(lens_forms, field)) {
    const Result<Setup> restated = in_lens_form(setup, *lens);
    spec = restated ? restated->camera : forced_into(spec, *lens);
    if (!restated) store_sides(spec, camera.sides);
  } else if (field == Field::shift) {
    const LensForm own = pipeline_of(setup).controls.usual_camera.lens;
    Result<Setup> restated = in_lens_form(setup, is_angular(own) ? own : LensForm::fov);
    if (!restated) restated = in_lens_form(setup, LensForm::fov);
    if (restated) return *restated;
  } else if (const auto depth = form_with(std::array{DepthForm::distances, DepthForm::front_back}, field)) {
    store_depths(spec, camera.near_distance, camera.far_distance);
    spec.depth = *depth;
  }
  return setup;
}

template <typename Write>
void write_in_any_form(Setup& setup, Field field, Write write_it) {
  if (is_model_field(field)) {
    setup.model.enabled = true;
    if (setup.model.is_list) setup.model = {.enabled = true};
  }
  if (is_stored(setup, field) || field == Field::fov) return write_it();
  const bool had_bounds = setup.camera.lens == LensForm::window;
  setup = in_forms_with(setup, field);
  write_it();
  // Bounds that are only shown in another form stay bounds, which do not move with the near plane or the image.
  if (had_bounds && !is_angular(setup.camera.lens) && !find_problem(setup))
    setup.camera = *in_form(setup.camera, LensForm::window);
}

constexpr int first_own_slider = 3;

bool fixes_shape(WindowLimit limit) { return limit == WindowLimit::image_shaped || limit == WindowLimit::square; }

// The sides that the pipeline's limit ties to the one that was set follow it.
void follow_side(CameraSpec& spec, Control control, WindowLimit limit) {
  const bool is_bound = control.field == Field::window || control.field == Field::frustum;
  if (limit == WindowLimit::any || !(is_bound || (control.field == Field::intrinsics && control.component < 2))) return;
  const Rect sides = resolve(spec).sides;
  const int axis = is_bound ? control.component / 2 : control.component;
  Vec2 half(sides.width() / 2, sides.height() / 2);
  if (is_bound) half[axis] = std::array{-sides.left, sides.right, -sides.bottom, sides.top}.at(control.component);
  const Vec2 shape = limit == WindowLimit::square ? Vec2(1) : spec.image;
  if (fixes_shape(limit)) half[1 - axis] = half[axis] * shape[1 - axis] / shape[axis];
  if (std::isfinite(half.x + half.y) && half.x > 0 && half.y > 0) store_sides(spec, Rect::around({0, 0}, half));
}

// A new image or focal length may leave the window one that the pipeline does not take.
void refit_window(Setup& setup) {
  const Abilities& can = pipeline_of(setup).abilities;
  if ((can.window == WindowLimit::any && !can.fixed_window) || find_problem(setup)) return;
  const CameraSpec refitted = with_window_within(setup.camera, can);
  if (!find_problem({.camera = refitted})) setup.camera = refitted;
}

bool takes_shift(const Setup& setup) {
  const Pipeline& pipeline = pipeline_of(setup);
  return pipeline.controls.has_shift && pipeline.abilities.window == WindowLimit::any &&
         !pipeline.abilities.fixed_window;
}

// The window's shape is not the user's to choose, so only the image can be fitted to it.
bool has_own_shape(const Abilities& can) { return can.fixed_window || can.window == WindowLimit::square; }

}  // namespace

Result<Setup> in_lens_form(Setup setup, LensForm form) {
  CameraSpec& spec = setup.camera;
  const Camera camera = resolve(spec);
  const bool shifts = is_angular(form) && !is_angular(spec.lens) && !camera.centred() && takes_shift(setup);
  const Rect& sides = camera.sides;
  if (shifts) store_sides(spec, sides.shifted(-sides.centre()));
  const Result<CameraSpec> restated = in_form(spec, form);
  if (!restated) return restated.error();
  spec = *restated;
  if (shifts) {
    // Any shift but zero has store_sides() work out the right one.
    spec.shift = sides.centre();
    store_sides(spec, sides);
  }
  return setup;
}

Result<Setup> in_pose_form(Setup setup, PoseForm form) {
  const Result<CameraSpec> restated = in_form(setup.camera, form, pipeline_of(setup).controls.rest);
  if (!restated) return restated.error();
  setup.camera = *restated;
  return setup;
}

bool has_usual_camera(const Setup& setup) {
  return is_same_camera(setup.camera, pipeline_of(setup).controls.usual_camera);
}

bool is_untouched(const Setup& setup) { return has_usual_camera(setup) || is_same_camera(setup.camera, {}); }

Setup with_usual_camera(Setup setup) {
  setup.camera = pipeline_of(setup).controls.usual_camera;
  return setup;
}

Setup in_own_forms(Setup setup, const CameraSpec& before) {
  if (find_problem(setup)) return setup;
  const CameraSpec& own = pipeline_of(setup).controls.usual_camera;
  if (setup.camera.pose == before.pose || setup.camera.pose == CameraSpec{}.pose) {
    if (const Result<Setup> restated = in_pose_form(setup, own.pose)) setup = *restated;
  }
  if (setup.camera.lens == before.lens || setup.camera.lens == CameraSpec{}.lens) {
    const Result<Setup> restated = in_lens_form(setup, own.lens);
    if (restated && resolve(setup.camera).perspective()) {
      setup = *restated;
    } else if (!is_angular(setup.camera.lens)) {
      setup.camera = *in_form(setup.camera, LensForm::window);
    }
  }
  return setup;
}

LensForm shown_lens_form(const Setup& setup) {
  const CameraControls& controls = pipeline_of(setup).controls;
  const LensForm form = setup.camera.lens;
  const bool needs_view_plane = form == LensForm::window || (is_angular(form) && !resolve(setup.camera).perspective());
  return needs_view_plane && !controls.has_view_plane ? controls.bounds : form;
}

bool shows_focal_length(const Setup& setup) {
  const CameraSpec& spec = setup.camera;
  const bool follows_gaze = spec.pose == PoseForm::gaze || spec.pose == PoseForm::look_at;
  if (pipeline_of(setup).abilities.fixed_window && follows_gaze && spec.focal > 0) return false;
  const Camera camera = resolve(spec);
  const bool decides_matrices = spec.depth == DepthForm::front_back || camera.projection == Projection::oblique ||
                                (!camera.perspective() && spec.lens == LensForm::intrinsics);
  return has_own_focal(spec) && (pipeline_of(setup).controls.has_view_plane || decides_matrices || !(spec.focal > 0));
}

bool offers_lens_form(const Setup& setup, LensForm form) {
  const Abilities& can = pipeline_of(setup).abilities;
  const bool contradicts_limit = (form == LensForm::half_angle && can.window == WindowLimit::image_shaped) ||
                                 (form == LensForm::physical && can.window == WindowLimit::square);
  return !can.fixed_window && (!contradicts_limit || setup.camera.image.x == setup.camera.image.y);
}

bool has_far_plane(const Pipeline& pipeline) {
  Camera camera = resolve(pipeline.controls.usual_camera);
  if (!camera.infinite()) return true;
  const Result<Chain> chain = build_chain(pipeline, {});
  if (!chain) return true;
  const auto with_far = [&](double times_near) {
    camera.far_distance = times_near * camera.near_distance;
    return quantities_of(camera, {}, slider_values(pipeline, {}));
  };
  const Quantities nearer = with_far(2), further = with_far(3);
  bool moves = false;
  for (const Stage& stage : chain->stages) {
    if (stage.kind != StageKind::matrix) continue;
    const Matrix one = evaluate(stage.matrix, nearer), other = evaluate(stage.matrix, further);
    one.each([&](int row, int column) { moves = moves || one(row, column) != other(row, column); });
  }
  return moves;
}

std::vector<Field> offered_fields(const Setup& setup) {
  std::vector<Field> fields = active_fields(setup);
  for (const Field field : {Field::shift, Field::skew}) {
    if (!lists(fields, field) && is_stored(setup, field))
      fields.insert(std::find(fields.begin(), fields.end(), Field::image), field);
  }
  std::erase_if(fields, [&](Field field) { return !field_offered_for(setup, field); });
  return fields;
}

bool is_free(const Setup& setup, Control control) {
  const Abilities& can = pipeline_of(setup).abilities;
  if (control.field == Field::prp) return can.prp || control.component == 2;
  if (can.window == WindowLimit::any) return true;
  if (control.field == Field::window || control.field == Field::frustum)
    return control.component == 3 || (control.component == 1 && !fixes_shape(can.window));
  return control.field != Field::intrinsics || control.component < (fixes_shape(can.window) ? 1 : 2);
}

std::optional<Field> field_offered_for(const Setup& setup, Field field) {
  const Pipeline& pipeline = pipeline_of(setup);
  const bool has_view_plane = pipeline.controls.has_view_plane, perspective = resolve(setup.camera).perspective();
  const auto only_if = [field](bool offered) { return offered ? std::optional(field) : std::nullopt; };
  const Abilities& can = pipeline.abilities;
  if (field == Field::skew) return only_if(can.skew && setup.camera.pose != PoseForm::plane);
  if (field == Field::shift) {
    if (!is_angular(setup.camera.lens)) return only_if(perspective && takes_shift(setup));
    return only_if(is_angular(shown_lens_form(setup)) && (takes_shift(setup) || setup.camera.shift != Vec2(0)));
  }
  if (const auto lens = form_with(lens_forms, field); lens && !offers_lens_form(setup, *lens)) return std::nullopt;
  if (field == Field::aspect && fixes_shape(can.window)) return std::nullopt;
  if (field == Field::far_distance || field == Field::back) {
    if (resolve(setup.camera).infinite() && !has_far_plane(pipeline)) return std::nullopt;
  }
  if (field == Field::focal && can.fixed_window) return only_if(shows_focal_length(setup));
  if (field == Field::window) return fields_of(pipeline.controls.bounds).front();
  if (field == Field::focal && has_own_focal(setup.camera)) return only_if(shows_focal_length(setup));
  if (const auto lens = form_with(lens_forms, field))
    return only_if(perspective || field == Field::frustum || field == Field::aspect ||
                   lists(fields_of(shown_lens_form(setup)), field));
  if (field == Field::dolly) return only_if(perspective && !can.fixed_window);
  if (is_stored(setup, field)) return field;
  const std::optional<PoseForm> pose = form_with(pose_forms, field);
  if (field == Field::device || pose == PoseForm::plane) return only_if(can.plane_form);
  if (pose == PoseForm::vrp || field == Field::focal || field == Field::front || field == Field::back) {
    if (!has_view_plane) return std::nullopt;
  }
  return only_if(!pose || in_pose_form(setup, *pose));
}

std::vector<Control> own_slider_controls(const Setup& setup) {
  std::vector<Control> controls(pipeline_of(setup).controls.sliders.size(), {Field::point});
  for (int component = first_own_slider; Control & control : controls) control.component = component++;
  return controls;
}

const Slider* own_slider(const Setup& setup, Control control) {
  if (control.field != Field::point || control.component < first_own_slider) return nullptr;
  const std::vector<Slider>& sliders = pipeline_of(setup).controls.sliders;
  const int index = control.component - first_own_slider;
  return index < std::ssize(sliders) ? &sliders[index] : nullptr;
}

bool is_stored(const Setup& setup, Field field) {
  if (field == Field::shift) return is_angular(setup.camera.lens);
  return field == Field::point || field == Field::skew || lists(active_fields(setup), field);
}

double control_value(const Setup& setup, Control control) {
  if (control.step >= 0) return read(setup, control);
  if (control.field == Field::point && control.component >= first_own_slider)
    return slider_values(pipeline_of(setup), setup).at(control.component - first_own_slider);
  const bool is_direct = is_stored(setup, control.field) || control.field == Field::fov;
  return read(is_direct ? setup : in_forms_with(setup, control.field), control);
}

void set_control(Setup& setup, Control control, double value) {
  if (control.step >= 0) return write(setup, control, value);
  if (control.field == Field::point && control.component >= first_own_slider) {
    // The file may have been reloaded without it, during a drag.
    const Slider* slider = own_slider(setup, control);
    if (slider == nullptr) return;
    setup.sliders[slider->name] = value;
    if (value == slider->value) setup.sliders.erase(slider->name);
    return;
  }
  const Camera camera = resolve(setup.camera);
  if (control.field == Field::aspect && !is_stored(setup, Field::aspect) && !camera.centred() && value > 0)
    return store_sides(setup.camera, Rect::around(camera.sides.centre(), Vec2(value, 1) * camera.sides.height() / 2.0));
  write_in_any_form(setup, control.field, [&] {
    write(setup, control, value);
    follow_side(setup.camera, control, pipeline_of(setup).abilities.window);
  });
  refit_window(setup);
}

void set_field(Setup& setup, Field field, const FieldValues& values) {
  write_in_any_form(setup, field, [&] { write(setup, field, values); });
  // Four sides that were typed together are refused, not changed.
  if (!form_with(lens_forms, field)) refit_window(setup);
}

std::optional<WindowWarning> window_warning(const Evaluation& evaluation) {
  const Camera& camera = evaluation.camera;
  const CameraSpec& spec = evaluation.setup.camera;
  if (!camera.perspective() && !is_angular(shown_lens_form(evaluation.setup))) return std::nullopt;
  const double aspect = camera.sides.width() / camera.sides.height(), wanted = camera.image.x / camera.image.y;
  // With a device or a frame of its own, the window is not measured against the image.
  const bool has_own_units = spec.device || (spec.pose == PoseForm::plane && (spec.axis_r || spec.axis_s));
  // 1.333 passes for 4:3.
  const bool is_stretched = !has_own_units && std::abs(aspect / wanted - 1) > 5e-4;
  // A shift is in plain sight, on a control of its own.
  const bool is_centred = camera.centred() || is_angular(shown_lens_form(evaluation.setup));
  const Abilities& can = evaluation.pipeline->abilities;
  if (!is_stretched)
    return is_centred || can.fixed_window ? std::nullopt
                                          : std::optional<WindowWarning>({"Off-centre window", "Centre it"});
  const std::string shapes =
      fmt::format("aspect {}, but the image’s is {}", decimal_markup(aspect, 3), decimal_markup(wanted, 3));
  if (has_own_shape(can)) return WindowWarning{"Stretched: " + shapes, "Reshape the image"};
  if (is_centred) return WindowWarning{"Stretched: " + shapes, "Fit the image"};
  return WindowWarning{"Off-centre and stretched: " + shapes, "Centre and fit"};
}

Setup with_plain_window(Setup setup) {
  CameraSpec& spec = setup.camera;
  if (const Abilities& can = pipeline_of(setup).abilities; has_own_shape(can)) {
    const Rect sides = resolve(with_fixed_window(spec, can)).sides;
    const double width = std::round(spec.image.y * sides.width() / sides.height());
    set_image_size(spec, {std::clamp<double>(width, 1, largest_image_side), spec.image.y});
    return setup;
  }
  const Vec2 shift = std::exchange(spec.shift, Vec2(0));
  const bool is_square = spec.image.x == spec.image.y;
  const bool prefers_angle = pipeline_of(setup).controls.usual_camera.lens == LensForm::fov && !is_angular(spec.lens);
  const LensForm form = prefers_angle || (spec.lens == LensForm::half_angle && !is_square) ? LensForm::fov : spec.lens;
  const double hfov = spec.hfov_degrees;
  spec = fitted_to_image(spec, form);
  // The angle that was typed is the one to keep.
  if (form == LensForm::hfov) spec.hfov_degrees = hfov;
  if (is_angular(form)) spec.shift = shift;
  return setup;
}

}  // namespace viewpipe
