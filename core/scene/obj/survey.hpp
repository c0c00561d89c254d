#pragma once

#include <filesystem>
#include <optional>

#include "core/scene/obj/parser.hpp"

namespace viewpipe {

struct ObjCounts {
  std::size_t vertices = 0, elements = 0, corners = 0, triangles = 0, segments = 0, points = 0;
  /// Some line reads “v x y z”. If none does, a scene may have named a private file, so errors must not quote it.
  bool has_valid_vertex = false;
};

/// A quick first pass that keeps nothing. It throws ModelFault for another format, or as soon as a limit is passed.
ObjCounts survey_obj(const std::filesystem::path& path, const LoadWatch& watch);

std::optional<ObjContents::Kind> element_kind(std::string_view keyword);

}  // namespace viewpipe
