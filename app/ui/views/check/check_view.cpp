#include "app/ui/views/check/check_view.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/platform/keys.hpp"
#include "app/state/copying.hpp"
#include "app/ui/matrices/matrix_editor.hpp"
#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/check/parts.hpp"
#include "app/ui/views/check/verdict.hpp"
#include "app/ui/views/views.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

using Kind = ButtonStyle::Kind;
using Tab = MatrixCheck::Tab;

void close_button(Ui& ui, Box& row) {
  if (button_from(ui, "close check", row, Align::right, "",
                  {.kind = Kind::quiet, .icon = Icon::close, .tip = "Back to the pipeline"}))
    ui.show_view(home_view);
}

// A long product is named by its ends.
std::string brief_label(const std::string& label) {
  const std::string dot = " · ";
  const std::size_t first = label.find(dot), last = label.rfind(dot);
  return first == last ? label : label.substr(0, first) + " ··· " + label.substr(last + dot.size());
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

std::string_view advice_on(const Verdict& verdict) {
  if (verdict.correct && verdict.warnings.empty())
    return "If your picture is still wrong, check another of your matrices, or their product.";
  if (verdict.causes.empty() && verdict.wrong_entries.size() > 1)
    return "It is compared with the camera on the left. If yours is another, set the sliders to it, or look under "
           "“What is it?”.";
  return {};
}

std::string current_stage_id(const Session& session) {
  const std::optional<int> stage = session.stage();
  const bool is_matrix = stage && session.chain().stages.at(*stage).kind == StageKind::matrix;
  return is_matrix ? session.chain().stages[*stage].id : "total";
}

}  // namespace

void CheckView::show_refusal(Ui& ui, Box& column) const {
  const std::string& refusal = check_.refusal();
  if (refusal.empty()) return;
  const TextStyle style{text_size_in(ui, column), ui.colours().error, false, true};
  const double width = column.size().x - ui.px(20);
  const Box box = cut_top(column, ui.paint.paragraph({}, width, refusal, style, false).y + ui.px(12));
  ui.paint.fill(box, ui.colours().error_wash, 6);
  ui.paint.paragraph(box.low + Vec2(ui.px(10), ui.px(6)), width, refusal, style);
  ui.report("refusal", box);
  cut_top(column, ui.px(8));
}

void CheckView::invitation(Ui& ui, const Box& box) {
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
    ui.later(ask_for_paste);
  cut_left(buttons, ui.px(8));
  if (button_from(ui, "start from identity", buttons, Align::left, "Type it in",
                  {.tip = "For a matrix that you worked on paper"}))
    ui.later([this](Session& session) { start_from_identity(session); });
  cut_left(buttons, ui.px(8));
  if (button_from(ui, "start from right", buttons, Align::left, "Edit a right one",
                  {.tip = "Change an entry, and see what it does to the picture"}))
    ui.later([this](Session& session) { start_from_right_matrix(session); });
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

void CheckView::target_items(Ui& ui) {
  const Evaluation& evaluation = ui.session.shown();
  const auto item = [&](const NamedMatrix& target, std::string_view detail) {
    if (menu_item(ui, {brief_label(target.label), target.id == check_.target(), true, detail}))
      ui.later([this, id = target.id](Session&) { check_.choose_target(id); });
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
void CheckView::range_items(Ui& ui, const Target& current) {
  const Evaluation& evaluation = ui.session.shown();
  for (int last = current.first_stage; last < evaluation.chain->stage_count(); ++last) {
    const Stage& stage = evaluation.stages()[last];
    if (stage.kind != StageKind::matrix || !menu_item(ui, {stage.label, last == current.last_stage})) continue;
    const std::string id =
        last == current.first_stage ? stage.id : range_matrix(evaluation, current.first_stage, last).id;
    ui.later([this, id](Session&) { check_.choose_target(id); });
  }
}

void CheckView::target_row(Ui& ui, Box row) {
  const Target target = *find_target(ui.session.shown(), check_.target());
  const TextSize size = text_size_in(ui, row);
  const ButtonStyle longer{.kind = Kind::link, .size = TextSize::small, .tip = "Multiply on up to a later stage"};
  dropdown_from(ui, "check up to", row, Align::right, "up to", longer, [&] { range_items(ui, target); });
  cut_right(row, ui.px(6));
  cut_left(row, ui.paint.text(row, "Compare with", {size, ui.colours().muted}) + ui.px(10));
  dropdown(ui, "check target", row, brief_label(target.right.label), {.size = size, .bold = true},
           [&] { target_items(ui); });
}

// Cuts the card from the top of `column`.
void CheckView::matrix_card(Ui& ui, Box& column, const MatrixCheck::Findings& findings) {
  const double top = column.low.y, row_height = ui.px(column.size().y > ui.px(760) ? 36 : 29);
  Box rest = inset(column, ui.px(13), 0);
  cut_top(rest, ui.px(8));
  Box header = cut_top(rest, ui.px(28));
  header.high.x += ui.px(6);
  close_button(ui, header);
  cut_right(header, ui.px(4));
  const std::string tip = "Read the clipboard again (" + to_text(Chord{"V", true}) + ")";
  if (button_from(ui, "paste", header, Align::right, "Paste", {.size = TextSize::small, .tip = tip}))
    ui.later(ask_for_paste);
  cut_right(header, ui.px(6));
  if (check_.edited() && button_from(ui, "revert", header, Align::right, "Revert",
                                     {.kind = Kind::quiet, .size = TextSize::small, .tip = "Take back your edits"}))
    ui.later([this](Session&) { check_.revert(); });
  ui.paint.text(header, "Your matrix", {.bold = true});
  cut_top(rest, ui.px(6));
  show_refusal(ui, rest);

  const auto change = [this](Session&, int row, int column_index, const std::optional<WrittenEntry>& entry) {
    check_.set_entry(row, column_index, *entry);
  };
  const Grid<WrittenEntry>& entries = check_.matrix().entries;
  editor_.draw(ui, cut_top(rest, entries.rows() * row_height + ui.px(6)),
               {.id = "yours",
                .entries = entries,
                .wrong = check_.tab == Tab::verdict ? marks_for(check_.matrix(), findings.verdict) : Grid<bool>(),
                .change = change});
  cut_top(rest, ui.px(6));
  Box notes = rest, switches = cut_top(rest, ui.px(24));
  if (checkbox_from(ui, "transpose", switches, Align::right, "Transpose", check_.transposed(),
                    "For a text that lists columns, or a matrix for row vectors"))
    ui.later([this](Session&) { check_.transpose(); });
  notes.high.x = switches.high.x - ui.px(4);
  cut_top(notes, ui.px(3));
  show_paragraph(ui, notes, fmt::format("{}", fmt::join(check_.notes(), " ")),
                 {TextSize::small, ui.colours().muted, false, true});
  rest.low.y = std::max(rest.low.y + ui.px(4), notes.low.y);
  target_row(ui, cut_top(rest, ui.px(28)));
  card(ui, cut_top(column, rest.low.y - top + ui.px(12)));
}

void CheckView::copy_items(Ui& ui, const Target& target) {
  const Evaluation& evaluation = ui.session.shown();
  if (evaluation.stages().at(target.first_stage).id == target.right.id) {
    for (const ApiCall& call : evaluation.calls(target.first_stage)) {
      if (menu_item(ui, {"The call in " + call.library}))
        ui.later([call](Session& session) { copy_call(session, call); });
    }
    menu_separator(ui);
  }
  for (const FormatInfo& format : all_formats()) {
    if (!menu_item(ui, {format.title})) continue;
    ui.later([this, &format](Session& session) {
      session.preferences.copy_format = format.format;
      copy(session);
    });
  }
}

void CheckView::answer_card(Ui& ui, const Box& box, const MatrixCheck::Findings& findings) {
  card(ui, box);
  Box body = inset(box, ui.px(2), ui.px(6));
  Box tabs = inset(cut_top(body, ui.px(32)), ui.px(7), ui.px(2));
  const Tab current = check_.tab;
  for (const auto& [tab, label] : {std::pair{Tab::verdict, "Is it right?"}, {Tab::readings, "What is it?"}}) {
    if (button_from(ui, std::string("tab ") + label, tabs, Align::left, label,
                    {.kind = Kind::quiet, .selected = tab == current}))
      ui.later([this, chosen = tab](Session&) { check_.tab = chosen; });
    cut_left(tabs, ui.px(2));
  }
  const ButtonStyle copy{.size = TextSize::small, .tip = "Copy the right matrix, or the call that builds it"};
  dropdown_from(ui, "copy right", tabs, Align::right, tabs.size().x > ui.px(170) ? "Copy the right one" : "Copy", copy,
                [&] { copy_items(ui, *find_target(ui.session.shown(), check_.target())); });
  cut_top(body, ui.px(6));
  scroll_area(ui, current == Tab::verdict ? "verdict" : "readings", body, [&](const Box& content) {
    // The scroll bar's room is always kept, or its coming and going would wrap the text anew.
    Box column{content.low + Vec2(ui.px(11), 0), {body.high.x - ui.px(13), HUGE_VAL}};
    if (current == Tab::readings) {
      show_readings(ui, column, check_, findings.explanation);
    } else if (findings.verdict) {
      show_verdict(ui, column, ui.session.shown(), *findings.verdict, advice_on(*findings.verdict));
    } else {
      show_paragraph(ui, column, findings.verdict.error().message + " Choose another stage to compare it with.",
                     {.colour = ui.colours().error, .literal = true});
    }
    return column.low.y - content.low.y;
  });
}

void CheckView::start_from_right_matrix(const Session& session) {
  check_.start_from(*select_matrix(session.shown(), current_stage_id(session)), session.shown());
}

void CheckView::start_from_identity(const Session& session) {
  NamedMatrix blank = *select_matrix(session.shown(), current_stage_id(session));
  blank.value.each([&](int row, int column) { blank.value(row, column) = row == column ? 1 : 0; });
  check_.start_from(blank, session.shown());
}

std::optional<Error> CheckView::paste(Session& session, std::string_view text) {
  editor_.stop_typing();
  // Someone who has mended their program pastes the same matrix again.
  const bool again = !check_.empty() && !session.stage();
  check_.paste(text, session.shown(), again ? std::string(check_.target()) : current_stage_id(session),
               session.view().row_vectors);
  return check_.refusal().empty() ? std::nullopt : std::optional(Error{check_.refusal()});
}

void CheckView::copy(Session& session) {
  const Result<NamedMatrix> right = select_matrix(session.shown(), check_.target());
  if (!right) return copy_current_stage(session);
  copy_export(session, export_matrix(*right, export_options(session)), "the right " + plain_text(right->label));
}

void CheckView::draw(Ui& ui, Box box) {
  if (check_.empty()) return invitation(ui, box);
  const MatrixCheck::Findings& findings = check_.findings(ui.session.shown());
  Box column = cut_left(box, std::clamp(0.38 * box.size().x, ui.px(320), ui.px(560)));
  cut_left(box, ui.px(10));
  matrix_card(ui, column, findings);
  cut_top(column, ui.px(10));
  answer_card(ui, column, findings);
  check_pictures(ui, box, check_.tab, findings);
}

ViewInfo check_view_info() {
  return {.title = "Check my matrix",
          .key = "9",
          .room = ViewInfo::Room::beside_sidebar,
          .button = {{"check", "Check my matrix", "Paste a matrix, and learn what is wrong with it", 2}},
          .takes_pastes = true,
          .make = make_view<CheckView>};
}

}  // namespace viewpipe
