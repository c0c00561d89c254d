#include "core/teaching/derivations/landmarks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/teaching/derivations/wording.hpp"

namespace viewpipe {
namespace {

constexpr std::array coordinate_names{"$x$", "$y$", "$z$", "$w$"};
/// Corners 0 to 3 go round the near face and 4 to 7 the far one. These four lie in no one plane.
constexpr std::array named_corners{0, 1, 3, 6};
constexpr std::array corner_letters{"a", "b", "c", "d"};

Wording words_alone(std::string markup) { return {{{math_text(std::move(markup))}}}; }

class LandmarkWriter {
 public:
  LandmarkWriter(const Evaluation& evaluation, int stage, bool for_rows)
      : stage_(evaluation.stages().at(stage)),
        matrix_(evaluation.values.at(stage).matrix),
        for_rows_(for_rows),
        is_of_object_(stage < evaluation.chain->world_space()) {
    const Camera& camera = evaluation.camera;
    const int first = is_of_object_ ? 0 : evaluation.chain->world_space();
    // A volume that is much deeper than this has a near face too small to see.
    const double reach = camera.perspective() ? 8 * camera.near_distance : HUGE_VAL;
    is_cut_short_ = camera.far_distance > reach && !is_of_object_;
    for (int i = 0; i < 8; ++i) {
      const double distance = i < 4 ? camera.near_distance : std::min(camera.far_distance, reach);
      const Vec4 corner = is_of_object_ ? Vec4(i % 4 == 1 || i % 4 == 2, i % 4 >= 2, i >= 4, 1)
                                        : evaluation.volume.corner(i % 4, distance);
      const Matrix start = homogeneous(Vec3(corner) / corner.w);
      before_.at(i) = stage > first ? evaluation.product(first, stage - 1) * start : start;
      after_.at(i) = evaluation.product(first, stage) * start;
    }
    choose_unknown();
  }

  Derivation run(int stage) {
    derivation_.stage = stage;
    derivation_.is_automatic = true;
    derivation_.parts = {"Which landmarks go where"};
    derivation_.steps = {start_step(), end_step()};
    if (stage_.kind != StageKind::matrix) return std::move(derivation_);
    derivation_.matrix = stage_.matrix.map([](const Formula& entry) { return DerivedEntry{entry, 1}; });
    if (moved_corner_) add_search(*moved_corner_);
    return std::move(derivation_);
  }

 private:
  bool is_usual(int row, int column) const { return nearly_equal(matrix_(row, column), row == column ? 1 : 0); }

  // The entry that does most to a named corner, in a row other than w's.
  void choose_unknown() {
    double most = 0;
    matrix_.each([&](int row, int column) {
      if (row == 3 || is_usual(row, column)) return;
      for (const int corner : named_corners) {
        const double effect =
            std::abs((matrix_(row, column) - (row == column ? 1 : 0)) * before_.at(corner)(column, 0));
        if (!(effect > 1.001 * most) || (matrix_.rows() == 4 && after_.at(corner)(3, 0) == 0)) continue;
        most = effect;
        row_ = row;
        column_ = column;
        moved_corner_ = corner;
      }
    });
  }

  static FormulaVector numbers_of(const Matrix& point) {
    FormulaVector numbers;
    for (int i = 0; i < point.rows(); ++i) numbers.emplace_back(point(i, 0));
    return numbers;
  }

  static Term corner_term(std::size_t which, const Matrix& point, bool is_after) {
    const Symbol symbol{corner_letters.at(which) + std::string(is_after ? "′" : ""), numbers_of(point), Role::accent};
    return {typeset_name(symbol), named(symbol), false};
  }

  FormulaVector carried(const FormulaMatrix& matrix, int corner) const {
    FormulaVector result(matrix.rows());
    matrix.each([&](int i, int j) { result[i] = result[i] + matrix(i, j) * before_.at(corner)(j, 0); });
    return result;
  }

  int across() const { return row_ == 2 ? 0 : 2; }

  FigurePoint placed(const FormulaVector& point) const {
    const Formula w = point.size() == 4 ? point[3] : 1;
    return {point[across()] / w, point[row_] / w};
  }

  StepFigure volume_figure(const char* frame, const std::array<FormulaVector, 8>& corners) const {
    const int last = corners[0].size() == 3 ? 3 : 2;
    const auto axis = [&](int index) { return words_alone(coordinate_names.at(index == 2 ? last : index)); };
    StepFigure figure{.frame = frame, .is_stretched = true, .axes = {axis(across()), axis(row_)}};
    const auto edge = [&](int a, int b, Role role) {
      figure.marks.push_back({.kind = FigureMark::Kind::line,
                              .points = {placed(corners.at(a)), placed(corners.at(b))},
                              .role = is_of_object_ ? Role::plain : role});
    };
    for (int i = 0; i < 4; ++i) edge(i, i + 4, Role::muted);
    for (int i = 0; i < 4; ++i) edge(i + 4, (i + 1) % 4 + 4, is_cut_short_ ? Role::muted : Role::far_plane);
    for (int i = 0; i < 4; ++i) edge(i, (i + 1) % 4, Role::near_plane);
    return figure;
  }

  StepFigure labelled_figure(const std::array<Matrix, 8>& points, bool is_after) const {
    std::array<FormulaVector, 8> corners;
    std::transform(points.begin(), points.end(), corners.begin(), numbers_of);
    StepFigure figure = volume_figure(is_after ? "after" : "before", corners);
    for (std::size_t i = 0; i < named_corners.size(); ++i) {
      const Term name = corner_term(i, points.at(named_corners.at(i)), is_after);
      figure.marks.push_back({.points = {placed(corners.at(named_corners.at(i)))},
                              .role = Role::accent,
                              .label = {{{name.symbols}}},
                              .symbols = {name.symbols.symbol}});
    }
    return figure;
  }

  DerivationStep start_step() const {
    const char* what = is_of_object_   ? "a unit cube"
                       : is_cut_short_ ? "the nearer part of the view volume"
                                       : "the view volume";
    DerivationStep step{.say = words_alone(fmt::format(
                            "A matrix is known by what it does to a few points. Here are four corners of {}, "
                            "as they are before {}.",
                            what, stage_.label)),
                        .figure = labelled_figure(before_, false)};
    for (std::size_t i = 0; i < named_corners.size(); ++i) {
      const Matrix& point = before_.at(named_corners.at(i));
      // A side that repeats another is not printed, so this is the name and its value.
      step.equations.push_back({{corner_term(i, point, false), corner_term(i, point, false)}});
    }
    return step;
  }

  DerivationStep end_step() const {
    DerivationStep step{.say = words_alone(fmt::format("After {}, they are here. Each coordinate of each corner is one "
                                                       "equation for the entries of one {}.",
                                                       stage_.label, for_rows_ ? "column" : "row")),
                        .figure = labelled_figure(after_, true)};
    for (std::size_t i = 0; i < named_corners.size(); ++i) {
      const int corner = named_corners.at(i);
      const MathNode point = corner_term(i, before_.at(corner), false).symbols, label = math_text(stage_.label);
      const bool is_matrix = stage_.kind == StageKind::matrix;
      step.equations.push_back({{corner_term(i, after_.at(corner), true),
                                 {math_row({for_rows_ ? point : label, math_text(" · "), for_rows_ ? label : point}),
                                  is_matrix ? carried(stage_.matrix, corner) : numbers_of(after_.at(corner)), false}}});
    }
    return step;
  }

  void add_search(int corner) {
    const Formula unknown = named("k", Formula::input(first_variable_slot), Role::traced);
    const double usual = row_ == column_ ? 1 : 0;
    derivation_.variables.push_back({.symbol = {unknown},
                                     .slot = first_variable_slot,
                                     .solution = {stage_.matrix(row_, column_)},
                                     .start = usual,
                                     .found_at = 2,
                                     .is_sought = true});
    derivation_.matrix(row_, column_).formula = unknown;
    FormulaMatrix tried = matrix_.map([](double entry) { return Formula(entry); });
    tried(row_, column_) = unknown;
    std::array<FormulaVector, 8> corners;
    for (int i = 0; i < 8; ++i) corners.at(i) = carried(tried, i);

    const auto which = std::find(named_corners.begin(), named_corners.end(), corner) - named_corners.begin();
    const MathNode name = corner_term(which, after_.at(corner), true).symbols;
    const Formula goal = after_.at(corner)(row_, 0), share = before_.at(corner)(column_, 0);
    Formula rest = 0;
    for (int j = 0; j < matrix_.columns(); ++j)
      rest = folded(rest + (j == column_ ? 0 : matrix_(row_, j) * before_.at(corner)(j, 0)));
    DerivationStep step{
        .say = {{{math_text("Take the entry in row " + std::to_string((for_rows_ ? column_ : row_) + 1) + ", column " +
                            std::to_string((for_rows_ ? row_ : column_) + 1) + " as the unknown ")},
                 {typeset(unknown)},
                 {math_text(". One coordinate of ")},
                 {name},
                 {math_text(" decides it.")}}},
        .equations = {{{term_of(folded(unknown * share + rest)), term_of(goal)}}},
        .sought = {0},
        .task = words_alone("Drag the corner to where it must land."),
        .outcome = words_alone("The other entries follow in the same way."),
        .algebra = {{{term_of(unknown), term_of(stage_.matrix(row_, column_))}}},
        .figure = volume_figure("search", corners)};
    step.figure.marks.push_back({.kind = FigureMark::Kind::ring,
                                 .points = {placed(numbers_of(after_.at(corner)))},
                                 .role = Role::cut,
                                 .label = {{{name}}},
                                 .symbols = {name.symbol}});
    step.figure.marks.push_back(
        {.points = {placed(corners.at(corner))}, .role = Role::traced, .is_handle = true, .symbols = {"k"}});
    derivation_.steps.push_back(std::move(step));
  }

  const Stage& stage_;
  Matrix matrix_;
  bool for_rows_, is_of_object_, is_cut_short_ = false;
  std::array<Matrix, 8> before_, after_;
  /// The entry that the student finds, and the corner that shows it.
  int row_ = 1, column_ = 0;
  std::optional<int> moved_corner_;
  Derivation derivation_;
};

}  // namespace

Derivation landmark_derivation(const Evaluation& evaluation, int stage, bool for_rows) {
  return LandmarkWriter(evaluation, stage, for_rows).run(stage);
}

}  // namespace viewpipe
