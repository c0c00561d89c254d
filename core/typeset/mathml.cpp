#include "core/typeset/mathml.hpp"

#include <fmt/format.h>

#include "core/base/characters.hpp"
#include "core/typeset/escaping.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

std::string element_of(const char* tag, std::string_view content) {
  return fmt::format("<{0}>{1}</{0}>", tag, content);
}

bool is_word_character(char32_t code) {
  const bool is_greek_or_cyrillic = code >= 0x370 && code < 0x530;
  return (code < 0x80 && is_letter(static_cast<char>(code))) || is_greek_or_cyrillic ||
         (code >= 0xc0 && code < 0x250 && code != U'×' && code != U'÷');
}

bool is_number_character(char32_t code) { return code == '.' || (code >= '0' && code <= '9'); }

// Each word, number and sign is an element. Brackets keep their size, as they do in the window.
std::vector<std::string> mathml_tokens(const TextRun& run) {
  std::vector<std::string> tokens;
  for (std::string_view rest = run.text; !rest.empty();) {
    const char32_t first = first_character_or_byte(rest).code;
    const auto goes_on = is_word_character(first) ? is_word_character : is_number_character;
    std::size_t length = first_character_or_byte(rest).bytes.size();
    while (goes_on(first) && length < rest.size() && goes_on(first_character_or_byte(rest.substr(length)).code))
      length += first_character_or_byte(rest.substr(length)).bytes.size();
    const std::string text = xml_text(rest.substr(0, length));
    rest.remove_prefix(length);
    if (first == ' ') {
      if (!tokens.empty() && tokens.back().ends_with("</mi>") && !rest.empty())
        tokens.emplace_back(R"(<mspace width="0.25em"/>)");
    } else if (first == '(' || first == ')' || first == '|') {
      tokens.push_back(fmt::format(R"(<mo stretchy="false" lspace="0" rspace="0">{}</mo>)", text));
    } else {
      tokens.push_back(element_of(is_word_character(first) ? "mi" : is_number_character(first) ? "mn" : "mo", text));
    }
  }
  return tokens;
}

void add_mathml(const MathNode& node, std::vector<std::string>& row);

std::string joined_row(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += item;
  return items.size() == 1 ? text : element_of("mrow", text);
}

std::string whole_mathml(const MathNode& node) {
  std::vector<std::string> row;
  add_mathml(node, row);
  return joined_row(row);
}

// A script belongs to whatever came last in the row, which may be from another node.
void add_markup(std::string_view markup, std::vector<std::string>& row) {
  for (const TextRun& run : runs_of(markup)) {
    const std::vector<std::string> tokens = mathml_tokens(run);
    if (run.level == TextRun::Level::base) {
      row.insert(row.end(), tokens.begin(), tokens.end());
      continue;
    }
    if (row.empty()) row.emplace_back("<mrow></mrow>");
    row.back() = element_of(run.level == TextRun::Level::subscript ? "msub" : "msup", row.back() + joined_row(tokens));
  }
}

void add_mathml(const MathNode& node, std::vector<std::string>& row) {
  switch (node.kind) {
    case MathNode::Kind::text: return add_markup(node.text, row);
    case MathNode::Kind::times: return row.push_back(element_of("mo", "&#x2062;"));
    case MathNode::Kind::root: return row.push_back(element_of("msqrt", whole_mathml(node.children[0])));
    case MathNode::Kind::fraction:
    case MathNode::Kind::slash:
      return row.push_back(element_of("mfrac", whole_mathml(node.children[0]) + whole_mathml(node.children[1])));
    case MathNode::Kind::row: break;
  }
  for (const MathNode& child : node.children) add_mathml(child, row);
}

std::string matrix_mathml(const MathMatrix& matrix) {
  std::string rows;
  for (int row = 0; row < matrix.rows(); ++row) {
    std::string cells;
    for (int column = 0; column < matrix.columns(); ++column)
      cells += element_of("mtd", whole_mathml(matrix(row, column)));
    rows += element_of("mtr", cells);
  }
  return element_of("mrow", "<mo>[</mo>" + element_of("mtable", rows) + "<mo>]</mo>");
}

}  // namespace

std::string to_mathml(const Equation& equation) {
  std::string text;
  for (const MathPhrase& side : equation.sides) {
    if (!text.empty()) text += "<mo>=</mo>";
    for (const MathTerm& term : side) {
      const auto* matrix = std::get_if<MathMatrix>(&term);
      text += matrix != nullptr ? matrix_mathml(*matrix) : element_of("mrow", whole_mathml(std::get<MathNode>(term)));
    }
  }
  return R"(<math xmlns="http://www.w3.org/1998/Math/MathML" display="block">)" + element_of("mrow", text) + "</math>";
}

}  // namespace viewpipe
