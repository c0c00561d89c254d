#include "app/ui/dialogs/help_dialogs.hpp"

#include <fmt/format.h>

#include "app/platform/assets.hpp"
#include "app/ui/actions/actions.hpp"
#include "app/ui/dialogs/dialog.hpp"
#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {

namespace {

using HelpRows = std::vector<std::pair<std::string, std::string>>;

HelpRows key_rows(std::initializer_list<std::string_view> menus) {
  HelpRows rows;
  for (const std::string_view menu : menus) {
    for (const Action& action : all_actions()) {
      if (action.menu != menu || action.chords.empty()) continue;
      rows.emplace_back(to_text(action.chords.front()), action.label);
      if (action.chords.size() > 1) rows.back().second += fmt::format(" (or {})", to_text(action.chords[1]));
    }
  }
  return rows;
}

HelpRows mouse_rows() {
  return {{"Drag", "Orbit a pane"},
          {"Right-drag", "Pan (or Shift-drag)"},
          {"Wheel", "Zoom"},
          {"Double-click", "Reset a view or a splitter"},
          {"Click a vertex", "Trace it"},
          {"Drag a ring", "Move the gaze, near or far"},
          {"Drag the eye", "Move the camera"},
          {"Click a number", "Type: 1/3, sqrt(2), 0,5"},

          {"Point at a slider", "Light its entries"},
          {"Point at an entry", "See it worked out"}};
}

HelpRows focus_rows() {
  return {{"Tab", "Type the next number"},  {"F10", "Put a ring on the controls"},
          {"Arrows, Tab", "Move the ring"}, {"Enter", "Click there"},
          {"Shift+arrows", "Drag there"},   {"plus, minus", "Turn the wheel there"}};
}

void help_section(Ui& ui, Box& column, const char* title, const HelpRows& rows) {
  ui.paint.text(cut_top(column, ui.px(28)), title, {.colour = ui.colours().accent, .bold = true});
  double key_width = 0;
  for (const auto& row : rows)
    key_width = std::max(key_width, ui.paint.measure(row.first, {TextSize::small, 0, true}).x);
  for (const auto& [key, what] : rows) {
    Box line = cut_top(column, ui.px(22));
    ui.paint.text(cut_left(line, key_width + ui.px(12)), key, {TextSize::small, 0, true});
    ui.paint.text(line, what, {TextSize::small});
  }
  cut_top(column, ui.px(8));
}

}  // namespace

void help_dialog(Ui& ui) {
  dialog(ui, "Keys and mouse", ui.window.grown(-ui.px(10)), {900, 680}, [&](const Box& box) {
    scroll_area(ui, "help", box, [&](Box rest) {
      const double top = rest.low.y;
      rest.high.y = HUGE_VAL;
      Box first = cut_column(rest, 3, ui.px(16)), second = cut_column(rest, 2, ui.px(16));
      help_section(ui, first, "Stepping", key_rows({"Stage"}));
      help_section(ui, first, "Editing", key_rows({"Edit", "Help", ""}));
      help_section(ui, first, "Without a mouse", focus_rows());
      help_section(ui, second, "Viewing", key_rows({"View", "Learn"}));
      help_section(ui, rest, "Files", key_rows({"File"}));
      help_section(ui, rest, "Mouse", mouse_rows());
      return std::max({first.low.y, second.low.y, rest.low.y}) - top;
    });
  });
}

void about_dialog(Ui& ui) {
  dialog(ui, "viewpipe " VIEWPIPE_VERSION, ui.window.grown(-ui.px(10)), {720, 520}, [&](Box rest) {
    const char* summary =
        "The 3D viewing pipeline, one matrix at a time. It is free to use and to hand on, under these licences.";
    cut_top(rest, ui.paint.paragraph(rest.low, rest.size().x, summary, {}).y + ui.px(10));
    code_view(ui, "licences", rest, assets::licences());
  });
}

}  // namespace viewpipe
