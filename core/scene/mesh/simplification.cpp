#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "core/scene/mesh/simplification.hpp"

namespace viewpipe {
namespace {

using Index = std::uint32_t;

/// Three coordinates on a grid this fine fit in an Index.
constexpr double finest_grid = 1023;

auto& corners_of(Mesh::Triangle& triangle) { return triangle.corners; }
auto& corners_of(Mesh::Edge& line) { return line.ends; }
auto& corners_of(std::array<Index, 1>& point) { return point; }

struct CellsHash {
  template <std::size_t count>
  std::size_t operator()(const std::array<Index, count>& cells) const {
    std::size_t hash = 0;
    for (const Index cell : cells) hash = (hash + cell) * 0x9e3779b97f4a7c15U;
    return hash;
  }
};

/// Which cube each vertex is in, with `resolution` of them along the longest side of the bounds.
std::vector<Index> cells_of(const Mesh& mesh, double resolution) {
  const double scale = resolution / std::max(largest_component(mesh.bounds.size()), 1e-300);
  std::vector<Index> cells;
  cells.reserve(mesh.vertices.size());
  for (const Vec3& vertex : mesh.vertices) {
    const glm::uvec3 cell(glm::clamp((vertex - mesh.bounds.low) * scale, 0.0, resolution - 1));
    cells.push_back(cell.x << 20U | cell.y << 10U | cell.z);
  }
  return cells;
}

/// One element for each set of different cells that the corners fall in. Nothing if that is more than `most`.
template <typename Element>
std::optional<std::vector<Element>> distinct_elements(const std::vector<Element>& elements,
                                                      const std::vector<Index>& cells, std::size_t most) {
  std::vector<Element> kept;
  std::unordered_set<std::remove_reference_t<decltype(corners_of(kept[0]))>, CellsHash> seen;
  for (Element element : elements) {
    auto key = corners_of(element);
    for (Index& corner : key) corner = cells[corner];
    // Rotated and not sorted, so that both sides of a thin wall stay.
    std::rotate(key.begin(), std::min_element(key.begin(), key.end()), key.end());
    const bool collapsed =
        key.size() > 1 && (key.front() == key.back() || std::adjacent_find(key.begin(), key.end()) != key.end());
    if (collapsed || !seen.insert(key).second) continue;
    if (kept.size() == most) return std::nullopt;
    kept.push_back(element);
  }
  return kept;
}

/// Moves elements onto new vertices: one for each cluster, at the mean of the corners that were in it.
template <typename Element, typename ClusterOf>
void merge_corners(std::vector<Element>& elements, const ClusterOf& cluster_of, const Mesh& mesh,
                   std::vector<Vec3>& vertices) {
  std::unordered_map<Index, std::pair<Index, double>> clusters;
  for (Element& element : elements) {
    for (Index& corner : corners_of(element)) {
      const auto [entry, is_new] = clusters.try_emplace(cluster_of(corner), vertices.size(), 0);
      auto& [vertex, members] = entry->second;
      if (is_new) vertices.emplace_back(0);
      vertices[vertex] += (mesh.vertices[corner] - vertices[vertex]) / ++members;
      corner = vertex;
    }
  }
}

template <typename Element>
std::vector<Element> reduced(const std::vector<Element>& elements, std::size_t most, const Mesh& mesh,
                             std::vector<Vec3>& vertices) {
  if (elements.size() > most) {
    // At most about 25 passes, and those on grids that are too fine stop early.
    const double first_guess = std::min(finest_grid, 2 * std::sqrt(static_cast<double>(most)));
    for (int resolution = static_cast<int>(first_guess); resolution > 0; resolution = resolution * 4 / 5) {
      const std::vector<Index> cells = cells_of(mesh, resolution);
      auto kept = distinct_elements(elements, cells, most);
      if (!kept) continue;
      if (kept->empty()) break;
      merge_corners(
          *kept, [&](Index corner) { return cells[corner]; }, mesh, vertices);
      return std::move(*kept);
    }
  }
  // All of them if they are few. Otherwise each is too small to outlast clustering, so an even sample is kept.
  std::vector<Element> sample(std::min(most, elements.size()));
  for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = elements[i * elements.size() / sample.size()];
  merge_corners(
      sample, [](Index corner) { return corner; }, mesh, vertices);
  return sample;
}

}  // namespace

Mesh simplified(const Mesh& mesh, std::size_t most_triangles) {
  if (std::max({mesh.triangles.size(), mesh.lines.size(), mesh.points.size()}) <= most_triangles) return mesh;
  Mesh result{.bounds = mesh.bounds, .two_sided = mesh.two_sided};
  result.triangles = reduced(mesh.triangles, most_triangles, mesh, result.vertices);
  result.lines = reduced(mesh.lines, most_triangles, mesh, result.vertices);
  std::vector<std::array<Index, 1>> points;
  points.reserve(mesh.points.size());
  for (const Index point : mesh.points) points.push_back({point});
  for (const auto& point : reduced(points, most_triangles, mesh, result.vertices)) result.points.push_back(point[0]);
  if (result.vertices.empty()) result.vertices.push_back(mesh.bounds.centre());
  result.parts.push_back({.name = mesh.parts.size() == 1 ? mesh.parts[0].name : "model",
                          .bounds = mesh.bounds,
                          .triangle_count = static_cast<Index>(result.triangles.size())});
  return result;
}

}  // namespace viewpipe
