// Any bytes give a pipeline that can be computed and drawn, or a message that can be shown.
// sources: core/pipelines/files/*.cpp core/pipelines/probing/*.cpp core/pipelines/library/*.cpp
// core/teaching/derivations/*.cpp seeds: assets/pipelines/*.toml

#include "core/diagram/journey.hpp"
#include "core/fuzz/target.hpp"
#include "core/pipelines/library/pipeline_file.hpp"
#include "core/pipelines/trace.hpp"
#include "core/raster/clip_space.hpp"
#include "core/teaching/derivations/checking.hpp"
#include "core/teaching/derivations/figure.hpp"
#include "core/typeset/typeset.hpp"

namespace viewpipe {
namespace {

void require_derivation(const Evaluation& evaluation, int stage) {
  const auto [derivation, fault] = derivation_for(evaluation, stage, false);
  if (fault) require_showable({fault->message});
  for (int index = 0; index < derivation.step_count(); ++index) {
    const StepState state(derivation, index, evaluation.quantities, {}, false);
    for (const Identity& identity : state.step().equations) require(!state.shown(identity).symbols.sides.empty());
    state.matrix(evaluation.stages()[stage]);
    const FigureView view(figure_extent(state), state.step().figure.is_stretched, {400, 300}, 1);
    for (const Line& line : draw_figure(state, view).diagram.lines) require(is_finite(line.from) && is_finite(line.to));
  }
}

}  // namespace

void fuzz(std::string_view text) {
  const auto read = read_pipeline(text);
  if (!read) {
    require(read.error().message.starts_with("line "));
    return require_showable(read.error());
  }
  const Pipeline& pipeline = **read;
  if (pipeline.astray) require_showable({pipeline.astray->message});
  const auto evaluation = evaluate(with_pipeline({.camera = pipeline.controls.usual_camera}, pipeline));
  if (!evaluation) return require_showable({evaluation.error().message});
  require(is_finite(evaluation->total()) && !verdict(*evaluation, trace(*evaluation)).empty());
  ClipSpace(*evaluation).outcode({0, 0, 0, 1});
  const Journey journey(*evaluation, {Vec3(-1), Vec3(1)});
  for (int i = 0; i < evaluation->chain->stage_count(); ++i) {
    journey.outline(journey.at(i + 0.5));
    require_derivation(*evaluation, i);
    const FormulaMatrix& matrix = evaluation->stages()[i].matrix;
    matrix.each([&](int row, int column) { require(!to_latex(typeset(matrix(row, column))).empty()); });
    for (const Symbol* symbol : symbols_in(matrix)) typeset_definition(*symbol, evaluation->quantities, {});
  }
}

}  // namespace viewpipe
