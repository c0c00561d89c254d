// The time to the first frame, and the most memory held by then, beside those of a bare Dear ImGui window. Each start
// is a process of its own, and the two kinds take turns. It needs a display.

#include <fmt/format.h>
#include <imgui.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>

#include "app/ui/shell/application.hpp"

namespace viewpipe {
namespace {

constexpr Vec2 size{1600, 900};

void start_bare() {
  Window window(size, true);
  ImGuiHost imgui(window);
  imgui.begin_frame(size, {});
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize({size.x, size.y});
  ImGui::Begin("bare");
  ImGui::TextUnformatted("A bare frame");
  ImGui::End();
  clear_colour(0);
  ImGuiHost::render();
  window.present();
  finish_drawing();
  std::_Exit(0);
}

void start_full() {
  Session session(default_document(), {});
  Application application(session, size, true);
  application.draw_frame();
  finish_drawing();
  std::_Exit(0);
}

struct Samples {
  std::vector<double> milliseconds, megabytes;

  bool add(void (*start)()) {
    const auto before = std::chrono::steady_clock::now();
    const pid_t child = fork();
    if (child == 0) start();
    int status = -1;
    rusage usage{};
    wait4(child, &status, 0, &usage);
    milliseconds.push_back(
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - before).count());
    megabytes.push_back(static_cast<double>(usage.ru_maxrss) / 1024);
    return status == 0;
  }
};

void print(const char* unit, std::vector<double> bare, std::vector<double> full) {
  std::sort(bare.begin(), bare.end());
  std::sort(full.begin(), full.end());
  const double floor = bare[bare.size() / 2], ours = full[full.size() / 2];
  fmt::print("bare {0:6.1f} {3}   viewpipe {1:6.1f} {3}   {2:.2f}x\n", floor, ours, ours / floor, unit);
}

}  // namespace
}  // namespace viewpipe

int main() try {
  viewpipe::Samples bare, full;
  for (int round = 0; round < 15; ++round) {
    if (!bare.add(viewpipe::start_bare) || !full.add(viewpipe::start_full)) return 3;
  }
  viewpipe::print("ms", bare.milliseconds, full.milliseconds);
  viewpipe::print("MB", bare.megabytes, full.megabytes);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 3;
}
