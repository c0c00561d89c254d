#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/scene/mesh/load_watch.hpp"
#include "core/scene/obj/model_reader.hpp"

namespace viewpipe {

inline constexpr Rgb default_model_colour{196, 178, 150};

/// What an OBJ file says, with every index checked and counted from 0. Faces are still polygons.
struct ObjContents {
  enum class Kind : std::uint8_t { face, line, points };
  struct Element {
    Kind kind;
    /// Into part_names, for a face.
    std::uint8_t part = 0;
    std::uint16_t material = 0;
    std::uint32_t corner_count = 0, line = 0;
  };

  std::vector<Vec3> vertices;
  /// As written. Empty if no vertex has a colour; otherwise negative for those that have none.
  std::vector<glm::vec3> vertex_colours;
  /// What takes vertex_colours to the range 0 to 255.
  double colour_scale = 255;
  std::vector<Element> elements;
  /// Of one element after another.
  std::vector<std::uint32_t> corners;
  std::vector<Rgb> material_colours;
  /// Empty for faces that are in no object or group.
  std::vector<std::string> part_names;
  std::size_t segment_count = 0, point_count = 0;
};

inline constexpr std::size_t longest_part_name = 60;

/// Takes the progress to 0.8. Throws ModelFault or LoadCancelled.
ObjContents parse_obj(const std::filesystem::path& path, LoadWatch& watch);

}  // namespace viewpipe
