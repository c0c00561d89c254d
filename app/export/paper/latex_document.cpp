#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "app/export/figure/characters.hpp"
#include "app/export/figure/drawing_formats.hpp"
#include "app/export/figure/latex.hpp"
#include "app/export/figure/outlines.hpp"
#include "app/export/paper/manuscript.hpp"
#include "core/typeset/escaping.hpp"

namespace viewpipe {
namespace {

// Two small panes fill the line at this many points to a drawing's unit.
constexpr double points_per_unit = 0.62;

constexpr const char* preamble = R"(\documentclass[10pt,a4paper]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,graphicx,tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\setcounter{secnumdepth}{0}
\raggedright
\raggedbottom
% \fit keeps its contents in one piece, and shrinks them if they are wider than the line.
\newsavebox{\fitbox}
\newcommand{\fit}[1]{\leavevmode\sbox{\fitbox}{#1}%
  \ifdim\wd\fitbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi\allowbreak}
\newcommand{\gap}{\hspace{2.2em}}
\newcommand{\tall}{\rule[-1.3ex]{0pt}{4.1ex}}
\newcommand{\taller}{\rule[-2.5ex]{0pt}{6.3ex}}
\newcommand{\tallest}{\rule[-3.1ex]{0pt}{7.5ex}}
\newcommand{\square}{\rule[-1.4ex]{0pt}{4.4ex}\rule[-0.4ex]{3em}{0.3pt}}
\newenvironment{working}{\par\nopagebreak\list{}{\leftmargin=1.5em\topsep=0pt\partopsep=0pt\parsep=7pt}\item\relax
  \raggedright\lineskip=7pt\lineskiplimit=4pt\renewcommand{\arraystretch}{1.15}}{\endlist\addvspace{5pt}}
\makeatletter\@beginparpenalty=10000\makeatother
)";

// pdflatex stops at a character that its fonts lack, so each gets a stand-in: its shape from our own font, or else
// its number in a box.
std::string stand_ins(std::string_view body) {
  constexpr TypeStyle style{.size = 100, .literal = true};
  std::string text;
  std::set<char32_t> done;
  std::string beyond_ascii;
  std::copy_if(body.begin(), body.end(), std::back_inserter(beyond_ascii), [](char c) { return (c & 0x80) != 0; });
  for (std::string_view rest = beyond_ascii; !rest.empty();) {
    const auto [code, bytes] = first_character_or_byte(rest);
    rest.remove_prefix(bytes.size());
    const bool is_latin_1 = code < 0x100;
    if (is_latin_1 || !done.insert(code).second) continue;
    const std::string number = fmt::format("{:04X}", static_cast<std::uint32_t>(code));
    const std::string shape =
        has_letter(code)
            ? fmt::format(
                  R"(\tikz[x=0.0093em,y=-0.0093em,baseline=0pt]{{\useasboundingbox (0,0) rectangle ({},-75);\fill{};}})",
                  coordinate_text(text_width(bytes, style)),
                  tikz_path(letter_shapes({.text = std::string(bytes), .style = style}).front()))
            : fmt::format(R"(\fbox{{\tiny U+{}}})", number);
    text += fmt::format("\\standin{{{}}}{{{}}}{{{}}}\n", bytes, number, shape);
  }
  if (text.empty()) return text;
  return R"(% For characters that pdflatex may have no font for.
\newcommand{\standin}[3]{\ifdefined\DeclareUnicodeCharacter
  \ifcsname u8:\detokenize{#1}\endcsname\else\DeclareUnicodeCharacter{#2}{#3\allowbreak}\fi\fi}
)" + text;
}

std::string working(const std::string& body) { return "\\begin{working}\n" + body + "\n\\end{working}\n"; }

// A long equation may break before each of its later equals signs.
std::string latex_equation(const Equation& equation) {
  std::string text = "\\fit{$";
  for (std::size_t i = 0; i < equation.sides.size(); ++i) {
    if (i > 0) text += i > 1 && needs_own_line(equation) ? "$}%\n\\fit{${} = " : " = ";
    text += latex_math(equation.sides[i], MathDialect::document);
  }
  return text + "$}";
}

std::string latex_block(const Manuscript::Heading& heading) {
  // \filbreak starts a new page unless everything up to the next one fits on this page.
  const char* start = heading.major          ? "\\clearpage\n\\section"
                      : heading.minor        ? "\\subsubsection"
                      : heading.in_one_piece ? "\\filbreak\n\\subsection"
                                             : "\\subsection";
  return fmt::format("{}{{\\sffamily\\boldmath {}}}\n", start, latex_prose(heading.text));
}

std::string latex_block(const WorkedStep& step) {
  std::string body;
  for (std::size_t i = 0; i < step.equations.size(); ++i) {
    if (i > 0) body += needs_own_line(step.equations[i - 1]) || needs_own_line(step.equations[i]) ? "\n\n" : "\\gap\n";
    body += latex_equation(step.equations[i]);
  }
  return (step.sentence.empty() ? "" : latex_prose(step.sentence) + "\n") + (body.empty() ? "" : working(body));
}

std::string latex_block(const Manuscript::List& list) {
  using Kind = Manuscript::List::Kind;
  std::vector<std::string> items;
  for (const std::string& item : list.items) {
    const std::string letter = list.kind == Kind::choices ? choice_letter(items.size()) + " " : "";
    items.push_back("\\fit{" + letter + latex_prose(item) + "}");
  }
  return working(fmt::to_string(fmt::join(items, list.kind == Kind::bullets ? "\\\\\n" : "\\gap\n")));
}

std::string latex_block(const Manuscript::Pictures& pictures) {
  std::string text = "\\nopagebreak\\hbox to\\linewidth{\\hss\n";
  for (const Manuscript::Picture& picture : pictures) {
    const double width = picture.drawing.size.x * points_per_unit;
    text += fmt::format("\\begin{{minipage}}[b]{{{}pt}}\\centering\n", coordinate_text(width + 1));
    if (!picture.caption.empty()) text += "{\\footnotesize\\sffamily " + latex_prose(picture.caption) + "\\par}\n";
    text += tikz_of(picture.drawing, width) + "\n\\end{minipage}\\hss\n";
  }
  return R"(\par\nopagebreak\bigskip)" + text + "}\n";
}

std::string latex_block(const Manuscript::CommandLine& command) {
  return working("\\small\\ttfamily " + latex_literal(command.plain));
}

}  // namespace

std::string latex_document(const Manuscript& manuscript) {
  std::string text = fmt::format("\n\\begin{{document}}\n{{\\LARGE\\sffamily\\bfseries {}\\par}}\n\n{}\n",
                                 latex_literal(manuscript.title), latex_literal(manuscript.subtitle));
  for (const Manuscript::Block& block : manuscript.blocks)
    text += "\n" + std::visit([](const auto& one) { return latex_block(one); }, block);
  return preamble + latex_colours() + stand_ins(text) + text + "\n\\end{document}\n";
}

}  // namespace viewpipe
