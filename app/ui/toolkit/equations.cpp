#include "app/ui/toolkit/equations.hpp"

namespace viewpipe {
namespace {

struct MatrixShape {
  std::array<double, 4> widths{};
  double row_height = 0;
  Vec2 size{0};
};

MatrixShape shape_of(const Toolkit& ui, const MathMatrix& matrix, TextSize size) {
  MatrixShape shape;
  matrix.each([&](int row, int column) {
    const Vec2 entry = ui.paint.measure(matrix(row, column), size) + Vec2(ui.px(14), ui.px(5));
    shape.widths.at(column) = std::max(shape.widths.at(column), entry.x);
    shape.row_height = std::max(shape.row_height, std::ceil(entry.y));
  });
  shape.size = {ui.px(6), matrix.rows() * shape.row_height};
  for (const double width : shape.widths) shape.size.x += std::ceil(width);
  return shape;
}

Vec2 size_of(const Toolkit& ui, const MathTerm& term, TextSize size) {
  const auto* matrix = std::get_if<MathMatrix>(&term);
  return matrix != nullptr ? shape_of(ui, *matrix, size).size : ui.paint.measure(std::get<MathNode>(term), size);
}

void draw(const Toolkit& ui, Vec2 middle_left, const MathTerm& term, TextSize size) {
  const auto* matrix = std::get_if<MathMatrix>(&term);
  if (matrix == nullptr) return ui.paint.math(middle_left, std::get<MathNode>(term), size, ui.colours().ink);
  const MatrixShape shape = shape_of(ui, *matrix, size);
  const Box box = box_at(glm::round(middle_left - Vec2(0, shape.size.y / 2)), shape.size);
  draw_brackets(ui, box);
  double left = 0;
  matrix->each([&](int row, int column) {
    left = column == 0 ? ui.px(3) : left + shape.widths.at(column - 1);
    const MathNode& entry = (*matrix)(row, column);
    const double x = left + (shape.widths.at(column) - ui.paint.measure(entry, size).x) / 2;
    ui.paint.math(box.low + Vec2(x, (row + 0.5) * shape.row_height), entry, size,
                  entry.text == "0" ? ui.colours().faint : ui.colours().ink);
  });
}

}  // namespace

void draw_brackets(const Toolkit& ui, const Box& box) {
  const double stroke = std::max(1.0, ui.px(1.3)), arm = ui.px(bracket_width);
  for (const bool left : {true, false}) {
    const double x = left ? box.low.x : box.high.x - stroke, arm_x = left ? box.low.x : box.high.x - arm;
    ui.paint.fill(box_at({x, box.low.y}, {stroke, box.size().y}), ui.colours().ink, 0);
    for (const double y : {box.low.y, box.high.y - stroke})
      ui.paint.fill(box_at({arm_x, y}, {arm, stroke}), ui.colours().ink, 0);
  }
}

void show_equation(Toolkit& ui, Box& column, const Equation& equation, TextSize size) {
  const double gap = ui.px(5), indent = ui.px(14);
  const auto extent = [&](const MathPhrase& terms, TextSize at) {
    Vec2 total(0);
    for (const MathTerm& term : terms)
      total = {total.x + size_of(ui, term, at).x + gap, std::max(total.y, size_of(ui, term, at).y)};
    return total;
  };
  std::vector<MathPhrase> lines;
  for (MathPhrase side : equation.sides) {
    if (!lines.empty()) side.insert(side.begin(), math_text("="));
    if (lines.empty() || indent + extent(lines.back(), size).x + extent(side, size).x > column.size().x)
      lines.emplace_back();
    lines.back().insert(lines.back().end(), side.begin(), side.end());
  }
  for (const MathPhrase& line : lines) {
    TextSize fitting = size;
    while (fitting > TextSize::tiny && indent + extent(line, fitting).x > column.size().x) fitting = smaller(fitting);
    const Box row = cut_top(column, extent(line, fitting).y + ui.px(8));
    Vec2 at(row.low.x + indent, row.centre().y);
    for (const MathTerm& term : line) {
      draw(ui, at, term, fitting);
      at.x += size_of(ui, term, fitting).x + gap;
    }
  }
}

}  // namespace viewpipe
