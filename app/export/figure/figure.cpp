#include "app/export/figure/figure.hpp"

#include "app/export/figure/drawing_formats.hpp"
#include "app/export/figure/figure_layout.hpp"
#include "app/render/png.hpp"
#include "core/scene/mesh/simplification.hpp"
#include "core/scene/obj/model_reader.hpp"

namespace viewpipe {
namespace {

// More than this could not be told apart, and would make an SVG too heavy for a slide.
constexpr std::size_t most_triangles = 50'000;

}  // namespace

Result<std::string> figure_svg(const Journey& journey, const Mesh& mesh, const FigureOptions& options) {
  if (auto error = check_figure_options(options, largest_image_side)) return *std::move(error);
  return svg_of(figure_drawing(journey, simplified(mesh, most_triangles), options), options.size);
}

Result<std::string> figure_png(const Journey& journey, const Mesh& mesh, const FigureOptions& options) {
  if (auto error = check_figure_options(options, largest_image_side)) return *std::move(error);
  const glm::ivec2 size(options.size);
  return encode_png(pixels_of(figure_drawing(journey, simplified(mesh, most_triangles), options), size), size.x, size.y,
                    false);
}

}  // namespace viewpipe
