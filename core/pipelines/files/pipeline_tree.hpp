#pragma once

// A pipeline file as a tree of known keys.

#include <array>

#include "core/pipelines/files/faults.hpp"

namespace viewpipe {

inline constexpr int pipeline_format = 1;
inline constexpr int most_stages = 64;

/// parse_toml(), which also takes names such as θ without quotation marks.
Result<TomlValue> parse_pipeline_toml(std::string_view text, Notes* notes = nullptr);

/// Parses the decoded text, checks its keys, and merges it into the library's file that it is based on, if any.
Result<TomlValue> read_pipeline_tree(std::string_view text, Notes* notes = nullptr);

/// A tree as a file's text.
std::string write_pipeline_tree(const TomlValue& root);
/// The two sides of one of its lines.
std::string write_pipeline_key(const std::string& key);
std::string write_pipeline_value(const TomlValue& value);

/// For what comes from another file: errors then name the line that asked for it.
void move_to_line(TomlValue& value, int line);

/// The tables under a key: those of [[key]], or the one of [key].
std::span<const TomlValue> tables_under(const TomlValue& table, std::string_view key);

/// The keys by which a stage, a leg or a matrix beside a stage gives its entries.
inline constexpr std::array<std::string_view, 7> matrix_keys{"matrix",   "inverse",  "translate", "scale",
                                                             "rotate-x", "rotate-y", "rotate-z"};

}  // namespace viewpipe
