#include <fmt/format.h>

#include "app/state/actions.hpp"
#include "app/ui/panels.hpp"
#include "app/ui/widgets.hpp"

namespace viewpipe {
namespace {

using Kind = ButtonStyle::Kind;

struct PanelTab {
  PanelView view;
  const char* label;
  double (*draw)(Ui&, Box);
};

constexpr std::array<PanelTab, 8> tabs{{{PanelView::stage, "Stage", stage_view},
                                        {PanelView::all_matrices, "All matrices", overview},
                                        {PanelView::trace, "Trace", trace_view},
                                        {PanelView::forms, "Forms", forms_view},
                                        {PanelView::compare, "Compare", compare_view},
                                        {PanelView::clipping, "Culling and clipping", clipping_view},
                                        {PanelView::pixels, "Pixels", pixel_view},
                                        {PanelView::depth, "Depth", depth_view}}};

// The button copies what the panel shows.
void copy_shown(Ui& ui) {
  Session& session = ui.session;
  const std::string as = fmt::format(" as {}", info(session.preferences.copy_format).title);
  switch (session.view().panel) {
    case PanelView::stage: return session.copy_current_stage();
    case PanelView::trace:
      return session.copy(export_trace(session.shown(), session.traced(), session.export_options()), "the trace" + as);
    case PanelView::compare: return copy_conversion(ui);
    default: return session.copy(export_snapshot(session.shown(), session.export_options()), "the snapshot" + as);
  }
}

void copy_items(Ui& ui) {
  for (const FormatInfo& format : all_formats()) {
    if (!menu_item(ui, {format.title, format.format == ui.session.preferences.copy_format})) continue;
    ui.later([&ui, &format](Session& session) {
      session.preferences.copy_format = format.format;
      copy_shown(ui);
    });
  }
  menu_separator(ui);
  const std::optional<int> stage = ui.session.stage();
  if (stage) {
    for (const ApiCall& call : ui.session.shown().calls(*stage)) {
      if (menu_item(ui, {.label = "Copy as API call", .detail = call.library}))
        ui.later([call](Session& session) { session.copy(call.code + "\n", "the call for " + call.library); });
    }
  }
  if (menu_item(ui, {"More, with a preview…"})) ui.later([](Session& session) { session.dialog = Dialog::copy; });
}

void number_items(Ui& ui) {
  const NumberStyle current = ui.session.preferences.numbers;
  if (menu_item(ui, {.label = "Exact", .checked = current.exact, .detail = "1/6, √2/2, else decimals"}))
    ui.later([](Session& s) { s.preferences.numbers.exact = true; });
  if (menu_item(ui, {"Decimal", !current.exact})) ui.later([](Session& s) { s.preferences.numbers.exact = false; });
  menu_separator(ui);
  for (const int decimals : {2, 3, 4, 6}) {
    if (menu_item(ui, {fmt::format("{} decimals", decimals), decimals == current.decimals}))
      ui.later([decimals](Session& s) { s.preferences.numbers.decimals = decimals; });
  }
  menu_separator(ui);
  const bool as_source = ui.session.shown().pipeline->conventions.row_vectors;
  for (const bool rows : {false, true}) {
    if (menu_item(ui, {rows ? "Row vectors" : "Column vectors", rows == ui.session.view().row_vectors, true,
                       rows == as_source ? "as this pipeline’s source" : ""})) {
      ui.later([rows](Session& s) { s.view().row_vectors = rows; });
    }
  }
}

void matrix_buttons(Ui& ui, Box& row, bool narrow) {
  const Session& session = ui.session;
  dropdown(ui, "copy format", cut_right(row, ui.px(26)), "", {.kind = Kind::primary}, [&] { copy_items(ui); });
  cut_right(row, ui.px(2));
  const std::string label = narrow ? "Copy" : fmt::format("Copy as {}", info(session.preferences.copy_format).title);
  if (button_from(ui, "copy", row, Align::right, label, {.kind = Kind::primary}))
    ui.later([&ui](Session&) { copy_shown(ui); });
  cut_right(row, ui.px(6));
  const bool pinned = session.pinned.has_value();
  if (button_from(ui, "pin", row, Align::right, pinned ? "Unpin" : "Pin",
                  {.selected = pinned, .tip = "Keep these numbers, then see which entries a change moves (P)"}))
    ui.later(toggle_pin);
  cut_right(row, ui.px(6));
  const std::string numbers = std::string(session.preferences.numbers.exact ? "Exact" : "Decimal") +
                              (session.view().row_vectors && !narrow ? ", rows" : "");
  dropdown_from(ui, "numbers", row, Align::right, numbers, {}, [&] { number_items(ui); });
}

void header(Ui& ui, Box row) {
  const Session& session = ui.session;
  const bool narrow = row.size().x < ui.px(700), rasterising = is_raster_view(session.view().panel);
  if (!rasterising) {
    matrix_buttons(ui, row, narrow);
  } else if (button_from(ui, "back to matrices", row, Align::right, "Back to the matrices")) {
    ui.later([](Session& s) { s.view().panel = PanelView::stage; });
  }
  for (const PanelTab& tab : tabs) {
    if (is_raster_view(tab.view) != rasterising) continue;
    const bool selected = tab.view == session.view().panel;
    if (tab.view == PanelView::compare && !selected) continue;
    if (button_from(ui, std::string("tab ") + tab.label, row, Align::left, tab.label,
                    {.kind = Kind::quiet, .selected = selected, .size = narrow ? TextSize::small : TextSize::body})) {
      ui.later([view = tab.view](Session& s) { s.view().panel = view; });
    }
    cut_left(row, ui.px(2));
  }
}

}  // namespace

void matrix_panel(Ui& ui, const Box& box) {
  card(ui, box);
  ui.report("matrix panel", box);
  Box body = inset(box, ui.px(2), ui.px(2));
  cut_top(body, ui.px(6));
  header(ui, inset(cut_top(body, ui.px(28)), ui.px(7), 0));
  const PanelTab& tab = tabs.at(static_cast<std::size_t>(ui.session.view().panel));
  scroll_area(ui, tab.label, body, [&](const Box& content) { return tab.draw(ui, inset(content, ui.px(13), 0)); });
}

}  // namespace viewpipe
