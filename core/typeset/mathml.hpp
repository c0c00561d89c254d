#pragma once

#include "core/typeset/equation.hpp"

namespace viewpipe {

/// One math element, on one line.
std::string to_mathml(const Equation& equation);

}  // namespace viewpipe
