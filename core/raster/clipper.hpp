#pragma once

// Sutherland–Hodgman clipping, before any divide.

#include "core/raster/clip_space.hpp"

namespace viewpipe {

struct ClipVertex {
  Vec4 position;
  /// The same point in object space: the attribute that is carried along.
  Vec3 source;
};

using ClipPolygon = std::vector<ClipVertex>;

ClipPolygon to_clip_space(const ClipSpace& clip, std::span<const Vec3> object_points);
std::array<Vec3, 3> corners_of(const Mesh& mesh, std::size_t triangle);

/// The name of the part that a triangle belongs to.
const std::string& part_name(const Mesh& mesh, std::uint32_t triangle);

/// The part of a convex polygon that is inside; empty if none is.
ClipPolygon clip_polygon(const ClipSpace& clip, ClipPolygon polygon);
std::optional<std::array<ClipVertex, 2>> clip_line(const ClipSpace& clip, ClipVertex from, ClipVertex to);

/// A polygon clipped against one plane, with its vertices named so that the step can be explained.
struct ClipStep {
  struct Vertex {
    std::string name;
    ClipVertex vertex;
    Outcode outcode;
  };
  /// A new vertex, at inside + t · (outside − inside).
  struct Cut {
    std::string name, inside, outside;
    double t;
  };
  Side side;
  std::vector<Vertex> before, after;
  std::vector<Cut> cuts;
  ClipPolygon thrown_away;
};

/// The six steps of clip_polygon(). The given vertices are A, B, C, and new ones take the next letters.
std::vector<ClipStep> clipping_steps(const ClipSpace& clip, const ClipPolygon& polygon);

/// The triangles that some plane cuts and that keep a part inside: first those that most planes cut, then the largest.
std::vector<std::uint32_t> cut_triangles(const ClipSpace& clip, const Mesh& mesh);

/// Where the volume's planes pass through the mesh's solid parts, as convex pieces in object space.
std::vector<std::vector<Vec3>> cut_faces(const ClipSpace& clip, const Mesh& mesh);

}  // namespace viewpipe
