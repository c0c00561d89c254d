#include "app/ui/panes/picture.hpp"

#include "app/state/pane_actions.hpp"
#include "app/state/ray_actions.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/panes/picture_footer.hpp"
#include "app/ui/panes/ray_controls.hpp"
#include "core/base/numbers.hpp"
#include "core/diagram/handles.hpp"
#include "core/diagram/label_layout.hpp"
#include "core/diagram/point_drag.hpp"
#include "core/diagram/space_notes.hpp"

namespace viewpipe {
namespace {

bool too_small(const Ui& ui, const Box& box) { return box.size().x < ui.px(16) || box.size().y < ui.px(16); }

// A large pane gets larger type and heavier lines, as it is the one being projected.
bool is_roomy(const Ui& ui, Vec2 size) { return size.x > ui.px(760) && size.y > ui.px(330); }

TextStyle style_of(const Ui& ui, const Label& label, Vec2 pane) {
  const Colour colour = ui.colours().text_of(label.role);
  const TextSize size = is_roomy(ui, pane)                           ? TextSize::large
                        : pane.y > ui.px(240) && pane.x > ui.px(300) ? TextSize::body
                                                                     : TextSize::small;
  if (label.kind == Label::Kind::tick) return {std::max(smaller(size, 2), TextSize::script), colour};
  return {label.is_minor() ? std::max(smaller(size), TextSize::small) : size, colour};
}

void draw_marker(Ui& ui, Vec2 corner, const Marker& marker) {
  const double radius = marker.radius / ui.paint.scale();
  const Vec2 centre = corner + marker.at;
  if (radius > 3) ui.paint.dot(centre, radius + 1.3, ui.colours().card);
  ui.paint.dot(centre, radius, ui.colours().of(marker.role));
  if (marker.hollow) ui.paint.dot(centre, radius - 1.9, ui.colours().card);
  constexpr std::array handle_names{"handle eye", "handle gaze", "handle near", "handle far"};
  if (marker.handle)
    ui.report(handle_names.at(static_cast<std::size_t>(*marker.handle)), Box{centre, centre}.grown(marker.radius));
}

void start_orbiting(Ui& ui, const Box& box, int pane, bool flat) {
  const int button = ImGui::IsMouseDown(0) ? 0 : ImGui::IsMouseDown(1) ? 1 : 2;
  // A flat space has no other side to see, so there every drag pans.
  const bool pans = button != 0 || ImGui::GetIO().KeyShift || flat;
  const auto move = [&ui, pane, start = ui.session.view().panes.at(pane).orbit, grab = pointer(), height = box.size().y,
                     pans](Session& session, Vec2 now) {
    Orbit orbit = start;
    const Vec2 travel = glm::distance(now, grab) < ui.px(4) ? Vec2(0) : (now - grab) / height;
    if (pans) {
      orbit.pan += travel;
    } else {
      orbit.turn(travel);
    }
    set_orbit(session, pane, orbit, false);
  };
  const auto end = [pane](Session& session) {
    set_orbit(session, pane, Orbit(session.view().panes.at(pane).orbit), true);
  };
  ui.start_drag({.id = pans ? "pan" : "orbit", .move = move, .end = end, .button = button});
}

void zoom_or_reset(Ui& ui, const Box& box, int pane, const Hit& state) {
  const double wheel = ImGui::GetIO().MouseWheel;
  if (!state.hovered || (wheel == 0 && !state.double_clicked)) return;
  Orbit orbit = ui.session.view().panes.at(pane).orbit;
  orbit.zoom_about((pointer() - box.centre()) / box.size().y, std::pow(1.15, wheel));
  ui.later([pane, orbit, reset = state.double_clicked](Session& session) {
    set_orbit(session, pane, reset ? Orbit{orbit.angle} : orbit, reset);
  });
}

void paint_diagram(Ui& ui, const std::string& id, const Box& box, Diagram diagram, std::vector<Box> reserved,
                   bool thumbnail = false, std::optional<SceneSource> scene = std::nullopt) {
  ImGui::PushClipRect(im(box.low), im(box.high), true);
  for (const Marker& marker : diagram.markers) draw_marker(ui, box.low, marker);
  const auto report = [&](const char* part, const std::optional<Box>& bounds) {
    if (bounds) ui.report(id + part, {box.low + bounds->low, box.low + bounds->high});
  };
  report(" volume", diagram.volume_bounds);
  report(" scene", diagram.scene_bounds);
  for (Box& area : reserved) area = {area.low - box.low, area.high - box.low};
  const auto measure = [&](const Label& label) {
    return ui.paint.measure(label.markup, style_of(ui, label, diagram.size)) + Vec2(ui.px(3), 0);
  };
  for (const PlacedLabel& placed : place_labels(diagram, measure, reserved, ui.paint.scale())) {
    const TextStyle style = style_of(ui, *placed.label, diagram.size);
    const Box place{placed.box.low + box.low, placed.box.high + box.low};
    const Vec2 anchor = placed.anchor + box.low;
    if (placed.leader) ui.paint.polyline({anchor, glm::clamp(anchor, place.low, place.high)}, faded(style.colour, 0.6));
    if (placed.label->has_backing()) ui.paint.fill(place, faded(ui.colours().card, 0.72), 0);
    ui.paint.text(place, placed.label->markup, style, Align::centre);
    if (ui.layout.recording) ui.report(id + " label " + placed.label->markup, place);
  }
  ImGui::PopClipRect();
  if (ui.session.shell.presenting) {
    for (Line& line : diagram.lines) line.stroke.width *= line.stroke.important ? 1.5 : 1.2;
  }
  ui.backdrop.pictures.push_back({box.low, std::move(diagram),
                                  scene ? *std::move(scene) : SceneSource{ui.mesh_for(box.size())},
                                  thumbnail ? 0 : ui.paint.scale()});
}

void add_notes(Ui& ui, const std::string& id, const PictureFooter& footer, const Diagram& diagram,
               std::vector<Box>& reserved) {
  for (const Box& line : footer.draw_notes(ui, diagram.notes)) {
    ui.report(id + " note", line);
    reserved.push_back({line.low, line.high + Vec2(ui.px(16), 0)});
  }
}

std::vector<FooterButton> depth_buttons(const Ui& ui, const std::string& id, const Journey& journey,
                                        const Placement& placement) {
  const DrawingSwitches& switches = ui.session.view().drawing;
  const auto toggling = [](bool DrawingSwitches::*flag) {
    return [flag](Ui& target) { target.later([flag](Session& session) { toggle_drawing(session, flag); }); };
  };
  std::vector<FooterButton> buttons;
  if (shows_wafer(journey, placement)) {
    buttons.push_back({id + " magnify", switches.magnify_depth ? "All depth" : "Magnify",
                       switches.magnify_depth ? "Draw the depth axis from near to far"
                                              : "Draw only the part of the depth axis that the scene fills",
                       toggling(&DrawingSwitches::magnify_depth)});
    buttons.push_back({id + " depth view", "Depth view", "See why, in a plot of depth against distance",
                       [](Ui& target) { target.show_view("depth"); }});
  } else if (journey.is_deep() && !journey.evaluation().camera.infinite() && placement.has_volume &&
             !journey.projected(placement.space)) {
    buttons.push_back({id + " whole volume", switches.whole_volume ? "Frame the scene" : "Whole volume",
                       switches.whole_volume ? "Cut the volume short behind the scene" : "Draw it to the far plane",
                       toggling(&DrawingSwitches::whole_volume)});
  }
  return buttons;
}

// Says whether the pointer is on the traced point, or is dragging it.
bool offer_point_drag(Ui& ui, const std::string& id, const Box& box, const Diagram& diagram, const Hit& state) {
  if (!diagram.traced_point) return false;
  const Vec2 place = box.low + *diagram.traced_point;
  const double reach = ui.target(16) / 2;
  ui.report(id + " point", Box{place, place}.grown(reach));
  if (!state.hovered || ui.drag || glm::distance(pointer(), place) > reach) return ui.is_dragging("point");
  ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeAll);
  if (lingering(ui, id + " point")) tooltip(ui, "Drag the traced point");
  if (!state.pressed || !ImGui::IsMouseDown(0)) return !state.pressed;
  const auto move = [drag = PointDrag(ui.session.journey(), diagram, pointer())](Session& target, Vec2 now) {
    const std::optional<Vec3> point = drag.moved_to(now);
    if (!point) return;
    Setup setup = target.setup();
    setup.point = *point;
    target.preview(setup);
  };
  ui.start_drag({.id = "point", .move = move, .edits = true});
  return true;
}

// The same for the camera's handles.
bool offer_handle_drag(Ui& ui, const Box& box, const Journey& journey, const Observer& observer, const Diagram& diagram,
                       const Hit& state) {
  const std::optional<HandleKind> handle =
      state.hovered && !ui.drag ? handle_at(diagram, pointer() - box.low, ui.target(22) / 2) : std::nullopt;
  if (!handle) return false;
  ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (!state.pressed || !ImGui::IsMouseDown(0)) return !state.pressed;
  const auto move = [start = ui.session.shown().setup, drag = HandleDrag(journey, observer, *handle, pointer())](
                        Session& target, Vec2 now) {
    Setup setup = start;
    setup.camera = drag.moved_to(now);
    target.preview(setup);
  };
  ui.start_drag({.id = handle == HandleKind::far_plane ? "far handle" : "handle", .move = move, .edits = true});
  return true;
}

Framing framing_for(const Ui& ui, const Box& box, const SpacePicture& picture, const DiagramOptions& options) {
  const ViewSettings& view = ui.session.view();
  return {.size = box.size(),
          .margin = glm::clamp(box.size() * 0.075, Vec2(ui.px(5)), Vec2(ui.px(20), ui.px(22))),
          .footer = options.footer,
          .orbit = view.panes.at(picture.pane).orbit,
          .heading = view.heading,
          // The back of a room needs the volume more than its surroundings.
          .least_height = ui.session.shell.presenting ? ui.window.size().y / 2 + 1 : 0,
          .with_ghost = options.shows_change && options.switches.ghost,
          .with_handles = options.handles,
          .pixel = options.ray != nullptr ? std::optional(options.ray->ray.pixel()) : std::nullopt};
}

}  // namespace

void offer_orbiting(Ui& ui, const Box& box, int pane, const Hit& state) {
  if (state.pressed && !state.double_clicked) start_orbiting(ui, box, pane, false);
  zoom_or_reset(ui, box, pane, state);
}

void offer_picking(Ui& ui, const Box& box, const Diagram& diagram, const Hit& state, bool faces) {
  const bool is_click =
      state.clicked && ImGui::GetIO().MouseDragMaxDistanceSqr[0] < ui.px(4) * ui.px(4) && ImGui::IsMouseReleased(0);
  // Looking under the pointer runs through the whole mesh, which only a small one allows on every move.
  const bool is_small = ui.session.scenery().at(Detail::medium) == ui.session.scenery().at(Detail::whole);
  if (!is_click && (!state.hovered || ui.drag || !is_small)) return;
  if (faces) {
    const std::optional<std::uint32_t> triangle = triangle_at(ui.session.mesh(), diagram, pointer() - box.low);
    if (triangle) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (triangle && is_click) ui.later([triangle](Session& s) { s.view().raster.triangle = triangle; });
  }
  const std::optional<Vec3> vertex = vertex_at(ui.session.mesh(), diagram, pointer() - box.low, ui.px(faces ? 4 : 9));
  if (!vertex) return;
  ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  const Vec2 place = box.low + Vec2(*in_front(diagram.mesh.pane_from_object * Vec4(*vertex, 1)));
  ui.paint.outline(Box{place, place}.grown(ui.px(7)), ui.colours().traced, 7, 1.5);
  const std::string text = "Trace " + tuple_text(std::array{vertex->x, vertex->y, vertex->z});
  if (*vertex != ui.session.setup().point && lingering(ui, text)) tooltip(ui, text);
  if (is_click) ui.edit([point = *vertex](Setup& setup) { setup.point = point; });
}

void show_diagram(Ui& ui, const std::string& id, const Box& box, Diagram diagram, std::vector<Box> reserved,
                  bool thumbnail, std::optional<SceneSource> scene) {
  if (!thumbnail) add_notes(ui, id, PictureFooter(ui, box, diagram.notes), diagram, reserved);
  paint_diagram(ui, id, box, std::move(diagram), std::move(reserved), thumbnail, std::move(scene));
}

void space_picture(Ui& ui, const Box& box, Follower& follower, const SpacePicture& picture) {
  if (too_small(ui, box)) return;
  const Session& session = ui.session;
  const Mesh& mesh = *session.scenery().at(Detail::medium);
  DrawingSwitches switches = session.view().drawing;
  // The far plane must not slip from under the pointer.
  switches.whole_volume = switches.whole_volume || ui.is_dragging("far handle");
  const Journey journey = picture.journey->drawn_with(switches, mesh);
  const Placement placement = journey.at(picture.position);
  const bool is_own = picture.journey == &session.journey(),
             brief = box.size().x < ui.px(260) || box.size().y < ui.px(150);
  const std::optional<ChosenRay> ray = is_own ? ray_on_show(session) : std::nullopt;
  DiagramOptions options{
      .size = box.size(),
      .scale = ui.paint.scale() * (is_roomy(ui, box.size()) ? 1.25 : 1),
      .brief = brief,
      .shows_change = picture.ghost,
      .shows_divide = picture.ghost && !brief && !matrices_hidden(session),
      .switches = switches,
      .handles = is_own && placement.at_rest() && session.chain().space(placement.space).role == SpaceRole::world,
      .annotations = picture.annotations,
      .ray = ray ? &*ray : nullptr,
      .hide_outside = picture.culled && session.view().raster.hide_outside};

  // A remark such as "it is the identity here" would give the matrix away.
  DiagramOptions noted = options;
  noted.shows_change = options.shows_change && !matrices_hidden(session);
  std::vector<std::string> notes = space_notes(journey, picture.position, noted);
  if (!picture.hint.empty()) notes.push_back(picture.hint);
  const PictureFooter footer(ui, box, std::move(notes), depth_buttons(ui, picture.id, journey, placement));
  options.footer = footer.height();

  const Observer& observer =
      follower.update(journey, picture.position, framing_for(ui, box, picture, options),
                      ui.panes_hold_still() || ui.is_dragging("orbit"), session.reframings, ui.frame_seconds);
  if (follower.gliding()) ui.wake_in(0);
  Diagram diagram = space_diagram(journey, mesh, picture.position, observer, options);
  if (picture.culled && session.view().raster.options.cull_back)
    diagram.mesh.culling_viewpoint = Facing(journey.evaluation()).viewpoint();
  diagram.notes.push_back(picture.hint);

  std::vector<Box> reserved = footer.offer_buttons(ui);
  reserved.insert(reserved.end(), picture.reserved.begin(), picture.reserved.end());
  const Hit state = hit(ui, picture.id, box, true);
  const bool on_handle = offer_handle_drag(ui, box, journey, observer, diagram, state);
  const bool on_point = is_own && offer_point_drag(ui, picture.id, box, diagram, on_handle ? Hit{} : state);
  if (!on_handle && !on_point) {
    if (state.pressed && !state.double_clicked) start_orbiting(ui, box, picture.pane, journey.face_on(placement.space));
    if (!ray) offer_picking(ui, box, diagram, state, picture.picks_faces);
  }
  zoom_or_reset(ui, box, picture.pane, state);
  add_notes(ui, picture.id, footer, diagram, reserved);
  paint_diagram(ui, picture.id, box, std::move(diagram), std::move(reserved));
}

void image_picture(Ui& ui, const Box& box, const std::string& id, const Journey& journey) {
  if (too_small(ui, box)) return;
  const ViewSettings& view = ui.session.view();
  const std::optional<ChosenRay> ray = ray_on_show(ui.session);
  const auto drawn_in = [&](Vec2 size) {
    return image_diagram(journey, *ui.session.scenery().at(Detail::medium),
                         {.size = glm::round(size),
                          .scale = ui.paint.scale(),
                          .switches = view.drawing,
                          .ray = ray ? &*ray : nullptr,
                          .vanishing_points = view.vanishing_points});
  };
  Diagram diagram = drawn_in(box.size());
  // Notes go under the image, not on it.
  const PictureFooter footer(ui, box, diagram.notes);
  if (footer.height() > 0) diagram = drawn_in(glm::max(box.size() - Vec2(0, footer.height()), box.size() / 2.0));
  const Box image{box.low + diagram.mesh.scissor.low, box.low + diagram.mesh.scissor.high};
  ui.report(id + " image", image);
  const Hit state = hit(ui, id, box);
  if (follows_ray(ui.session)) {
    offer_pixel_choice(ui, image, state);
  } else if (&journey != &ui.session.journey() || !offer_point_drag(ui, id, box, diagram, state)) {
    offer_picking(ui, box, diagram, state);
  }
  std::vector<Box> reserved;
  add_notes(ui, id, footer, diagram, reserved);
  paint_diagram(ui, id, box, std::move(diagram), std::move(reserved));
}

}  // namespace viewpipe
