#include "core/scene/mesh/triangulation.hpp"

#include <deque>

namespace viewpipe {
namespace {

using Index = std::uint32_t;
using Ear = std::array<Vec2, 3>;

constexpr std::size_t steps_per_corner = 2000;

/// Positive where a, b, c turn anticlockwise.
double turn(Vec2 a, Vec2 b, Vec2 c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }

/// A face seen along the axis nearest to its normal, from the side where it runs anticlockwise.
class FlatFace {
 public:
  FlatFace(std::span<const Vec3> vertices, std::span<const Index> corners) : vertices_(vertices), corners_(corners) {
    const Vec3 origin = vertices[corners[0]];
    Vec3 normal(0);
    for (Index i = 2; i < size(); ++i)
      normal += glm::cross(vertices[corners[i - 1]] - origin, vertices[corners[i]] - origin);
    const double largest = largest_component(normal);
    const int axis = std::abs(normal.x) == largest ? 0 : std::abs(normal.y) == largest ? 1 : 2;
    across_ = (axis + 1) % 3;
    up_ = (axis + 2) % 3;
    if (normal[axis] < 0) std::swap(across_, up_);
  }

  Index size() const { return corners_.size(); }
  Vec2 operator[](Index i) const { return {vertices_[corners_[i]][across_], vertices_[corners_[i]][up_]}; }
  bool is_convex_at(Index i) const {
    return turn((*this)[i == 0 ? size() - 1 : i - 1], (*this)[i], (*this)[i + 1 == size() ? 0 : i + 1]) > 0;
  }

 private:
  std::span<const Vec3> vertices_;
  std::span<const Index> corners_;
  int across_ = 0, up_ = 1;
};

/// The corners that are not convex, since only they can spoil an ear. A k-d tree, whose node for a range of the array
/// is the middle of that range.
class ReflexCorners {
 public:
  ReflexCorners(const FlatFace& face, const LoadWatch& watch) : watch_(watch) {
    nodes_.reserve(face.size());
    for (Index i = 0; i < face.size(); ++i) {
      watch.check();
      if (!face.is_convex_at(i)) nodes_.push_back({.point = face[i], .corner = i});
    }
    build(0, nodes_.size());
    places_.assign(face.size(), nowhere);
    for (Index place = 0; place < nodes_.size(); ++place) places_[nodes_[place].corner] = place;
  }

  void remove(Index corner) {
    const Index place = places_[corner];
    if (place == nowhere) return;
    places_[corner] = nowhere;
    for (Index first = 0, last = nodes_.size();;) {
      const Index middle = (first + last) / 2;
      --nodes_[middle].remaining;
      if (middle == place) return;
      if (place < middle) last = middle;
      if (place > middle) first = middle + 1;
    }
  }

  bool any_in(const Ear& ear) {
    ear_low_ = glm::min(ear[0], glm::min(ear[1], ear[2]));
    ear_high_ = glm::max(ear[0], glm::max(ear[1], ear[2]));
    return search(ear, 0, nodes_.size());
  }
  std::size_t steps() const { return steps_; }

 private:
  struct Node {
    Vec2 point, low, high;
    Index corner = 0, remaining = 0;
  };
  static constexpr Index nowhere = ~Index{0};

  void build(Index first, Index last) {
    if (first == last) return;
    Vec2 low(HUGE_VAL), high(-HUGE_VAL);
    for (Index i = first; i < last; ++i) {
      low = glm::min(low, nodes_[i].point);
      high = glm::max(high, nodes_[i].point);
    }
    const int axis = high.x - low.x > high.y - low.y ? 0 : 1;
    const Index middle = (first + last) / 2;
    std::nth_element(nodes_.begin() + first, nodes_.begin() + middle, nodes_.begin() + last,
                     [&](const Node& a, const Node& b) {
                       watch_.check();
                       return a.point[axis] < b.point[axis];
                     });
    nodes_[middle].low = low;
    nodes_[middle].high = high;
    nodes_[middle].remaining = last - first;
    build(first, middle);
    build(middle + 1, last);
  }

  bool overlaps(const Ear& ear, Vec2 low, Vec2 high) const {
    if (low.x > ear_high_.x || low.y > ear_high_.y || high.x < ear_low_.x || high.y < ear_low_.y) return false;
    for (int i = 0; i < 3; ++i) {
      const Vec2 a = ear[i], b = ear[(i + 1) % 3];
      const Vec2 innermost(b.y > a.y ? low.x : high.x, b.x > a.x ? high.y : low.y);
      if (turn(a, b, innermost) < 0) return false;
    }
    return true;
  }

  bool search(const Ear& ear, Index first, Index last) {
    if (first == last) return false;
    ++steps_;
    const Index middle = (first + last) / 2;
    const Node& node = nodes_[middle];
    if (node.remaining == 0 || !overlaps(ear, node.low, node.high)) return false;
    // The bridge to a hole visits its two ends twice.
    const bool shared = node.point == ear[0] || node.point == ear[1] || node.point == ear[2];
    if (!shared && places_[node.corner] != nowhere && overlaps(ear, node.point, node.point)) return true;
    return search(ear, first, middle) || search(ear, middle + 1, last);
  }

  const LoadWatch& watch_;
  std::vector<Node> nodes_;
  std::vector<Index> places_;
  Vec2 ear_low_{0}, ear_high_{0};
  std::size_t steps_ = 0;
};

bool clip_ears(const FlatFace& face, std::span<const Index> corners, std::span<Mesh::Triangle> triangles,
               const LoadWatch& watch) {
  struct Link {
    Index before, after, times_queued;
  };
  const Index count = face.size();
  ReflexCorners reflex(face, watch);
  std::vector<Link> ring;
  ring.reserve(count);
  std::deque<Index> queue;
  for (Index i = 0; i < count; ++i) {
    watch.check();
    ring.push_back({(i + count - 1) % count, (i + 1) % count, 1});
    queue.push_back(i);
  }

  std::size_t made = 0;
  Index survivor = 0;
  while (!queue.empty() && made + 1 < triangles.size()) {
    watch.check();
    if (reflex.steps() > steps_per_corner * count) return false;
    const Index tip = queue.front(), before = ring[tip].before, after = ring[tip].after;
    queue.pop_front();
    // An ear's neighbours wait for their last turn, which keeps triangles small and their searches short.
    if (--ring[tip].times_queued > 0) continue;
    const Ear ear{face[before], face[tip], face[after]};
    const bool collapsed = ear[0] == ear[1] || ear[1] == ear[2] || ear[0] == ear[2];
    if (!collapsed && (turn(ear[0], ear[1], ear[2]) <= 0 || reflex.any_in(ear))) continue;

    triangles[made++].corners = {corners[before], corners[tip], corners[after]};
    reflex.remove(tip);
    ring[before].after = after;
    ring[after].before = before;
    survivor = before;
    for (const Index i : {before, after}) {
      if (turn(face[ring[i].before], face[i], face[ring[i].after]) > 0) reflex.remove(i);
      ++ring[i].times_queued;
      queue.push_back(i);
    }
  }
  // What is left is one triangle, or has no area, or crosses itself.
  for (Index i = ring[survivor].after; made < triangles.size(); i = ring[i].after)
    triangles[made++].corners = {corners[survivor], corners[i], corners[ring[i].after]};
  return true;
}

}  // namespace

bool triangulate(std::span<const Vec3> vertices, std::span<const Index> corners, std::span<Mesh::Triangle> triangles,
                 const LoadWatch& watch) {
  if (corners.size() > 3) {
    const FlatFace face(vertices, corners);
    for (Index i = 0; i < face.size(); ++i) {
      watch.check();
      if (!face.is_convex_at(i)) return clip_ears(face, corners, triangles, watch);
    }
  }
  for (std::size_t i = 0; i < triangles.size(); ++i)
    triangles[i].corners = {corners[0], corners[i + 1], corners[i + 2]};
  return true;
}

}  // namespace viewpipe
