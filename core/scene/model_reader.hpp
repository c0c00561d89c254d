#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>

#include "core/result.hpp"
#include "core/scene/mesh.hpp"

namespace viewpipe {

inline constexpr std::uintmax_t largest_model_bytes = std::uintmax_t{512} << 20U;
inline constexpr std::size_t most_model_triangles = 5'000'000;

/// Lets another thread watch a load, and stop it.
struct LoadProgress {
  std::atomic<double> fraction = 0;
  std::atomic<bool> cancelled = false;
};

/// Reads a Wavefront OBJ file, in its own coordinates. An error names the file, and the line if there is one.
Result<Mesh> read_model(const std::filesystem::path& path, LoadProgress* progress = nullptr);

/// Turns a mesh a quarter turn about x, so that what was along +z is along +y.
void stand_upright(Mesh& mesh);

/// Centres a mesh on the origin, and scales it evenly to a size that the default camera sees whole.
void fit_to_scene(Mesh& mesh);

/// A likeness with at most `most_triangles` triangles (and as many lines and points), for small panes.
Mesh simplified(const Mesh& mesh, std::size_t most_triangles);

}  // namespace viewpipe
