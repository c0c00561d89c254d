#pragma once

// Any text as it must be written to stay text.

#include <string>
#include <string_view>

namespace viewpipe {

/// For LaTeX's text mode with T1 fonts. Characters beyond ASCII stay as they are, but for Greek letters and signs.
std::string latex_literal(std::string_view text);
/// For mathematics mode. Words are set upright, and single letters as variables.
std::string latex_words(std::string_view text);
/// Puts an empty base before a second subscript or superscript, at which TeX would stop.
std::string without_double_scripts(std::string_view latex);

/// Within a line of Markdown, or a table's cell.
std::string markdown_literal(std::string_view text);
/// The same for a name such as M_vp. An underscore inside a word means nothing to Markdown, and stays bare.
std::string markdown_name(std::string_view text);

/// For the content of an element of XML or HTML. What these cannot hold becomes U+FFFD, and a control a space.
std::string xml_text(std::string_view text);

/// Part of a file's name on any system: an underscore stands for all but letters, digits and a few signs.
std::string as_file_name(std::string_view text);

}  // namespace viewpipe
