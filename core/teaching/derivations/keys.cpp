#include "core/teaching/derivations/keys.hpp"

namespace viewpipe {
namespace {

// clang-format off
constexpr auto step_controls = std::to_array<std::pair<std::string_view, Control>>({
    {"near", {Field::near_distance}}, {"far", {Field::far_distance}}, {"focal", {Field::focal}}, {"fov", {Field::fov}},
    {"aspect", {Field::aspect}}, {"u_min", {Field::window, 0}}, {"u_max", {Field::window, 1}},
    {"v_min", {Field::window, 2}}, {"v_max", {Field::window, 3}}, {"skew", {Field::skew}}});
// clang-format on

}  // namespace

std::span<const TomlValue> entries_under(const TomlValue& table, std::string_view key) {
  const TomlValue* entry = table.find(key);
  return entry != nullptr ? std::span(entry->items) : std::span<const TomlValue>();
}

std::span<const TomlValue> items_under(const TomlValue& table, std::string_view key) {
  const TomlValue* entry = table.find(key);
  if (entry == nullptr) return {};
  return entry->kind == TomlValue::Kind::array ? std::span(entry->items) : std::span(entry, 1);
}

std::optional<std::pair<int, int>> entry_named(std::string_view name, int rows, int columns) {
  if (name.size() != 4 || !name.starts_with("m_") || rows == 0) return std::nullopt;
  constexpr std::string_view axes = "xyzw";
  const std::size_t row = axes.find(name[2]), column = axes.find(name[3]);
  if (row == std::string_view::npos || column == std::string_view::npos) return std::nullopt;
  return std::pair(std::min(static_cast<int>(row), rows - 1), std::min(static_cast<int>(column), columns - 1));
}

Role role_named(const TomlValue& value, Faults& faults) {
  constexpr auto names = std::to_array<std::string_view>(
      {"plain", "grey", "near", "far", "window", "accent", "unknown", "goal", "x", "y", "z"});
  constexpr std::array roles{Role::plain,  Role::muted, Role::near_plane, Role::far_plane, Role::window, Role::accent,
                             Role::traced, Role::cut,   Role::x_axis,     Role::y_axis,    Role::z_axis};
  return roles.at(faults.reader().choice(value, names));
}

std::optional<Control> control_named(std::string_view name) {
  for (const auto& [known, control] : step_controls) {
    if (known == name) return control;
  }
  return std::nullopt;
}

std::vector<std::string_view> step_control_names() {
  std::vector<std::string_view> names;
  names.reserve(step_controls.size());
  for (const auto& control : step_controls) names.push_back(control.first);
  return names;
}

}  // namespace viewpipe
