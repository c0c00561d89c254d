#include "app/tests/monkey/driver.hpp"

#include <GLFW/glfw3.h>
#include <glad/gl.h>

#include <thread>

#include "app/state/paper_export.hpp"
#include "app/state/recovery.hpp"
#include "app/tests/monkey/inspection.hpp"

namespace viewpipe::monkey {
namespace {

using Kind = InputEvent::Kind;

// Filling pixels would take most of the time. OpenGL checks every call of the other frames all the same.
constexpr long frames_per_picture = 64;

double clock_seconds = 0;

}  // namespace

// The linker sends the application's calls of these two here: see CMakeLists.txt.
void swap_buffers(GLFWwindow* window) asm("__real_glfwSwapBuffers");
void swap_filled_buffers(GLFWwindow* window) asm("__wrap_glfwSwapBuffers");
void swap_filled_buffers(GLFWwindow* window) {
  if (glIsEnabled(GL_RASTERIZER_DISCARD) == GL_FALSE) swap_buffers(window);
}

double read_clock() asm("__wrap_glfwGetTime");
double read_clock() { return clock_seconds; }

Driver::Driver(Vec2 size) : session_(default_document(), {}), application_(session_, size, true) {
  Window::set_vsync(false);
  watch_vertex_uploads();
  session_.recovery = std::make_shared<Recovery>(sandbox_.folder() / ".unsaved");
  session_.shell.offering_tour = true;
  application_.start(sandbox_.folder() / ".preferences.toml", std::nullopt);
  ui().layout.recording = true;
  run();
}

void Driver::wait(double seconds) {
  clock_seconds += seconds;
  Window::wait_for_events(0);
  application_.input().disturb();
  (frames_ % frames_per_picture == 0 ? glDisable : glEnable)(GL_RASTERIZER_DISCARD);
  application_.turn();
  ++frames_;
  session_.shell.quitting = false;
  sandbox_.confine(session_);
  if (const std::optional<std::string> fault = fault_in_frame(ui(), application_.views())) throw Fault(*fault);
}

// How many frames a thread takes is luck, so they take no time, and no event arrives during them.
void Driver::finish_background_work() {
  // An animation would take minutes under the sanitizers, so it is cancelled once it is under way.
  if (session_.paper.job && session_.paper.job->path().extension() == ".gif") {
    wait(0);
    session_.paper.job.reset();
  }
  while (session_.loading() != nullptr || session_.paper.job) {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    wait(0);
  }
}

void Driver::run() {
  do {
    wait(1.0 / 30);
  } while (application_.input().needs_frame());
  finish_background_work();
}

void Driver::move(Vec2 to) {
  application_.input().push({.kind = Kind::move, .vector = to});
  run();
}

void Driver::button(int which, bool down) {
  application_.input().push({.kind = Kind::button, .code = which, .action = down ? GLFW_PRESS : GLFW_RELEASE});
  run();
}

void Driver::scroll(double travel) {
  application_.input().push({.kind = Kind::scroll, .vector = {0, travel}});
  run();
}

void Driver::key(int code, int modifiers) {
  // A text field looks at the modifier's own key; shortcuts look only at the event.
  const bool holds_control = (modifiers & GLFW_MOD_CONTROL) != 0 && ImGui::GetIO().WantTextInput;
  InputQueue& input = application_.input();
  if (holds_control) input.push(key_event(GLFW_KEY_LEFT_CONTROL, GLFW_PRESS, 0));
  input.push(key_event(code, GLFW_PRESS, modifiers));
  input.push(key_event(code, GLFW_RELEASE, modifiers));
  if (holds_control) input.push(key_event(GLFW_KEY_LEFT_CONTROL, GLFW_RELEASE, modifiers));
  run();
}

void Driver::type(std::u32string_view text) {
  for (const char32_t code : text) application_.input().push({.kind = Kind::character, .code = static_cast<int>(code)});
  run();
}

void Driver::drop(const std::string& path) {
  application_.input().drop({path});
  run();
}

void Driver::resize(Vec2 size) {
  glfwSetWindowSize(glfwGetCurrentContext(), static_cast<int>(size.x), static_cast<int>(size.y));
  run();
}

void Driver::set_clipboard(const std::string& text) { glfwSetClipboardString(nullptr, text.c_str()); }

}  // namespace viewpipe::monkey
