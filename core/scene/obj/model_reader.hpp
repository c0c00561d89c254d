#pragma once

#include <cstdint>
#include <filesystem>

#include "core/base/result.hpp"
#include "core/scene/mesh/load_watch.hpp"
#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

inline constexpr std::uintmax_t largest_model_bytes = std::uintmax_t{512} << 20U;
inline constexpr std::size_t most_model_triangles = 5'000'000;

/// Reads a Wavefront OBJ file, in its own coordinates. An error names the file, and the line if there is one.
Result<Mesh> read_model(const std::filesystem::path& path, LoadProgress* progress = nullptr);

}  // namespace viewpipe
