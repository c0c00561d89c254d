#include <numbers>

#include "core/scene/built_in_scenes.hpp"

namespace viewpipe {
namespace {

using Index = std::uint32_t;

constexpr Rgb wall{232, 205, 158}, roof{208, 96, 66}, wood{140, 100, 70}, post{88, 148, 206}, letter{128, 138, 158},
    leaves{132, 166, 92};

class Builder {
 public:
  void begin(std::string name, bool solid = true) {
    mesh_.parts.push_back(
        {.name = std::move(name), .first_triangle = static_cast<Index>(mesh_.triangles.size()), .solid = solid});
  }

  void sheet(const std::array<Vec3, 4>& corners, Rgb colour, bool chequered = false) {
    const auto first = static_cast<Index>(mesh_.vertices.size());
    for (const Vec3 corner : corners) vertex(corner);
    face(first, {0, 1, 2, 3}, colour, chequered);
    for (Index i = 0; i < 4; ++i) mesh_.edges.push_back({{first + i, first + (i + 1) % 4}, colour});
  }

  void house() {
    begin("house");
    prism({{-0.7, 0}, {0.7, 0}, {0.7, 1.1}, {0, 1.8}, {-0.7, 1.1}}, {{0, 1, 2, 3, 4}}, -0.4, 1, wall, {2, 3});
    box({-0.2, 0, 1}, {0.2, 0.7, 1.04}, wood);
  }

  /// An anticlockwise outline in x and y, from z = back to z = front. `cap` lists convex pieces that tile it.
  void prism(const std::vector<Vec2>& outline, const std::vector<std::vector<Index>>& cap, double back, double front,
             Rgb colour, const std::vector<Index>& roof_sides = {}) {
    const auto first = static_cast<Index>(mesh_.vertices.size()), count = static_cast<Index>(outline.size());
    for (const double z : {front, back}) {
      for (const Vec2 point : outline) vertex({point, z});
    }
    for (std::vector<Index> piece : cap) {
      face(first, piece, colour);
      std::reverse(piece.begin(), piece.end());
      face(first + count, piece, colour);
    }
    for (Index i = 0; i < count; ++i) {
      const Index next = (i + 1) % count;
      const Rgb side = std::find(roof_sides.begin(), roof_sides.end(), i) != roof_sides.end() ? roof : colour;
      face(first, {i, i + count, next + count, next}, side);
      for (const auto& [a, b] : {std::pair{i, next}, {i + count, next + count}, {i, i + count}})
        mesh_.edges.push_back({{first + a, first + b}, side});
    }
  }

  void box(Vec3 low, Vec3 high, Rgb colour) {
    prism({{low.x, low.y}, {high.x, low.y}, {high.x, high.y}, {low.x, high.y}}, {{0, 1, 2, 3}}, low.z, high.z, colour);
  }

  void cone(Vec3 base, double radius, double height, Rgb colour) {
    constexpr Index sides = 6;
    const auto first = static_cast<Index>(mesh_.vertices.size());
    std::vector<Index> bottom;
    for (Index i = 0; i < sides; ++i) {
      const double angle = 2 * std::numbers::pi * i / sides;
      // Round coordinates, because a student may click one and work it by hand.
      vertex(glm::round((base + radius * Vec3(std::cos(angle), 0, -std::sin(angle))) * 20.0) / 20.0);
      bottom.insert(bottom.begin(), i);
    }
    vertex(base + Vec3(0, height, 0));
    face(first, bottom, colour);
    for (Index i = 0; i < sides; ++i) {
      face(first, {i, (i + 1) % sides, sides}, colour);
      for (const Index other : {(i + 1) % sides, sides}) mesh_.edges.push_back({{first + i, first + other}, colour});
    }
  }

  Mesh finish() { return std::move(mesh_); }

 private:
  void vertex(Vec3 point) {
    mesh_.vertices.push_back(glm::round(point * 1000.0) / 1000.0 + 0.0);
    mesh_.parts.back().bounds.add(point);
    mesh_.bounds.add(point);
  }

  void face(Index first, const std::vector<Index>& corners, Rgb colour, bool chequered = false) {
    for (std::size_t i = 2; i < corners.size(); ++i) {
      mesh_.triangles.push_back({{first + corners[0], first + corners[i - 1], first + corners[i]}, colour, chequered});
      ++mesh_.parts.back().triangle_count;
    }
  }

  Mesh mesh_;
};

}  // namespace

Mesh teaching_scene() {
  Builder scene;
  scene.house();

  for (int i = 0; i < 5; ++i) {
    scene.begin("post " + std::to_string(i + 1));
    scene.box({2, 0, 1.2 - i}, {2.2, 0.8, 1.4 - i}, post);
  }

  scene.begin("letter F");
  scene.prism(
      {{0.2, 0}, {0.5, 0}, {0.5, 0.8}, {1, 0.8}, {1, 1.1}, {0.5, 1.1}, {0.5, 1.5}, {1.3, 1.5}, {1.3, 1.8}, {0.2, 1.8}},
      {{9, 0, 1, 2, 5, 6}, {2, 3, 4, 5}, {6, 7, 8, 9}}, -2.2, -2, letter);

  scene.begin("tree");
  scene.box({0.2, 0, 2.1}, {0.4, 0.3, 2.3}, wood);
  scene.cone({0.3, 0.3, 2.2}, 0.4, 0.9, leaves);
  return scene.finish();
}

Mesh floor_scene() {
  Builder scene;
  scene.house();
  scene.begin("floor", false);
  scene.sheet({{{-2.5, -0.01, 2.5}, {3, -0.01, 2.5}, {3, -0.01, -3}, {-2.5, -0.01, -3}}}, {236, 238, 242}, true);
  return scene.finish();
}

Mesh close_surfaces_scene() {
  Builder scene;
  scene.begin("wall", false);
  scene.sheet({{{-1.2, -0.6, 0}, {3, -0.6, 0}, {3, 1.9, 0}, {-1.2, 1.9, 0}}}, wall);
  scene.begin("poster", false);
  scene.sheet({{{-0.6, -0.2, 0.002}, {2.4, -0.2, 0.002}, {2.4, 1.5, 0.002}, {-0.6, 1.5, 0.002}}}, post);
  return scene.finish();
}

}  // namespace viewpipe
