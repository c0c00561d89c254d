#include "app/ui/matrices/blocks.hpp"

#include <fmt/format.h>

#include "app/state/stepping.hpp"
#include "app/ui/toolkit/equations.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/base/numbers.hpp"
#include "core/math/exact.hpp"

namespace viewpipe {
namespace {

constexpr double block_title_height = 21, piece_gap = 7;

bool has_stacked_fraction(const MathNode& node) {
  return node.kind == MathNode::Kind::fraction ||
         std::any_of(node.children.begin(), node.children.end(), has_stacked_fraction);
}

void explain_entry(Ui& ui, const MatrixPiece& matrix, int row, int column) {
  const NumberStyle style = ui.session.preferences.numbers;
  const double value = matrix.value(row, column);
  std::vector<MathNode> parts;
  if (matrix.formula != nullptr && (*matrix.formula)(row, column).kind() != Formula::Kind::number) {
    const Formula& entry = (*matrix.formula)(row, column);
    parts = {typeset(entry), math_text("  =  ")};
    if (entry.kind() != Formula::Kind::symbol)
      parts.insert(parts.end(), {typeset_substituted(entry, ui.session.shown().quantities, style), math_text("  =  ")});
  }
  if (const auto exact = typeset_exactly(value)) parts.insert(parts.end(), {*exact, math_text("  =  ")});
  parts.push_back(math_text(decimal_markup(value, 9)));
  std::vector lines{math_row(parts)};
  const std::optional<Matrix>& against = matrix.against;
  if (matrix.ref && against && against->rows() > row && against->columns() > column &&
      !nearly_equal((*against)(row, column), value)) {
    lines.push_back(math_row({math_text("pinned: ", Role::muted), typeset((*against)(row, column), style)}));
  }
  tooltip(ui, lines);
}

// Rows with stacked fractions take what height the others can spare, so that the matrix stays as tall as the rest.
std::array<double, 4> share_height(const Ui& ui, const Grid<MathNode>& cells, const BlockStyle& style) {
  std::array<bool, 4> is_tall{};
  double tallest = 0;
  cells.each([&](int row, int column) {
    if (!has_stacked_fraction(cells(row, column))) return;
    is_tall.at(row) = true;
    tallest = std::max(tallest, ui.paint.measure(cells(row, column), style.size).y + ui.px(4));
  });
  const auto tall = static_cast<double>(std::count(is_tall.begin(), is_tall.end(), true)), plain = cells.rows() - tall;
  const double spare = style.row_height - ui.paint.measure("0", {style.size}).y - ui.px(1);
  const double moved = std::max(0.0, std::min(tall * (tallest - style.row_height), plain * spare));
  std::array<double, 4> heights{};
  for (int row = 0; row < cells.rows(); ++row)
    heights.at(row) = style.row_height + (is_tall.at(row) ? moved / tall : -moved / plain);
  return heights;
}

// The class still sees the point that goes into the stage.
bool is_hidden(const Session& session, const MatrixPiece& matrix) {
  const bool is_given =
      matrix.ref && matrix.ref->part == MatrixRef::Part::point && matrix.ref->index < std::max(session.space(), 1);
  return matrices_hidden(session) && !is_given;
}

}  // namespace

std::optional<Matrix> pinned_value(const Session& session, const MatrixRef& ref) {
  if (!session.pinned || session.pinned->pipeline != session.shown().pipeline) return std::nullopt;
  const Evaluation& pinned = *session.pinned;
  const bool is_point = ref.part == MatrixRef::Part::point;
  const Result<int> space = select_space(*pinned.chain, session.chain().space_id(is_point ? ref.index : ref.index + 1));
  if (!space) return std::nullopt;
  const MatrixRef same{ref.part, is_point ? *space : *space - 1, ref.aside};
  if (ref.part == MatrixRef::Part::aside && ref.aside >= std::ssize(pinned.stages().at(same.index).asides))
    return std::nullopt;
  return value_of(same, pinned, is_point ? trace(pinned) : Trace{});
}

Piece piece_for(const Ui& ui, const MatrixRef& ref, bool symbolic) {
  const Session& session = ui.session;
  const std::optional<Matrix> value = value_of(ref, session.shown(), session.traced());
  if (!value && ref.part == MatrixRef::Part::point) return std::vector<std::string>{"none:", "$w$ was 0"};
  if (!value && matrices_hidden(session)) return std::string("?");
  if (!value) return std::vector<std::string>{"None: it flattens", "space, and that", "cannot be undone."};
  MatrixPiece piece{.value = *value, .symbolic = symbolic, .ref = ref, .against = pinned_value(session, ref)};
  if (ref.part == MatrixRef::Part::stage) piece.formula = &session.chain().stages.at(ref.index).matrix;
  if (ref.part == MatrixRef::Part::aside)
    piece.formula = &session.chain().stages.at(ref.index).asides.at(ref.aside).matrix;
  if (ref.part == MatrixRef::Part::point) piece.role = Role::traced;
  return piece;
}

Block::Block(const Ui& ui, std::string title, std::vector<Piece> pieces) : title_(std::move(title)) {
  const NumberStyle numbers = ui.session.preferences.numbers;
  for (Piece& piece : pieces) {
    Item& item = items_.emplace_back(Item{std::move(piece)});
    const auto* matrix = std::get_if<MatrixPiece>(&item.piece);
    if (matrix == nullptr) continue;
    // Exact only if all of it is, so that a rounded decimal is never taken for an exact one. A point is always in
    // decimals, where its coordinates can be compared at a glance.
    NumberStyle style{numbers.exact && matrix->role != Role::traced, numbers.decimals};
    matrix->value.each(
        [&](int row, int column) { style.exact = style.exact && exact_form(matrix->value(row, column)); });
    item.cells = matrix->symbolic ? matrix->formula->map([](const Formula& entry) { return typeset(entry); })
                                  : matrix->value.map([&](double entry) { return typeset(entry, style); });
    if (is_hidden(ui.session, *matrix))
      item.cells = matrix->value.map([](double) { return math_text(" ? ", Role::muted); });
    if (ui.session.view().row_vectors) item.cells = item.cells.transposed();
  }
}

Vec2 Block::lay_out(const Ui& ui, const BlockStyle& style) {
  style_ = style;
  const double em = ui.paint.measure("0", {style.size}).y;
  double width = -ui.px(piece_gap);
  for (Item& item : items_) {
    item.width = 0;
    if (const auto* sign = std::get_if<std::string>(&item.piece)) item.width = ui.paint.measure(*sign, {style.size}).x;
    if (const auto* lines = std::get_if<std::vector<std::string>>(&item.piece)) {
      for (const std::string& line : *lines) item.width = std::max(item.width, ui.paint.measure(line, {style.size}).x);
    }
    item.column_widths = {};
    item.cells.each([&](int row, int column) {
      MathNode& cell = item.cells(row, column);
      if (has_stacked_fraction(cell) && ui.paint.measure(cell, style.size).y > style.row_height + ui.px(5))
        cell = on_one_line(cell);
      // Widths grow in steps, so that columns seldom shift during a drag.
      const double needed = std::ceil((ui.paint.measure(cell, style.size).x + 0.6 * em) / (0.4 * em)) * 0.4 * em;
      item.column_widths.at(column) = std::round(std::max({item.column_widths.at(column), needed, 1.6 * em}));
    });
    item.row_heights = share_height(ui, item.cells, style);
    for (const double column : item.column_widths) item.width += column;
    if (item.cells.rows() > 0) item.width += ui.px(bracket_width);
    width += item.width + ui.px(piece_gap);
  }
  return size_ = {std::max(width, ui.paint.measure(title_, {TextSize::small, 0, true}).x),
                  ui.px(block_title_height) + 4 * style.row_height + ui.px(4)};
}

void Block::draw(Ui& ui, Vec2 corner, Colour title_colour) const {
  corner = glm::round(corner);
  ui.paint.text(corner + Vec2(0, ui.px(9)), title_,
                {TextSize::small, title_colour != 0 ? title_colour : ui.colours().muted, true});
  ui.report("block " + title_, box_at(corner, size_));
  Vec2 at = corner + Vec2(0, ui.px(block_title_height + 2) + 2 * style_.row_height);
  for (const Item& item : items_) {
    if (const auto* sign = std::get_if<std::string>(&item.piece)) {
      ui.paint.text(at, *sign, {style_.size});
    } else if (const auto* lines = std::get_if<std::vector<std::string>>(&item.piece)) {
      Vec2 line_start = at - Vec2(0, (std::ssize(*lines) - 1) * style_.row_height * 0.4);
      for (const std::string& line : *lines) {
        ui.paint.text(line_start, line, {style_.size});
        line_start.y += style_.row_height * 0.8;
      }
    } else {
      draw_matrix(ui, item, at);
    }
    at.x += item.width + ui.px(piece_gap);
  }
}

void Block::draw_matrix(Ui& ui, const Item& item, Vec2 middle_left) const {
  const Palette& colours = ui.colours();
  const auto& matrix = std::get<MatrixPiece>(item.piece);
  const double height = item.cells.rows() * style_.row_height;
  const Box box = box_at(glm::round(middle_left - Vec2(0, height / 2)), {item.width, height});
  draw_brackets(ui, {box.low - Vec2(0, ui.px(2)), box.high + Vec2(0, ui.px(2))});

  const Grid<bool> lit = matrix.ref && ui.highlight.hovered_control
                             ? ui.session.influence().entries(*ui.highlight.hovered_control, *matrix.ref)
                             : Grid<bool>();
  const Grid<bool> changed = matrix.against ? changed_entries(*matrix.against, matrix.value) : Grid<bool>();
  const bool takes_pointer = !ui.drag && ImGui::IsWindowHovered() && !is_hidden(ui.session, matrix);
  Vec2 corner = box.low;
  item.cells.each([&](int i, int j) {
    const int row = ui.session.view().row_vectors ? j : i, column = ui.session.view().row_vectors ? i : j;
    corner.x = j == 0 ? box.low.x + ui.px(bracket_width / 2) : corner.x + item.column_widths.at(j - 1);
    if (i > 0 && j == 0) corner.y += item.row_heights.at(i - 1);
    const Box cell = box_at(corner, {item.column_widths.at(j), item.row_heights.at(i)});
    const bool hovered = takes_pointer && cell.grown(-0.25).contains(pointer());
    if (hovered || lit(row, column) || changed(row, column))
      ui.paint.fill(inset(cell, 1, 1), changed(row, column) && !hovered ? colours.changed : colours.linked);
    // Colour is never the only cue.
    if (changed(row, column)) ui.paint.outline(inset(cell, 1, 1), colours.accent);
    const std::string id = hovered || ui.layout.recording ? fmt::format("entry {} {},{}", title_, row, column) : "";
    if (ui.layout.recording)
      ui.report(id + (lit(row, column) ? " lit" : "") + (changed(row, column) ? " changed" : ""), cell);

    const MathNode& node = item.cells(i, j);
    const Colour ink = matrix.role != Role::plain ? colours.text_of(matrix.role)
                       : node.text == "0"         ? colours.faint
                                                  : colours.ink;
    ui.paint.math(cell.centre() - Vec2(ui.paint.measure(node, style_.size).x / 2, 0), node, style_.size, ink);
    if (hovered && matrix.ref) ui.highlight.lit_controls = ui.session.influence().controls(*matrix.ref, row, column);
    if (hovered && lingering(ui, id)) explain_entry(ui, matrix, row, column);
  });
}

}  // namespace viewpipe
