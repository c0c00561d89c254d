#pragma once

// Matrices in the layouts that other programs print, at any number of digits.

#include <span>
#include <string>

#include "core/math/matrix.hpp"

namespace viewpipe::test {

struct Printout {
  std::string text;
  /// Half a unit of each entry's last digit.
  Matrix rounding;
};

struct Printer {
  const char* name;
  /// `digits` counts places where the program prints a fixed number of them, and significant digits elsewhere.
  Printout (*print)(const Matrix& matrix, int digits);
};

std::span<const Printer> all_printers();

}  // namespace viewpipe::test
