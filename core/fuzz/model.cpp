// Any bytes give a mesh that can be drawn, also fitted and simplified, or a message that can be shown. What follows
// a % is its material file, m.mtl.
// sources: core/scene/obj/*.cpp core/scene/mesh/*.cpp

#include <fstream>

#include "core/fuzz/target.hpp"
#include "core/scene/mesh/fitting.hpp"
#include "core/scene/mesh/simplification.hpp"
#include "core/scene/obj/model_reader.hpp"

namespace viewpipe {
namespace {

namespace fs = std::filesystem;

struct Scratch {
  Scratch() { require(mkdtemp(folder.data()) != nullptr); }
  ~Scratch() { fs::remove_all(folder); }
  std::string folder = (fs::temp_directory_path() / "viewpipe-fuzz-XXXXXX").string();
};

void write(const fs::path& file, std::string_view text) {
  // Writing over a file makes some file systems wait for the disk.
  fs::remove(file);
  std::ofstream(file, std::ios::binary) << text;
}

void require_sound(const Mesh& mesh) {
  const auto require_vertices = [&](const auto& indices) {
    for (const std::uint32_t index : indices) require(index < mesh.vertices.size());
  };
  require(!mesh.vertices.empty() && !mesh.parts.empty());
  for (const Vec3 vertex : mesh.vertices) require(std::isfinite(vertex.x + vertex.y + vertex.z));
  for (const Mesh::Triangle& triangle : mesh.triangles) require_vertices(triangle.corners);
  for (const Mesh::Edge& edge : mesh.edges) require_vertices(edge.ends);
  for (const Mesh::Edge& line : mesh.lines) require_vertices(line.ends);
  require_vertices(mesh.points);
  std::size_t in_parts = 0;
  for (const Mesh::Part& part : mesh.parts) {
    require(part.first_triangle == in_parts);
    in_parts += part.triangle_count;
  }
  require(in_parts == mesh.triangles.size());
}

}  // namespace

void fuzz(std::string_view text) {
  static const Scratch scratch;
  const fs::path file = fs::path(scratch.folder) / "m.obj";
  const std::size_t split = std::min(text.find('%'), text.size());
  write(file, text.substr(0, split));
  write(fs::path(file).replace_extension(".mtl"), text.substr(split));
  Result<Mesh> read = read_model(file);
  if (!read) return require_showable(read.error());
  Mesh mesh = *std::move(read);
  require_sound(mesh);
  fit_to_scene(mesh);
  require_sound(mesh);
  require_sound(simplified(mesh, 8));
}

}  // namespace viewpipe
