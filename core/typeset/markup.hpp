#pragma once

// The small markup of labels and sentences: _{…} is a subscript, ^{…} a superscript, and letters between $ signs are
// italic. It is for the program's own texts; what users type is never read as markup.

#include <string>
#include <string_view>
#include <vector>

namespace viewpipe {

struct TextRun {
  enum class Level { base, subscript, superscript };
  std::string_view text;
  Level level = Level::base;
  bool italic = false;
};

/// The runs point into `markup`.
std::vector<TextRun> runs_of(std::string_view markup);

/// "u_{min}" becomes "u_min", and "T_{1}" "T1".
std::string plain_text(std::string_view markup);
/// Plain text with ASCII in place of the signs that have a spelling in it.
std::string ascii_text(std::string_view markup);
/// For mathematics mode.
std::string latex_text(std::string_view markup);

/// Puts the letter or sign for each LaTeX command that is one, as θ for \theta. Others stay as they are.
std::string with_latex_symbols(std::string_view text);

}  // namespace viewpipe
