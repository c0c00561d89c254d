#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <set>

#include "app/export/figure/drawing_formats.hpp"
#include "app/export/figure/latex.hpp"
#include "app/export/paper/manuscript.hpp"
#include "app/render/png.hpp"
#include "core/base/characters.hpp"
#include "core/typeset/escaping.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

// At the start of a line, these would begin a list, a rule or a block of code.
std::string as_paragraph(std::string text) {
  text.erase(0, text.find_first_not_of(' '));
  const std::size_t mark = text.find_first_not_of("0123456789");
  if (mark == std::string::npos) return text;
  const bool is_number = mark > 0 && (text[mark] == '.' || text[mark] == ')') && text.substr(mark + 1, 1) <= " ";
  if (is_number || (mark == 0 && text.find_first_of("-+=") == 0)) text.insert(mark, "\\");
  return text;
}

std::string prose(std::string_view markup) {
  std::string text;
  for (const TextRun& run : runs_of(markup)) {
    const std::string body = markdown_literal(run.text);
    if (run.level == TextRun::Level::base) {
      text += run.italic ? "<i>" + body + "</i>" : body;
    } else {
      text += fmt::format("<{0}>{1}</{0}>", run.level == TextRun::Level::subscript ? "sub" : "sup", body);
    }
  }
  return text;
}

std::string as_link(std::string_view file_name) {
  std::string link;
  for (const unsigned char c : file_name) {
    const bool safe = c < 0x80 && (std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.');
    link += safe ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02X}", c);
  }
  return link;
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < group.size(); ++i) bits |= static_cast<unsigned char>(group[i]) << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i) text += i <= group.size() ? digits[bits >> (18 - 6 * i) & 63U] : '=';
  }
  return text;
}

// A PNG, because many Markdown readers refuse an SVG that is not a file of its own.
std::string data_address(const Drawing& drawing) {
  const glm::ivec2 size(1.5 * drawing.size);
  return "data:image/png;base64," + base64(encode_png(pixels_of(drawing, size), size.x, size.y, false));
}

// Three matrices are wider than a page, so a chain of them goes down it.
std::string equation_math(const Equation& equation) {
  const bool stacked = equation.sides.size() > 3 && std::holds_alternative<MathMatrix>(equation.sides[1].front());
  std::string text;
  for (std::size_t i = 0; i < equation.sides.size(); ++i) {
    if (i > 0) text += !stacked ? " = " : i == 1 ? " &= " : " \\\\\n&= ";
    text += latex_math(equation.sides[i], MathDialect::web);
  }
  return stacked ? "\\begin{aligned}\n" + text + "\n\\end{aligned}" : text;
}

class Writer {
 public:
  Writer(const Manuscript& manuscript, std::string stem) : stem_(std::move(stem)) {
    paragraph("# " + markdown_literal(manuscript.title));
    paragraph(as_paragraph(markdown_literal(manuscript.subtitle)));
  }

  void operator()(const Manuscript::Heading& heading) {
    paragraph(((in_part_ && !heading.major) || heading.minor ? "### " : "## ") + prose(heading.text));
    in_part_ = in_part_ || heading.major;
  }

  void operator()(const WorkedStep& step) {
    if (!step.sentence.empty()) paragraph(as_paragraph(prose(step.sentence)));
    for (std::size_t i = 0; i < step.equations.size(); ++i) {
      std::string line = equation_math(step.equations[i]);
      if (i + 1 < step.equations.size() && !needs_own_line(step.equations[i]) && !needs_own_line(step.equations[i + 1]))
        line += " \\qquad " + equation_math(step.equations[++i]);
      paragraph("$$\n" + line + "\n$$");
    }
  }

  void operator()(const Manuscript::List& list) {
    // Two lists in a row would be read as one, unless their bullets differ.
    const bool lettered = list.kind == Manuscript::List::Kind::choices;
    std::vector<std::string> lines;
    for (const std::string& item : list.items)
      lines.push_back((lettered ? "* " + choice_letter(lines.size()) + " " : "- ") + as_paragraph(prose(item)));
    paragraph(fmt::to_string(fmt::join(lines, "\n")));
  }

  void operator()(const Manuscript::Pictures& pictures) {
    std::vector<std::string> images;
    for (const Manuscript::Picture& picture : pictures) {
      const std::string description = markdown_literal(picture.drawing.description);
      if (stem_.empty()) {
        const std::string label = fmt::format("figure-{}", addresses_.size() + 1);
        addresses_.push_back(fmt::format("[{}]: {}", label, data_address(picture.drawing)));
        images.push_back(fmt::format("![{}][{}]", description, label));
        continue;
      }
      const std::string name = file_name_for(picture.id);
      files_.figures.push_back({name, svg_of(picture.drawing, picture.drawing.size)});
      images.push_back(fmt::format("![{}]({})", description, as_link(name)));
    }
    paragraph(fmt::to_string(fmt::join(images, "\n")));
  }

  void operator()(const Manuscript::CommandLine& command) { paragraph("```\n" + command.plain + "\n```"); }

  PaperFiles finish() {
    // They come last, so that the text can still be read and edited.
    for (const std::string& address : addresses_) paragraph(address);
    return std::move(files_);
  }

 private:
  // Some file systems take no notice of case.
  std::string file_name_for(const std::string& id) {
    const std::string stem = stem_ + "-" + as_file_name(id);
    std::string name = stem + ".svg";
    for (int number = 2; !names_.insert(lower_case(name)).second; ++number)
      name = fmt::format("{}-{}.svg", stem, number);
    return name;
  }

  void paragraph(const std::string& text) { files_.text += (files_.text.empty() ? "" : "\n") + text + "\n"; }

  std::string stem_;
  PaperFiles files_;
  std::vector<std::string> addresses_;
  std::set<std::string> names_;
  bool in_part_ = false;
};

}  // namespace

PaperFiles markdown_document(const Manuscript& manuscript, const std::string& figure_stem) {
  Writer writer(manuscript, figure_stem);
  for (const Manuscript::Block& block : manuscript.blocks) std::visit(writer, block);
  return writer.finish();
}

}  // namespace viewpipe
