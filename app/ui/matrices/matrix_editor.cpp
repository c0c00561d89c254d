#include "app/ui/matrices/matrix_editor.hpp"

#include <fmt/format.h>

#include "app/ui/toolkit/equations.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/base/numbers.hpp"
#include "core/camera/validation.hpp"

namespace viewpipe {
namespace {

std::string cell_id(const MatrixGrid& grid, int row, int column) {
  return fmt::format("{} {},{}", grid.id, row, column);
}

// As many digits as the cell has room for.
std::string entry_markup(const Ui& ui, double value, double room, const TextStyle& style) {
  if (std::isnan(value)) return "NaN";
  std::string text;
  for (int decimals = 6; decimals >= 2; --decimals) {
    text = decimal_markup(value, decimals);
    if (ui.paint.measure(text, style).x <= room) return text;
  }
  if (value == 0 || std::isinf(value)) return text;
  // Fewer digits still say its size, which a number that is cut short does not.
  const double power = std::floor(std::log10(std::abs(value)));
  const std::string brief =
      fmt::format("{}×10^{{{}}}", short_text(std::round(value / std::pow(10.0, power))), short_text(power));
  const TextStyle least{smaller(style.size)};
  return ui.paint.measure(text, least).x <= room ? text : brief;
}

}  // namespace

void MatrixEditor::start_typing(Ui& ui, const MatrixGrid& grid, int row, int column) {
  const std::optional<WrittenEntry> entry =
      grid.blank(row, column) ? std::nullopt : std::optional(grid.entries(row, column));
  const std::string text = entry && std::isfinite(entry->value) ? rounded_text(entry->value, 7) : "";
  const auto restore = [=, change = grid.change](Session& session) { change(session, row, column, entry); };
  typing_ = {true, row, column, text, text, restore};
  ui.give_keyboard_to("typing " + cell_id(grid, row, column));
  ui.wake_in(0);
}

void MatrixEditor::text_field(Ui& ui, const Box& box, const MatrixGrid& grid) {
  const int row = typing_.row, column = typing_.column;
  const std::string id = "typing " + cell_id(grid, row, column), before = typing_.text;
  const bool entered = text_input(ui, id, box, typing_.text);
  const bool left = ImGui::IsItemDeactivated(), tabbed = ImGui::IsItemActive() && is_key_pressed(ImGuiKey_Tab);
  const Result<WrittenEntry> entry = read_entry(typing_.text);
  // Esc puts the first text back, and that must not round the entry to the digits shown.
  const bool untouched = typing_.text == typing_.initial, refused = !entry && !untouched;
  if (typing_.text != before && !refused) {
    const auto apply = [=, change = grid.change](Session& session) { change(session, row, column, *entry); };
    untouched ? ui.later(typing_.restore) : ui.later(apply);
  }
  if (refused && !typing_.text.empty()) ui.paint.outline(box, ui.colours().error, 5, 1.5);
  if (!entered && !tabbed && !left) return;
  if (refused) ui.notify({entry.error().message, true});
  if (refused && (entered || tabbed)) {
    if (entered) ui.give_keyboard_to(id);
    return;
  }
  if (refused) ui.later(typing_.restore);
  typing_.active = false;
  const int columns = grid.entries.columns(), count = grid.entries.rows() * columns;
  if (entered && grid.finish && row * columns + column == count - 1) ui.later(grid.finish);
  if (!tabbed) return;
  const int next = (row * columns + column + (ImGui::GetIO().KeyShift ? count - 1 : 1)) % count;
  ui.later([this, &ui, grid, next, columns](Session&) { start_typing(ui, grid, next / columns, next % columns); });
}

void MatrixEditor::start_dragging(Ui& ui, const MatrixGrid& grid, int row, int column) {
  const double value = grid.entries(row, column).value;
  const double from = std::isfinite(value) && !grid.blank(row, column) ? value : 0;
  // A hundredth of the leading digit's place for each two pixels.
  const double step = std::pow(10.0, from == 0 ? -2 : std::max(std::round(std::log10(std::abs(from))), -9.0) - 2);
  const auto moved = std::make_shared<bool>(false);
  const auto move = [=, &ui, grab = pointer().x](Session& session, Vec2 now) {
    *moved = *moved || std::abs(now.x - grab) > ui.px(3);
    const double to = std::round(from / step + (now.x - grab) / ui.px(2)) * step + 0.0;
    if (*moved && std::abs(to) <= largest_number) grid.change(session, row, column, {{to, step / 2, step / 2}});
  };
  const auto end = [=, this, &ui](Session&) {
    if (!*moved) start_typing(ui, grid, row, column);
  };
  ui.start_drag({.id = cell_id(grid, row, column), .move = move, .end = end});
}

void MatrixEditor::cell(Ui& ui, const Box& place, const MatrixGrid& grid, int row, int column) {
  const Box box = inset(place, ui.px(2), ui.px(2));
  const Palette& colours = ui.colours();
  const std::string id = cell_id(grid, row, column);
  const bool wrong = grid.wrong(row, column);
  const Hit state = hit(ui, id, place);
  const bool hot = (state.hovered && !ui.drag) || ui.is_dragging(id);
  ui.paint.fill(box, wrong ? colours.error_wash : hot ? colours.well_hovered : colours.well);
  // Colour is never the only cue.
  if (wrong) ui.paint.outline(box, colours.error, 5, hot ? 2 : 1);
  if (wrong) ui.report(id + " wrong", box);

  const double value = grid.entries(row, column).value;
  const TextStyle style{box.size().x > ui.px(84) ? TextSize::body : TextSize::small, wrong        ? colours.error
                                                                                     : value == 0 ? colours.faint
                                                                                                  : colours.ink};
  const Box inside = inset(box, ui.px(2), 0);
  // What was typed as 2/3 stays so.
  const bool is_exact = grid.entries(row, column).own_rounding == 0 && std::isfinite(value);
  const std::optional<MathNode> exact = is_exact ? typeset_exactly(value) : std::nullopt;
  const double width = exact ? ui.paint.measure(*exact, style.size).x : HUGE_VAL;
  if (width <= inside.size().x) {
    ui.paint.math(inside.centre() - Vec2(width / 2, 0), *exact, style.size, style.colour);
  } else if (!grid.blank(row, column)) {
    ui.paint.text(inside, entry_markup(ui, value, inside.size().x, style), style, Align::centre);
  }
  if (state.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  if (grid.has_tooltips && state.hovered && !ui.drag && lingering(ui, id))
    tooltip(ui, fmt::format("Row {}, column {}. Click to type, or drag sideways.", row + 1, column + 1));
  if (state.pressed) start_dragging(ui, grid, row, column);
}

Vec2 MatrixEditor::size_for(const Toolkit& ui, int rows, int columns, Vec2 cell) {
  return {columns * ui.target(cell.x) + 2 * ui.px(7), rows * ui.target(cell.y) + 2 * ui.px(3)};
}

void MatrixEditor::draw(Ui& ui, const Box& box, const MatrixGrid& grid) {
  draw_brackets(ui, box);
  const Box inside = inset(box, ui.px(7), ui.px(3));
  const Vec2 step = inside.size() / Vec2(grid.entries.columns(), grid.entries.rows());
  grid.entries.each([&](int row, int column) {
    const Vec2 corner = inside.low + step * Vec2(column, row);
    const Box place{glm::round(corner), glm::round(corner + step)};
    const bool is_typed = typing_.active && typing_.row == row && typing_.column == column;
    is_typed ? text_field(ui, place, grid) : cell(ui, place, grid, row, column);
  });
}

}  // namespace viewpipe
