#include <fmt/format.h>

#include "core/base/characters.hpp"
#include "core/base/decoding.hpp"
#include "core/base/suggestion.hpp"
#include "core/camera/model_steps.hpp"
#include "core/camera/typed_values.hpp"
#include "core/math/expression.hpp"

namespace viewpipe {
namespace {

// In the order of ModelStep.
constexpr std::array<std::string_view, 3> step_verbs{"scale", "rotate", "translate"};

struct WordSpan {
  std::size_t start = 0, end = 0;
};

// Every run of letters.
std::vector<WordSpan> word_spans(std::string_view text) {
  std::vector<WordSpan> spans;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!is_letter(text[i])) continue;
    if (spans.empty() || spans.back().end != i) spans.push_back({i, i});
    spans.back().end = i + 1;
  }
  return spans;
}

std::string word_at(std::string_view text, WordSpan span) {
  return folded_name(text.substr(span.start, span.end - span.start));
}

std::string_view without_separators(std::string_view text) {
  constexpr std::string_view separators = " \t\r\n,;:";
  text.remove_prefix(std::min(text.find_first_not_of(separators), text.size()));
  return text.substr(0, text.find_last_not_of(separators) + 1);
}

// Blanks the words that only make a sentence of it, so that every place stays where it is.
std::string without_filler(std::string text) {
  constexpr std::array<std::string_view, 6> filler{"by", "then", "and", "the", "axis", "first"};
  for (const WordSpan span : word_spans(text)) {
    if (std::find(filler.begin(), filler.end(), word_at(text, span)) == filler.end()) continue;
    // As in "y-axis".
    const std::size_t start = span.start - (span.start > 0 && text[span.start - 1] == '-' ? 1 : 0);
    text.replace(start, span.end - start, span.end - start, ' ');
  }
  return text;
}

Result<Vec3> read_step_vector(Field field, std::string_view text, std::string_view name) {
  std::vector<std::string> items = field_items(field, text);
  if (field == Field::scale && items.size() == 1) items.assign(3, std::string(items.front()));
  const Result<TypedValues> typed = read_field(field, items, name);
  if (!typed) return typed.error();
  return Vec3(typed->values[0], typed->values[1], typed->values[2]);
}

std::optional<Vec3> axis_called(std::string_view text) {
  const bool negated = text.starts_with('-') || text.starts_with("−");
  if (negated || text.starts_with('+')) text.remove_prefix(text.starts_with("−") ? std::string_view("−").size() : 1);
  const std::size_t axis = text.size() == 1 ? std::string_view("xyz").find(lower_case(text[0])) : std::string::npos;
  if (axis == std::string::npos) return std::nullopt;
  Vec3 vector(0);
  vector[static_cast<int>(axis)] = negated ? -1 : 1;
  return vector;
}

// The texts of the angle and of the axis, from "90 about y" or "y 90".
std::optional<std::pair<std::string_view, std::string_view>> angle_and_axis(std::string_view text) {
  for (const WordSpan span : word_spans(text)) {
    const std::string word = word_at(text, span);
    if (word != "about" && word != "around") continue;
    if (span.start > 0) return std::pair(text.substr(0, span.start), text.substr(span.end));
    text = without_separators(text.substr(span.end));
    break;
  }
  const std::size_t gap = text.find_first_of(" ,");
  if (gap == std::string_view::npos || !axis_called(text.substr(0, gap))) return std::nullopt;
  return std::pair(text.substr(gap), text.substr(0, gap));
}

Result<TransformStep> read_rotation(std::string_view text, std::string& doubt) {
  const auto parts = angle_and_axis(text);
  if (!parts) return Error{"rotate takes an angle and an axis, as in 'rotate 90 about y' or 'rotate 30 about 1,1,0'."};
  const Result<TypedNumber> angle = read_angle(without_separators(parts->first), AngleUse::turn);
  if (!angle) return Error{"the angle: " + angle.error().message};
  doubt = angle->doubt;
  const std::string_view axis_text = without_separators(parts->second);
  if (const std::optional<Vec3> axis = axis_called(axis_text)) return rotate_step(angle->value, *axis);
  if (list_items(axis_text).size() < 2)
    return Error{fmt::format("the axis is x, y, z or three numbers, and not '{}'.", printable_text(axis_text, 40))};
  const Result<Vec3> axis = read_step_vector(Field::translate, axis_text, "the axis");
  if (!axis) return axis.error();
  return rotate_step(angle->value, *axis);
}

Result<TransformStep> read_one_step(ModelStep kind, std::string_view text, std::string& doubt) {
  if (kind == ModelStep::rotate) return read_rotation(text, doubt);
  const Result<Vec3> vector = read_step_vector(kind == ModelStep::scale ? Field::scale : Field::translate, text,
                                               step_verbs.at(static_cast<std::size_t>(kind)));
  if (!vector) return vector.error();
  return TransformStep{kind, *vector};
}

// A misspelt verb would otherwise be blamed on the numbers of the step before it.
std::optional<Error> misspelt_verb(std::string_view text) {
  for (const WordSpan span : word_spans(text)) {
    const std::string word = word_at(text, span);
    if (word.size() > 3 && !find_meant(word, step_verbs) && closest(word, step_verbs))
      return Error{fmt::format("'{}' is no step.{}", printable_text(word, 40), suggestion(word, step_verbs))};
  }
  return std::nullopt;
}

}  // namespace

Result<TransformSteps> read_steps(std::string_view text, Notes* notes) {
  const std::string plain = without_filler(std::string(text));
  const std::string_view whole = without_separators(plain);
  if (whole.empty() || folded_name(whole) == "none") return TransformSteps{};
  if (auto misspelt = misspelt_verb(whole)) return *std::move(misspelt);
  std::vector<std::pair<ModelStep, WordSpan>> verbs;
  for (const WordSpan span : word_spans(whole)) {
    if (const std::optional<int> kind = find_meant(word_at(whole, span), step_verbs))
      verbs.emplace_back(static_cast<ModelStep>(*kind), span);
  }
  if (verbs.empty() || verbs.front().second.start > 0)
    return Error{fmt::format("'{}' does not start with scale, rotate or translate.", printable_text(whole, 40))};
  if (std::ssize(verbs) > most_model_steps)
    return Error{fmt::format("There are {} steps, and there may be {}.", verbs.size(), most_model_steps)};
  TransformSteps steps;
  for (std::size_t i = 0; i < verbs.size(); ++i) {
    const std::size_t start = verbs[i].second.end,
                      end = i + 1 < verbs.size() ? verbs[i + 1].second.start : whole.size();
    std::string doubt;
    const Result<TransformStep> step =
        read_one_step(verbs[i].first, without_separators(whole.substr(start, end - start)), doubt);
    if (!step) return Error{fmt::format("in step {}, {}", i + 1, step.error().message)};
    if (notes != nullptr && !doubt.empty()) notes->push_back(fmt::format("step {}: {}", i + 1, doubt));
    steps.push_back(*step);
  }
  return steps;
}

}  // namespace viewpipe
