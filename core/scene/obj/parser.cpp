#include "core/scene/obj/parser.hpp"

#include <charconv>
#include <map>
#include <numeric>
#include <set>

#include "core/base/characters.hpp"
#include "core/scene/obj/materials.hpp"
#include "core/scene/obj/statements.hpp"
#include "core/scene/obj/survey.hpp"

namespace viewpipe {
namespace {

using Kind = ObjContents::Kind;

constexpr std::size_t most_parts = 64;
/// A line may hold millions of corners, so they are read in batches.
constexpr std::size_t corners_per_batch = 4096;
constexpr double largest_coordinate = 1e12;

/// Statements of the format that change nothing that is drawn here.
bool is_skipped(std::string_view keyword) {
  static const std::set<std::string_view> skipped{
      "vt",     "vn",     "vp",   "vc",    "vw",    "s",     "t",          "mg",        "cstype",   "deg",
      "bmat",   "step",   "curv", "curv2", "surf",  "parm",  "trim",       "hole",      "scrv",     "sp",
      "end",    "con",    "lod",  "bevel", "ctech", "stech", "shadow_obj", "trace_obj", "c_interp", "d_interp",
      "usemap", "maplib", "call", "csh",   "bsp",   "bzp",   "cdc",        "cdp",       "res"};
  return skipped.contains(keyword);
}

/// Takes an optional sign and digits off the front. False if there are no digits.
bool take_integer(std::string_view& text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t before = text.size();
  while (!text.empty() && is_digit(text[0])) text.remove_prefix(1);
  return text.size() < before;
}

/// The v of v, v/vt, v//vn or v/vt/vn; empty for anything else.
std::string_view vertex_index_in(std::string_view corner) {
  std::string_view rest = corner;
  if (!take_integer(rest)) return {};
  const std::string_view index = corner.substr(0, corner.size() - rest.size());
  for (int slashes = 0; slashes < 2 && rest.starts_with('/'); ++slashes) {
    rest.remove_prefix(1);
    take_integer(rest);
  }
  return rest.empty() ? index : std::string_view();
}

/// The second pass over a file, after survey_obj() has counted what it holds.
class ObjParser {
 public:
  ObjParser(const std::filesystem::path& path, const ObjCounts& counts, const LoadWatch& watch)
      : statements_(path, watch), materials_(path.parent_path(), watch), counts_(counts) {
    contents_.vertices.reserve(counts.vertices);
    contents_.elements.reserve(counts.elements);
    contents_.corners.reserve(counts.corners);
    contents_.segment_count = counts.segments;
    contents_.point_count = counts.points;
  }

  ObjContents parse() && {
    while (statements_.next()) {
      statements_.report_progress();
      read_statement();
    }
    if (contents_.vertices.size() != counts_.vertices || contents_.corners.size() != counts_.corners)
      throw ModelFault{"the file changed while it was being read"};
    if (contents_.vertices.empty()) throw ModelFault{"there is nothing to draw: it has no vertices (v)"};
    if (contents_.elements.empty()) draw_vertices_as_points();
    contents_.material_colours.resize(material_indices_.size());
    for (const auto& [name, index] : material_indices_)
      contents_.material_colours[index] = materials_.colour_of(name, default_model_colour);
    return std::move(contents_);
  }

 private:
  [[noreturn]] void refuse(std::string reason) const { throw ModelFault{std::move(reason), statements_.line()}; }

  void draw_vertices_as_points() {
    contents_.point_count = contents_.vertices.size();
    contents_.corners.resize(contents_.point_count);
    std::iota(contents_.corners.begin(), contents_.corners.end(), 0);
    contents_.elements.push_back(
        {.kind = Kind::points, .corner_count = static_cast<std::uint32_t>(contents_.point_count)});
  }

  void read_statement() {
    const std::string_view keyword = statements_.keyword();
    if (keyword == "newmtl") refuse("this belongs in a material file. Open the .obj file that goes with it");
    // Before the other refusals, which quote the file.
    if (!counts_.has_valid_vertex) throw ModelFault{"this is not a Wavefront OBJ file: no line of it reads “v x y z”"};
    if (keyword == "v") {
      read_vertex();
    } else if (const auto kind = element_kind(keyword)) {
      read_element(*kind);
    } else if (keyword == "o" || keyword == "g") {
      group_.clear();
      (keyword == "o" ? object_ : group_) = printable_text(statements_.rest(), longest_part_name);
      part_.reset();
    } else if (keyword == "usemtl") {
      use_material(material_name(statements_.rest()));
    } else if (keyword == "mtllib") {
      materials_.read_libraries(statements_.rest());
    } else if (!is_skipped(keyword)) {
      refuse("“" + printable_text(keyword, 40) + "” is not a statement of a Wavefront OBJ file");
    }
  }

  void read_vertex() {
    std::array<double, 7> numbers{};
    std::size_t count = 0;
    bool has_colour = true;
    for (auto word = statements_.word(); !word.empty(); word = statements_.word(), ++count) {
      const std::optional<double> number = number_in(word);
      const bool is_valid = number && std::abs(*number) <= largest_coordinate;
      if (count < 3 && (!number || std::isnan(*number))) statements_.refuse(word, "is not a number");
      if (count < 3 && !is_valid) statements_.refuse(word, "is too large: the limit is 1e12");
      // Past the coordinates, a bad number costs only the vertex's colour.
      has_colour = has_colour && is_valid;
      if (count < numbers.size() && is_valid) numbers[count] = *number;
    }
    if (count < 3) refuse("a vertex needs 3 coordinates, and this has " + std::to_string(count));
    if (count == 5 || count > 7)
      refuse("a vertex is x y z, then perhaps w or a colour, but this has " + std::to_string(count) + " numbers");
    contents_.vertices.emplace_back(numbers[0], numbers[1], numbers[2]);

    auto& colours = contents_.vertex_colours;
    if (count < 6 || !has_colour) {
      if (!colours.empty()) colours.emplace_back(-1);
      return;
    }
    // Seven numbers are x y z r g b a, unless they look like x y z w r g b.
    const std::size_t red = count == 7 && numbers[3] == 1 && numbers[6] != 1 && numbers[6] != 255 ? 4 : 3;
    const Vec3 colour = glm::max(Vec3(numbers[red], numbers[red + 1], numbers[red + 2]), 0.0);
    if (largest_component(colour) >= 2) contents_.colour_scale = 1;
    colours.reserve(counts_.vertices);
    colours.resize(contents_.vertices.size() - 1, glm::vec3(-1));
    colours.emplace_back(colour);
  }

  void use_material(const std::string& name) {
    if (material_indices_.size() < most_materials) material_indices_.emplace(name, material_indices_.size());
    const auto found = material_indices_.find(name);
    material_ = found == material_indices_.end() ? 0 : found->second;
  }

  /// A group that is opened again adds to its part.
  std::uint8_t current_part() {
    if (part_) return *part_;
    auto& names = contents_.part_names;
    const std::string key = object_ + '\n' + group_;
    if (const auto found = part_indices_.find(key); found != part_indices_.end()) return part_.emplace(found->second);
    if (names.size() == most_parts) {
      names.back() = "other parts";
    } else {
      part_indices_.emplace(key, names.size());
      names.push_back(group_.empty() ? object_ : group_);
    }
    return part_.emplace(names.size() - 1);
  }

  void read_element(Kind kind) {
    contents_.elements.push_back({.kind = kind,
                                  .part = kind == Kind::face ? current_part() : std::uint8_t{0},
                                  .material = material_,
                                  .line = static_cast<std::uint32_t>(statements_.line())});
    while (read_indices()) {
      for (const std::string_view index : indices_) add_corner(index);
    }
    const ObjContents::Element& element = contents_.elements.back();
    if (element.kind == Kind::face && element.corner_count < 3)
      refuse("a face needs at least 3 corners, and this has " + std::to_string(element.corner_count));
    if (element.kind == Kind::line && element.corner_count < 2) refuse("a line needs at least 2 vertices");
    if (element.corner_count == 0) refuse("a point needs a vertex");
  }

  /// Takes the next batch of corners, and refuses any whose index is no int. False once there are no more.
  bool read_indices() {
    indices_.clear();
    while (indices_.size() < corners_per_batch) {
      const std::string_view corner = statements_.word();
      if (corner.empty()) break;
      const std::string_view index = vertex_index_in(corner);
      if (index.empty()) statements_.refuse(corner, "is not a vertex index such as 7, 7/2, 7//3 or 7/2/3");
      // Nine significant digits always fit.
      if (index.size() > 9 && index.find_first_not_of("+-0") < index.size() - 9) refuse_out_of_range(index);
      indices_.push_back(index);
    }
    return !indices_.empty();
  }

  [[noreturn]] void refuse_out_of_range(std::string_view index) const {
    const bool relative = index.starts_with('-');
    statements_.refuse(
        index, relative
                   ? "is out of range: the number of vertices before it is " + std::to_string(contents_.vertices.size())
                   : "is out of range: the number of vertices is " + std::to_string(counts_.vertices));
  }

  void add_corner(std::string_view text) {
    int index = 0;
    std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), text.data() + text.size(), index);
    if (index == 0) statements_.refuse(text, "is not a vertex index: they count from 1");
    const std::ptrdiff_t vertex = index > 0 ? index - 1 : std::ssize(contents_.vertices) + index;
    if (vertex < 0 || std::cmp_greater_equal(vertex, counts_.vertices)) refuse_out_of_range(text);
    contents_.corners.push_back(static_cast<std::uint32_t>(vertex));
    ++contents_.elements.back().corner_count;
  }

  StatementReader statements_;
  MaterialColours materials_;
  ObjCounts counts_;
  ObjContents contents_;
  std::string object_, group_;
  std::vector<std::string_view> indices_;
  std::map<std::string, std::uint8_t> part_indices_;
  std::optional<std::uint8_t> part_;
  std::map<std::string, std::uint16_t> material_indices_{{"", 0}};
  std::uint16_t material_ = 0;
};

}  // namespace

ObjContents parse_obj(const std::filesystem::path& path, LoadWatch& watch) {
  watch.begin_phase(0.25);
  const ObjCounts counts = survey_obj(path, watch);
  watch.begin_phase(0.8);
  return ObjParser(path, counts, watch).parse();
}

}  // namespace viewpipe
