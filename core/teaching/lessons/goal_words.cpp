#include "core/teaching/lessons/goal_words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/base/decoding.hpp"
#include "core/base/numbers.hpp"
#include "core/pipelines/selection.hpp"

namespace viewpipe {
namespace {

std::string space_words(std::string_view id, const Evaluation& evaluation) {
  const Result<int> space = select_space(*evaluation.chain, id);
  if (!space) return printable_text(id, 40);
  return *space == 0 ? evaluation.chain->first.name : evaluation.chain->stages.at(*space - 1).label;
}

std::string subject_words(const Condition& condition, const Evaluation& evaluation) {
  static const std::map<std::string_view, std::string_view> names{
      {"u", "$u$"},
      {"v", "$v$"},
      {"w", "$w$"},
      {"focal", "focal length"},
      {"fov", "field of view"},
      {"aspect", "aspect ratio"},
      {"point", "the point"},
      {"pixel", "the point’s pixel"},
      {"distance", "the point’s distance"},
      {"depth", "the point’s depth"},
      {"gap", "the gap resolved at the point"},
      {"visible", "the point in view"},
      {"outside", "a plane that the point is outside"},
      {"reversed-z", "reversed Z"},
      {"projection", "projection"},
      {"ray pixel", "the ray’s pixel"},
      {"ray direction", "the ray’s direction"},
      {"ray point", "$p$"},
      {"ray distance", "the distance of $p$"},
      {"ray depth", "the depth of $p$"},
      {"ray miss", "the ray’s distance from the traced point"},
      {"view.panel", "view"}};
  constexpr std::string_view after = "point after ", matrix_prefix = "matrix ";
  const std::string_view of = condition.of;
  if (const auto found = names.find(of); found != names.end()) return std::string(found->second);
  if (of.starts_with(after)) return "the point after " + space_words(of.substr(after.size()), evaluation);
  if (!condition.word) {
    const auto matrix = select_matrix(evaluation, of.substr(of.starts_with(matrix_prefix) ? matrix_prefix.size() : 0));
    if (matrix) return matrix->label;
  }
  // A setting, whose table says something only if it is a pane's.
  std::string words(of.find("pane.") == std::string_view::npos ? of.substr(of.find('.') + 1) : of);
  std::replace_if(
      words.begin(), words.end(), [](char c) { return c == '-' || c == '.'; }, ' ');
  return words;
}

std::string entry_words(const Condition& condition, const Matrix& value, bool row_vectors) {
  if (!condition.entry || (value.rows() == 1 && value.columns() == 1)) return "";
  const auto [row, column] = *condition.entry;
  if (value.columns() > 1)
    return fmt::format("row {}, column {} of ", (row_vectors ? column : row) + 1, (row_vectors ? row : column) + 1);
  constexpr std::array sides{"left", "right", "bottom", "top"};
  constexpr std::array axes{"$x$", "$y$", "$z$", "$w$"};
  if (condition.of == "window") return fmt::format("{} of the ", sides.at(row));
  if (condition.of == "image") return row == 0 ? "width of the " : "height of the ";
  return fmt::format("{} of ", axes.at(row));
}

std::string setting_words(const Condition& condition, const std::string& word, const Evaluation& evaluation) {
  const bool is_fact = condition.of == "visible";
  if (word == "true") return is_fact ? "yes" : "on";
  if (word == "false") return is_fact ? "no" : "off";
  if (condition.of == "stage") return space_words(word, evaluation);
  const Pipeline* pipeline = condition.of == "pipeline" ? find_pipeline(word) : nullptr;
  return pipeline != nullptr ? pipeline->title : printable_text(word, 60);
}

std::string listed_numbers(const Condition& condition, const std::vector<std::string>& numbers) {
  if (numbers.size() == 1) return numbers.front() + (condition.of == "fov" ? "°" : "");
  return fmt::format("({})", fmt::join(numbers, ", "));
}

// As its author typed it: 1/6, and not 0.166667.
std::string wanted_number(double value) {
  const auto is_whole = [](double x) { return std::abs(x - std::round(x)) < 1e-9; };
  for (int under = 3; under < 100 && std::abs(value) > 0.01 && !is_whole(1000 * value); ++under) {
    if (is_whole(under * value)) return fmt::format("{}/{}", short_text(under * value), under);
  }
  return short_text(value);
}

std::string wanted_numbers(const Condition& condition, std::span<const double> numbers) {
  std::vector<std::string> texts;
  for (const double number : numbers) texts.push_back(wanted_number(number));
  return listed_numbers(condition, texts);
}

std::string wanted_matrix(const Condition& condition, const Matrix& example, bool row_vectors) {
  Matrix wanted = example;
  bool is_identity = true;
  wanted.each([&](int row, int column) {
    wanted(row, column) = condition.numbers.at(row * example.columns() + column);
    is_identity = is_identity && wanted(row, column) == (row == column ? 1 : 0);
  });
  if (is_identity) return " is the identity";
  if (row_vectors) wanted = wanted.transposed();
  std::vector<std::vector<double>> rows(wanted.rows());
  wanted.each([&](int row, int column) { rows[row].push_back(wanted(row, column)); });
  std::string text = " has the rows";
  for (const std::vector<double>& row : rows) text += " " + tuple_text(row);
  return text;
}

// With as many places as tell a miss from a hit.
std::string present_number(const Condition& condition, double value) {
  if (std::isnan(value)) return "none";
  if (std::isinf(value)) return value > 0 ? "∞" : "−∞";
  double step = condition.numbers.empty() ? HUGE_VAL : condition.within;
  for (const std::optional<double>& bound : {condition.above, condition.below}) {
    if (bound) step = std::min({step, std::abs(value) / 30, std::abs(value - *bound)});
  }
  const double unit = std::pow(10, std::clamp(std::floor(std::log10(step) + 1e-9), -9.0, -1.0));
  return short_text(std::round(value / unit) * unit);
}

}  // namespace

std::string goal_words(const Condition& condition, const Document& example, const Evaluation& evaluation,
                       bool row_vectors) {
  std::string text = condition.called.empty() ? subject_words(condition, evaluation) : condition.called;
  if (condition.of == "visible" && condition.word == "true") return text;
  if (condition.word) return text + ": " + setting_words(condition, *condition.word, evaluation);
  const Result<Measurement> measured = measure(condition.of, example, evaluation);
  const Matrix* value = measured ? std::get_if<Matrix>(&*measured) : nullptr;
  if (value == nullptr) return text;
  if (condition.called.empty()) text.insert(0, entry_words(condition, *value, row_vectors));
  if (condition.numbers.size() > 1 && value->columns() > 1) {
    text += wanted_matrix(condition, *value, row_vectors);
  } else if (!condition.numbers.empty()) {
    text += " = " + wanted_numbers(condition, condition.numbers);
  }
  if (condition.above) text += " above " + wanted_numbers(condition, std::array{*condition.above});
  if (condition.above && condition.below) text += " and";
  if (condition.below) text += " below " + wanted_numbers(condition, std::array{*condition.below});
  return text;
}

std::string present_words(const Condition& condition, const Document& document, const Evaluation& evaluation) {
  const Result<Measurement> measured = measure(condition.of, document, evaluation);
  if (!measured) return "";
  std::vector<std::string> texts;
  if (const auto* words = std::get_if<std::vector<std::string>>(&*measured)) {
    for (const std::string& word : *words) texts.push_back(setting_words(condition, word, evaluation));
    return texts.empty() ? "now none" : fmt::format("now {}", fmt::join(texts, ", "));
  }
  const auto& value = std::get<Matrix>(*measured);
  const std::vector<double> numbers = compared_numbers(condition, value);
  if (numbers.empty()) return "";
  if (numbers.size() > 1 && value.columns() > 1) {
    if (numbers.size() != condition.numbers.size()) return "";
    double largest = 0;
    for (std::size_t i = 0; i < numbers.size(); ++i)
      largest = std::max(largest, std::abs(numbers[i] - condition.numbers[i]));
    return "off by " + present_number(condition, largest);
  }
  for (const double number : numbers) texts.push_back(present_number(condition, number));
  return "now " + listed_numbers(condition, texts);
}

}  // namespace viewpipe
