#include <fmt/format.h>

#include "app/state/model_actions.hpp"
#include "app/state/pane_actions.hpp"
#include "app/ui/panes/picture.hpp"
#include "app/ui/panes/transport.hpp"
#include "app/ui/views/order/parts.hpp"
#include "core/diagram/steps_diagram.hpp"

namespace viewpipe {
namespace {

// The picture is of the world, so it turns with the pane that shows the world.
constexpr int orbit_pane = 0;

std::string progress_title(double done, int count) {
  if (count == 0) return "The object";
  if (done == 0) return "Before step 1";
  return fmt::format("{} step {} of {}", done == std::floor(done) ? "After" : "During", std::ceil(done), count);
}

void view_buttons(Ui& ui, Box& row) {
  const Orbit& orbit = ui.session.view().panes[orbit_pane].orbit;
  for (const auto& [angle, label] :
       {std::pair{ViewAngle::top, "Top"}, {ViewAngle::side, "Front"}, {ViewAngle::oblique, "3D"}}) {
    const ButtonStyle style{.kind = ButtonStyle::Kind::link,
                            .selected = orbit == Orbit{angle} && angle != ViewAngle::oblique,
                            .size = TextSize::small};
    if (button(ui, fmt::format("order {}", label), cut_right(row, ui.target(42)), label, style))
      ui.later([chosen = angle](Session& session) { set_orbit(session, orbit_pane, {chosen}, true); });
  }
}

}  // namespace

const std::shared_ptr<const Mesh>& StepsPane::object(const Ui& ui, Vec2 size) {
  const std::shared_ptr<const Mesh>& scene = ui.mesh_for(size);
  if (ui.session.document().scene.kind == SceneChoice::Kind::model) return scene;
  if (std::exchange(scene_, scene) != scene) object_ = std::make_shared<const Mesh>(first_object(*scene));
  return object_;
}

Observer StepsPane::follow(Ui& ui, std::span<const Vec3> points, WorldAxes world, const Framing& framing) {
  constexpr double glide_seconds = 0.35;
  const Observer target = frame_world(points, world, framing);
  const bool is_reframed = std::exchange(reframings_, ui.session.reframings) != ui.session.reframings;
  if (std::exchange(size_, framing.size) != framing.size) {
    progress_ = 1;
  } else if (is_reframed) {
    from_ = current_;
    progress_ = 0;
  } else if ((ui.panes_hold_still() || ui.is_dragging("orbit")) && progress_ >= 1) {
    current_.orientation = target.orientation;
    if (framing.orbit.zoom != 1 || framing.orbit.pan != Vec2(0)) return current_;
    const Mat4 pane_from_world = current_.pane_from_space(framing.size);
    double overflow = 1;
    for (const Vec3 point : points) {
      const Vec2 reach = glm::abs(Vec2(pane_from_world * Vec4(point, 1)) / framing.size * 2.0 - 1.0);
      overflow = std::max({overflow, reach.x, reach.y});
    }
    current_.units_per_pixel *= overflow;
    return current_;
  } else {
    progress_ = std::min(1.0, progress_ + ui.frame_seconds / glide_seconds);
  }
  if (progress_ < 1) ui.wake_in(0);
  return current_ = blend(from_, target, glm::smoothstep(0.0, 1.0, progress_));
}

void StepsPane::picture(Ui& ui, const Box& box, StepLight& light) {
  if (box.size().x < ui.px(16) || box.size().y < ui.px(16)) return;
  const Session& session = ui.session;
  const ViewSettings& view = session.view();
  const std::shared_ptr<const Mesh>& mesh = object(ui, box.size());
  const StepsPicture shown{.steps = steps_of(session.shown().setup.model),
                           .done = steps_done(session),
                           .lit = light.lit,
                           .looks_ahead = !view.hide_matrices,
                           .traced_point = session.shown().setup.point};
  const Framing framing{.size = box.size(),
                        .margin = glm::clamp(box.size() * 0.07, Vec2(ui.px(8)), Vec2(ui.px(36))),
                        .orbit = view.panes[orbit_pane].orbit};
  const Observer observer = follow(ui, points_to_frame(*mesh, shown.steps), mesh->world, framing);
  const double weight = std::min(box.size().x, box.size().y) > ui.px(400) ? 1.2 : 1;
  Diagram diagram = steps_diagram(*mesh, shown, observer,
                                  {.size = box.size(), .scale = ui.paint.scale() * weight, .switches = view.drawing});
  for (std::size_t i = 1; i < diagram.objects.size(); ++i)
    ui.report(fmt::format("ghost {}", i), {box.low + diagram.objects[i].low, box.low + diagram.objects[i].high});
  const Hit state = hit(ui, "order picture", box, true);
  if (state.hovered && !ui.drag) light.pointed = step_at(diagram, pointer() - box.low);
  offer_orbiting(ui, box, orbit_pane, state);
  offer_picking(ui, box, diagram, state);
  show_diagram(ui, "order picture", box, std::move(diagram), {}, false, SceneSource{mesh});
}

void StepsPane::draw(Ui& ui, const Box& box, StepLight& light) {
  const int count = static_cast<int>(steps_of(ui.session.shown().setup.model).size());
  const double done = steps_done(ui.session);
  Box header;
  Box body = titled_card(ui, box, progress_title(done, count), &header);
  view_buttons(ui, header);
  if (count > 0) {
    transport(ui, inset(cut_bottom(body, ui.target(30) + ui.px(12)), ui.px(10), ui.px(6)),
              {.position = done,
               .last = count,
               .playing = ui.session.playback.moving(),
               .part = "step",
               .step = play_step,
               .toggle = toggle_steps,
               .go_to = go_to_step,
               .role_of = step_role});
  }
  picture(ui, body, light);
}

}  // namespace viewpipe
