#include "app/export/figure/hidden_surfaces.hpp"

#include "core/raster/scan.hpp"

namespace viewpipe {
namespace {

constexpr double touch = 1e-6;

std::vector<Facet> farthest_first(std::vector<Facet> facets) {
  std::stable_sort(facets.begin(), facets.end(),
                   [](const Facet& a, const Facet& b) { return a.farthest > b.farthest; });
  return facets;
}

std::vector<Box> boxes_of(const std::vector<Facet>& facets) {
  std::vector<Box> boxes;
  boxes.reserve(facets.size());
  for (const Facet& facet : facets) boxes.push_back(facet.box.grown(touch));
  return boxes;
}

void paint_through(Drawing& drawing, Contour contour, const Facet& facet, Colour colour, std::span<const Facet> veils) {
  while (!veils.empty() && (!veils.front().box.overlaps(facet.box) || veils.front().nearest >= facet.farthest))
    veils = veils.subspan(1);
  if (veils.empty()) return drawing.add_surface(std::move(contour), colour);
  std::vector<Contour> clear;
  Contour veiled = split_off(contour, veils.front().shadow_on(facet.depth), touch, clear);
  for (Contour& piece : clear) {
    if (!is_sliver(piece)) paint_through(drawing, std::move(piece), facet, colour, veils.subspan(1));
  }
  if (!is_sliver(veiled))
    paint_through(drawing, std::move(veiled), facet, painted_over(colour, veils.front().colour), veils.subspan(1));
}

// Which facet is nearest, on a grid a few times finer than the figure's units.
class Samples {
 public:
  explicit Samples(const std::vector<Facet>& facets) {
    Bounds bounds;
    for (const Facet& facet : facets) bounds.add(Vec3(facet.box.low, 0)), bounds.add(Vec3(facet.box.high, 0));
    density_ = std::min(3.0, 1600 / largest_component(bounds.size()));
    origin_ = Vec2(bounds.low) - 1.37 / density_;
    size_ = glm::ivec2(on_grid(bounds.high)) + 3;
    nearest_.resize(static_cast<std::size_t>(size_.x) * size_.y);
    for (std::size_t index = 0; index < facets.size(); ++index) add(facets[index], static_cast<int>(index));
  }

  std::vector<bool> winners(std::size_t count) const {
    std::vector<bool> won(count);
    for (const Sample& sample : nearest_) {
      if (sample.facet >= 0) won[sample.facet] = true;
    }
    return won;
  }

  /// For a facet so small that it can fall between the samples: whether any around it is no nearer than it is.
  bool may_show(const Facet& facet) const {
    const glm::ivec2 low = glm::floor(on_grid(facet.box.low)), high = glm::ceil(on_grid(facet.box.high));
    if (std::max(high.x - low.x, high.y - low.y) > 8) return false;
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        if (nearest_[y * size_.x + x].depth >= facet.nearest) return true;
      }
    }
    return false;
  }

 private:
  struct Sample {
    double depth = HUGE_VAL;
    int facet = -1;
  };

  Vec2 on_grid(Vec2 point) const { return (point - origin_) * density_; }

  void add(const Facet& facet, int index) {
    const auto corner = [&](std::size_t i) { return snapped(on_grid(facet.corners[i])); };
    for (std::size_t i = 2; i < facet.corners.size(); ++i) {
      scan_triangle({corner(0), corner(i - 1), corner(i)}, {{0, 0}, size_ - 1}, [&](glm::ivec2 at, Vec3) {
        const double depth = height_over(facet.depth, Vec2(at) / density_ + origin_);
        Sample& sample = nearest_[at.y * size_.x + at.x];
        if (depth <= sample.depth + 1e-12) sample = {depth, index};
      });
    }
  }

  Vec2 origin_{0};
  double density_ = 1;
  glm::ivec2 size_{0};
  std::vector<Sample> nearest_;
};

}  // namespace

Occluders::Occluders(std::vector<Facet> facets)
    : facets_(farthest_first(std::move(facets))), tree_(boxes_of(facets_)) {}

// Most of a large mesh is hidden, and would only make the file larger and the cutting slower.
std::vector<bool> Occluders::worth_painting() const {
  if (facets_.empty()) return {};
  const Samples samples(facets_);
  std::vector<bool> shown = samples.winners(facets_.size());
  for (std::size_t i = 0; i < facets_.size(); ++i) shown[i] = shown[i] || samples.may_show(facets_[i]);
  return shown;
}

void Occluders::paint(Drawing& drawing, std::span<const Facet> veils) const {
  const std::vector<bool> shown = worth_painting();
  for (std::size_t index = 0; index < facets_.size(); ++index) {
    if (!shown[index]) continue;
    const Facet& facet = facets_[index];
    std::vector<Contour> pieces{facet.corners}, rest;
    const auto cut_by = [&](std::size_t other) {
      if (other >= index || !shown[other] || pieces.empty() || facets_[other].nearest >= facet.farthest) return;
      const std::vector<Vec3> shadow = facets_[other].shadow_on(facet.depth);
      rest.clear();
      for (const Contour& piece : pieces) split_off(piece, shadow, touch, rest);
      std::erase_if(rest, is_sliver);
      pieces.swap(rest);
    };
    tree_.each([&](const Box& box) { return box.overlaps(facet.box); }, cut_by);
    for (Contour& piece : pieces) paint_through(drawing, std::move(piece), facet, facet.colour, veils);
  }
}

std::vector<Vec2> Occluders::hidden_ranges(Vec3 from, Vec3 to) const {
  std::vector<Vec2> ranges;
  const auto hide_behind = [&](std::size_t index) {
    const Facet& facet = facets_[index];
    if (facet.nearest >= std::max(from.z, to.z)) return;
    std::vector<Vec3> sides = facet.shadow_on(facet.depth);
    sides.pop_back();
    Vec2 range(0, 1);
    // A little generous, so that no line shows through the crack between two facets.
    for (const Vec3 side : sides)
      keep_positive_range(range, height_over(side, from) + touch, height_over(side, to) + touch);
    const double on_it = 1e-9 + 10 * touch * glm::length(Vec2(facet.depth));
    keep_positive_range(range, from.z - height_over(facet.depth, from) - on_it,
                        to.z - height_over(facet.depth, to) - on_it);
    if (range.x < range.y) ranges.push_back(range);
  };
  tree_.each([&](const Box& box) { return box.clip(from, to).has_value(); }, hide_behind);

  std::sort(ranges.begin(), ranges.end(), [](Vec2 a, Vec2 b) { return a.x < b.x; });
  // A gap too short to see would still be drawn as a dot, by the line's round ends.
  const double least_gap = 0.05 / std::max(glm::distance(Vec2(from), Vec2(to)), 0.1);
  std::vector<Vec2> joined;
  for (const Vec2 range : ranges) {
    if (!joined.empty() && range.x <= joined.back().y + least_gap) {
      joined.back().y = std::max(joined.back().y, range.y);
    } else {
      joined.emplace_back(range.x < least_gap ? 0 : range.x, range.y);
    }
  }
  if (!joined.empty() && joined.back().y > 1 - least_gap) joined.back().y = 1;
  return joined;
}

}  // namespace viewpipe
