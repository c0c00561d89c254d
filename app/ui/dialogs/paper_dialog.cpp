#include "app/ui/dialogs/paper_dialog.hpp"

#include <fmt/format.h>

#include "app/export/figure/figure.hpp"
#include "app/platform/imgui_versions.hpp"
#include "app/state/paper_export.hpp"
#include "app/ui/dialogs/dialog.hpp"
#include "app/ui/panes/large_panes.hpp"
#include "app/ui/toolkit/chips.hpp"
#include "app/ui/toolkit/running_text.hpp"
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
  static const std::map<std::string, std::string> names{
      {".gif", "GIF"}, {".tex", "LaTeX"}, {".md", "Markdown"}, {".html", "HTML"}};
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
    if (formats.checkbox(std::string("paper ") + label, label, on)) on = !on;
  };
  if (choice.what == What::worksheet) flip("with answers", choice.answers);
  if (choice.what == What::handout) flip("with blanks", choice.blanks);
  if (choice.what == What::worksheet || choice.what == What::handout) return;
  flip("large type", choice.large_type);
  flip("dark", choice.dark);
}

std::string description(const Session& session, What what) {
  const std::string shown_as_text = "This is its text; the file has it typeset, with figures.";
  switch (what) {
    case What::pane: return "The pane as you have turned it. SVG stays sharp at any size; PNG is 1600 × 1000.";
    case What::handout:
      return "Every stage derived, and worked through for this camera. With blanks, the class finds the entries. " +
             shown_as_text;
    case What::worksheet:
      return fmt::format("The first five problems of practice sheet {}, for this pipeline. {}", sheet_for(session).seed,
                         shown_as_text);
    default: return "An animation that plays by itself in slides and web pages. This is one of its frames.";
  }
}

void title_field(Ui& ui, Box& column) {
  std::string title = ui.session.document().title;
  text_input(ui, "paper title", Chips(ui, column, "paper", "Title").rest_of_line(), title);
  if (title != ui.session.document().title && title.size() <= longest_scene_title)
    ui.later([title](Session& s) { s.set_title(printable_text(title, longest_scene_title)); });
}

}  // namespace

void PaperDialog::preview(Ui& ui, const Box& box, const PaperChoice& choice) {
  const Box room = inset(box, ui.px(8), ui.px(8));
  const bool is_new = previewer_.update(ui.session, choice, room.size());
  if (is_new || previewer_.is_busy()) ui.wake_in(0);
  const PaperPreview& made = previewer_.preview();
  if (!made.text.empty()) {
    ui.report("preview text", box);
    return code_view(ui, "paper text", box, made.text);
  }

  ui.paint.fill(box, ui.colours().well, 6);
  if (made.rgb.empty()) return;
  if (!picture_) picture_ = std::make_unique<PixelBuffer>();
  if (is_new) picture_->upload(made.rgb.data(), made.size);
  // The last one may be for a larger dialog.
  const Vec2 fit = room.size() / Vec2(made.size), size = glm::round(Vec2(made.size) * std::min({fit.x, fit.y, 1.0}));
  const Box place = box_at(glm::round(room.centre() - size / 2.0), size);
  ImGui::GetWindowDrawList()->AddImage(texture_id(picture_->texture()), im(place.low), im(place.high));
  ui.paint.outline(place.grown(1), ui.colours().border, 0);
  ui.report("preview picture", place);
}

void PaperDialog::draw(Ui& ui, const Box& area, PaperChoice& choice) {
  choice.culled = shown_view_info(ui.session).culls_figures;
  const auto body = [&](DialogBody& inside) {
    Box& column = inside.column;
    choose_what(ui, column, choice);
    choose_format(ui, column, choice);
    title_field(ui, column);
    show_paragraph(ui, column, description(ui.session, choice.what), {TextSize::small, ui.colours().muted});
    preview(ui, inside.cut_rest(ui.px(190)), choice);
  };
  dialog(ui, "Figures and handouts", area, {660, 700}, body, [&](Box row) {
    if (button_from(ui, "paper save", row, Align::right, "Save…", {.kind = ButtonStyle::Kind::primary}))
      ui.later(export_paper);
  });
}

}  // namespace viewpipe
