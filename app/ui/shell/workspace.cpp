#include "app/ui/shell/workspace.hpp"

#include <fmt/format.h>

#include "app/platform/host.hpp"
#include "app/state/lesson_run.hpp"
#include "app/state/paper_export.hpp"
#include "app/ui/dialogs/file_dialog.hpp"
#include "app/ui/dialogs/help_dialogs.hpp"
#include "app/ui/dialogs/moments_dialog.hpp"
#include "app/ui/panes/strip.hpp"
#include "app/ui/shell/lesson_bar.hpp"
#include "app/ui/shell/lesson_navigation.hpp"
#include "app/ui/shell/matrix_panel.hpp"
#include "app/ui/shell/status_bars.hpp"
#include "app/ui/shell/top_bar.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {

namespace {

// Before the first stage the middle pane would only repeat the world, so it shows where the journey ends.
bool opens_on_image(const Session& session) {
  const ViewSettings &view = session.view(), usual;
  for (int pane = 0; pane < pane_count; ++pane) {
    if (view.panes.at(pane).content != usual.panes.at(pane).content) return false;
  }
  // A written lesson may speak of the middle pane.
  return view.position == 0 && session.chain().world_space() == 0 &&
         (!session.lesson || session.lesson->step().is_caption);
}

// A view that takes the whole window puts a lesson aside, unless the lesson has asked for it.
bool shows_lesson(const Session& session) {
  const ViewInfo& view = shown_view_info(session);
  if (!session.lesson) return false;
  const LessonStep& step = session.lesson->step();
  return view.room != ViewInfo::Room::window || step.scene.view.panel == view.id ||
         step.outcome.view.panel == view.id || session.lesson->shown_link();
}

}  // namespace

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
  const auto draw = [&](int pane, const Box& place) {
    const bool is_stage = session_.view().panes.at(pane).content.kind == PaneContent::Kind::current_stage;
    panes_.draw(ui, pane, {.box = place, .stepper = is_stage, .is_current = is_stage});
  };
  const Vec2 span = glm::max(box.size(), 1.0);
  const Box left = cut_split(ui, box, {"split world", 0, false, &Splits::world, 0, ui.px(130), ui.px(410)}, span.x);
  Box right = cut_split(ui, box, {"split right", 0, true, &Splits::right, 0, ui.px(130), ui.px(270)}, span.x);
  if (opens_on_image(session_)) {
    panes_.draw(ui, 0, {.box = left, .is_current = true});
    panes_.draw(ui, 3, {.box = box, .stepper = true});
  } else {
    draw(0, left);
    draw(stage_pane, box);
    draw(3,
         cut_split(ui, right, {"split image", 1, true, &Splits::image, 0, ui.px(70), ui.px(80)}, span.y - ui.px(10)));
  }
  draw(2, right);
}

void Workspace::draw_panes_and_strip(Ui& ui, Box& area) {
  // A lesson's bar takes the strip's room, unless the strip is its subject.
  const bool gives_way = session_.lesson && ui.layout.sought != std::vector<std::string>{"strip"};
  if (area.size().y >= ui.px(gives_way ? 400 : 250)) {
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
  if (shows_sidebar(ui)) {
    const double width = ui.px(span.x >= ui.px(1260) ? 268 : 232);
    sidebar_.draw(
        ui, cut_split(ui, area, {"split sidebar", 0, false, &Splits::sidebar, width, ui.px(210), ui.px(550)}, span.x));
  }
  if (is_focused(ui)) {
    focused_.draw(ui, area, view);
    problem_banner(ui, area);
    return area;
  }
  if (!shows_sidebar(ui)) sidebar_.numbers().hide();
  const Box main = area;
  const Split panel_split{"split panel", 1, true, &Splits::panel, view.panel_height(ui, span.y), ui.px(44), ui.px(170)};
  const Box panel = about.has_panel() ? cut_split(ui, area, panel_split, span.y) : Box{};
  about.room == ViewInfo::Room::panel ? draw_panes_and_strip(ui, area) : view.draw(ui, area);
  ui.highlight.lit_controls.clear();
  if (about.has_panel()) matrix_panel(ui, panel, view);
  problem_banner(ui, area);
  return main;
}

void Workspace::draw_sheet(Ui& ui, Box& area) {
  const bool beside = area.size().x >= ui.px(640) && area.size().x > area.size().y;
  const bool alone = !beside && area.size().y < ui.px(480);
  const Box sheet = beside ? cut_right(area, ui.px(340)) : cut_bottom(area, (alone ? 1 : 0.52) * area.size().y);
  // Painted, since the pictures of the page scroll under it.
  ui.paint.fill(sheet, ui.colours().card, 0);
  sidebar_.draw(ui, sheet);
}

void Workspace::draw_small_screen(Ui& ui, Box area) {
  // Where the window is as low as at 400% zoom, the bar scrolls away with the rest.
  const bool has_sheet = shows_sidebar(ui), pins_bar = has_sheet || area.size().y >= ui.px(360);
  if (pins_bar) top_bar(ui, area, views_, pipeline_chooser_);
  if (pins_bar && shows_lesson(session_)) lesson_header(ui, area, views_.shown(session_));
  if (has_sheet) draw_sheet(ui, area);
  const bool points_outside_page = ui.layout.found.has_value();
  const int step = session_.lesson ? session_.lesson->index() + (session_.lesson->is_at_end() ? 1 : 0) : -1;
  const std::string page = fmt::format("page {} {} {}", session_.view().panel, step, has_sheet);
  scroll_area(ui, "page", area, [&](const Box& content) {
    if (std::exchange(page_, page) != page) ImGui::SetScrollY(0);
    Box rest{content.low, {content.high.x, HUGE_VAL}};
    if (!pins_bar) top_bar(ui, rest, views_, pipeline_chooser_);
    if (!pins_bar && shows_lesson(session_)) lesson_header(ui, rest, views_.shown(session_));
    if (shows_lesson(session_) && !has_sheet) lesson_bar(ui, rest, views_.shown(session_));
    status_bars(ui, rest);
    // The scroll bar comes and goes in the margin.
    const Vec2 margin(ui.px(10), ui.px(8));
    // What is left of the window, or a whole window further down.
    const double left = content.high.y - rest.low.y, height = pins_bar ? std::max(left, 0.0) : area.size().y;
    const Box room = inset(box_at(rest.low, {area.size().x, std::max(height, ui.px(100))}), margin.x, margin.y);
    return room.low.y - content.low.y + focused_.draw(ui, room, views_.shown(session_)) + margin.y;
  });
  lesson_pointer(ui, points_outside_page ? ui.window : area);
  problem_banner(ui, area.size().y > ui.px(100) ? area : ui.window);
}

void Workspace::draw_dialogs(Ui& ui, const Box& area) {
  switch (session_.shell.dialog) {
    case Dialog::paper: paper_dialog_.draw(ui, area, session_.paper.choice); break;
    case Dialog::moments: moments_dialog(ui, area); break;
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
  session_.shell.sheet = session_.shell.sheet && ui.compact;
  if (ui.compact) {
    draw_small_screen(ui, area);
    area = inset(area, ui.px(4), ui.px(4));
  } else {
    top_bar(ui, area, views_, pipeline_chooser_);
    // Before any message, which would move its buttons.
    if (shows_lesson(session_)) lesson_bar(ui, area, views_.shown(session_));
    status_bars(ui, area);
    const double margin = ui.px(session_.shell.presenting ? 6 : 10);
    area = draw_view(ui, inset(area, margin, margin));
    lesson_pointer(ui, ui.window);
  }
  draw_dialogs(ui, area);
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
