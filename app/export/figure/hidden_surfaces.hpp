#pragma once

#include "app/export/figure/box_tree.hpp"
#include "app/export/figure/facet.hpp"

namespace viewpipe {

/// Opaque facets that hide each other and lines, without a depth buffer in the result. They may cross each other.
class Occluders {
 public:
  explicit Occluders(std::vector<Facet> facets);

  /// Paints them from back to front, each without the parts that one painted before it should hide. Where a
  /// translucent veil is in front of a facet, the facet takes its tint.
  void paint(Drawing& drawing, std::span<const Facet> veils) const;

  /// The ranges of t, in order, for which from + t·(to − from) is hidden. A line that lies on a facet is not.
  std::vector<Vec2> hidden_ranges(Vec3 from, Vec3 to) const;

 private:
  std::vector<bool> worth_painting() const;

  /// Farthest first.
  std::vector<Facet> facets_;
  BoxTree tree_;
};

}  // namespace viewpipe
