#pragma once

// A paragraph in which some words can be pressed.

#include "app/ui/toolkit/toolkit.hpp"

namespace viewpipe {

struct TextLink {
  std::string id;
  /// Its bytes in the paragraph's markup.
  std::size_t begin = 0, end = 0;
  bool selected = false;
};

double linked_paragraph_height(const Toolkit& ui, double width, std::string_view markup, const TextStyle& style,
                               std::span<const TextLink> links);
/// As wide as `box`, from its top. Returns the index of the link that was clicked.
std::optional<int> linked_paragraph(Toolkit& ui, const Box& box, std::string_view markup, const TextStyle& style,
                                    std::span<const TextLink> links);

}  // namespace viewpipe
