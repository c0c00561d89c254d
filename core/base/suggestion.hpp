#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace viewpipe {

/// A name for comparing: in lower case, without spaces, hyphens, underscores or braces, and with ₁ as 1.
std::string folded_name(std::string_view name);

/// The index of the one choice that `typed` can mean: itself, another spelling of it, or a usual word for it.
std::optional<int> find_meant(std::string_view typed, std::span<const std::string_view> choices);

/// The choice that `typed` is most likely a misspelling of, if one alone is a few keystrokes away.
std::optional<std::string_view> closest(std::string_view typed, std::span<const std::string_view> choices);

/// " Did you mean …?", or nothing.
std::string suggestion(std::string_view typed, std::span<const std::string_view> choices);

}  // namespace viewpipe
