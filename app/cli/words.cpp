#include "app/cli/words.hpp"

#include <span>
#include <utility>

#include "core/base/suggestion.hpp"
#include "core/camera/typed_values.hpp"

namespace viewpipe {
namespace {

std::optional<Field> field_of(std::string_view flag) {
  for (const FieldInfo& field : all_fields()) {
    if (field.key == (flag == "vup" ? "up" : flag == "size" ? "image" : flag)) return field.field;
  }
  return std::nullopt;
}

// How many of the following words complete a flag's value: the fewest that give it all its numbers, or else none.
std::size_t words_to_join(std::string value, std::span<const std::string> following, Field field) {
  for (std::size_t taken = 0;; ++taken) {
    if (read_field(field, field_items(field, value), "")) return taken;
    if (taken == std::min<std::size_t>(following.size(), 8) || following[taken].starts_with("--")) return 0;
    value += " " + following[taken];
  }
}

std::size_t length_of_dashes(std::string_view word) {
  for (const std::string_view dashes : {"--", "––", "—", "–"}) {
    if (word.starts_with(dashes)) return dashes.size();
  }
  return 0;
}

}  // namespace

std::vector<std::string> tidied_words(const std::vector<std::string>& words, const std::vector<FlagName>& flags) {
  std::vector<std::string_view> names;
  for (const FlagName& flag : flags) names.emplace_back(flag.name);
  std::vector<std::string> tidied;
  std::span<const std::string> rest(words);
  const auto take = [&] { return std::exchange(rest, rest.subspan(1)).front(); };
  while (!rest.empty() && rest.front() != "--") {
    const std::string word = take();
    const std::size_t dashes = length_of_dashes(word), equals = std::min(word.find('='), word.size());
    const std::optional<int> meant =
        dashes > 0 ? find_meant(word.substr(dashes, equals - dashes), names) : std::nullopt;
    tidied.push_back(meant ? "--" + flags[*meant].name + word.substr(equals) : word);
    if (!meant || !flags[*meant].takes_value || rest.empty()) continue;
    const bool has_value = equals < word.size();
    if (!has_value) tidied.push_back(take());
    const std::optional<Field> field = field_of(flags[*meant].name);
    if (!field || info(*field).size() == 1) continue;
    for (std::size_t count = words_to_join(has_value ? word.substr(equals + 1) : tidied.back(), rest, *field);
         count > 0; --count)
      tidied.back() += " " + take();
  }
  tidied.insert(tidied.end(), rest.begin(), rest.end());
  return tidied;
}

}  // namespace viewpipe
