#include "core/pipelines/model_stage.hpp"

#include <fmt/format.h>

#include "core/pipelines/basic_matrices.hpp"
#include "core/pipelines/quantities.hpp"

namespace viewpipe {
namespace {

// R_z · R_y · R_x.
FormulaMatrix euler_rotation() {
  const auto angle = [](const char* name, int axis, const char* meaning) {
    return named(name, input(Quantity::rotation, axis), axis_role(axis), meaning);
  };
  const Formula a = angle("α", 0, "degrees about $x$"), b = angle("β", 1, "degrees about $y$"),
                c = angle("γ", 2, "degrees about $z$");
  return rotation_about(2, c) * rotation_about(1, b) * rotation_about(0, a);
}

// The same rotation with short names for its entries, so that the product with T and S can still be read.
FormulaMatrix with_named_entries(const FormulaMatrix& rotation) {
  Symbol entries{.name = "R", .meaning = "$R_{z}$ $R_{y}$ $R_{x}$"};
  for (int i = 0; i < 9; ++i) {
    entries.components.push_back(rotation(i / 3, i % 3));
    entries.component_names.push_back("r_{" + std::to_string(10 * (i / 3) + i % 3 + 11) + "}");
  }
  const FormulaVector r = named(entries);
  return rotation_with_rows({r[0], r[1], r[2]}, {r[3], r[4], r[5]}, {r[6], r[7], r[8]});
}

// Rodrigues' formula, about a unit vector.
FormulaMatrix rotation_about_unit(const FormulaVector& n, const Formula& angle) {
  FormulaMatrix matrix = scaling({1, 1, 1});
  for (int i = 0; i < 9; ++i) {
    const int row = i / 3, column = i % 3;
    const Formula along = (1 - cosine(angle)) * n[row] * n[column];
    const Formula across = row == column ? cosine(angle) : n[3 - row - column] * sine(angle);
    matrix(row, column) = column == (row + 1) % 3 ? along - across : along + across;
  }
  return matrix;
}

// A rotation's vector has length 1.
FormulaMatrix step_formulas(const StepShape& shape, const FormulaVector& vector, const Formula& angle) {
  if (shape.kind == ModelStep::translate) return translation(vector);
  if (shape.kind == ModelStep::scale) return scaling(vector);
  return shape.axis ? rotation_about(*shape.axis, angle) : rotation_about_unit(vector, angle);
}

Aside step_aside(const StepShape& shape, int index) {
  constexpr std::array letters{"s", "n", "t"}, titles{"Scale", "Rotation", "Translation"};
  const auto kind = static_cast<std::size_t>(shape.kind);
  const auto number = [&](int i) { return input(Quantity::first_model_step, 4 * index + i); };
  Symbol vector{.name = fmt::format("{}_{{{}}}", letters.at(kind), index + 1),
                .components = {number(0), number(1), number(2)},
                .meaning = shape.kind == ModelStep::rotate ? "the axis, with length 1" : ""};
  for (const char axis : {'x', 'y', 'z'})
    vector.component_names.push_back(fmt::format("{}_{{{}{}}}", letters.at(kind), index + 1, axis));
  const Formula angle =
      named(fmt::format("θ_{{{}}}", index + 1), number(3), axis_role(shape.axis.value_or(3)),
            fmt::format("degrees about ${}$", shape.axis ? std::string(1, "xyz"[*shape.axis]) : vector.name));
  return {fmt::format("model_{}", index + 1), step_label(shape.kind, index),
          fmt::format("{}, step {}", titles.at(kind), index + 1), step_formulas(shape, named(vector), angle)};
}

// The written-out product doubles in length with every rotation, and soon can be neither read nor evaluated.
bool is_readable(const FormulaMatrix& product) {
  constexpr int highest_cost = 22;
  bool readable = true;
  product.each([&](int row, int column) { readable = readable && product(row, column).cost() <= highest_cost; });
  return readable;
}

FormulaMatrix named_product() {
  FormulaMatrix matrix = scaling({1, 1, 1});
  for (int row = 0; row < 3; ++row) {
    Symbol entries{.name = fmt::format("m_{{{}}}", row + 1),
                   .meaning = fmt::format("{} row of the product", std::array{"first", "second", "third"}.at(row))};
    for (int column = 0; column < 4; ++column) {
      entries.components.push_back(input(Quantity::model_row_1, 4 * row + column));
      entries.component_names.push_back(fmt::format("m_{{{}{}}}", row + 1, column + 1));
    }
    for (int column = 0; const Formula& entry : named(entries)) matrix(row, column++) = entry;
  }
  return matrix;
}

Stage identity_model_stage() {
  return {.id = model_stage_id,
          .label = "model",
          .why = "The factor on the right acts first. Change the order and the object ends up somewhere else.",
          .matrix = scaling({1, 1, 1}),
          .space = Chain{}.first};
}

}  // namespace

Stage model_stage(const std::array<ModelStep, 3>& order) {
  Stage stage = identity_model_stage();
  std::string product;
  for (const ModelStep step : order) {
    Aside factor;
    Motion motion = Motion::linear;
    switch (step) {
      case ModelStep::translate:
        factor = {"model_T", "T", "Translation", translation(named({"t", inputs(Quantity::translation)}))};
        break;
      case ModelStep::scale:
        factor = {"model_S", "S", "Scale", scaling(named({"s", inputs(Quantity::scale)}))};
        motion = Motion::scale;
        break;
      case ModelStep::rotate: factor = {"model_R", "R", "Rotation", euler_rotation()}; motion = Motion::rotation;
    }
    stage.matrix = (step == ModelStep::rotate ? with_named_entries(factor.matrix) : factor.matrix) * stage.matrix;
    stage.path.push_back({motion, factor.matrix});
    product.insert(0, factor.label + (product.empty() ? "" : " · "));
    stage.asides.insert(stage.asides.begin(), factor);
  }
  stage.title = "Place the object in the world with " + product;
  return stage;
}

Stage model_stage(const std::vector<StepShape>& steps) {
  constexpr std::array motions{Motion::scale, Motion::rotation, Motion::linear};
  constexpr int most_factors_named = 5;
  Stage stage = identity_model_stage();
  if (steps.empty()) {
    stage.title = "Leave the object where it is";
    stage.why = "The list has no steps, so its product is the identity.";
    stage.path.emplace_back();
    return stage;
  }
  std::string product;
  for (int i = 0; i < std::ssize(steps); ++i) {
    const Aside factor = step_aside(steps[i], i);
    if (is_readable(stage.matrix)) stage.matrix = factor.matrix * stage.matrix;
    stage.path.push_back({motions.at(static_cast<std::size_t>(steps[i].kind)), factor.matrix});
    product.insert(0, factor.label + (product.empty() ? "" : " · "));
    stage.asides.insert(stage.asides.begin(), factor);
  }
  if (std::ssize(steps) > most_factors_named)
    product = fmt::format("{} · … · {}", stage.asides.front().label, stage.asides.back().label);
  if (steps.size() > 1 && !is_readable(stage.matrix)) stage.matrix = named_product();
  stage.title = "Place the object in the world with " + product;
  return stage;
}

std::optional<std::vector<StepShape>> shapes_of(const ModelTransform& model) {
  if (!model.has_list()) return std::nullopt;
  std::vector<StepShape> shapes;
  for (const TransformStep& step : model.steps) shapes.push_back({step.kind, named_axis(step)});
  return shapes;
}

Vec3 formula_vector(const TransformStep& step) {
  return step.kind == ModelStep::rotate ? unit(step.vector) : step.vector;
}

Matrix matrix_of_step(const TransformStep& step) {
  const Vec3 vector = formula_vector(step);
  return evaluate(step_formulas({step.kind, named_axis(step)}, {vector.x, vector.y, vector.z}, step.degrees), {});
}

Matrix product_of_steps(const TransformSteps& steps) {
  return product_of_steps(steps, static_cast<double>(steps.size()));
}

Matrix product_of_steps(const TransformSteps& steps, double done) {
  Matrix product = identity(4);
  for (int i = 0; i < std::ssize(steps) && i < done; ++i)
    product = matrix_of_step(partway(steps[i], done - i)) * product;
  return product;
}

}  // namespace viewpipe
