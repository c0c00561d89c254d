#include "app/render/renderer.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include "app/platform/assets.hpp"
#include "app/platform/opengl.hpp"
#include "core/raster/rasteriser.hpp"
#include "core/scene/mesh/shading.hpp"

namespace viewpipe {
namespace {

glm::vec3 channels(Colour colour) {
  return glm::vec3(colour & 0xffU, colour >> 8U & 0xffU, colour >> 16U & 0xffU) / 255.0F;
}

void add_line(Triangles& out, const Line& line, Vec2 corner, const Palette& colours) {
  const double reach = std::max(line.stroke.width, 1.0) / 2 + 0.5;
  const Colour colour = faded(colours.of(line.stroke.role), line.stroke.opacity * std::min(line.stroke.width, 1.0));
  const Vec2 direction = glm::normalize(Vec2(line.to - line.from));
  const Vec3 side(-direction.y * reach, direction.x * reach, 0), cap(direction * (reach - 0.7), 0);
  const Vec3 from = line.from + Vec3(corner, 0) - cap, to = line.to + Vec3(corner, 0) + cap;
  const glm::vec3 left(-reach, reach, 0), right(reach, reach, 0);
  out.vertices.insert(out.vertices.end(), {{from - side, colour, left},
                                           {from + side, colour, right},
                                           {to + side, colour, right},
                                           {to - side, colour, left}});
  out.close_polygon(4);
}

void add_face(Triangles& out, const Face& face, Vec2 corner, const Palette& colours) {
  for (const Vec3 point : face.corners)
    out.vertices.push_back({point + Vec3(corner, 0), faded(colours.of(face.role), face.opacity), {0, 1, 0}});
  out.close_polygon(face.corners.size());
}

// OpenGL counts rows from the bottom.
glm::ivec4 gl_rectangle(const Box& box, Vec2 window) {
  const glm::ivec2 low = glm::round(box.low), high = glm::round(box.high);
  return {low.x, static_cast<int>(window.y) - high.y, std::max(0, high.x - low.x), std::max(0, high.y - low.y)};
}

void scissor(const Box& box, Vec2 window) {
  const glm::ivec4 area = gl_rectangle(box, window);
  glScissor(area.x, area.y, area.z, area.w);
}

void clear(Colour colour, GLbitfield buffers) {
  const glm::vec3 value = channels(colour);
  glClearColor(value.r, value.g, value.b, 1);
  glClear(buffers);
}

}  // namespace

void clear_colour(Colour colour) { clear(colour, GL_COLOR_BUFFER_BIT); }

Renderer::Renderer()
    : surface_program_({assets::surface_vert()}, {assets::volume_glsl(), assets::surface_frag()}),
      outline_program_({assets::outline_vert()}, {assets::volume_glsl(), assets::outline_frag()}),
      flat_program_({assets::flat_vert()}, {assets::flat_frag()}) {}

void Renderer::draw(const Backdrop& backdrop, const Palette& colours, Vec2 size) {
  // Clearing is several times cheaper than filling on a software renderer, so backgrounds are cleared.
  glDisable(GL_SCISSOR_TEST);
  glDepthMask(GL_TRUE);
  clear(colours.page, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  glEnable(GL_SCISSOR_TEST);
  for (const Box& card : backdrop.cards) {
    scissor(card, size);
    clear(colours.card, GL_COLOR_BUFFER_BIT);
  }

  glDisable(GL_SCISSOR_TEST);
  draw_rasters(backdrop, size);

  std::erase_if(meshes_, [](const auto& entry) { return entry.first.expired(); });
  glEnable(GL_SCISSOR_TEST);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_LEQUAL);
  glDisable(GL_BLEND);
  draw_scenes(false, backdrop, colours, size);
  glDepthMask(GL_FALSE);
  glEnable(GL_BLEND);
  glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  draw_scenes(true, backdrop, colours, size);
  glDisable(GL_SCISSOR_TEST);
  draw_lines_and_faces(backdrop, colours, size);
  glDisable(GL_DEPTH_TEST);
}

void Renderer::draw_rasters(const Backdrop& backdrop, Vec2 size) {
  for (const Picture& picture : backdrop.pictures) {
    const std::shared_ptr<const Image>& image = picture.scene.raster;
    if (!image) continue;
    if (image != uploaded_raster_) raster_.upload(image->pixels.data(), image->size);
    uploaded_raster_ = image;
    const Box& place = picture.diagram.mesh.scissor;
    raster_.copy_to(gl_rectangle({picture.corner + place.low, picture.corner + place.high}, size));
  }
}

void Renderer::draw_scenes(bool outlines, const Backdrop& backdrop, const Palette& colours, Vec2 size) {
  const Program& program = outlines ? outline_program_ : surface_program_;
  program.use();
  glUniform2f(program.uniform("chequer"), chequer_size, chequer_dark);
  const glm::vec3 background = channels(colours.card);
  glUniform3fv(program.uniform("background"), 1, &background.x);
  for (const Picture& picture : backdrop.pictures) {
    if (!picture.scene.mesh || (outlines && picture.outline_width == 0)) continue;
    const MeshView& view = picture.diagram.mesh;
    const Vec2 pane = picture.diagram.size;
    const glm::ivec4 viewport = gl_rectangle({picture.corner, picture.corner + pane}, size);
    glViewport(viewport.x, viewport.y, viewport.z, viewport.w);
    scissor({picture.corner + view.scissor.low, picture.corner + view.scissor.high}, size);

    Mat4 clip =
        glm::scale(glm::translate(Mat4(1.0), Vec3(-1, 1, 0)), Vec3(2 / pane.x, -2 / pane.y, 1)) * view.pane_from_object;
    // Any positive multiple draws the same, and this one fits in a float.
    clip /= std::max(length_of(Vec3(row_of(clip, 3))), std::abs(clip[3][3]));
    const glm::mat4 matrix(clip);
    std::array<glm::vec4, 6> planes{};
    std::copy(view.volume.begin(), view.volume.end(), planes.begin());
    glUniformMatrix4fv(program.uniform("clip_from_object"), 1, GL_FALSE, &matrix[0].x);
    glUniformMatrix4fv(program.uniform("side_planes"), 1, GL_FALSE, &planes[0].x);
    glUniformMatrix2x4fv(program.uniform("depth_planes"), 1, GL_FALSE, &planes[4].x);
    glUniform1f(program.uniform("outside_strength"), view.outside == Outside::shown   ? 1
                                                     : view.outside == Outside::faded ? 0.24F
                                                                                      : 0);
    glUniform2f(program.uniform("half_viewport"), pane.x / 2, pane.y / 2);
    glUniform1f(program.uniform("half_width"), picture.outline_width / 2);
    const glm::vec4 viewpoint(view.culling_viewpoint);
    glUniform4fv(program.uniform("culling_viewpoint"), 1, &viewpoint.x);
    // Under a raster the surfaces still hide the outlines behind them.
    const GLboolean paints = outlines || !picture.scene.raster ? GL_TRUE : GL_FALSE;
    glColorMask(paints, paints, paints, paints);
    const MeshBuffers& buffers = meshes_.try_emplace(picture.scene.mesh, *picture.scene.mesh).first->second;
    outlines ? buffers.draw_outlines() : buffers.draw_surfaces();
  }
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

void Renderer::draw_lines_and_faces(const Backdrop& backdrop, const Palette& colours, Vec2 size) {
  scratch_.vertices.clear();
  scratch_.indices.clear();
  const auto add_lines = [&](auto wanted) {
    for (const Picture& picture : backdrop.pictures) {
      for (const Line& line : picture.diagram.lines) {
        if (wanted(line.stroke)) add_line(scratch_, line, picture.corner, colours);
      }
    }
  };
  add_lines([](const Stroke& stroke) { return stroke.role == Role::grid; });
  for (const Picture& picture : backdrop.pictures) {
    for (const Face& face : picture.diagram.faces) add_face(scratch_, face, picture.corner, colours);
  }
  add_lines([](const Stroke& stroke) { return stroke.role != Role::grid && !stroke.important; });
  const std::size_t first_important = scratch_.indices.size();
  add_lines([](const Stroke& stroke) { return stroke.important; });
  flats_.upload(scratch_);

  glViewport(0, 0, static_cast<GLsizei>(size.x), static_cast<GLsizei>(size.y));
  flat_program_.use();
  glUniform2f(flat_program_.uniform("half_viewport"), size.x / 2, size.y / 2);
  glUniform1f(flat_program_.uniform("opacity"), 1);
  flats_.draw();
  // Where the scene hides an edge of the volume, it still shows faintly.
  glDepthFunc(GL_GREATER);
  glUniform1f(flat_program_.uniform("opacity"), 0.22F);
  flats_.draw(first_important, scratch_.indices.size() - first_important);
}

}  // namespace viewpipe
