#pragma once

// Where a window goes among the monitors. Sizes are in GLFW's screen coordinates.

#include "core/math/vector.hpp"

struct GLFWmonitor;
struct GLFWwindow;

namespace viewpipe {

/// A Wayland window is sized in points, and cannot know its own position.
bool is_wayland();

struct WindowPlacement {
  Vec2 size;
  bool maximised = false;
};

/// 1600 × 900 interface units, or maximised where that does not fit.
WindowPlacement default_placement();

/// Null where that cannot be told.
GLFWmonitor* monitor_of(GLFWwindow* window);

}  // namespace viewpipe
