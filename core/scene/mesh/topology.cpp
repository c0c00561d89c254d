#include "core/scene/mesh/topology.hpp"

#include <cstring>
#include <map>

namespace viewpipe {
namespace {

constexpr std::size_t most_outlined_triangles = 20'000, most_edges = 6'000;
/// A little under cos 30°, so that rounding does not outline some sides of a twelve-sided prism and not others.
constexpr double crease_cosine = 0.865;

/// The finaliser of SplitMix64.
std::uint64_t scrambled(std::uint64_t x) {
  x = (x ^ x >> 30U) * 0xbf58476d1ce4e5b9U;
  x = (x ^ x >> 27U) * 0x94d049bb133111ebU;
  return x ^ x >> 31U;
}

// Emscripten 3.1.6 has no std::bit_cast.
std::uint64_t bits_of(double number) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &number, sizeof bits);
  return bits;
}

/// A hash of each vertex's place, on a grid of about a billionth of the model's size.
std::vector<std::uint64_t> welded_places(const Mesh& mesh, const LoadWatch& watch) {
  const double cells_per_unit =
      std::ldexp(1.0, 30 - std::ilogb(std::max(largest_component(mesh.bounds.size()), 1e-200)));
  std::vector<std::uint64_t> places;
  places.reserve(mesh.vertices.size());
  for (const Vec3& vertex : mesh.vertices) {
    watch.check();
    std::uint64_t hash = 1;
    // Adding zero turns −0 into 0.
    for (int axis = 0; axis < 3; ++axis)
      hash = scrambled(hash + bits_of(std::rint(vertex[axis] * cells_per_unit) + 0.0));
    places.push_back(hash);
  }
  return places;
}

/// A closed surface runs along each edge as often one way as the other. Then hashes of its edges, added one way and
/// subtracted the other, sum to zero, and no table of edges is needed.
void describe_part(Mesh::Part& part, const Mesh& mesh, const std::vector<std::uint64_t>& places,
                   const LoadWatch& watch) {
  const Vec3 origin = mesh.vertices[mesh.triangles[part.first_triangle].corners[0]];
  std::uint64_t imbalance = 0;
  double six_volumes = 0;
  for (std::size_t t = part.first_triangle; t < part.first_triangle + part.triangle_count; ++t) {
    watch.report(t, mesh.triangles.size());
    const auto& corners = mesh.triangles[t].corners;
    for (int i = 0; i < 3; ++i) {
      part.bounds.add(mesh.vertices[corners[i]]);
      const std::uint64_t from = places[corners[i]], to = places[corners[(i + 1) % 3]];
      imbalance += scrambled(from + 3 * to) - scrambled(to + 3 * from);
    }
    six_volumes += glm::dot(mesh.vertices[corners[0]] - origin,
                            glm::cross(mesh.vertices[corners[1]] - origin, mesh.vertices[corners[2]] - origin));
  }
  // A sheet with two sides is closed, but holds nothing.
  part.solid = imbalance == 0 && std::abs(six_volumes) > 1e-12 * std::pow(largest_component(part.bounds.size()), 3);
}

std::vector<Mesh::Edge> creases(const Mesh& mesh, const std::vector<std::uint64_t>& places, const LoadWatch& watch) {
  struct Seam {
    Mesh::Edge edge;
    /// From the edge into its first face. Unlike a normal, it is the same however the face is wound.
    Vec3 first_wing;
    bool is_rim = true, sharp = false;
  };
  std::vector<Seam> seams;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::size_t> seam_indices;
  for (const Mesh::Triangle& triangle : mesh.triangles) {
    watch.check();
    const auto [a, b, c] = triangle.corners;
    const Vec3 normal = unit(glm::cross(mesh.vertices[b] - mesh.vertices[a], mesh.vertices[c] - mesh.vertices[a]));
    if (!is_finite(normal) || places[a] == places[b] || places[b] == places[c] || places[c] == places[a]) continue;
    Rgb darker = triangle.colour;
    for (std::uint8_t& component : darker) component /= 2;
    for (int i = 0; i < 3; ++i) {
      const std::uint32_t from = triangle.corners[i], to = triangle.corners[(i + 1) % 3];
      const auto [entry, is_new] = seam_indices.emplace(std::minmax(places[from], places[to]), seams.size());
      const Vec3 wing = unit(glm::cross(normal, mesh.vertices[to] - mesh.vertices[from]));
      if (is_new) seams.push_back({{{from, to}, darker}, wing});
      Seam& seam = seams[entry->second];
      const double cosine = glm::dot(seam.first_wing, wing);
      // The same face again, as its own back.
      if (cosine > 0.9999) continue;
      seam.is_rim = false;
      seam.sharp = seam.sharp || -cosine < crease_cosine;
    }
  }
  std::vector<Mesh::Edge> edges;
  for (const Seam& seam : seams)
    if (seam.sharp || seam.is_rim) edges.push_back(seam.edge);
  if (edges.size() > most_edges) return {};
  return edges;
}

}  // namespace

void describe_surface(Mesh& mesh, const LoadWatch& watch) {
  if (mesh.triangles.empty()) return;
  const std::vector<std::uint64_t> places = welded_places(mesh, watch);
  for (Mesh::Part& part : mesh.parts) describe_part(part, mesh, places, watch);
  if (mesh.triangles.size() <= most_outlined_triangles) mesh.edges = creases(mesh, places, watch);
}

}  // namespace viewpipe
