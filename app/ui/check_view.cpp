// "Check my matrix": the matrix and what is said of it on the left, and its pictures on the right.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/platform/host.hpp"
#include "app/platform/keys.hpp"
#include "app/ui/check_grid.hpp"
#include "app/ui/check_parts.hpp"
#include "app/ui/check_verdict.hpp"
#include "app/ui/panels.hpp"
#include "app/ui/widgets.hpp"

namespace viewpipe {
namespace {

using Kind = ButtonStyle::Kind;
using Tab = MatrixCheck::Tab;

void take_clipboard(Ui& ui) {
  if (!std::exchange(ui.session.check().wants_clipboard, false)) return;
  const char* text = ImGui::GetClipboardText();
  // A browser hands the text over later, as a paste.
  if (text == nullptr && host().pastes_later) return;
  ui.cell_typing = {};
  paste_matrix(ui.session, text != nullptr ? text : "");
}

void close_button(Ui& ui, Box& row) {
  if (button_from(ui, "close check", row, Align::right, "",
                  {.kind = Kind::quiet, .icon = Icon::close, .tip = "Back to the pipeline"}))
    ui.later([](Session& session) { session.view().panel = PanelView::stage; });
}

void show_refusal(Ui& ui, Box& column) {
  const std::string& refusal = ui.session.check().refusal();
  if (refusal.empty()) return;
  const TextStyle style{text_size_in(ui, column), ui.colours().error, false, true};
  const double width = column.size().x - ui.px(20);
  const Box box = cut_top(column, ui.paint.paragraph({}, width, refusal, style, false).y + ui.px(12));
  ui.paint.fill(box, ui.colours().error_wash, 6);
  ui.paint.paragraph(box.low + Vec2(ui.px(10), ui.px(6)), width, refusal, style);
  ui.report("refusal", box);
  cut_top(column, ui.px(8));
}

void invitation(Ui& ui, const Box& box) {
  const Palette& colours = ui.colours();
  Box header;
  const Box body = titled_card(ui, box, "Check my matrix", &header);
  close_button(ui, header);
  Box column = inset(body, std::max((body.size().x - ui.px(560)) / 2, ui.px(16)), 0);
  cut_top(column, (column.size().y - ui.px(430)) / 2);
  ui.paint.text(cut_top(column, ui.px(34)), fmt::format("Copy a matrix, then press {}", to_text(Chord{"V", true})),
                {TextSize::large, 0, true});
  show_paragraph(ui, column,
                 "You will see what kind of matrix it is and which camera it holds. If it was meant for the camera on "
                 "the left, you will see which entries are wrong, and why.",
                 {});
  cut_top(column, ui.px(8));
  Box buttons = cut_top(column, ui.px(34));
  if (button_from(ui, "paste", buttons, Align::left, "Paste my matrix", {.kind = Kind::primary}))
    ui.later(ask_for_clipboard);
  cut_left(buttons, ui.px(8));
  if (button_from(ui, "start from identity", buttons, Align::left, "Type it in",
                  {.tip = "For a matrix that you worked on paper"}))
    ui.later(start_from_identity);
  cut_left(buttons, ui.px(8));
  if (button_from(ui, "start from right", buttons, Align::left, "Edit a right one",
                  {.tip = "Change an entry, and see what it does to the picture"}))
    ui.later(start_from_right_matrix);
  cut_top(column, ui.px(14));
  show_refusal(ui, column);
  cut_top(column, ui.px(10));
  show_paragraph(
      ui, column,
      "Take it as it comes: from GLM, Eigen, NumPy, PyTorch, MATLAB, Unity, a browser’s console, a debugger, "
      "a spreadsheet, source code, LaTeX or a PDF. Labels and log lines do no harm.",
      {TextSize::small, colours.muted});
  cut_top(column, ui.px(4));
  code_view(ui, "samples", cut_top(column, ui.px(138)),
            "mat4x4((1.154701, 0.000000, 0.000000, ...\n\n"
            "tensor([[ 0.7071,  0.0000, -0.7071,  0.0000],\n"
            "        [-0.2357,  0.9428, -0.2357,  0.0000], ...\n\n"
            "Float32Array(16) [1.1547005, 0, 0, 0, 0, ...\n\n"
            "\\begin{bmatrix} 1 & 0 & \\frac{1}{6} & 0 \\\\ ...");
}

// A long product is named by its ends.
std::string brief_label(const std::string& label) {
  const std::string dot = " · ";
  const std::size_t first = label.find(dot), last = label.rfind(dot);
  return first == last ? label : label.substr(0, first) + " ··· " + label.substr(last + dot.size());
}

void target_items(Ui& ui) {
  const Evaluation& evaluation = ui.session.shown();
  const auto item = [&](const NamedMatrix& target, std::string_view detail) {
    if (menu_item(ui, {brief_label(target.label), target.id == ui.session.check().target(), true, detail}))
      ui.later([id = target.id](Session& session) { session.check().choose_target(id); });
  };
  const Chain& chain = *evaluation.chain;
  const auto way = [&](const Target& target) {
    return chain.space(target.first_stage).name + " → " + chain.space(target.last_stage + 1).name;
  };
  bool in_products = false;
  for (const NamedMatrix& target : usual_targets(evaluation)) {
    if (!target.formula && !std::exchange(in_products, true)) menu_separator(ui);
    item(target, way(*find_target(evaluation, target.id)));
  }
}

// Any range is its first stage, carried on to a later one.
void range_items(Ui& ui, const Target& current) {
  const Evaluation& evaluation = ui.session.shown();
  for (int last = current.first_stage; last < evaluation.chain->stage_count(); ++last) {
    const Stage& stage = evaluation.stages()[last];
    if (stage.kind != StageKind::matrix || !menu_item(ui, {stage.label, last == current.last_stage})) continue;
    const std::string id =
        last == current.first_stage ? stage.id : range_matrix(evaluation, current.first_stage, last).id;
    ui.later([id](Session& session) { session.check().choose_target(id); });
  }
}

void target_row(Ui& ui, Box row) {
  const Target target = *find_target(ui.session.shown(), ui.session.check().target());
  const TextSize size = text_size_in(ui, row);
  const ButtonStyle longer{.kind = Kind::link, .size = TextSize::small, .tip = "Multiply on up to a later stage"};
  dropdown_from(ui, "check up to", row, Align::right, "up to", longer, [&] { range_items(ui, target); });
  cut_right(row, ui.px(6));
  cut_left(row, ui.paint.text(row, "Compare with", {size, ui.colours().muted}) + ui.px(10));
  dropdown(ui, "check target", row, brief_label(target.right.label), {.size = size, .bold = true},
           [&] { target_items(ui); });
}

Grid<bool> marks_for(const WrittenMatrix& matrix, const Result<Verdict>& verdict) {
  Grid<bool> marks(4, 4);
  if (!verdict) return marks;
  // A 4×3 is compared with a 3×4 after transposing.
  const Grid<WrittenEntry>& compared = verdict->given.entries;
  const bool turned = compared.rows() < matrix.entries.rows() || compared.columns() < matrix.entries.columns();
  for (const WrongEntry& entry : verdict->wrong_entries) marks(entry.row, entry.column) = true;
  return turned ? marks.transposed() : marks;
}

// Cuts the card from the top of `column`.
void matrix_card(Ui& ui, Box& column, const MatrixCheck::Findings& findings) {
  const MatrixCheck& check = ui.session.check();
  const double top = column.low.y, row_height = ui.px(column.size().y > ui.px(760) ? 36 : 29);
  Box rest = inset(column, ui.px(13), 0);
  cut_top(rest, ui.px(8));
  Box header = cut_top(rest, ui.px(28));
  header.high.x += ui.px(6);
  close_button(ui, header);
  cut_right(header, ui.px(4));
  const std::string tip = "Read the clipboard again (" + to_text(Chord{"V", true}) + ")";
  if (button_from(ui, "paste", header, Align::right, "Paste", {.size = TextSize::small, .tip = tip}))
    ui.later(ask_for_clipboard);
  cut_right(header, ui.px(6));
  if (check.edited() && button_from(ui, "revert", header, Align::right, "Revert",
                                    {.kind = Kind::quiet, .size = TextSize::small, .tip = "Take back your edits"}))
    ui.later([](Session& session) { session.check().revert(); });
  ui.paint.text(header, "Your matrix", {.bold = true});
  cut_top(rest, ui.px(6));
  show_refusal(ui, rest);

  const auto change = [](Session& session, int row, int column_index, const std::optional<WrittenEntry>& entry) {
    session.check().set_entry(row, column_index, *entry);
  };
  const Grid<WrittenEntry>& entries = check.matrix().entries;
  matrix_grid(ui, cut_top(rest, entries.rows() * row_height + ui.px(6)),
              {.id = "yours",
               .entries = entries,
               .wrong = check.tab == Tab::verdict ? marks_for(check.matrix(), findings.verdict) : Grid<bool>(),
               .change = change});
  cut_top(rest, ui.px(6));
  Box notes = rest, switches = cut_top(rest, ui.px(24));
  if (checkbox_from(ui, "transpose", switches, Align::right, "Transpose", check.transposed(),
                    "For a text that lists columns, or a matrix for row vectors"))
    ui.later([](Session& session) { session.check().transpose(); });
  notes.high.x = switches.high.x - ui.px(4);
  cut_top(notes, ui.px(3));
  show_paragraph(ui, notes, fmt::format("{}", fmt::join(check.notes(), " ")),
                 {TextSize::small, ui.colours().muted, false, true});
  rest.low.y = std::max(rest.low.y + ui.px(4), notes.low.y);
  target_row(ui, cut_top(rest, ui.px(28)));
  card(ui, cut_top(column, rest.low.y - top + ui.px(12)));
}

std::string_view advice_on(const Verdict& verdict) {
  if (verdict.correct && verdict.warnings.empty())
    return "If your picture is still wrong, check another of your matrices, or their product.";
  if (verdict.causes.empty() && verdict.wrong_entries.size() > 1)
    return "It is compared with the camera on the left. If yours is another, set the sliders to it, or look under "
           "“What is it?”.";
  return {};
}

void copy_items(Ui& ui, const Target& target) {
  const Evaluation& evaluation = ui.session.shown();
  if (evaluation.stages().at(target.first_stage).id == target.right.id) {
    for (const ApiCall& call : evaluation.calls(target.first_stage)) {
      if (menu_item(ui, {"The call in " + call.library}))
        ui.later([call](Session& session) { session.copy(call.code + "\n", "the call for " + call.library); });
    }
    menu_separator(ui);
  }
  for (const FormatInfo& format : all_formats()) {
    if (!menu_item(ui, {format.title})) continue;
    ui.later([&format](Session& session) {
      session.preferences.copy_format = format.format;
      session.copy_current_stage();
    });
  }
}

void answer_card(Ui& ui, const Box& box, const MatrixCheck::Findings& findings) {
  card(ui, box);
  Box body = inset(box, ui.px(2), ui.px(6));
  Box tabs = inset(cut_top(body, ui.px(32)), ui.px(7), ui.px(2));
  const Tab current = ui.session.check().tab;
  for (const auto& [tab, label] : {std::pair{Tab::verdict, "Is it right?"}, {Tab::readings, "What is it?"}}) {
    if (button_from(ui, std::string("tab ") + label, tabs, Align::left, label,
                    {.kind = Kind::quiet, .selected = tab == current}))
      ui.later([chosen = tab](Session& session) { session.check().tab = chosen; });
    cut_left(tabs, ui.px(2));
  }
  const ButtonStyle copy{.size = TextSize::small, .tip = "Copy the right matrix, or the call that builds it"};
  dropdown_from(ui, "copy right", tabs, Align::right, tabs.size().x > ui.px(170) ? "Copy the right one" : "Copy", copy,
                [&] { copy_items(ui, *find_target(ui.session.shown(), ui.session.check().target())); });
  cut_top(body, ui.px(6));
  scroll_area(ui, current == Tab::verdict ? "verdict" : "readings", body, [&](const Box& content) {
    // The scroll bar's room is always kept, or its coming and going would wrap the text anew.
    Box column{content.low + Vec2(ui.px(11), 0), {body.high.x - ui.px(13), HUGE_VAL}};
    if (current == Tab::readings) {
      show_readings(ui, column, findings.explanation);
    } else if (findings.verdict) {
      show_verdict(ui, column, ui.session.shown(), *findings.verdict, advice_on(*findings.verdict));
    } else {
      show_paragraph(ui, column, findings.verdict.error().message + " Choose another stage to compare it with.",
                     {.colour = ui.colours().error, .literal = true});
    }
    return column.low.y - content.low.y;
  });
}

}  // namespace

void check_view(Ui& ui, Box box) {
  take_clipboard(ui);
  if (ui.session.check().empty()) return invitation(ui, box);
  const MatrixCheck::Findings& findings = ui.session.check().findings(ui.session.shown());
  Box column = cut_left(box, std::clamp(0.38 * box.size().x, ui.px(320), ui.px(560)));
  cut_left(box, ui.px(10));
  matrix_card(ui, column, findings);
  cut_top(column, ui.px(10));
  answer_card(ui, column, findings);
  check_pictures(ui, box, findings);
}

}  // namespace viewpipe
