#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "core/scene/mesh/load_watch.hpp"
#include "core/scene/obj/model_reader.hpp"

namespace viewpipe {

/// The diffuse colours in a model's material files. One that is missing or broken only costs its colours.
class MaterialColours {
 public:
  MaterialColours(std::filesystem::path folder, const LoadWatch& watch) : folder_(std::move(folder)), watch_(watch) {}

  /// Takes what follows `mtllib`: one name, which may have spaces, or several.
  void read_libraries(std::string_view names);
  /// For a name from material_name().
  Rgb colour_of(const std::string& name, Rgb otherwise) const;

 private:
  void find_and_read(std::string name);
  void read(const std::filesystem::path& path);

  std::filesystem::path folder_;
  const LoadWatch& watch_;
  std::set<std::string> names_tried_;
  std::map<std::string, Rgb> colours_;
};

inline constexpr std::size_t most_materials = 65'536;

/// The same for one name in the model and in its material file, even if their encodings differ.
std::string material_name(std::string_view text);

/// From components of 0 to 255, rounded and clamped.
Rgb rounded_colour(Vec3 colour);

}  // namespace viewpipe
