#include "core/teaching/lessons/transition.hpp"
#include <algorithm>
#include <glm/gtc/quaternion.hpp>
#include <numbers>
#include "core/camera/fields.hpp"
#include "core/camera/forms.hpp"
#include "core/camera/model_steps.hpp"
#include "core/pipelines/evaluation.hpp"

namespace viewpipe {

namespace {

double mixed(double a, double b, double t) { return a == b ? a : a + (b - a) * t; }

// By equal factors where the ends are far apart, or the whole change would seem to happen at one end.
double mixed_size(double a, double b, double t) {
  constexpr double large_ratio = 8;
  if (a == b) return a;
  if (std::isinf(a) || std::isinf(b)) return 1 / mixed(1 / a, 1 / b, t);
  const bool far_apart = a > 0 && b > 0 && std::max(a / b, b / a) >= large_ratio;
  return far_apart ? a * std::pow(b / a, t) : mixed(a, b, t);
}

double mixed_angle(double a, double b, double t) { return a + std::remainder(b - a, 2 * std::numbers::pi) * t; }

double mixed_value(Field field, double a, double b, double t) {
  if (field == Field::yaw_pitch_roll) return a + std::remainder(b - a, 360) * t;
  if (field == Field::image) return std::round(mixed_size(a, b, t));
  const bool is_size = field == Field::near_distance || field == Field::far_distance || std::isinf(a) || std::isinf(b);
  return is_size ? mixed_size(a, b, t) : mixed(a, b, t);
}

// It follows from the other fields, and would no longer if it were written.
bool is_left_out(const CameraSpec& camera, Field field) {
  return (field == Field::origin && !camera.origin) || (field == Field::axis_r && !camera.axis_r) ||
         (field == Field::axis_s && !camera.axis_s);
}

glm::dquat orientation_of(const Camera& camera) { return glm::quat_cast(glm::dmat3(camera.u, camera.v, camera.w)); }

double angle_between(const Camera& a, const Camera& b) {
  return 2 * std::acos(std::min(1.0, std::abs(glm::dot(orientation_of(a), orientation_of(b)))));
}

// About the point of the gaze that is nearest the world's origin, where the scene stands.
void swing(CameraSpec& spec, const Camera& from, const Camera& to, double t) {
  const double start = glm::dot(from.eye, from.w), end = glm::dot(to.eye, to.w);
  const glm::dmat3 frame = glm::mat3_cast(glm::slerp(orientation_of(from), orientation_of(to), t));
  spec.eye = glm::mix(from.eye - start * from.w, to.eye - end * to.w, t) + mixed(start, end, t) * frame[2];
  spec.gaze = -mixed(length_of(from.gaze), length_of(to.gaze), t) * frame[2];
  spec.up = frame[1];
}

// With the clip planes' form and the rest pose of `like`.
std::optional<CameraSpec> restated(const CameraSpec& spec, PoseForm pose, LensForm lens, const CameraSpec& like) {
  const Result<CameraSpec> posed = in_form(spec, pose, like.rest);
  if (!posed) return std::nullopt;
  const Result<CameraSpec> whole = in_form(*posed, lens);
  if (!whole) return std::nullopt;
  CameraSpec result = *whole;
  if (result.depth != like.depth) store_depths(result, resolve(*whole).near_distance, resolve(*whole).far_distance);
  result.depth = like.depth;
  return result;
}

// Each step glides from the one in its place, and a new one at the end from doing nothing. Steps that have changed
// places have no way between them.
ModelTransform model_to_start_from(const ModelTransform& from, const ModelTransform& to) {
  if (!to.has_list()) return !from.enabled ? ModelTransform{} : from.is_list ? to : from;
  const TransformSteps before = steps_of(from);
  TransformSteps steps = to.steps;
  if (std::is_permutation(before.begin(), before.end(), steps.begin(), steps.end())) return to;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    TransformStep& step = steps[i];
    const bool is_new = i >= before.size();
    if (!is_new && (before[i].kind != step.kind || (step.kind == ModelStep::rotate && before[i].vector != step.vector)))
      return to;
    step = is_new ? partway(step, 0) : before[i];
  }
  return model_of(steps);
}

bool have_same_stages(const Chain& a, const Chain& b) {
  return std::equal(a.stages.begin(), a.stages.end(), b.stages.begin(), b.stages.end(),
                    [](const Stage& one, const Stage& other) { return one.id == other.id; });
}

// A pane glides to another angle by itself.
Orbit mixed_orbit(const Orbit& a, Orbit b, double t) {
  if (a.angle != b.angle || a == b) return b;
  b.yaw = mixed_angle(a.yaw, b.yaw, t);
  b.pitch = mixed(a.pitch, b.pitch, t);
  b.pan = glm::mix(a.pan, b.pan, t);
  b.zoom = a.zoom * std::pow(b.zoom / a.zoom, t);
  return b;
}

}  // namespace

Transition::Transition(const Document& from, Document to) : from_(from.view), to_(std::move(to)) {
  if (!have_same_stages(*evaluate(from.setup)->chain, *evaluate(to_.setup)->chain)) from_.position = to_.view.position;
  // Another pipeline counts pixels and depths in its own way.
  if (from.setup.pipeline != to_.setup.pipeline) from_.ray = to_.view.ray;
  if (from.setup != to_.setup) route_ = find_route(from.setup);
  moves_ = at(0) != at(0.5);
}

std::optional<Transition::Route> Transition::find_route(const Setup& from) const {
  const CameraSpec& target = to_.setup.camera;
  const Projection projection = resolve(target).projection;
  const CameraSpec origin =
      resolve(from.camera).projection == projection ? from.camera : with_projection(from.camera, projection);
  const bool turns_far = angle_between(resolve(origin), resolve(target)) > 0.55 * std::numbers::pi;

  // The target's own forms first, since those are the controls on show.
  for (const bool swings : {turns_far, !turns_far}) {
    for (const PoseForm pose : {swings ? PoseForm::gaze : target.pose, PoseForm::gaze}) {
      for (const LensForm lens : {target.lens, LensForm::window}) {
        const auto start = restated(origin, pose, lens, target), end = restated(target, pose, lens, target);
        if (!start || !end) continue;
        Route route{from, to_.setup, swings};
        route.from.camera = *start;
        route.to.camera = *end;
        route.from.model = model_to_start_from(from.model, to_.setup.model);
        if (is_smooth(route)) return route;
      }
    }
  }
  return std::nullopt;
}

Setup Transition::along(const Route& route, double fraction) const {
  Setup setup = route.to;
  std::vector<Field> fields = active_fields(setup);
  fields.push_back(Field::point);
  for (const Field field : fields) {
    const FieldValues from = read(route.from, field), to = read(route.to, field);
    if (from == to || (is_left_out(route.from.camera, field) && is_left_out(route.to.camera, field))) continue;
    FieldValues values{};
    for (int i = 0; i < info(field).size(); ++i) values.at(i) = mixed_value(field, from.at(i), to.at(i), fraction);
    write(setup, field, values);
  }
  for (const Control control : controls_of_list(setup.model))
    write(setup, control, mixed(read(route.from, control), read(route.to, control), fraction));
  if (route.from.pipeline == setup.pipeline) {
    for (const Slider& slider : pipeline_of(setup).controls.sliders) {
      const auto value_in = [&](const Setup& end) {
        return end.sliders.contains(slider.name) ? end.sliders.at(slider.name) : slider.value;
      };
      if (value_in(route.from) != value_in(route.to))
        setup.sliders[slider.name] = mixed(value_in(route.from), value_in(route.to), fraction);
    }
  }
  if (!route.swings) return setup;

  swing(setup.camera, resolve(route.from.camera), resolve(route.to.camera), fraction);
  if (!evaluate(setup)) return setup;
  const CameraSpec& target = to_.setup.camera;
  setup.camera = restated(setup.camera, target.pose, setup.camera.lens, target).value_or(setup.camera);
  return setup;
}

bool Transition::is_smooth(const Route& route) const {
  constexpr int samples = 32;
  constexpr double largest_turn = 0.3;
  std::optional<Camera> previous;
  for (int i = 0; i <= samples; ++i) {
    const auto evaluation = evaluate(along(route, 1.0 * i / samples));
    if (!evaluation || (previous && angle_between(*previous, evaluation->camera) > largest_turn)) return false;
    previous = evaluation->camera;
  }
  return true;
}

Document Transition::at(double fraction) const {
  Document now = to_;
  if (!(fraction < 1)) return now;
  if (route_) {
    const Setup setup = along(*route_, fraction);
    // Between the samples there may still be a camera that cannot be computed.
    if (evaluate(setup)) now.setup = setup;
  }
  ViewSettings& view = now.view;
  view.position = mixed(from_.position, view.position, fraction);
  view.heading = mixed_angle(from_.heading, view.heading, fraction);
  for (int pane = 0; pane < pane_count; ++pane) {
    PaneSettings& settings = view.panes.at(pane);
    if (from_.panes.at(pane).content == settings.content)
      settings.orbit = mixed_orbit(from_.panes.at(pane).orbit, settings.orbit, fraction);
  }
  if (view.ray.pixel && from_.ray.pixel) view.ray.pixel = glm::mix(*from_.ray.pixel, *view.ray.pixel, fraction);
  if (view.ray.depth && from_.ray.depth) view.ray.depth = mixed(*from_.ray.depth, *view.ray.depth, fraction);
  if (view.ray.distance && from_.ray.distance)
    view.ray.distance = mixed(*from_.ray.distance, *view.ray.distance, fraction);
  return now;
}

}  // namespace viewpipe
