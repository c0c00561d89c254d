#include "core/scene/obj/materials.hpp"

#include <sstream>

#include "core/base/paths.hpp"
#include "core/scene/obj/statements.hpp"

namespace viewpipe {
namespace {

constexpr std::uintmax_t largest_library_bytes = std::uintmax_t{16} << 20U;
constexpr std::size_t most_names_tried = 256, longest_names = 4096;

/// Reads a Kd statement, in which one number stands for a grey.
std::optional<Rgb> diffuse_colour(StatementReader& statements) {
  Vec3 colour(0);
  std::optional<double> value;
  for (int i = 0; i < 3; ++i) {
    if (const std::string_view word = statements.word(); !word.empty()) value = number_in(word);
    if (!value || !std::isfinite(*value)) return std::nullopt;
    colour[i] = std::max(*value, 0.0);
  }
  return rounded_colour(largest_component(colour) >= 2 ? colour : colour * 255.0);
}

}  // namespace

void MaterialColours::read_libraries(std::string_view names) {
  if (names.size() > longest_names) return;
  // Spaces may be in a name or between names. Both are tried, and a material's first colour stands.
  find_and_read(std::string(names));
  std::istringstream words{std::string(names)};
  for (std::string word; words >> word;) find_and_read(word);
}

void MaterialColours::find_and_read(std::string name) {
  if (names_tried_.size() == most_names_tried || !names_tried_.insert(name).second) return;
  std::erase(name, '"');
  std::replace(name.begin(), name.end(), '\\', '/');
  // The path is often one on the author's computer, so the bare name is tried too.
  for (const auto& written : {std::filesystem::path(name), path_of(printable_text(name, longest_names))}) {
    for (const auto& path : {folder_ / written.relative_path(), folder_ / written.filename()}) {
      std::error_code error;
      if (!is_regular_file(path, error) || file_size(path, error) > largest_library_bytes) continue;
      read(path);
      return;
    }
  }
}

void MaterialColours::read(const std::filesystem::path& path) {
  try {
    StatementReader statements(path, watch_);
    std::string name;
    while (colours_.size() < most_materials && statements.next()) {
      if (statements.keyword() == "newmtl") name = material_name(statements.rest());
      if (statements.keyword() != "kd" || name.empty()) continue;
      if (const auto colour = diffuse_colour(statements)) colours_.emplace(name, *colour);
    }
  } catch (const ModelFault&) {
    return;
  }
}

Rgb MaterialColours::colour_of(const std::string& name, Rgb otherwise) const {
  const auto found = colours_.find(name);
  return found == colours_.end() ? otherwise : found->second;
}

std::string material_name(std::string_view text) { return printable_text(text, 200); }

Rgb rounded_colour(Vec3 colour) {
  const auto byte = [](double x) { return static_cast<std::uint8_t>(std::lround(std::clamp(x, 0.0, 255.0))); };
  return {byte(colour.x), byte(colour.y), byte(colour.z)};
}

}  // namespace viewpipe
