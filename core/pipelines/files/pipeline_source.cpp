#include "core/pipelines/files/pipeline_source.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/characters.hpp"
#include "core/base/decoding.hpp"
#include "core/base/suggestion.hpp"
#include "core/camera/validation.hpp"
#include "core/pipelines/files/camera_names.hpp"
#include "core/pipelines/files/formula_tokens.hpp"
#include "core/pipelines/files/pipeline_tree.hpp"
#include "core/pipelines/quantities.hpp"

namespace viewpipe {
namespace {

template <typename Names>
bool is_among(const Names& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

class SourceReader {
 public:
  SourceReader(PipelineSource& source, Faults& faults) : source_(source), faults_(faults) {}

  void run() {
    const TomlValue& root = source_.root;
    constexpr std::array<std::string_view, 4> layouts{"column", "row", "columns", "rows"};
    if (const TomlValue* vectors = root.find("vectors"))
      source_.row_vectors = faults_.reader().choice(*vectors, layouts) % 2 == 1;
    for (const TomlValue& table : tables_under(root, "sliders")) {
      for (const TomlValue& entry : table.items) read_slider(entry);
    }
    for (const TomlValue& table : tables_under(root, "symbols")) {
      for (const TomlValue& entry : table.items) read_symbol(entry);
    }
    for (const TomlValue& table : tables_under(root, "symbols")) {
      for (const TomlValue& entry : table.items) {
        if (!faults_.any()) add_formula(*source_.symbols.at(formula_name(entry.key)).formula, false);
      }
    }
    for (const std::string_view key : {"stage", "drawing", "clipping"}) {
      for (const TomlValue& table : tables_under(root, key)) read_formulas(table);
    }
    name_focal_length();
  }

 private:
  bool is_slider(std::string_view name) const {
    return std::any_of(source_.sliders.begin(), source_.sliders.end(),
                       [&](const Slider& slider) { return slider.name == name; });
  }

  std::string new_name(const TomlValue& entry) {
    std::string name = formula_name(entry.key);
    if (name.empty() || name.size() > 40) {
      faults_.add(
          entry, fmt::format(
                     "'{}' cannot be a name in a formula. Use up to 40 letters, digits and _, and start with a letter.",
                     printable_text(entry.key, 40)));
    } else if (is_among(condition_names(), name) || name == "camera" || name == "and" || name == "or" ||
               name == "not") {
      faults_.add(entry, fmt::format("the name '{}' is reserved.", name));
    } else if (source_.symbols.contains(name) || is_slider(name)) {
      faults_.add(entry, fmt::format("the name '{}' is given twice.", name));
    }
    return name;
  }

  void read_slider(const TomlValue& entry) {
    TomlReader& reader = faults_.reader();
    const auto number = [&](const TomlValue& value) { return reader.number(value, -largest_number, largest_number); };
    Slider slider{.name = new_name(entry), .label = words_at(entry.find("label"), faults_, 40)};
    if (slider.label.empty()) slider.label = label_for(slider.name);
    slider.value = number(entry.kind == TomlValue::Kind::table ? reader.required(entry, "value") : entry);
    const double reach = slider.value == 0 ? 1 : std::abs(slider.value);
    slider.low = entry.find("from") != nullptr ? number(*entry.find("from")) : slider.value - reach;
    slider.high = entry.find("to") != nullptr ? number(*entry.find("to")) : slider.value + reach;
    if (!(slider.low < slider.high)) faults_.add(entry, "a slider's from must be less than its to.");
    if (source_.sliders.size() == SliderValues{}.size())
      return faults_.add(entry, fmt::format("a pipeline may have up to {} sliders.", SliderValues{}.size()));
    source_.sliders.push_back(slider);
  }

  void read_symbol(const TomlValue& entry) {
    TomlReader& reader = faults_.reader();
    const std::string name = new_name(entry);
    SymbolSource symbol{.formula = entry.kind == TomlValue::Kind::table ? &reader.required(entry, "is") : &entry,
                        .label = words_at(entry.find("label"), faults_, 40),
                        .meaning = words_at(entry.find("means"), faults_, 120)};
    if (symbol.label.empty()) symbol.label = label_for(name);
    if (const TomlValue* colour = entry.find("colour")) {
      constexpr std::array<std::string_view, 5> names{"plain", "near", "far", "window", "accent"};
      constexpr std::array roles{Role::plain, Role::near_plane, Role::far_plane, Role::window, Role::accent};
      symbol.role = roles.at(reader.choice(*colour, names));
    }
    if (const TomlValue* parts = entry.find("parts")) {
      for (const TomlValue& part : reader.array(*parts)) symbol.part_labels.push_back(words_at(&part, faults_, 40));
    }
    if (const TomlValue* is_inline = entry.find("inline")) symbol.is_inline = reader.flag(*is_inline);
    source_.symbols[name] = symbol;
  }

  void read_formulas(const TomlValue& table) {
    constexpr std::array<std::string_view, 5> formula_keys{"when", "divisor", "origin", "frame", "marks"};
    for (const TomlValue& entry : table.items) {
      if (faults_.any()) return;
      in_clipping_rule_ = entry.key == "inside";
      if (entry.key == "matrix" || entry.key == "inverse" || entry.key == "inside") {
        add_formula(entry, true);
      } else if (is_among(matrix_keys, entry.key) || is_among(formula_keys, entry.key)) {
        add_formula(entry, false);
      } else if (entry.key == "case" || entry.key == "leg" || entry.key == "beside") {
        for (const TomlValue& inner : tables_under(table, entry.key)) read_formulas(inner);
      }
    }
  }

  void add_formula(const TomlValue& value, bool has_rows) {
    check_names(source_.formulas[&value] = has_rows ? parse_rows(value, faults_) : parse_formula(value, faults_));
  }

  // Slides write u.x as u_x.
  void read_subscript_as_part(Syntax& syntax) const {
    const auto is_known = [&](std::string_view name) {
      return source_.symbols.contains(name) || is_slider(name) || is_among(camera_names(), name);
    };
    const std::string name = syntax.text;
    if (syntax.kind != Syntax::Kind::name || !(name.ends_with("_x") || name.ends_with("_y") || name.ends_with("_z")) ||
        is_known(name))
      return;
    const Syntax stem{.kind = Syntax::Kind::name, .text = name.substr(0, name.size() - 2), .spot = syntax.spot};
    if (is_known(stem.text))
      syntax = {
          .kind = Syntax::Kind::component, .text = std::string(1, name.back()), .items = {stem}, .spot = stem.spot};
  }

  // In every branch, so that a slip does not wait for the day that its case is chosen.
  void check_names(Syntax& syntax) {
    read_subscript_as_part(syntax);
    for (Syntax& item : syntax.items) check_names(item);
    if (syntax.kind != Syntax::Kind::name || faults_.any()) return;
    const bool of_camera = syntax.text.starts_with("camera.");
    const std::string name = syntax.text.substr(syntax.text.find('.') + 1);
    const bool is_coordinate = in_clipping_rule_ && name.size() == 1 && name[0] >= 'w' && name[0] <= 'z';
    const bool is_own = source_.symbols.contains(name) || is_slider(name);
    // In `width = "width"`, the second is the camera's.
    if (is_among(camera_names(), name) || (!of_camera && is_among(condition_names(), name))) {
      if (of_camera || (!is_own && !is_coordinate) || formula_name(syntax.spot.value->key) == name)
        source_.mentions.insert(name);
    } else if (of_camera || !(is_own || is_coordinate || name == "pi" || !source_.factors_of(name).empty())) {
      faults_.add(syntax.spot, unknown_name(name));
    }
  }

  std::string unknown_name(const std::string& name) const {
    if (const std::string_view function = function_named(name); !function.empty())
      return fmt::format("{0} is a function, and needs brackets: {0}(…).", function);
    std::vector<std::string_view> known = camera_names();
    for (const auto& symbol : source_.symbols) {
      if (!is_among(camera_names(), symbol.first)) known.emplace_back(symbol.first);
    }
    for (const Slider& slider : source_.sliders) known.emplace_back(slider.name);
    const std::string stem = name.substr(0, name.size() - 1);
    if (name.back() >= 'x' && name.back() <= 'z' && is_among(known, stem))
      return fmt::format("there is no name '{}'. Did you mean {}.{}?", name, stem, name.back());
    for (const std::string_view function : function_names()) known.push_back(function);
    known.insert(known.end(), condition_names().begin(), condition_names().end());
    const std::string advice = name.size() > 1 ? suggestion(name, known) : "";
    return fmt::format("there is no name '{}'.{}", printable_text(name, 40),
                       advice.empty() ? " Say what it is under [symbols]." : advice);
  }

  // Formulas such as that of `left` speak of the focal length, in the file's own letter if it has one.
  void name_focal_length() {
    source_.focal_symbol = source_.symbols.contains("d") ? "focal" : "d";
    for (const auto& [name, symbol] : source_.symbols) {
      const auto formula = source_.formulas.find(symbol.formula);
      if (formula != source_.formulas.end() && formula->second.kind == Syntax::Kind::name &&
          formula->second.text == "focal")
        source_.focal_symbol = symbol.label;
    }
  }

  PipelineSource& source_;
  Faults& faults_;
  bool in_clipping_rule_ = false;
};

}  // namespace

Variant PipelineSource::relevant(Variant variant) const {
  variant.reversed_z = variant.reversed_z && mentions.contains("reversed_z");
  variant.given_by_fov = variant.given_by_fov && mentions.contains("by_fov");
  variant.centred_square = variant.centred_square && mentions.contains("square");
  variant.model_order.reset();
  variant.model_steps.reset();
  return variant;
}

std::vector<std::string> PipelineSource::factors_of(std::string_view name) const {
  if (name.size() != 2 || !symbols.contains(name.substr(0, 1)) || !symbols.contains(name.substr(1))) return {};
  return {std::string(1, name[0]), std::string(1, name[1])};
}

Result<std::shared_ptr<const PipelineSource>> read_pipeline_source(std::string_view bytes, Notes* notes) {
  const auto source = std::make_shared<PipelineSource>();
  if (bytes.size() > (std::size_t{1} << 20U)) return Error{"line 1, column 1: the text is larger than 1 MB."};
  source->text = decoded_text(bytes);
  Result<TomlValue> root = read_pipeline_tree(source->text, notes);
  if (!root) return root.error();
  source->root = *std::move(root);
  Faults faults(source->text, notes);
  SourceReader(*source, faults).run();
  if (faults.any()) return faults.first();
  return std::shared_ptr<const PipelineSource>(source);
}

std::string words_at(const TomlValue* value, Faults& faults, std::size_t most_characters) {
  if (value == nullptr) return {};
  std::string text = faults.reader().text(*value);
  while (!text.empty() && is_space(text.back())) text.pop_back();
  return printable_text(text, most_characters);
}

}  // namespace viewpipe
