#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/base/numbers.hpp"
#include "core/base/paths.hpp"
#include "core/camera/model_steps.hpp"
#include "core/camera/typed_values.hpp"
#include "core/document/compared_pipeline.hpp"
#include "core/document/scene_file.hpp"
#include "core/document/view_settings.hpp"

namespace viewpipe {
namespace {

namespace fs = std::filesystem;

std::string line(std::string_view key, std::string_view value) { return fmt::format("{} = {}\n", key, value); }

std::string line(const Setup& setup, Field field) {
  const FieldValues values = read(setup, field);
  std::string numbers;
  for (int i = 0; i < info(field).size(); ++i) {
    const bool needs_unit = angle_use(field) && is_doubtful(values.at(i), *angle_use(field));
    numbers +=
        (i == 0 ? "" : ", ") + (needs_unit ? toml_string(full_text(values.at(i)) + "°") : full_text(values.at(i)));
  }
  const bool is_vup = field == Field::up && setup.camera.pose == PoseForm::vrp;
  return line(is_vup ? "vup" : info(field).key, info(field).size() == 1 ? numbers : "[" + numbers + "]");
}

std::string camera_table(const Setup& setup) {
  const CameraSpec& camera = setup.camera;
  const CameraControls& controls = pipeline_of(setup).controls;
  // What is left out is read from this one.
  const CameraSpec start = controls.starts_from_usual ? controls.usual_camera : CameraSpec{};
  std::string text = "\n[camera]\n";
  // A viewpoint says itself which projection it makes.
  if (camera.pose != PoseForm::plane &&
      (camera.projection != Projection::perspective || camera.projection != start.projection))
    text += line("projection", toml_string(name_of(camera.projection)));
  for (const Field field : active_fields({.camera = camera})) {
    const bool is_derived = (field == Field::origin && !camera.origin) || (field == Field::axis_r && !camera.axis_r) ||
                            (field == Field::axis_s && !camera.axis_s) ||
                            (field == Field::aspect && camera.aspect_follows_image);
    if (!is_derived) text += line(setup, field);
  }
  if (camera.pose == PoseForm::plane && camera.up != start.up) text += line(setup, Field::up);
  if (camera.reversed_z || start.reversed_z) text += line("reversed-z", camera.reversed_z ? "true" : "false");
  return text;
}

std::string sliders_table(const Setup& setup) {
  std::string text;
  for (const Slider& slider : pipeline_of(setup).controls.sliders) {
    const auto moved = setup.sliders.find(slider.name);
    const bool is_bare = slider.name.find('\'') == std::string::npos;
    if (moved != setup.sliders.end())
      text += line(is_bare ? slider.name : toml_string(slider.name), full_text(moved->second));
  }
  return text.empty() ? text : "\n[sliders]\n" + text;
}

std::string model_stage_table(const Setup& setup) {
  const ModelTransform& model = setup.model;
  if (model == ModelTransform{}) return {};
  if (model.is_list) {
    std::vector<std::string> steps;
    for (const TransformStep& step : model.steps) steps.push_back(toml_string(step_text(step)));
    return fmt::format("\n[model-stage]\n{}transforms = [{}]\n", model.enabled ? "" : "on = false\n",
                       fmt::join(steps, ", "));
  }
  return fmt::format("\n[model-stage]\n{}{}{}{}order = [\"{}\", \"{}\", \"{}\"]\n", model.enabled ? "" : "on = false\n",
                     line(setup, Field::scale), line(setup, Field::rotate), line(setup, Field::translate),
                     name_of(model.order[0]), name_of(model.order[1]), name_of(model.order[2]));
}

std::string model_path_from(const fs::path& folder, const SceneChoice& scene) {
  if (scene.is_remote) return scene.model_path;
  std::error_code ignored;
  fs::path path = fs::absolute(path_of(scene.model_path), ignored).lexically_normal();
  if (!folder.empty()) path = fs::proximate(path, folder, ignored);
  return path.empty() ? scene.model_path : text_of(path);
}

std::string objects_lines(const SceneChoice& scene, const fs::path& folder) {
  if (scene.kind == SceneChoice::Kind::teaching) return {};
  if (scene.kind != SceneChoice::Kind::model)
    return line("objects", toml_string(built_in_scene_ids.at(static_cast<std::size_t>(scene.kind))));
  return line("model", toml_string(model_path_from(folder, scene))) + (scene.as_is ? line("as-is", "true") : "") +
         (scene.z_up ? line("z-up", "true") : "");
}

std::string view_tables(ViewSettings view, double usual_heading) {
  ViewSettings usual{.heading = usual_heading};
  const std::vector<Setting> settings = settings_of(view), defaults = settings_of(usual);
  std::string text;
  std::string_view table;
  for (std::size_t i = 0; i < settings.size(); ++i) {
    if (!settings[i].is_saved || settings[i].written == defaults[i].written) continue;
    if (settings[i].table != table) text += fmt::format("\n[{}]\n", table = settings[i].table);
    text += line(settings[i].key, settings[i].written);
  }
  return text;
}

}  // namespace

std::string write_scene(const Document& document, const fs::path& folder, const PipelineNamer& namer) {
  const Setup& setup = document.setup;
  const Evaluation evaluation = *evaluate(setup);
  const double position = std::clamp<double>(document.view.position, 0, evaluation.chain->stage_count());
  const int space = static_cast<int>(std::ceil(position));

  std::string text = line("format", std::to_string(scene_format));
  if (!document.title.empty()) text += line("title", toml_string(document.title));
  std::string carried;
  // Empty for one that is written out under `key` instead.
  const auto name_for = [&](const Pipeline& pipeline, std::string_view key) {
    if (pipeline.self.expired()) return pipeline.id;
    if (namer) return namer(pipeline);
    carried += "\n" + line(key, quoted_text(pipeline));
    return std::string();
  };
  if (const std::string name = name_for(*evaluation.pipeline, "pipeline-text"); !name.empty())
    text += line("pipeline", toml_string(name));
  ViewSettings view = document.view;
  if (const Pipeline* compared = compared_pipeline(view)) view.compared_with = name_for(*compared, "compare-text");
  text += line("stage", toml_string(evaluation.chain->space_id(space)));
  if (space != position) text += line("progress", full_text(position - (space - 1)));
  return text + line(setup, Field::point) + objects_lines(document.scene, folder) + carried + camera_table(setup) +
         sliders_table(setup) + model_stage_table(setup) + view_tables(view, heading_for(evaluation));
}

std::optional<Error> check_length(std::string_view text, std::string_view what) {
  if (text.size() <= longest_scene) return std::nullopt;
  return Error{
      fmt::format("With its pipeline inside it, the {} would be larger than 1 MB, and would not open. Shorten "
                  "the pipeline’s file.",
                  what)};
}

}  // namespace viewpipe
