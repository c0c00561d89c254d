// The software rasteriser against real OpenGL, which is given GLM's matrices and does its own clipping.

#include <glad/gl.h>

#include <glm/gtc/matrix_transform.hpp>

#include "app/platform/window.hpp"
#include "app/render/gl_objects.hpp"
#include "app/tests/support/harness.hpp"
#include "core/raster/rasteriser.hpp"
#include "core/scene/mesh/shading.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

constexpr int width = 96, height = 64;

struct Drawn {
  std::vector<Rgb> colours = std::vector<Rgb>(std::size_t{width} * height);
  std::vector<float> depths = std::vector<float>(colours.size());
};

Drawn draw_with_opengl(const Program& program, const CameraSpec& camera, const Mesh& mesh, bool cull) {
  Triangles triangles;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const Rgb colour = lit_colour(mesh, mesh.triangles[i]);
    for (const Vec3 corner : corners_of(mesh, i))
      triangles.vertices.push_back({corner - camera.eye, rgb(colour[0] << 16U | colour[1] << 8U | colour[2]), {}});
    triangles.close_polygon(3);
  }
  const double n = camera.near_distance;
  const bool perspective = camera.projection == Projection::perspective;
  const Rect sides = camera.window.scaled(perspective ? n / camera.focal : 1);
  const Mat4 projection = perspective
                              ? glm::frustum(sides.left, sides.right, sides.bottom, sides.top, n, camera.far_distance)
                              : glm::ortho(sides.left, sides.right, sides.bottom, sides.top, n, camera.far_distance);
  const glm::mat4 matrix(projection * glm::lookAt(Vec3(0), camera.gaze, camera.up));
  TriangleBuffer buffer;
  buffer.upload(triangles);
  program.use();
  glUniformMatrix4fv(program.uniform("matrix"), 1, GL_FALSE, &matrix[0].x);
  glViewport(0, 0, width, height);
  glEnable(GL_DEPTH_TEST);
  cull ? glEnable(GL_CULL_FACE) : glDisable(GL_CULL_FACE);
  glClearColor(1, 1, 1, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  buffer.draw();
  Drawn drawn;
  glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, drawn.colours.data());
  glReadPixels(0, 0, width, height, GL_DEPTH_COMPONENT, GL_FLOAT, drawn.depths.data());
  return drawn;
}

TEST_F(Window, TheSoftwareImageAgreesWithOpenGL) {
  setenv("DISPLAY", display_.c_str(), 1);
  setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
  const viewpipe::Window window(Vec2(64), false);
  const Offscreen target({width, height});
  const Program program({"layout(location = 0) in vec4 point; layout(location = 1) in vec4 tint; uniform mat4 matrix;"
                         "flat out vec4 colour; void main() { gl_Position = matrix * point; colour = tint; }"},
                        {"flat in vec4 colour; out vec4 result; void main() { result = colour; }"});
  long covered = 0, compared = 0, differing = 0;
  for_all([&] {
    CameraSpec camera = any_camera(any_below(4) == 3 ? Projection::orthographic : Projection::perspective);
    camera.image = {width, height};
    const Mesh mesh = any_triangles(camera, 10);
    const bool cull = any_bool();
    const Drawn real = draw_with_opengl(program, camera, mesh, cull);
    const Evaluation evaluation = evaluated(
        viewpipe::Setup{.pipeline = any_of(std::array{"opengl", "foley", "shirley", "vulkan"}), .camera = camera});
    const Rasteriser rasteriser(evaluation, mesh, {.cull_back = cull});
    const viewpipe::Image colours = rasteriser.render(Buffer::colour), depths = rasteriser.render(Buffer::depth);
    int differing_here = 0;
    for (int i = 0; i < width * height; ++i) {
      const Pixel pixel(i % width, height - 1 - i / width);
      covered += real.depths[i] < 1 ? 1 : 0;
      differing_here +=
          colours.at(pixel) == real.colours[i] && std::abs(depths.at(pixel)[0] - 255 * real.depths[i]) < 1 ? 0 : 1;
    }
    // OpenGL works in floats and snaps to 1/256 of a pixel, so a few centres on edges fall the other way.
    EXPECT_LE(differing_here, width * height / 200);
    differing += differing_here;
    compared += std::ssize(real.depths);
  });
  EXPECT_GT(covered, compared / 4);
  EXPECT_LE(differing, compared / 2000);
  std::printf("%ld of %ld pixels differ\n", differing, compared);
}

}  // namespace
}  // namespace viewpipe::test
