#include <fmt/format.h>

#include "core/base/decoding.hpp"
#include "core/camera/model_steps.hpp"
#include "core/camera/typed_values.hpp"
#include "core/camera/validation.hpp"
#include "core/document/compared_pipeline.hpp"
#include "core/document/scene_file.hpp"
#include "core/document/view_settings.hpp"
#include "core/pipelines/camera_table.hpp"
#include "core/pipelines/request.hpp"
#include "core/pipelines/selection.hpp"

namespace viewpipe {
namespace {

using Keys = std::vector<std::string_view>;

// The keys of each table; those at the top are under "".
const std::map<std::string_view, Keys>& known_keys() {
  static const auto keys = [] {
    std::map<std::string_view, Keys> tables{
        {"camera", camera_keys()},
        {"model-stage", {"on", "scale", "rotate", "translate", "order", "transforms"}},
    };
    ViewSettings view;
    for (const Setting& setting : settings_of(view)) tables[setting.table].push_back(setting.key);
    Keys top{"format", "title", "pipeline", "stage",         "progress",     "point",  "objects",
             "model",  "as-is", "z-up",     "pipeline-text", "compare-text", "sliders"};
    for (const auto& table : tables) top.push_back(table.first);
    tables[""] = top;
    return tables;
  }();
  return keys;
}

std::string home_of(std::string_view key) {
  for (const auto& [table, keys] : known_keys()) {
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) continue;
    return table.empty() ? "at the top, before the first table" : fmt::format("under [{}]", table);
  }
  return {};
}

class SceneReader {
 public:
  SceneReader(Document base, const TomlValue& root, CarriedPipelines& carried, TomlReader& reader)
      : document_(std::move(base)), root_(root), carried_(carried), reader_(reader) {}

  Document run(const std::filesystem::path& folder) {
    reader_.table(root_, known_keys().at(""), home_of);
    read_title();
    read_objects(folder);
    read_setup();
    read_sliders();
    if (reader_.complaint()) return document_;
    const Result<Evaluation, Problem> evaluation = evaluate(document_.setup);
    if (!evaluation) {
      blame(evaluation.error());
      return document_;
    }
    if (root_.find("camera") != nullptr) document_.view.heading = heading_for(*evaluation);
    read_position(*evaluation->chain);
    read_views();
    check_pane_spaces(*evaluation->chain);
    return document_;
  }

 private:
  std::span<const TomlValue> entries(std::string_view name) {
    const TomlValue* table = root_.find(name);
    return table == nullptr ? std::span<const TomlValue>() : reader_.table(*table, known_keys().at(name), home_of);
  }

  void read_title() {
    const TomlValue* title = root_.find("title");
    if (title == nullptr) return;
    document_.title = reader_.text(*title);
    if (document_.title.size() > longest_scene_title)
      reader_.complain(*title, fmt::format("the title is longer than {} bytes.", longest_scene_title));
  }

  void read_objects(const std::filesystem::path& folder) {
    const TomlValue *objects = root_.find("objects"), *model = root_.find("model");
    SceneChoice& scene = document_.scene;
    if (objects != nullptr) scene = {static_cast<SceneChoice::Kind>(reader_.choice(*objects, built_in_scene_ids))};
    if (model != nullptr) {
      scene = model_named_in_file(reader_.text(*model), folder);
      if (objects != nullptr) reader_.complain(*model, "model and objects both set the scene: give one of them.");
    }
    for (const auto& [key, option] : {std::pair{"as-is", &scene.as_is}, {"z-up", &scene.z_up}}) {
      const TomlValue* entry = root_.find(key);
      if (entry == nullptr) continue;
      *option = reader_.flag(*entry);
      if (*option && scene.kind != SceneChoice::Kind::model) reader_.complain(*entry, entry->key + " needs a model.");
    }
  }

  void take_field(const TomlValue& entry) { given_[read_field_entry(entry, reader_, request_)] = &entry; }

  void read_order(const TomlValue& entry) {
    std::string names = entry.text;
    for (const TomlValue& name : entry.items) names += reader_.text(name) + " ";
    request_.model_order = read_model_order(names);
    if (!request_.model_order) reader_.complain(entry, "order must list scale, rotate and translate, each once.");
  }

  void read_model_steps(const TomlValue& entry) {
    std::string text = entry.kind == TomlValue::Kind::array ? "" : reader_.text(entry);
    for (const TomlValue& step : entry.items) text += reader_.text(step) + "; ";
    Notes notes;
    request_.model_steps = reader_.taken(entry, read_steps(text, &notes));
    for (const std::string& sentence : notes) reader_.note(entry, sentence);
    steps_ = &entry;
  }

  // Null if the scene has neither a name nor a text for it.
  const Pipeline* pipeline_in(const TomlValue* name, std::string_view text_key) {
    const TomlValue* text = root_.find(text_key);
    if (name != nullptr && text != nullptr)
      reader_.complain(*name, fmt::format("{} and {} both set it: give one of them.", name->key, text_key));
    if (text != nullptr) return &carried_.written_in(*text, reader_);
    return name != nullptr ? &carried_.named_by(*name, reader_) : nullptr;
  }

  void read_sliders() {
    const TomlValue* table = root_.find("sliders");
    if (table == nullptr || reader_.complaint()) return;
    if (table->kind != TomlValue::Kind::table)
      return reader_.complain(*table, "sliders must be a table, such as [sliders].");
    for (const TomlValue& entry : table->items) {
      const Result<std::string> name = slider_named(pipeline_of(document_.setup), entry.key);
      if (!name) return reader_.complain(entry, name.error().message);
      document_.setup.sliders[*name] = reader_.number(entry, -largest_number, largest_number);
    }
  }

  void read_setup() {
    if (const Pipeline* pipeline = pipeline_in(root_.find("pipeline"), "pipeline-text")) {
      request_.pipeline = pipeline->id;
      request_.own_pipeline = pipeline->self.lock();
    }
    if (const TomlValue* point = root_.find("point")) take_field(*point);
    std::optional<bool> reversed_z, model_stage;
    for (const std::string_view table : {"camera", "model-stage"}) {
      for (const TomlValue& entry : entries(table)) {
        if (entry.key == "projection") {
          request_.projection = static_cast<Projection>(reader_.choice(entry, projection_ids));
        } else if (entry.key == "reversed-z") {
          reversed_z = reader_.flag(entry);
        } else if (entry.key == "on") {
          model_stage = reader_.flag(entry);
        } else if (entry.key == "order") {
          read_order(entry);
        } else if (entry.key == "transforms") {
          read_model_steps(entry);
        } else {
          take_field(entry);
        }
      }
    }
    if (!reader_.complaint()) apply_request();
    document_.setup.camera.reversed_z = reversed_z.value_or(document_.setup.camera.reversed_z);
    document_.setup.model.enabled = model_stage.value_or(document_.setup.model.enabled);
  }

  void apply_request() {
    request_.from_file = true;
    const Result<Setup> setup = apply(request_, document_.setup);
    if (setup) {
      document_.setup = *setup;
    } else {
      const TomlValue* camera = root_.find("camera");
      if (steps_ != nullptr && setup.error().message.starts_with(steps_->key)) camera = steps_;
      reader_.complain(camera != nullptr ? *camera : root_, setup.error().message);
    }
  }

  void blame(const Problem& problem) {
    const TomlValue* culprit = root_.find("pipeline");
    if (culprit == nullptr) culprit = root_.find("pipeline-text");
    for (const Control control : problem.at_fault) {
      if (given_.contains(control.field)) culprit = given_.at(control.field);
      if (control.step >= 0) culprit = steps_;
    }
    reader_.complain(culprit != nullptr ? *culprit : root_,
                     fmt::format("{} One way to mend it: {}.", problem.message, problem.fix_label));
  }

  void read_position(const Chain& chain) {
    double& position = document_.view.position;
    position = std::min<double>(position, chain.stage_count());
    if (const TomlValue* stage = root_.find("stage")) {
      const Result<int> space = select_space(chain, reader_.text(*stage));
      if (!space) return reader_.complain(*stage, space.error().message);
      position = *space;
    }
    if (const TomlValue* progress = root_.find("progress")) {
      if (position == 0) return reader_.complain(*progress, "progress needs a stage to be part of the way through.");
      position = std::ceil(position) - 1 + reader_.number(*progress, 0, 1);
    }
  }

  void read_views() {
    for (const Setting& setting : settings_of(document_.view)) {
      for (const TomlValue& entry : entries(setting.table)) {
        if (entry.key == setting.key && entry.key != "compare") setting.read(reader_, entry);
      }
    }
    const TomlValue* view = root_.find("view");
    if (const Pipeline* compared = pipeline_in(view != nullptr ? view->find("compare") : nullptr, "compare-text"))
      compare_with(document_.view, *compared);
  }

  // No refusal: a pane keeps its space when the pipeline is changed, and is saved so.
  void check_pane_spaces(const Chain& chain) {
    for (int pane = 0; pane < pane_count; ++pane) {
      const TomlValue* table = root_.find(pane_tables.at(pane));
      const TomlValue* shows = table != nullptr ? table->find("shows") : nullptr;
      PaneContent& content = document_.view.panes.at(pane).content;
      if (shows == nullptr || content.kind != PaneContent::Kind::space) continue;
      content.space = spelled_as_in(chain, content.space);
      if (select_space(chain, content.space)) continue;
      reader_.note(*shows, fmt::format("this pipeline has no stage '{}', so the {} follows the current stage.",
                                       printable_text(content.space, 40), table->key));
    }
  }

  Document document_;
  const TomlValue& root_;
  CarriedPipelines& carried_;
  TomlReader& reader_;
  SetupRequest request_;
  std::map<Field, const TomlValue*> given_;
  const TomlValue* steps_ = nullptr;
};

}  // namespace

Document with_scene(const Document& base, const TomlValue& table, const std::filesystem::path& folder,
                    CarriedPipelines& carried, TomlReader& reader) {
  if (reader.complaint()) return base;
  const Document document = SceneReader(base, table, carried, reader).run(folder);
  return reader.complaint() ? base : document;
}

const std::vector<std::string_view>& scene_keys() {
  static const Keys all = [] {
    Keys keys;
    for (const auto& table : known_keys()) keys.insert(keys.end(), table.second.begin(), table.second.end());
    return keys;
  }();
  return all;
}

Result<Document> read_scene(std::string_view bytes, const std::filesystem::path& folder, Notes* notes) {
  Result<TomlValue> parsed = parse_toml(bytes, notes);
  if (!parsed) return parsed.error();
  TomlValue root = *std::move(parsed);
  respell_keys(root, scene_keys());
  TomlReader reader(notes);
  reader.format(root, scene_format);
  CarriedPipelines carried(folder);
  Document document = with_scene(default_document(), root, folder, carried, reader);
  if (reader.complaint()) return *reader.complaint();
  return document;
}

}  // namespace viewpipe
