#pragma once

// Explanations and verdicts as the command line prints them.

#include "core/diagnose/check/check.hpp"
#include "core/typeset/typeset.hpp"

namespace viewpipe {

/// How the text was understood, in a plain sentence.
std::string listing_text(const WrittenMatrix& matrix);
/// In ASCII, to seven digits at most.
std::string entry_text(const WrittenEntry& entry);
/// For a wrong matrix that has no cause.
inline constexpr std::string_view no_cause_text = "No known mistake gives this matrix, alone or with a second one.";

/// An entry's formula, then the same with its numbers put in. A lone symbol is followed by what it stands for.
std::vector<MathNode> worked_out(const Evaluation& evaluation, const Formula& formula);

std::string explanation_text(const WrittenMatrix& matrix, const Explanation& explanation);
std::string explanation_json(const WrittenMatrix& matrix, const Explanation& explanation);

std::string verdict_text(const Evaluation& evaluation, const Verdict& verdict);
std::string verdict_json(const Evaluation& evaluation, const Verdict& verdict);

}  // namespace viewpipe
