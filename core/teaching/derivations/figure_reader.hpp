#pragma once

#include "core/teaching/derivations/names.hpp"

namespace viewpipe {

/// The marks of the part's figure that the step names, and then the step's own.
StepFigure read_figure(const TomlValue& part, const TomlValue& step, DerivationNames& names);

}  // namespace viewpipe
