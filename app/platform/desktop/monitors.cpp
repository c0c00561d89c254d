#include "app/platform/desktop/monitors.hpp"

#include <GLFW/glfw3.h>

#include <span>
#include <vector>

#include "app/platform/desktop/system.hpp"

namespace viewpipe {
namespace {

std::span<GLFWmonitor*> all_monitors() {
  int count = 0;
  GLFWmonitor** monitors = glfwGetMonitors(&count);
  return {monitors, static_cast<std::size_t>(count)};
}

double scale_of(GLFWmonitor* monitor) {
  float scale = 1;
  glfwGetMonitorContentScale(monitor, &scale, nullptr);
  return std::max(1.0F, scale);
}

GLFWmonitor* monitor_at(glm::ivec2 place) {
  for (GLFWmonitor* monitor : all_monitors()) {
    glm::ivec2 corner(0), size(0);
    glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &size.x, &size.y);
    if (place == glm::clamp(place, corner, corner + size)) return monitor;
  }
  return glfwGetPrimaryMonitor();
}

// A monitor with a fractional scale reports the next whole one.
GLFWmonitor* only_monitor_with_scale_of(GLFWwindow* window) {
  if (all_monitors().size() == 1) return all_monitors().front();
  float scale = 1;
  glfwGetWindowContentScale(window, &scale, nullptr);
  std::vector<GLFWmonitor*> alike;
  for (GLFWmonitor* monitor : all_monitors()) {
    if (scale_of(monitor) == std::ceil(scale)) alike.push_back(monitor);
  }
  return alike.size() == 1 ? alike.front() : nullptr;
}

}  // namespace

bool is_wayland() {
#ifdef GLFW_PLATFORM_WAYLAND
  return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
  // Before 3.4, GLFW is built for one or the other, and says which.
  return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

WindowPlacement default_placement() {
  Vec2 size(1600, 900);
  GLFWmonitor* monitor = glfwGetPrimaryMonitor();
  if (monitor == nullptr) return {size};
  const double scale = windows_are_sized_in_pixels() && !is_wayland() ? scale_of(monitor) : 1;
  size *= scale;
  glm::ivec2 area(0);
  glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &area.x, &area.y);
  if (area.x <= 0 || area.y <= 0) return {size};
  // On Wayland, GLFW gives this in pixels all the same.
  const Vec2 room = Vec2(area) / (is_wayland() ? scale_of(monitor) : 1);
  // The size leaves out the title bar, so on a laptop the window would hang off the screen.
  return {glm::min(size, room), size.x >= room.x || size.y + 40 * scale >= room.y};
}

GLFWmonitor* monitor_of(GLFWwindow* window) {
  if (is_wayland()) return only_monitor_with_scale_of(window);
  glm::ivec2 corner(0), size(0);
  glfwGetWindowPos(window, &corner.x, &corner.y);
  glfwGetWindowSize(window, &size.x, &size.y);
  return monitor_at(corner + size / 2);
}

}  // namespace viewpipe
