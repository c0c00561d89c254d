// The menus of widgets.hpp.

#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {
namespace {

// A row of a menu. The menu is as wide as its widest row.
Box menu_row(double width, double height) {
  ImGui::Dummy(im({width, 0}));
  return box_at(vec(ImGui::GetCursorScreenPos()), {std::max<double>(width, ImGui::GetContentRegionAvail().x), height});
}

// A disc on a line that joins it to the rows above and below.
void path_mark(Toolkit& ui, const Box& place, MenuItem::Stop stop) {
  const Palette& colours = ui.colours();
  const Vec2 centre = glm::round(place.centre());
  const bool done = stop == MenuItem::Stop::done, is_next = stop == MenuItem::Stop::next;
  ui.paint.fill({{centre.x - ui.px(1), place.low.y}, {centre.x + ui.px(1), place.high.y}}, colours.border, 0);
  const Box disc = Box{centre, centre}.grown(ui.px(done || is_next ? 8 : 5));
  const Colour if_open = is_next ? colours.accent : colours.card;
  ui.paint.fill(disc, done ? colours.near_plane : if_open, 8);
  if (!done && !is_next) return ui.paint.outline(disc, colours.faint, 5, 1.5);
  ui.paint.icon(done ? Icon::check : Icon::next, centre, colours.on_accent);
  ui.report(done ? "stop done" : "stop next", place);
}

}  // namespace

void menu(Toolkit& ui, const std::string& id, const Box& anchor, const std::function<void()>& items) {
  if (!ImGui::IsPopupOpen(id.c_str())) return;
  // A small screen has no room beside the anchor, so there a menu is a list in the middle.
  const bool leftwards = anchor.centre().x > 0.6 * ui.window.high.x,
             upwards = anchor.centre().y > 0.55 * ui.window.high.y;
  const Vec2 corner = ui.compact ? glm::round(ui.window.centre())
                                 : Vec2(leftwards ? anchor.high.x : anchor.low.x,
                                        upwards ? anchor.low.y - ui.px(3) : anchor.high.y + ui.px(3));
  const double height = ui.compact ? ui.window.high.y - ui.px(16) : upwards ? corner.y : ui.window.high.y - corner.y;
  ImGui::SetNextWindowPos(im(corner), ImGuiCond_Always,
                          im(ui.compact ? Vec2(0.5) : Vec2(leftwards ? 1 : 0, upwards ? 1 : 0)));
  ImGui::SetNextWindowSizeConstraints({static_cast<float>(ui.compact ? ui.px(240) : 1), 1},
                                      im(glm::max(Vec2(ui.window.high.x, height - ui.px(6)), 1.0)));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(Vec2(ui.px(6))));
  const bool open = ImGui::BeginPopup(id.c_str(), ImGuiWindowFlags_NoMove);
  ImGui::PopStyleVar();
  if (!open) return;
  const Focus::Layer outer = std::exchange(ui.focus.layer, Focus::Layer::menu);
  items();
  ui.focus.layer = outer;
  if (ui.closing_menus) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

bool menu_item(Toolkit& ui, const MenuItem& item) {
  const Palette& colours = ui.colours();
  const TextStyle detail{TextSize::small, colours.muted};
  const double widest = ui.window.size().x - ui.px(34);
  const double label_width = ui.paint.measure(item.label, {.literal = item.literal}).x + ui.px(38);
  const double detail_width = item.detail.empty() ? 0 : ui.paint.measure(item.detail, detail).x + ui.px(26);
  const bool detail_is_under = label_width + detail_width > widest && !item.detail.empty();
  Box row = menu_row(std::min(label_width + detail_width, widest), ui.target(detail_is_under ? 44 : 26));
  ImGui::PushID(static_cast<int>(ImGui::GetCursorPosY()));
  const std::string id = "item " + std::string(item.label);
  ui.report(id, row);
  if (item.enabled) offer_focus(ui, id + std::string(item.detail), row);
  const ImGuiSelectableFlags flags =
      (item.enabled ? 0 : ImGuiSelectableFlags_Disabled) | (item.keeps_menu_open ? selectable_keeps_popup_open : 0);
  const bool chosen = ImGui::Selectable("##item", false, flags, im({0, row.size().y}));
  ImGui::PopID();
  const Box mark = cut_left(row, ui.px(26));
  cut_right(row, ui.px(8));
  if (item.checked) ui.paint.icon(Icon::check, mark.centre(), colours.accent);
  if (item.stop != MenuItem::Stop::none) path_mark(ui, mark, item.stop);
  const Box detail_place = detail_is_under ? cut_bottom(row, row.size().y / 2) : row;
  ui.paint.text(row, item.label, {.colour = item.enabled ? colours.ink : colours.faint, .literal = item.literal});
  ui.paint.text(detail_place, item.detail, detail, detail_is_under ? Align::left : Align::right);
  return chosen;
}

void menu_heading(Toolkit& ui, std::string_view title) {
  const TextStyle style{TextSize::small, ui.colours().muted, true};
  const Box row = menu_row(ui.paint.measure(title, style).x + ui.px(16), ui.px(26));
  ImGui::Dummy(im({0, row.size().y}));
  ui.paint.text(inset(row, ui.px(8), 0), title, style);
}

void menu_separator(Toolkit& ui) {
  const Box row = menu_row(0, ui.px(9));
  ImGui::Dummy(im({0, row.size().y}));
  ui.paint.fill(box_at({row.low.x, std::round(row.centre().y)}, {row.size().x, 1}), ui.colours().border, 0);
}

}  // namespace viewpipe
