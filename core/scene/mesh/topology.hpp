#pragma once

#include "core/scene/mesh/load_watch.hpp"
#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

/// Works out each part's bounds and `solid`, and the mesh's `edges`, from its triangles and its own bounds. Vertices
/// at the same place count as one, since exporters repeat them along seams.
void describe_surface(Mesh& mesh, const LoadWatch& watch);

}  // namespace viewpipe
