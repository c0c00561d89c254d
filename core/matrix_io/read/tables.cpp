#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "core/matrix_io/read/parts.hpp"

namespace viewpipe::reader {
namespace {

using Block = std::span<const Row>;

int width(const Row& row) { return static_cast<int>(row.numbers.size()); }
bool is_dimension(std::size_t count) { return count == 3 || count == 4; }
bool is_matrix_count(std::size_t count) { return count == 9 || count == 12 || count == 16; }
std::string numbers_text(std::size_t count) { return fmt::format("{} number{}", count, count == 1 ? "" : "s"); }

// Without digits, so that "row0" and "row1" are the same label.
std::string label_of(const Row& row) {
  std::string label;
  for (const std::string_view word : row.words_before) {
    for (const char c : word.substr(0, 40)) {
      if (!is_digit(c)) label += c;
    }
    label += ' ';
  }
  return label;
}

bool same_brackets(const Row& a, const Row& b) {
  return a.outer_bracket_id == b.outer_bracket_id && a.bracket == b.bracket;
}

// Cuts in front of each row for which starts_new_block(rows so far, row) holds.
template <typename Rule>
std::vector<Block> split(Block rows, Rule starts_new_block) {
  std::vector<Block> blocks;
  std::size_t start = 0;
  for (std::size_t i = 1; i <= rows.size(); ++i) {
    if (i < rows.size() && !starts_new_block(rows.subspan(start, i - start), rows[i])) continue;
    blocks.push_back(rows.subspan(start, i - start));
    start = i;
  }
  return blocks;
}

// Rows belong together if one bracket holds them, or if they have the same words in front. The first may have more.
bool starts_block(Block before, const Row& row) {
  if (!same_brackets(before.back(), row) || row.factor || row.after_equals) return true;
  if (row.outer_bracket_id != 0) return false;
  const std::string label = label_of(row), previous = label_of(before.back());
  return before.size() == 1 ? previous.find(label) == std::string::npos : previous != label;
}

// On paper, "P =" stands level with the second row, and so seems to start a 3×4 under a stray line.
std::vector<Block> blocks_of(Block rows) {
  std::vector<Block> blocks;
  for (const Block block : split(rows, starts_block)) {
    const bool follows_one = !blocks.empty() && blocks.back().size() == 1 && !blocks.back()[0].labelled;
    const bool continues = follows_one && block.size() == 3 && block[0].labelled && !block[0].after_blank_line &&
                           same_brackets(blocks.back()[0], block[0]) && width(blocks.back()[0]) == 4 &&
                           width(block[0]) == 4;
    if (continues) {
      blocks.back() = {blocks.back().data(), 4};
    } else {
      blocks.push_back(block);
    }
  }
  return blocks;
}

// 0, 1, 2, … or 1, 2, 3, …
bool counts_up(const std::vector<Number>& numbers) {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i].decimals > 0 || numbers[i].value != numbers[0].value + static_cast<double>(i)) return false;
  }
  return numbers[0].value == 0 || numbers[0].value == 1;
}

bool has_index_column(Block rows) {
  std::vector<Number> column;
  for (const Row& row : rows) column.push_back(row.numbers.front());
  return counts_up(column);
}

bool has_width(Block rows, int count) {
  return std::all_of(rows.begin(), rows.end(), [&](const Row& row) { return width(row) == count; });
}

Table table_from(Block rows, int skipped_columns) {
  Table table{.rows = static_cast<int>(rows.size()),
              .columns = width(rows[0]) - skipped_columns,
              .first = rows.front(),
              .last = rows.back()};
  for (const Row& row : rows) {
    table.numbers.insert(table.numbers.end(), row.numbers.begin() + skipped_columns, row.numbers.end());
    table.row_texts.emplace_back(row.begin, row.end - row.begin);
  }
  return table;
}

std::size_t count_in(Block rows) {
  std::size_t count = 0;
  for (const Row& row : rows) count += row.numbers.size();
  return count;
}

// One list, on one line or broken wherever a line was full.
bool is_wrapped_list(Block rows) {
  if (!is_matrix_count(count_in(rows))) return false;
  if (rows.size() == 1) return true;
  const Block full = rows.first(rows.size() - 1);
  if (std::any_of(full.begin(), full.end(), [](const Row& row) { return row.closed; })) return false;
  // Lines that are this long, or this many, are a wrapped list, not mistyped rows.
  if (rows.size() > 5 || (rows[0].outer_bracket_id != 0 && (width(rows[0]) > 5 || rows.size() == 2))) return true;
  return has_width(full, width(rows[0])) && width(rows.back()) <= width(rows[0]) &&
         (rows[0].outer_bracket_id != 0 || width(rows[0]) > 4);
}

std::optional<Table> as_table(Block rows) {
  if (rows.size() > 16 || std::any_of(rows.begin(), rows.end(), [](const Row& row) { return !row.stray_word.empty(); }))
    return std::nullopt;
  const int columns = width(rows.back());
  // A spreadsheet or a data frame numbers its rows, and may number its columns above them.
  const Block body = rows.subspan(1);
  if (is_dimension(body.size()) && is_dimension(columns - 1) && width(rows[0]) == columns - 1 &&
      counts_up(rows[0].numbers) && has_width(body, columns) && has_index_column(body))
    return table_from(body, 1);
  if (is_dimension(rows.size()) && has_width(rows, columns)) {
    const bool named_rows =
        rows.back().labelled && rows.back().words_before.size() == 1 && rows[0].numbers[0].value == 1;
    if ((columns == 5 || (columns == 4 && named_rows)) && has_index_column(rows)) return table_from(rows, 1);
    if (is_dimension(columns)) return table_from(rows, 0);
  }
  if (!is_wrapped_list(rows)) return std::nullopt;
  Table table = table_from(rows, 0);
  table.flat = true;
  table.rows = table.numbers.size() == 16 ? 4 : 3;
  table.columns = static_cast<int>(table.numbers.size()) / table.rows;
  return table;
}

// The matrices in a block that may hold several, or start with a line of a log.
std::vector<Table> tables_in(Block rows) {
  if (auto table = as_table(rows)) return {*std::move(table)};
  if (rows.size() > 1 && rows[0].labelled && !rows[1].labelled && rows[0].outer_bracket_id == 0) {
    // Three rows of four under a short one are a 4×4 with an entry missing.
    auto table = as_table(rows.subspan(1));
    if (table && (table->rows == table->columns || table->flat)) return {*std::move(table)};
  }
  using Rule = bool (*)(Block, const Row&);
  const std::array<Rule, 4> rules{
      [](Block, const Row& row) { return row.after_blank_line; },
      [](Block before, const Row& row) {
        return !row.words_before.empty() &&
               (before[0].words_before.empty() || before[0].words_before.back() != row.words_before.back());
      },
      [](Block before, const Row& row) { return is_matrix_count(width(row)) || is_matrix_count(width(before.back())); },
      [](Block before, const Row& row) { return std::ssize(before) == width(row); }};
  for (const Rule rule : rules) {
    std::vector<Table> tables;
    bool all_fit = true;
    for (const Block part : split(rows, rule)) {
      auto table = as_table(part);
      // A stray line beside a 3×4 may be its missing row.
      const bool is_stray = part.size() == 1 && rows.size() != 4 && rule != rules.back();
      all_fit = all_fit && (is_stray || (table && (rule != rules.back() || table->rows == table->columns)));
      if (table) tables.push_back(*std::move(table));
    }
    if (all_fit && !tables.empty()) return tables;
  }
  return {};
}

Error not_a_number(std::string_view word, std::size_t row) {
  return {fmt::format("This is no matrix: '{}' in row {} is not a number.", word.substr(0, 30), row + 1)};
}

Error why_no_matrix(Block rows) {
  const char* const shapes = "A matrix has 3 or 4 rows of 3 or 4 numbers, and no symbols.";
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!rows[i].stray_word.empty()) return not_a_number(rows[i].stray_word, i);
  }
  if (rows.size() == 1 || has_width(rows, 1)) {
    return {
        fmt::format("This is no matrix: the list has {}, and a matrix has 9, 12 or 16.", numbers_text(count_in(rows)))};
  }
  const auto rows_with = [&](int count) {
    return std::count_if(rows.begin(), rows.end(), [&](const Row& row) { return width(row) == count; });
  };
  const int usual = rows_with(3) > rows_with(4) ? 3 : 4;
  const auto odd = std::find_if(rows.begin(), rows.end(), [&](const Row& row) { return width(row) != usual; });
  if (odd == rows.end() || rows_with(usual) == 0) {
    if (has_width(rows, width(rows[0]))) {
      return {fmt::format("This is no matrix: there are {} rows of {}. {}", rows.size(), numbers_text(width(rows[0])),
                          shapes)};
    }
    return {
        fmt::format("This is no matrix: row {} has {}. {}", odd - rows.begin() + 1, numbers_text(width(*odd)), shapes)};
  }
  const int widest = std::max(usual, width(*odd));
  const auto cut_short = std::find_if(rows.begin(), rows.end(),
                                      [&](const Row& row) { return width(row) < widest && !row.word_after.empty(); });
  if (cut_short != rows.end() && widest == 4) return not_a_number(cut_short->word_after, cut_short - rows.begin());
  const auto model = std::find_if(rows.begin(), rows.end(), [&](const Row& row) { return width(row) == usual; });
  return {fmt::format("This is no matrix: row {} has {}, but row {} has {}.", odd - rows.begin() + 1,
                      numbers_text(width(*odd)), model - rows.begin() + 1, usual)};
}

}  // namespace

Result<std::vector<Table>> tables_of(const std::vector<Row>& rows) {
  if (rows.empty()) return Error{"This is no matrix: the text has no rows of numbers."};
  std::vector<Table> tables;
  Block broken;
  for (const Block block : blocks_of(rows)) {
    std::vector<Table> found = tables_in(block);
    if (found.empty() && count_in(block) > count_in(broken.first(std::min<std::size_t>(broken.size(), 16))))
      broken = block;
    if (!found.empty()) broken = {};
    std::move(found.begin(), found.end(), std::back_inserter(tables));
  }
  // If the last matrix is malformed, that is reported, and an earlier one is not used instead.
  if (!tables.empty())
    return broken.size() >= 3 && count_in(broken) >= 8 ? Result<std::vector<Table>>(why_no_matrix(broken)) : tables;

  // Each row may have a label of its own: right, up, forward.
  const auto differs = [](Block before, const Row& row) {
    return !same_brackets(before.back(), row) || width(before.back()) != width(row);
  };
  for (const Block block : split(rows, differs)) {
    auto table = as_table(block);
    if (table && (block.size() == rows.size() || table->rows == 4)) tables.push_back(*std::move(table));
  }
  if (!tables.empty()) return tables;
  return why_no_matrix(broken.size() == 1 && rows.size() <= 4 ? Block(rows) : broken);
}

}  // namespace viewpipe::reader
