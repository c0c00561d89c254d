#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/math/formula.hpp"

namespace viewpipe {

/// Mathematics laid out as a tree, with every bracket decided. The window, LaTeX and plain text all render this.
struct MathNode {
  enum class Kind {
    text,      ///< markup
    row,       ///< the children, side by side
    fraction,  ///< the first child over the second
    slash,     ///< a fraction small enough to write on one line
    root,      ///< the square root of the child
    times,     ///< between factors: nothing in print, a star in plain text
  };
  Kind kind = Kind::text;
  std::string text;
  Role role = Role::plain;
  std::vector<MathNode> children;
  /// The name of the symbol that it stands for, or whose value it is.
  std::string symbol;
};

MathNode math_text(std::string markup, Role role = Role::plain);
MathNode math_row(std::vector<MathNode> children);

struct NumberStyle {
  /// Write 1/6 and √2/2 where a value truly is that.
  bool exact = true;
  int decimals = 3;
  bool operator==(const NumberStyle&) const = default;
};

MathNode typeset(double value, NumberStyle style);
/// None unless a fraction or a root says the value better than its decimals do.
std::optional<MathNode> typeset_exactly(double value);
MathNode typeset(const Formula& formula);
/// A vector's name, without a component.
MathNode typeset_name(const Symbol& symbol);
/// With each symbol's value in its place.
MathNode typeset_substituted(const Formula& formula, std::span<const double> inputs, NumberStyle style);
/// "n = −(f − F)/(f − B) = −2/9".
MathNode typeset_definition(const Symbol& symbol, std::span<const double> inputs, NumberStyle style);

std::string to_latex(const MathNode& node);
/// ASCII that the number reader and most languages understand: "(u_min + u_max)/(2*f)", "sqrt(2)/2".
std::string to_ascii(const MathNode& node);

}  // namespace viewpipe
