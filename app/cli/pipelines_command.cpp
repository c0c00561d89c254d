#include "app/cli/commands.hpp"
#include "core/matrix_io/write/pipeline_report.hpp"
#include "core/pipelines/library/pipeline_file.hpp"
#include "core/teaching/derivations/checking.hpp"

namespace viewpipe {
namespace {

Outcome report_on_pipelines(const Arguments& arguments) {
  const bool as_json = arguments.choice("format", {"text", "json"}) == 1;
  if (arguments.has("show")) {
    if (arguments.has("FILE") || arguments.has("format"))
      throw BadInput("--show prints one pipeline’s file, so it goes with neither FILE nor --format.");
    return {standalone_text(arguments.pipeline("show"))};
  }
  if (!arguments.has("FILE")) return {as_json ? library_json() : library_text()};
  const Pipeline& pipeline = arguments.pipeline("FILE");
  const DerivationReport derivations = check_derivations(pipeline);
  DerivationSummary summary{derivations.stages, derivations.equations};
  bool is_wrong = pipeline.astray.has_value();
  for (const DerivationFault& fault : derivations.faults) {
    if (fault.kind == DerivationFault::Kind::unreadable) throw BadInput(fault.message);
    is_wrong = is_wrong || fault.kind == DerivationFault::Kind::untrue;
    summary.faults.push_back(fault.message);
  }
  return {as_json ? pipeline_json(pipeline, summary) : pipeline_text(pipeline, summary), is_wrong ? 1 : 0};
}

}  // namespace

Command pipelines_command() {
  const auto declare = [](Flags& flags) {
    flags.positional("FILE", "A pipeline file or an id: check it, and print its conventions");
    flags.value("show", "ID", "Print that pipeline as a file that stands alone, to start your own from");
    flags.value("format", "NAME", "text or json");
  };
  return {"pipelines", "List the pipelines, print one as a file, or check your own", declare, report_on_pipelines};
}

}  // namespace viewpipe
