#include "app/ui/dialogs/paper_dialog.hpp"

#include <fmt/format.h>

#include "app/export/figure/figure.hpp"
#include "app/state/paper_export.hpp"
#include "app/ui/dialogs/dialog.hpp"
#include "app/ui/panes/large_panes.hpp"
#include "app/ui/toolkit/chips.hpp"
#include "app/ui/views/views.hpp"
#include "core/base/decoding.hpp"
#include "core/document/scene_file.hpp"

namespace viewpipe {
namespace {

using What = PaperChoice::What;

void choose_what(Ui& ui, Box& area, PaperChoice& choice) {
  Chips panes(ui, area, "paper", "A pane");
  for (int pane = 0; pane < pane_count; ++pane) {
    const std::string title = pane_title(ui.session, pane);
    const ButtonStyle style{.selected = choice.what == What::pane && choice.pane == pane, .size = TextSize::small};
    if (button(ui, fmt::format("paper pane {}", pane), panes.room_for(button_width(ui, title, style)), title, style)) {
      choice.what = What::pane;
      choice.pane = pane;
    }
  }
  const auto offer = [&](Chips& chips, const std::string& label, What what) {
    if (chips.chip(label, choice.what == what)) choice.what = what;
  };
  Chips morphs(ui, area, "paper", "Moving");
  offer(morphs, "Stage " + ui.session.chain().stages.at(ui.session.stage().value_or(0)).label, What::stage_morph);
  offer(morphs, "Every stage", What::whole_morph);
  Chips papers(ui, area, "paper", "To print");
  offer(papers, "Handout", What::handout);
  offer(papers, "Worksheet", What::worksheet);
}

void choose_format(Ui& ui, Box& area, PaperChoice& choice) {
  static const std::map<std::string, std::string> names{{".gif", "GIF"}, {".tex", "LaTeX"}, {".md", "Markdown"}};
  const std::vector<std::string> extensions = extensions_for(choice.what);
  if (std::find(extensions.begin(), extensions.end(), choice.extension) == extensions.end())
    choice.extension = extensions.front();
  Chips formats(ui, area, "paper", "Format");
  for (const std::string& extension : extensions) {
    const StillFormat* still = find_still_format(extension);
    if (formats.chip(still != nullptr ? std::string(still->title) : names.at(extension), extension == choice.extension))
      choice.extension = extension;
  }
  const auto flip = [&](const char* label, bool& on) {
    Box place = formats.room_for(ui.paint.measure(label, {TextSize::small}).x + ui.px(30));
    if (checkbox_from(ui, std::string("paper ") + label, place, Align::left, label, on)) on = !on;
  };
  formats.room_for(ui.px(10));
  if (choice.what == What::worksheet) flip("with answers", choice.answers);
  if (choice.what == What::worksheet || choice.what == What::handout) return;
  flip("large type", choice.large_type);
  flip("dark", choice.dark);
}

std::string description(const Session& session, What what) {
  switch (what) {
    case What::pane: return "The pane as you have turned it. SVG stays sharp at any size; PNG is 1600 × 1000.";
    case What::handout: return "The whole derivation for this camera: formulas, numbers, figures and the traced point.";
    case What::worksheet:
      return fmt::format("The first five problems of practice sheet {}, for this pipeline.", sheet_for(session).seed);
    default: return "An animation that plays by itself in slides and web pages.";
  }
}

}  // namespace

void paper_dialog(Ui& ui, const Box& area, PaperChoice& choice) {
  choice.culled = shown_view_info(ui.session).culls_figures;
  dialog(ui, "Figures and handouts", area, {600, 330}, [&](Box rest) {
    if (Box row = cut_bottom(rest, ui.px(32));
        button_from(ui, "paper save", row, Align::right, "Save…", {.kind = ButtonStyle::Kind::primary}))
      ui.later(export_paper);
    choose_what(ui, rest, choice);
    cut_top(rest, ui.px(10));
    choose_format(ui, rest, choice);
    std::string title = ui.session.document().title;
    text_input(ui, "paper title", Chips(ui, rest, "paper", "Title").rest_of_line(), title);
    if (title != ui.session.document().title && title.size() <= longest_scene_title)
      ui.later([title](Session& s) { s.set_title(printable_text(title, longest_scene_title)); });
    ui.paint.paragraph(rest.low + Vec2(0, ui.px(6)), rest.size().x, description(ui.session, choice.what),
                       {TextSize::small, ui.colours().muted});
  });
}

}  // namespace viewpipe
