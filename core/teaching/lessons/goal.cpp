#include "core/teaching/lessons/goal.hpp"

#include <fmt/format.h>

#include <map>

#include "core/base/decoding.hpp"
#include "core/base/suggestion.hpp"
#include "core/camera/typed_values.hpp"
#include "core/document/view_settings.hpp"
#include "core/math/expression.hpp"
#include "core/pipelines/selection.hpp"
#include "core/pipelines/trace.hpp"

namespace viewpipe {
namespace {

using Words = std::vector<std::string>;

Matrix column(std::initializer_list<double> numbers) { return Matrix{numbers}.transposed(); }
Matrix column(Vec3 v) { return column({v.x, v.y, v.z}); }
Words word(bool flag) { return {flag ? "true" : "false"}; }

std::map<std::string, Measurement, std::less<>> named_values(const Document& document, const Evaluation& evaluation) {
  const Camera& camera = evaluation.camera;
  const Rect& window = camera.window;
  const Trace traced = trace(evaluation);
  const DepthCurve depth(evaluation, Bounds{});
  const double distance = depth.distance_of(evaluation.setup.point), position = document.view.position;
  const Vec2 pixel = traced.pixel.value_or(Vec2(NAN));
  Words outside;
  for (const Side side : traced.outside) outside.emplace_back(name_of(side));
  const bool at_rest = position == std::floor(position) && position <= evaluation.chain->stage_count();

  std::map<std::string, Measurement, std::less<>> values{
      {"eye", column(camera.eye)},
      {"gaze", column(camera.gaze)},
      {"up", column(camera.up)},
      {"u", column(camera.u)},
      {"v", column(camera.v)},
      {"w", column(camera.w)},
      {"focal", column({camera.focal})},
      {"near", column({camera.near_distance})},
      {"far", column({camera.far_distance})},
      {"fov", column({camera.field_of_view().value})},
      {"aspect", column({window.width() / window.height()})},
      {"window", column({window.left, window.right, window.bottom, window.top})},
      {"image", column({camera.image.x, camera.image.y})},
      {"point", column(evaluation.setup.point)},
      {"pixel", column({pixel.x, pixel.y})},
      {"distance", column({distance})},
      {"depth", column({depth.fraction(distance)})},
      {"gap", column({depth.resolvable_gap(distance, document.view.raster.options.depth_format, camera.reversed_z)})},
      {"visible", word(traced.visible())},
      {"outside", outside},
      {"reversed-z", word(camera.reversed_z)},
      {"pipeline", Words{evaluation.pipeline->id}},
      {"projection", Words{name_of(camera.projection)}},
      {"stage", at_rest ? Words{evaluation.chain->space_id(static_cast<int>(position))} : Words{}}};
  ViewSettings view = document.view;
  for (Setting& setting : settings_of(view)) {
    std::erase(setting.written, '"');
    values.emplace(fmt::format("{}.{}", setting.table, setting.key), Words{setting.written});
  }
  return values;
}

Result<Measurement> point_after(std::string_view stage, const Evaluation& evaluation) {
  const Result<int> space = select_space(*evaluation.chain, stage);
  if (!space) return space.error();
  const std::optional<Matrix> carried = trace(evaluation).in_space(*space);
  const std::optional<Matrix> point = carried ? divided(*carried) : std::nullopt;
  if (!point) return Error{"The traced point has w = 0 there."};
  Matrix cartesian(point->rows() - 1, 1);
  cartesian.each([&](int row, int) { cartesian(row, 0) = (*point)(row, 0); });
  return Measurement(cartesian);
}

Result<Measurement> of_ray(std::string_view part, const Document& document, const Evaluation& evaluation) {
  const Result<ChosenRay> chosen = chosen_ray(evaluation, document.view.ray);
  if (!chosen) return chosen.error();
  const Ray ray = chosen->ray.in_world();
  const Vec3 traced(evaluation.world_from_object() * Vec4(evaluation.setup.point, 1));
  const Vec3 nearest = ray.at(std::max(glm::dot(traced - ray.origin, ray.direction), 0.0));
  if (part == "pixel") return Measurement(column({chosen->ray.pixel().x, chosen->ray.pixel().y}));
  if (part == "direction") return Measurement(column(ray.direction));
  if (part == "point") return Measurement(column(chosen->point));
  if (part == "distance") return Measurement(column({chosen->distance}));
  if (part == "miss") return Measurement(column({glm::distance(traced, nearest)}));
  if (part != "depth") {
    return Error{fmt::format("A ray has no '{}'. It has a pixel, direction, point, distance, depth and miss.",
                             printable_text(part, 40))};
  }
  if (!chosen->depth) return Error{"This pipeline stores no depth. Use 'ray distance'."};
  return Measurement(column({*chosen->depth}));
}

double read_quantity(const TomlValue& value, const Condition& condition, TomlReader& reader) {
  if (condition.of == "aspect")
    return reader.taken(value, read_component(Field::aspect, reader.number_text(value))).value;
  return reader.number(value, condition.of == "fov" ? angle_use(Field::fov) : std::nullopt);
}

// As the document spells it, so that a goal of "d3d" can be met.
std::string canonical_spelling(const std::string& word, const Words& in_solution) {
  const Result<const Pipeline*> pipeline = pipeline_named(word);
  const std::optional<int> meant = find_meant(pipeline ? (*pipeline)->id : word,
                                              std::vector<std::string_view>(in_solution.begin(), in_solution.end()));
  return meant && !read_number(word) ? in_solution[*meant] : word;
}

void read_numbers(const TomlValue& wanted, const Matrix& example, Condition& condition, TomlReader& reader) {
  const auto count = static_cast<int>(compared_numbers(condition, example).size());
  if (wanted.text == "identity" && !condition.entry) {
    example.each([&](int row, int column) { condition.numbers.push_back(row == column ? 1 : 0); });
  } else if (count > 1 && example.columns() > 1) {
    for (const TomlValue& row : reader.array(wanted)) {
      for (const double number : reader.numbers(row, example.columns())) condition.numbers.push_back(number);
    }
    if (std::ssize(condition.numbers) != count)
      reader.complain(wanted, fmt::format("is needs {} rows.", example.rows()));
  } else if (count == 1) {
    condition.numbers = {read_quantity(wanted, condition, reader)};
  } else if (condition.of == "image" && wanted.kind == TomlValue::Kind::text) {
    const TypedValues size =
        reader.taken(wanted, read_field(Field::image, field_items(Field::image, wanted.text), "image"));
    condition.numbers = {size.values[0], size.values[1]};
  } else {
    condition.numbers = reader.numbers(wanted, count);
  }
}

std::pair<int, int> read_entry(const TomlValue& entry, const Matrix& example, TomlReader& reader) {
  const auto index = [&](const TomlValue& value, int count) {
    return static_cast<int>(reader.whole_number(value, 1, count)) - 1;
  };
  if (example.columns() == 1) return {index(entry, example.rows()), 0};
  const std::vector<TomlValue> place = reader.list(entry, 2);
  return {index(place[0], example.rows()), index(place[1], example.columns())};
}

}  // namespace

Result<Measurement> measure(std::string_view name, const Document& document, const Evaluation& evaluation) {
  constexpr std::string_view after = "point after ";
  if (name.starts_with(after)) return point_after(name.substr(after.size()), evaluation);
  constexpr std::string_view ray_prefix = "ray ";
  if (name.starts_with(ray_prefix)) return of_ray(name.substr(ray_prefix.size()), document, evaluation);
  // Where a stage is called "projection" or "pixel", "matrix projection" names it.
  constexpr std::string_view matrix_prefix = "matrix ";
  const bool says_matrix = name.starts_with(matrix_prefix);
  const auto values = named_values(document, evaluation);
  if (const auto found = values.find(name); found != values.end()) return found->second;
  const Result<NamedMatrix> matrix = select_matrix(evaluation, name.substr(says_matrix ? matrix_prefix.size() : 0));
  if (matrix) return Measurement(matrix->value);
  std::vector<std::string_view> names;
  for (const auto& value : values) names.emplace_back(value.first);
  if (says_matrix || !closest(name, names)) return matrix.error();
  return Error{fmt::format("There is nothing called '{}'.{}", printable_text(name, 40), suggestion(name, names))};
}

std::vector<double> compared_numbers(const Condition& condition, const Matrix& value) {
  std::vector<double> numbers;
  value.each([&](int row, int column) {
    if (!condition.entry || condition.entry == std::pair(row, column)) numbers.push_back(value(row, column));
  });
  return numbers;
}

bool holds(const Condition& condition, const Document& document, const Evaluation& evaluation) {
  const Result<Measurement> measured = measure(condition.of, document, evaluation);
  if (!measured) return false;
  if (const auto* words = std::get_if<Words>(&*measured))
    return std::find(words->begin(), words->end(), condition.word) != words->end();
  const std::vector<double> numbers = compared_numbers(condition, std::get<Matrix>(*measured));
  const auto in_range = [&](double x) {
    return (!condition.above || x > *condition.above) && (!condition.below || x < *condition.below);
  };
  const auto alike = [&](double a, double b) { return a == b || std::abs(a - b) <= condition.within; };
  return !numbers.empty() && std::all_of(numbers.begin(), numbers.end(), in_range) &&
         (condition.numbers.empty() ||
          std::equal(numbers.begin(), numbers.end(), condition.numbers.begin(), condition.numbers.end(), alike));
}

Condition read_condition(const TomlValue& table, const Document& example, TomlReader& reader) {
  constexpr std::array<std::string_view, 7> keys{"of", "entry", "is", "within", "above", "below", "called"};
  reader.table(table, keys);
  const TomlValue& of = reader.required(table, "of");
  Condition condition{.of = reader.text(of)};
  const Result<Measurement> measured = measure(condition.of, example, *evaluate(example.setup));
  if (!measured) reader.complain(of, measured.error().message);
  if (reader.complaint()) return condition;

  const auto* value = std::get_if<Matrix>(&*measured);
  if (value == nullptr) {
    const TomlValue& wanted = reader.required(table, "is");
    condition.word = wanted.kind == TomlValue::Kind::flag ? word(reader.flag(wanted)).front()
                     : wanted.kind == TomlValue::Kind::number
                         ? fmt::format("{}", wanted.number)
                         : canonical_spelling(reader.text(wanted), std::get<Words>(*measured));
    if (table.items.size() > (table.find("called") != nullptr ? 3U : 2U))
      reader.complain(table, condition.of + " is a word, so it takes only 'is'.");
    return condition;
  }
  if (const TomlValue* entry = table.find("entry")) condition.entry = read_entry(*entry, *value, reader);
  if (const TomlValue* within = table.find("within"))
    condition.within =
        reader.number(*within, 0, largest_number, condition.of == "fov" ? std::optional(AngleUse::turn) : std::nullopt);
  if (const TomlValue* above = table.find("above")) condition.above = read_quantity(*above, condition, reader);
  if (const TomlValue* below = table.find("below")) condition.below = read_quantity(*below, condition, reader);
  if (table.find("is") != nullptr || (!condition.above && !condition.below))
    read_numbers(reader.required(table, "is"), *value, condition, reader);
  return condition;
}

}  // namespace viewpipe
