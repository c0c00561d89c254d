#pragma once

// A document as TOML. A model's path is relative to `folder`, the one that the file is in.

#include <filesystem>

#include "core/document/document.hpp"
#include "core/toml/reader.hpp"

namespace viewpipe {

inline constexpr int scene_format = 1;
inline constexpr std::size_t longest_scene_title = 300;

/// The setup must be valid. The camera is written in its own forms; views that are as by default are left out.
std::string write_scene(const Document& document, const std::filesystem::path& folder = {});

/// What a file leaves out is as by default. The setup that it gives is valid. Errors start "line N: ".
Result<Document> read_scene(std::string_view bytes, const std::filesystem::path& folder = {}, Notes* notes = nullptr);

/// Those of every table.
const std::vector<std::string_view>& scene_keys();

/// `base`, which must be valid, with a table of a scene's keys laid over it. `base` itself after a complaint.
Document with_scene(const Document& base, const TomlValue& table, const std::filesystem::path& folder,
                    TomlReader& reader);

}  // namespace viewpipe
