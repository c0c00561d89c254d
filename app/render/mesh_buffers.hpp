#pragma once

#include "app/render/gl_objects.hpp"
#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

/// A mesh as OpenGL holds it. It is uploaded once, and every pane draws it with its own matrix.
class MeshBuffers {
 public:
  explicit MeshBuffers(const Mesh& mesh);
  /// The triangles and the model's points.
  void draw_surfaces() const;
  /// The creases and the model's lines.
  void draw_outlines() const { outlines_.draw(); }

 private:
  TriangleBuffer surfaces_, outlines_;
  std::size_t first_point_ = 0, point_count_ = 0;
};

}  // namespace viewpipe
