#pragma once

// TOML as people type it, respelled as its parser wants it. Every line keeps its number.

#include <string>
#include <string_view>

#include "core/base/result.hpp"

namespace viewpipe {

inline constexpr int deepest_toml = 64;

/// The index of the last character of the string whose quotation mark is at `start`; at least the text's size if it
/// does not end.
std::size_t end_of_string(std::string_view text, std::size_t start);

/// Doubles the backslashes that were not meant as escapes: those of "\theta" and "models\tent.obj".
std::string with_literal_backslashes(std::string_view text, Notes& notes);

/// For a text that the parser refuses. Drops Markdown fences, straightens curly quotation marks, and puts them round
/// values that have none. `is_scalar` says whether a bare value is TOML already.
std::string respelled_toml(std::string_view text, bool (*is_scalar)(std::string_view));

}  // namespace viewpipe
