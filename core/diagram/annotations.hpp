#pragma once

// What culling, clipping and rasterising add to a pane.

#include "core/diagram/diagram.hpp"
#include "core/raster/rasteriser.hpp"

namespace viewpipe {

/// A dot, a line or a convex polygon, by its number of points.
struct Annotation {
  /// In object space, unless `in_world`.
  std::vector<Vec3> points;
  Stroke stroke;
  double fill = 0;
  std::string label;
  /// Drawn over the scene, even where the scene is in front.
  bool on_top = true;
  bool in_world = false;
};

using Annotations = std::vector<Annotation>;

/// The parts that are annotated one by one. More would crowd the picture.
inline std::span<const Mesh::Part> first_parts(const Mesh& mesh) {
  return std::span(mesh.parts).first(std::min<std::size_t>(mesh.parts.size(), 48));
}

Role role_of(Containment containment);

/// Each object's bounds, in the colour and stroke for inside, crossing or outside.
void add_bounds(Annotations& to, const ClipSpace& clip, const Mesh& mesh);
void add_cut_faces(Annotations& to, const ClipSpace& clip, const Mesh& mesh);
/// The polygon after `done` of its six steps, with what the last of them threw away.
void add_clipping_step(Annotations& to, std::span<const ClipStep> steps, int done);
/// The ray through a place on the window, with the fragments that it meets.
void add_pixel_ray(Annotations& to, const Evaluation& evaluation, Vec2 in_window, double far_distance,
                   std::span<const Fragment> fragments);

}  // namespace viewpipe
