#pragma once

// Finds matrices in whatever a program printed or a person copied.

#include <string>
#include <string_view>
#include <vector>

#include "core/base/result.hpp"
#include "core/math/matrix.hpp"

namespace viewpipe {

inline constexpr std::size_t longest_pasted_text = std::size_t{1} << 20U;

/// How far a large whole number may have been rounded. Exactly half is left out: that is half a pixel.
inline constexpr double just_under_half = 0.499;

struct WrittenEntry {
  /// Infinite or NaN where the text says so.
  double value = 0;
  /// How far off it may be if one program printed every entry, so that "0.5" beside "0.333333" means 0.500000.
  double rounding = 0;
  /// How far off it may be if a person rounded each entry by itself. Never less than `rounding`.
  double own_rounding = 0;
  bool operator==(const WrittenEntry&) const = default;
};

/// What a text says about the order of its numbers.
enum class Listing {
  grid,     ///< it has lines or groups, and does not say what they are
  flat,     ///< one list, which may run either way
  rows,     ///< it says that it lists rows
  columns,  ///< it says that it lists columns, so it has been transposed
};

struct WrittenMatrix {
  /// 3 or 4 rows of 3 or 4.
  Grid<WrittenEntry> entries;
  Listing listing = Listing::grid;
  /// Choices that the reader made and the user should know of, as plain sentences.
  std::vector<std::string> notes;
  /// The text, or the library that printed it, shows whether it is for row or column vectors.
  bool states_vector_convention = false;
  /// It was written for row vectors. `entries` are for column vectors all the same.
  bool was_for_row_vectors = false;

  Matrix value() const;
  /// The transpose; for a flat list, the same numbers filled in the other way.
  WrittenMatrix other_way() const;
  /// Converted from row vectors to column vectors, unless the text states its convention.
  WrittenMatrix from_row_vectors() const;
};

/// A matrix that is known to every digit.
WrittenMatrix written_exactly(const Matrix& matrix);

/// The matrix in a text of any encoding. Of several, it is the last that `name` stands in front of, or else the last.
Result<WrittenMatrix> read_matrix(std::string_view text, std::string_view name = {});

/// One entry by itself, as it is typed into a cell.
Result<WrittenEntry> read_entry(std::string_view text);

}  // namespace viewpipe
