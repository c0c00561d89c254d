#pragma once

#include "app/export/figure/drawing.hpp"
#include "core/diagram/diagram.hpp"
#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

struct DiagramStyle {
  const Palette* colours = nullptr;
  /// The em of a plane's name. Other labels are smaller.
  double type_size = 14;
};

/// Adds a diagram and its scene as the window shows them, but for the notes, with the pane's corner at `corner`.
void add_diagram(Drawing& drawing, const Diagram& diagram, const Mesh& mesh, Vec2 corner, const DiagramStyle& style);

}  // namespace viewpipe
