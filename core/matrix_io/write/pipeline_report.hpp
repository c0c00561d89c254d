#pragma once

// What the library holds, and what probing has found out about one pipeline.

#include <string>

#include "core/pipelines/pipeline.hpp"

namespace viewpipe {

/// One pipeline a line, the id first.
std::string library_text();
std::string library_json();

/// What checking a pipeline's derivations has found.
struct DerivationSummary {
  int stages = 0, equations = 0;
  std::vector<std::string> faults;
};

/// Its conventions, the cameras that it takes, its spaces, and whether it and its derivations are sound.
std::string pipeline_text(const Pipeline& pipeline, const DerivationSummary& derivations);
std::string pipeline_json(const Pipeline& pipeline, const DerivationSummary& derivations);

}  // namespace viewpipe
