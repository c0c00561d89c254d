// What the text does to a matrix as a whole: [...]^T, transpose(...), inv(...), [...] / 2.

#include <fmt/format.h>

#include "core/matrix_io/read/parts.hpp"

namespace viewpipe::reader {
namespace {

constexpr std::size_t reach = 200;

// From the start of the expression to the table's first number.
std::string opening_of(std::string_view text, const Table& table) {
  std::string_view before = text.substr(0, table.first.begin - text.data());
  before.remove_prefix(before.size() - std::min(before.size(), reach));
  const std::size_t last_bracket = before.find_last_of("([{");
  if (last_bracket == npos) return {};
  const std::size_t last_word = before.find_last_not_of(" \t\n([{", last_bracket);
  return lower_case(before.substr(last_word == npos ? 0 : before.find_last_of("=;\n", last_word) + 1));
}

// What follows the brackets that close the table, on their line.
std::string_view after_closing(std::string_view text, const Table& table) {
  const std::string_view rest = text.substr(table.last.end - text.data(), reach);
  const std::size_t last_bracket = rest.substr(0, past(rest, 0, " \t\n,;)]}")).find_last_of(")]}");
  if (last_bracket == npos) return {};
  const std::string_view after = rest.substr(past(rest, last_bracket + 1, blanks));
  return after.substr(0, after.find('\n'));
}

// In a label such as "inverse(view):" the call is over before the table starts.
bool is_inside_call(std::string_view opening, std::string_view function) {
  const std::size_t at = opening.rfind(function);
  return at != npos && opening.find(')', at) == npos;
}

}  // namespace

Result<bool> is_transposed(std::string_view text, const Table& table) {
  if (table.row_texts.empty()) return false;
  const std::string opening = opening_of(text, table);
  const std::string_view after = after_closing(text, table);
  const auto follows = [&](std::string_view sign) {
    return after.starts_with(sign) && !is_letter(char_at(after, sign.size()));
  };
  const bool inverts = is_inside_call(opening, "inv(") || is_inside_call(opening, "inverse(") || follows("^-1") ||
                       follows("^(-1)") || follows(".inverse");
  const bool scales = is_one_of(char_at(after, 0), "*/") && is_digit(char_at(after, past(after, 1, blanks)));
  const bool negates = opening.substr(past(opening, 0, blanks)).starts_with("-[");
  if (inverts || scales || negates) {
    return Error{fmt::format("The text goes on to {} this matrix. Paste the result instead.", inverts  ? "invert"
                                                                                              : scales ? "scale"
                                                                                                       : "negate")};
  }
  const bool has_prime = (follows("'") || follows(".'")) && opening.find('\'') == npos;
  return is_inside_call(opening, "transpose(") !=
         (follows("^T") || follows(".T") || follows(".transpose") || has_prime);
}

}  // namespace viewpipe::reader
