#include "app/ui/toolkit/linked_text.hpp"

#include <set>

#include "app/ui/toolkit/widgets.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

// Some of one line that is all in one link, or in none. Its marks are closed.
struct LinePiece {
  std::string markup;
  std::optional<int> link;
  Box box;
};
using LinePieces = std::vector<LinePiece>;

std::string with_marks_of(const TextRun& run, std::string_view text) {
  std::string markup = run.italic ? "$" + std::string(text) + "$" : std::string(text);
  if (run.level == TextRun::Level::base) return markup;
  return (run.level == TextRun::Level::subscript ? "_{" : "^{") + markup + "}";
}

// Each word but the first starts with its space, as a piece of its own.
std::vector<LinePieces> linked_words(std::string_view markup, std::span<const TextLink> links) {
  std::vector<LinePieces> words(1);
  for (const TextRun& run : runs_of(markup)) {
    std::size_t at = run.text.data() - markup.data();
    for (const std::size_t end = at + run.text.size(); at < end;) {
      const bool is_space = markup[at] == ' ';
      std::size_t until = is_space ? at + 1 : std::min(markup.find(' ', at), end);
      std::optional<int> link;
      for (int i = 0; i < std::ssize(links); ++i) {
        if (links[i].begin <= at && at < links[i].end) link = i;
        if (at < links[i].end) until = std::min(until, link == i ? links[i].end : links[i].begin);
      }
      if (is_space) words.emplace_back();
      words.back().push_back({is_space ? " " : with_marks_of(run, markup.substr(at, until - at)), link});
      at = until;
    }
  }
  return words;
}

LinePieces joined_pieces(LinePieces line, std::span<const LinePiece> more) {
  for (const LinePiece& piece : more) {
    if (line.empty() || line.back().link != piece.link) line.push_back({"", piece.link});
    line.back().markup += piece.markup;
  }
  return line;
}

LinePieces placed_pieces(const Toolkit& ui, const Box& box, std::string_view markup, const TextStyle& style,
                         std::span<const TextLink> links) {
  const double leading = ui.paint.paragraph({}, HUGE_VAL, "x", style, false).y;
  double top = box.low.y;
  const auto placed = [&](LinePieces line) {
    Vec2 corner(box.low.x, top);
    for (LinePiece& piece : line) {
      piece.box = box_at(corner, {ui.paint.measure(piece.markup, style).x, leading});
      corner.x = piece.box.high.x;
    }
    return line;
  };
  LinePieces all, line;
  for (const LinePieces& word : linked_words(markup, links)) {
    LinePieces longer = placed(joined_pieces(line, word));
    if (!line.empty() && longer.back().box.high.x > box.high.x) {
      all.insert(all.end(), line.begin(), line.end());
      top += leading;
      longer = placed(joined_pieces({}, std::span(word).subspan(1)));
    }
    line = std::move(longer);
  }
  all.insert(all.end(), line.begin(), line.end());
  return all;
}

// Large enough for a finger, but inside the window.
Box pressable_part(const Toolkit& ui, const Box& words) {
  const Vec2 size = glm::max(words.size(), ui.target(0));
  const Vec2 least = vec(ImGui::GetWindowPos()) - Vec2(0, ImGui::GetScrollY());
  Vec2 corner = glm::max(glm::round(words.centre() - size / 2.0), least);
  corner.x = std::min(corner.x, least.x + ImGui::GetWindowWidth() - ImGui::GetStyle().ScrollbarSize - size.x);
  return box_at(corner, size);
}

// A finger's room overlaps the lines above and below, so the nearest words take the press.
std::optional<int> link_nearest_pointer(const LinePieces& pieces) {
  std::optional<int> nearest;
  double least = HUGE_VAL;
  for (const LinePiece& piece : pieces) {
    const double away = glm::distance(pointer(), glm::clamp(pointer(), piece.box.low, piece.box.high));
    if (!piece.link || away >= least) continue;
    least = away;
    nearest = piece.link;
  }
  return nearest;
}

void draw_link_piece(Toolkit& ui, const LinePiece& piece, TextStyle style, bool selected, bool hovered) {
  const Palette& colours = ui.colours();
  const Box wash{piece.box.low - Vec2(ui.px(2), 0), piece.box.high + Vec2(ui.px(2), 0)};
  if (selected || hovered) ui.paint.fill(wash, selected ? colours.accent : colours.card, 4);
  Box under = piece.box;
  cut_bottom(under, ui.px(1));
  if (!selected) ui.paint.fill(cut_bottom(under, ui.px(1)), colours.accent, 0);
  style.colour = selected ? colours.on_accent : colours.accent;
  ui.paint.text(piece.box, piece.markup, style);
}

}  // namespace

double linked_paragraph_height(const Toolkit& ui, double width, std::string_view markup, const TextStyle& style,
                               std::span<const TextLink> links) {
  if (links.empty()) return ui.paint.paragraph({}, width, markup, style, false).y;
  const LinePieces pieces = placed_pieces(ui, box_at({0, 0}, {width, 0}), markup, style, links);
  return pieces.empty() ? 0 : pieces.back().box.high.y;
}

std::optional<int> linked_paragraph(Toolkit& ui, const Box& box, std::string_view markup, const TextStyle& style,
                                    std::span<const TextLink> links) {
  if (links.empty()) {
    ui.paint.paragraph(box.low, box.size().x, markup, style);
    return std::nullopt;
  }
  const LinePieces pieces = placed_pieces(ui, box, markup, style, links);
  bool hovered = false, clicked = false;
  std::set<int> begun;
  for (const LinePiece& piece : pieces) {
    if (!piece.link) continue;
    const std::string& id = links[*piece.link].id;
    const Box place = pressable_part(ui, piece.box);
    const Hit state = begun.insert(*piece.link).second
                          ? hit(ui, id, place)
                          : mouse_hit(ui, id + " goes on " + std::to_string(&piece - pieces.data()), place);
    hovered = hovered || state.hovered;
    clicked = clicked || state.clicked;
  }
  const std::optional<int> nearest = hovered || clicked ? link_nearest_pointer(pieces) : std::nullopt;
  if (hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  for (const LinePiece& piece : pieces) {
    if (piece.link) {
      draw_link_piece(ui, piece, style, links[*piece.link].selected, piece.link == nearest);
    } else {
      ui.paint.text(piece.box, piece.markup, style);
    }
  }
  return clicked ? nearest : std::nullopt;
}

}  // namespace viewpipe
