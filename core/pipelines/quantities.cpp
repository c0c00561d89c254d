#include "core/pipelines/quantities.hpp"

#include "core/pipelines/model_stage.hpp"

namespace viewpipe {
namespace {

// In closed form, because inverting kᵀk loses most digits once O is far from the origin.
std::array<Vec4, 3> left_inverse(const Camera& camera) {
  const double height = camera.in_plane_frame(camera.vrp).z;
  const Vec4 last = Vec4(height * camera.w, 1) / (height * height + 1);
  const Vec3 origin = camera.in_plane_frame(camera.vrp);
  std::array<Vec4, 3> rows{-origin.x * last, -origin.y * last, last};
  for (int column = 0; column < 3; ++column) {
    const Vec3 dual = camera.in_plane_frame(Vec3(Mat4(1.0)[column]));
    for (int row = 0; row < 2; ++row) {
      double& entry = rows.at(row)[column];
      entry = without_noise(entry + dual[row], std::abs(entry) + std::abs(dual[row]));
    }
  }
  return rows;
}

}  // namespace

Quantities quantities_of(const Camera& camera, const ModelTransform& model, const SliderValues& sliders) {
  Quantities values{};
  const auto set = [&](Quantity quantity, auto vector) {
    for (int i = 0; i < vector.length(); ++i) values.at(slot(quantity, i)) = vector[i];
  };
  const auto set_number = [&](Quantity quantity, double value) { values.at(slot(quantity, 0)) = value; };
  const auto set_rect = [&](Quantity quantity, Rect r) { set(quantity, Vec4(r.left, r.right, r.bottom, r.top)); };
  set(Quantity::eye, camera.eye);
  set(Quantity::u, camera.u);
  set(Quantity::v, camera.v);
  set(Quantity::w, camera.w);
  set(Quantity::vrp, camera.vrp);
  set(Quantity::prp, camera.prp);
  set_number(Quantity::focal, camera.focal);
  set_number(Quantity::near_distance, camera.near_distance);
  set_number(Quantity::far_distance, camera.far_distance);
  set_rect(Quantity::window, camera.window);
  set_rect(Quantity::sides, camera.sides);
  set_number(Quantity::fov, camera.field_of_view().value);
  set(Quantity::image, camera.image);
  set(Quantity::viewpoint, camera.viewpoint);
  set(Quantity::plane, camera.plane);
  set(Quantity::axis_r, camera.axis_r);
  set(Quantity::axis_s, camera.axis_s);
  set_rect(Quantity::device, camera.device);
  const std::array<Vec4, 3> rows = left_inverse(camera);
  set(Quantity::left_inverse_1, rows[0]);
  set(Quantity::left_inverse_2, rows[1]);
  set(Quantity::left_inverse_3, rows[2]);
  set(Quantity::translation, model.translation);
  set(Quantity::rotation, model.rotation_degrees);
  set(Quantity::scale, model.scale);
  if (model.has_list()) {
    for (int i = 0; const TransformStep& step : model.steps) {
      const Vec4 numbers(formula_vector(step), step.degrees);
      for (int k = 0; k < 4; ++k) values.at(slot(Quantity::first_model_step, i++)) = numbers[k];
    }
    const Matrix product = product_of_steps(model.steps);
    for (int i = 0; i < 12; ++i) values.at(slot(Quantity::model_row_1, i)) = product(i / 4, i % 4);
  }
  set(Quantity::gaze, camera.gaze);
  set(Quantity::up, camera.up);
  set(Quantity::at, camera.look_at_point());
  set_number(Quantity::hfov, camera.horizontal_field_of_view().value);
  set_number(Quantity::skew, without_noise(glm::dot(camera.axis_s, camera.u), 8) * camera.intrinsics().x);
  std::copy(sliders.begin(), sliders.end(), values.begin() + slot(Quantity::sliders, 0));
  return values;
}

Formula input(Quantity quantity, int component) { return Formula::input(slot(quantity, component)); }

FormulaVector inputs(Quantity quantity, int components) {
  FormulaVector vector;
  for (int i = 0; i < components; ++i) vector.push_back(input(quantity, i));
  return vector;
}

}  // namespace viewpipe
