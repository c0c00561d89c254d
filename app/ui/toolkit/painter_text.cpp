// The Painter's text and mathematics.

#include "app/ui/toolkit/painter.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

using Node = MathNode::Kind;

// Markup stays well formed when it is cut anywhere but inside a character.
std::string without_last_character(std::string text) {
  while (!text.empty() && (static_cast<unsigned char>(text.back()) & 0xc0U) == 0x80U) text.pop_back();
  if (!text.empty()) text.pop_back();
  return text;
}

// Closes the marks that a line leaves open and the rest of its paragraph closes. Returns what opens them again.
std::string close_marks(std::string& line, std::string_view rest) {
  std::string openers;
  const std::size_t brace = line.find_last_of("{}");
  const bool in_script = brace != std::string::npos && brace > 0 && line[brace] == '{' &&
                         (line[brace - 1] == '_' || line[brace - 1] == '^');
  if (in_script && rest.find('}') != std::string_view::npos) {
    openers = line.substr(brace - 1, 2);
    line += '}';
  }
  if (std::count(line.begin(), line.end(), '$') % 2 == 1 && rest.find('$') != std::string_view::npos) {
    openers += '$';
    line += '$';
  }
  return openers;
}

bool has_loose_operator(const MathNode& node) {
  return std::any_of(node.children.begin(), node.children.end(),
                     [](const MathNode& child) { return child.text == " + " || child.text == " − "; });
}

}  // namespace

TextSize smaller(TextSize size, int steps) {
  return static_cast<TextSize>(std::max(0, static_cast<int>(size) - steps));
}

double Painter::line_height(TextSize size) const { return fonts_.get(Typeface::regular, size).height; }

double Painter::run_text(const Vec2* start, std::string_view markup, const TextStyle& style) const {
  const double height = line_height(style.size);
  double width = 0;
  const auto put = [&](const TextRun& run) {
    const bool script = run.level != TextRun::Level::base;
    // A subscript that is a word, such as "min", is a label and not a variable.
    const bool italic = run.italic && !(script && run.text.size() > 1 && run.text.front() > '9');
    const Typeface face = style.mono   ? Typeface::mono
                          : style.bold ? Typeface::bold
                          : italic     ? Typeface::italic
                                       : Typeface::regular;
    const Font font = fonts_.get(face, script ? smaller(style.size, 2) : style.size);
    const char *begin = run.text.data(), *end = begin + run.text.size();
    if (start != nullptr) {
      const double shift = !script ? 0 : run.level == TextRun::Level::subscript ? 0.2 * height : -0.2 * height;
      const Vec2 corner = glm::round(*start + Vec2(width, shift - font.height / 2));
      ImGui::GetWindowDrawList()->AddText(font.face, font.height, im(corner),
                                          style.colour != 0 ? style.colour : colours_->ink, begin, end);
    }
    width += font.face->CalcTextSizeA(font.height, FLT_MAX, 0, begin, end).x +
             (italic && run.text.ends_with('f') ? 0.08 * height : 0);
  };
  if (markup.empty()) return 0;
  if (style.literal || markup.find_first_of("${") == std::string_view::npos) {
    put({markup});
  } else {
    for (const TextRun& run : runs_of(markup)) put(run);
  }
  return width;
}

Vec2 Painter::measure(std::string_view markup, const TextStyle& style) const {
  return {std::ceil(run_text(nullptr, markup, style)), line_height(style.size)};
}

void Painter::text(Vec2 start, std::string_view markup, const TextStyle& style) const {
  const double width = run_text(&start, markup, style), height = line_height(style.size);
  audit.text(markup, box_at(start - Vec2(0, height / 2), {width, height}));
}

double Painter::text(const Box& box, std::string_view markup, TextStyle style, Align align) const {
  const double room = box.size().x + 1;
  if (measure(markup, style).x > room) style.size = smaller(style.size);
  std::string shown(markup);
  for (std::string stem = shown; !shown.empty() && measure(shown, style).x > room;) {
    stem = without_last_character(stem);
    shown = stem.empty() ? stem : stem + "…";
  }
  if (shown != markup) audit.shortened(markup, box);
  const double width = measure(shown, style).x;
  const double slack = align == Align::left ? 0 : (box.size().x - width) / (align == Align::centre ? 2 : 1);
  text({box.low.x + slack, box.centre().y}, shown, style);
  return width;
}

Vec2 Painter::paragraph(Vec2 corner, double width, std::string_view markup, const TextStyle& style, bool draw) const {
  const double leading = std::round(1.2 * line_height(style.size));
  Vec2 size(0);
  std::string openers;
  while (!markup.empty()) {
    std::size_t end = std::min(markup.find(' '), markup.size());
    while (end < markup.size()) {
      const std::size_t next = std::min(markup.find(' ', end + 1), markup.size());
      if (measure(markup.substr(0, next), style).x > width) break;
      end = next;
    }
    std::string line = openers + std::string(markup.substr(0, end));
    if (!style.literal) openers = close_marks(line, markup.substr(end));
    if (draw) text(box_at(corner + Vec2(0, size.y), {width, leading}), line, style);
    size = {std::max(size.x, std::min(width, measure(line, style).x)), size.y + leading};
    markup.remove_prefix(std::min(end + 1, markup.size()));
  }
  return size;
}

Vec2 Painter::measure(const MathNode& node, TextSize size) const {
  const double em = line_height(size);
  switch (node.kind) {
    case Node::text: return {run_text(nullptr, node.text, {size}), em};
    case Node::times: return {0.1 * em, em};
    case Node::root: return measure(node.children[0], size) + Vec2(0.6 * em, 0);
    case Node::fraction: {
      const Vec2 over = measure(node.children[0], part_size(size)), under = measure(node.children[1], part_size(size));
      return {std::max(over.x, under.x) + 0.35 * em, 2 * std::max(over.y, under.y) + px(2)};
    }
    case Node::slash:
    case Node::row: break;
  }
  Vec2 total(node.kind == Node::slash ? run_text(nullptr, "/", {size}) : 0, em);
  for (const MathNode& child : node.children) {
    const Vec2 part = measure(child, size);
    total = {total.x + part.x, std::max(total.y, part.y)};
  }
  return total;
}

void Painter::math(Vec2 start, const MathNode& node, TextSize size, Colour colour) const {
  const double em = line_height(size);
  if (node.role != Role::plain) colour = colours_->text_of(node.role);
  if (on_symbol && !node.symbol.empty()) on_symbol(node.symbol, box_at(start - Vec2(0, em / 2), measure(node, size)));
  switch (node.kind) {
    case Node::text: return text(start, node.text, {size, colour});
    case Node::times: return;
    case Node::root: {
      const double top = std::floor(start.y - 0.43 * em) + 0.5, end = start.x + measure(node, size).x;
      polyline({start + Vec2(0.04, 0.08) * em,
                start + Vec2(0.14, 0.02) * em,
                start + Vec2(0.29, 0.36) * em,
                {start.x + 0.5 * em, top},
                {end, top}},
               colour);
      return math(start + Vec2(0.54 * em, 0), node.children[0], size, colour);
    }
    case Node::fraction: {
      const double width = measure(node, size).x, bar = std::round(start.y) + 1;
      fill({{std::round(start.x + 0.1 * em), bar - std::max(1.0, px(0.9))},
            {std::round(start.x + width - 0.1 * em), bar}},
           colour, 0);
      for (const int part : {0, 1}) {
        const Vec2 extent = measure(node.children[part], part_size(size));
        const double y = part == 0 ? bar - extent.y / 2 - px(2.4) : bar + extent.y / 2 - px(0.4);
        math({start.x + (width - extent.x) / 2, y}, node.children[part], part_size(size), colour);
      }
      return;
    }
    case Node::slash:
    case Node::row: break;
  }
  for (const MathNode& child : node.children) {
    if (node.kind == Node::slash && &child != &node.children.front()) start.x += run_text(&start, "/", {size, colour});
    math(start, child, size, colour);
    start.x += measure(child, size).x;
  }
}

MathNode on_one_line(MathNode node) {
  for (MathNode& child : node.children) child = on_one_line(std::move(child));
  if (node.kind != Node::fraction) return node;
  node.kind = Node::slash;
  for (MathNode& part : node.children) {
    const bool is_denominator = &part == &node.children.back();
    if (is_denominator ? part.kind != Node::text : has_loose_operator(part))
      part = math_row({math_text("("), part, math_text(")")});
  }
  return node;
}

}  // namespace viewpipe
