#include "core/tests/support/student.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace viewpipe::test {
namespace {

bool is_api(const std::string& id) { return id == "opengl" || id == "direct3d" || id == "vulkan" || id == "webgpu"; }

template <typename Real>
class Student {
 public:
  using V3 = glm::vec<3, Real>;
  using V4 = glm::vec<4, Real>;
  using M4 = glm::mat<4, 4, Real>;
  struct Step {
    std::string id;
    /// A smaller matrix lies in the upper left corner, with zeros round it.
    M4 matrix;
    int rows = 4, columns = 4;
  };

  Student(const Setup& setup, const MistakeSwitches& mistakes)
      : setup_(setup), mistakes_(mistakes), eye_(setup.camera.eye), f_(setup.camera.focal) {
    aim();
    measure_window();
  }

  std::vector<Step> steps() const {
    const std::string& id = setup_.pipeline;
    std::vector<Step> all = is_api(id)           ? api()
                            : id == "foley"      ? foley()
                            : id == "shirley"    ? shirley()
                            : id == "from-at-up" ? from_at_up()
                            : id == "opencv"     ? opencv()
                                                 : projective();
    Step& last = all.back();
    for (int row = 0; row < 2; ++row) last.matrix[last.columns - 1][row] += static_cast<Real>(mistakes_.pixel_shift);
    return all;
  }

  std::optional<Matrix> product(int first, int last) const {
    const std::vector<Step> all = steps();
    Step result = all.at(mistakes_.stages_reversed ? last : first);
    for (int i = 1; i <= last - first; ++i) {
      const Step& next = all.at(mistakes_.stages_reversed ? last - i : first + i);
      if (next.columns != result.rows) return std::nullopt;
      result = {"", next.matrix * result.matrix, next.rows, result.columns};
    }
    if (mistakes_.inverted) {
      if (result.rows == 3) result.matrix[3][3] = 1;
      if (result.rows != result.columns || result.id == "M") return std::nullopt;
      result.matrix = glm::inverse(result.matrix);
    }
    const Matrix matrix = matrix_of(result);
    return mistakes_.transposed ? matrix.transposed() : matrix;
  }

  static Matrix matrix_of(const Step& step) {
    Matrix matrix(step.rows, step.columns);
    matrix.each([&](int row, int column) { matrix(row, column) = step.matrix[column][row]; });
    return matrix;
  }

 private:
  static M4 rows(V4 a, V4 b, V4 c, V4 d = V4(0)) { return glm::transpose(M4(a, b, c, d)); }
  static M4 axes(V3 x, V3 y, V3 z) { return rows(V4(x, 0), V4(y, 0), V4(z, 0), {0, 0, 0, 1}); }
  static M4 moved(V3 by) { return glm::translate(M4(1), by); }
  static M4 scaled(V3 by) { return glm::scale(M4(1), by); }
  bool perspective() const { return setup_.camera.projection == Projection::perspective; }

  void aim() {
    V3 gaze = V3(setup_.camera.at) - (mistakes_.at_as_gaze ? V3(0) : eye_);
    if (mistakes_.gaze_negated) gaze = -gaze;
    w_ = mistakes_.unnormalised_gaze ? -gaze : -glm::normalize(gaze);
    u_ = glm::cross(V3(setup_.camera.up), w_);
    if (!mistakes_.unnormalised_u) u_ = glm::normalize(u_);
    v_ = glm::cross(w_, u_);
    if (mistakes_.w_negated) w_ = -w_;
  }

  void measure_window() {
    const CameraSpec& camera = setup_.camera;
    near_ = static_cast<Real>(camera.near_distance), far_ = static_cast<Real>(camera.far_distance);
    image_ = camera.image;
    // Someone who types bounds types them for the true near plane, whatever they then pass as near.
    const Real true_near = near_;
    if (mistakes_.planes_swapped) std::swap(near_, far_);
    if (mistakes_.planes_negated) near_ = -near_, far_ = -far_;
    window_ = {camera.window.left, camera.window.right, camera.window.bottom, camera.window.top};
    if (camera.lens == LensForm::fov) {
      auto aspect = static_cast<Real>(camera.aspect), angle = static_cast<Real>(camera.fov_degrees);
      if (mistakes_.horizontal_fov_passed)
        angle = glm::degrees(2 * std::atan(aspect * std::tan(glm::radians(angle) / 2)));
      if (!mistakes_.degrees) angle = glm::radians(angle);
      if (mistakes_.aspect_inverted) aspect = 1 / aspect;
      Real top = f_ * std::tan(angle * static_cast<Real>(mistakes_.angle_factor) / 2);
      if (mistakes_.fov_used_across) top /= aspect;
      window_ = {-top * aspect, top * aspect, -top, top};
    }
    bounds_ = perspective() ? window_ * (camera.lens == LensForm::fov ? near_ : true_near) / f_ : window_;
  }

  M4 rotation(const std::string& pipeline) const {
    const std::string& id = mistakes_.view_of.empty() ? pipeline : mistakes_.view_of;
    if (id == "direct3d" || id == "from-at-up") return axes(-u_, v_, -w_);
    return id == "opencv" ? axes(u_, -v_, -w_) : axes(u_, v_, w_);
  }

  M4 view() const {
    const M4 turn = rotation(setup_.pipeline);
    return mistakes_.view_reversed ? moved(-eye_) * turn : turn * moved(-eye_);
  }

  M4 api_projection(const std::string& id) const {
    const Real l = bounds_[0], r = bounds_[1], b = bounds_[2], t = bounds_[3];
    M4 m =
        id == "opengl"
            ? (perspective() ? glm::frustumRH_NO(l, r, b, t, near_, far_) : glm::orthoRH_NO(l, r, b, t, near_, far_))
            : (perspective() ? glm::frustumRH_ZO(l, r, b, t, near_, far_) : glm::orthoRH_ZO(l, r, b, t, near_, far_));
    if (id == "direct3d") m = m * scaled({1, 1, -1});
    return id == "vulkan" ? scaled({1, -1, 1}) * m : m;
  }

  std::vector<Step> api() const {
    const std::string& id = setup_.pipeline;
    const Real x = image_.x / 2, y = image_.y / 2, z = id == "opengl" ? 0.5 : 1;
    const M4 viewport = moved({x, y, 1 - z}) * scaled({x, id == "direct3d" || id == "webgpu" ? -y : y, z});
    return {{"view", view()},
            {"projection", api_projection(mistakes_.projection_of.empty() ? id : mistakes_.projection_of)},
            {"viewport", viewport}};
  }

  static M4 frustum_to_box(Real n, Real f) {
    return rows({n, 0, 0, 0}, {0, n, 0, 0}, {0, 0, n + f, -f * n}, {0, 0, 1, 0});
  }

  static M4 box_to_cube(V4 s, Real n, Real f) {
    return rows({2 / (s[1] - s[0]), 0, 0, -(s[1] + s[0]) / (s[1] - s[0])},
                {0, 2 / (s[3] - s[2]), 0, -(s[3] + s[2]) / (s[3] - s[2])}, {0, 0, 2 / (n - f), -(n + f) / (n - f)},
                {0, 0, 0, 1});
  }

  // An API's projection takes the place of all that lies between camera space and the cube.
  std::vector<Step> textbook(std::vector<Step> all, std::vector<Step> projection) const {
    if (!mistakes_.projection_of.empty()) {
      for (Step& step : projection) step.matrix = M4(1);
      projection.back().matrix = api_projection(mistakes_.projection_of);
    }
    all.insert(all.end(), projection.begin(), projection.end());
    all.push_back(
        {"M_vp", moved({(image_.x - 1) / 2, (image_.y - 1) / 2, 0}) * scaled({image_.x / 2, image_.y / 2, 1})});
    return all;
  }

  std::vector<Step> shirley() const {
    std::vector<Step> projection{{"M_orth", box_to_cube(bounds_, -near_, -far_)}};
    if (perspective()) projection.insert(projection.begin(), {"P", frustum_to_box(-near_, -far_)});
    return textbook({{"M_cam", view()}}, projection);
  }

  std::vector<Step> foley() const {
    const std::vector<Step> pose{{"T1", moved(f_ * w_ - eye_)}, {"R1", axes(u_, v_, w_)}, {"T2", moved({0, 0, -f_})}};
    if (!perspective()) return textbook(pose, {{"M_orth", box_to_cube(window_, -near_, -far_)}});
    M4 shear(1);
    shear[2][0] = (window_[0] + window_[1]) / (2 * f_);
    shear[2][1] = (window_[2] + window_[3]) / (2 * f_);
    const Real n = -near_ / far_;
    return textbook(pose, {{"S1", shear},
                           {"Sc1", scaled({2 * f_ / (window_[1] - window_[0]), 2 * f_ / (window_[3] - window_[2]), 1})},
                           {"Sc2", scaled(V3(1 / far_))},
                           {"P", frustum_to_box(n, -1)},
                           {"M_orth", box_to_cube({n, -n, n, -n}, n, -1)}});
  }

  std::vector<Step> from_at_up() const {
    const Real width = window_[1] - window_[0], height = window_[3] - window_[2];
    const M4 screen = rows({f_ / width, 0, -(window_[0] + window_[1]) / 2 / width, 0},
                           {0, f_ / height, -(window_[2] + window_[3]) / 2 / height, 0}, {0, 0, 1, 0});
    return {{"T", moved(-eye_)},
            {"R", rotation("from-at-up")},
            {"screen", screen, 3, 4},
            {"ndc", rows({1, 0, 0.5, 0}, {0, 1, 0.5, 0}, {0, 0, 1, 0}), 3, 3},
            {"pixel", rows({image_.x - 1, 0, 0, 0}, {0, image_.y - 1, 0, 0}, {0, 0, 1, 0}), 3, 3}};
  }

  std::vector<Step> opencv() const {
    const Real x = image_.x / (window_[1] - window_[0]), y = image_.y / (window_[3] - window_[2]);
    const M4 k = rows({f_ * x, 0, -window_[0] * x - 0.5, 0}, {0, f_ * y, window_[3] * y - 0.5, 0}, {0, 0, 1, 0});
    return {{"Rt", view()}, {"P0", rows({1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}), 3, 4}, {"K", k, 3, 3}};
  }

  std::vector<Step> projective() const {
    const V3 origin = eye_ - f_ * w_;
    const V4 viewpoint = perspective() ? V4(eye_, 1) : V4(w_, 0), plane(w_, -glm::dot(w_, origin));
    const glm::mat<3, 4, Real> k(V4(u_, 0), V4(v_, 0), V4(origin, 1));
    M4 frame(glm::inverse(glm::transpose(k) * k) * glm::transpose(k));
    frame[3][3] = 0;
    const Real x = image_.x / (window_[1] - window_[0]), y = image_.y / (window_[3] - window_[2]);
    return {{"M", glm::outerProduct(viewpoint, plane) - M4(glm::dot(plane, viewpoint))},
            {"VC", frame, 3, 4},
            {"DC", rows({x, 0, -x * window_[0], 0}, {0, y, -y * window_[2], 0}, {0, 0, 1, 0}), 3, 3}};
  }

  const Setup& setup_;
  const MistakeSwitches& mistakes_;
  V3 eye_, u_{}, v_{}, w_{};
  Real f_, near_ = 0, far_ = 0;
  /// Left, right, bottom and top: on the view plane, and as glFrustum or glOrtho takes them.
  V4 window_{}, bounds_{};
  glm::vec<2, Real> image_{};
};

template <typename Real>
std::vector<StudentStage> stages_in(const Setup& setup, const MistakeSwitches& mistakes) {
  std::vector<StudentStage> stages;
  for (const auto& step : Student<Real>(setup, mistakes).steps())
    stages.push_back({step.id, Student<Real>::matrix_of(step)});
  return stages;
}

}  // namespace

int camera_count(int usual) {
  const char* asked = std::getenv("VIEWPIPE_CAMERAS");
  return asked != nullptr ? std::stoi(asked) : usual;
}

Setup any_student_setup(TestRandom& rng, const std::string& pipeline, bool round) {
  const auto number = [&](double low, double high) {
    const double value = rng.real(low, high);
    return round ? std::round(value * 2) / 2 : value;
  };
  const auto vector = [&](double reach) {
    return Vec3{number(-reach, reach), number(-reach, reach), number(-reach, reach)};
  };
  CameraSpec camera{.pose = PoseForm::look_at};
  const auto is_steep = [&](Vec3 gaze) { return !(glm::length(glm::cross(unit(gaze), unit(camera.up))) > 0.2); };
  do {
    camera.eye = vector(10);
    camera.at = vector(3);
    camera.up = round ? Vec3(0, 1, 0) : vector(2);
  } while (is_steep(camera.at - camera.eye) || glm::distance(camera.at, camera.eye) < 1);
  camera.focal = number(1, 5);
  camera.near_distance = round ? rng.one_of({0.1, 0.5, 1, 2}) : rng.real(0.1, 3);
  camera.far_distance = round ? rng.one_of({10, 50, 100, 1000}) : camera.near_distance * rng.real(2, 200);
  camera.image = {rng.one_of({640, 800, 1280, 1920}), rng.one_of({480, 600, 720, 1080})};
  const bool can_be_parallel = pipeline != "from-at-up" && pipeline != "opencv";
  if (can_be_parallel && rng.below(5) == 0) camera.projection = Projection::orthographic;
  if (camera.projection == Projection::perspective && rng.below(3) > 0) {
    camera.lens = LensForm::fov;
    camera.fov_degrees = round ? rng.one_of({30, 45, 50, 60, 75}) : rng.real(20, 85);
    camera.aspect = camera.image.x / camera.image.y;
  } else {
    camera.window = {number(-3, -0.5), number(0.5, 3), number(-2, -0.5), number(0.5, 2)};
  }
  return {.pipeline = pipeline, .camera = camera};
}

std::vector<StudentStage> student_stages(const Setup& setup, const MistakeSwitches& mistakes, bool in_floats) {
  return in_floats ? stages_in<float>(setup, mistakes) : stages_in<double>(setup, mistakes);
}

std::optional<Matrix> student_product(const Setup& setup, int first, int last, const MistakeSwitches& mistakes,
                                      bool in_floats) {
  return in_floats ? Student<float>(setup, mistakes).product(first, last)
                   : Student<double>(setup, mistakes).product(first, last);
}

}  // namespace viewpipe::test
