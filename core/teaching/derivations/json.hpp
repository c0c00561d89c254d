#pragma once

#include "core/teaching/derivations/derivation.hpp"

namespace viewpipe {

/// Each step's sentences and equations with every unknown found, and the matrix that they give.
std::string derivation_json(const Derivation& derivation, const Evaluation& evaluation);

}  // namespace viewpipe
