// What is worked out from a model: triangles for its faces, solids and creases, its fit, and its simplification.

#include <set>

#include "core/pipelines/trace.hpp"
#include "core/scene/mesh/shading.hpp"
#include "core/scene/scenery.hpp"
#include "core/tests/support/models.hpp"

namespace viewpipe::test {
namespace {

class ModelShape : public ModelTest {
 protected:
  /// Triangles that all face one way and add up to the polygon's area cover it exactly once.
  void expect_covered(const std::vector<Vec2>& outline, double area, Vec3 across, Vec3 up) const {
    std::ostringstream text;
    text.precision(17);
    for (const Vec2 corner : outline) {
      const Vec3 point = corner.x * across + corner.y * up;
      text << "v " << point.x << ' ' << point.y << ' ' << point.z << '\n';
    }
    text << 'f';
    for (std::size_t i = 1; i <= outline.size(); ++i) text << ' ' << i;
    const Mesh mesh = read(text.str());
    EXPECT_EQ(mesh.triangles.size(), outline.size() - 2);
    double total = 0;
    for (const Mesh::Triangle& triangle : mesh.triangles) {
      const double signed_area = glm::dot(area_vector(mesh, triangle), glm::cross(across, up));
      EXPECT_GE(signed_area, -1e-12);
      total += signed_area;
    }
    EXPECT_NEAR(total, area, 1e-9 * area);
  }
};

TEST_F(ModelShape, WhiteAndBlackAreShadedAndStandOutFromEitherTheme) {
  for (const std::string grey : {"1", "0"}) {
    write("newmtl m\nKd " + grey + "\n", "model.mtl");
    const Mesh mesh = *load_mesh({SceneChoice::Kind::model, write("mtllib model.mtl\nusemtl m\n" + pyramid).string()});
    std::set<int> shades;
    for (const Mesh::Triangle& triangle : mesh.triangles) shades.insert(lit_colour(mesh, triangle)[0]);
    EXPECT_GT(*shades.begin(), 55) << grey;
    EXPECT_LT(*shades.rbegin(), 225) << grey;
    EXPECT_GT(*shades.rbegin() - *shades.begin(), 15) << grey;
  }
}

TEST_F(ModelShape, DoubledFacesAddNoCreases) {
  // The base's back is cut along its other diagonal.
  EXPECT_EQ(read(pyramid + "f 4 3 2 1\nf 5 1 2\nf 5 2 3\nf 5 3 4\nf 5 4 1\n").edges.size(), 8U);
  EXPECT_EQ(read(pyramid_vertices + "f 1 2 3 4\nf 1 4 3 2\n").edges.size(), 4U) << "a sheet keeps its rim";
}

TEST_F(ModelShape, StandingUprightTurnsTheBoundsToo) {
  Mesh mesh = read(pyramid);
  stand_upright(mesh);
  EXPECT_EQ(mesh.vertices[4], Vec3(0, 0.3, -1.5));
  EXPECT_EQ(std::pair(mesh.bounds.low, mesh.bounds.high), std::pair(Vec3(-0.5, 0, -1.5), Vec3(0.5, 2.5, 0)));
  EXPECT_NEAR(volume_of(mesh), 1.25, 1e-12) << "a turn, not a mirror";
}

TEST_F(ModelShape, ConcaveFacesAreCoveredOnceFromAnyCornerInAnyPlane) {
  std::vector<std::pair<std::vector<Vec2>, double>> faces{
      // A dart, whose shorter diagonal lies outside it.
      {{{0, 0}, {10, -1}, {8, 0}, {10, 1}}, 8},
      // An L, with corners in the middle of two sides.
      {{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 1}}, 3},
      // A comb.
      {{{0, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {3, 1}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}}, 11},
      // A square with a hole, joined to its rim.
      {{{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}}, 8}};
  for (auto& [outline, area] : faces) {
    for (std::size_t start = 0; start < outline.size(); ++start) {
      SCOPED_TRACE(std::to_string(outline.size()) + " corners, from " + std::to_string(start));
      expect_covered(outline, area, {1, 0, 0}, {0, 1, 0});
      expect_covered(outline, area, {1, 0, 0}, {0, 0, 1});
      expect_covered(outline, area, {0, 0, 1}, {0, 1, 0});
      expect_covered(outline, area, Vec3(2, 1, 2) / 3.0, Vec3(1, 2, -2) / 3.0);
      std::rotate(outline.begin(), outline.begin() + 1, outline.end());
    }
  }
}

TEST_F(ModelShape, RandomStarsAreCoveredOnce) {
  std::mt19937 random(1);
  for (const int count : {5, 6, 7, 10, 30, 100, 10'000}) {
    const double step = 2 * std::numbers::pi / count;
    std::vector<double> radii(count);
    for (double& radius : radii) radius = std::uniform_real_distribution(0.2, 1.0)(random);
    std::vector<Vec2> outline;
    double area = 0;
    for (int i = 0; i < count; ++i) {
      outline.push_back(radii[i] * Vec2(std::cos(i * step), std::sin(i * step)));
      area += radii[i] * radii[(i + 1) % count] * std::sin(step) / 2;
    }
    expect_covered(outline, area, {1, 0, 0}, {0, 1, 0});
  }
}

TEST_F(ModelShape, OnlyASurfaceThatHoldsAVolumeIsSolid) {
  EXPECT_TRUE(read(pyramid).parts[0].solid);
  EXPECT_TRUE(read(torus(12)).parts[0].solid);
  EXPECT_TRUE(read(replaced(pyramid, "f 1 4 5", "v -0 1.5 0.3\nf 1 4 6")).parts[0].solid) << "a repeated vertex";
  EXPECT_FALSE(read(replaced(pyramid, "f 1 4 5", "")).parts[0].solid) << "a missing face";
  EXPECT_FALSE(read(pyramid_vertices + "f 1 2 5\nf 5 2 1\n").parts[0].solid) << "a sheet with two sides";
}

TEST_F(ModelShape, CreasesAndRimsAreOutlined) {
  EXPECT_EQ(read(pyramid).edges.size(), 8U);
  EXPECT_EQ(read(pyramid_vertices + "f 1 2 3 4\n").edges.size(), 4U);
  EXPECT_TRUE(read(torus(40)).edges.empty());
}

TEST_F(ModelShape, AFittedModelIsCentredInProportionAndInView) {
  const Evaluation camera = *evaluate({});
  for (const Vec3 size : {Vec3(1), Vec3(1e9, 0, 0), Vec3(0, 1e-200, 0), Vec3(0, 0, 4), Vec3(1, 2, 4)}) {
    std::ostringstream text;
    text << "v 0 0 0\nv " << size.x << " 0 0\nv 0 " << size.y << ' ' << size.z << "\nf 1 2 3\n";
    Mesh mesh = read(text.str());
    fit_to_scene(mesh);
    EXPECT_LT(length_of(mesh.bounds.centre()), 1e-12);
    EXPECT_LT(length_of(unit(mesh.vertices[1] + mesh.vertices[2] - 2.0 * mesh.vertices[0]) - unit(size)), 1e-12);
    EXPECT_GT(length_of(mesh.bounds.size()), 2);
    EXPECT_EQ(mesh.vertices[0], mesh.bounds.low);
    EXPECT_EQ(mesh.parts[0].bounds.high, mesh.bounds.high);
    for (int i = 0; i < 8; ++i) EXPECT_TRUE(trace(camera, mesh.bounds.corner(i)).visible());
  }
}

TEST_F(ModelShape, ASinglePointIsFittedToTheOrigin) {
  Mesh mesh = read("v 1e12 5 5\np 1\n");
  fit_to_scene(mesh);
  EXPECT_EQ(mesh.vertices[0], Vec3(0));
}

TEST_F(ModelShape, ASimplifiedTorusIsStillThatTorus) {
  const Mesh simpler = simplified(read(torus(150)), 3000);
  EXPECT_LE(simpler.triangles.size(), 3000U);
  EXPECT_GT(simpler.triangles.size(), 1000U);
  EXPECT_EQ(simpler.parts.at(0).triangle_count, simpler.triangles.size());
  // Pappus: 2π² R r².
  EXPECT_NEAR(volume_of(simpler) / (4 * std::numbers::pi * std::numbers::pi), 1, 0.05);
  for (const Vec3 v : simpler.vertices) EXPECT_NEAR(std::hypot(std::hypot(v.x, v.z) - 2, v.y), 1, 0.05);
}

TEST_F(ModelShape, SimplifyingKeepsToAnyBudgetAndLeavesSomething) {
  const std::string faces = torus(30);
  const Mesh mesh = read(faces + replaced(faces, "f", "l") + replaced(faces, "f", "p"));
  for (const std::size_t budget : {0, 1, 2, 10, 500}) {
    const Mesh simpler = simplified(mesh, budget);
    for (const std::size_t count : {simpler.triangles.size(), simpler.lines.size(), simpler.points.size()}) {
      EXPECT_LE(count, budget);
      EXPECT_EQ(count > 0, budget > 0);
    }
    EXPECT_FALSE(simpler.vertices.empty());
    for (const Mesh::Edge& line : simpler.lines)
      EXPECT_LT(std::max(line.ends[0], line.ends[1]), simpler.vertices.size());
    for (const std::uint32_t point : simpler.points) EXPECT_LT(point, simpler.vertices.size());
  }
}

TEST_F(ModelShape, AModelWithinTheBudgetIsNotSimplified) {
  const Mesh mesh = read(pyramid), simpler = simplified(mesh, 6);
  EXPECT_EQ(simpler.vertices, mesh.vertices);
  EXPECT_EQ(simpler.triangles.size(), 6U);
  EXPECT_EQ(simpler.edges.size(), 8U);
}

}  // namespace
}  // namespace viewpipe::test
