#include "app/ui/views/ray/way_back_tiles.hpp"

#include <fmt/format.h>

#include "app/state/stepping.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/base/numbers.hpp"
#include "core/pipelines/way_back.hpp"

namespace viewpipe {
namespace {

std::string column_markup(const Session& session, const Matrix& column) {
  std::string text;
  for (int row = 0; row < column.rows(); ++row)
    text += (row == 0 ? "(" : ", ") + decimal_markup(column(row, 0), session.preferences.numbers.decimals);
  return text + ")";
}

std::string action_of(const Chain& chain, const StepBack& step) {
  switch (step.kind) {
    case StepBack::Kind::start: return "Start";
    case StepBack::Kind::inverse: return "Undo " + chain.stages.at(step.space).label;
    case StepBack::Kind::divide: return "Divide by $w$";
    case StepBack::Kind::distance: return "Choose a distance";
    case StepBack::Kind::multiply: return "Multiply by $w$";
    case StepBack::Kind::nothing: break;
  }
  return chain.stages.at(step.space).kind == StageKind::divide ? "Skip the divide" : "Skip the rounding";
}

std::string remark_on(const Session& session, const StepBack& step) {
  if (step.kind == StepBack::Kind::nothing && session.chain().stages.at(step.space).kind == StageKind::divide)
    return "the true $w$ is not known yet";
  const std::optional<Vec3>& direction = step.direction;
  if (!direction) return "the whole ray is this point";
  if (direction->x == 0 && direction->y == 0) return direction->z > 0 ? "ray parallel to +$z$" : "ray parallel to −$z$";
  return "ray along " + vector_markup(session, *direction);
}

struct WayTile {
  int space = 0;
  std::string action, place, point, direction;
};

std::vector<WayTile> way_tiles(const Session& session, const ChosenRay& chosen) {
  std::vector<WayTile> tiles;
  for (const StepBack& step : way_back(session.shown(), chosen.ray, chosen.distance)) {
    const bool is_hidden = session.view().hide_matrices && !tiles.empty() && session.shell.revealed_space != step.space;
    tiles.push_back({step.space, fmt::format("{}. {}", tiles.size() + 1, action_of(session.chain(), step)),
                     (tiles.empty() ? "in " : "→ ") + session.chain().space(step.space).name,
                     is_hidden ? "?" : column_markup(session, step.point), is_hidden ? "" : remark_on(session, step)});
  }
  return tiles;
}

void draw_tile(Ui& ui, const Box& box, const WayTile& tile, std::size_t number) {
  const Palette& colours = ui.colours();
  const Hit state = hit(ui, fmt::format("way back {}", number), box);
  const bool is_current = tile.space == ui.session.space();
  if (is_current || state.hovered) ui.paint.fill(box, is_current ? colours.accent_wash : colours.well, 6);
  if (state.clicked) ui.later([space = tile.space](Session& session) { go_to(session, space); });
  Box lines = inset(box, ui.px(6), ui.px(2));
  Box title = cut_top(lines, ui.px(17));
  cut_left(
      title,
      ui.paint.text(title, tile.action, {TextSize::small, is_current ? colours.accent : colours.ink, true}) + ui.px(5));
  const TextStyle muted{TextSize::small, colours.muted};
  if (ui.paint.measure(tile.place, muted).x <= title.size().x) ui.paint.text(title, tile.place, muted);
  ui.paint.text(cut_top(lines, ui.px(18)), tile.point, {TextSize::small, colours.traced});
  ui.paint.text(lines, tile.direction, muted);
}

}  // namespace

std::string vector_markup(const Session& session, Vec3 vector) {
  return column_markup(session, {{vector.x}, {vector.y}, {vector.z}});
}

void way_back_tiles(Ui& ui, Box& column, const ChosenRay& chosen) {
  const std::vector<WayTile> tiles = way_tiles(ui.session, chosen);
  // Wide enough for any usual numbers, so that the tiles hold still during a drag.
  const double least = ui.px(158 + 21 * std::max(ui.session.preferences.numbers.decimals, 3));
  const int columns = std::max(1, static_cast<int>(column.size().x / least));
  Box row;
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    const int place = static_cast<int>(i) % columns;
    if (place == 0) row = cut_top(column, ui.px(ui.compact ? 62 : 56));
    draw_tile(ui, cut_column(row, columns - place, ui.px(2)), tiles[i], i + 1);
  }
}

}  // namespace viewpipe
