#include <fmt/format.h>

#include "app/cli/commands.hpp"
#include "core/matrix_io/write/ray_report.hpp"

namespace viewpipe {
namespace {

std::string api_calls(const Evaluation& evaluation, const std::optional<std::string>& stage) {
  std::optional<int> index;
  if (stage) index = or_refuse(select_space(*evaluation.chain, *stage), "stage") - 1;
  const bool is_one_stage = !stage || (*index >= 0 && evaluation.stages().at(*index).id == *stage);
  std::string calls = is_one_stage ? export_calls(evaluation, index) : "";
  if (calls.empty())
    throw BadInput(fmt::format(
        "--api-call: no library call builds {}; the graphics APIs' view, projection and viewport have them.",
        stage.value_or("the stages of " + evaluation.pipeline->id)));
  return calls;
}

std::string matrices_text(const Arguments& arguments) {
  const Evaluation evaluation = arguments.evaluation();
  const ExportOptions options = arguments.export_options();
  const std::optional<std::string> stage = arguments.stage(evaluation);
  if (arguments.has("snapshot") && (stage || arguments.has("api-call")))
    throw BadInput("--snapshot holds every stage, so it goes with neither --stage nor --api-call.");
  if (arguments.has("api-call") && arguments.has("format"))
    throw BadInput("--api-call writes each library's own language, so it takes no --format.");
  if (arguments.has("api-call")) return api_calls(evaluation, stage);
  if (stage) return export_matrix(or_refuse(select_matrix(evaluation, *stage), "stage"), options);
  return arguments.has("snapshot") ? export_snapshot(evaluation, options) : export_matrices(evaluation, options);
}

}  // namespace

Command matrices_command() {
  const auto declare = [](Flags& flags) {
    flags.value("stage", "ID", "One matrix: a stage, A..B for the product from A to B, or total");
    flags.output();
    flags.toggle("formulas", "Write each formula before its value in text, latex and markdown");
    flags.toggle("snapshot", "Print the camera too");
    flags.toggle("api-call", "Print the library calls that build the matrices");
    flags.camera();
  };
  return {"matrices", "Print every stage and the product", declare,
          [](const Arguments& arguments) { return Outcome{matrices_text(arguments)}; }};
}

Command trace_command() {
  const auto declare = [](Flags& flags) {
    flags.output();
    flags.camera();
  };
  const auto run = [](const Arguments& arguments) {
    const Evaluation evaluation = arguments.evaluation();
    return Outcome{export_trace(evaluation, trace(evaluation), arguments.export_options())};
  };
  return {"trace", "Carry --point through every stage", declare, run};
}

Command unproject_command() {
  const auto declare = [](Flags& flags) {
    flags.value("pixel", "x,y", "In the pipeline's own convention, as trace gives it; it need not be whole");
    flags.value("depth", "Z", "The stored depth: the last z/w that trace gives");
    flags.output();
    flags.camera();
  };
  const auto run = [](const Arguments& arguments) {
    const Evaluation evaluation = arguments.evaluation();
    const RayChoice choice = arguments.ray();
    if (!choice.pixel) throw BadInput("--pixel x,y is needed: the pixel to find the ray of.");
    const PixelRay ray = or_refuse(PixelRay::through(evaluation, *choice.pixel), "pixel");
    std::optional<double> depth = choice.distance ? ray.depth_at(*choice.distance) : choice.depth;
    // A scene's depth is no reason to refuse the ray.
    if (!arguments.has("depth") && !ray.stores_depth()) depth.reset();
    if (depth) or_refuse(ray.distance_at(*depth), "depth");
    return Outcome{
        export_ray(evaluation, or_refuse(unproject(evaluation, *choice.pixel, depth)), arguments.export_options())};
  };
  return {"unproject", "Find the ray through --pixel, and its point at --depth", declare, run};
}

}  // namespace viewpipe
