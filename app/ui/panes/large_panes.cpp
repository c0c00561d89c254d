#include "app/ui/panes/large_panes.hpp"

#include <fmt/format.h>

#include "app/state/pane_actions.hpp"
#include "app/state/ray_actions.hpp"
#include "app/ui/panes/picture.hpp"
#include "app/ui/panes/ray_controls.hpp"
#include "app/ui/panes/transport.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {
namespace {

using Content = PaneContent::Kind;
using Kind = ButtonStyle::Kind;

std::string after(const Chain& chain, int space) {
  return space == 0 ? chain.first.title
                    : fmt::format("After {}: {}", chain.stages.at(space - 1).label, chain.space(space).name);
}

std::string title_of(const Session& session, const PaneContent& content, double position, bool brief) {
  const Chain& chain = session.chain();
  const int space = static_cast<int>(std::ceil(position));
  if (content.kind == Content::image) return "Image";
  if (content.kind != Content::current_stage) {
    if (brief && content.kind == Content::canonical) return chain.space(space).flat ? "View plane" : "Canonical";
    return chain.space(space).title.empty() ? after(chain, space) : chain.space(space).title;
  }
  if (space == 0) return brief ? "Start" : fmt::format("Start · {} space", chain.first.name);
  const std::string count = brief ? "" : fmt::format("{} of {} · ", space, chain.stage_count());
  return count + (space == position ? after(chain, space) : "During " + chain.stages.at(space - 1).label);
}

constexpr std::array<std::pair<ViewAngle, const char*>, 3> angles{
    {{ViewAngle::top, "Top"}, {ViewAngle::side, "Side"}, {ViewAngle::oblique, "3D"}}};
constexpr double angle_button_width = 34;

void angle_buttons(Ui& ui, Box& row, int index) {
  const Orbit& orbit = ui.session.view().panes.at(index).orbit;
  for (const auto& [angle, label] : angles) {
    const ButtonStyle style{
        .kind = Kind::link,
        .selected = orbit == Orbit{angle} && angle != ViewAngle::oblique,
        .size = TextSize::small,
        .tip = angle == ViewAngle::oblique ? "Reset the view" : "A flat view, as in the textbook’s figure"};
    if (button(ui, fmt::format("pane {} {}", index, label), cut_right(row, ui.target(angle_button_width)), label,
               style)) {
      ui.later([index, chosen = angle](Session& session) { set_orbit(session, index, {chosen}, true); });
    }
  }
}

std::string hint_for(const Ui& ui, const Box& box, const PaneContent& content, double position) {
  if (ui.session.lesson || ui.session.shell.presenting || box.size().y < ui.px(200) || box.size().x < ui.px(200))
    return {};
  if (content.kind == Content::world) return "Drag the eye or a ring";
  return content.kind == Content::current_stage && position == 0
             ? (ui.compact ? "Press Play to begin" : "Press → or Play to begin")
             : "";
}

void pane_items(Ui& ui, int index, const PanePlace& place, bool has_angles) {
  content_items(ui, ui.session.view().panes.at(index).content,
                [index, focused = place.focused](Session& session, const PaneContent& content) {
                  if (focused) return set_focused_pane(session, *focused, content);
                  session.view().panes.at(index).content = content;
                  set_orbit(session, index, {}, true);
                });
  menu_separator(ui);
  if (menu_item(ui, {"Save as a figure…"})) {
    ui.later([index](Session& s) {
      s.paper.choice.what = PaperChoice::What::pane;
      s.paper.choice.pane = index;
      s.shell.dialog = Dialog::paper;
    });
  }
  if (!has_angles) return;
  menu_separator(ui);
  for (const auto& [angle, label] : angles) {
    if (menu_item(ui, {fmt::format("{} view", label)}))
      ui.later([index, chosen = angle](Session& s) { set_orbit(s, index, {chosen}, true); });
  }
}

}  // namespace

void content_items(Ui& ui, const std::optional<PaneContent>& current,
                   const std::function<void(Session&, const PaneContent&)>& choose) {
  const auto item = [&](std::string_view label, const PaneContent& content) {
    if (menu_item(ui, {label, content == current})) ui.later([choose, content](Session& s) { choose(s, content); });
  };
  item("The current stage", {Content::current_stage});
  item("World", {Content::world});
  item("Canonical space", {Content::canonical});
  item("The camera’s image", {Content::image});
  menu_separator(ui);
  const Chain& chain = ui.session.chain();
  for (int space = 0; space <= chain.stage_count(); ++space) {
    if (chain.space(space).role != SpaceRole::world) item(after(chain, space), {Content::space, chain.space_id(space)});
  }
}

std::string pane_title(const Session& session, int index) {
  const PaneContent& content = session.view().panes.at(index).content;
  return title_of(session, content, position_of(session, content), true);
}

void LargePanes::draw(Ui& ui, int index, const PanePlace& place) {
  const Session& session = ui.session;
  const PaneContent& content = session.view().panes.at(index).content;
  const bool is_stage = content.kind == Content::current_stage, is_image = content.kind == Content::image;
  const double position = position_of(session, content);
  const std::string id = fmt::format("pane {}", index);
  card(ui, place.box, place.is_current);
  ui.report(fmt::format("card {}", index), place.box);

  Box body = inset(place.box, ui.px(2), ui.px(2));
  Box header = inset(cut_top(body, ui.target(32)), ui.px(3), ui.compact ? 0 : ui.px(3));
  if (place.stepper) transport(ui, inset(cut_bottom(body, ui.target(30) + ui.px(12)), ui.px(10), ui.px(6)));
  // Without the panel, nothing else would move the ray's point.
  if (place.focused && !session.view().focus.matrix && index == focused_panes(session).back()) {
    if (const std::optional<ChosenRay> ray = ray_on_show(session))
      depth_slider(ui, inset(cut_bottom(body, ui.target(34)), ui.px(12), 0), *ray);
  }

  // A slide and a small screen have no four panes to go back to.
  if (!ui.compact && !session.shell.presenting &&
      button_from(ui, id + " maximise", header, Align::right, "",
                  {.kind = Kind::quiet,
                   .icon = place.focused ? Icon::restore : Icon::maximise,
                   .tip = place.focused ? "Back to all spaces" : "Focus on this pane"}))
    ui.later([index](Session& s) { toggle_focus(s, index); });

  const ButtonStyle title_style{
      .kind = Kind::quiet, .icon = Icon::chevron, .bold = true, .tip = "Choose what this pane shows"};
  const bool has_angles = !is_image && !session.journey().face_on(static_cast<int>(position));
  const double angles_width = has_angles ? 3 * ui.target(angle_button_width) : 0;
  std::string title = title_of(session, content, position, false);
  if (button_width(ui, title, title_style) + angles_width > header.size().x)
    title = title_of(session, content, position, true);

  SpacePicture picture{.id = id,
                       .journey = &session.journey(),
                       .position = position,
                       .pane = index,
                       .ghost = is_stage,
                       .hint = hint_for(ui, body, content, position)};
  if (has_angles && button_width(ui, title, title_style) + angles_width <= header.size().x) {
    angle_buttons(ui, header, index);
  } else if (has_angles && body.size().y > ui.px(160) && !ui.compact) {
    Box row = box_at({body.high.x - angles_width - ui.px(4), body.low.y}, {angles_width, ui.px(22)});
    picture.reserved.push_back(row);
    angle_buttons(ui, row, index);
  }
  dropdown_from(ui, id + " content", header, Align::left, title, title_style,
                [&] { pane_items(ui, index, place, has_angles); });
  if (!is_image) return space_picture(ui, body, followers_.at(index), picture);

  const Vec2 image = session.shown().camera.image;
  const std::string size = fmt::format("{} × {}", image.x, image.y);
  cut_right(header, ui.px(4));
  if (ui.paint.measure(size, {TextSize::small}).x < header.size().x)
    ui.paint.text(header, size, {TextSize::small, ui.colours().muted}, Align::right);
  if (place.stepper && !place.focused) {
    ui.paint.text(
        inset(cut_bottom(body, ui.px(22)), ui.px(10), 0),
        follows_ray(session) ? "Click or drag in the image to choose a pixel" : "Press → or Play to see how it is made",
        {TextSize::small, ui.colours().muted});
  }
  image_picture(ui, body, id, session.journey());
}

}  // namespace viewpipe
