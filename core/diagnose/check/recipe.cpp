#include "core/diagnose/check/recipe.hpp"

#include <algorithm>
#include <utility>

namespace viewpipe {
namespace {

using Kind = Formula::Kind;
using Where = DepthRecipe::Where;

Rect sides_for(const Camera& camera, const LensRecipe& lens) {
  const Rect& sides = camera.sides;
  Vec2 half(sides.width() / 2, sides.height() / 2);
  if (lens.sides_swapped) return Rect::around(sides.centre(), {half.y, half.x});
  if (lens.angle_factor == 1 && lens.axis == LensRecipe::Axis::own && !lens.aspect_inverted) return sides;
  const auto widened = [&](double reach) {
    return camera.focal * std::tan(std::atan(reach / camera.focal) * lens.angle_factor);
  };
  if (lens.measure == LensRecipe::Measure::both && !lens.aspect_inverted)
    return Rect::around(sides.centre(), {widened(half.x), widened(half.y)});
  // From here on, y is the way that the angle is measured.
  const bool across = lens.measure == LensRecipe::Measure::horizontal;
  if (across) std::swap(half.x, half.y);
  const double aspect = lens.aspect_inverted ? half.y / half.x : half.x / half.y;
  const double reach = widened(lens.axis == LensRecipe::Axis::other_given ? half.x : half.y);
  half = lens.axis == LensRecipe::Axis::spread_across ? Vec2(reach, reach / aspect) : Vec2(reach * aspect, reach);
  if (across) std::swap(half.x, half.y);
  return Rect::around(sides.centre(), half);
}

Vec3 gaze_for(const Camera& camera, const PoseRecipe& pose) {
  Vec3 gaze = camera.gaze;
  if (pose.aim == PoseRecipe::Aim::at_as_gaze) gaze += camera.eye;
  if (pose.aim == PoseRecipe::Aim::gaze_as_at) gaze -= camera.eye;
  return pose.flip == PoseRecipe::Flip::gaze ? -gaze : gaze;
}

// u, v and w with the lengths and signs that the recipe leaves them.
std::array<Vec3, 3> axes_for(const Camera& camera, const PoseRecipe& pose) {
  Vec3 w = pose.unnormalised_w ? -camera.gaze : camera.w;
  const Vec3 u = pose.unnormalised_u ? glm::cross(pose.unit_up ? unit(camera.up) : camera.up, w) : camera.u;
  const std::array v_sources{glm::cross(w, u), camera.v, camera.up, unit(camera.up)};
  Vec3 v = v_sources.at(static_cast<std::size_t>(pose.v));
  if (pose.flip == PoseRecipe::Flip::w_and_v) v = -v;
  if (pose.flip == PoseRecipe::Flip::w_only || pose.flip == PoseRecipe::Flip::w_and_v) w = -w;
  if (!pose.inverted_in_full) return {u, v, w};
  const double volume = glm::dot(glm::cross(u, v), w);
  return {glm::cross(v, w) / volume, glm::cross(w, u) / volume, glm::cross(u, v) / volume};
}

// resolve() does not validate, so it also takes the cameras that only a mistake can make.
Camera camera_for(const Evaluation& evaluation, const MatrixRecipe& recipe) {
  const Camera& right = evaluation.camera;
  CameraSpec spec = evaluation.setup.camera;
  if (spec.pose == PoseForm::angles) spec.up = right.up;
  if (spec.pose == PoseForm::look_at || spec.pose == PoseForm::angles) spec.pose = PoseForm::gaze;
  spec.gaze = gaze_for(right, recipe.pose);
  spec.vpn = -spec.gaze;

  spec.depth = DepthForm::distances;
  spec.near_distance = right.near_distance;
  spec.far_distance = right.far_distance;
  const auto from_start = [](const DepthRecipe& depth) {
    return depth.where == Where::distances || depth.where == Where::distances_only;
  };
  if (from_start(recipe.swapped)) std::swap(spec.near_distance, spec.far_distance);
  if (from_start(recipe.negated)) spec.near_distance *= -1, spec.far_distance *= -1;

  double bounds_factor = recipe.negated.where == Where::distances_only ? -1 : 1;
  if (recipe.swapped.where == Where::distances_only) bounds_factor *= right.near_distance / right.far_distance;
  spec.lens = LensForm::window;
  spec.window = sides_for(right, recipe.lens).scaled(right.perspective() ? bounds_factor : 1).shifted(right.prp);
  if (recipe.lens.image_swapped) std::swap(spec.image.x, spec.image.y);
  spec.image += recipe.lens.extra_pixels;
  return resolve(spec);
}

Quantities quantities_for(const Evaluation& evaluation, const MatrixRecipe& recipe) {
  const PoseRecipe& pose = recipe.pose;
  Camera camera = camera_for(evaluation, recipe);
  const PoseForm form = evaluation.setup.camera.pose;
  const auto [u, v, w] = axes_for(camera, pose);
  const double skew = evaluation.setup.camera.skew, lean = skew == 0 ? 0 : skew / camera.intrinsics().x;
  if (form != PoseForm::plane) camera.axis_r = u, camera.axis_s = v + lean * u;
  if (form != PoseForm::vrp && form != PoseForm::plane) {
    const double side = pose.flip == PoseRecipe::Flip::vrp_only ? -1 : 1;
    camera.vrp = pose.correct_vrp ? evaluation.camera.vrp : camera.eye - side * camera.focal * w;
    camera.plane = {w, -glm::dot(w, camera.vrp)};
    if (!camera.perspective()) camera.viewpoint += Vec4(w - camera.w, 0);
  }
  ModelTransform model = evaluation.setup.model;
  model.rotation_degrees *= recipe.lens.model_angle_factor;
  for (TransformStep& step : model.steps) step.degrees *= recipe.lens.model_angle_factor;
  Quantities quantities = quantities_of(camera, model, slider_values(*evaluation.pipeline, evaluation.setup));
  for (int i = 0; i < 3; ++i) {
    quantities.at(slot(Quantity::u, i)) = u[i];
    quantities.at(slot(Quantity::v, i)) = v[i];
    quantities.at(slot(Quantity::w, i)) = w[i];
  }
  return quantities;
}

// Evaluates formulas with other values for the near and far planes' own symbols.
struct PlaneValues {
  const Quantities& quantities;
  double near_value, far_value;
  bool in_bounds;

  double operator()(const Formula& formula) const {
    const PlaneValues& value = *this;
    switch (formula.kind()) {
      case Kind::sum: return value(formula.left()) + value(formula.right());
      case Kind::difference: return value(formula.left()) - value(formula.right());
      case Kind::product: return value(formula.left()) * value(formula.right());
      case Kind::quotient: return value(formula.left()) / value(formula.right());
      case Kind::negation: return -value(formula.left());
      case Kind::symbol: break;
      case Kind::number:
      case Kind::input: return formula.evaluate(quantities);
      default: return Formula(formula.kind(), value(formula.left()), value(formula.right())).evaluate({});
    }
    const Symbol& symbol = formula.symbol();
    const Formula& definition = symbol.components[formula.component()];
    // A bound that is made from the distance itself follows the distances, not this factor's n.
    const bool is_distance = definition.kind() == Kind::input;
    if (symbol.role == Role::near_plane && !is_distance) return near_value;
    if (symbol.role == Role::far_plane && !is_distance) return far_value;
    return in_bounds ? value(definition) : formula.evaluate(quantities);
  }
};

Matrix value_for(const FormulaMatrix& formula, int index, const MatrixRecipe& recipe, const Quantities& quantities) {
  const auto applies = [&](const DepthRecipe& depth) {
    return depth.where >= Where::symbols && index >= depth.first && index <= depth.last;
  };
  const bool negated = applies(recipe.negated), swapped = applies(recipe.swapped);
  if (!negated && !swapped) return evaluate(formula, quantities);
  const auto value_of = [&](Role role) {
    const Formula* symbol = outermost_symbol(formula, role);
    return symbol == nullptr ? std::nan("") : (negated ? -1 : 1) * symbol->evaluate(quantities);
  };
  const bool in_bounds = (negated && recipe.negated.where == Where::symbols_and_bounds) ||
                         (swapped && recipe.swapped.where == Where::symbols_and_bounds);
  return formula.map(PlaneValues{quantities, value_of(swapped ? Role::far_plane : Role::near_plane),
                                 value_of(swapped ? Role::near_plane : Role::far_plane), in_bounds});
}

// Multiplies `product` by a factor that acts after it.
bool append(Matrix& product, const Matrix& factor) {
  if (factor.rows() == 0) return true;
  if (product.rows() != 0 && factor.columns() != product.rows()) return false;
  product = product.rows() == 0 ? factor : factor * product;
  return true;
}

bool apply_edit(const FactorEdit& edit, std::vector<Matrix>& factors) {
  Matrix matrix;
  for (int i = edit.first; i <= edit.last; ++i) {
    if (!append(matrix, std::exchange(factors[i], {}))) return false;
  }
  if (matrix.rows() == 0) return false;
  const Matrix before = matrix;
  before.each([&](int row, int column) {
    double& entry = matrix(row, column);
    if (edit.kind == FactorEdit::Kind::shift_pixels && row < 2)
      entry += edit.pixels * before(before.rows() - 1, column);
    if ((edit.kind == FactorEdit::Kind::flip_y && column == 1) ||
        (edit.kind == FactorEdit::Kind::flip_z && column == 2) ||
        (edit.kind == FactorEdit::Kind::flip_y_offset && row == 1 && column > 1))
      entry = -entry;
  });
  if (edit.kind == FactorEdit::Kind::transpose) matrix = matrix.transposed();
  if (edit.kind == FactorEdit::Kind::invert) matrix = inverse(matrix).value_or(Matrix{});
  factors[edit.last] = matrix;
  return matrix.rows() != 0;
}

const Formula* outermost_symbol(const Formula& formula, Role role) {
  if (formula.kind() == Kind::number || formula.kind() == Kind::input) return nullptr;
  if (formula.kind() == Kind::symbol) return formula.symbol().role == role ? &formula : nullptr;
  const Formula* found = outermost_symbol(formula.left(), role);
  return found != nullptr ? found : outermost_symbol(formula.right(), role);
}

}  // namespace

const Formula* outermost_symbol(const FormulaMatrix& matrix, Role role) {
  const Formula* found = nullptr;
  matrix.each([&](int row, int column) {
    if (found == nullptr) found = outermost_symbol(matrix(row, column), role);
  });
  return found;
}

std::vector<Matrix> factor_values(const Evaluation& evaluation, const Target& target, const MatrixRecipe& recipe) {
  Quantities quantities = quantities_for(evaluation, recipe);
  const Substitution* substitution = recipe.substitution.get();
  std::vector<Matrix> values(target.factors.size());
  for (int i = 0; i < target.factor_count(); ++i) {
    if (substitution == nullptr || i < substitution->span.first || i > substitution->span.last)
      values[i] = value_for(target.factors[i].formula, i, recipe, quantities);
  }
  if (substitution == nullptr) return values;
  std::copy(substitution->sliders.begin(), substitution->sliders.end(),
            quantities.begin() + slot(Quantity::sliders, 0));
  // The substitutes are aligned with the span's last factor. Any extra ones are merged into its first.
  const int count = static_cast<int>(substitution->factors.size());
  for (int i = 0; i < count; ++i) {
    const int place = std::max(substitution->span.first, substitution->span.last - (count - 1 - i));
    append(values[place], value_for(substitution->factors[i].formula, place, recipe, quantities));
  }
  return values;
}

std::optional<Matrix> assembled(std::vector<Matrix> factors, const MatrixRecipe& recipe) {
  // Edits of single factors come before those of the spans that contain them.
  std::vector<FactorEdit> edits = recipe.edits;
  std::sort(edits.begin(), edits.end(), [](const FactorEdit& a, const FactorEdit& b) {
    return std::pair(a.last - a.first, a.kind) < std::pair(b.last - b.first, b.kind);
  });
  for (const FactorEdit& edit : edits) {
    if (!apply_edit(edit, factors)) return std::nullopt;
  }
  Matrix product;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    if (!append(product, factors[recipe.order.empty() ? i : recipe.order[i]])) return std::nullopt;
  }
  if (!is_finite(product)) return std::nullopt;
  if (recipe.transposed) product = product.transposed();
  return recipe.inverted ? inverse(product) : product;
}

}  // namespace viewpipe
