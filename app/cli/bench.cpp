// Frame times in a real window, with glFinish and no vsync, as ratios to a bare Dear ImGui frame in the same run.

#include <fmt/format.h>

#include "app/cli/commands.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/shell/application.hpp"
#include "core/matrix_io/write/json_values.hpp"

namespace viewpipe {
namespace {

constexpr int warm_up_frames = 10;
// The three kinds of frame take turns, so that a busy moment on the machine falls on all of them.
constexpr int rounds = 4;

using Times = std::vector<double>;

template <typename Frame>
void time_frames(Times& times, int count, Frame frame) {
  for (int i = -warm_up_frames; i < count; ++i) {
    Window::wait_for_events(0);
    const double start = Window::now();
    frame(i);
    finish_drawing();
    if (i >= 0) times.push_back(1000 * (Window::now() - start));
  }
}

double median(Times times) {
  std::sort(times.begin(), times.end());
  return times[times.size() / 2];
}

std::string rounded(double value) { return json_number(std::round(value * 100) / 100); }

std::string measured(const Arguments& arguments) {
  const bool as_json = arguments.choice("format", {"text", "json"}) == 1;
  const int frames = (arguments.whole_number("frames", 1, 100000).value_or(200) + rounds - 1) / rounds;
  const Document document = arguments.document();
  const Vec2 size = arguments.window_size().value_or(Vec2(1600, 900));
  Session session(document, {}, arguments.mesh());
  Application application(session, size, true);
  Window::set_vsync(false);

  const int last = session.chain().stage_count();
  const Control slider{fields_of(document.setup.camera.lens).front(),
                       info(fields_of(document.setup.camera.lens).front()).size() > 1 ? 1 : 0};
  Times floor, drag, play;
  for (int round = 0; round < rounds; ++round) {
    time_frames(floor, frames, [&](int) { application.draw_bare_frame(); });

    go_to(session, arguments.has("stage") ? document.view.position : std::ceil(last * (round + 1.0) / rounds));
    time_frames(drag, frames, [&](int i) {
      Setup moved = document.setup;
      write(moved, slider, read(moved, slider) * (1.15 + 0.15 * std::sin(i * 0.2)));
      application.draw_dragging_frame(slider, moved);
    });
    session.change(document.setup);

    time_frames(play, frames, [&](int i) {
      go_to(session, last * (round + (std::max(i, 0) + 0.5) / frames) / rounds);
      application.draw_frame();
    });
  }

  const double floor_ms = median(floor), drag_ms = median(drag), play_ms = median(play);
  if (as_json) {
    return fmt::format(R"({{"floor_ms":{},"drag_ms":{},"play_ms":{},"slowest_drag_ms":{},"renderer":{}}})"
                       "\n",
                       rounded(floor_ms), rounded(drag_ms), rounded(play_ms),
                       rounded(*std::max_element(drag.begin(), drag.end())), json_string(renderer_name()));
  }
  return fmt::format(
      "{} at {}x{}, median of {} frames\nbare frame  {:6.2f} ms\ndragging    {:6.2f} ms  {:.2f}x\nplaying     {:6.2f} "
      "ms  {:.2f}x\n",
      renderer_name(), size.x, size.y, floor.size(), floor_ms, drag_ms, drag_ms / floor_ms, play_ms,
      play_ms / floor_ms);
}

}  // namespace

Command bench_command() {
  const auto declare = [](Flags& flags) {
    flags.value("format", "NAME", "text or json");
    flags.value("frames", "N", "How many of each kind to time (200)");
    flags.window();
    flags.camera();
  };
  return {"bench", "Time frames in a real window", declare,
          [](const Arguments& arguments) { return Outcome{measured(arguments)}; }};
}

}  // namespace viewpipe
