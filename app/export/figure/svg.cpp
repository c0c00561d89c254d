#include <fmt/format.h>

#include "app/export/figure/drawing_formats.hpp"
#include "app/export/figure/outlines.hpp"
#include "core/typeset/escaping.hpp"

namespace viewpipe {
namespace {

std::string pair_text(Vec2 point) { return coordinate_text(point.x) + " " + coordinate_text(point.y); }

std::string paint(const char* property, Colour colour) {
  std::string text = fmt::format(R"( {}="#{}")", property, hex_of(colour));
  if (opacity_of(colour) < 1) text += fmt::format(R"( {}-opacity="{:.3f}")", property, opacity_of(colour));
  return text;
}

std::string element(const Patch& patch) {
  std::string path;
  for (const Contour& contour : patch.contours) {
    for (const Vec2& corner : contour) path += (&corner == contour.data() ? "M" : "L") + pair_text(corner);
    path += 'Z';
  }
  return fmt::format(R"(<path d="{}"{}{}/>)", path, paint("fill", patch.colour),
                     patch.sealed ? paint("stroke", patch.colour) : "");
}

std::string element(const Strokes& strokes) {
  std::string path;
  for (const auto& [from, to] : strokes.segments) path += "M" + pair_text(from) + "L" + pair_text(to);
  return fmt::format(R"(<path d="{}" fill="none"{} stroke-width="{}"/>)", path, paint("stroke", strokes.colour),
                     coordinate_text(strokes.width));
}

std::string element(const Disc& disc) {
  return fmt::format(R"(<circle{} cx="{}" cy="{}" r="{}"{}/>)", disc.id.empty() ? "" : " id=\"" + disc.id + "\"",
                     coordinate_text(disc.centre.x), coordinate_text(disc.centre.y), coordinate_text(disc.radius),
                     paint("fill", disc.colour));
}

// Scripts are moved with dy, since not every viewer knows baseline-shift.
std::string element(const Caption& caption) {
  std::string body;
  double drop = 0;
  for (const SetRun& run : set_runs(caption.text, caption.style)) {
    std::string attributes = run.italic ? R"( font-style="italic")" : "";
    if (run.size != caption.style.size) attributes += fmt::format(R"( font-size="{}")", coordinate_text(run.size));
    if (run.drop != drop) attributes += fmt::format(R"( dy="{}")", coordinate_text(run.drop - drop));
    drop = run.drop;
    body +=
        attributes.empty() ? xml_text(run.text) : fmt::format("<tspan{}>{}</tspan>", attributes, xml_text(run.text));
  }
  return fmt::format(R"(<text x="{}" y="{}" font-size="{}"{}{}{} xml:space="preserve">{}</text>)",
                     coordinate_text(caption.at.x), coordinate_text(caption.at.y), coordinate_text(caption.style.size),
                     caption.centred ? R"( text-anchor="middle")" : "",
                     caption.style.bold ? R"( font-weight="600")" : "", paint("fill", caption.colour), body);
}

}  // namespace

std::string svg_of(const Drawing& drawing, Vec2 pixels) {
  // Labels are measured in Inter. The fonts that stand in for it are narrower, so they fit the same places.
  std::string text = fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="0 0 {}" role="img">
<title>{}</title>
<rect width="100%" height="100%"{}/>
<g font-family="Inter, Helvetica, Arial, 'Liberation Sans', sans-serif" stroke-linecap="round" stroke-linejoin="round" stroke-width="{}">
)",
      pixels.x, pixels.y, pair_text(drawing.size), xml_text(drawing.description), paint("fill", drawing.background),
      seal_width);
  for (const Mark& mark : drawing.marks) text += std::visit([](const auto& one) { return element(one); }, mark) + "\n";
  return text + "</g>\n</svg>\n";
}

}  // namespace viewpipe
