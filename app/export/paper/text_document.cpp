#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/export/figure/characters.hpp"
#include "app/export/paper/manuscript.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

constexpr std::size_t page_width = 100;
constexpr const char* indent = "    ";

using Lines = std::vector<std::string>;

std::size_t width_of(std::string_view text) { return characters_of(text).size(); }

std::string padded(const std::string& text, std::size_t width) {
  return text + std::string(width - width_of(text), ' ');
}

// Every line has the same width.
Lines lines_of(const MathTerm& term) {
  const auto* matrix = std::get_if<MathMatrix>(&term);
  const auto plain = [](const MathNode& node) {
    return node.text == blank_entry ? "____" : plain_text(markup_of(node));
  };
  if (matrix == nullptr) return {plain(std::get<MathNode>(term))};
  const Grid<std::string> cells = matrix->map(plain);
  std::array<std::size_t, 4> widths{};
  cells.each(
      [&](int row, int column) { widths.at(column) = std::max(widths.at(column), width_of(cells(row, column))); });
  Lines lines(cells.rows(), "[");
  cells.each([&](int row, int column) {
    lines[row] += std::string(widths.at(column) - width_of(cells(row, column)) + (column == 0 ? 1 : 2), ' ');
    lines[row] += cells(row, column) + (column + 1 == cells.columns() ? " ]" : "");
  });
  return lines;
}

// Each is centred on the other's height.
Lines side_by_side(const Lines& left, const Lines& right) {
  const std::size_t height = std::max(left.size(), right.size());
  const auto line = [&](const Lines& block, std::size_t row) {
    const std::size_t top = (height - 1) / 2 - (block.size() - 1) / 2;
    return padded(row >= top && row - top < block.size() ? block[row - top] : "", width_of(block.front()));
  };
  Lines lines;
  for (std::size_t row = 0; row < height; ++row) lines.push_back(line(left, row) + " " + line(right, row));
  return lines;
}

std::string indented(const Lines& lines) {
  std::string text;
  for (const std::string& line : lines) text += indent + line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  return text;
}

std::string equation_text(const Equation& equation) {
  std::string text;
  Lines row;
  for (const MathPhrase& side : equation.sides) {
    Lines next = row.empty() ? Lines{} : Lines{"="};
    for (const MathTerm& term : side) next = next.empty() ? lines_of(term) : side_by_side(next, lines_of(term));
    if (&side - equation.sides.data() > 1 && width_of(row.front()) + width_of(next.front()) + 5 > page_width) {
      text += indented(row) + (row.size() > 1 ? "\n" : "");
      row = {" "};
    }
    row = row.empty() ? next : side_by_side(row, next);
  }
  return text + indented(row);
}

std::string paragraph(std::string_view plain) {
  const auto fits = [](const std::string& line) { return width_of(line) <= page_width; };
  return fmt::format("{}\n", fmt::join(wrapped(plain, fits), "\n"));
}

std::string underlined(std::string_view plain, char rule) {
  return paragraph(plain) + std::string(std::min(width_of(plain), page_width), rule) + "\n";
}

std::string block_text(const Manuscript::Heading& heading) {
  return "\n" + underlined(plain_text(heading.text), heading.major ? '=' : heading.minor ? '.' : '-');
}

std::string block_text(const WorkedStep& step) {
  std::string text = step.sentence.empty() ? "" : paragraph(plain_text(step.sentence));
  bool was_tall = false;
  for (const Equation& equation : step.equations) {
    const std::string lines = equation_text(equation);
    const bool tall = std::count(lines.begin(), lines.end(), '\n') > 1;
    text += ((tall || was_tall) && !text.empty() ? "\n" : "") + lines;
    was_tall = tall;
  }
  return text;
}

std::string block_text(const Manuscript::List& list) {
  const bool lettered = list.kind == Manuscript::List::Kind::choices;
  Lines lines;
  for (const std::string& item : list.items)
    lines.push_back((lettered ? choice_letter(lines.size()) + " " : "") + plain_text(item));
  return indented(lines);
}

std::string block_text(const Manuscript::CommandLine& command) { return indented({command.plain}); }

}  // namespace

std::string text_document(const Manuscript& manuscript) {
  std::string text = underlined(manuscript.title, '=') + "\n" + paragraph(manuscript.subtitle);
  const auto add = [&](const auto& block) {
    if constexpr (!std::is_same_v<decltype(block), const Manuscript::Pictures&>) text += "\n" + block_text(block);
  };
  for (const Manuscript::Block& block : manuscript.blocks) std::visit(add, block);
  return text;
}

}  // namespace viewpipe
