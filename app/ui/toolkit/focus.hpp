#pragma once

#include <array>

#include "app/platform/input.hpp"
#include "core/diagram/diagram.hpp"

namespace viewpipe {

/// Works the controls from the keyboard. It moves a ring between them and takes the pointer along, so whatever the
/// mouse can do, the keys can do too.
class Focus {
 public:
  /// While there is a menu or a dialog, only its own controls can be reached.
  enum class Layer { window, dialog, menu };

  bool active() const { return active_; }
  void set_active(bool on) { active_ = on; }

  void begin_frame();
  /// Each control calls this as it is drawn. Says whether it has the focus.
  bool offer(const std::string& id, const Box& box);
  /// Returns the ring, if there is one.
  std::optional<Box> end_frame();

  /// Says whether the key was one of the focus's own. `step` is how far Shift and an arrow drag.
  bool press(const Chord& chord, double step);
  /// What the pointer is to do next.
  std::vector<InputEvent> take_events() { return std::exchange(events_, {}); }

  /// That of the controls which are being drawn.
  Layer layer = Layer::window;

 private:
  struct Target {
    std::string id;
    Box box;
  };
  std::string& current_id() { return ids_.at(static_cast<std::size_t>(top_)); }
  std::vector<Target>::const_iterator current();
  void move(Vec2 direction);
  void point_at(Vec2 place);
  void press_and_release(Vec2 travel);

  bool active_ = false;
  Layer top_ = Layer::window;
  std::array<std::string, 3> ids_;
  std::vector<Target> targets_;
  Vec2 pointer_{-1};
  std::vector<InputEvent> events_;
};

}  // namespace viewpipe
