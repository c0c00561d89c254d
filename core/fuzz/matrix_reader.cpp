// Any bytes give a matrix whose entries are within the limits, or a message that can be shown.
// sources: core/matrix_io/read/*.cpp core/base/decoding.cpp core/math/expression.cpp
// sources: core/base/numbers.cpp

#include "core/matrix_io/read/matrix_reader.hpp"

#include "core/camera/validation.hpp"
#include "core/fuzz/target.hpp"

namespace viewpipe {
namespace {

void require_sound(const WrittenEntry& entry) {
  require(!std::isfinite(entry.value) || std::abs(entry.value) <= largest_number);
  require(std::isfinite(entry.own_rounding) && entry.rounding >= 0 && entry.rounding <= entry.own_rounding);
}

}  // namespace

void fuzz(std::string_view text) {
  if (const Result<WrittenEntry> entry = read_entry(text)) require_sound(*entry);
  const Result<WrittenMatrix> matrix = read_matrix(text, "view");
  if (!matrix) {
    const std::string& message = matrix.error().message;
    return require(!message.empty() && message.size() < 300 && message.find('\n') == std::string::npos);
  }
  const Grid<WrittenEntry>& entries = matrix->entries;
  require(entries.rows() >= 3 && entries.rows() <= 4 && entries.columns() >= 3 && entries.columns() <= 4);
  entries.each([&](int row, int column) { require_sound(entries(row, column)); });
}

}  // namespace viewpipe
