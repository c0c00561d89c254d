#include "core/teaching/lessons/phrases.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/base/characters.hpp"
#include "core/base/numbers.hpp"
#include "core/base/suggestion.hpp"
#include "core/document/scene_file.hpp"

namespace viewpipe {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

// The bracket that opens the one at `close`, so that a phrase may hold a pair of its own: "[[u v w]](pose)".
std::size_t opening_bracket(std::string_view text, std::size_t close) {
  int depth = 0;
  for (std::size_t at = close + 1; at-- > 0;) {
    depth += static_cast<int>(text[at] == ']') - static_cast<int>(text[at] == '[');
    if (depth == 0) return at;
  }
  return nowhere;
}

std::string inline_toml(const TomlValue& value) {
  using Kind = TomlValue::Kind;
  if (value.kind == Kind::flag) return value.number != 0 ? "true" : "false";
  if (value.kind == Kind::number) return full_text(value.number);
  if (value.kind != Kind::table && value.kind != Kind::array) return toml_string(value.text);
  std::vector<std::string> items;
  for (const TomlValue& item : value.items) {
    const std::string key = is_link_name(item.key) ? item.key : toml_string(item.key);
    items.push_back((value.kind == Kind::table ? key + " = " : "") + inline_toml(item));
  }
  if (value.kind == Kind::array) return fmt::format("[{}]", fmt::join(items, ", "));
  // The parser's order of keys on one line is its own, and a link must read back as it was written.
  std::sort(items.begin(), items.end());
  return fmt::format("{{ {} }}", fmt::join(items, ", "));
}

}  // namespace

bool is_link_name(std::string_view name) {
  return !name.empty() && is_letter(name.front()) &&
         std::all_of(name.begin(), name.end(), [](char c) { return is_letter(c) || is_digit(c) || c == '-'; });
}

PhrasedText find_phrases(std::string_view text, std::span<const SceneLink> links) {
  PhrasedText result;
  for (std::size_t close = text.find("]("); close != nowhere; close = text.find("](", close)) {
    const std::size_t open = opening_bracket(text, close), end = text.find(')', close);
    const std::string_view name = text.substr(close + 2, end - close - 2);
    const auto link = std::find_if(links.begin(), links.end(),
                                   [&](const SceneLink& one) { return folded_name(one.name) == folded_name(name); });
    const bool has_form =
        open != nowhere && end != nowhere && is_link_name(name) && text.find_first_not_of(' ', open + 1) < close;
    if (!has_form || link == links.end()) {
      if (has_form) result.unknown_names.emplace_back(name);
      ++close;
      continue;
    }
    result.markup += text.substr(0, open);
    const std::size_t begin = result.markup.size();
    result.markup += text.substr(open + 1, close - open - 1);
    result.phrases.push_back({begin, result.markup.size(), static_cast<int>(link - links.begin())});
    text.remove_prefix(end + 1);
    close = 0;
  }
  result.markup += text;
  return result;
}

SceneLink link_from(const TomlValue& entry) { return {entry.key, inline_toml(entry)}; }

Result<Document> with_link(const Document& base, const SceneLink& link) {
  const Result<TomlValue> root = parse_toml("link = " + link.keys);
  if (!root) return root.error();
  TomlReader reader;
  CarriedPipelines none{std::filesystem::path()};
  const TomlValue& keys = reader.required(*root, "link");
  Document document = with_scene(base, keys, {}, none, reader);
  if (reader.complaint()) return *reader.complaint();
  // A scene's camera brings a heading of its own. Here the camera must be seen to move, and the world to stand still.
  const TomlValue* view = keys.find("view");
  if (view == nullptr || view->find("heading") == nullptr) document.view.heading = base.view.heading;
  return document;
}

}  // namespace viewpipe
