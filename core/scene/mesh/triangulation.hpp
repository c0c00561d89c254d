#pragma once

#include <span>

#include "core/scene/mesh/load_watch.hpp"
#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

/// Cuts a face of n corners into the n − 2 `triangles`, wound as the face is. The face may be concave, or have a hole
/// joined to its rim; one that crosses itself gets some cover of its corners. False if the work outgrows an allowance
/// in proportion to n.
bool triangulate(std::span<const Vec3> vertices, std::span<const std::uint32_t> corners,
                 std::span<Mesh::Triangle> triangles, const LoadWatch& watch);

}  // namespace viewpipe
