#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/math/vector.hpp"

struct GLFWwindow;

namespace viewpipe {

/// A window with a current OpenGL 3.3 core context, or a page's canvas with WebGL 2. Throws SystemFailure, with advice,
/// if there can be none.
class Window {
 public:
  /// Without a size it takes 1600 × 900, scaled for the monitor, and is maximised if that does not fit.
  Window(std::optional<Vec2> size, bool visible);
  ~Window();
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;

  /// Null in a browser.
  GLFWwindow* handle() const { return handle_; }
  Vec2 framebuffer_size() const;
  /// Framebuffer pixels per interface unit on the monitor that the window is on.
  double content_scale() const;
  bool minimised() const;
  bool closing() const;
  void set_title(const std::string& title);
  /// `done` is told whether the text is there. In a browser that may be later.
  void set_clipboard(const std::string& text, const std::function<void(bool)>& done);
  /// On the monitor that the window is on, which may be the projector.
  void set_full_screen(bool on);
  void present();
  static double now();

  // Not in a browser, which paces the frames itself.
  static void set_vsync(bool on);
  /// Handles pending events, first waiting up to `seconds` (which may be infinite) for one.
  static void wait_for_events(double seconds);

 private:
  GLFWwindow* handle_ = nullptr;
  std::string title_;
  std::string copied_;
  bool full_screen_ = false;
  std::function<void()> leave_full_screen_;
};

}  // namespace viewpipe
