#pragma once

#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

/// A house; a row of equal, evenly spaced posts, which shows depth bunching up; a letter F, which shows mirroring;
/// and a tree that crosses the default volume's side.
Mesh teaching_scene();
/// The house on a chequered floor of two triangles, which shows how attributes are interpolated.
Mesh floor_scene();
/// A poster a hair in front of a wall, which shows z-fighting.
Mesh close_surfaces_scene();

}  // namespace viewpipe
