#include "app/export/figure/facet.hpp"

namespace viewpipe {

std::vector<Vec3> Facet::shadow_on(Vec3 other) const {
  // A pane's depths span far less than its pixels do. This lets one tolerance serve for both.
  constexpr double depth_weight = 1e3;
  std::vector<Vec3> boundaries;
  boundaries.reserve(corners.size() + 1);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vec2 from = corners[i], along = corners[(i + 1) % corners.size()] - from;
    // Clipping can leave two corners so close that the line through them has no direction.
    if (glm::length(along) < 1e-7) continue;
    const Vec2 inwards = glm::normalize(Vec2(-along.y, along.x));
    boundaries.emplace_back(inwards, -glm::dot(inwards, from));
  }
  boundaries.push_back((other - depth) * depth_weight);
  return boundaries;
}

std::optional<Facet> facet_of(std::span<const Vec3> corners, Colour colour) {
  Facet facet{.colour = colour};
  Vec3 normal(0);
  Bounds bounds;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (i >= 2) normal += glm::cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
    bounds.add(corners[i]);
    facet.corners.emplace_back(corners[i]);
  }
  if (corners.size() < 3 || !(std::abs(normal.z) > 1e-5 * glm::length(Vec2(bounds.size())))) return std::nullopt;
  if (normal.z < 0) std::reverse(facet.corners.begin(), facet.corners.end());
  facet.depth = Vec3(-normal.x, -normal.y, glm::dot(normal, corners[0])) / normal.z;
  facet.box = {bounds.low, bounds.high};
  facet.nearest = bounds.low.z;
  facet.farthest = bounds.high.z;
  return facet;
}

bool is_sliver(const Contour& contour) {
  double area = 0, perimeter = 0;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    const Vec2 a = contour[i] - contour[0], b = contour[(i + 1) % contour.size()] - contour[0];
    area += a.x * b.y - a.y * b.x;
    perimeter += glm::distance(a, b);
  }
  return std::abs(area) <= 2e-3 * perimeter;
}

void keep_positive_range(Vec2& range, double start, double end) {
  if (start >= 0 && end >= 0) return;
  if (start < 0 && end < 0) {
    range = {1, 0};
    return;
  }
  const double crossing = start / (start - end);
  range = start < 0 ? Vec2(std::max(range.x, crossing), range.y) : Vec2(range.x, std::min(range.y, crossing));
}

}  // namespace viewpipe
