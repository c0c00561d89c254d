#include "core/pipelines/library/pipeline_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/characters.hpp"
#include "core/base/suggestion.hpp"
#include "core/pipelines/build_chain.hpp"
#include "core/pipelines/files/pipeline_tree.hpp"
#include "core/pipelines/library/cameras.hpp"
#include "core/pipelines/library/chain_builder.hpp"
#include "core/pipelines/library/conventions.hpp"
#include "core/pipelines/library/survey.hpp"

namespace viewpipe {
namespace {

std::string id_from(std::string_view title) {
  std::string id;
  for (const char c : title) {
    if (is_letter(c) || is_digit(c)) {
      id += lower_case(c);
    } else if (!id.empty() && id.back() != '-') {
      id += '-';
    }
  }
  id.resize(std::min<std::size_t>(id.size(), 32));
  if (id.ends_with('-')) id.pop_back();
  const std::vector<std::string_view> taken = pipeline_ids();
  return id.empty() ? "my-pipeline" : std::find(taken.begin(), taken.end(), id) != taken.end() ? "my-" + id : id;
}

void read_words(const TomlValue& root, Pipeline& pipeline, Faults& faults) {
  pipeline.title = words_at(root.find("title"), faults, 80);
  if (pipeline.title.empty()) faults.add(*root.find("title"), "the title is empty.");
  pipeline.id = id_from(pipeline.title);
  pipeline.summary = words_at(root.find("summary"), faults, 200);
  pipeline.checked_against = words_at(root.find("checked-against"), faults);
  constexpr std::array<std::string_view, 4> groups{"book", "course", "api", "engine"};
  if (const TomlValue* group = root.find("group"))
    pipeline.group = static_cast<PipelineGroup>(faults.reader().choice(*group, groups));
  if (const TomlValue* names = root.find("other-names")) {
    for (const TomlValue& name : faults.reader().array(*names)) pipeline.other_names.emplace_back(name.text);
  }
}

std::optional<GraphicsApi> read_calls(const TomlValue& root, Faults& faults) {
  const TomlValue* table = root.find("calls");
  if (table == nullptr) return std::nullopt;
  constexpr std::array<std::string_view, 3> libraries{"GLU", "GLM", "DirectXMath"};
  return GraphicsApi{.library = static_cast<MatrixLibrary>(
                         faults.reader().choice(faults.reader().required(*table, "library"), libraries)),
                     .viewport_call = words_at(table->find("viewport"), faults, 200)};
}

std::optional<Rect> read_fixed_window(const TomlValue& root, Faults& faults) {
  const TomlValue* conventions = root.find("conventions");
  const TomlValue* window = conventions != nullptr ? conventions->find("window") : nullptr;
  if (window == nullptr) return std::nullopt;
  const std::vector<double> n = faults.reader().numbers(*window, 4);
  const Rect rect{n[0], n[1], n[2], n[3]};
  if (!(rect.width() > 1e-6 && rect.height() > 1e-6 && largest_component({rect.left, rect.right, 0}) < 1e6 &&
        largest_component({rect.bottom, rect.top, 0}) < 1e6))
    faults.add(*window, "window is left, right, bottom and top, such as [-1, 1, -1, 1].");
  return rect;
}

}  // namespace

Result<std::shared_ptr<const Pipeline>> read_pipeline(std::string_view bytes, Notes* notes) {
  const Result<std::shared_ptr<const PipelineSource>> read = read_pipeline_source(bytes, notes);
  if (!read) return read.error();
  const PipelineSource& source = **read;
  Faults faults(source.text, notes);
  const auto pipeline = std::make_shared<Pipeline>();
  pipeline->self = pipeline;
  // `text` and `other_names` point into it.
  pipeline->source = *read;
  pipeline->text = source.text;
  read_words(source.root, *pipeline, faults);
  const std::optional<GraphicsApi> api = read_calls(source.root, faults);
  const std::optional<Rect> fixed_window = read_fixed_window(source.root, faults);
  if (faults.any()) return faults.first();

  const Result<Survey> survey = survey_of(source, fixed_window);
  if (!survey) return survey.error();
  pipeline->abilities = survey->abilities;
  pipeline->astray = survey->astray;
  pipeline->build = [builder = std::make_shared<ChainBuilder>(*read, survey->abilities, api)](const Variant& variant) {
    return builder->chain_for(variant);
  };
  const Result<Chain> chain = build_chain(*pipeline, survey->usual);
  if (!chain) return Error{"line 1, column 1: " + chain.error().message};
  if (api && chain->has_calls())
    pipeline->controls.library = api->library == MatrixLibrary::directx_math ? "DirectXMath" : "GLM";
  const std::optional<ClipRule> written_rule =
      source.root.find("clipping") != nullptr ? written_chain_for(source, survey->usual)->clipping : std::nullopt;
  if (written_rule && written_rule->where != chain->clipping.where && !pipeline->astray)
    faults.reader().note(*source.root.find("clipping"),
                         "these tests do not bound the view volume, so it is clipped " + chain->clipping.where + ".");

  find_conventions(*pipeline, source, survey->usual, faults);
  read_cameras(pipeline, source, faults);
  if (faults.any()) return faults.first();
  return std::shared_ptr<const Pipeline>(pipeline);
}

std::string standalone_text(const Pipeline& pipeline) {
  const Result<TomlValue> typed = parse_pipeline_toml(pipeline.text);
  const bool stands_alone = std::none_of(typed->items.begin(), typed->items.end(),
                                         [](const TomlValue& entry) { return folded_name(entry.key) == "basedon"; });
  return stands_alone ? std::string(pipeline.text) : write_pipeline_tree(*read_pipeline_tree(pipeline.text));
}

}  // namespace viewpipe
