#include "app/ui/panes/picture.hpp"

#include "app/state/pane_actions.hpp"
#include "app/state/stepping.hpp"
#include "core/base/numbers.hpp"
#include "core/diagram/handles.hpp"
#include "core/diagram/label_layout.hpp"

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
  return {label.kind == Label::Kind::arrow || label.kind == Label::Kind::landmark
              ? std::max(smaller(size), TextSize::small)
              : size,
          colour};
}

void draw_notes(Ui& ui, Box box, const std::vector<std::string>& notes, std::vector<Box>& reserved) {
  const TextStyle style{TextSize::small, ui.colours().muted};
  box = inset(box, ui.px(10), ui.px(3));
  std::vector<std::string> lines;
  for (const std::string& note : notes) {
    const std::string longer = lines.empty() ? "" : lines.back() + "   ·   " + note;
    if (lines.empty() || ui.paint.measure(longer, style).x > box.size().x) {
      lines.push_back(note);
    } else {
      lines.back() = longer;
    }
  }
  for (const std::string& note : lines) {
    const Vec2 size = ui.paint.paragraph({}, box.size().x, note, style, false);
    const Box place = box_at(cut_bottom(box, size.y).low, size);
    ui.paint.fill(place, faded(ui.colours().card, 0.94), 3);
    ui.paint.paragraph(place.low, box.size().x, note, style);
    reserved.push_back({place.low, place.high + Vec2(ui.px(16), 0)});
  }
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
  ImGui::PushClipRect(im(box.low), im(box.high), true);
  for (const Marker& marker : diagram.markers) draw_marker(ui, box.low, marker);
  if (!thumbnail) draw_notes(ui, box, diagram.notes, reserved);
  for (Box& area : reserved) area = {area.low - box.low, area.high - box.low};
  const auto measure = [&](const Label& label) {
    return ui.paint.measure(label.markup, style_of(ui, label, diagram.size)) + Vec2(ui.px(3), 0);
  };
  for (const PlacedLabel& placed : place_labels(diagram, measure, reserved, ui.paint.scale())) {
    const TextStyle style = style_of(ui, *placed.label, diagram.size);
    const Box place{placed.box.low + box.low, placed.box.high + box.low};
    const Vec2 anchor = placed.anchor + box.low;
    if (placed.leader) ui.paint.polyline({anchor, glm::clamp(anchor, place.low, place.high)}, faded(style.colour, 0.6));
    if (placed.label->kind == Label::Kind::name || placed.label->kind == Label::Kind::point)
      ui.paint.fill(place, faded(ui.colours().card, 0.72), 0);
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

void space_picture(Ui& ui, const Box& box, Follower& follower, const SpacePicture& picture) {
  if (too_small(ui, box)) return;
  const Session& session = ui.session;
  const Journey& journey = *picture.journey;
  const Placement placement = journey.at(picture.position);
  const bool is_own = &journey == &session.journey();
  const bool handles = is_own && placement.at_rest() && session.chain().space(placement.space).role == SpaceRole::world;
  const bool cramped = box.size().y < ui.px(220) || box.size().x < ui.px(300);
  const Framing framing{.size = box.size(),
                        .margin = cramped ? Vec2(ui.px(16), ui.px(16)) : Vec2(ui.px(22), ui.px(25)),
                        .footer = picture.ghost && !cramped ? ui.px(14) : 0,
                        .orbit = session.view().panes.at(picture.pane).orbit,
                        .heading = session.view().heading,
                        .with_ghost = picture.ghost,
                        .with_handles = handles};
  const Observer& observer =
      follower.update(journey, picture.position, framing, ui.panes_hold_still() || ui.is_dragging("orbit"),
                      session.reframings, ui.frame_seconds);
  if (follower.gliding()) ui.wake_in(0);

  const double weight = ui.paint.scale() * (is_roomy(ui, box.size()) ? 1.25 : 1);
  Diagram diagram = space_diagram(journey, *session.scenery().at(Detail::medium), picture.position, observer,
                                  {.size = box.size(),
                                   .scale = weight,
                                   .brief = box.size().x < ui.px(260) || box.size().y < ui.px(150),
                                   .ghost = picture.ghost,
                                   .handles = handles,
                                   .annotations = picture.annotations,
                                   .hide_outside = picture.culled && session.view().raster.hide_outside});
  if (picture.culled && session.view().raster.options.cull_back)
    diagram.mesh.culling_viewpoint = Facing(journey.evaluation()).viewpoint();
  // A remark such as "it is the identity here" would give the matrix away.
  if (matrices_hidden(session)) diagram.notes.clear();
  if (!picture.hint.empty()) diagram.notes.insert(diagram.notes.begin(), picture.hint);

  const Hit state = hit(ui, picture.id, box, true);
  const std::optional<HandleKind> handle =
      state.hovered && !ui.drag ? handle_at(diagram, pointer() - box.low, ui.px(11)) : std::nullopt;
  if (handle) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (handle && state.pressed && ImGui::IsMouseDown(0)) {
    const auto move = [start = session.shown().setup, drag = HandleDrag(journey, observer, *handle, pointer())](
                          Session& target, Vec2 now) {
      Setup setup = start;
      setup.camera = drag.moved_to(now);
      target.preview(setup);
    };
    ui.start_drag({.id = "handle", .move = move, .edits = true});
  } else if (state.pressed && !state.double_clicked) {
    start_orbiting(ui, box, picture.pane, journey.face_on(placement.space));
  }
  zoom_or_reset(ui, box, picture.pane, state);
  if (!handle) offer_picking(ui, box, diagram, state, picture.picks_faces);
  show_diagram(ui, picture.id, box, std::move(diagram), picture.reserved);
}

void image_picture(Ui& ui, const Box& box, const std::string& id, const Journey& journey) {
  if (too_small(ui, box)) return;
  const bool vanishing_points = ui.session.view().vanishing_points;
  // Notes go under the image, not on it.
  const int notes =
      static_cast<int>(vanishing_points) + static_cast<int>(journey.evaluation().pipeline->conventions.mirrored);
  const Vec2 size = glm::max(box.size() - Vec2(0, notes * ui.px(16)), box.size() / 2.0);
  Diagram diagram =
      image_diagram(journey, *ui.session.scenery().at(Detail::medium),
                    {.size = glm::round(size), .scale = ui.paint.scale(), .vanishing_points = vanishing_points});
  ui.report(id + " image", {box.low + diagram.mesh.scissor.low, box.low + diagram.mesh.scissor.high});
  offer_picking(ui, box, diagram, hit(ui, id, box));
  show_diagram(ui, id, box, std::move(diagram), {});
}

}  // namespace viewpipe
