#include "core/scene/obj/survey.hpp"

#include "core/scene/obj/other_formats.hpp"
#include "core/scene/obj/statements.hpp"

namespace viewpipe {
namespace {

using Kind = ObjContents::Kind;

/// Enough for the most triangles, with no vertex shared.
constexpr std::size_t most_vertices = 4 * most_model_triangles;

bool has_three_numbers(StatementReader& statements) {
  return number_in(statements.word()) && number_in(statements.word()) && number_in(statements.word());
}

void check_limit(std::size_t count, std::size_t most, const char* things) {
  if (count <= most) return;
  throw ModelFault{"the model has more than " + std::to_string(most / 1'000'000) + " million " + things +
                   ", which is the most that can be read"};
}

}  // namespace

std::optional<Kind> element_kind(std::string_view keyword) {
  if (keyword == "f" || keyword == "fo") return Kind::face;
  if (keyword == "l") return Kind::line;
  if (keyword == "p") return Kind::points;
  return std::nullopt;
}

ObjCounts survey_obj(const std::filesystem::path& path, const LoadWatch& watch) {
  if (const std::string_view format = other_format(path); !format.empty())
    throw ModelFault{"this is " + std::string(format) + ", and only Wavefront OBJ can be read"};
  ObjCounts counts;
  for (StatementReader statements(path, watch); statements.next();) {
    statements.report_progress();
    if (statements.keyword() == "v") {
      check_limit(++counts.vertices, most_vertices, "vertices");
      counts.has_valid_vertex = counts.has_valid_vertex || has_three_numbers(statements);
    }
    const auto kind = element_kind(statements.keyword());
    if (!kind) continue;
    std::size_t corners = 0;
    while (!statements.word().empty()) ++corners;
    const std::size_t fewest = kind == Kind::face ? 3 : kind == Kind::line ? 2 : 1;
    // The second pass refuses this one, in its turn among the file's faults.
    if (corners < fewest) continue;
    ++counts.elements;
    counts.corners += corners;
    if (kind == Kind::face) check_limit(counts.triangles += corners - 2, most_model_triangles, "triangles");
    if (kind == Kind::line) check_limit(counts.segments += corners - 1, most_model_triangles, "line segments");
    if (kind == Kind::points) check_limit(counts.points += corners, most_model_triangles, "points");
  }
  if (counts.elements == 0) check_limit(counts.vertices, most_model_triangles, "points");
  return counts;
}

}  // namespace viewpipe
