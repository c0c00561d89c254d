#pragma once

// What the tests of models share.

#include <gtest/gtest.h>

#include <fstream>
#include <numbers>
#include <random>
#include <sstream>

#include "core/scene/mesh/fitting.hpp"
#include "core/scene/mesh/simplification.hpp"
#include "core/scene/obj/model_reader.hpp"

namespace viewpipe::test {

/// Gives each test a folder of its own to write models in.
class ModelTest : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::filesystem::path write(const std::string& text, const std::string& name = "model.obj") const {
    std::filesystem::path path = folder_ / name;
    std::filesystem::create_directories(path.parent_path());
    // Writing over a file makes some file systems wait for the disk.
    std::filesystem::remove(path);
    std::ofstream(path, std::ios::binary) << text;
    return path;
  }
  /// Throws if the model is refused, which fails the test with the reason.
  Mesh read(const std::string& text, const std::string& name = "model.obj") const {
    Result<Mesh> mesh = read_model(write(text, name));
    if (!mesh) throw std::runtime_error(mesh.error().message);
    return *std::move(mesh);
  }
  static std::string refusal_of_path(const std::filesystem::path& path, LoadProgress* progress = nullptr) {
    const Result<Mesh> mesh = read_model(path, progress);
    return mesh ? "accepted" : mesh.error().message;
  }
  std::string refusal(const std::string& text) const { return refusal_of_path(write(text)); }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("viewpipe-models-" + std::to_string(std::random_device()()));
};

/// A pyramid 1.5 high on a base of 1 by 2.5. The faces are on lines 6 to 10.
inline const std::string pyramid_vertices = "v -0.5 0 0\nv 0.5 0 0\nv 0.5 0 2.5\nv -0.5 0 2.5\nv 0 1.5 0.3\n";
inline const std::string pyramid_faces = "f 1 2 3 4\nf 2 1 5\nf 3 2 5\nf 4 3 5\nf 1 4 5\n";
inline const std::string pyramid = pyramid_vertices + pyramid_faces;

/// A torus about the y axis, with radii 2 and 1, of `steps` × `steps` quads.
inline std::string torus(int steps) {
  std::ostringstream text;
  for (int i = 0; i < steps * steps; ++i) {
    const int ring = i / steps;
    const double around = 2 * std::numbers::pi * ring / steps, tube = 2 * std::numbers::pi * (i % steps) / steps;
    const double radius = 2 + std::cos(tube);
    text << "v " << radius * std::cos(around) << ' ' << std::sin(tube) << ' ' << radius * std::sin(around) << '\n';
  }
  const auto at = [steps](int ring, int place) { return ring % steps * steps + place % steps + 1; };
  for (int i = 0; i < steps; ++i)
    for (int j = 0; j < steps; ++j)
      text << "f " << at(i, j) << ' ' << at(i, j + 1) << ' ' << at(i + 1, j + 1) << ' ' << at(i + 1, j) << '\n';
  return text.str();
}

inline std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// The triangle's normal, as long as its area.
inline Vec3 area_vector(const Mesh& mesh, const Mesh::Triangle& triangle) {
  const auto [a, b, c] = triangle.corners;
  return glm::cross(mesh.vertices.at(b) - mesh.vertices.at(a), mesh.vertices.at(c) - mesh.vertices.at(a)) / 2.0;
}

inline double volume_of(const Mesh& mesh) {
  double volume = 0;
  for (const Mesh::Triangle& triangle : mesh.triangles)
    volume += glm::dot(mesh.vertices.at(triangle.corners[0]), area_vector(mesh, triangle)) / 3;
  return volume;
}

}  // namespace viewpipe::test
