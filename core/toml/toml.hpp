#pragma once

// TOML as a plain tree, so that the parser's heavy header stays in one file.

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/result.hpp"

namespace viewpipe {

struct TomlValue {
  enum class Kind { table, array, text, number, flag, date };
  Kind kind = Kind::table;
  /// The key that it stands under. An array's items have the array's.
  std::string key;
  int line = 1;
  std::string text;
  /// 1 or 0 for a flag.
  double number = 0;
  /// In the order of the file.
  std::vector<TomlValue> items;

  const TomlValue* find(std::string_view wanted) const;
};

/// Takes any encoding and line ending, and the spellings of spelling.hpp. Refuses more than 1 MB, or nesting
/// deeper than 64. Errors and notes start "line N: ".
Result<TomlValue> parse_toml(std::string_view bytes, Notes* notes = nullptr);

/// Gives every key in the tree that is another spelling of one of `keys` that one's: FOV, reversed_z.
void respell_keys(TomlValue& value, std::span<const std::string_view> keys);

/// Any text as a TOML string.
std::string toml_string(std::string_view text);

}  // namespace viewpipe
