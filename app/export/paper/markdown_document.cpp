#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>

#include "app/export/figure/characters.hpp"
#include "app/export/figure/drawing_formats.hpp"
#include "app/export/figure/latex.hpp"
#include "app/export/paper/manuscript.hpp"
#include "app/render/png.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

// Brackets are entities, since some readers take \[ to open mathematics.
// clang-format off
constexpr std::array<Spelling, 16> spellings{{
    {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'[', "&#91;"}, {']', "&#93;"}, {'\\', "\\\\"}, {'`', "\\`"},
    {'*', "\\*"}, {'_', "\\_"}, {'#', "\\#"}, {'$', "\\$"}, {'|', "\\|"}, {'~', "\\~"}, {'^', "\\^"}, {'{', "\\{"},
    {'}', "\\}"}}};
// clang-format on

std::string prose(std::string_view markup) {
  std::string text;
  for (const TextRun& run : runs_of(markup)) {
    const std::string body = spelled_with(run.text, spellings);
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
    paragraph("# " + spelled_with(manuscript.title, spellings));
    paragraph(prose(manuscript.subtitle));
  }

  void operator()(const Manuscript::Heading& heading) {
    paragraph((in_part_ && !heading.major ? "### " : "## ") + prose(heading.text));
    in_part_ = in_part_ || heading.major;
  }

  void operator()(const WorkedStep& step) {
    if (!step.sentence.empty()) paragraph(prose(step.sentence));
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
      lines.push_back((lettered ? "* " + choice_letter(lines.size()) + " " : "- ") + prose(item));
    paragraph(fmt::to_string(fmt::join(lines, "\n")));
  }

  void operator()(const Manuscript::Pictures& pictures) {
    std::vector<std::string> images;
    for (const Manuscript::Picture& picture : pictures) {
      const std::string description = spelled_with(picture.drawing.description, spellings);
      if (stem_.empty()) {
        const std::string label = fmt::format("figure-{}", addresses_.size() + 1);
        addresses_.push_back(fmt::format("[{}]: {}", label, data_address(picture.drawing)));
        images.push_back(fmt::format("![{}][{}]", description, label));
        continue;
      }
      const std::string name = stem_ + "-" + picture.id + ".svg";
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
  void paragraph(const std::string& text) { files_.text += (files_.text.empty() ? "" : "\n") + text + "\n"; }

  std::string stem_;
  PaperFiles files_;
  std::vector<std::string> addresses_;
  bool in_part_ = false;
};

}  // namespace

PaperFiles markdown_document(const Manuscript& manuscript, const std::string& figure_stem) {
  Writer writer(manuscript, figure_stem);
  for (const Manuscript::Block& block : manuscript.blocks) std::visit(writer, block);
  return writer.finish();
}

}  // namespace viewpipe
