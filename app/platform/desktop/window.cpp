#include "app/platform/window.hpp"
#include "app/platform/desktop/monitors.hpp"

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <glad/gl.h>

#include <cstdlib>
#include <utility>

#include "app/platform/desktop/system.hpp"
#include "app/platform/failure.hpp"

namespace viewpipe {
namespace {

[[noreturn]] void give_up(const char* what, const char* advice) {
  const char* description = nullptr;
  glfwGetError(&description);
  const std::string message = fmt::format("{} ({}).\n{}\nThe commands matrices and trace need no window.", what,
                                          description != nullptr ? description : "no reason given", advice);
  glfwTerminate();
  throw SystemFailure(message);
}

// GLFW would try Wayland's default socket first, and so pass over the X server of xvfb-run or ssh -X.
void prefer_the_named_display() {
#ifdef GLFW_PLATFORM_X11
  if (std::getenv("WAYLAND_DISPLAY") == nullptr && std::getenv("DISPLAY") != nullptr &&
      glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE)
    glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
}

// Each of these two returns the way back.

std::function<void()> fill_monitor(GLFWwindow* window, GLFWmonitor* monitor, const GLFWvidmode& mode) {
  glm::ivec2 corner(0), size(0);
  if (!is_wayland()) glfwGetWindowPos(window, &corner.x, &corner.y);
  glfwGetWindowSize(window, &size.x, &size.y);
  glfwSetWindowMonitor(window, monitor, 0, 0, mode.width, mode.height, mode.refreshRate);
  return [=] { glfwSetWindowMonitor(window, nullptr, corner.x, corner.y, size.x, size.y, GLFW_DONT_CARE); };
}

// The compositor knows which monitor the window is on. A guess could take the slide off the projector.
std::function<void()> maximise_in_place(GLFWwindow* window) {
  const bool was_maximised = glfwGetWindowAttrib(window, GLFW_MAXIMIZED) == GLFW_TRUE;
  glfwMaximizeWindow(window);
  return [=] {
    if (!was_maximised) glfwRestoreWindow(window);
  };
}

}  // namespace

Window::Window(std::optional<Vec2> size, bool visible) {
  keep_freed_memory();
  prefer_the_named_display();
  if (glfwInit() == GLFW_FALSE) {
    give_up("There is no display to open a window on",
            "Run it from a desktop, or set DISPLAY. Without a screen: xvfb-run -a viewpipe screenshot --out F.png");
  }
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_VISIBLE, visible ? GLFW_TRUE : GLFW_FALSE);
  // The projector keeps its picture while the lecturer reads notes on another screen.
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "viewpipe");
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "viewpipe");
#ifdef GLFW_WAYLAND_APP_ID
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, "viewpipe");
#endif
  const auto [wanted, maximised] = size ? WindowPlacement{*size} : default_placement();
  glfwWindowHint(GLFW_MAXIMIZED, maximised ? GLFW_TRUE : GLFW_FALSE);
  handle_ = glfwCreateWindow(static_cast<int>(wanted.x), static_cast<int>(wanted.y), "viewpipe", nullptr, nullptr);
  if (handle_ != nullptr) glfwMakeContextCurrent(handle_);
  if (handle_ == nullptr || gladLoadGL(glfwGetProcAddress) < GLAD_MAKE_VERSION(3, 3)) {
    give_up("OpenGL 3.3 is not available", advice_without_opengl());
  }
  // OpenGL ES always lets a shader choose the size of points.
  glEnable(GL_PROGRAM_POINT_SIZE);
  set_vsync(true);
}

Window::~Window() {
  const char* on_clipboard = copied_.empty() ? nullptr : glfwGetClipboardString(handle_);
  const bool still_ours = on_clipboard != nullptr && copied_ == on_clipboard;
  glfwTerminate();
  if (still_ours) bequeath_clipboard(copied_);
}

Vec2 Window::framebuffer_size() const {
  int width = 0, height = 0;
  glfwGetFramebufferSize(handle_, &width, &height);
  return {width, height};
}

double Window::content_scale() const {
  float scale = 1;
  glfwGetWindowContentScale(handle_, &scale, nullptr);
  return std::isfinite(scale) ? std::clamp(scale, 1.0F, 4.0F) : 1;
}

bool Window::minimised() const {
  const Vec2 size = framebuffer_size();
  return size.x < 1 || size.y < 1 || glfwGetWindowAttrib(handle_, GLFW_ICONIFIED) == GLFW_TRUE;
}

bool Window::closing() const { return glfwWindowShouldClose(handle_) == GLFW_TRUE; }

void Window::set_title(const std::string& title) {
  if (title != title_) glfwSetWindowTitle(handle_, title.c_str());
  title_ = title;
}

void Window::set_clipboard(const std::string& text, const std::function<void(bool)>& done) {
  glfwGetError(nullptr);
  glfwSetClipboardString(handle_, text.c_str());
  copied_ = text;
  done(glfwGetError(nullptr) == GLFW_NO_ERROR);
}

void Window::set_full_screen(bool on) {
  if (on == std::exchange(full_screen_, on)) return;
  if (!on) return std::exchange(leave_full_screen_, {})();
  GLFWmonitor* monitor = monitor_of(handle_);
  const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
  leave_full_screen_ = mode != nullptr ? fill_monitor(handle_, monitor, *mode) : maximise_in_place(handle_);
}

void Window::present() { glfwSwapBuffers(handle_); }
void Window::set_vsync(bool on) { glfwSwapInterval(on ? 1 : 0); }
double Window::now() { return glfwGetTime(); }

void Window::wait_for_events(double seconds) {
  if (std::isinf(seconds)) {
    glfwWaitEvents();
  } else if (seconds > 0) {
    glfwWaitEventsTimeout(seconds);
  } else {
    glfwPollEvents();
  }
}

}  // namespace viewpipe
