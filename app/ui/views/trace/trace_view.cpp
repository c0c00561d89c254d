#include <fmt/format.h>

#include "app/state/copying.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/view.hpp"
#include "core/base/numbers.hpp"

namespace viewpipe {
namespace {

constexpr std::array<const char*, 7> row_names{"$x$", "$y$", "$z$", "$w$", "$x$/$w$", "$y$/$w$", "$z$/$w$"};
constexpr int first_divided_row = 4;

// One space's column. A point with three coordinates has no z.
std::array<std::string, row_names.size()> column_of(const std::optional<Matrix>& point, int decimals) {
  std::array<std::string, row_names.size()> cells;
  cells.fill("–");
  if (!point) return cells;
  const int last = point->rows() - 1;
  const std::optional<Matrix> plain = divided(*point);
  cells[3] = decimal_markup((*point)(last, 0), decimals);
  for (int i = 0; i < last; ++i) {
    cells.at(i) = decimal_markup((*point)(i, 0), decimals);
    if (plain) cells.at(first_divided_row + i) = decimal_markup((*plain)(i, 0), decimals);
  }
  return cells;
}

class TraceView : public View {
 public:
  double draw_panel(Ui& ui, Box box) override;
  void copy_panel(Session& session) override { copy_trace(session); }
};

double TraceView::draw_panel(Ui& ui, Box box) {
  const Session& session = ui.session;
  const Palette& colours = ui.colours();
  const Chain& chain = session.chain();
  const double row_height = std::clamp(std::floor((box.size().y - ui.px(42)) / 8), ui.px(18), ui.px(34));
  const double height = ui.px(40) + 8 * row_height;
  box.high.y = box.low.y + height;

  cut_top(box, ui.px(5));
  Box title = cut_top(box, ui.px(26));
  const Vec3 point = session.shown().setup.point;
  cut_left(title, ui.paint.text(title, tuple_text(std::array{point.x, point.y, point.z}),
                                {.colour = colours.traced, .bold = true}) +
                      ui.px(14));
  if (!session.traced().visible() &&
      button_from(ui, "why hidden", title, Align::right, "Show the tests",
                  {.size = TextSize::small, .tip = "The six inequalities, with this point’s numbers in them"}))
    ui.show_view("clipping");
  ui.paint.text(title, verdict(session.shown(), session.traced()), {.bold = true});

  const int count = chain.stage_count() + 1;
  box.high.x = std::min(box.high.x, box.low.x + ui.px(44) + ui.px(150) * count);
  const auto cell = [&](const Box& column, int row) {
    return box_at({column.low.x, column.low.y + (row + 1) * row_height + (row >= first_divided_row ? ui.px(5) : 0)},
                  {column.size().x - ui.px(8), row_height});
  };
  const Box table = box, names = cut_left(box, ui.px(44));
  const TextSize size = box.size().x > ui.px(84) * count ? TextSize::body : TextSize::small;
  for (int row = 0; row < std::ssize(row_names); ++row)
    ui.paint.text(cell(names, row), row_names.at(row), {size, colours.muted});
  for (int space = 0; space < count; ++space) {
    const Box column = cut_column(box, count - space, 0);
    const Hit state = hit(ui, "trace " + chain.space_id(space), column);
    const bool current = space == session.space();
    if (current || state.hovered)
      ui.paint.fill(inset(column, 0, ui.px(1)), current ? colours.accent_wash : colours.well);
    if (state.clicked) ui.later([space](Session& s) { go_to(s, space); });
    ui.paint.text(cell(column, -1), space == 0 ? chain.first.name : chain.stages[space - 1].label,
                  {size, current ? colours.accent : colours.ink, true}, Align::right);
    const auto cells = column_of(session.traced().in_space(space), session.preferences.numbers.decimals);
    for (int row = 0; row < std::ssize(cells); ++row) {
      // Dividing by 1 says nothing new, so it steps back.
      const bool repeats = row >= first_divided_row && cells[3] == "1";
      ui.paint.text(cell(column, row), cells.at(row), {size, repeats ? colours.faint : colours.ink}, Align::right);
    }
  }
  for (const double y : {row_height, 5 * row_height + ui.px(2)})
    ui.paint.fill(box_at(table.low + Vec2(0, y), {table.size().x, 1}), colours.border, 0);
  return height;
}

}  // namespace

ViewInfo trace_view_info() { return {.title = "Trace", .key = "3", .tab = "Trace", .make = make_view<TraceView>}; }

}  // namespace viewpipe
