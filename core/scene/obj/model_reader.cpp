#include "core/scene/obj/model_reader.hpp"

#include "core/base/decoding.hpp"
#include "core/base/paths.hpp"
#include "core/scene/mesh/topology.hpp"
#include "core/scene/mesh/triangulation.hpp"
#include "core/scene/obj/materials.hpp"
#include "core/scene/obj/parser.hpp"

namespace viewpipe {
namespace {

using Kind = ObjContents::Kind;

void check_file(const std::filesystem::path& path) {
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (status.type() == std::filesystem::file_type::not_found) throw ModelFault{"there is no such file"};
  if (error) throw ModelFault{"the file cannot be opened (" + error.message() + ")"};
  if (is_directory(status)) throw ModelFault{"this is a folder, not a file"};
  if (!is_regular_file(status)) throw ModelFault{"this is not a regular file"};
  const std::uintmax_t size = file_size(path);
  if (size == 0) throw ModelFault{"the file is empty"};
  if (size > largest_model_bytes)
    throw ModelFault{"the file is larger than 512 MB, which is the most that can be read"};
}

/// Keeps the vertices that are drawn, in their order, and gives their bounds.
Bounds drop_unused_vertices(ObjContents& obj, const LoadWatch& watch) {
  std::vector<std::uint32_t> new_indices(obj.vertices.size());
  for (const std::uint32_t corner : obj.corners) {
    watch.check();
    new_indices[corner] = 1;
  }
  Bounds bounds;
  std::uint32_t kept = 0;
  for (std::size_t i = 0; i < obj.vertices.size(); ++i) {
    watch.check();
    if (new_indices[i] == 0) continue;
    bounds.add(obj.vertices[i]);
    obj.vertices[kept] = obj.vertices[i];
    if (!obj.vertex_colours.empty()) obj.vertex_colours[kept] = obj.vertex_colours[i];
    new_indices[i] = kept++;
  }
  obj.vertices.resize(kept);
  for (std::uint32_t& corner : obj.corners) {
    watch.check();
    corner = new_indices[corner];
  }
  return bounds;
}

/// The mean of the corners' colours. A corner that has none takes the material's.
Rgb colour_at(std::span<const std::uint32_t> corners, Rgb material, const ObjContents& obj) {
  if (obj.vertex_colours.empty()) return material;
  Vec3 sum(0);
  for (const std::uint32_t corner : corners) {
    const Vec3 colour = obj.vertex_colours[corner];
    sum += colour.x < 0 ? Vec3(material[0], material[1], material[2]) : colour * obj.colour_scale;
  }
  return rounded_colour(sum / static_cast<double>(corners.size()));
}

std::vector<Mesh::Part> parts_of(const ObjContents& obj, const std::string& model_name) {
  std::vector<Mesh::Part> parts;
  parts.reserve(obj.part_names.size());
  for (const std::string& name : obj.part_names) parts.push_back({.name = name.empty() ? model_name : name});
  for (const ObjContents::Element& element : obj.elements)
    if (element.kind == Kind::face) parts[element.part].triangle_count += element.corner_count - 2;
  for (std::size_t i = 1; i < parts.size(); ++i)
    parts[i].first_triangle = parts[i - 1].first_triangle + parts[i - 1].triangle_count;
  return parts;
}

void add_elements(Mesh& mesh, const ObjContents& obj, const LoadWatch& watch) {
  mesh.triangles.resize(mesh.parts.back().first_triangle + mesh.parts.back().triangle_count);
  mesh.lines.reserve(obj.segment_count);
  mesh.points.reserve(obj.point_count);
  std::vector<std::uint32_t> filled(mesh.parts.size());
  std::size_t first_corner = 0;
  for (const ObjContents::Element& element : obj.elements) {
    watch.report(first_corner, obj.corners.size());
    const auto corners = std::span(obj.corners).subspan(first_corner, element.corner_count);
    first_corner += corners.size();
    const Rgb material = obj.material_colours[element.material];
    if (element.kind == Kind::points) {
      mesh.points.insert(mesh.points.end(), corners.begin(), corners.end());
    } else if (element.kind == Kind::line) {
      for (std::size_t i = 0; i + 1 < corners.size(); ++i) {
        watch.check();
        mesh.lines.push_back({{corners[i], corners[i + 1]}, colour_at(corners.subspan(i, 2), material, obj)});
      }
    } else {
      const std::size_t first = mesh.parts[element.part].first_triangle + filled[element.part];
      const auto triangles = std::span(mesh.triangles).subspan(first, corners.size() - 2);
      filled[element.part] += triangles.size();
      if (!triangulate(obj.vertices, corners, triangles, watch))
        throw ModelFault{"this face is too intricate to cut into triangles. Export it triangulated", element.line};
      for (Mesh::Triangle& triangle : triangles) {
        watch.check();
        triangle.colour = colour_at(triangle.corners, material, obj);
      }
    }
  }
}

Mesh load(const std::filesystem::path& path, LoadWatch& watch) {
  check_file(path);
  ObjContents obj = parse_obj(path, watch);
  watch.begin_phase(0.9);
  const std::string name = printable_text(text_of(path.stem()), longest_part_name);
  Mesh mesh{.two_sided = true};
  mesh.bounds = drop_unused_vertices(obj, watch);
  mesh.parts = parts_of(obj, name);
  if (mesh.parts.empty()) mesh.parts.push_back({.name = name, .bounds = mesh.bounds});
  add_elements(mesh, obj, watch);
  mesh.vertices = std::move(obj.vertices);
  obj = {};
  watch.begin_phase(1);
  describe_surface(mesh, watch);
  watch.begin_phase(1);
  return mesh;
}

}  // namespace

Result<Mesh> read_model(const std::filesystem::path& path, LoadProgress* progress) {
  const auto refusal = [&](const std::string& reason, std::size_t line = 0) {
    const std::string name = printable_text(text_of(path.has_filename() ? path.filename() : path), 255);
    return Error{name + (line == 0 ? "" : ", line " + std::to_string(line)) + ": " + reason + "."};
  };
  try {
    LoadWatch watch(progress);
    return load(path, watch);
  } catch (const ModelFault& fault) {
    return refusal(fault.reason, fault.line);
  } catch (const LoadCancelled&) {
    return refusal("loading was cancelled");
  } catch (const std::bad_alloc&) {
    return refusal("there is not enough memory for this model");
  } catch (const std::exception&) {
    return refusal("the file could not be read");
  }
}

}  // namespace viewpipe
