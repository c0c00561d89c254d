#pragma once

#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

/// An approximation with at most `most_triangles` triangles (and as many lines and points), for small panes.
Mesh simplified(const Mesh& mesh, std::size_t most_triangles);

}  // namespace viewpipe
