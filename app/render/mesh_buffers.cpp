#include "app/render/mesh_buffers.hpp"

#include "core/raster/clipper.hpp"
#include "core/scene/mesh/shading.hpp"

namespace viewpipe {
namespace {

Colour packed(Rgb colour, bool flag) {
  return colour[0] | Colour{colour[1]} << 8U | Colour{colour[2]} << 16U | (flag ? 0xff000000U : 0);
}

// A triangle takes its colour and normal from its last vertex alone. So it needs one vertex of its own, and shares two.
Triangles lit_surfaces(const Mesh& mesh) {
  Triangles result;
  for (const Vec3 vertex : mesh.vertices) result.vertices.push_back({vertex, 0, {}});
  std::vector<bool> taken(mesh.vertices.size());
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const Mesh::Triangle& triangle = mesh.triangles[i];
    const std::array<Vec3, 3> points = corners_of(mesh, i);
    const Vec3 normal = unit(glm::cross(points[1] - points[0], points[2] - points[0]));
    std::array<std::uint32_t, 3> corners = triangle.corners;
    for (int turn = 0; turn < 2 && taken[corners[2]]; ++turn)
      std::rotate(corners.begin(), corners.begin() + 1, corners.end());
    const Vertex own{mesh.vertices[corners[2]], packed(lit_colour(mesh, triangle), triangle.chequered),
                     is_finite(normal) ? normal : Vec3(0)};
    if (taken[corners[2]]) {
      corners[2] = static_cast<std::uint32_t>(result.vertices.size());
      result.vertices.push_back(own);
    } else {
      taken[corners[2]] = true;
      result.vertices[corners[2]] = own;
    }
    result.indices.insert(result.indices.end(), corners.begin(), corners.end());
  }
  return result;
}

Triangles outline_quads(const Mesh& mesh) {
  Triangles result;
  for (const std::vector<Mesh::Edge>* edges : {&mesh.edges, &mesh.lines}) {
    for (const Mesh::Edge& edge : *edges) {
      const Vec3 a = mesh.vertices[edge.ends[0]], b = mesh.vertices[edge.ends[1]];
      const Colour left = packed(ink_of(edge.colour), false), right = packed(ink_of(edge.colour), true);
      result.vertices.insert(result.vertices.end(), {{a, left, b}, {a, right, b}, {b, left, a}, {b, right, a}});
      result.close_polygon(4);
    }
  }
  return result;
}

}  // namespace

MeshBuffers::MeshBuffers(const Mesh& mesh) : point_count_(mesh.points.size()) {
  Triangles surfaces = lit_surfaces(mesh);
  first_point_ = surfaces.vertices.size();
  for (const std::uint32_t point : mesh.points)
    surfaces.vertices.push_back({mesh.vertices[point], packed(point_colour, false), {}});
  surfaces_.upload(surfaces);
  outlines_.upload(outline_quads(mesh));
}

void MeshBuffers::draw_surfaces() const {
  surfaces_.draw();
  if (point_count_ > 0) surfaces_.draw_points(first_point_, point_count_);
}

}  // namespace viewpipe
