#include <fmt/format.h>

#include "app/export/figure/drawing_formats.hpp"
#include "app/export/paper/manuscript.hpp"
#include "core/typeset/escaping.hpp"
#include "core/typeset/markup.hpp"
#include "core/typeset/mathml.hpp"

namespace viewpipe {
namespace {

constexpr const char* page_style = R"(body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; color: #1b2333;
  background: #fff; font: 1rem/1.5 Inter, Helvetica, Arial, sans-serif; }
.equation { margin: 0.6rem 0 0.6rem 1.5rem; overflow-x: auto; overflow-y: hidden; font-size: 1.1rem; }
.equation math { width: fit-content; padding: 0.15rem 0; }
.figures { display: flex; flex-wrap: wrap; justify-content: center; gap: 1rem; break-inside: avoid; }
figure { margin: 0.5rem 0; max-width: 100%; text-align: center; }
svg { max-width: 100%; height: auto; }
pre { white-space: pre-wrap; overflow-wrap: anywhere; }
.major { break-before: page; }
)";

std::string html_prose(std::string_view markup) {
  std::string text;
  for (const TextRun& run : runs_of(markup)) {
    const bool is_base = run.level == TextRun::Level::base;
    const char* tag = !is_base ? (run.level == TextRun::Level::subscript ? "sub" : "sup") : run.italic ? "i" : nullptr;
    text += tag != nullptr ? fmt::format("<{0}>{1}</{0}>", tag, xml_text(run.text)) : xml_text(run.text);
  }
  return text;
}

class HtmlWriter {
 public:
  std::string operator()(const Manuscript::Heading& heading) {
    const int level = heading.minor ? level_ + 1 : in_part_ && !heading.major ? 3 : 2;
    if (!heading.minor) level_ = level;
    in_part_ = in_part_ || heading.major;
    return fmt::format("<h{0}{1}>{2}</h{0}>\n", level, heading.major ? R"( class="major")" : "",
                       html_prose(heading.text));
  }

  std::string operator()(const WorkedStep& step) const {
    std::string text = step.sentence.empty() ? "" : "<p>" + html_prose(step.sentence) + "</p>\n";
    for (const Equation& equation : step.equations)
      text += R"(<div class="equation">)" + to_mathml(equation) + "</div>\n";
    return text;
  }

  std::string operator()(const Manuscript::List& list) const {
    std::string items;
    for (const std::string& item : list.items) items += "<li>" + html_prose(item) + "</li>\n";
    return list.kind == Manuscript::List::Kind::choices ? "<ol type=\"a\">\n" + items + "</ol>\n"
                                                        : "<ul>\n" + items + "</ul>\n";
  }

  std::string operator()(const Manuscript::Pictures& pictures) const {
    std::string text = "<div class=\"figures\">\n";
    for (const Manuscript::Picture& picture : pictures) {
      Drawing drawing = picture.drawing;
      // An id may stand only once in a page.
      for (Mark& mark : drawing.marks) {
        if (auto* disc = std::get_if<Disc>(&mark)) disc->id.clear();
      }
      const std::string svg = svg_of(drawing, drawing.size);
      text += "<figure>\n" + svg.substr(svg.find("<svg"));
      if (!picture.caption.empty()) text += "<figcaption>" + html_prose(picture.caption) + "</figcaption>\n";
      text += "</figure>\n";
    }
    return text + "</div>\n";
  }

  std::string operator()(const Manuscript::CommandLine& command) const {
    return "<pre>" + xml_text(command.plain) + "</pre>\n";
  }

 private:
  /// Of the last heading that was not minor.
  int level_ = 1;
  bool in_part_ = false;
};

}  // namespace

std::string html_document(const Manuscript& manuscript) {
  std::string text = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
<main>
<h1>{0}</h1>
<p>{2}</p>
)",
                                 xml_text(manuscript.title), page_style, xml_text(manuscript.subtitle));
  HtmlWriter writer;
  for (const Manuscript::Block& block : manuscript.blocks) text += std::visit(writer, block);
  return text + "</main>\n</body>\n</html>\n";
}

}  // namespace viewpipe
