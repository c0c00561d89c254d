#include "app/ui/panes/ray_controls.hpp"

#include "app/state/ray_actions.hpp"
#include "core/base/numbers.hpp"
#include "core/diagram/ray_diagram.hpp"

namespace viewpipe {
namespace {

// By equal factors of distance in perspective. By equal steps of depth, the scene would often be the last pixel.
struct DistanceScale {
  double nearest, farthest;
  bool is_logarithmic;

  double at(double fraction) const {
    if (fraction >= 1) return farthest;
    return is_logarithmic ? nearest * std::pow(farthest / nearest, fraction) : glm::mix(nearest, farthest, fraction);
  }
  double fraction_of(double distance) const {
    const double fraction = is_logarithmic ? std::log(distance / nearest) / std::log(farthest / nearest)
                                           : (distance - nearest) / (farthest - nearest);
    return fraction > 0 ? std::min(fraction, 1.0) : 0;
  }
};

DistanceScale distance_scale(const Session& session) {
  const Camera& camera = session.shown().camera;
  const double past_scene = 4 * drawn_far_distance(session.shown(), session.mesh().bounds);
  return {camera.near_distance, std::min(farthest_on_ray(camera), camera.infinite() ? past_scene : HUGE_VAL),
          camera.perspective()};
}

}  // namespace

void offer_pixel_choice(Ui& ui, const Box& image, const Hit& state) {
  if (!state.hovered || !image.grown(ui.px(6)).contains(pointer()) || image.size().x * image.size().y <= 0) return;
  ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (!state.pressed) return;
  const auto move = [image](Session& session, Vec2 now) {
    const Vec2 share = (now - image.low) / image.size();
    if (const auto pixel = pixel_in_image(session.shown(), {share.x, 1 - share.y})) session.view().ray.pixel = pixel;
  };
  ui.later([move, at = pointer()](Session& session) { move(session, at); });
  ui.start_drag({.id = "ray pixel", .move = move});
}

void depth_track(Ui& ui, const Box& box, const ChosenRay& chosen) {
  const Palette& colours = ui.colours();
  const DistanceScale scale = distance_scale(ui.session);
  const Box track = inset(box, ui.px(10), 0);
  if (track.size().x < 1) return;
  const auto place = [&](double fraction) {
    return Vec2(glm::mix(track.low.x, track.high.x, fraction), std::round(box.centre().y));
  };
  ui.paint.fill({place(0) - Vec2(0, ui.px(2)), place(1) + Vec2(0, ui.px(2))}, colours.border, 2);
  const Vec2 tick(ui.px(1), ui.px(7)), knob = place(scale.fraction_of(chosen.distance));
  ui.paint.fill({place(0) - tick, place(0) + tick}, colours.near_plane, 0);
  if (!ui.session.shown().camera.infinite()) ui.paint.fill({place(1) - tick, place(1) + tick}, colours.far_plane, 0);
  ui.paint.dot(knob, ui.compact ? 9 : 7, colours.traced);
  offer_focus(ui, "ray depth", Box{knob, knob}.grown(ui.px(8)));
  const Hit state = mouse_hit(ui, "ray depth", box);
  if (state.hovered && !ui.drag && lingering(ui, "ray depth")) tooltip(ui, "Move $p$ along the ray, from near to far");
  if (!state.pressed) return;
  const double offset = std::abs(pointer().x - knob.x) < ui.px(ui.compact ? 22 : 8) ? knob.x - pointer().x : 0;
  const auto move = [scale, track, offset](Session& session, Vec2 now) {
    const double fraction = std::clamp((now.x + offset - track.low.x) / track.size().x, 0.0, 1.0);
    const double distance = scale.at(fraction);
    move_along_ray(session, distance, distance - scale.at(fraction - 0.5 / track.size().x));
  };
  ui.later([move, at = pointer()](Session& session) { move(session, at); });
  ui.start_drag({.id = "ray depth", .move = move});
}

void depth_slider(Ui& ui, Box row, const ChosenRay& chosen) {
  ui.paint.text(cut_left(row, ui.px(chosen.depth ? 44 : 62)), chosen.depth ? "depth" : "distance",
                {.colour = ui.colours().muted});
  ui.paint.text(cut_right(row, ui.px(76)), short_text(chosen.depth.value_or(chosen.distance)), {}, Align::right);
  depth_track(ui, row, chosen);
}

}  // namespace viewpipe
