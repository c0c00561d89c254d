#include "core/pipelines/request.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/camera/forms.hpp"
#include "core/camera/model_steps.hpp"
#include "core/math/exact.hpp"
#include "core/pipelines/abilities.hpp"
#include "core/pipelines/controls.hpp"
#include "core/pipelines/own_terms.hpp"
#include "core/pipelines/world.hpp"

namespace viewpipe {
namespace {

using Fields = std::initializer_list<Field>;

class Applier {
 public:
  Applier(const SetupRequest& request, Setup setup)
      : request_(request), setup_(std::move(setup)), spec_(setup_.camera) {}

  Result<Setup> run() {
    const Pipeline* pipeline = request_.own_pipeline ? request_.own_pipeline.get()
                               : request_.pipeline   ? find_pipeline(*request_.pipeline)
                                                     : nullptr;
    if (pipeline != nullptr && pipeline->controls.starts_from_usual && spec_ == CameraSpec{})
      start_from_usual_camera(*pipeline);
    if (request_.projection) spec_ = with_projection(spec_, *request_.projection);
    if (auto conflict = find_conflict()) return *std::move(conflict);
    if (pipeline != nullptr) {
      setup_.point = point_carried(setup_.point, pipeline_of(setup_), *pipeline);
      setup_ = with_pipeline(setup_, *pipeline);
    } else if (request_.pipeline) {
      setup_.pipeline = *request_.pipeline;
    }
    spec_.reversed_z = spec_.reversed_z || request_.reversed_z;
    const Camera before = resolve(spec_);
    const PoseForm pose_before = spec_.pose;
    // In a lesson, a step that names only the image keeps the window of the step before.
    if (request_.from_file && has(Field::image) && spec_.aspect_follows_image)
      write(setup_, Field::aspect, read(setup_, Field::aspect));
    take({Field::image, Field::point, Field::device});
    if (auto failure = apply_pose()) return *std::move(failure);
    if (auto failure = follow_look_at_point()) return *std::move(failure);
    // Planes that nothing has touched stay as they were typed.
    const bool planes_given =
        any({Field::near_distance, Field::far_distance, Field::front, Field::back, Field::frustum});
    if (planes_given || spec_.pose != pose_before || resolve(spec_).focal != before.focal) apply_depths(before);
    apply_lens();
    if (auto failure = check_fixed_window()) return *std::move(failure);
    if (auto failure = apply_model()) return *std::move(failure);
    if (request_.projection && resolve(spec_).projection != *request_.projection) {
      return Error{fmt::format("{0}projection {1} contradicts {0}viewpoint, which makes the projection {2}.", dashes(),
                               name_of(*request_.projection), name_of(resolve(spec_).projection))};
    }
    return setup_;
  }

 private:
  const char* dashes() const { return request_.from_file ? "" : "--"; }
  bool has(Field field) const { return request_.values.contains(field); }
  bool any(Fields fields) const {
    return std::any_of(fields.begin(), fields.end(), [&](Field field) { return has(field); });
  }

  void take(Fields fields) {
    for (const Field field : fields) {
      if (has(field)) write(setup_, field, request_.values.at(field));
    }
  }

  bool gives_window() const {
    return std::any_of(lens_forms.begin(), lens_forms.end(), [&](LensForm form) { return has(fields_of(form)[0]); });
  }

  void start_from_usual_camera(const Pipeline& pipeline) {
    spec_ = pipeline.controls.usual_camera;
    // A saved window leaves these out where they are zero.
    if (gives_window()) spec_.skew = 0, spec_.shift = Vec2(0);
  }

  std::optional<Error> find_conflict() const {
    struct Rivals {
      std::vector<Field> some, others;
      const char* what;
    };
    const bool finite_viewpoint = has(Field::viewpoint) && request_.values.at(Field::viewpoint)[3] != 0;
    const bool perspective = has(Field::viewpoint) ? finite_viewpoint : resolve(spec_).perspective();
    const std::vector lenses{Field::window,  Field::fov,        Field::hfov,      Field::lens,
                             Field::frustum, Field::half_angle, Field::intrinsics};
    std::vector<Rivals> all{
        {{Field::gaze}, {Field::at}, "the gaze"},
        {{Field::gaze, Field::at}, {Field::yaw_pitch_roll}, "the gaze"},
        {{Field::up}, {Field::yaw_pitch_roll}, "the up direction"},
        {{Field::eye, Field::gaze, Field::at, Field::yaw_pitch_roll},
         {Field::vrp, Field::vpn, Field::prp},
         "the camera's pose"},
        {{Field::eye, Field::gaze, Field::at, Field::yaw_pitch_roll, Field::vrp, Field::vpn, Field::prp},
         {Field::viewpoint, Field::plane},
         "the camera's pose"},
        {{Field::focal}, {Field::prp}, "the focal length"},
        {{Field::near_distance}, {Field::front}, "the near plane"},
        {{Field::far_distance}, {Field::back}, "the far plane"},
        {lenses, lenses, "the window"}};
    if (perspective) all.push_back({{Field::focal}, {Field::viewpoint}, "the focal length"});
    if (perspective && !request_.from_file) all.push_back({{Field::focal}, {Field::frustum}, "the focal length"});
    for (const Rivals& rivals : all) {
      for (const Field a : rivals.some) {
        for (const Field b : rivals.others) {
          if (a != b && has(a) && has(b))
            return Error{fmt::format("{0}{1} and {0}{2} both set {3}: give one of them.", dashes(), info(a).key,
                                     info(b).key, rivals.what)};
        }
      }
    }
    if (has(Field::aspect) && has(Field::lens))
      return Error{
          fmt::format("{0}aspect does not go with {0}lens, whose window has the shape of {0}image.", dashes())};
    if (has(Field::aspect) && !any({Field::fov, Field::hfov}))
      return Error{fmt::format("{0}aspect needs {0}fov or {0}hfov.", dashes())};
    if (has(Field::sensor) && lens_form() != LensForm::physical)
      return Error{fmt::format("{0}sensor needs {0}lens.", dashes())};
    if (has(Field::shift) && request_.values.at(Field::shift) != FieldValues{} && !is_angular(lens_form()))
      return Error{fmt::format("{0}shift needs {0}fov, {0}hfov, {0}half-angle or {0}lens.", dashes())};
    if (has(Field::viewpoint) != has(Field::plane))
      return Error{fmt::format("{0}viewpoint and {0}plane come together: give both.", dashes())};
    return std::nullopt;
  }

  std::optional<Error> restate(PoseForm form) {
    const Result<Setup> restated = in_pose_form(setup_, form);
    if (!restated) return restated.error();
    spec_ = restated->camera;
    return std::nullopt;
  }

  std::optional<Error> apply_pose() {
    const bool viewpoint_sets_focal = spec_.pose == PoseForm::plane && !has_own_focal(spec_);
    const bool keeps_angles = spec_.pose == PoseForm::angles && !any({Field::gaze, Field::at, Field::up});
    if (has(Field::viewpoint)) {
      spec_.pose = PoseForm::plane;
      spec_.origin = spec_.axis_r = spec_.axis_s = std::nullopt;
      for (const std::string_view id : pipeline_ids()) {
        if (request_.pipeline || request_.own_pipeline || pipeline_of(setup_).abilities.plane_form) break;
        if (find_pipeline(id)->abilities.plane_form) setup_.pipeline = id;
      }
    } else if (has(Field::yaw_pitch_roll) || keeps_angles) {
      if (auto failure = restate(PoseForm::angles)) return failure;
    } else if (any({Field::eye, Field::gaze, Field::at}) || spec_.pose == PoseForm::angles ||
               (has(Field::focal) && viewpoint_sets_focal)) {
      if (auto failure = restate(PoseForm::gaze)) return failure;
      if (has(Field::at)) spec_.pose = PoseForm::look_at;
    }
    take({Field::eye, Field::gaze, Field::at, Field::yaw_pitch_roll, Field::focal, Field::viewpoint, Field::plane});
    if (any({Field::vrp, Field::vpn, Field::prp})) {
      if (auto failure = restate(PoseForm::vrp)) return failure;
    }
    if (has(Field::focal)) spec_.prp.z = spec_.focal;
    take({Field::vrp, Field::vpn, Field::prp, Field::up});
    if (any({Field::origin, Field::axis_r, Field::axis_s})) {
      if (auto failure = restate(PoseForm::plane)) return failure;
    }
    take({Field::origin, Field::axis_r, Field::axis_s});
    return std::nullopt;
  }

  // Only flags are refused here and in check_fixed_window(): a scene must still open after its pipeline was edited.
  std::optional<Error> follow_look_at_point() {
    const Pipeline& pipeline = pipeline_of(setup_);
    if (!pipeline.abilities.fixed_window || find_problem(setup_)) return std::nullopt;
    const double focal = with_fixed_window(spec_, pipeline.abilities).focal;
    if (has(Field::focal) && !request_.from_file && std::abs(spec_.focal / focal - 1) > 1e-6) {
      return Error{fmt::format("--focal: in {} that is the distance to the look-at point, here {}. Move --at instead.",
                               pipeline.id, short_text(focal))};
    }
    spec_.focal = focal;
    return std::nullopt;
  }

  std::optional<Error> check_fixed_window() const {
    const Pipeline& pipeline = pipeline_of(setup_);
    const std::optional<Rect>& fixed = pipeline.abilities.fixed_window;
    if (!fixed || request_.from_file || !(gives_window() || has(Field::shift)) || find_problem(setup_))
      return std::nullopt;
    const Rect sides = resolve(spec_).sides;
    const Vec4 off(sides.left - fixed->left, sides.right - fixed->right, sides.bottom - fixed->bottom,
                   sides.top - fixed->top);
    if (glm::length(off) <= 1e-6 * fixed->height()) return std::nullopt;
    return Error{fmt::format(
        "--{}: {} has no lens. Its window is always {}, at the look-at point, so a further --at narrows the view.",
        info(gives_window() ? fields_of(spec_.lens).front() : Field::shift).key, pipeline.id,
        tuple_text(std::array{fixed->left, fixed->right, fixed->bottom, fixed->top}))};
  }

  void apply_depths(const Camera& before) {
    const double focal = resolve(spec_).focal;
    spec_.near_distance = before.near_distance;
    spec_.far_distance = before.far_distance;
    spec_.front = tidied(focal - before.near_distance);
    spec_.back = tidied(focal - before.far_distance);
    take({Field::near_distance, Field::far_distance, Field::front, Field::back});
    for (const Field plane : {Field::near_distance, Field::far_distance}) {
      if (has(plane) && is_signed(setup_, plane) && resolve(spec_).perspective())
        write(setup_, plane, {std::abs(request_.values.at(plane)[0])});
    }
    if (has(Field::front)) spec_.near_distance = focal - spec_.front;
    if (has(Field::back)) spec_.far_distance = focal - spec_.back;
    const bool from_view_plane = spec_.pose == PoseForm::vrp || any({Field::front, Field::back});
    const bool from_eye = any({Field::near_distance, Field::far_distance}) ||
                          (has(Field::frustum) && !request_.from_file) || !std::isfinite(focal);
    spec_.depth = from_view_plane && !from_eye ? DepthForm::front_back : DepthForm::distances;
  }

  std::optional<Error> apply_model() {
    const bool gives_three = request_.model_order || any({Field::translate, Field::rotate, Field::scale});
    if (request_.model_steps && gives_three) {
      return Error{
          fmt::format("{0}transforms sets the whole model stage, so it goes with none of {0}translate, {0}rotate, "
                      "{0}scale and {0}order.",
                      dashes())};
    }
    if (request_.model_steps) setup_.model = model_of(*request_.model_steps);
    if (!gives_three) return std::nullopt;
    if (setup_.model.is_list) setup_.model = {};
    take({Field::translate, Field::rotate, Field::scale});
    setup_.model.order = request_.model_order.value_or(setup_.model.order);
    setup_.model.enabled = true;
    return std::nullopt;
  }

  LensForm lens_form() const {
    for (const LensForm form : lens_forms) {
      if (has(fields_of(form).front())) return form;
    }
    return spec_.lens;
  }

  void apply_lens() {
    spec_.lens = lens_form();
    if (any({Field::fov, Field::hfov})) spec_.aspect_follows_image = true;
    spec_.aspect = aspect_of(spec_);
    if (!is_angular(spec_.lens)) spec_.shift = Vec2(0);
    take({Field::window, Field::fov, Field::hfov, Field::aspect, Field::lens, Field::sensor, Field::frustum,
          Field::half_angle, Field::intrinsics, Field::skew, Field::shift});
    if (pipeline_of(setup_).abilities.fixed_window) return;
    const bool near_is_legal = spec_.near_distance > 0 && spec_.near_distance < spec_.far_distance;
    if (has(Field::frustum) && !has(Field::focal) && resolve(spec_).perspective() && near_is_legal)
      spec_.focal = spec_.near_distance;
  }

  const SetupRequest& request_;
  Setup setup_;
  CameraSpec& spec_;
};

}  // namespace

Result<Setup> apply(const SetupRequest& request, Setup setup) { return Applier(request, std::move(setup)).run(); }

}  // namespace viewpipe
