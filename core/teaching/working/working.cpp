#include "core/teaching/working/working.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/numbers.hpp"
#include "core/camera/forms.hpp"
#include "core/math/exact.hpp"
#include "core/pipelines/own_terms.hpp"

namespace viewpipe {
namespace {

using Kind = Formula::Kind;

bool is_unary(Kind kind) { return kind >= Kind::negation; }
bool is_binary(Kind kind) { return kind >= Kind::sum && !is_unary(kind); }

bool starts_from(const Formula& formula, Quantity quantity) {
  const Kind kind = formula.kind();
  if (kind == Kind::number) return false;
  if (kind == Kind::input) return formula.component() >= slot(quantity, 0) && formula.component() <= slot(quantity, 3);
  if (kind == Kind::symbol) return starts_from(formula.symbol().components.at(formula.component()), quantity);
  return starts_from(formula.left(), quantity) || (is_binary(kind) && starts_from(formula.right(), quantity));
}

// Putting the numbers into such a formula gives its value at once.
bool needs_no_arithmetic(const Formula& formula) {
  if (formula.kind() == Kind::negation) return needs_no_arithmetic(formula.left());
  return formula.kind() < Kind::sum;
}

MathNode substituted(const Formula& formula, const Quantities& quantities) {
  return needs_no_arithmetic(formula) ? worked_number(formula.evaluate(quantities) + 0.0)
                                      : typeset_substituted(formula, quantities, {.exact = true, .decimals = 4});
}

std::string spelled(const MathPhrase& phrase) {
  std::string text;
  for (const MathTerm& term : phrase) {
    if (const auto* node = std::get_if<MathNode>(&term)) text += markup_of(*node);
    if (const auto* grid = std::get_if<MathMatrix>(&term))
      grid->each([&](int row, int column) { text += markup_of((*grid)(row, column)) + ";"; });
  }
  return text;
}

Equation without_repeats(const std::vector<MathPhrase>& sides) {
  Equation result;
  for (const MathPhrase& side : sides) {
    if (result.sides.empty() || spelled(result.sides.back()) != spelled(side)) result.sides.push_back(side);
  }
  return result;
}

MathNode over(MathNode top, MathNode bottom) {
  return {.kind = MathNode::Kind::fraction, .children = {std::move(top), std::move(bottom)}};
}

// A given number keeps its digits; only computed ones are rounded to five.
std::string given_number(double value) {
  if (!std::isfinite(value)) return short_text(value);
  const std::optional<MathNode> exact = typeset_exactly(value);
  std::string text = rounded_text(value, 12);
  if (exact && text.size() > 8) return markup_of(*exact);
  if (const std::size_t e = text.find('e'); e != std::string::npos)
    text = fmt::format("{}×10^{{{}}}", text.substr(0, e), std::stoi(text.substr(e + 1)));
  for (std::size_t at = text.find('-'); at != std::string::npos; at = text.find('-')) text.replace(at, 1, "−");
  return text;
}

MathNode name_in_print(const Symbol& symbol, const Quantities& quantities) {
  return typeset_definition(symbol, quantities, {}).children.front();
}

// Its meaning is enough where it only renames something, or where the camera gives its value outright.
bool needs_formula(const Symbol& symbol, const Evaluation& evaluation) {
  const Formula& first = symbol.components.front();
  if (symbol.meaning.empty()) return true;
  return symbol.components.size() == 1 && is_binary(first.kind()) && !starts_from(first, Quantity::fov) &&
         !starts_from(first, Quantity::hfov) &&
         !(is_angular(evaluation.setup.camera.lens) && starts_from(first, Quantity::window));
}

Vec3 row_in(const Matrix& rows, int row) { return {rows(row, 0), rows(row, 1), rows(row, 2)}; }

Vec3 cross_product(Vec3 a, Vec3 b) {
  const Matrix product = Matrix{{0, -a.z, a.y}, {a.z, 0, -a.x}, {-a.y, a.x, 0}} * Matrix{{b.x}, {b.y}, {b.z}};
  return {product(0, 0), product(1, 0), product(2, 0)};
}

}  // namespace

bool starts_from(const FormulaMatrix& matrix, Quantity quantity) {
  bool found = false;
  matrix.each([&](int row, int column) { found = found || starts_from(matrix(row, column), quantity); });
  return found;
}

std::string given_text(const Evaluation& evaluation, Field field) {
  const FieldInfo& about = info(field);
  const FieldValues values = read(evaluation.setup, field);
  if (field == Field::image) return fmt::format("image = {} × {} pixels", short_text(values[0]), short_text(values[1]));
  std::string name(about.label);
  if (field == Field::eye) name = eye_name(*evaluation.chain);
  if (field == Field::at) name = "at";
  if (field == Field::point) name = "point $p$";
  if (field == Field::focal) name += " $" + evaluation.pipeline->conventions.focal_symbol + "$";
  if (about.size() == 1) return fmt::format("{} = {}{}", name, given_number(values[0]), about.unit);

  std::vector<std::string> numbers;
  numbers.reserve(about.size());
  for (int i = 0; i < about.size(); ++i) numbers.push_back(given_number(values.at(i)));
  std::vector<std::string_view> components = about.components;
  if (field == Field::prp) components.back() = evaluation.pipeline->conventions.focal_symbol;
  if (components.front() != "x" && field != Field::yaw_pitch_roll)
    name += fmt::format(" (${}$)", fmt::join(components, "$, $"));
  return fmt::format("{} = ({}){}", name, fmt::join(numbers, ", "), about.unit);
}

std::string eye_name(const Chain& chain) {
  // A PRP is given in the view plane's frame, so it cannot name the eye in the world's.
  return chain.frame.size() == 3 && chain.eye_name != "PRP" ? chain.eye_name : "eye";
}

std::string world_words(const Pipeline& pipeline) {
  const Conventions& conventions = pipeline.conventions;
  return fmt::format("{}-handed{}", conventions.left_handed_world ? "left" : "right",
                     conventions.z_up ? ", with $z$ up" : "");
}

std::string pixel_words(const Evaluation& evaluation) {
  const Conventions& conventions = evaluation.pipeline->conventions;
  const std::string start = conventions.pixel_grid == PixelGrid::from_centre
                                ? "Pixels are counted from the image’s centre"
                            : conventions.pixel_grid == PixelGrid::none && !evaluation.pipeline->astray
                                ? "This chain ends before the pixels"
                                : "Pixel centres are " + conventions.pixel_centres;
  return fmt::format("{}, and $y$ runs {}.", start, counts_pixels_down(evaluation) ? "down" : "up");
}

std::string as_sentence(const std::string& words) {
  return words.find_last_of(".!?") + 1 == words.size() ? words : words + ".";
}

bool has_own_axes(const Chain& chain) {
  return chain.frame.size() == 3 && chain.frame.front().along.front().symbol().components.front().kind() != Kind::input;
}

NamedFrame named_frame(const Evaluation& evaluation) {
  const std::vector<FrameAxis>& axes = evaluation.chain->frame;
  const std::array usual{inputs(Quantity::u), inputs(Quantity::v), inputs(Quantity::w)};
  const auto value = [&](const FormulaVector& axis) { return evaluate(axis, evaluation.quantities); };
  // A file may draw any three vectors as its frame.
  bool is_own = axes.size() == 3;
  for (int i = 0; i < 3 && is_own; ++i) {
    const Vec3 axis = value(axes[i].along), wanted = value(usual.at(i));
    is_own = std::min(length_of(axis - wanted), length_of(axis + wanted)) < 1e-6;
  }
  NamedFrame frame{{"$u$", "$v$", "$w$"}, Matrix(3, 3)};
  for (int i = 0; i < 3; ++i) {
    if (is_own) frame.names.at(i) = name_in_print(axes[i].along[0].symbol(), evaluation.quantities).text;
    const Vec3 axis = value(is_own ? axes[i].along : usual.at(i));
    for (int j = 0; j < 3; ++j) frame.rows(i, j) = axis[j] + 0.0;
  }
  return frame;
}

DerivationWriter::DerivationWriter(const Evaluation& evaluation)
    : evaluation_(&evaluation), for_rows_(starts_with_rows(*evaluation.pipeline)) {}

MathMatrix DerivationWriter::printed(const Matrix& matrix) const {
  return worked_matrix(for_rows_ ? matrix.transposed() : matrix);
}

MathPhrase DerivationWriter::product(const Matrix& matrix, const Matrix& point) const {
  return {printed(for_rows_ ? point : matrix), printed(for_rows_ ? matrix : point)};
}

bool DerivationWriter::inverts_aside(int index) const {
  const Stage& source = evaluation_->stages().at(index);
  if (for_rows_ || source.asides.empty() || !starts_from(source.matrix, Quantity::left_inverse_1)) return false;
  const FormulaMatrix& aside = source.asides.front().matrix;
  return aside.rows() == 4 && aside.columns() == 3 && source.matrix.rows() == 3 && source.matrix.columns() == 4;
}

std::vector<WorkedStep> DerivationWriter::frame() {
  const Camera& camera = evaluation_->camera;
  const PoseForm pose = evaluation_->setup.camera.pose;
  const auto [names, rows] = named_frame(*evaluation_);
  const auto& [first, second, third] = names;
  defined_.insert(names.begin(), names.end());
  const Vec3 ahead = row_in(rows, 2);
  const bool backwards = glm::dot(ahead, camera.w) > 0;

  std::vector<Equation> along;
  if (pose == PoseForm::look_at) {
    const std::string eye = eye_name(*evaluation_->chain);
    along.push_back({{{math_text("gaze")}, {math_text("at − " + eye)}, {worked_tuple(camera.gaze)}}});
  }
  if (pose == PoseForm::angles) {
    const RestPose& rest = evaluation_->setup.camera.rest;
    const auto about = [](Vec3 axis) {
      return fmt::format("$R_{{{}{}}}$", axis.x + axis.y + axis.z < 0 ? "−" : "",
                         axis.x != 0   ? 'x'
                         : axis.y != 0 ? 'y'
                                       : 'z');
    };
    const auto turned = [&](Vec3 axis) {
      return math_row(
          {math_text(fmt::format("{}(yaw) {}(pitch) {}(roll) ", about(rest.yaw_axis), about(rest.pitch_axis),
                                 about(glm::cross(rest.pitch_axis, rest.yaw_axis)))),
           worked_tuple(axis)});
    };
    along.push_back({{{math_text("gaze")}, {turned(rest.gaze)}, {worked_tuple(camera.gaze)}}});
    along.push_back(camera.up == rest.up ? Equation{{{math_text("up")}, {worked_tuple(camera.up)}}}
                                         : Equation{{{math_text("up")}, {turned(rest.up)}, {worked_tuple(camera.up)}}});
  }
  const std::string source = pose == PoseForm::vrp ? "VPN" : "gaze";
  const bool negated = backwards != (pose == PoseForm::vrp);
  along.push_back({{{math_text(third)},
                    {over(math_text((negated ? "−" : "") + source), math_text("|" + source + "|"))},
                    {over(worked_tuple(backwards ? -camera.gaze : camera.gaze), worked_number(length_of(camera.gaze)))},
                    {worked_tuple(ahead)}}});

  // Each product is taken in the order that gives the pipeline's own axis.
  const auto in_order = [](const std::string& a_name, Vec3 a, const std::string& b_name, Vec3 b, Vec3 wanted) {
    const bool swaps = glm::dot(cross_product(a, b), wanted) < 0;
    return std::pair{swaps ? b_name + " × " + a_name : a_name + " × " + b_name,
                     math_row({worked_tuple(swaps ? b : a), math_text(" × "), worked_tuple(swaps ? a : b)})};
  };
  const auto [cross, across] = in_order("up", camera.up, third, ahead, row_in(rows, 0));
  const auto [last_cross, upwards] = in_order(third, ahead, first, row_in(rows, 0), row_in(rows, 1));
  const Vec3 either_side = cross_product(camera.up, ahead);
  const Vec3 side = (glm::dot(either_side, row_in(rows, 0)) < 0 ? -either_side : either_side) + 0.0;
  return {{fmt::format("{} is the unit vector {} the gaze.", third, backwards ? "against" : "along"), along},
          {fmt::format("{} is perpendicular to both up and {}, and has length 1.", first, third),
           {{{{math_text(cross)}, {across}, {worked_tuple(side)}}},
            {{{math_text(first)},
              {over(math_text(cross), math_text("|" + cross + "|"))},
              {over(worked_tuple(side), worked_number(length_of(side)))},
              {worked_tuple(row_in(rows, 0))}}}}},
          {fmt::format("{} completes the frame. It has length 1 already.", second),
           {{{{math_text(second)}, {math_text(last_cross)}, {upwards}, {worked_tuple(row_in(rows, 1))}}}}}};
}

Equation DerivationWriter::definition(const Symbol& symbol) const {
  const Quantities& quantities = evaluation_->quantities;
  const Formula& first = symbol.components.front();
  std::vector<MathPhrase> sides{{name_in_print(symbol, quantities)}};
  if (!symbol.meaning.empty()) sides.push_back({math_text(symbol.meaning)});
  if (needs_formula(symbol, *evaluation_) && symbol.components.size() == 1 && first.kind() != Kind::input) {
    sides.push_back({typeset(first)});
    sides.push_back({substituted(first, quantities)});
  }
  const bool is_vrp = symbol.components.size() == 3 && first.kind() == Kind::input && starts_from(first, Quantity::vrp);
  const PoseForm pose = evaluation_->setup.camera.pose;
  const bool is_given = symbol.meaning.empty() && (pose == PoseForm::vrp || pose == PoseForm::plane);
  if (is_vrp && !is_given && evaluation_->camera.prp == Vec2(0)) {
    const Camera& camera = evaluation_->camera;
    sides.push_back({math_row({worked_tuple(camera.eye), math_text(" − "), worked_number(camera.focal), math_text("·"),
                               worked_tuple(evaluate(inputs(Quantity::w), quantities))})});
  }
  if (symbol.components.size() > 4) return {sides};
  Matrix value(static_cast<int>(symbol.components.size()), 1);
  value.each([&](int row, int) { value(row, 0) = symbol.components[row].evaluate(quantities) + 0.0; });
  const MathNode result = value.rows() == 1 ? worked_number(value(0, 0)) : worked_tuple(value);
  sides.push_back({symbol.is_angle ? math_row({result, math_text("°")}) : result});
  return without_repeats(sides);
}

void DerivationWriter::define(const Formula& formula, bool with_givens, std::vector<Equation>& to) {
  if (formula.kind() >= Kind::sum) define(formula.left(), with_givens, to);
  if (is_binary(formula.kind())) define(formula.right(), with_givens, to);
  if (formula.kind() != Kind::symbol) return;
  const Symbol& symbol = formula.symbol();
  const Equation equation = definition(symbol);
  const std::string name = spelled(equation.sides.front());
  if (symbol.components.size() == 3 && defined_.contains(name)) return;
  // One letter may stand for two things, such as the model's translation t and the window's top.
  if (!defined_.insert(name + " = " + spelled(equation.sides.back())).second) return;
  const Formula& first = symbol.components.front();
  if (needs_formula(symbol, *evaluation_)) define(first, with_givens, to);
  const bool is_given = first.kind() == Kind::input && (symbol.meaning.empty() || !starts_from(first, Quantity::vrp));
  if (with_givens || !is_given) to.push_back(equation);
}

std::vector<Equation> DerivationWriter::definitions(const FormulaMatrix& matrix, bool with_givens) {
  std::vector<Equation> result;
  matrix.each([&](int row, int column) { define(matrix(row, column), with_givens, result); });
  return result;
}

Equation DerivationWriter::matrix(const std::string& label, const FormulaMatrix& formula, const Matrix& value) const {
  const auto with_numbers = [&](const Formula& entry) { return substituted(entry, evaluation_->quantities); };
  const FormulaMatrix entries = for_rows_ ? formula.transposed() : formula;
  return without_repeats({{math_text(label)},
                          {entries.map([](const Formula& entry) { return typeset(entry); })},
                          {entries.map(with_numbers)},
                          {printed(value)}});
}

// The pipeline has this matrix in closed form, but by hand it is found from k, which is the stage's aside.
std::vector<Equation> DerivationWriter::left_inverse(int index) const {
  const Stage& source = evaluation_->stages().at(index);
  const Aside& aside = source.asides.front();
  const Matrix k = evaluation_->value_of(aside.matrix), square = k.transposed() * k;
  const std::string transposed = aside.label + "^{T}", product = transposed + aside.label;
  Equation last{{{math_text(source.label)}, {math_text("(" + product + ")^{−1}" + transposed)}}};
  if (const auto inverted = inverse(square))
    last.sides.push_back({worked_matrix(inverted->map(tidied)), worked_matrix(k.transposed())});
  last.sides.push_back({worked_matrix(evaluation_->values.at(index).matrix)});
  return {matrix(aside.label, aside.matrix, k), {{{math_text(product)}, {worked_matrix(square)}}}, last};
}

std::vector<Equation> DerivationWriter::stage(int index) {
  const Stage& source = evaluation_->stages().at(index);
  const bool inverts = inverts_aside(index);
  std::vector<Equation> result = definitions(inverts ? source.asides.front().matrix : source.matrix, true);
  const std::vector<Equation> rest =
      inverts ? left_inverse(index)
              : std::vector{matrix(source.label, source.matrix, evaluation_->values.at(index).matrix)};
  result.insert(result.end(), rest.begin(), rest.end());
  return result;
}

std::optional<Equation> DerivationWriter::carry(const Trace& trace, int index) const {
  const std::optional<Matrix> before = trace.in_space(index), after = trace.in_space(index + 1);
  if (!before || !after) return std::nullopt;
  const Stage& source = evaluation_->stages().at(index);
  const auto name = [](int space) { return space == 0 ? std::string("$p$") : fmt::format("$p$_{{{}}}", space); };
  std::vector<MathPhrase> sides{{math_text(name(index + 1), Role::traced)}};
  if (source.kind == StageKind::matrix) {
    sides.push_back({math_text(for_rows_ ? name(index) + " · " + source.label : source.label + " · " + name(index))});
    sides.push_back(product(evaluation_->values.at(index).matrix, *before));
  } else if (source.kind == StageKind::round) {
    sides.push_back({math_text("round "), printed(divided(*before).value_or(*before))});
  } else if (source.keeps_z && before->rows() == 4) {
    MathMatrix entries = worked_matrix(*before);
    for (const int row : {0, 1}) entries(row, 0) = over(entries(row, 0), entries(3, 0));
    entries(3, 0) = math_text("1");
    sides.push_back({for_rows_ ? entries.transposed() : entries});
  } else {
    sides.push_back({over(math_text("1"), worked_number((*before)(before->rows() - 1, 0))), printed(*before)});
  }
  sides.push_back({printed(*after)});
  return Equation{sides};
}

std::optional<Equation> pixel_division(const Matrix& point) {
  const std::optional<Matrix> plain = divided(point);
  if (!plain) return std::nullopt;
  const int last = point.rows() - 1;
  std::vector<MathPhrase> sides{{math_text("($x$, $y$)", Role::traced)}};
  // Written as they were in the column that they come from.
  const MathMatrix entries = worked_matrix(point);
  const MathNode top = math_row({math_text("("), entries(0, 0), math_text(", "), entries(1, 0), math_text(")")});
  if (point(last, 0) != 1) sides.push_back({over(top, entries(last, 0))});
  sides.push_back({worked_tuple(Matrix{{(*plain)(0, 0), (*plain)(1, 0)}})});
  return Equation{sides};
}

}  // namespace viewpipe
