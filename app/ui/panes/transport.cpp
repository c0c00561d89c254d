#include "app/ui/panes/transport.hpp"

#include <fmt/format.h>

#include "app/state/stepping.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {
namespace {

void scrubber(Ui& ui, const Box& box, const Playable& playable) {
  const Palette& colours = ui.colours();
  const int last = playable.last;
  const double position = playable.position;
  const Box track = inset(box, ui.px(8), 0);
  if (last == 0 || track.size().x < last) return;
  const auto place = [&](double at) {
    return Vec2(glm::mix(track.low.x, track.high.x, at / last), std::round(box.centre().y));
  };
  const Vec2 half(0, ui.px(2));
  ui.paint.fill({place(0) - half, place(last) + half}, colours.border, 2);
  const auto colour_before = [&](double at) {
    const int part = std::max(static_cast<int>(std::ceil(at)) - 1, 0);
    return playable.role_of != nullptr ? colours.of(playable.role_of(part)) : colours.accent;
  };
  for (int part = 0; part < position; ++part)
    ui.paint.fill({place(part) - half, place(std::min(part + 1.0, position)) + half}, colour_before(part + 1), 2);
  for (int stop = 0; stop <= last; ++stop)
    ui.paint.dot(place(stop), 3.4, stop <= position ? colour_before(stop) : colours.faint);
  ui.paint.dot(place(position), 7, colour_before(position));

  if (!hit(ui, "scrubber", box).pressed) return;
  const double snap = std::min(0.12, ui.px(3) * last / track.size().x);
  const auto move = [track, last, snap, go = playable.go_to](Session& session, Vec2 now) {
    const double at = std::clamp((now.x - track.low.x) / track.size().x, 0.0, 1.0) * last;
    const double whole = std::floor(at);
    // The stops hold on for a few pixels, and what is between them still covers the whole stage.
    go(session, whole + std::clamp((at - whole - snap) / (1 - 2 * snap), 0.0, 1.0));
  };
  ui.start_drag({"scrubber", move});
}

}  // namespace

void transport(Ui& ui, Box box, const Playable& playable) {
  const bool playing = playable.playing, narrow = box.size().x < ui.px(400);
  const double width = ui.target(narrow ? 28 : 36), gap = ui.px(narrow ? 3 : 6), position = playable.position;
  const std::string back = fmt::format("Previous {} (Left)", playable.part),
                    all = fmt::format("Play every {} (Space)", playable.part),
                    on = fmt::format("Next {} (Right)", playable.part);
  if (button(ui, "previous", cut_left(box, width), "", {.icon = Icon::previous, .enabled = position > 0, .tip = back}))
    ui.later([step = playable.step](Session& s) { step(s, -1); });
  cut_left(box, gap);
  const ButtonStyle play{.kind = ButtonStyle::Kind::primary, .icon = playing ? Icon::pause : Icon::play, .tip = all};
  if (button(ui, "play", cut_left(box, narrow ? width : ui.px(78)), narrow ? "" : playing ? "Pause" : "Play", play))
    ui.later(playable.toggle);
  cut_left(box, gap);
  if (button(ui, "next", cut_left(box, width), "",
             {.icon = Icon::next, .enabled = position < playable.last, .tip = on}))
    ui.later([step = playable.step](Session& s) { step(s, 1); });
  cut_left(box, gap + ui.px(3));
  scrubber(ui, box, playable);
}

void transport(Ui& ui, Box box) {
  const Session& session = ui.session;
  transport(ui, box,
            {.position = session.view().position,
             .last = session.chain().stage_count(),
             .playing = session.playback.playing_all(),
             .step = step_stage,
             .toggle = toggle_play,
             .go_to = go_to});
}

}  // namespace viewpipe
