#pragma once

// Phrases that set the figure: "[from above](top)" in a step's text, where the step has a link called top.

#include "core/document/document.hpp"
#include "core/toml/toml.hpp"

namespace viewpipe {

struct SceneLink {
  std::string name;
  /// Keys of a scene, as an inline TOML table.
  std::string keys;

  bool operator==(const SceneLink&) const = default;
};

struct Phrase {
  /// Its bytes in PhrasedText::markup.
  std::size_t begin = 0, end = 0;
  /// An index into the step's links.
  int link = 0;

  bool operator==(const Phrase&) const = default;
};

struct PhrasedText {
  /// Without the phrases' brackets and names.
  std::string markup;
  std::vector<Phrase> phrases;
  /// Names that stand as a phrase's would, but are no link's. Those stay in the text, brackets and all.
  std::vector<std::string> unknown_names;
};

PhrasedText find_phrases(std::string_view text, std::span<const SceneLink> links);

/// Letters, digits and hyphens, after a letter.
bool is_link_name(std::string_view name);
SceneLink link_from(const TomlValue& entry);
/// `base`, which must be valid, with the link's keys laid over it. It reads no file.
Result<Document> with_link(const Document& base, const SceneLink& link);

}  // namespace viewpipe
