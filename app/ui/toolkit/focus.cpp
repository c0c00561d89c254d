#include "app/ui/toolkit/focus.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <map>

namespace viewpipe {

void Focus::begin_frame() {
  // A menu or a dialog that has closed starts at its first control next time.
  for (auto closed = static_cast<std::size_t>(top_) + 1; closed < ids_.size(); ++closed) ids_.at(closed).clear();
  targets_.clear();
  top_ = layer = Layer::window;
}

bool Focus::offer(const std::string& id, const Box& box) {
  if (!active_ || layer < top_) return false;
  if (layer > top_) targets_.clear();
  top_ = layer;
  targets_.push_back({id, box});
  return id == current_id();
}

std::vector<Focus::Target>::const_iterator Focus::current() {
  return std::find_if(targets_.cbegin(), targets_.cend(),
                      [&](const Target& target) { return target.id == current_id(); });
}

std::optional<Box> Focus::end_frame() {
  if (!active_ || targets_.empty()) return std::nullopt;
  auto target = current();
  if (target == targets_.end()) {
    // A button that has done its work may be gone, and then its nearest neighbour takes over.
    const auto away = [&](const Target& one) { return glm::length(one.box.centre() - pointer_); };
    target = current_id().empty()
                 ? targets_.begin()
                 : std::min_element(targets_.begin(), targets_.end(),
                                    [&](const Target& a, const Target& b) { return away(a) < away(b); });
    current_id() = target->id;
  }
  return target->box;
}

void Focus::point_at(Vec2 place) {
  pointer_ = place;
  events_.push_back({.kind = InputEvent::Kind::move, .vector = place});
}

void Focus::press_and_release(Vec2 travel) {
  point_at(glm::round(current()->box.centre()));
  events_.push_back({.kind = InputEvent::Kind::button, .action = GLFW_PRESS, .from_keyboard = true});
  if (travel != Vec2(0)) point_at(pointer_ + travel);
  events_.push_back({.kind = InputEvent::Kind::button, .action = GLFW_RELEASE, .from_keyboard = true});
}

void Focus::move(Vec2 direction) {
  const Box from = current()->box;
  double least = HUGE_VAL;
  for (const Target& target : targets_) {
    const Vec2 offset = target.box.centre() - from.centre();
    if (glm::dot(offset, direction) < 1) continue;
    const Vec2 gap = glm::max(glm::max(target.box.low - from.high, from.low - target.box.high), 0.0);
    const Vec2 along = glm::abs(direction), across = 1.0 - along;
    const double cost = glm::dot(gap, along) + 5 * glm::dot(gap, across) + 0.2 * glm::length(offset);
    // One that is beside it, and not beyond it, belongs to the other pair of arrows.
    const bool beside = glm::dot(gap, along) == 0 && glm::dot(gap, across) > 0;
    if (cost >= least || beside) continue;
    least = cost;
    current_id() = target.id;
  }
}

bool Focus::press(const Chord& chord, double step) {
  static const std::map<std::string, Vec2> arrows{
      {"Left", {-1, 0}}, {"Right", {1, 0}}, {"Up", {0, -1}}, {"Down", {0, 1}}};
  if (!active_ || chord.command || current() == targets_.end()) return false;
  const auto arrow = arrows.find(chord.key);
  if (chord.key == "Enter" || (arrow != arrows.end() && chord.shift)) {
    press_and_release(arrow != arrows.end() ? step * arrow->second : Vec2(0));
    return true;
  }
  if (chord.key == "Tab") {
    const std::ptrdiff_t count = std::ssize(targets_);
    current_id() = targets_[(current() - targets_.cbegin() + (chord.shift ? count - 1 : 1)) % count].id;
  } else if (arrow != arrows.end()) {
    move(arrow->second);
  } else if (chord.key != "+" && chord.key != "-") {
    return false;
  }
  point_at(glm::round(current()->box.centre()));
  if (chord.key == "+" || chord.key == "-")
    events_.push_back({.kind = InputEvent::Kind::scroll, .vector = {0, chord.key == "+" ? 1 : -1}});
  return true;
}

}  // namespace viewpipe
