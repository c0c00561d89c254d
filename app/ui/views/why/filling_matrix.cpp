#include "app/ui/toolkit/equations.hpp"
#include "app/ui/views/why/parts.hpp"

namespace viewpipe {
namespace {

struct FilledShape {
  MathMatrix entries;
  TextSize size = TextSize::large;
  std::array<double, 4> widths{}, heights{};
  Vec2 whole{0};
};

FilledShape filled_shape(const Ui& ui, const MathMatrix& entries, TextSize size) {
  FilledShape shape{entries, size};
  const bool is_large = size == TextSize::large;
  entries.each([&](int row, int column) {
    const Vec2 entry =
        ui.paint.measure(entries(row, column), size) + Vec2(ui.px(is_large ? 16 : 10), ui.px(is_large ? 7 : 4));
    shape.widths.at(column) = std::max({shape.widths.at(column), std::ceil(entry.x), ui.px(is_large ? 46 : 28)});
    shape.heights.at(row) = std::max(shape.heights.at(row), std::ceil(entry.y));
  });
  shape.whole = {ui.px(12), ui.px(4)};
  for (std::size_t i = 0; i < 4; ++i) shape.whole += Vec2(shape.widths.at(i), shape.heights.at(i));
  return shape;
}

// The pipeline's own formulas if they fit, then the derivation's letters, and else the numbers.
FilledShape fitting_shape(const Ui& ui, const Grid<ShownEntry>& shown, MatrixLook look, double width) {
  FilledShape shape;
  for (const MathNode ShownEntry::*form : {&ShownEntry::own, &ShownEntry::letters, &ShownEntry::number}) {
    if (look.as_numbers && form != &ShownEntry::number) continue;
    const MathMatrix entries = shown.map([&](const ShownEntry& entry) { return entry.*form; });
    const TextSize least = form == &ShownEntry::number ? TextSize::tiny : TextSize::small;
    for (TextSize size = look.size;; size = smaller(size)) {
      shape = filled_shape(ui, entries, size);
      if (shape.whole.x <= width) return shape;
      if (size <= least) break;
    }
  }
  return shape;
}

}  // namespace

double filling_matrix(Ui& ui, const Box& box, const StepState& state, MatrixLook look, bool draws) {
  using State = ShownEntry::State;
  const Palette& colours = ui.colours();
  const Stage& stage = ui.session.chain().stages.at(state.derivation().stage);
  if (stage.kind != StageKind::matrix) return 0;
  const Grid<ShownEntry> shown = ui.session.view().row_vectors ? state.matrix(stage).transposed() : state.matrix(stage);
  const std::string name = stage.label + " =";
  const Vec2 name_size = ui.paint.measure(name, {look.size}) + Vec2(ui.px(8), ui.px(4));
  const FilledShape shape = fitting_shape(ui, shown, look, box.size().x);
  const bool is_beside = name_size.x + shape.whole.x <= box.size().x;
  const double above = is_beside ? 0 : name_size.y;
  if (!draws) return above + shape.whole.y;

  const double left = box.centre().x - (shape.whole.x - (is_beside ? name_size.x : 0)) / 2;
  const Box grid = box_at(glm::round(Vec2(left, box.low.y + above)), shape.whole);
  if (is_beside) {
    ui.paint.text({left - name_size.x, grid.centre().y}, name, {look.size});
  } else {
    ui.paint.text(box_at(box.low, {box.size().x, above}), name, {look.size}, Align::centre);
  }
  draw_brackets(ui, grid);
  ui.report("why matrix", grid);
  Vec2 corner(0, grid.low.y + ui.px(2));
  shown.each([&](int row, int column) {
    if (column == 0) corner = {grid.low.x + ui.px(6), corner.y + (row > 0 ? shape.heights.at(row - 1) : 0)};
    const Box cell = box_at(corner, {shape.widths.at(column), shape.heights.at(row)}), wash = inset(cell, 2, 1);
    corner.x = cell.high.x;
    const State its = shown(row, column).state;
    if (its == State::unknown) ui.paint.fill(wash, colours.well);
    if (its == State::just_found || its == State::sought) ui.paint.fill(wash, faded(colours.traced, 0.1));
    if (its == State::sought) ui.paint.outline(wash, colours.traced);
    const MathNode& entry = shape.entries(row, column);
    ui.paint.math({cell.centre().x - ui.paint.measure(entry, shape.size).x / 2, cell.centre().y}, entry, shape.size,
                  entry.text == "0" || its == State::unknown ? colours.muted : colours.ink);
  });
  return above + shape.whole.y;
}

}  // namespace viewpipe
