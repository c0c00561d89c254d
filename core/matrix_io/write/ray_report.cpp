#include "core/matrix_io/write/ray_report.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/matrix_io/write/identifiers.hpp"
#include "core/matrix_io/write/json.hpp"
#include "core/matrix_io/write/writers.hpp"

namespace viewpipe {
namespace {

json::Json ray_json(const Ray& ray, const std::optional<Vec3>& point) {
  const auto numbers = [](Vec3 v) { return json::Json{v.x + 0.0, v.y + 0.0, v.z + 0.0}; };
  return {{"origin", numbers(ray.origin)},
          {"direction", numbers(ray.direction)},
          {"point", point ? numbers(*point) : json::Json(nullptr)}};
}

std::string unprojection_json(const Evaluation& evaluation, const Unprojection& found) {
  json::Json result{{"pipeline", evaluation.pipeline->id},
                    {"pixel", {found.pixel.x, found.pixel.y}},
                    {"depth", found.depth ? json::Json(*found.depth) : json::Json(nullptr)},
                    {"space", evaluation.chain->space_id(0)}};
  result.update(ray_json(found.ray, found.point));
  result["distance"] = found.distance ? json::Json(*found.distance) : json::Json(nullptr);
  result["world"] = ray_json(found.world_ray, found.world_point);
  return json::laid_out(result);
}

struct RayVector {
  std::string space, name;
  Vec3 value;
};

std::vector<RayVector> ray_vectors(const Evaluation& evaluation, const Unprojection& found) {
  std::vector<RayVector> vectors;
  const auto add = [&](const char* space, const Ray& ray, const std::optional<Vec3>& point) {
    vectors.push_back({space, "origin", ray.origin + 0.0});
    vectors.push_back({space, "direction", ray.direction + 0.0});
    if (point) vectors.push_back({space, "point", *point + 0.0});
  };
  if (evaluation.setup.model.enabled) add("object", found.ray, found.point);
  add("world", found.world_ray, found.world_point);
  return vectors;
}

std::string ray_sentences(const Evaluation& evaluation, const Unprojection& found) {
  const Camera& camera = evaluation.camera;
  std::string text = camera.perspective() ? "The ray starts at the eye." : "The ray starts on the near plane.";
  if (evaluation.pipeline->astray) text = "The chain goes astray, and this is the line that it takes to the pixel.";
  if (!found.distance) return text;
  const double distance = *found.distance, slack = 1e-9 * std::abs(distance);
  const char* where = camera.perspective() && distance < 0      ? ", behind the eye"
                      : distance < camera.near_distance - slack ? ", before the near plane"
                      : distance > camera.far_distance + slack  ? ", beyond the far plane"
                                                                : "";
  return fmt::format("{} The point is {} along the gaze{}.", text, rounded_text(distance, 6), where);
}

}  // namespace

std::string export_ray(const Evaluation& evaluation, const Unprojection& found, const ExportOptions& options) {
  const Format format = options.format;
  if (format == Format::json) return unprojection_json(evaluation, found);
  if (format == Format::csv || info(format).prose) {
    writers::Table rows{{"ray", "x", "y", "z"}};
    for (const auto& [space, name, v] : ray_vectors(evaluation, found)) {
      rows.push_back({fmt::format("{} {}", space, name), writers::number(v.x, options), writers::number(v.y, options),
                      writers::number(v.z, options)});
    }
    return writers::table(rows, format) + (format == Format::csv ? "" : "\n" + ray_sentences(evaluation, found) + "\n");
  }
  std::string text = writers::preamble(format) + writers::comment(ray_sentences(evaluation, found), format);
  Identifiers names(format);
  for (const auto& [space, name, v] : ray_vectors(evaluation, found)) {
    const Matrix column{{v.x}, {v.y}, {v.z}, {name == "direction" ? 0.0 : 1.0}};
    text += writers::matrix({.id = names.next(fmt::format("{}_{}", space, name)), .value = column}, options);
  }
  return text;
}

}  // namespace viewpipe
