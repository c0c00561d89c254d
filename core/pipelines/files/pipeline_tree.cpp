#include "core/pipelines/files/pipeline_tree.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "core/base/decoding.hpp"
#include "core/base/numbers.hpp"
#include "core/base/suggestion.hpp"
#include "core/pipelines/camera_table.hpp"
#include "core/pipelines/files/formula_tokens.hpp"
#include "core/pipelines/files/library_files.hpp"

namespace viewpipe {
namespace {

using KeyList = std::vector<std::string_view>;

KeyList with_matrix_keys(KeyList keys) {
  keys.insert(keys.end(), matrix_keys.begin(), matrix_keys.end());
  return keys;
}

// The keys of each table; those at the top are under "". A [[….case]] has its table's.
const std::map<std::string_view, KeyList>& pipeline_keys() {
  static const auto keys = [] {
    std::map<std::string_view, KeyList> tables{
        {"", {"format",          "title",   "summary", "vectors",  "based-on", "group",       "other-names",
              "checked-against", "symbols", "sliders", "stage",    "products", "conventions", "camera",
              "controls",        "example", "drawing", "clipping", "calls",    "derivation"}},
        {"stage", with_matrix_keys({"id", "kind", "of", "label", "title", "why", "when", "case", "space", "space-title",
                                    "near-z", "window-z", "depth-map", "divisor", "leg", "beside", "after", "remove",
                                    "derive"})},
        {"leg", with_matrix_keys({"motion"})},
        {"beside", with_matrix_keys({"id", "label", "title", "when"})},
        {"symbols", {"is", "label", "means", "colour", "parts", "inline"}},
        {"sliders", {"value", "from", "to", "label"}},
        {"conventions",
         {"world", "up", "mirrored", "looks-along", "depth", "w", "y", "pixel-centres", "camera-space",
          "canonical-space", "strict-depth", "source-vectors", "window"}},
        {"camera", camera_keys()},
        {"example", camera_keys()},
        {"controls",
         {"view-plane", "bounds", "signed", "shift", "labels", "start", "rest-gaze", "rest-up", "yaw-axis",
          "pitch-axis"}},
        {"drawing", {"eye", "origin", "frame", "marks", "when", "case"}},
        {"clipping", {"after", "where", "inside", "when", "case"}},
        {"calls", {"library", "viewport"}}};
    tables["example"].insert(tables["example"].end(), {"name", "point"});
    return tables;
  }();
  return keys;
}

std::string home_of_pipeline_key(std::string_view key) {
  for (const std::string_view table : {"", "stage", "conventions", "camera"}) {
    const KeyList& keys = pipeline_keys().at(table);
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) continue;
    return table.empty() ? "at the top, before the first table"
                         : fmt::format(fmt::runtime(table == "stage" ? "under [[{}]]" : "under [{}]"), table);
  }
  return {};
}

void check_keys(TomlValue& table, std::string_view kind, Faults& faults) {
  const KeyList& known = pipeline_keys().at(kind);
  for (TomlValue& entry : table.items) {
    if (const std::optional<int> meant = find_meant(entry.key == "stages" ? "stage" : entry.key, known))
      entry.key = known[*meant];
  }
  if (faults.reader().table(table, known, home_of_pipeline_key).empty()) return;
  for (TomlValue& entry : table.items) {
    const std::string_view inner = entry.key == "case" ? kind : entry.key;
    if (!pipeline_keys().contains(inner)) continue;
    // The keys of these two are the file's own names, and the table's keys are those of each entry.
    const bool holds_names = inner == "symbols" || inner == "sliders";
    if (entry.kind == TomlValue::Kind::table && !holds_names) {
      check_keys(entry, inner, faults);
    } else if (entry.kind != (holds_names ? TomlValue::Kind::table : TomlValue::Kind::array) ||
               (!holds_names && inner != "stage" && inner != "example" && kind.empty())) {
      faults.add(entry, fmt::format("{0} must be a table, such as [{0}].", entry.key));
    } else {
      for (TomlValue& item : entry.items) {
        if (!holds_names) item.key = entry.key;
        if (!holds_names || item.kind == TomlValue::Kind::table) check_keys(item, inner, faults);
      }
    }
  }
}

std::string written_key(const std::string& key) {
  const bool is_bare =
      !key.empty() &&
      key.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
  return is_bare ? key : toml_string(key);
}

// TOML wants quotation marks round a name such as θ, x₀ or z'.
std::string with_quoted_names(std::string_view text) {
  std::string result;
  for (std::size_t end = 0; !text.empty(); text.remove_prefix(end)) {
    end = std::min(text.find('\n'), text.size() - 1) + 1;
    const std::string_view line = text.substr(0, end), before = line.substr(0, line.find('='));
    const std::size_t start = before.find_first_not_of(" \t");
    const std::string key(
        start == std::string_view::npos ? "" : before.substr(start, before.find_last_not_of(" \t") + 1 - start));
    const bool needs_marks = before.size() < line.size() && !formula_name(key).empty() && written_key(key) != key;
    result += needs_marks ? toml_string(key) + " " + std::string(line.substr(before.size())) : std::string(line);
  }
  return result;
}

bool is_matrix_key(std::string_view key) {
  return std::find(matrix_keys.begin(), matrix_keys.end(), key) != matrix_keys.end();
}

void put_entries(TomlValue& table, const TomlValue& changes) {
  for (const TomlValue& entry : changes.items) {
    const auto same = std::find_if(table.items.begin(), table.items.end(), [&](const TomlValue& old) {
      return old.key == entry.key || (table.key == "symbols" && formula_name(old.key) == formula_name(entry.key));
    });
    (same != table.items.end() ? *same : table.items.emplace_back()) = entry;
  }
}

void merge_stage(std::vector<TomlValue>& stages, TomlValue change, Faults& faults) {
  const auto with_id = [&](const std::string& id) {
    return std::find_if(stages.begin(), stages.end(), [&](const TomlValue& stage) {
      return stage.find("id") != nullptr && stage.find("id")->text == id;
    });
  };
  const auto old = with_id(faults.reader().text(faults.reader().required(change, "id")));
  const TomlValue *after = change.find("after"), *remove = change.find("remove");
  if (remove != nullptr && faults.reader().flag(*remove)) {
    if (old == stages.end())
      return faults.add(*remove, "the pipeline that this is based on has no such stage to remove.");
    stages.erase(old);
    return;
  }
  TomlValue merged = old != stages.end() ? *old : TomlValue{.key = "stage"};
  // What was said about the old entries does not hold for new ones.
  if (std::any_of(change.items.begin(), change.items.end(),
                  [](const TomlValue& entry) { return is_matrix_key(entry.key); })) {
    std::erase_if(merged.items, [](const TomlValue& entry) {
      return is_matrix_key(entry.key) || entry.key == "case" || entry.key == "leg" || entry.key == "divisor" ||
             entry.key == "depth-map" || entry.key == "kind" || entry.key == "derive";
    });
  }
  put_entries(merged, change);
  merged.line = change.line;
  std::erase_if(merged.items, [](const TomlValue& entry) { return entry.key == "after" || entry.key == "remove"; });
  auto place = old != stages.end() ? stages.erase(old) : stages.end();
  if (after != nullptr) {
    place = after->text == "world" ? stages.begin() : with_id(after->text);
    if (place == stages.end() && after->text != "world")
      return faults.add(*after, fmt::format("there is no stage '{}' to come after.", printable_text(after->text, 40)));
    if (after->text != "world") ++place;
  }
  stages.insert(place, merged);
}

TomlValue on_its_base(const TomlValue& root, const TomlValue& base_name, Faults& faults) {
  KeyList ids;
  for (const LibraryFile& file : library_files()) ids.push_back(file.id);
  TomlValue base = *read_pipeline_tree(library_files()[faults.reader().choice(base_name, ids)].text);
  move_to_line(base, base_name.line);
  // These speak of the base itself, and a changed chain has conventions of its own.
  std::erase_if(base.items, [](const TomlValue& entry) {
    return entry.key == "title" || entry.key == "summary" || entry.key == "other-names" ||
           entry.key == "checked-against" || entry.key == "example";
  });
  const TomlValue *vectors = root.find("vectors"), *base_vectors = base.find("vectors");
  if (vectors != nullptr && vectors->text != (base_vectors != nullptr ? base_vectors->text : "column"))
    faults.add(*vectors, "vectors must be the same as in the pipeline that this is based on.");
  for (TomlValue& table : base.items) {
    if (table.key == "conventions") {
      std::erase_if(table.items, [](const TomlValue& entry) {
        return entry.key == "depth" || entry.key == "y" || entry.key == "w" || entry.key == "pixel-centres" ||
               entry.key == "looks-along";
      });
    }
  }
  for (const TomlValue& entry : root.items) {
    const auto old =
        std::find_if(base.items.begin(), base.items.end(), [&](const TomlValue& one) { return one.key == entry.key; });
    if (entry.key == "based-on") continue;
    if (old == base.items.end()) {
      base.items.push_back(entry);
    } else if (entry.key == "stage") {
      for (const TomlValue& stage : tables_under(root, "stage")) merge_stage(old->items, stage, faults);
    } else if (entry.key == "derivation") {
      for (const TomlValue& derivation : tables_under(root, "derivation")) old->items.push_back(derivation);
    } else if (entry.kind == TomlValue::Kind::table && entry.key != "camera" && entry.key != "clipping") {
      put_entries(*old, entry);
    } else {
      *old = entry;
    }
  }
  return base;
}

std::string written_text(std::string_view text) {
  if (text.find('\n') == std::string_view::npos) return toml_string(text);
  std::string lines = "\"\"\"\n";
  for (std::size_t end = 0; !text.empty(); text.remove_prefix(std::min(end + 1, text.size()))) {
    end = std::min(text.find('\n'), text.size());
    const std::string quoted = toml_string(text.substr(0, end));
    lines += quoted.substr(1, quoted.size() - 2) + (end < text.size() ? "\n" : "");
  }
  return lines + R"(""")";
}

std::string written_value(const TomlValue& value) {
  if (value.kind == TomlValue::Kind::number) return full_text(value.number);
  if (value.kind == TomlValue::Kind::flag) return value.number != 0 ? "true" : "false";
  if (value.kind != TomlValue::Kind::table && value.kind != TomlValue::Kind::array) return written_text(value.text);
  const bool is_table = value.kind == TomlValue::Kind::table;
  std::vector<std::string> items;
  items.reserve(value.items.size());
  for (const TomlValue& item : value.items)
    items.push_back((is_table ? written_key(item.key) + " = " : "") + written_value(item));
  return fmt::format(fmt::runtime(is_table ? "{{ {} }}" : "[{}]"), fmt::join(items, ", "));
}

std::string written_table(const TomlValue& table, const std::string& path) {
  std::string values, tables;
  for (const TomlValue& entry : table.items) {
    const std::string name = path + written_key(entry.key);
    if (entry.kind == TomlValue::Kind::table && path.empty()) {
      tables += fmt::format("\n[{}]\n{}", name, written_table(entry, name + "."));
    } else if (entry.kind == TomlValue::Kind::array && !entry.items.empty() && entry.key != "derive" &&
               std::all_of(entry.items.begin(), entry.items.end(),
                           [](const TomlValue& item) { return item.kind == TomlValue::Kind::table; })) {
      for (const TomlValue& item : entry.items)
        tables += fmt::format("\n[[{}]]\n{}", name, written_table(item, name + "."));
    } else {
      values += fmt::format("{} = {}\n", written_key(entry.key), written_value(entry));
    }
  }
  return values + tables;
}

}  // namespace

Result<TomlValue> parse_pipeline_toml(std::string_view text, Notes* notes) {
  Result<TomlValue> parsed = parse_toml(text, notes);
  return parsed ? parsed : parse_toml(with_quoted_names(text), notes);
}

void move_to_line(TomlValue& value, int line) {
  value.line = line;
  for (TomlValue& item : value.items) move_to_line(item, line);
}

std::span<const TomlValue> tables_under(const TomlValue& table, std::string_view key) {
  const TomlValue* entry = table.find(key);
  if (entry == nullptr) return {};
  return entry->kind == TomlValue::Kind::table ? std::span(entry, 1) : std::span(entry->items);
}

Result<TomlValue> read_pipeline_tree(std::string_view text, Notes* notes) {
  Result<TomlValue> parsed = parse_pipeline_toml(text, notes);
  if (!parsed) return with_column(parsed.error(), text);
  TomlValue root = *std::move(parsed);
  Faults faults(text, notes);
  faults.reader().format(root, pipeline_format);
  check_keys(root, "", faults);
  faults.reader().required(root, "title");
  const std::span<const TomlValue> stages = tables_under(root, "stage");
  if (std::ssize(stages) > 4 * most_stages)
    faults.add(stages[most_stages], fmt::format("a pipeline may have up to {} stages.", most_stages));
  if (const TomlValue* symbols = root.find("symbols"); symbols != nullptr && symbols->items.size() > 2000)
    faults.add(*symbols, "a pipeline may have up to 2000 symbols.");
  if (const TomlValue* base = root.find("based-on"); base != nullptr && !faults.any())
    root = on_its_base(root, *base, faults);
  faults.reader().required(root, "stage");
  if (faults.any()) return faults.first();
  return root;
}

std::string write_pipeline_tree(const TomlValue& root) { return written_table(root, ""); }
std::string write_pipeline_key(const std::string& key) { return written_key(key); }
std::string write_pipeline_value(const TomlValue& value) { return written_value(value); }

}  // namespace viewpipe
