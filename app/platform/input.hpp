#pragma once

#include <deque>
#include <utility>
#include <vector>

#include "app/platform/keys.hpp"
#include "app/platform/window.hpp"

namespace viewpipe {

struct InputEvent {
  enum class Kind { move, button, scroll, key, character };
  Kind kind = Kind::move;
  /// The pointer in framebuffer pixels, or the wheel's travel.
  Vec2 vector{0};
  /// The button, key or code point, with its action and modifiers. Every platform uses GLFW's numbers for them.
  int code = 0, action = 0, modifiers = 0;
  /// For a key that was pressed or is repeating.
  std::optional<Chord> chord;
  /// A click that the keyboard's focus made, and not the mouse.
  bool from_keyboard = false;
};

/// `key` is GLFW's code for the key that has this letter or sign printed on it.
InputEvent key_event(int key, int action, int modifiers);

/// Collects a window's events and hands them out a frame's worth at a time. Dear ImGui 1.86 has no queue of its own,
/// and would lose a key or a click that came and went within one frame.
class InputQueue {
 public:
  explicit InputQueue(const Window& window);
  InputQueue(const InputQueue&) = delete;
  InputQueue& operator=(const InputQueue&) = delete;
  ~InputQueue();

  void push(InputEvent event) { events_.push_back(std::move(event)); }
  /// Puts these before all that is waiting.
  void inject(const std::vector<InputEvent>& events) { events_.insert(events_.begin(), events.begin(), events.end()); }
  void drop(std::vector<std::string> paths);
  /// Asks for a frame without an event.
  void disturb() { disturbed_ = true; }
  /// At most one change of a key or button, with what leads up to it.
  std::vector<InputEvent> take_frame();
  /// Whether anything has happened that needs a frame, a resize or an exposure too. Asking clears the latter.
  bool needs_frame();
  /// The paths of the files that were dropped on the window since this was last asked.
  std::vector<std::string> take_dropped() { return std::exchange(dropped_, {}); }
  bool empty() const { return events_.empty(); }
  bool any_key_down() const { return key_down_; }

 private:
  GLFWwindow* window_;
  std::deque<InputEvent> events_;
  std::vector<std::string> dropped_;
  int frames_to_wait_ = 0;
  bool disturbed_ = true;
  bool key_down_ = false;
};

}  // namespace viewpipe
