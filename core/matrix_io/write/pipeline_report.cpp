#include "core/matrix_io/write/pipeline_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "core/base/numbers.hpp"
#include "core/matrix_io/write/json.hpp"
#include "core/pipelines/abilities.hpp"
#include "core/pipelines/build_chain.hpp"
#include "core/pipelines/own_terms.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

constexpr std::array group_ids{"book", "course", "api", "engine"};
constexpr std::array role_ids{"other", "world", "camera", "canonical"};
constexpr std::array step_kind_ids{"matrix", "divide", "round"};
constexpr std::array pixel_grid_ids{"half-integers", "integers", "on-edges", "from-centre", "none"};
constexpr std::array window_limit_ids{"any", "centred", "image-shaped", "square"};

template <typename Ids, typename Enum>
const char* id_in(const Ids& ids, Enum value) {
  return ids.at(static_cast<std::size_t>(value));
}

std::vector<std::string> projection_names(const Abilities& can) {
  std::vector<std::string> names;
  if (can.perspective) names.emplace_back(name_of(Projection::perspective));
  if (can.parallel) names.emplace_back(name_of(Projection::orthographic));
  if (can.oblique) names.emplace_back(name_of(Projection::oblique));
  return names;
}

Chain usual_chain(const Pipeline& pipeline) {
  const Camera camera = resolve(pipeline.controls.usual_camera);
  Result<Chain> chain = build_chain(
      pipeline, {.projection = camera.projection, .infinite_far = camera.infinite(), .reversed_z = camera.reversed_z});
  return chain ? *std::move(chain) : Chain{};
}

std::string report_row(std::string_view name, std::string_view value) {
  return fmt::format("  {:<17} {}\n", name, value);
}

std::string depth_words(const std::optional<Vec2>& depth) {
  return depth ? fmt::format("{} at near, {} at far", short_text(depth->x), short_text(depth->y)) : "no fixed range";
}

std::string conventions_rows(const Pipeline& pipeline, const Chain& chain) {
  const Conventions& found = pipeline.conventions;
  // What a broken chain happens to do is no convention.
  if (pipeline.astray && !found.depth) return report_row("not known", "until the chain is sound");
  std::string text = report_row(
      "world", fmt::format("{}-handed, {} up{}", found.left_handed_world ? "left" : "right", found.z_up ? "z" : "y",
                           found.mirrored != found.left_handed_world ? ", and mirrored in the image" : ""));
  text += report_row("vectors", starts_with_rows(pipeline) ? "rows"
                                : found.row_vectors        ? "columns here, and rows in its source"
                                                           : "columns");
  text += report_row("the eye looks", found.looks_along == 0  ? "along no axis: there is no camera space"
                                      : found.looks_along < 0 ? "along −z"
                                                              : "along +z");
  text += report_row("w in the volume", found.w_sign < 0 ? "negative" : "positive");
  if (found.canonical_depth != found.depth) text += report_row("canonical depth", depth_words(found.canonical_depth));
  text += report_row("depth", depth_words(found.depth));
  text += report_row("y in the image", found.pixel_y_down ? "down" : "up");
  text += report_row("pixel centres", found.pixel_centres);
  return text + report_row("clipping", plain_text(chain.clipping.where));
}

std::string cameras_rows(const Pipeline& pipeline) {
  const Abilities& can = pipeline.abilities;
  std::string text = report_row("projection", fmt::to_string(fmt::join(projection_names(can), ", ")));
  if (const std::optional<Rect>& window = can.fixed_window) {
    text += report_row("window",
                       fmt::format("always ({}, {}, {}, {}), at the look-at point", short_text(window->left),
                                   short_text(window->right), short_text(window->bottom), short_text(window->top)));
  } else {
    text += report_row("window",
                       fmt::format("{}{}", can.window == WindowLimit::any ? "" : "only ", window_taken(can.window)));
  }
  std::vector<std::string_view> extras;
  if (can.infinite_far) extras.emplace_back("an infinite far plane");
  if (can.reversed_z) extras.emplace_back("reversed Z");
  if (can.prp && pipeline.controls.has_view_plane) extras.emplace_back("a PRP to one side");
  if (can.skew) extras.emplace_back("a skew");
  if (can.plane_form) extras.emplace_back("a typed viewpoint and plane");
  if (!extras.empty()) text += report_row("also", fmt::to_string(fmt::join(extras, ", ")));
  for (const Slider& slider : pipeline.controls.sliders)
    text += report_row("slider", fmt::format("{} = {}", slider.name, short_text(slider.value)));
  return text;
}

std::string stages_rows(const Chain& chain) {
  std::string text;
  for (const Stage& stage : chain.stages) {
    std::string space = plain_text(stage.space.title.empty() ? stage.space.name : stage.space.title);
    if (stage.space.role != SpaceRole::other)
      space += fmt::format(" (the {} space)", id_in(role_ids, stage.space.role));
    text += report_row(stage.id, space);
  }
  if (!chain.products.empty()) text += "\nNamed products\n";
  for (const NamedProduct& product : chain.products)
    text += report_row(product.id, product.first + ".." + product.last);
  return text;
}

json::Json heading_json(const Pipeline& pipeline) {
  return {{"id", pipeline.id},
          {"title", pipeline.title},
          {"summary", pipeline.summary},
          {"group", id_in(group_ids, pipeline.group)}};
}

json::Json conventions_json(const Pipeline& pipeline) {
  const Conventions& found = pipeline.conventions;
  const auto ends = [](const std::optional<Vec2>& depth) {
    return depth ? json::Json{depth->x, depth->y} : json::Json(nullptr);
  };
  return {
      {"world", found.left_handed_world ? "left" : "right"},
      {"up", found.z_up ? "z" : "y"},
      {"mirrored", found.mirrored != found.left_handed_world},
      {"vectors", starts_with_rows(pipeline) ? "row" : "column"},
      {"looks_along", found.looks_along == 0 ? json::Json(nullptr) : json::Json(found.looks_along < 0 ? "-z" : "+z")},
      {"w", found.w_sign < 0 ? "negative" : "positive"},
      {"canonical_depth", ends(found.canonical_depth)},
      {"depth", ends(found.depth)},
      {"y", found.pixel_y_down ? "down" : "up"},
      {"pixel_centres", id_in(pixel_grid_ids, found.pixel_grid)}};
}

json::Json cameras_json(const Abilities& can) {
  return {{"projections", projection_names(can)},
          {"window", can.fixed_window ? "fixed" : id_in(window_limit_ids, can.window)},
          {"infinite_far", can.infinite_far},
          {"reversed_z", can.reversed_z},
          {"prp", can.prp},
          {"skew", can.skew},
          {"plane", can.plane_form}};
}

}  // namespace

std::string library_text() {
  std::string text;
  for (const Pipeline& pipeline : all_pipelines())
    text += fmt::format("{:<18} {}. {}\n", pipeline.id, pipeline.title, pipeline.summary);
  return text;
}

std::string library_json() {
  json::Json result;
  for (const Pipeline& pipeline : all_pipelines()) result["pipelines"].push_back(heading_json(pipeline));
  return json::laid_out(result);
}

std::string pipeline_text(const Pipeline& pipeline, const DerivationSummary& derivations) {
  const Chain chain = usual_chain(pipeline);
  std::string text = pipeline.title + "\n";
  if (!pipeline.summary.empty()) text += pipeline.summary + "\n";
  if (!pipeline.checked_against.empty()) text += fmt::format("Checked against: {}\n", pipeline.checked_against);
  text += "\nStages, and the space after each\n" + stages_rows(chain);
  text += fmt::format("\nConventions{}\n", pipeline.astray ? ", as far as they can be told" : "");
  text += conventions_rows(pipeline, chain) + "\nCameras that it takes\n" + cameras_rows(pipeline);
  if (derivations.stages > 0 && derivations.faults.empty()) {
    text += fmt::format("\nThe derivations hold: {} equation{}, in {} stage{}.", derivations.equations,
                        derivations.equations == 1 ? "" : "s", derivations.stages, derivations.stages == 1 ? "" : "s");
  }
  for (const std::string& fault : derivations.faults) text += "\n" + fault;
  return fmt::format("{}\n{}\n", text, pipeline.astray ? pipeline.astray->message : "The chain is sound.");
}

std::string pipeline_json(const Pipeline& pipeline, const DerivationSummary& derivations) {
  const Chain chain = usual_chain(pipeline);
  json::Json result = heading_json(pipeline);
  result["sound"] = !pipeline.astray;
  result["astray"] = nullptr;
  if (pipeline.astray) result["astray"] = {{"stage", pipeline.astray->stage}, {"says", pipeline.astray->message}};
  result["derivations"] = {
      {"stages", derivations.stages}, {"equations", derivations.equations}, {"faults", derivations.faults}};
  result["conventions"] = conventions_json(pipeline);
  result["cameras"] = cameras_json(pipeline.abilities);
  for (const char* list : {"stages", "products", "sliders"}) result[list] = json::Json::array();
  for (const Stage& stage : chain.stages) {
    result["stages"].push_back({{"id", stage.id},
                                {"kind", id_in(step_kind_ids, stage.kind)},
                                {"space", plain_text(stage.space.name)},
                                {"role", id_in(role_ids, stage.space.role)}});
  }
  for (const NamedProduct& product : chain.products)
    result["products"].push_back({{"id", product.id}, {"first", product.first}, {"last", product.last}});
  for (const Slider& slider : pipeline.controls.sliders)
    result["sliders"].push_back({{"name", slider.name}, {"value", slider.value}});
  return json::laid_out(result);
}

}  // namespace viewpipe
