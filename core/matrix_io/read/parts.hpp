#pragma once

// The steps of read_matrix(): text → plain text → tokens → rows → tables. Each takes time in proportion to the text.

#include <algorithm>
#include <optional>

#include "core/base/characters.hpp"
#include "core/matrix_io/read/matrix_reader.hpp"

namespace viewpipe::reader {

inline constexpr std::size_t npos = std::string_view::npos;

inline bool is_one_of(char c, std::string_view set) { return std::find(set.begin(), set.end(), c) != set.end(); }
/// 0 past either end.
inline char char_at(std::string_view text, std::size_t at) { return at < text.size() ? text[at] : '\0'; }
/// The first place from `at` on whose character is not in the set.
inline std::size_t past(std::string_view text, std::size_t at, std::string_view set) {
  while (at < text.size() && is_one_of(text[at], set)) ++at;
  return std::min(at, text.size());
}
inline constexpr std::string_view digits = "0123456789", blanks = " \t";

std::vector<std::string_view> lines_of(std::string_view text);

/// The text with one spelling for each sign, LaTeX as plain arithmetic, and MATLAB's column blocks side by side.
std::string plain_spelling(std::string_view text);

/// Writes a spreadsheet's negative numbers, (4) and 4-, as -4. Refuses brackets that could mean something else.
Result<std::string> with_plain_negatives(std::string_view text, Notes& notes);

/// A number, with what its spelling tells of its precision.
struct Number {
  enum class Form { whole, decimal, scientific, expression };
  enum class Mark { none, point, comma };
  double value = 0;
  Form form = Form::whole;
  Mark mark = Mark::none;
  int decimals = 0, significant = 0;
  /// Half a unit in its last place. For an expression, what that comes to for the decimals in it.
  double half_unit = 0;
  /// It has a sin, cos or tan of what looks like degrees.
  bool may_mean_degrees = false;
};

struct ScannedNumber {
  /// None if it starts like a number and is not one.
  std::optional<Number> number;
  /// 0 if nothing like a number starts here.
  std::size_t length = 0;
};

/// How one line separates its entries.
struct Punctuation {
  bool decimal_commas = false;
  /// Commas or ampersands stand between entries, so "1 - 2" is one entry and not two.
  bool delimited = false;
};

Punctuation punctuation_of(std::string_view line);
/// The literal, fraction or root at the start of `text`.
ScannedNumber scan_number(std::string_view text, Punctuation punctuation);
/// Judges each number's precision by its own digits and by those of the others.
std::vector<WrittenEntry> with_rounding(const std::vector<Number>& numbers);

struct Token {
  /// An `index` is "[2]" or "2:". A `factor` multiplies the matrix that follows.
  enum class Kind { number, factor, word, index, colon, open, close, row_end, line_end };
  Kind kind = Kind::word;
  std::string_view text;
  Number number;
};

/// The tokens point into `text`.
Result<std::vector<Token>> tokens_of(std::string_view text);

struct Row {
  std::vector<Number> numbers;
  /// The words since the row before, and whether any stands on the row's own line.
  std::vector<std::string_view> words_before;
  bool labelled = false;
  /// A word among the numbers.
  std::string_view stray_word;
  /// The first word after them.
  std::string_view word_after;
  std::optional<Number> factor;
  /// Rows of one matrix agree in these: the bracket around them all (0 for none), and the kind around each row.
  int outer_bracket_id = 0;
  char bracket = 0;
  /// The kind of bracket that holds them all.
  char outer_bracket = 0;
  bool after_blank_line = false;
  /// An equals sign stands before it on a line of its own, as between a formula and its value.
  bool after_equals = false;
  /// A semicolon or a bracket ends it, so it is not part of a wrapped line.
  bool closed = false;
  /// Where the row starts and ends in the text.
  const char *begin = nullptr, *end = nullptr;
};

std::vector<Row> rows_of(const std::vector<Token>& tokens);

/// Numbers in the shape that they were written in.
struct Table {
  std::vector<Number> numbers;
  int rows = 0, columns = 0;
  bool flat = false;
  /// Its first and last rows, for the text around them.
  Row first, last;
  /// Each row, from its first number to its last. None where the entries are listed by name.
  std::vector<std::string_view> row_texts;
};

/// Every matrix that the rows make, or why they make none.
Result<std::vector<Table>> tables_of(const std::vector<Row>& rows);
/// Every matrix that is written entry by entry: "m00: 1", "[5] = 1", "m[1][2] = 1".
std::vector<Table> labelled_tables(const std::vector<Token>& tokens);

/// Whether the text goes on to transpose the table. Refuses one that it inverts, negates or scales.
Result<bool> is_transposed(std::string_view text, const Table& table);

/// Refuses a table that is only the numeric part of a matrix with symbols in it. Words beside it that may be labels are
/// noted.
std::optional<Error> find_left_out(std::string_view text, const Table& table, Notes& notes);

}  // namespace viewpipe::reader
