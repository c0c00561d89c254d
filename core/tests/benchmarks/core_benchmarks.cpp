// What one slider movement costs the core: evaluate() from nothing, and with the previous result's formulas.

#include <benchmark/benchmark.h>

#include "core/pipelines/evaluation.hpp"

namespace viewpipe {
namespace {

void drag_the_eye(benchmark::State& state, bool with_previous) {
  const Pipeline& pipeline = all_pipelines()[state.range(0)];
  // Some refuse the default camera's off-centre window.
  Setup setup = with_pipeline({.camera = pipeline.controls.usual_camera}, pipeline);
  state.SetLabel(setup.pipeline);
  const Evaluation previous = *evaluate(setup);
  while (state.KeepRunning()) {
    setup.camera.eye.x += 1e-6;
    benchmark::DoNotOptimize(evaluate(setup, with_previous ? &previous : nullptr));
  }
}

void for_each_pipeline(benchmark::internal::Benchmark* timing) {
  timing->DenseRange(0, std::ssize(all_pipelines()) - 1)->Unit(benchmark::kMicrosecond);
}

BENCHMARK_CAPTURE(drag_the_eye, from_nothing, false)->Apply(for_each_pipeline);
BENCHMARK_CAPTURE(drag_the_eye, with_previous, true)->Apply(for_each_pipeline);

}  // namespace
}  // namespace viewpipe

BENCHMARK_MAIN();
