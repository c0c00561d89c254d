#pragma once

#include "core/teaching/derivations/derivation.hpp"

namespace viewpipe {

/// The derivation that any stage has: which corners of the view volume go where, for this one camera.
Derivation landmark_derivation(const Evaluation& evaluation, int stage, bool for_rows);

}  // namespace viewpipe
