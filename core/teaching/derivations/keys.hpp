#pragma once

// The keys and the fixed words of a [[derivation]].

#include "core/camera/fields.hpp"
#include "core/pipelines/files/faults.hpp"

namespace viewpipe {

inline constexpr auto part_keys =
    std::to_array<std::string_view>({"id", "title", "when", "given", "let", "words", "symbols", "unknowns", "sliders",
                                     "parts", "matrix", "entries", "then", "figure", "step"});
inline constexpr auto name_keys =
    std::to_array<std::string_view>({"is", "value", "label", "means", "colour", "start", "from", "to"});
inline constexpr auto step_keys = std::to_array<std::string_view>(
    {"when", "say", "equations", "find", "task", "found", "algebra", "controls", "fills", "figure", "marks", "zoom"});
inline constexpr auto figure_keys =
    std::to_array<std::string_view>({"id", "axes", "stretch", "across", "upward", "centre", "marks"});

/// The entries of the table under a key; none if there is no such key.
std::span<const TomlValue> entries_under(const TomlValue& table, std::string_view key);
/// The items of a list, or the one value that stands in its place.
std::span<const TomlValue> items_under(const TomlValue& table, std::string_view key);

/// The row and column of m_xz and its like. w is always the last.
std::optional<std::pair<int, int>> entry_named(std::string_view name, int rows, int columns);
Role role_named(const TomlValue& value, Faults& faults);
/// One of the camera's numbers, by its name in formulas.
std::optional<Control> control_named(std::string_view name);
std::vector<std::string_view> step_control_names();

}  // namespace viewpipe
