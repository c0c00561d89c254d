#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/diagram/diagram.hpp"

namespace viewpipe {

/// Where things were drawn in this frame, by name: for tests, and for a lesson that points at something.
class LayoutReport {
 public:
  void clear();
  void add(std::string_view name, const Box& box);

  /// Empty unless `recording`.
  const std::vector<std::pair<std::string, Box>>& boxes() const { return boxes_; }

  bool recording = false;
  /// The names to look for. One that ends in "." or " " is a prefix.
  std::vector<std::string> sought;
  /// The bounds of what has been drawn under those names.
  std::optional<Box> found;

 private:
  std::vector<std::pair<std::string, Box>> boxes_;
};

}  // namespace viewpipe
