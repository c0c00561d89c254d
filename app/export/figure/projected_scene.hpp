#pragma once

#include "app/export/figure/facet.hpp"
#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

/// Some of a mesh in a pane's coordinates, lit and clipped to the pane.
struct SceneLayer {
  /// One of the mesh's points has both ends in the same place.
  struct Wire {
    Vec3 from, to;
    Colour colour;
    /// In widths of an outline.
    double weight;
  };
  std::vector<Facet> facets;
  std::vector<Wire> wires;
};

/// The mesh, cut at the view volume's planes. What is faded lies behind all else, so that it never hides the subject.
struct ProjectedScene {
  SceneLayer faded, solid;
};

ProjectedScene project_scene(const Mesh& mesh, const MeshView& view, Colour background);

}  // namespace viewpipe
