#pragma once

#include <filesystem>

#include "core/matrix_io/write/export.hpp"
#include "core/typeset/typeset.hpp"

namespace viewpipe {

/// What stays from one run to the next, whatever the camera.
struct Preferences {
  bool dark = false;
  /// On top of the monitor's own scale.
  double scale = 1;
  NumberStyle numbers;
  Format copy_format = Format::text;
  bool copy_exact = false;
  bool copy_formulas = false;
  bool tour_offered = false;
  /// Scenes and lessons by their whole paths, newest first.
  std::vector<std::string> recent;
  /// Where the course keeps viewpipe.html, for "Copy link".
  std::string web_page = "viewpipe.html";
  /// The names of the built-in lessons that were followed to their ends, the latest last.
  std::vector<std::string> lessons_done;
  bool operator==(const Preferences&) const = default;
};

inline constexpr double smallest_scale = 0.75, largest_scale = 4;
inline constexpr std::size_t most_recent_files = 5;

Result<Preferences> parse_preferences(std::string_view toml);
std::string to_toml(const Preferences& preferences);

/// The defaults where there is no file yet.
Result<Preferences> load_preferences(const std::filesystem::path& file);
/// A file that could not be read is kept beside the new one, as NAME.damaged.
std::optional<Error> save_preferences(const std::filesystem::path& file, const Preferences& preferences);

}  // namespace viewpipe
