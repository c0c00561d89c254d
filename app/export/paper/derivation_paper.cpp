#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/export/figure/diagram_marks.hpp"
#include "app/export/paper/manuscript.hpp"
#include "core/pipelines/own_terms.hpp"
#include "core/teaching/derivations/figure.hpp"
#include "core/teaching/working/working.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

constexpr Vec2 step_figure_size{520, 250};

std::optional<Manuscript::Picture> step_picture(const StepState& state, const std::string& id) {
  if (state.step().figure.marks.empty()) return std::nullopt;
  const FigureView view(figure_extent(state), state.step().figure.is_stretched, step_figure_size, 0.75);
  const Diagram diagram = draw_figure(state, view).diagram;
  std::vector<std::string> labels;
  labels.reserve(diagram.labels.size());
  for (const Label& label : diagram.labels) labels.push_back(plain_text(label.markup));
  const Palette& colours = palette(false);
  Drawing drawing{
      .size = step_figure_size,
      .background = colours.card,
      .description = fmt::format("The figure of step {}, which shows: {}", state.index() + 1, fmt::join(labels, "; "))};
  add_diagram(drawing, diagram, {}, Vec2(0), {&colours, 13});
  return Manuscript::Picture{fmt::format("{}-why-{}", id, state.index() + 1), "", std::move(drawing)};
}

std::vector<Equation> printed_equations(const StepState& state, const std::vector<Identity>& identities) {
  std::vector<Equation> equations;
  for (const Identity& identity : identities) {
    ShownEquation shown = state.shown(identity);
    equations.push_back(std::move(shown.symbols));
    if (!shown.numbers.sides.empty()) equations.push_back(std::move(shown.numbers));
  }
  return equations;
}

}  // namespace

void add_derivation(Manuscript& paper, const Evaluation& evaluation, const Derivation& derivation,
                    const PaperOptions& options) {
  const Stage& stage = evaluation.stages().at(derivation.stage);
  for (int index = 0; index < derivation.step_count(); ++index) {
    StepState state(derivation, index, evaluation.quantities, {}, !options.blanks);
    if (options.blanks) state.leave_blank(blank_entry);
    const DerivationStep& step = state.step();
    if (derivation.parts.size() > 1 && (index == 0 || derivation.steps[index - 1].part != step.part))
      paper.add(Manuscript::Heading{.text = derivation.parts.at(step.part), .minor = true});
    paper.say(fmt::format("({}) {}", index + 1, markup_of(state.said(step.say))),
              printed_equations(state, step.equations));
    if (!step.algebra.empty() || !step.outcome.pieces.empty()) {
      const std::string outcome = options.blanks ? "" : markup_of(state.said(step.outcome));
      paper.say(outcome.empty() ? "So:" : outcome, printed_equations(state, step.algebra));
    }
    if (shows_pictures(options)) {
      if (auto picture = step_picture(state, stage.id)) paper.add(Manuscript::Pictures{*std::move(picture)});
    }
    if (index + 1 < derivation.step_count() || stage.kind != StageKind::matrix) continue;
    const MathMatrix letters = state.matrix(stage).map([](const ShownEntry& entry) { return entry.letters; });
    paper.say(
        options.blanks ? "Fill in the matrix:" : "The matrix is:",
        {{{{math_text(stage.label)}, {starts_with_rows(*evaluation.pipeline) ? letters.transposed() : letters}}}});
  }
}

Result<PaperFiles> derivation_paper(const Evaluation& evaluation, const Derivation& derivation,
                                    const PaperOptions& options) {
  if (auto error = check_title(options)) return *std::move(error);
  const Stage& stage = evaluation.stages().at(derivation.stage);
  Manuscript paper{
      options.title.empty() ? plain_text(fmt::format("Why {}? {}", stage.label, stage.title)) : options.title,
      as_sentence(evaluation.pipeline->title) + (stage.why.empty() ? "" : " " + plain_text(stage.why))};
  add_derivation(paper, evaluation, derivation, options);
  if (!options.blanks && stage.kind == StageKind::matrix) {
    paper.say(
        "With this camera’s numbers:",
        {DerivationWriter(evaluation).matrix(stage.label, stage.matrix, evaluation.values[derivation.stage].matrix)});
  }
  return write_in_format(paper, options);
}

}  // namespace viewpipe
