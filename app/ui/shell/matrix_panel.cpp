#include "app/ui/shell/matrix_panel.hpp"

#include <fmt/format.h>

#include "app/state/camera_actions.hpp"
#include "app/state/copying.hpp"
#include "app/state/lesson_run.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/pipelines/selection.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

using Kind = ButtonStyle::Kind;

void copy_product(Session& session, const std::string& id) {
  if (const Result<NamedMatrix> product = select_matrix(session.shown(), id))
    copy_export(session, export_matrix(*product, export_options(session)), plain_text(product->label));
}

void copy_items(Ui& ui, View& view) {
  for (const FormatInfo& format : all_formats()) {
    if (!menu_item(ui, {format.title, format.format == ui.session.preferences.copy_format})) continue;
    ui.later([&view, &format](Session& session) {
      session.preferences.copy_format = format.format;
      view.copy_panel(session);
    });
  }
  menu_separator(ui);
  for (const NamedProduct& product : ui.session.chain().products) {
    if (menu_item(ui, {"Copy " + product.label}))
      ui.later([id = product.id](Session& session) { copy_product(session, id); });
  }
  const std::optional<int> stage = ui.session.stage();
  if (stage) {
    for (const ApiCall& call : ui.session.shown().calls(*stage)) {
      if (menu_item(ui, {.label = "Copy as API call", .detail = call.library}))
        ui.later([call](Session& session) { copy_call(session, call); });
    }
  }
  if (menu_item(ui, {"More, with a preview…"})) ui.later([](Session& session) { session.shell.dialog = Dialog::copy; });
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

void pin_item(Ui& ui) {
  menu_separator(ui);
  if (menu_item(ui, {"Pin these numbers", ui.session.pinned.has_value()})) ui.later(toggle_pin);
}

void matrix_buttons(Ui& ui, Box& row, View& view) {
  const Session& session = ui.session;
  const bool narrow = row.size().x<ui.px(760), has_pin = row.size().x> ui.px(560);
  dropdown(ui, "copy format", cut_right(row, ui.target(26)), "", {.kind = Kind::primary},
           [&] { copy_items(ui, view); });
  cut_right(row, ui.px(2));
  const std::string label = narrow ? "Copy" : fmt::format("Copy as {}", info(session.preferences.copy_format).title);
  if (button_from(ui, "copy", row, Align::right, label, {.kind = Kind::primary}))
    ui.later([&view](Session& s) { view.copy_panel(s); });
  cut_right(row, ui.px(6));
  if (has_pin) {
    const bool pinned = session.pinned.has_value();
    if (button_from(ui, "pin", row, Align::right, pinned ? "Unpin" : "Pin",
                    {.selected = pinned, .tip = "Keep these numbers, then see which entries a change moves (P)"}))
      ui.later(toggle_pin);
    cut_right(row, ui.px(6));
  }
  const std::string numbers = std::string(session.preferences.numbers.exact ? "Exact" : "Decimal") +
                              (session.view().row_vectors && !narrow ? ", rows" : "");
  dropdown_from(ui, "numbers", row, Align::right, row.size().x < ui.px(215) ? "More" : numbers,
                {.tip = "How numbers are written"}, [&] {
                  number_items(ui);
                  if (!has_pin) pin_item(ui);
                });
}

// Where they do not fit side by side, they are a menu.
void tabs(Ui& ui, Box& row) {
  const ViewInfo& shown = shown_view_info(ui.session);
  std::vector<const ViewInfo*> views;
  for (const ViewInfo& other : view_catalogue()) {
    const bool applies = !other.tab_only_while_shown && (other.applies_to == nullptr || other.applies_to(ui.session));
    if (other.has_panel() && other.family == shown.family && (applies || &other == &shown)) views.push_back(&other);
  }
  for (const TextSize size : {TextSize::body, TextSize::small}) {
    double width = 0;
    for (const ViewInfo* view : views)
      width += button_width(ui, view->tab, {.kind = Kind::quiet, .size = size}) + ui.px(2);
    if (width > row.size().x) continue;
    for (const ViewInfo* view : views) {
      if (button_from(ui, std::string("tab ") + view->tab, row, Align::left, view->tab,
                      {.kind = Kind::quiet, .selected = view == &shown, .size = size}))
        ui.show_view(view->id);
      cut_left(row, ui.px(2));
    }
    return;
  }
  dropdown_from(ui, "tabs", row, Align::left, shown.tab, {.kind = Kind::quiet, .selected = true}, [&] {
    for (const ViewInfo* view : views) {
      if (menu_item(ui, {view->tab, view == &shown})) ui.show_view(view->id);
    }
  });
}

// A slide has none, since the room looks at the matrix. Nor has a lesson's step that has chosen what to show.
bool has_tabs(const Session& session) {
  if (!session.lesson) return !session.shell.presenting;
  const LessonStep& step = session.lesson->step();
  if (step.point_at == "copy") return true;
  const bool asks_for_view = step.task && step.outcome.view.panel != step.scene.view.panel;
  return !session.shell.presenting && (asks_for_view || !step.chooses_layout());
}

// Returns the room under the tabs.
Box card_with_tabs(Ui& ui, const Box& box, View& view) {
  ui.highlight.lit_controls.clear();
  card(ui, box);
  ui.report("matrix panel", box);
  Box body = inset(box, ui.px(2), ui.px(2));
  cut_top(body, ui.px(6));
  if (!has_tabs(ui.session)) return body;
  Box row = inset(cut_top(body, ui.target(28)), ui.px(7), 0);
  if (shown_view_info(ui.session).family.empty()) {
    matrix_buttons(ui, row, view);
  } else if (button_from(ui, "back to matrices", row, Align::right,
                         row.size().x < ui.px(500) ? "Matrices" : "Back to the matrices")) {
    ui.show_view(home_view);
  }
  tabs(ui, row);
  view.draw_beside_tabs(ui, row);
  return body;
}

}  // namespace

double matrix_panel(Ui& ui, const Box& box, View& view) {
  const Box body = card_with_tabs(ui, box, view);
  double used = 0;
  scroll_area(ui, shown_view_info(ui.session).tab, body,
              [&](const Box& content) { return used = view.draw_panel(ui, inset(content, ui.px(13), 0)); });
  if (used > body.size().y) ui.report("matrix panel scrolls", body);
  return box.size().y - body.size().y + std::ceil(used);
}

double whole_matrix_panel(Ui& ui, const Box& box, View& view) {
  const Box body = inset(card_with_tabs(ui, box, view), ui.px(11), 0);
  // Always the same room to lay itself out in, so that what it needs does not depend on what it was given.
  return body.low.y - box.low.y + view.draw_panel(ui, box_at(body.low, {body.size().x, ui.px(260)})) + ui.px(8);
}

}  // namespace viewpipe
