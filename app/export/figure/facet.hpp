#pragma once

#include <span>

#include "app/export/figure/drawing.hpp"
#include "core/diagram/diagram.hpp"
#include "core/math/polygon.hpp"

namespace viewpipe {

/// A convex polygon on the pane, whose depth is linear across it. Its corners have a positive signed area.
struct Facet {
  Contour corners;
  /// Its depth at (x, y) is the dot product of this and (x, y, 1).
  Vec3 depth{0};
  Colour colour = 0;
  Box box;
  double nearest = 0, farthest = 0;

  /// The half-planes that meet where this facet hides what has the depth `other`. Each is positive inside.
  std::vector<Vec3> shadow_on(Vec3 other) const;
};

/// From corners with their depths. None for a polygon that is seen edge-on.
std::optional<Facet> facet_of(std::span<const Vec3> corners, Colour colour);

/// Too thin to see, but for the rim that it would be given.
bool is_sliver(const Contour& contour);

/// Narrows a range of t to where a height that goes from `start` at 0 to `end` at 1 is not negative. The range is
/// empty once x ≥ y.
void keep_positive_range(Vec2& range, double start, double end);

inline double height_over(Vec3 line, Vec2 point) { return glm::dot(line, Vec3(point, 1)); }
inline double height_over(Vec4 plane, Vec3 point) { return glm::dot(plane, Vec4(point, 1)); }

/// Returns the part of a convex polygon that is inside every boundary, and adds the rest to `outside` in convex
/// pieces. A polygon that reaches no further than `touch` into the region is not cut at all.
template <typename Point, typename Boundaries>
std::vector<Point> split_off(const std::vector<Point>& polygon, const Boundaries& boundaries, double touch,
                             std::vector<std::vector<Point>>& outside) {
  const std::size_t before = outside.size();
  std::vector<Point> inside = polygon;
  for (const auto& boundary : boundaries) {
    const auto height = [&](Point point) { return height_over(boundary, point); };
    if (std::all_of(inside.begin(), inside.end(), [&](Point point) { return height(point) <= touch; })) {
      outside.resize(before);
      outside.push_back(polygon);
      return {};
    }
    if (std::all_of(inside.begin(), inside.end(), [&](Point point) { return height(point) >= -touch; })) continue;
    keep_positive(outside.emplace_back(inside), [&](Point point) { return -height(point); });
    keep_positive(inside, height);
  }
  return inside;
}

}  // namespace viewpipe
