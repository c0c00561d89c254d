#pragma once

// Layout by cutting strips off a box. Cuts land on whole pixels, and never take more than there is.

#include "core/diagram/diagram.hpp"

namespace viewpipe {

inline Box cut_low(Box& box, int axis, double amount) {
  Box strip = box;
  strip.high[axis] = box.low[axis] = std::min(std::round(box.low[axis] + std::max(amount, 0.0)), box.high[axis]);
  return strip;
}

inline Box cut_high(Box& box, int axis, double amount) {
  Box strip = box;
  strip.low[axis] = box.high[axis] = std::max(std::round(box.high[axis] - std::max(amount, 0.0)), box.low[axis]);
  return strip;
}

inline Box cut_left(Box& box, double amount) { return cut_low(box, 0, amount); }
inline Box cut_right(Box& box, double amount) { return cut_high(box, 0, amount); }
inline Box cut_top(Box& box, double amount) { return cut_low(box, 1, amount); }
inline Box cut_bottom(Box& box, double amount) { return cut_high(box, 1, amount); }

inline Box inset(const Box& box, double x, double y) {
  const Vec2 by = glm::min(glm::round(Vec2(x, y)), box.size() / 2.0);
  return {box.low + by, box.high - by};
}

/// Cuts the next of `remaining` equal columns, and the gap after it.
inline Box cut_column(Box& box, int remaining, double gap) {
  const Box column = cut_left(box, (box.size().x - gap * (remaining - 1)) / remaining);
  cut_left(box, gap);
  return column;
}

inline Box box_at(Vec2 corner, Vec2 size) { return {corner, corner + size}; }

}  // namespace viewpipe
