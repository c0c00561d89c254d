#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/base/numbers.hpp"
#include "core/diagnose/agreement.hpp"
#include "core/diagnose/explain/readings.hpp"
#include "core/pipelines/evaluation.hpp"

namespace viewpipe {
namespace {

// What a projection matrix takes for granted about camera space and NDC.
struct Convention {
  const char* shown_in;
  /// For a mixture that is no pipeline's own.
  const char* mixture;
  /// The sign of z along the gaze, and that of NDC's y along up.
  double z_sign, y_sign;
  double near_depth, far_depth;
  double cost;
  /// The sign of w in perspective, and whether it is also divided by the far distance.
  double w_sign = 1;
  bool w_over_far = false;
  bool reversed_z = false;
};

constexpr std::array<Convention, 8> conventions{{
    {"opengl", nullptr, -1, 1, -1, 1, 0},
    {"direct3d", nullptr, 1, 1, 0, 1, 0.3},
    {"vulkan", nullptr, -1, -1, 0, 1, 0.35},
    {"webgpu", nullptr, -1, 1, 0, 1, 0.4},
    {"shirley", nullptr, -1, 1, 1, -1, 0.45, -1},
    {"foley", nullptr, -1, 1, 1, -1, 0.46, -1, true},
    {"direct3d", "left-handed OpenGL", 1, 1, -1, 1, 0.7},
    {"opengl", "OpenGL with y down", -1, -1, -1, 1, 0.7},
}};

constexpr std::string_view perspective_pattern = ".0.0 0..0 00.. 00.0", box_pattern = ".00. 0.0. 00.. 000.";

// Where take_apart() puts each result.
constexpr std::size_t near_part = 0, far_part = 1, inverse_far_part = 2, frustum_part = 3, fov_part = 7,
                      aspect_part = 8, eye_part = 9, gaze_part = 12, up_part = 15, multiple_part = 18,
                      handedness_part = 19, centre_part = 20, zoom_part = 22;
// From here on they are zero for a camera.
constexpr std::size_t residual_part = 23;

// Every row is a plane: w is the distance along the gaze, and x, y and z are measured from there.
std::vector<double> take_apart(const Matrix& m, const Convention& convention, bool perspective, bool with_view,
                               double sign) {
  const double scale = perspective ? sign * length_of(row_start(m, 3)) : m(3, 3);
  const auto row = [&](int i) { return Vec4(row_start(m, i), m(i, 3)) / scale; };
  const Vec4 w = row(3);
  const Vec3 gaze = perspective ? Vec3(w) : sign * unit(Vec3(row(2)));
  const Vec2 centre = perspective ? Vec2(glm::dot(Vec3(row(0)), gaze), glm::dot(Vec3(row(1)), gaze)) : Vec2(0);
  const Vec4 x = row(0) - centre.x * w, y = (row(1) - centre.y * w) * convention.y_sign;
  const Vec2 zoom(length_of(Vec3(x)), length_of(Vec3(y)));
  const Vec3 right = Vec3(x) / zoom.x, up = Vec3(y) / zoom.y;
  const double slope = glm::dot(Vec3(row(2)), gaze), offset = row(2).w - (perspective ? slope * w.w : 0);

  Vec3 eye = -x.w / zoom.x * right - y.w / zoom.y * up - (perspective ? w.w : 0) * gaze;
  Vec2 shift(centre.x, centre.y * convention.y_sign);
  double near_distance = offset / (convention.near_depth - slope),
         far_distance = offset / (convention.far_depth - slope);
  const double inverse_far = (convention.far_depth - slope) / offset;
  if (!perspective) {
    near_distance = (convention.near_depth - offset) / slope;
    far_distance = (convention.far_depth - offset) / slope;
    if (with_view) {
      eye += near_distance * gaze;
      far_distance -= std::exchange(near_distance, 0);
    } else {
      shift = {x.w, y.w};
    }
  }
  const Vec2 low = (-1.0 - shift) / zoom, high = (1.0 - shift) / zoom;
  const double reach = perspective ? near_distance : 1;
  const double usual_scale = !perspective ? 1 : convention.w_sign * (convention.w_over_far ? inverse_far : 1);
  const Vec3 depth_slant =
      perspective ? Vec3(row(2)) - slope * gaze : Vec3(glm::dot(right, gaze), glm::dot(up, gaze), 0);
  // clang-format off
  return {near_distance, far_distance, inverse_far, low.x * reach, high.x * reach, low.y * reach, high.y * reach,
          Degrees::from_radians(std::atan(high.y) - std::atan(low.y)).value, zoom.y / zoom.x,
          eye.x, eye.y, eye.z, gaze.x, gaze.y, gaze.z, up.x, up.y, up.z, scale / usual_scale,
          glm::dot(right, glm::cross(gaze, up)), centre.x, centre.y, zoom.x,
          glm::dot(right, up), depth_slant.x, depth_slant.y, depth_slant.z};
  // clang-format on
}

class Finder {
 public:
  Finder(const MeasuredMatrix& matrix, const Hints& hints)
      : perspective_(!is_affine(matrix)),
        with_view_(!matrix.has_pattern(perspective_ ? perspective_pattern : box_pattern)),
        matrix_(with_view_ ? matrix : matrix.with_pattern(perspective_ ? perspective_pattern : box_pattern)),
        hints_(hints) {}

  std::vector<Reading> all() && {
    for (Convention convention : conventions) {
      // In a parallel projection the two textbooks have the same matrix.
      const bool is_textbook = convention.w_sign < 0;
      if (!perspective_ && is_textbook && convention.w_over_far != (hints_.pipeline == "foley")) continue;
      // With a view in it, y down is the other handedness seen upside down.
      if (with_view_ && convention.mixture != nullptr && convention.y_sign < 0) continue;
      try_convention(convention);
      if (convention.mixture != nullptr || is_textbook || (with_view_ && !perspective_)) continue;
      std::swap(convention.near_depth, convention.far_depth);
      convention.reversed_z = true;
      convention.cost += 0.5;
      try_convention(convention);
    }
    return std::move(readings_);
  }

 private:
  std::vector<Measured> parts_of(const Convention& convention, double sign, const Matrix& ndc_from_result) const {
    return matrix_.measure(
        [&](const Matrix& m) { return take_apart(ndc_from_result * m, convention, perspective_, with_view_, sign); });
  }

  void try_convention(const Convention& convention) {
    for (const double sign : {1.0, -1.0}) {
      const std::vector<Measured> parts = parts_of(convention, sign, identity(4));
      const double off_centre = std::max(std::abs(parts[centre_part].value), std::abs(parts[centre_part + 1].value));
      const bool like_pixels = perspective_ ? off_centre > 5 : with_view_ && parts[zoom_part].value > 20;
      add(convention, parts, like_pixels ? 3 : 0);
      if (like_pixels && convention.mixture == nullptr) try_pixels(convention, sign, parts);
    }
  }

  // The matrix may include the viewport. Its size cannot be told from the window's place, so one is assumed.
  void try_pixels(const Convention& convention, double sign, const std::vector<Measured>& parts) {
    Setup setup{.pipeline = convention.shown_in};
    const double border = convention.w_sign < 0 ? 1 : 0;
    const Vec2 centred = 2.0 * Vec2(parts[centre_part].value, parts[centre_part + 1].value) + border;
    const Vec2 miss = glm::abs(centred - glm::round(centred));
    const bool is_centred = perspective_ && !hints_.image && miss.x <= 2 * parts[centre_part].allowance &&
                            miss.y <= 2 * parts[centre_part + 1].allowance;
    setup.camera.image = is_centred ? glm::round(centred) : hints_.image.value_or(setup.camera.image);
    const auto evaluation = evaluate(setup);
    if (!evaluation || !add(convention, parts_of(convention, sign, *inverse(evaluation->values.back().matrix)), 0))
      return;
    const Vec2 image = setup.camera.image;
    readings_.back().parameters.push_back({"image", {{image.x}, {image.y}}});
    readings_.back().assumptions.push_back(
        is_centred ? "It includes the viewport, and the window is centred."
                   : fmt::format("It includes the viewport of a {} × {} image. Another size gives another window.",
                                 image.x, image.y));
  }

  bool is_camera(const Convention& convention, const std::vector<Measured>& parts) const {
    const auto is_zero = [](const Measured& part) { return part.may_be(0); };
    const auto is_finite = [](const Measured& part) { return std::isfinite(part.value); };
    if (!std::all_of(parts.begin() + residual_part, parts.end(), is_zero) || !is_finite(parts[near_part]) ||
        !std::all_of(parts.begin() + frustum_part, parts.end(), is_finite) ||
        parts[handedness_part].value * convention.z_sign >= 0)
      return false;
    if (!with_view_ && (parts[gaze_part + 2].value * convention.z_sign < 0 || parts[up_part + 1].value < 0))
      return false;
    const double near_distance = parts[near_part].value;
    if (!perspective_) return is_finite(parts[far_part]) && near_distance < parts[far_part].value;
    const Measured& inverse_far = parts[inverse_far_part];
    if (is_infinite(parts) && convention.w_sign < 0) return false;
    return near_distance > 0 && inverse_far.value >= -inverse_far.allowance && inverse_far.value * near_distance < 1;
  }

  bool is_infinite(const std::vector<Measured>& parts) const {
    return perspective_ && parts[inverse_far_part].value <= parts[inverse_far_part].error;
  }

  // Far hangs on the last digits of the third row, so it is often all but unknown.
  void add_far(Reading& reading, const std::vector<Measured>& parts) const {
    const Measured& inverse_far = parts[inverse_far_part];
    const auto roughly = [](double distance) { return short_text(shortest_near(distance, 0.02 * distance).first); };
    const double nearest = 1 / (std::max(inverse_far.value, 0.0) + inverse_far.error);
    if (is_infinite(parts)) {
      reading.parameters.push_back({"far", {{HUGE_VAL}}});
      if (nearest < 1e6 * parts[near_part].value)
        reading.assumptions.push_back(
            fmt::format("With these digits, far could also be anywhere beyond {}.", roughly(nearest)));
      return;
    }
    Measured far_distance = parts[far_part];
    if (perspective_) far_distance.error = 1 / (inverse_far.value - inverse_far.error) - far_distance.value;
    reading.parameters.push_back({"far", {far_distance}});
    if (perspective_ && inverse_far.error > 0.03 * inverse_far.value) {
      reading.assumptions.push_back(fmt::format("With these digits, far could be anywhere from {} to {}.",
                                                roughly(nearest), roughly(far_distance.value + far_distance.error)));
    }
  }

  // People choose round distances, which tells one depth range from another.
  static bool has_round_planes(const Reading& reading) {
    const Measured& far_distance = reading.find("far")->values.front();
    const bool one_digit = shortest_near(far_distance.value, far_distance.error).second > far_distance.value / 9.5;
    return all_round(*reading.find("near")) &&
           (std::isinf(far_distance.value) || one_digit || all_round(*reading.find("far")));
  }

  bool add(const Convention& convention, const std::vector<Measured>& parts, double cost) {
    if (!is_camera(convention, parts)) return false;
    const bool is_own = convention.mixture == nullptr;
    Reading reading{.kind = with_view_     ? "view-projection"
                            : perspective_ ? "perspective"
                                           : "orthographic",
                    .convention = is_own ? find_pipeline(convention.shown_in)->title : convention.mixture,
                    .pipeline = is_own ? convention.shown_in : "",
                    .shown_in = convention.shown_in,
                    .projection = perspective_ ? Projection::perspective : Projection::orthographic,
                    .reversed_z = convention.reversed_z,
                    .cost = cost + convention.cost +
                            (perspective_ ? 0
                             : with_view_ ? 3
                                          : 1.5)};
    reading.assumptions.push_back(fmt::format(
        "{}, y {} in NDC, depth {} at near and {} at far.",
        with_view_ ? (convention.z_sign < 0 ? "Right-handed" : "Left-handed")
                   : (convention.z_sign < 0 ? "Right-handed, looking along −z" : "Left-handed, looking along +z"),
        convention.y_sign > 0 ? "up" : "down", short_text(convention.near_depth), short_text(convention.far_depth)));
    if (perspective_) reading.parameters.push_back(parameter("fov", parts, fov_part));
    reading.parameters.insert(reading.parameters.end(),
                              {parameter("aspect", parts, aspect_part), parameter("near", parts, near_part)});
    add_far(reading, parts);
    reading.parameters.push_back(parameter("frustum", parts, frustum_part, 4));
    if (with_view_) {
      reading.parameters.insert(reading.parameters.end(),
                                {parameter("eye", parts, eye_part, 3), parameter("gaze", parts, gaze_part, 3),
                                 parameter("up", parts, up_part, 3)});
      if (parts[up_part + 1].value < -parts[up_part + 1].allowance) reading.cost += 0.25;
      if (!perspective_)
        reading.assumptions.emplace_back(
            "A parallel projection does not fix the eye. It is put in the middle of the near plane.");
    }
    note_multiple(reading, parts[multiple_part], 3);
    if (has_round_planes(reading) && (perspective_ || !with_view_)) reading.cost -= 1;
    if (reading.pipeline == hints_.pipeline && is_own) reading.cost -= 0.9;
    readings_.push_back(std::move(reading));
    return true;
  }

  bool perspective_, with_view_;
  MeasuredMatrix matrix_;
  const Hints& hints_;
  std::vector<Reading> readings_;
};

// The textbooks' P, which turns the frustum into a box and leaves the window to the next matrix.
std::optional<Reading> frustum_to_box(const MeasuredMatrix& matrix) {
  if (!matrix.has_pattern(".000 0.00 00.. 0010")) return std::nullopt;
  const std::vector<Measured> parts = matrix.measure([](const Matrix& m) {
    const double n = m(0, 0), f = m(2, 2) - n;
    return std::vector{std::abs(n), std::abs(f), m(1, 1) - n, m(2, 3) + f * n, f / n};
  });
  if (!parts[2].may_be(0) || !parts[3].may_be(0) || !(parts[4].value > 1) || !std::isfinite(parts[4].value))
    return std::nullopt;
  const bool along_minus_z = matrix.value()(0, 0) < 0;
  return Reading{.kind = "perspective",
                 .convention = along_minus_z ? "the textbooks’ P" : "the textbooks’ P, looking along +z",
                 .pipeline = along_minus_z ? "shirley" : "",
                 .shown_in = "shirley",
                 .projection = Projection::perspective,
                 .parameters = {parameter("near", parts, 0), parameter("far", parts, 1)},
                 .assumptions = {"It turns the frustum into a box and leaves both planes in place. The window comes in "
                                 "with the next matrix."},
                 .cost = -2};
}

}  // namespace

std::vector<Reading> projection_readings(const MeasuredMatrix& matrix, const Hints& hints) {
  if (matrix.rows() != 4 || matrix.columns() != 4) return {};
  std::vector<Reading> readings = Finder(matrix, hints).all();
  if (auto reading = frustum_to_box(matrix)) readings.push_back(*std::move(reading));
  if (!matrix.has_pattern(perspective_pattern) || matrix.at(3, 2).may_be(0) || matrix.at(0, 0).may_be(0) ||
      matrix.at(1, 1).may_be(0))
    return readings;
  // For a sick one, whose angles can still be read.
  const std::vector<Measured> parts = matrix.with_pattern(perspective_pattern).measure([](const Matrix& m) {
    return take_apart(m, conventions.front(), true, false, 1);
  });
  const auto is_plain = [](const Reading& reading) { return reading.cost < 2; };
  if (std::none_of(readings.begin(), readings.end(), is_plain)) {
    readings.push_back({.kind = "perspective",
                        .parameters = {parameter("fov", parts, fov_part), parameter("aspect", parts, aspect_part)},
                        .assumptions = {"It has a perspective matrix’s zeros, but its signs fit no convention."},
                        .cost = readings.empty() ? 2.6 : vague_cost + 2});
  }
  return readings;
}

}  // namespace viewpipe
