#pragma once

#include "core/teaching/derivations/derivation.hpp"

namespace viewpipe {

/// The derivation that a pipeline's file gives for a stage of its chain for that variant; none if it gives none. It is
/// not yet checked. With `for_rows`, its sentences speak of the transposed matrix.
Result<std::optional<Derivation>> read_derivation(const Pipeline& pipeline, const Variant& variant, const Chain& chain,
                                                  int stage, bool for_rows);

/// The shared derivations that a stage uses, as text to put into a pipeline's file and change there.
std::string shared_derivations_text(const Pipeline& pipeline, std::string_view stage_id);

}  // namespace viewpipe
