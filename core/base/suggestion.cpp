#include "core/base/suggestion.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "core/base/characters.hpp"

namespace viewpipe {
namespace {

// Pairs of a word and what it stands for, as folded_name() spells them. One applies only if the latter is a choice.
// clang-format off
constexpr auto synonyms = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"ortho", "orthographic"}, {"orthogonal", "orthographic"}, {"persp", "perspective"}, {"proj", "projection"},
    {"tex", "latex"}, {"md", "markdown"}, {"txt", "text"}, {"plain", "text"}, {"np", "numpy"}, {"python", "numpy"},
    {"octave", "matlab"}, {"wolfram", "mathematica"}, {"color", "colour"}, {"maximized", "maximised"},
    {"scaling", "scale"}, {"rotation", "rotate"}, {"translation", "translate"}, {"steps", "step"},
    {"lookat", "at"}, {"fovy", "fov"}, {"znear", "near"}, {"zfar", "far"}, {"aspectratio", "aspect"},
    {"reversez", "reversedz"}});
// clang-format on

bool alike(char a, char b) {
  const auto folded = [](char c) { return c == '_' ? '-' : lower_case(c); };
  return folded(a) == folded(b);
}

bool starts_alike(std::string_view a, std::string_view b) { return !a.empty() && !b.empty() && alike(a[0], b[0]); }

// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      cost[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      cost[i][j] =
          std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (alike(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string folded_name(std::string_view name) {
  constexpr std::string_view before_subscript_digit = "\xe2\x82";
  std::string folded;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const std::string_view rest = name.substr(at);
    if (rest.size() >= 3 && rest.starts_with(before_subscript_digit) && (rest[2] & 0xf0) == 0x80) {
      folded += static_cast<char>('0' + (rest[2] & 0x0f));
      at += 2;
    } else if (rest.starts_with("–")) {
      at += 2;
    } else if (std::string_view(" -_{}").find(rest[0]) == std::string_view::npos) {
      folded += lower_case(rest[0]);
    }
  }
  return folded;
}

std::optional<int> find_meant(std::string_view typed, std::span<const std::string_view> choices) {
  if (const auto same = std::find(choices.begin(), choices.end(), typed); same != choices.end())
    return static_cast<int>(same - choices.begin());
  const std::string name = folded_name(typed);
  std::string_view meaning = name;
  for (const auto& [word, means] : synonyms) meaning = word == name ? means : meaning;
  std::optional<int> meant;
  for (int i = 0; i < std::ssize(choices); ++i) {
    // Most choices differ in their first letter, and folding them all would be slow for a file of many keys.
    if (!starts_alike(choices[i], name) && !starts_alike(choices[i], meaning)) continue;
    const std::string choice = folded_name(choices[i]);
    if (choice != name && choice != meaning) continue;
    if (meant && choices[*meant] != choices[i]) return std::nullopt;
    meant = i;
  }
  return meant;
}

std::optional<std::string_view> closest(std::string_view typed, std::span<const std::string_view> choices) {
  std::optional<std::string_view> best;
  if (typed.size() > 64) return best;
  std::size_t least = std::min<std::size_t>(typed.size() / 3, 3);
  bool tied = false;
  for (const std::string_view choice : choices) {
    const std::size_t distance = edit_distance(typed, choice);
    if (distance > least || choice == best) continue;
    tied = best && distance == least;
    least = distance;
    best = choice;
  }
  return tied ? std::nullopt : best;
}

std::string suggestion(std::string_view typed, std::span<const std::string_view> choices) {
  const std::optional<std::string_view> best = closest(typed, choices);
  return best ? " Did you mean " + std::string(*best) + "?" : "";
}

}  // namespace viewpipe
