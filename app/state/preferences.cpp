#include "app/state/preferences.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/platform/files.hpp"
#include "core/base/decoding.hpp"
#include "core/base/paths.hpp"
#include "core/toml/reader.hpp"

namespace viewpipe {
namespace {

// Other keys may come from a newer version, and do no harm.
void take(Preferences& into, const TomlValue& value, TomlReader& reader) {
  const std::string& key = value.key;
  if (key == "theme") into.dark = reader.choice(value, std::vector<std::string_view>{"light", "dark"}) == 1;
  if (key == "scale") into.scale = reader.number(value, smallest_scale, largest_scale);
  if (key == "exact") into.numbers.exact = reader.flag(value);
  if (key == "decimals") into.numbers.decimals = static_cast<int>(reader.whole_number(value, 1, 9));
  if (key == "copy_format") into.copy_format = all_formats()[reader.choice(value, format_ids())].format;
  if (key == "copy_exact") into.copy_exact = reader.flag(value);
  if (key == "copy_formulas") into.copy_formulas = reader.flag(value);
  if (key == "tour_offered") into.tour_offered = reader.flag(value);
  if (key == "web_page") into.web_page = reader.text(value);
  if (key == "lessons_done") {
    for (const TomlValue& name : value.items) into.lessons_done.push_back(reader.text(name));
  }
  if (key != "recent") return;
  for (const TomlValue& path : value.items) {
    if (into.recent.size() < most_recent_files) into.recent.push_back(reader.text(path));
  }
}

}  // namespace

Result<Preferences> parse_preferences(std::string_view toml) {
  const Result<TomlValue> root = parse_toml(toml);
  if (!root) return root.error();
  Preferences preferences;
  TomlReader reader;
  for (const TomlValue& value : root->items) take(preferences, value, reader);
  if (reader.complaint()) return *reader.complaint();
  return preferences;
}

std::string to_toml(const Preferences& preferences) {
  std::vector<std::string> recent;
  for (const std::string& path : preferences.recent) {
    // TOML cannot hold a name that is not UTF-8.
    if (printable_text(path, path.size()) == path) recent.push_back(toml_string(path));
  }
  std::vector<std::string> lessons_done = preferences.lessons_done;
  for (std::string& name : lessons_done) name = toml_string(name);
  return fmt::format(R"(theme = "{}"
scale = {}
exact = {}
decimals = {}
copy_format = "{}"
copy_exact = {}
copy_formulas = {}
tour_offered = {}
web_page = {}
recent = [{}]
lessons_done = [{}]
)",
                     preferences.dark ? "dark" : "light", preferences.scale, preferences.numbers.exact,
                     preferences.numbers.decimals, info(preferences.copy_format).id, preferences.copy_exact,
                     preferences.copy_formulas, preferences.tour_offered, toml_string(preferences.web_page),
                     fmt::join(recent, ", "), fmt::join(lessons_done, ", "));
}

Result<Preferences> load_preferences(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!std::filesystem::exists(file, ignored)) return Preferences{};
  const Result<std::string> text = read_text_file(file);
  if (!text) return text.error();
  Result<Preferences> preferences = parse_preferences(*text);
  if (!preferences) return Error{fmt::format("{}, {}", text_of(file), preferences.error().message)};
  return preferences;
}

std::optional<Error> save_preferences(const std::filesystem::path& file, const Preferences& preferences) {
  std::error_code ignored;
  std::filesystem::create_directories(file.parent_path(), ignored);
  if (!load_preferences(file)) {
    std::filesystem::path aside = std::filesystem::path(file).concat(".damaged");
    for (int number = 2; std::filesystem::exists(aside, ignored); ++number)
      aside.replace_extension(".damaged-" + std::to_string(number));
    std::filesystem::rename(file, aside, ignored);
  }
  return write_file(file, to_toml(preferences));
}

}  // namespace viewpipe
