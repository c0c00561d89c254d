#include <fmt/format.h>

#include <algorithm>
#include <glm/matrix.hpp>

#include "core/diagnose/explain/readings.hpp"
#include "core/pipelines/evaluation.hpp"

namespace viewpipe {
namespace {

using Readings = std::vector<Reading>;

// How a camera space is laid out, and the pipelines that have it. The first is named unless the hints name another.
struct CameraSpace {
  std::vector<std::string> pipelines;
  double z_sign, y_sign, cost;
  const char* assumption;
};

Reading reading_in(ReadingType type, const std::string& pipeline, double cost) {
  return {.type = type,
          .convention = find_pipeline(pipeline)->title,
          .pipeline = pipeline,
          .shown_in = pipeline,
          .cost = cost};
}

// The nearest rotation's rows. Rounding leaves the given ones a little askew, which a far eye would magnify.
std::array<Vec3, 3> orthonormal_rows(const Matrix& m) {
  const Vec3 x = row_xyz(m, 0), y = row_xyz(m, 1), z = row_xyz(m, 2);
  const double volume = glm::dot(glm::cross(x, y), z);
  return {unit(x + glm::cross(y, z) / volume), unit(y + glm::cross(z, x) / volume),
          unit(z + glm::cross(x, y) / volume)};
}

// A view matrix whose axes went wrong still says where the eye is, and where it looks.
void add_distorted_view(Readings& readings, const MeasuredMatrix& matrix, const Axes& axes) {
  // An orthographic projection would shrink z. A sheared map counts as a view only if x and z have length 1.
  const bool looks_like_view =
      axes.perpendicular() ? axes.lengths[2].value > 0.99 : axes.lengths[0].may_be(1) && axes.lengths[2].may_be(1);
  if (!looks_like_view || axes.determinant.may_be(0) || matrix.has_pattern(".... 0... 00.. ....")) return;
  const auto pose = matrix.measure<PoseParts>([](const Matrix& m) {
    const Vec3 eye = glm::inverse(as_space_map(m))[3];
    return pose_parts(eye, -row_xyz(m, 2), row_xyz(m, 1));
  });
  readings.push_back(
      {.type = ReadingType::distorted_view,
       .parameters = pose_parameters(pose),
       .assumptions = {"It is meant as a view matrix that looks along −z, but its rows are no rotation’s."},
       .cost = axes.orthonormal() ? 0.5 : 2.4});
}

void add_views(Readings& readings, const MeasuredMatrix& matrix, const Hints& hints, bool was_3x4) {
  const MeasuredMatrix rigid = matrix.normalised();
  const Axes axes = axes_of(rigid);
  if (!axes.orthonormal() || axes.determinant.value <= 0) return add_distorted_view(readings, rigid, axes);
  const std::array<CameraSpace, 3> spaces{{
      {{"opengl", "vulkan", "webgpu", "shirley", "foley"},
       -1,
       1,
       0.5,
       "Right-handed: the eye looks along −z, with y up."},
      {{"direct3d", "from-at-up"}, 1, 1, 0.9, "Left-handed: the eye looks along +z, with y up."},
      {{"opencv"}, 1, -1, was_3x4 ? 0.3 : 1.0, "The eye looks along +z, with y down."},
  }};
  const bool moves = !rigid.has_pattern("...0 ...0 ...0 ....");
  const bool origin_on_axis = moves && rigid.has_pattern("...0 ...0 .... ....");
  const std::size_t first = readings.size();
  for (const CameraSpace& space : spaces) {
    const bool hinted =
        std::find(space.pipelines.begin(), space.pipelines.end(), hints.pipeline) != space.pipelines.end();
    Reading reading =
        reading_in(ReadingType::view, hinted ? hints.pipeline : space.pipelines.front(), hinted ? 0.1 : space.cost);
    const auto pose = rigid.measure<PoseParts>([&](const Matrix& m) {
      const auto [x, y, z] = orthonormal_rows(m);
      return pose_parts(-(m(0, 3) * x + m(1, 3) * y + m(2, 3) * z), space.z_sign * z, space.y_sign * y);
    });
    reading.parameters = pose_parameters(pose);
    reading.assumptions = {space.assumption};
    // Cameras are seldom upside down, and seldom stand with their backs exactly to the origin.
    if (pose.up.y.value < -pose.up.y.tolerance) reading.cost += 0.25;
    if (origin_on_axis && rigid.value()(2, 3) * space.z_sign < 0) reading.cost += 1;
    note_multiple(reading, matrix.at(3, 3), 0.5);
    readings.push_back(std::move(reading));
  }
  if (!moves) return;
  const Reading& view = readings[first];
  const auto placement = rigid.measure<PoseParts>([](const Matrix& m) {
    const auto [x, y, z] = orthonormal_rows(m.transposed());
    return pose_parts({m(0, 3), m(1, 3), m(2, 3)}, -z, y);
  });
  Reading pose{.type = ReadingType::pose,
               .shown_in = view.shown_in,
               .parameters = pose_parameters(placement),
               .assumptions = view.assumptions};
  pose.assumptions.front() =
      "It places a camera, or an object, in the world: the inverse of a right-handed view matrix.";
  const auto has_round_eye = [](const Reading& reading) {
    return are_round_numbers(*reading.find(ParameterType::eye));
  };
  pose.cost = has_round_eye(pose) && !has_round_eye(view) && !origin_on_axis ? 0.55 : 1.6;
  readings.push_back(std::move(pose));
}

template <typename Number>
struct PinholeParts {
  PoseParts<Number> pose;
  Number f_x, f_y, c_x, c_y, skew, multiple;
};

// K holds the principal point, but not the image's size.
void add_image(Reading& reading, const PinholeParts<Measured>& k, const Hints& hints) {
  const Vec2 centre(k.c_x.value, k.c_y.value);
  const Vec2 image = hints.image.value_or(2.0 * glm::round(centre + 0.25));
  if (image.x < 1 || image.y < 1) return;
  const double fov = std::atan((centre.y + 0.5) / k.f_y.value) + std::atan((image.y - centre.y - 0.5) / k.f_y.value);
  reading.parameters.insert(reading.parameters.end(),
                            {{ParameterType::fov, {{Degrees::from_radians(fov).value}}},
                             {ParameterType::aspect, {{image.x / k.f_x.value * k.f_y.value / image.y}}},
                             {ParameterType::image, {{image.x}, {image.y}}}});
  reading.assumptions.push_back(hints.image ? fmt::format("The image is {} × {}.", image.x, image.y)
                                            : "The principal point is in the middle of the image.");
}

// A 3×4 is K · [R | t], and a 3×3 is K by itself.
void add_pinhole(Readings& readings, const MeasuredMatrix& given, const Hints& hints) {
  constexpr std::string_view upright = "...0 0..0 00.0 ....";
  const bool with_view = !given.padded().has_pattern(upright);
  if (with_view && given.columns() == 3) return;
  const MeasuredMatrix matrix = with_view ? given.padded() : given.padded().with_pattern(upright);
  const Measured volume = axes_of(matrix).determinant;
  if (volume.may_be(0)) return;
  const auto parts = matrix.measure<PinholeParts>([&](const Matrix& m) {
    const double scale = std::copysign(length_of(row_xyz(m, 2)), volume.value);
    const Vec3 first = row_xyz(m, 0) / scale, second = row_xyz(m, 1) / scale, z = row_xyz(m, 2) / scale;
    const double c_x = glm::dot(first, z), c_y = glm::dot(second, z), f_y = length_of(second - c_y * z);
    const Vec3 y = (second - c_y * z) / f_y, x = glm::cross(y, z);
    const double f_x = glm::dot(first, x), skew = glm::dot(first, y);
    const double t_z = m(2, 3) / scale, t_y = (m(1, 3) / scale - c_y * t_z) / f_y;
    const double t_x = (m(0, 3) / scale - skew * t_y - c_x * t_z) / f_x;
    return PinholeParts<double>{.pose = pose_parts(-(t_x * x + t_y * y + t_z * z), z, -y),
                                .f_x = f_x,
                                .f_y = f_y,
                                .c_x = c_x,
                                .c_y = c_y,
                                .skew = skew,
                                .multiple = scale};
  });
  if (!with_view && (parts.pose.gaze.z.value < 0 || parts.pose.up.y.value > 0)) return;
  const bool in_pixels = std::min(parts.f_x.value, parts.f_y.value) >= 10;
  const bool has_centre = !parts.c_x.may_be(0) || !parts.c_y.may_be(0);
  Reading reading = reading_in(with_view ? ReadingType::view_projection : ReadingType::intrinsics, "opencv",
                               in_pixels && has_centre ? -1 : 3.5);
  reading.projection = Projection::perspective;
  reading.parameters = {{ParameterType::intrinsics, {parts.f_x, parts.f_y, parts.c_x, parts.c_y}}};
  reading.assumptions = {"It gives pixels with y down and centres at integers, and has no near or far plane."};
  if (!parts.skew.may_be(0)) {
    reading.parameters.push_back({ParameterType::skew, {parts.skew}});
    reading.assumptions.emplace_back("Its pixels are skewed, which the camera here cannot be.");
    reading.cost += in_pixels ? 0.5 : 3;
  }
  add_image(reading, parts, hints);
  if (with_view) {
    for (Parameter& part : pose_parameters(parts.pose)) reading.parameters.push_back(std::move(part));
  }
  if (!parts.multiple.may_be(1)) note_multiple(reading, parts.multiple, 0.3);
  readings.push_back(std::move(reading));
}

template <typename Number>
struct ScreenParts {
  Number fov, aspect;
  WindowParts<Number> window;
};

// A 3×4 that takes the window to −½ … ½ and drops depth.
void add_screen(Readings& readings, const MeasuredMatrix& matrix) {
  const Matrix& m = matrix.value();
  if (!matrix.has_pattern(".0.0 0..0 0010") || m(0, 0) <= 0 || m(1, 1) <= 0 || m(0, 0) >= 10) return;
  const auto parts = matrix.measure<ScreenParts>([](const Matrix& k) {
    const Vec2 zoom(k(0, 0), k(1, 1)), shift(k(0, 2), k(1, 2)), low = (-0.5 - shift) / zoom,
                                                                high = (0.5 - shift) / zoom;
    return ScreenParts<double>{.fov = Degrees::from_radians(std::atan(high.y) - std::atan(low.y)).value,
                               .aspect = zoom.y / zoom.x,
                               .window = {low.x, high.x, low.y, high.y}};
  });
  Reading reading = reading_in(ReadingType::perspective, "from-at-up", 0.5);
  reading.projection = Projection::perspective;
  reading.parameters = {{ParameterType::fov, {parts.fov}},
                        {ParameterType::aspect, {parts.aspect}},
                        {ParameterType::window, parts.window.all()}};
  reading.assumptions = {"It looks along +z, takes the window at distance 1 to −½ … ½, and drops depth."};
  readings.push_back(std::move(reading));
}

// The scales give the image's size, and each pipeline's own viewport for that size must then be the matrix.
void add_viewports(Readings& readings, const MeasuredMatrix& matrix, const Hints& hints) {
  const Matrix& m = matrix.value();
  if (!matrix.has_pattern(".00. 0.0. 00.. 0001") && !matrix.has_pattern(".00 0.0 001")) return;
  const Vec2 scale = glm::abs(Vec2(m(0, 0), m(1, 1)));
  const Vec2 image = glm::round(matrix.rows() == 4 ? 2.0 * scale : scale + 1.0);
  if (std::min(image.x, image.y) < 8) return;
  for (const Pipeline& pipeline : all_pipelines()) {
    const auto evaluation = evaluate(Setup{.pipeline = pipeline.id, .camera = {.image = image}});
    if (!evaluation) return;
    const Matrix own = evaluation->product(evaluation->chain->canonical_space(), evaluation->chain->stage_count() - 1);
    bool same = own.rows() == m.rows();
    own.each([&](int i, int j) { same = same && matrix.at(i, j).may_be(own(i, j)); });
    if (!same) continue;
    Reading reading = reading_in(ReadingType::viewport, pipeline.id, pipeline.id == hints.pipeline ? -3.5 : -3);
    reading.parameters = {{ParameterType::image, {{image.x}, {image.y}}}};
    reading.assumptions = {fmt::format("Pixel centres are {}, and y runs {}.", pipeline.conventions.pixel_centres,
                                       pipeline.conventions.pixel_y_down ? "down" : "up")};
    readings.push_back(std::move(reading));
  }
}

}  // namespace

std::vector<Reading> camera_readings(const MeasuredMatrix& matrix, const Hints& hints) {
  Readings readings;
  if (matrix.rows() > matrix.columns()) return readings;
  if (is_affine(matrix.padded())) add_views(readings, matrix.padded(), hints, matrix.rows() != matrix.columns());
  if (matrix.rows() == 3) add_pinhole(readings, matrix, hints);
  add_screen(readings, matrix);
  add_viewports(readings, matrix, hints);
  return readings;
}

}  // namespace viewpipe
