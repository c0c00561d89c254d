#pragma once

// Direct manipulation in a pane, from plain pointer positions.

#include "core/diagram/diagram.hpp"
#include "core/diagram/observer.hpp"
#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

/// In world space.
Vec3 handle_position(const Journey& journey, HandleKind kind);

std::optional<HandleKind> handle_at(const Diagram& diagram, Vec2 pointer, double reach);

/// One drag of a handle. Every result is computed from the start, so nothing drifts, and is a valid camera where
/// possible: the near and far planes stop short of each other.
class HandleDrag {
 public:
  HandleDrag(const Journey& journey, const Observer& observer, HandleKind kind, Vec2 pointer);
  CameraSpec moved_to(Vec2 pointer) const;

 private:
  HandleKind kind_;
  CameraSpec spec_;
  Camera camera_;
  Observer observer_;
  Vec2 grabbed_at_;
  Vec3 position_;
  /// How a plane's handle moves per unit of distance.
  Vec3 slide_direction_;
};

std::optional<std::uint32_t> triangle_at(const Mesh& mesh, const Diagram& diagram, Vec2 pointer);

/// The mesh's vertex nearest to the pointer among those that can be seen, in object space.
std::optional<Vec3> vertex_at(const Mesh& mesh, const Diagram& diagram, Vec2 pointer, double reach);

}  // namespace viewpipe
