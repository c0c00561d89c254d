#pragma once

#include <numeric>

#include "core/diagram/diagram.hpp"

namespace viewpipe {

/// A hierarchy of bounding boxes, for finding the few among many that are near something.
class BoxTree {
 public:
  explicit BoxTree(std::vector<Box> boxes) : boxes_(std::move(boxes)), order_(boxes_.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    if (!boxes_.empty()) build(0, 0, boxes_.size());
  }

  /// Calls visit(index) for each box that passes `meets`, which every box around such a box must pass too.
  template <typename Meets, typename Visit>
  void each(const Meets& meets, const Visit& visit) const {
    if (!boxes_.empty()) search(0, 0, boxes_.size(), meets, visit);
  }

 private:
  static constexpr std::size_t leaf_size = 8;

  void build(std::size_t node, std::size_t first, std::size_t end) {
    Box around = boxes_[order_[first]];
    for (std::size_t i = first; i < end; ++i)
      around = {glm::min(around.low, boxes_[order_[i]].low), glm::max(around.high, boxes_[order_[i]].high)};
    nodes_.resize(std::max(nodes_.size(), node + 1));
    nodes_[node] = around;
    if (end - first <= leaf_size) return;
    const int axis = around.size().x > around.size().y ? 0 : 1;
    const std::size_t middle = (first + end) / 2;
    std::nth_element(&order_[first], &order_[middle], order_.data() + end,
                     [&](std::size_t a, std::size_t b) { return boxes_[a].centre()[axis] < boxes_[b].centre()[axis]; });
    build(2 * node + 1, first, middle);
    build(2 * node + 2, middle, end);
  }

  template <typename Meets, typename Visit>
  void search(std::size_t node, std::size_t first, std::size_t end, const Meets& meets, const Visit& visit) const {
    if (!meets(nodes_[node])) return;
    if (end - first > leaf_size) {
      search(2 * node + 1, first, (first + end) / 2, meets, visit);
      search(2 * node + 2, (first + end) / 2, end, meets, visit);
      return;
    }
    for (std::size_t i = first; i < end; ++i) {
      if (meets(boxes_[order_[i]])) visit(order_[i]);
    }
  }

  std::vector<Box> boxes_, nodes_;
  std::vector<std::size_t> order_;
};

}  // namespace viewpipe
