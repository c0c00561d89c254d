#include "app/ui/shell/top_bar.hpp"

#include "app/state/camera_actions.hpp"
#include "app/ui/actions/actions.hpp"
#include "app/ui/controls/pipeline_menu.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {
namespace {

constexpr std::array menus{"File", "Edit", "Stage", "View", "Learn", "Help"};
constexpr double pipeline_width = 196;

void action_item(Ui& ui, Views& views, const Action& action, bool literal) {
  if (action.starts_group) menu_separator(ui);
  const std::string shortcut = action.chords.empty() ? "" : to_text(action.chords.front());
  if (menu_item(ui, {action.label, action.checked && action.checked(ui.session), action.is_enabled(ui.session),
                     shortcut, literal}))
    ui.later([&views, action](Session& session) { action.perform(session, views); });
}

void action_items(Ui& ui, Views& views, std::string_view title) {
  for (const Action& action : all_actions()) {
    if (action.menu != title) continue;
    const bool is_list = action.items != nullptr;
    for (const Action& item : is_list ? action.items(ui.session) : std::vector{action})
      action_item(ui, views, item, is_list);
  }
}

void view_buttons(Ui& ui, Box& row) {
  std::map<int, const ViewInfo*> by_place;
  for (const ViewInfo& view : view_catalogue()) {
    if (view.button) by_place[view.button->place] = &view;
  }
  const ViewInfo& shown = shown_view_info(ui.session);
  for (const auto& [place, view] : by_place) {
    const ViewInfo::Button& about = *view->button;
    // The menus reach every view too, so a button gives way to the pipeline's name.
    if (row.size().x < button_width(ui, about.label, {}) + ui.px(pipeline_width + 6)) continue;
    const bool on = view == &shown || (!shown.family.empty() && view->family == shown.family);
    if (button_from(ui, about.id, row, Align::right, about.label, {.selected = on, .tip = about.tip}))
      ui.show_view(on ? home_view : view->id);
    cut_right(row, ui.px(6));
  }
}

}  // namespace

void top_bar(Ui& ui, const Box& box, Views& views) {
  ui.backdrop.cards.push_back(box);
  ui.paint.fill({{box.low.x, box.high.y - 1}, box.high}, ui.colours().border, 0);
  Box row = inset(box, ui.px(10), ui.px(7));
  cut_left(row, ui.px(10));
  cut_left(row, ui.paint.text(row, "viewpipe", {TextSize::large, ui.colours().accent, true}) + ui.px(18));

  const bool any_open =
      std::any_of(menus.begin(), menus.end(), [](const char* title) { return ImGui::IsPopupOpen(title); });
  for (const char* title : menus) {
    const ButtonStyle style{.kind = ButtonStyle::Kind::quiet, .selected = ImGui::IsPopupOpen(title)};
    const Box place = cut_left(row, button_width(ui, title, style) + ui.px(2));
    // With one menu open, pointing at another opens that.
    if (button(ui, title, place, title, style) || (any_open && !style.selected && place.contains(pointer())))
      ImGui::OpenPopup(title);
    menu(ui, title, place, [&] { action_items(ui, views, title); });
  }

  view_buttons(ui, row);
  const Pipeline& current = *find_pipeline(ui.session.setup().pipeline);
  dropdown(ui, "pipeline", cut_right(row, ui.px(pipeline_width)), current.title, {},
           [&] { pipeline_items(ui, current.id, choose_pipeline); });
  cut_right(row, ui.px(10));
  if (row.size().x > ui.px(70)) ui.paint.text(row, "Pipeline", {.colour = ui.colours().muted}, Align::right);
}

}  // namespace viewpipe
