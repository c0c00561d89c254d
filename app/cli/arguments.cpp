#include "app/cli/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/platform/files.hpp"
#include "app/state/documents.hpp"
#include "core/base/decoding.hpp"
#include "core/base/paths.hpp"
#include "core/base/suggestion.hpp"
#include "core/camera/model_steps.hpp"
#include "core/camera/typed_values.hpp"
#include "core/document/compared_pipeline.hpp"
#include "core/document/focused_layout.hpp"
#include "core/document/link.hpp"
#include "core/document/scene_file.hpp"
#include "core/math/expression.hpp"
#include "core/pipelines/camera_table.hpp"
#include "core/pipelines/library/pipeline_file.hpp"
#include "core/pipelines/own_terms.hpp"
#include "core/pipelines/request.hpp"
#include "core/pipelines/world.hpp"
#include "core/scene/mesh/fitting.hpp"

namespace viewpipe {
namespace {

std::array<ModelStep, 3> model_order(const std::string& text) {
  if (const auto order = read_model_order(text)) return *order;
  throw BadInput(
      fmt::format("--order: '{}' is not scale, rotate and translate, each once and with commas between.", text));
}

double within(double value, const std::string& flag, double low, double high) {
  if (value < low || value > high) throw BadInput(fmt::format("--{} must be from {} to {}.", flag, low, high));
  return value;
}

bool names_file(const std::string& word) {
  const std::vector<std::string_view> ids = pipeline_ids();
  if (std::find(ids.begin(), ids.end(), word) != ids.end()) return false;
  std::error_code ignored;
  return is_link(word) || extension_of(path_of(word)) == ".toml" ||
         std::filesystem::is_regular_file(path_of(word), ignored) ||
         (word.find('/') != std::string::npos && !pipeline_named(word));
}

bool carries_pipeline(const std::string& text) {
  if (text.find("pipeline-text") == std::string::npos) return false;
  const Result<TomlValue> root = parse_toml(text);
  return root && root->find("pipeline-text") != nullptr;
}

// A comma starts another only before a name and its sign, since 0,5 is a number.
std::vector<std::string> assignments_in(std::string_view list) {
  std::vector<std::string> items;
  for (std::size_t start = 0, end = 0; start <= list.size(); start = end + 1) {
    end = std::min(list.find_first_of(",;", start), list.size());
    const std::string_view piece = list.substr(start, end - start);
    if (items.empty() || piece.find('=') != std::string_view::npos) {
      items.emplace_back(piece);
    } else {
      items.back() += list.substr(start - 1, piece.size() + 1);
    }
  }
  return items;
}

}  // namespace

void Arguments::note(const std::string& sentence) const {
  if (!sentence.empty() && std::find(notes_.begin(), notes_.end(), sentence) == notes_.end())
    notes_.push_back(sentence);
}

std::optional<std::string> Arguments::text(const std::string& flag) const {
  return has(flag) ? std::optional(flags_.at(flag)) : std::nullopt;
}

std::optional<double> Arguments::number(const std::string& flag, double low, double high) const {
  if (!has(flag)) return std::nullopt;
  return within(or_refuse(read_number(flags_.at(flag)), flag), flag, low, high);
}

std::optional<double> Arguments::angle(const std::string& flag, double low, double high) const {
  if (!has(flag)) return std::nullopt;
  const TypedNumber typed = or_refuse(read_angle(flags_.at(flag), AngleUse::turn), flag);
  if (!typed.doubt.empty()) note(fmt::format("--{}: {}", flag, typed.doubt));
  return within(typed.value, flag, low, high);
}

std::optional<int> Arguments::whole_number(const std::string& flag, int low, int high) const {
  const std::optional<double> value = number(flag, low, high);
  if (value && *value != std::floor(*value)) throw BadInput(fmt::format("--{} must be a whole number.", flag));
  return value;
}

std::optional<int> Arguments::choice(const std::string& flag, const std::vector<std::string_view>& choices) const {
  if (!has(flag)) return std::nullopt;
  if (const std::optional<int> meant = find_meant(flags_.at(flag), choices)) return meant;
  throw BadInput(fmt::format("--{}: '{}' is not one of {}.{}", flag, flags_.at(flag), fmt::join(choices, ", "),
                             suggestion(flags_.at(flag), choices)));
}

std::shared_ptr<const Pipeline> Arguments::pipeline_in_file(const std::string& flag) const {
  const std::string& name = flags_.at(flag);
  const std::string text = is_link(name) ? "" : or_refuse(read_text_file(path_of(name)), flag == "FILE" ? "" : flag);
  if (is_link(name) || carries_pipeline(text)) {
    const Document scene = or_refuse(is_link(name) ? read_link(name) : read_scene(text));
    if (!scene.setup.own_pipeline.pipeline)
      throw BadInput(fmt::format("The link carries no pipeline of its own: it uses {}.", scene.setup.pipeline));
    return scene.setup.own_pipeline.pipeline;
  }
  Notes notes;
  const Result<std::shared_ptr<const Pipeline>> read = read_pipeline(text, &notes);
  if (!read) throw BadInput(fmt::format("{}, {}", name, read.error().message));
  for (const std::string& sentence : notes) note(fmt::format("{}, {}", name, sentence));
  return *read;
}

const Pipeline& Arguments::pipeline(const std::string& flag) const {
  if (!names_file(flags_.at(flag))) return *or_refuse(pipeline_named(flags_.at(flag)), flag == "FILE" ? "" : flag);
  if (!pipelines_.contains(flag)) pipelines_.emplace(flag, pipeline_in_file(flag));
  return *pipelines_.at(flag);
}

std::string Arguments::pipeline_file() const {
  if (const std::optional<std::string> name = text("pipeline"))
    return names_file(*name) && !is_link(*name) ? *name : "";
  const std::string scene = text("SCENE").value_or("");
  const Result<std::string> contents = read_text_file(path_of(scene));
  return contents && (carries_pipeline(*contents) || is_pipeline_file(*contents)) ? scene : "";
}

Setup Arguments::with_sliders(Setup setup) const {
  if (!has("slider")) return setup;
  for (const std::string& item : assignments_in(flags_.at("slider"))) {
    const std::size_t equals = item.find('=');
    if (equals == std::string::npos) throw BadInput(fmt::format("--slider: '{}' is not NAME=VALUE.", item));
    const std::string name = or_refuse(slider_named(pipeline_of(setup), item.substr(0, equals)), "slider");
    setup.sliders[name] =
        within(or_refuse(read_number(item.substr(equals + 1)), "slider"), "slider", -largest_number, largest_number);
  }
  return setup;
}

FieldValues Arguments::numbers(const std::string& flag, Field field) const {
  const TypedValues typed = or_refuse(read_field(field, field_items(field, flags_.at(flag)), "--" + flag));
  note(typed.doubt);
  return typed.values;
}

const Arguments::Source& Arguments::source() const {
  if (source_) return *source_;
  Source read;
  const std::optional<std::string> scene = text("SCENE");
  if (scene && has("lesson")) throw BadInput("A lesson sets its own scenes: give SCENE or --lesson, not both.");
  if (has("lesson")) read.lesson = or_refuse(find_lesson(*text("lesson"), &notes_), "lesson");
  if (scene && is_model_file(path_of(*scene))) {
    read.document.scene = {SceneChoice::Kind::model, *scene};
  } else if (scene) {
    auto contents = or_refuse(read_document(*scene, &notes_));
    if (auto* document = std::get_if<Document>(&contents)) read.document = std::move(*document);
    if (auto* in_file = std::get_if<Lesson>(&contents)) read.lesson = std::move(*in_file);
  }
  if (has("step") && !read.lesson) throw BadInput("--step needs a lesson.");
  if (read.lesson) {
    read.step = whole_number("step", 1, static_cast<int>(read.lesson->steps.size())).value_or(1) - 1;
    read.document = read.lesson->steps.at(read.step).scene;
  }
  return *(source_ = std::move(read));
}

const std::optional<Lesson>& Arguments::lesson() const { return source().lesson; }
int Arguments::lesson_step() const { return source().step; }

Evaluation Arguments::evaluation() const {
  SetupRequest request{.reversed_z = has("reversed-z")};
  if (has("pipeline")) {
    request.pipeline = pipeline("pipeline").id;
    request.own_pipeline = pipeline("pipeline").self.lock();
  }
  for (const FieldInfo& field : all_fields()) {
    const std::string flag(field.key);
    if (has(flag)) request.values[field.field] = numbers(flag, field.field);
  }
  if (has("vup") && has("up")) throw BadInput("--up and --vup both set the up direction: give one of them.");
  if (has("vup")) request.values[Field::up] = numbers("vup", Field::up);
  if (const auto projection = choice("projection", projection_ids))
    request.projection = static_cast<Projection>(*projection);
  if (has("order")) request.model_order = model_order(*text("order"));
  if (has("transforms")) {
    Notes doubts;
    request.model_steps = or_refuse(read_steps(flags_.at("transforms"), &doubts), "transforms");
    for (const std::string& doubt : doubts) note("--transforms, " + doubt);
  }

  const Setup setup = with_sliders(or_refuse(apply(request, source().document.setup)));
  if (const std::optional<Astray>& astray = pipeline_of(setup).astray) note(astray->message);
  const Result<Evaluation, Problem> result = evaluate(setup);
  if (result) return *result;
  const Problem& problem = result.error();
  std::vector<std::string> blamed;
  for (const Control control : problem.at_fault) {
    std::string flag = control.field == Field::up && has("vup") ? "vup" : std::string(info(control.field).key);
    if (control.step >= 0) flag = "transforms";
    if (has(flag) && (blamed.empty() || blamed.back() != "--" + flag)) blamed.push_back("--" + flag);
  }
  throw BadInput(fmt::format("{}{}{}\nOne way to mend it: {}.", fmt::join(blamed, ", "), blamed.empty() ? "" : ": ",
                             problem.message, problem.fix_label));
}

std::optional<std::string> Arguments::stage(const Evaluation& evaluation) const {
  return has("stage") ? std::optional(spelled_as_in(*evaluation.chain, flags_.at("stage"))) : std::nullopt;
}

bool Arguments::row_vectors() const {
  if (has("row-vectors") && has("column-vectors"))
    throw BadInput("--row-vectors and --column-vectors contradict each other: give one of them.");
  return has("row-vectors") || (source().document.view.row_vectors && !has("column-vectors"));
}

ExportOptions Arguments::export_options() const {
  const FormatInfo& format = all_formats()[choice("format", format_ids()).value_or(0)];
  const bool typed_for_rows = starts_with_rows(*evaluation().pipeline);
  ExportOptions options{.format = format.format,
                        .row_vectors = row_vectors() || (typed_for_rows && format.prose && !has("column-vectors")),
                        .digits = whole_number("digits", 1, 17).value_or(ExportOptions{}.digits),
                        .exact = has("exact"),
                        .formulas = has("formulas"),
                        .typed_for_rows = typed_for_rows,
                        .pipeline_file = pipeline_file()};
  for (const char* flag : {"digits", "exact", "formulas"}) {
    if (has(flag) && !info(options.format).prose)
      throw BadInput(
          fmt::format("--{} is for text, latex and markdown; {} always holds plain numbers with every digit.", flag,
                      info(options.format).id));
  }
  return options;
}

SceneChoice Arguments::scene_choice() const {
  if (has("model") && has("objects")) throw BadInput("--model and --objects both set the scene: give one of them.");
  SceneChoice scene = source().document.scene;
  if (has("model")) scene = {SceneChoice::Kind::model, *text("model")};
  if (const auto objects = choice("objects", built_in_scene_ids)) scene = {static_cast<SceneChoice::Kind>(*objects)};
  for (const auto& [flag, option] : {std::pair{"as-is", &scene.as_is}, {"z-up", &scene.z_up}}) {
    if (has(flag) && scene.kind != SceneChoice::Kind::model) throw BadInput(fmt::format("--{} needs --model.", flag));
    *option = *option || has(flag);
  }
  return scene;
}

Mesh Arguments::mesh() const {
  return standing_in(or_refuse(load_mesh(scene_choice())), world_of(*evaluation().pipeline));
}

std::vector<std::string> Arguments::inputs() const {
  std::vector<std::string> paths;
  if (const SceneChoice scene = scene_choice(); !scene.is_remote) paths.push_back(scene.model_path);
  for (const char* flag : {"SCENE", "lesson", "matrix"}) paths.push_back(text(flag).value_or(""));
  for (const char* flag : {"pipeline", "compare"}) {
    if (has(flag) && names_file(flags_.at(flag))) paths.push_back(flags_.at(flag));
  }
  return paths;
}

void Arguments::take_focus(ViewSettings& view, const Chain& chain) const {
  if (const std::optional<std::string> given = text("focus")) {
    std::vector<std::string> names = listed_names(*given);
    for (std::string& name : names) {
      const Result<PaneContent> content = content_named(name);
      if (content ? content->kind != PaneContent::Kind::space : !select_space(chain, name)) continue;
      const std::string stage = content ? content->space : name;
      name = name_of({PaneContent::Kind::space, chain.space_id(or_refuse(select_space(chain, stage), "focus"))});
    }
    if (const std::optional<Error> refusal = focus_on(view, names)) throw BadInput("--focus: " + refusal->message);
  } else if (view.focus.panes.empty() && (has("controls") || has("no-matrix"))) {
    view.focus.panes = {pane_showing(view, {PaneContent::Kind::current_stage})};
  }
  if (const std::optional<std::string> given = text("controls")) {
    if (const std::optional<Error> refusal = choose_controls(view.focus, listed_names(*given)))
      throw BadInput("--controls: " + refusal->message);
  }
  view.focus.matrix = view.focus.matrix && !has("no-matrix");
}

RayChoice Arguments::ray() const {
  RayChoice choice = source().document.view.ray;
  if (has("pixel")) {
    const std::vector<std::string_view> items = list_items(flags_.at("pixel"));
    if (items.size() != 2) throw BadInput(fmt::format("--pixel takes 2 numbers (x,y), and has {}.", items.size()));
    Vec2 pixel;
    for (int i = 0; i < 2; ++i)
      pixel[i] = within(or_refuse(read_number(items[i]), "pixel"), "pixel", -largest_number, largest_number);
    choice.pixel = pixel;
  }
  if (has("depth")) choice = {.pixel = choice.pixel, .depth = number("depth", -largest_number, largest_number)};
  return choice;
}

Document Arguments::document() const {
  const Evaluation evaluated = evaluation(), before = *evaluate(source().document.setup);
  Document document{evaluated.setup, source().document.view, scene_choice(),
                    text("title").value_or(source().document.title)};
  if (document.title.size() > longest_scene_title)
    throw BadInput(fmt::format("--title is longer than {} bytes.", longest_scene_title));
  if (has("title")) document.title = printable_text(document.title, longest_scene_title);

  ViewSettings& view = document.view;
  if (heading_for(evaluated) != heading_for(before)) view.heading = heading_for(evaluated);
  view.position = has("stage") ? or_refuse(select_space(*evaluated.chain, *text("stage")), "stage")
                               : corresponding_position(view.position, *before.chain, *evaluated.chain);
  if (const auto progress = number("progress", 0, 1)) {
    if (view.position == 0) throw BadInput("--progress needs a --stage to be part of the way through.");
    view.position = std::ceil(view.position) - 1 + *progress;
  }
  if (const auto panel = choice("panel", view_ids)) view.panel = view_ids.at(*panel);
  if (const auto step = whole_number("why", 1, 1000)) {
    view.panel = "why";
    view.why_step = *step;
  }
  take_focus(view, *evaluated.chain);
  if (const auto angle = choice("view", view_angle_ids)) {
    for (PaneSettings& pane : view.panes) pane.orbit = {static_cast<ViewAngle>(*angle)};
  }
  view.row_vectors = row_vectors();
  const bool is_layout_given = has("row-vectors") || has("column-vectors");
  if (!is_layout_given && starts_with_rows(*evaluated.pipeline) != starts_with_rows(*before.pipeline))
    view.row_vectors = starts_with_rows(*evaluated.pipeline);
  view.vanishing_points = view.vanishing_points || has("vanishing-points");
  view.hide_matrices = view.hide_matrices || has("hide-matrices");
  view.ray = ray();
  if ((has("pixel") || has("depth")) && !has("panel")) view.panel = ray_view;
  if (has("depth")) {
    const ChosenRay chosen = or_refuse(chosen_ray(evaluated, view.ray), "pixel");
    if (!chosen.depth) or_refuse(chosen.ray.distance_at(0), "depth");
  }
  if (has("compare")) {
    compare_with(view, pipeline("compare"));
    view.panel = "compare";
  }
  return document;
}

std::optional<Vec2> Arguments::window_size() const {
  if (!has("size")) return std::nullopt;
  const FieldValues values = numbers("size", Field::image);
  const Vec2 size(values[0], values[1]);
  if (size != glm::clamp(glm::round(size), 1.0, double{largest_image_side}))
    throw BadInput(fmt::format("--size must be whole numbers of pixels from 1 to {}.", largest_image_side));
  return size;
}

}  // namespace viewpipe
