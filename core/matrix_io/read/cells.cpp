// Splits lines into cells, numbers or not. The other steps ignore what is not a number, and so could lose an entry's
// sign, or a whole row or column.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/matrix_io/read/parts.hpp"

namespace viewpipe::reader {
namespace {

using Cells = std::vector<std::string_view>;
constexpr std::size_t longest_line = 1000;

// Round brackets hold a cell together, as in dot(u, e), unless they are round the whole row.
Cells cells_of(std::string_view line) {
  if (line.size() > longest_line) return {};
  const bool decimal_commas = punctuation_of(line).decimal_commas;
  Cells cells;
  int depth = 0;
  for (std::size_t at = 0, start = 0; at <= line.size(); ++at) {
    const char c = char_at(line, at);
    const bool is_decimal =
        c == ',' && decimal_commas && is_digit(char_at(line, at - 1)) && is_digit(char_at(line, at + 1));
    const bool opens_row = c == '(' && cells.empty() && at == start &&
                           line.substr(at, line.find(')', at) - at).find_first_of(" ,\t") != npos;
    if (c == '\0' || opens_row || (depth == 0 && !is_decimal && is_one_of(c, " \t,;&|$\"[]{})"))) {
      if (at > start) cells.push_back(line.substr(start, at - start));
      start = at + 1;
    } else {
      depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    }
  }
  return cells;
}

bool is_number(std::string_view cell) {
  const ScannedNumber scanned = scan_number(cell, {.decimal_commas = true});
  return scanned.number && scanned.length == cell.size();
}

bool is_unsigned(std::string_view cell) { return past(cell, 0, "0123456789.,") == cell.size() && is_number(cell); }
bool is_bracketed(std::string_view cell) {
  return cell.starts_with('(') && cell.ends_with(')') && is_unsigned(cell.substr(1, cell.size() - 2));
}
bool has_trailing_minus(std::string_view cell) {
  return cell.ends_with('-') && is_unsigned(cell.substr(0, cell.size() - 1));
}

// The cells of a line that is all numbers, after at most a label.
Cells numeric_cells(std::string_view line) {
  Cells cells = cells_of(line);
  const auto is_numeric = [](std::string_view cell) {
    return is_number(cell) || is_bracketed(cell) || has_trailing_minus(cell);
  };
  if (!cells.empty() && !is_numeric(cells[0])) cells.erase(cells.begin());
  // A row's own number, or an array's length as a browser's console gives it.
  if (!cells.empty() && is_bracketed(cells[0]) && (cells.size() == 5 || line.find(") [") != npos))
    cells.erase(cells.begin());
  return cells.size() >= 3 && std::all_of(cells.begin(), cells.end(), is_numeric) ? cells : Cells{};
}

bool could_be_in_a_matrix(const std::vector<Cells>& lines, std::size_t index) {
  const auto has_numbers = [&](std::size_t other) { return other < lines.size() && !lines[other].empty(); };
  return lines[index].size() >= 9 || has_numbers(index - 1) || has_numbers(index + 1);
}

// Then its row has one cell more than the rows beside it, or than any matrix.
bool ends_in_equation_number(const std::vector<Cells>& lines, std::size_t index) {
  const Cells& cells = lines[index];
  if (cells.size() == 5) return true;
  const auto is_shorter = [&](std::size_t other) {
    return other < lines.size() && lines[other].size() + 1 == cells.size();
  };
  return is_shorter(index - 1) || is_shorter(index + 1);
}

// tx, -d, eye.x, 2n/(r-l), a character that is unknown, or a spreadsheet's #### or dash; but not "forward" or "vec3".
bool is_symbol(std::string_view cell) {
  if (is_number(cell) || cell.find_first_of(":=<>") != npos) return false;
  if (cell == "-" || cell.starts_with("##")) return true;
  if (std::none_of(cell.begin(), cell.end(), [](char c) { return is_letter(c) || is_digit(c) || c == '?'; }))
    return false;
  const bool has_member = cell.size() > 2 && is_one_of(cell[cell.size() - 2], "._");
  return cell.size() <= 2 || has_member || is_digit(cell[0]) || cell.find_first_of("-+*/(?") != npos;
}

bool is_entry(std::string_view cell) { return is_number(cell) || is_symbol(cell); }

Error not_a_number(std::string_view cell, const char* place) {
  return {fmt::format("This is no matrix: '{}' {} is not a plain number. Put its value in its place.",
                      cell.substr(0, 30), place)};
}

std::string_view without_comment(std::string_view text) {
  for (const std::string_view marker : {"//", "/*", "%"}) text = text.substr(0, text.find(marker));
  return text.substr(0, text.find("##") == npos ? text.find('#') : npos);
}

// What stands before, between and after the rows, as far as the lines next to the table's.
std::vector<std::string_view> gaps_around(std::string_view text, const Table& table) {
  std::size_t start = table.first.begin - text.data(), end = table.last.end - text.data();
  for (int i = 0; i < 2; ++i) {
    if (start != npos) start = start == 0 ? npos : text.rfind('\n', start - 1);
    if (end != npos) end = text.find('\n', end + i);
  }
  text = text.substr(0, end).substr(start + 1);
  std::vector<std::string_view> gaps;
  for (const std::string_view row : table.row_texts) {
    gaps.push_back(text.substr(0, row.data() - text.data()));
    text.remove_prefix(gaps.back().size() + row.size());
  }
  gaps.push_back(text);
  return gaps;
}

// What a row's last number is only the start of, as in -2*n*f, or its first only the end of, as in n/2.
std::string_view symbol_after_number(std::string_view gap) {
  const std::size_t sign = past(gap, 0, " "), start = past(gap, sign + 1, " ");
  const Cells cells = cells_of(gap.substr(start, gap.find('\n', start) - start));
  if (cells.empty() || !(is_letter(gap[start]) || gap[start] == '(')) return {};
  // "1 -d" is two entries, and a dash may also lead to a remark.
  const bool adds = is_one_of(gap[sign], "+-") && (sign > 0) == (start > sign + 1) && is_symbol(cells[0]);
  return adds || is_one_of(gap[sign], "*/^") ? cells[0] : "";
}

std::string_view symbol_before_number(std::string_view gap) {
  const std::size_t sign = gap.find_last_not_of(' ');
  if (sign == npos || sign == 0 || !is_one_of(gap[sign], "*/")) return {};
  const std::string_view before = gap.substr(0, gap.find_last_not_of(' ', sign - 1) + 1);
  if (before.empty() || !is_letter(before.back())) return {};
  return before.substr(before.find_last_of(" \t\n,;[{(=") + 1);
}

// A row of symbols beside three of numbers: "tx ty tz 1", "0 0 A B". The whole matrix may be in a comment.
std::optional<Error> find_left_out_row(std::string_view gap, std::string_view row_ends) {
  while (!gap.empty()) {
    const std::string_view piece = gap.substr(0, gap.find_first_of(row_ends));
    gap.remove_prefix(std::min(piece.size() + 1, gap.size()));
    const Cells cells = cells_of(without_comment(piece.substr(past(piece, 0, " \t/*#%>"))));
    const auto symbol = std::find_if(cells.begin(), cells.end(), is_symbol);
    if (cells.size() != 4 || symbol == cells.end()) continue;
    const auto is_0_or_1 = [](std::string_view cell) {
      return is_one_of(cell[0], "01") && past(cell, 1, ".0f") == cell.size();
    };
    if ((is_0_or_1(cells[0]) && is_0_or_1(cells[1])) ||
        (is_0_or_1(cells[3]) && std::all_of(cells.begin(), cells.end(), is_entry)))
      return not_a_number(*symbol, "in one of its rows");
  }
  return std::nullopt;
}

// `before` and `after` hold the cells next to the rows, for each row that has one.
std::optional<Error> find_left_out_column(const Cells& before, const Cells& after, Notes& notes) {
  const auto differ = [](const Cells& cells) { return std::adjacent_find(cells.begin(), cells.end()) == cells.end(); };
  if (after.size() >= 3 && std::all_of(after.begin(), after.end(), is_entry))
    return not_a_number(after[0], "after the rows");
  if (after.size() >= 3 && differ(after))
    notes.push_back(fmt::format("The words after the rows were left out: {:.30}.", fmt::join(after, ", ")));
  // In front, a letter or two is more often a label: u, v, w.
  if (before.size() < 3 || !differ(before) || !std::all_of(before.begin(), before.end(), is_symbol))
    return std::nullopt;
  if (before[0].starts_with('-')) return not_a_number(before[0], "in front of the rows");
  notes.push_back(
      fmt::format("The words in front of the rows were taken for labels: {:.30}.", fmt::join(before, ", ")));
  return std::nullopt;
}

}  // namespace

Result<std::string> with_plain_negatives(std::string_view text, Notes& notes) {
  std::vector<Cells> lines;
  for (const std::string_view line : lines_of(text)) {
    if (past(line, 0, blanks) < line.size()) lines.push_back(numeric_cells(line));
  }
  std::string result;
  std::size_t done = 0;
  std::string_view bracketed, trailing;
  bool has_minus = false, in_spreadsheet = true;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!could_be_in_a_matrix(lines, i)) continue;
    for (const std::string_view& cell : lines[i]) {
      has_minus = has_minus || cell.starts_with('-');
      const bool in_brackets = is_bracketed(cell) && !(&cell == &lines[i].back() && ends_in_equation_number(lines, i));
      if (!in_brackets && !has_trailing_minus(cell)) continue;
      (in_brackets ? bracketed : trailing) = cell;
      const std::string_view gap(lines[i][0].data() + lines[i][0].size(),
                                 lines[i][1].data() - lines[i][0].data() - lines[i][0].size());
      in_spreadsheet = in_spreadsheet && (!in_brackets || (gap.find_first_of("\t,;|") != npos && gap != ", "));
      const std::size_t start = cell.data() - text.data();
      result.append(text.substr(done, start - done))
          .append("-")
          .append(cell.substr(in_brackets ? 1 : 0, cell.size() - (in_brackets ? 2 : 1)));
      done = start + cell.size();
    }
  }
  if (!bracketed.empty() && (has_minus || !in_spreadsheet)) {
    return Error{fmt::format("The parentheses of {0} could mean {1}, or -{1} as in accounting. Write one of those.",
                             bracketed, bracketed.substr(1, bracketed.size() - 2))};
  }
  if (!bracketed.empty())
    notes.push_back(
        fmt::format("Numbers in parentheses, such as {}, were read as negative, as in accounting.", bracketed));
  if (!trailing.empty())
    notes.push_back(fmt::format("Numbers with a minus after them, such as {}, were read as negative.", trailing));
  return result.append(text.substr(done));
}

std::optional<Error> find_left_out(std::string_view text, const Table& table, Notes& notes) {
  if (table.row_texts.empty()) return std::nullopt;
  const std::vector<std::string_view> gaps = gaps_around(text, table);
  for (std::size_t row = 0; row + 1 < gaps.size(); ++row) {
    for (const std::string_view symbol : {symbol_before_number(gaps[row]), symbol_after_number(gaps[row + 1])}) {
      if (!symbol.empty()) return not_a_number(symbol, "in one of its entries");
    }
  }
  if (table.flat || (table.rows == 4 && table.columns == 4)) return std::nullopt;
  // In a spreadsheet, semicolons part the cells.
  const std::string_view row_ends = table.row_texts[0].find(';') == npos ? "\n]};" : "\n]}";
  Cells before, after;
  for (const std::string_view& gap : gaps) {
    if (auto error = table.columns == 4 ? find_left_out_row(gap, row_ends) : std::nullopt) return error;
    const std::string_view rest_of_row = without_comment(gap.substr(0, gap.find_first_of(row_ends)));
    const Cells tail = cells_of(rest_of_row), head = cells_of(gap.substr(gap.find_last_of(row_ends) + 1));
    const bool is_closed = char_at(rest_of_row, past(rest_of_row, 0, blanks)) == ')';
    if (&gap != &gaps.front() && !tail.empty() && !is_closed) after.push_back(tail.front());
    if (&gap != &gaps.back() && head.size() == 1) before.push_back(head.front());
  }
  return table.columns == 3 ? find_left_out_column(before, after, notes) : std::nullopt;
}

}  // namespace viewpipe::reader
