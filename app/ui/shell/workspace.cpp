#include "app/ui/shell/workspace.hpp"

#include "app/platform/host.hpp"
#include "app/state/lesson_run.hpp"
#include "app/state/paper_export.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/dialogs/file_dialog.hpp"
#include "app/ui/dialogs/help_dialogs.hpp"
#include "app/ui/dialogs/paper_dialog.hpp"
#include "app/ui/panes/strip.hpp"
#include "app/ui/shell/lesson_bar.hpp"
#include "app/ui/shell/matrix_panel.hpp"
#include "app/ui/shell/slide.hpp"
#include "app/ui/shell/status_bars.hpp"
#include "app/ui/shell/top_bar.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {

// Cuts a part whose size a splitter sets, and that splitter's gap, from either end of an axis.
struct Workspace::Split {
  const char* id;
  int axis;
  bool from_high;
  double Splits::*fraction;
  /// In pixels: the part's size while the splitter is at home, and the least that it and the rest may have.
  double automatic, least, least_rest;
};

Box Workspace::cut_split(Ui& ui, Box& box, const Split& split, double span) {
  double& fraction = session_.view().splits.*split.fraction;
  const double wanted = fraction > 0 ? fraction * span : split.automatic;
  const double size = std::max(std::min(wanted, box.size()[split.axis] - split.least_rest), split.least);
  const auto cut = split.from_high ? cut_high : cut_low;
  const Box part = cut(box, split.axis, size);
  splitter(ui, split.id, cut(box, split.axis, ui.px(10)), split.axis, fraction, size / span,
           split.from_high ? -span : span, Splits{}.*split.fraction);
  return part;
}

void Workspace::draw_panes(Ui& ui, Box box) {
  if (const std::optional<int> only = ui.session.view().maximised) return panes_.draw(ui, box, *only);
  const Vec2 span = glm::max(box.size(), 1.0);
  panes_.draw(ui, cut_split(ui, box, {"split world", 0, false, &Splits::world, 0, ui.px(130), ui.px(410)}, span.x), 0);
  Box right = cut_split(ui, box, {"split right", 0, true, &Splits::right, 0, ui.px(130), ui.px(270)}, span.x);
  panes_.draw(ui, box, 1);
  panes_.draw(
      ui, cut_split(ui, right, {"split image", 1, true, &Splits::image, 0, ui.px(70), ui.px(80)}, span.y - ui.px(10)),
      3);
  panes_.draw(ui, right, 2);
}

void Workspace::draw_panes_and_strip(Ui& ui, Box& area) {
  // A lesson's bar takes the strip's room, unless the strip is its subject.
  const bool gives_way = session_.lesson && ui.layout.sought != std::vector<std::string>{"strip"};
  if (area.size().y >= ui.px(gives_way ? 400 : 250) && !session_.view().maximised) {
    const double height = std::clamp(0.215 * area.size().y, ui.px(66), ui.px(150));
    strip(ui, cut_bottom(area, height));
    cut_bottom(area, ui.px(10));
  }
  draw_panes(ui, area);
}

Box Workspace::draw_view(Ui& ui, Box area) {
  const ViewInfo& about = shown_view_info(session_);
  View& view = views_.shown(session_);
  const Vec2 span = glm::max(area.size(), 1.0);
  if (about.room == ViewInfo::Room::window) {
    sidebar_.numbers().hide();
  } else {
    const double width = ui.px(span.x >= ui.px(1260) ? 268 : 232);
    sidebar_.draw(
        ui, cut_split(ui, area, {"split sidebar", 0, false, &Splits::sidebar, width, ui.px(210), ui.px(550)}, span.x));
  }
  const Box main = area;
  const Split panel_split{"split panel", 1, true, &Splits::panel, view.panel_height(ui, span.y), ui.px(44), ui.px(170)};
  const Box panel = about.has_panel() ? cut_split(ui, area, panel_split, span.y) : Box{};
  about.room == ViewInfo::Room::panel ? draw_panes_and_strip(ui, area) : view.draw(ui, area);
  ui.highlight.lit_controls.clear();
  if (about.has_panel()) matrix_panel(ui, panel, view);
  problem_banner(ui, area);
  return main;
}

void Workspace::draw_dialogs(Ui& ui, const Box& area) {
  switch (session_.shell.dialog) {
    case Dialog::paper: paper_dialog(ui, area, session_.paper.choice); break;
    case Dialog::copy: copy_dialog(ui, area, copy_choice_); break;
    case Dialog::help: help_dialog(ui); break;
    case Dialog::about: about_dialog(ui); break;
    case Dialog::none: break;
  }
  if (session_.chooser.browser) file_dialog(ui, *session_.chooser.browser);
}

void Workspace::lay_out(Ui& ui) {
  Box area = ui.window;
  ui.layout.sought = pointed_names(session_);
  if (!session_.shell.presenting) top_bar(ui, cut_top(area, ui.px(44)), views_);
  status_bars(ui, area);
  if (shows_slide(session_)) return slide(ui, area, sidebar_, panes_, views_.shown(session_));
  // A view that takes the whole window puts a lesson aside, unless the lesson has asked for it.
  const ViewInfo& view = shown_view_info(session_);
  if (session_.lesson && (view.room != ViewInfo::Room::window || session_.lesson->step().scene.view.panel == view.id))
    lesson_bar(ui, area);
  const Box main = draw_view(ui, inset(area, ui.px(10), ui.px(10)));
  lesson_pointer(ui);
  draw_dialogs(ui, main);
}

void Workspace::take_paste() {
  if (!std::exchange(session_.shell.wants_paste, false)) return;
  const char* text = ImGui::GetClipboardText();
  // A browser hands the text over later, as a paste.
  if (text == nullptr && host().pastes_later) return;
  views_.paste(session_, text != nullptr ? text : "");
}

void Workspace::draw(Ui& ui) {
  take_paste();
  finish_export(session_);
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(im(ui.window.size()));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
  const bool open =
      ImGui::Begin("workspace", nullptr,
                   ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                       ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleVar();
  if (open) {
    lay_out(ui);
    if (session_.notice) toast_.show(ui, *std::exchange(session_.notice, std::nullopt));
    toast_.draw(ui);
  }
  ImGui::End();
}

}  // namespace viewpipe
