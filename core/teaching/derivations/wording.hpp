#pragma once

// A derivation's sentences and equations, from their text.

#include "core/teaching/derivations/names.hpp"

namespace viewpipe {

/// {formula} is typeset, {formula=} is followed by its value, and {=formula} is the value alone.
Wording read_wording(const TomlValue* text, DerivationNames& names);
/// Formulas with = between them.
Identity read_identity(const TomlValue& text, DerivationNames& names);

Term term_of(const Formula& formula);
/// Without markup or spaces, by which two that are printed alike are equal.
std::string bare_text(const MathNode& node);
/// Adds the names of the symbols in it, each once.
void add_symbols(const MathNode& node, std::vector<std::string>& symbols);

}  // namespace viewpipe
