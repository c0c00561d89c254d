#pragma once

// Formulas as they were typed, before any name has a meaning.

#include <string>
#include <vector>

#include "core/pipelines/files/faults.hpp"

namespace viewpipe {

struct Syntax {
  enum class Kind {
    number,
    name,       ///< `text`; one of the camera's that was reached past a symbol starts "camera."
    operation,  ///< `text` is the sign or the word: + - * · × / ^ ≤ and or not. A minus may have one operand.
    call,       ///< the function `text`, of `items`
    component,  ///< `text` of the one item
    list,       ///< a vector, a row, or the rows of a matrix
  };
  Kind kind = Kind::number;
  std::string text;
  double number = 0;
  std::vector<Syntax> items;
  Spot spot;
};

/// A formula, a number, or an array of them as a list. The value must outlive the result.
Syntax parse_formula(const TomlValue& value, Faults& faults);

/// The same for a part of a text.
Syntax parse_formula(const TomlValue& value, std::size_t start, std::size_t end, Faults& faults);

/// A list of rows, each a list. They are the lines of a text, or an array's items.
Syntax parse_rows(const TomlValue& value, Faults& faults);

}  // namespace viewpipe
