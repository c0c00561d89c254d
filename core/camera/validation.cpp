#include "core/camera/validation.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/camera/camera.hpp"
#include "core/camera/forms.hpp"
#include "core/camera/model_steps.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

std::string name(Field field) { return std::string(info(field).key); }

// A problem that is mended by giving one field new numbers.
Problem mended_by(const Setup& setup, std::string message, std::initializer_list<Field> at_fault, Field field,
                  const FieldValues& values) {
  Setup fixed = setup;
  write(fixed, field, values);
  const std::string label = fmt::format("Set {} to {}", name(field),
                                        tuple_text({values.data(), static_cast<std::size_t>(info(field).size())}));
  return {std::move(message), controls_of({at_fault.begin(), at_fault.size()}), label, fixed};
}

Problem mended_by_default(const Setup& setup, std::string message, std::initializer_list<Field> at_fault, Field field) {
  return mended_by(setup, std::move(message), at_fault, field, read(Setup{}, field));
}

bool is_untyped_frame(const CameraSpec& spec, Field field) {
  return (field == Field::origin && !spec.origin) || (field == Field::axis_r && !spec.axis_r) ||
         (field == Field::axis_s && !spec.axis_s);
}

std::optional<Problem> check_sizes(const Setup& setup) {
  std::vector<Field> fields = active_fields(setup);
  // Up counts in the plane form too, where it gives R and S their defaults.
  fields.insert(fields.end(), {Field::up, Field::point});
  for (const Field field : fields) {
    if (is_untyped_frame(setup.camera, field) || (field == Field::aspect && setup.camera.aspect_follows_image))
      continue;
    for (const double value : read(setup, field)) {
      const bool far_at_infinity =
          (field == Field::far_distance && value == HUGE_VAL) || (field == Field::back && value == -HUGE_VAL);
      if (std::abs(value) <= largest_number || far_at_infinity) continue;
      const char* rule =
          std::isfinite(value) ? "is too large: numbers may be up to 1e12 in size" : "must be a finite number";
      return mended_by_default(setup, fmt::format("{} {}.", name(field), rule), {field}, field);
    }
  }
  return {};
}

std::optional<Problem> check_steps(const Setup& setup) {
  if (!setup.model.has_list()) return {};
  const TransformSteps& steps = setup.model.steps;
  const auto problem = [&](std::string message, std::vector<Control> at_fault, std::string label, TransformSteps fix) {
    Setup fixed = setup;
    fixed.model.steps = std::move(fix);
    return Problem{std::move(message), std::move(at_fault), std::move(label), fixed};
  };
  if (std::ssize(steps) > most_model_steps) {
    return problem(fmt::format("The model stage has {} steps, and may have {}.", steps.size(), most_model_steps), {},
                   fmt::format("Keep the first {}", most_model_steps),
                   {steps.begin(), steps.begin() + most_model_steps});
  }
  for (int i = 0; i < std::ssize(steps); ++i) {
    const TransformStep& step = steps[i];
    const bool too_large = !is_finite(step.vector) || largest_component(step.vector) > largest_number ||
                           !(std::abs(step.degrees) <= largest_number);
    if (!too_large && (step.kind != ModelStep::rotate || step.vector != Vec3(0))) continue;
    TransformSteps fix = steps;
    if (too_large) {
      fix.erase(fix.begin() + i);
      return problem(fmt::format("Step {} of the model stage is too large: numbers may be up to 1e12 in size.", i + 1),
                     controls_of_step(step, i), fmt::format("Remove step {}", i + 1), fix);
    }
    fix[i].vector = {0, 1, 0};
    return problem(fmt::format("The axis of step {} is zero, so there is no line to rotate about.", i + 1),
                   controls_of_step(step, i), "Rotate about y", fix);
  }
  return {};
}

std::optional<Problem> check_image(const Setup& setup) {
  const Vec2 image = setup.camera.image;
  const Vec2 legal = glm::clamp(glm::round(image), 1.0, double{largest_image_side});
  if (legal == image) return {};
  return mended_by(setup,
                   fmt::format("The image's sides must be whole numbers of pixels from 1 to {}.", largest_image_side),
                   {Field::image}, Field::image, {legal.x, legal.y});
}

std::optional<Problem> check_up(const Setup& setup, Vec3 gaze, Field gaze_field) {
  const Vec3 up = setup.camera.up;
  const FieldValues other = parallel(gaze, {0, 1, 0}) ? FieldValues{0, 0, -1} : FieldValues{0, 1, 0};
  if (up == Vec3(0)) return mended_by(setup, "up is zero, so it has no direction.", {Field::up}, Field::up, other);
  if (!parallel(up, gaze)) return {};
  const std::string along =
      gaze_field == Field::gaze ? "the gaze" : fmt::format("the gaze that {} gives", name(gaze_field));
  return mended_by(
      setup, fmt::format("up is parallel to {}, so up × w is zero and nothing says which way is sideways.", along),
      {gaze_field, Field::up}, Field::up, other);
}

std::optional<Problem> check_plane_frame(const Setup& setup, const Camera& camera) {
  const CameraSpec& spec = setup.camera;
  const auto problem = [&](const std::string& message, std::initializer_list<Field> at_fault) {
    Setup fixed = setup;
    fixed.camera.origin = fixed.camera.axis_r = fixed.camera.axis_s = std::nullopt;
    return Problem{message, controls_of({at_fault.begin(), at_fault.size()}), "Use the plane's default frame", fixed};
  };
  const Vec4 plane = spec.plane / length_of(Vec3(spec.plane));
  const auto off_plane = [&](Vec4 p) { return std::abs(glm::dot(plane, p)) > 1e-9 * (length_of(Vec3(p)) + p.w); };
  if (spec.origin && off_plane(Vec4(*spec.origin, 1)))
    return problem("The origin O does not lie in the plane.", {Field::origin, Field::plane});
  for (const auto& [axis, field] : {std::pair{spec.axis_r, Field::axis_r}, std::pair{spec.axis_s, Field::axis_s}}) {
    if (!axis) continue;
    if (*axis == Vec3(0)) return problem(name(field) + " is zero, so it has no direction.", {field});
    if (off_plane(Vec4(*axis, 0))) return problem(name(field) + " does not lie in the plane.", {field, Field::plane});
  }
  if (parallel(camera.axis_r, camera.axis_s)) {
    return problem("axis-r and axis-s are parallel, so they do not span the plane.", {Field::axis_r, Field::axis_s});
  }
  return {};
}

std::optional<Problem> check_plane(const Setup& setup, const Camera& camera) {
  const Vec4 plane = setup.camera.plane, viewpoint = setup.camera.viewpoint;
  if (Vec3(plane) == Vec3(0))
    return mended_by_default(setup, "The plane's normal (a, b, c) is zero.", {Field::plane}, Field::plane);
  if (viewpoint == Vec4(0))
    return mended_by_default(setup, "The viewpoint (0, 0, 0, 0) is no point.", {Field::viewpoint}, Field::viewpoint);
  if (std::abs(glm::dot(plane, viewpoint)) <= 1e-12 * glm::dot(glm::abs(plane), glm::abs(viewpoint))) {
    const Vec4 lifted = viewpoint + Vec4(Vec3(plane) / largest_component(Vec3(plane)), 0) *
                                        std::max(1.0, largest_component(Vec3(viewpoint)));
    return mended_by(setup,
                     "The viewpoint lies on the plane (n·V = 0), so no projector meets the plane in a single point.",
                     {Field::viewpoint, Field::plane}, Field::viewpoint, {lifted.x, lifted.y, lifted.z, lifted.w});
  }
  if (viewpoint.w != 0 && !(largest_component(camera.eye) <= largest_number && camera.focal <= largest_number)) {
    Setup fixed = setup;
    fixed.camera.viewpoint = CameraSpec{}.viewpoint;
    fixed.camera.plane = CameraSpec{}.plane;
    return Problem{"The viewpoint is more than 1e12 from the origin or the plane. For one at infinity, give w = 0.",
                   controls_of(std::array{Field::viewpoint, Field::plane}), "Reset the viewpoint and the plane", fixed};
  }
  if (setup.camera.skew != 0) {
    return mended_by(setup, "skew does not go with a viewpoint and a plane, where axis-s leans the window.",
                     {Field::skew}, Field::skew, {0});
  }
  if (setup.camera.up != CameraSpec{}.up) {
    if (auto found = check_up(setup, camera.gaze, Field::plane)) return found;
  }
  return check_plane_frame(setup, camera);
}

std::optional<Problem> check_pose(const Setup& setup, const Camera& camera) {
  const CameraSpec& spec = setup.camera;
  if (spec.pose == PoseForm::plane) return check_plane(setup, camera);
  if (spec.pose == PoseForm::angles) return {};
  const Field gaze_field = fields_of(spec.pose).at(1);
  if (camera.gaze != Vec3(0)) return check_up(setup, camera.gaze, gaze_field);
  if (spec.pose != PoseForm::look_at) {
    return mended_by_default(setup, name(gaze_field) + " is zero, so the camera looks nowhere.", {gaze_field},
                             gaze_field);
  }
  return mended_by(setup, "at is the same point as eye, so the gaze is zero and the camera looks nowhere.",
                   {Field::eye, Field::at}, Field::at, {spec.eye.x, spec.eye.y, spec.eye.z - 1});
}

std::optional<Problem> check_focal(const Setup& setup, const Camera& camera) {
  if (camera.focal > 0) return {};
  const std::string message =
      "The focal length must be greater than 0: it is the distance from the eye to the view plane.";
  if (setup.camera.pose != PoseForm::vrp) return mended_by_default(setup, message, {Field::focal}, Field::focal);
  const double focal = camera.focal < 0 ? -camera.focal : CameraSpec{}.focal;
  Problem problem = mended_by(setup, message, {}, Field::prp, {camera.prp.x, camera.prp.y, focal});
  problem.at_fault = {{Field::prp, 2}};
  return problem;
}

std::optional<Problem> check_depths(const Setup& setup, const Camera& camera) {
  const bool from_eye = setup.camera.depth == DepthForm::distances;
  const Field near_field = from_eye ? Field::near_distance : Field::front;
  const Field far_field = from_eye ? Field::far_distance : Field::back;
  const auto stored = [&](double distance) { return FieldValues{from_eye ? distance : camera.focal - distance}; };
  const double near_distance = camera.near_distance, far_distance = camera.far_distance;
  const double beyond_near = std::min(near_distance + std::max(7.0, std::abs(near_distance)), largest_number);
  if (camera.perspective() && near_distance <= 0) {
    return mended_by(setup,
                     fmt::format("near is {}, but in perspective it must be greater than 0: it is a distance in front "
                                 "of the eye, not a z coordinate.",
                                 short_text(near_distance)),
                     {near_field}, near_field, stored(near_distance < 0 ? -near_distance : 0.1));
  }
  if (near_distance >= far_distance) {
    const std::string message =
        fmt::format("near ({}) must be less than far ({}), or nothing lies between the two planes.",
                    short_text(near_distance), short_text(far_distance));
    if (beyond_near > near_distance)
      return mended_by(setup, message, {near_field, far_field}, far_field, stored(beyond_near));
    return mended_by(setup, message, {near_field, far_field}, near_field, stored(near_distance / 2));
  }
  if (camera.infinite() && !camera.perspective()) {
    return mended_by(
        setup, "far can be infinite only in perspective: a parallel projection would give every point the same depth.",
        {far_field}, far_field, stored(beyond_near));
  }
  return {};
}

std::optional<Problem> check_rectangle(const Setup& setup, Field field) {
  FieldValues bounds = read(setup, field);
  for (const int low : {0, 2}) {
    double &min = bounds.at(low), &max = bounds.at(low + 1);
    // A device may run either way: that is how its y is made to point down.
    if (field == Field::device ? min != max : min < max) continue;
    const auto& names = info(field).components;
    const std::string message = fmt::format(
        "The {} is empty: {} ({}) must {} {} ({}).", name(field), plain_text(names[low]), short_text(min),
        field == Field::device ? "differ from" : "be less than", plain_text(names[low + 1]), short_text(max));
    if (min == max) {
      min -= 0.5, max += 0.5;
    } else {
      std::swap(min, max);
    }
    Problem problem = mended_by(setup, message, {}, field, bounds);
    problem.at_fault = {{field, low}, {field, low + 1}};
    return problem;
  }
  return {};
}

std::optional<Problem> check_angle(const Setup& setup, Field field, const char* what, double limit) {
  const double angle = read(setup, field)[0];
  if (angle > 0 && angle < limit) return {};
  return mended_by_default(setup, fmt::format("{} ({}) must be between 0° and {}°.", what, name(field), limit), {field},
                           field);
}

std::optional<Problem> check_lens(const Setup& setup) {
  const CameraSpec& spec = setup.camera;
  switch (spec.lens) {
    case LensForm::window: return check_rectangle(setup, Field::window);
    case LensForm::frustum: return check_rectangle(setup, Field::frustum);
    case LensForm::half_angle: return check_angle(setup, Field::half_angle, "The half angle", 90);
    case LensForm::physical:
      if (spec.lens_length <= 0)
        return mended_by_default(setup, "lens must be greater than 0: it is a focal length in millimetres.",
                                 {Field::lens}, Field::lens);
      if (spec.sensor.x > 0 && spec.sensor.y > 0) return {};
      return mended_by_default(setup, "The sensor's sides must be greater than 0 millimetres.", {Field::sensor},
                               Field::sensor);
    case LensForm::fov:
    case LensForm::hfov:
      if (aspect_of(spec) > 0) return check_angle(setup, fields_of(spec.lens).front(), "The field of view", 180);
      return mended_by(setup, "aspect must be greater than 0, or the window is empty.", {Field::aspect}, Field::aspect,
                       {spec.image.x / spec.image.y});
    case LensForm::intrinsics: break;
  }
  if (spec.intrinsics.x > 0 && spec.intrinsics.y > 0) return {};
  Problem problem = mended_by(setup, "The intrinsics f_x and f_y must be greater than 0.", {}, Field::intrinsics,
                              {spec.image.x, spec.image.x, spec.intrinsics.z, spec.intrinsics.w});
  problem.at_fault = {{Field::intrinsics, 0}, {Field::intrinsics, 1}};
  return problem;
}

}  // namespace

std::optional<Problem> find_problem(const Setup& setup) {
  if (auto found = check_sizes(setup)) return found;
  if (auto found = check_steps(setup)) return found;
  if (auto found = check_image(setup)) return found;
  const Camera camera = resolve(setup.camera);
  if (auto found = check_pose(setup, camera)) return found;
  if (auto found = check_focal(setup, camera)) return found;
  if (auto found = check_depths(setup, camera)) return found;
  if (auto found = check_lens(setup)) return found;
  if (setup.camera.device) return check_rectangle(setup, Field::device);
  return {};
}

}  // namespace viewpipe
