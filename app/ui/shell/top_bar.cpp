#include "app/ui/shell/top_bar.hpp"

#include "app/state/camera_actions.hpp"
#include "app/state/lesson_run.hpp"
#include "app/ui/actions/actions.hpp"
#include "app/ui/shell/focused_page.hpp"
#include "app/ui/shell/layout_menu.hpp"
#include "app/ui/shell/learn_menu.hpp"
#include "app/ui/shell/lesson_navigation.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/base/decoding.hpp"

namespace viewpipe {
namespace {

using Kind = ButtonStyle::Kind;

constexpr std::array menus{"File", "Edit", "Stage", "View", "Learn", "Help"};
constexpr double pipeline_width = 196;

void action_item(Ui& ui, Views& views, const Action& action, bool literal) {
  if (action.starts_group) menu_separator(ui);
  const std::string shortcut = action.chords.empty() || ui.compact ? "" : to_text(action.chords.front());
  if (menu_item(ui, {action.label, action.checked && action.checked(ui.session), action.is_enabled(ui.session),
                     shortcut, literal}))
    ui.later([&views, action](Session& session) { action.perform(session, views); });
}

void action_items(Ui& ui, Views& views, std::string_view title) {
  if (title == "Learn") learning_path_items(ui);
  for (const Action& action : all_actions()) {
    if (action.menu != title) continue;
    const bool is_list = action.items != nullptr;
    for (const Action& item : is_list ? action.items(ui.session) : std::vector{action})
      action_item(ui, views, item, is_list);
  }
}

void family_items(Ui& ui, std::string_view family) {
  for (const ViewInfo& view : view_catalogue()) {
    if (view.family == family && menu_item(ui, {view.title, &view == &shown_view_info(ui.session)}))
      ui.show_view(view.id);
  }
}

std::vector<const ViewInfo*> views_with_buttons() {
  std::map<int, const ViewInfo*> by_place;
  for (const ViewInfo& view : view_catalogue()) {
    if (view.button) by_place[view.button->place] = &view;
  }
  std::vector<const ViewInfo*> views;
  views.reserve(by_place.size());
  for (const auto& [place, view] : by_place) views.push_back(view);
  return views;
}

void tool_items(Ui& ui) {
  std::vector<const ViewInfo*> views = views_with_buttons();
  std::reverse(views.begin(), views.end());
  for (const ViewInfo* view : views) {
    const bool is_shown = view == &shown_view_info(ui.session);
    if (!view->family.empty()) {
      family_items(ui, view->family);
    } else if (menu_item(ui, {view->title, is_shown})) {
      ui.show_view(is_shown ? home_view : view->id);
    }
  }
}

void view_buttons(Ui& ui, Box& row) {
  const ViewInfo& shown = shown_view_info(ui.session);
  double wanted = ui.px(pipeline_width);
  for (const ViewInfo* view : views_with_buttons())
    wanted += button_width(ui, view->button->label, {.icon = Icon::chevron});
  if (wanted > row.size().x) {
    dropdown_from(ui, "tools", row, Align::right, "Tools", {}, [&] { tool_items(ui); });
    cut_right(row, ui.px(6));
    return;
  }
  for (const ViewInfo* view : views_with_buttons()) {
    const ViewInfo::Button& about = *view->button;
    const bool on = view == &shown || (!shown.family.empty() && view->family == shown.family);
    if (!view->family.empty()) {
      dropdown_from(ui, about.id, row, Align::right, about.label, {.selected = on, .tip = about.tip},
                    [&] { family_items(ui, view->family); });
    } else if (button_from(ui, about.id, row, Align::right, about.label, {.selected = on, .tip = about.tip})) {
      ui.show_view(on ? home_view : view->id);
    }
    cut_right(row, ui.px(6));
  }
}

PipelineChoice own_pipeline_choice(const Ui& ui) { return {pipeline_of(ui.session.setup()), choose_pipeline, true}; }

void pipeline_dropdown(Ui& ui, const Box& box, PipelineChooser& chooser) {
  chooser.dropdown(ui, "pipeline", box, {}, own_pipeline_choice(ui));
}

void layout_dropdown(Ui& ui, Box& row) {
  dropdown_from(ui, "layout", row, Align::right, "Layout", {.tip = "Which panes and controls to show"},
                [&] { layout_items(ui); });
  cut_right(row, ui.px(6));
}

void desktop_bar(Ui& ui, Box row, Views& views, PipelineChooser& chooser) {
  cut_left(row, ui.px(10));
  cut_left(row, ui.paint.text(row, "viewpipe", {TextSize::large, ui.colours().accent, true}) + ui.px(18));
  const bool any_open =
      std::any_of(menus.begin(), menus.end(), [](const char* title) { return ImGui::IsPopupOpen(title); });
  for (const char* title : menus) {
    const ButtonStyle style{.kind = Kind::quiet, .selected = ImGui::IsPopupOpen(title)};
    const Box place = cut_left(row, button_width(ui, title, style) + ui.px(2));
    // With one menu open, pointing at another opens that.
    if (button(ui, title, place, title, style) || (any_open && !style.selected && place.contains(pointer())))
      ImGui::OpenPopup(title);
    menu(ui, title, place, [&] { action_items(ui, views, title); });
  }
  if (is_focused(ui)) layout_dropdown(ui, row);
  view_buttons(ui, row);
  pipeline_dropdown(ui, cut_right(row, ui.px(pipeline_width)), chooser);
  cut_right(row, ui.px(10));
  if (row.size().x > ui.px(70)) ui.paint.text(row, "Pipeline", {.colour = ui.colours().muted}, Align::right);
}

// One button for all the menus: its list leads to each.
void one_menu(Ui& ui, Box& row, Views& views, PipelineChooser& chooser) {
  const Box place = cut_left(row, ui.target(28));
  if (button(ui, "menu", place, "", {.icon = Icon::menu})) ImGui::OpenPopup("menu");
  const char* chosen = nullptr;
  menu(ui, "menu", place, [&] {
    if (menu_item(ui, {"The stages", ui.session.view().panel == home_view})) ui.show_view(home_view);
    tool_items(ui);
    menu_separator(ui);
    for (const char* title : menus) {
      if (menu_item(ui, {.label = title, .detail = "…"})) chosen = title;
    }
    if (ui.session.shell.presenting && menu_item(ui, {.label = "Pipeline", .detail = "…"})) chosen = "pipelines";
    if (menu_item(ui, {.label = "Layout", .detail = "…"})) chosen = "layouts";
  });
  if (chosen != nullptr) ImGui::OpenPopup(chosen);
  for (const char* title : menus) menu(ui, title, place, [&] { action_items(ui, views, title); });
  chooser.popup(ui, "pipelines", place, own_pipeline_choice(ui));
  menu(ui, "layouts", place, [&] { layout_items(ui); });
  cut_left(row, ui.px(6));
}

void sheet_button(Ui& ui, Box& row) {
  if (shown_view_info(ui.session).room == ViewInfo::Room::window) return;
  const bool open = ui.session.shell.sheet;
  if (button(ui, "sheet", cut_right(row, ui.px(72)), open ? "Done" : "Camera",
             {.kind = open ? Kind::primary : Kind::outlined}))
    ui.later([open](Session& s) { s.shell.sheet = !open; });
  cut_right(row, ui.px(6));
}

void compact_bar(Ui& ui, Box row, Views& views, PipelineChooser& chooser) {
  one_menu(ui, row, views, chooser);
  sheet_button(ui, row);
  pipeline_dropdown(ui, cut_right(row, ui.px(pipeline_width + 20)), chooser);
  if (row.size().x > ui.px(110))
    ui.paint.text(inset(row, ui.px(8), 0), "viewpipe", {TextSize::large, ui.colours().accent, true});
}

void presenter_bar(Ui& ui, Box row, Views& views, PipelineChooser& chooser) {
  const Session& session = ui.session;
  if (button_from(ui, "end presenting", row, Align::right, "End", {.icon = Icon::close, .tip = "Esc"}))
    ui.later([](Session& s) { s.shell.presenting = false; });
  cut_right(row, ui.px(6));
  one_menu(ui, row, views, chooser);
  ui.compact ? sheet_button(ui, row) : layout_dropdown(ui, row);
  if (session.lesson && !ui.compact) {
    cut_right(row, ui.px(12));
    lesson_navigation(ui, row, views.shown(session));
  }
  const std::string title =
      printable_text(session.lesson ? session.lesson->lesson().title : session.document().title, 100);
  const TextStyle style{TextSize::body, ui.colours().accent, true, true};
  const bool points_at_pipeline = session.lesson && session.lesson->step().point_at == "pipeline";
  if ((title.empty() || points_at_pipeline) && row.size().x >= ui.px(pipeline_width))
    return pipeline_dropdown(ui, cut_left(row, ui.px(pipeline_width)), chooser);
  cut_left(row, ui.px(4));
  if (ui.paint.measure(title, style).x < row.size().x || !ui.compact) ui.paint.text(row, title, style);
}

}  // namespace

void top_bar(Ui& ui, Box& area, Views& views, PipelineChooser& chooser) {
  const bool presenting = ui.session.shell.presenting;
  const double margin = ui.px(presenting || ui.compact ? 4 : 7);
  const Box box = cut_top(area, ui.target(presenting ? 26 : 30) + 2 * margin);
  // Painted, since the pictures of a page that scrolls pass under it.
  ui.compact ? ui.paint.fill(box, ui.colours().card, 0) : ui.backdrop.cards.push_back(box);
  ui.paint.fill({{box.low.x, box.high.y - 1}, box.high}, ui.colours().border, 0);
  const Box row = inset(box, ui.px(10), margin);
  (presenting ? presenter_bar : ui.compact ? compact_bar : desktop_bar)(ui, row, views, chooser);
}

}  // namespace viewpipe
