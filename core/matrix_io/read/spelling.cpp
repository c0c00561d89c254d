#include <algorithm>
#include <array>

#include "core/base/characters.hpp"
#include "core/matrix_io/read/parts.hpp"

namespace viewpipe::reader {
namespace {

using Respelling = std::pair<std::string_view, std::string_view>;

// clang-format off
constexpr auto signs = std::to_array<Respelling>({
    {"− ", "-"}, {"— ", " ? "}, {"−", "-"}, {"—", "-"}, {"―", "-"}, {"➖", "-"}, {"˗", "-"},
    {"–", "-"}, {"‐", "-"}, {"‑", "-"}, {"‒", "-"}, {"﹣", "-"}, {"－", "-"},
    {"\u00a0", " "}, {"\u202f", " "}, {"\u3000", " "}, {"\ufeff", ""}, {"\u2060", ""}, {"\u00ad", "-"},
    {"×", "*"}, {"·", "*"}, {"⋅", "*"}, {"∗", "*"}, {"⁄", "/"}, {"∕", "/"}, {"÷", "/"},
    {"√", "sqrt"}, {"π", "pi"}, {"∞", "inf"}, {"°", "deg"}, {"…", "..."}, {"“", "\""}, {"”", "\""},
    {"½", "1/2"}, {"⅓", "1/3"}, {"⅔", "2/3"}, {"¼", "1/4"}, {"¾", "3/4"}, {"⅙", "1/6"}, {"⅛", "1/8"},
    {"，", ","}, {"；", ";"}, {"：", ":"}, {"（", "("}, {"）", ")"}, {"［", "["}, {"］", "]"}, {"\u2028", "\n"}});

constexpr auto raised = std::to_array<Respelling>({
    {"⁻", "-"}, {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"},
    {"⁸", "8"}, {"⁹", "9"}});

constexpr auto commands = std::to_array<Respelling>({
    {"times", "*"}, {"cdot", "*"}, {"pi", "pi"}, {"infty", "inf"}, {"sin", "sin"}, {"cos", "cos"}, {"tan", "tan"},
    {"cr", ";"}, {"approx", "="}, {"top", "T"}, {"mid", "|"}, {"circ", "deg"}});
// clang-format on

template <std::size_t Count>
const Respelling* starting(std::string_view text, const std::array<Respelling, Count>& table) {
  const auto found =
      std::find_if(table.begin(), table.end(), [&](const Respelling& entry) { return text.starts_with(entry.first); });
  return found == table.end() ? nullptr : &*found;
}

std::string_view respelled(char32_t code) {
  const auto within = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
  // Windows-1252's dashes and no-break space.
  if (code == 0x96 || code == 0x97) return "-";
  // Full-width digits, and their point.
  if (within(0xff10, 0xff19)) return digits.substr(code - 0xff10, 1);
  if (code == 0xff0e) return ".";
  if (code == 0xa0 || within(0x2000, 0x200a)) return " ";
  if (within(0x200b, 0x200f) || within(0x202a, 0x202e) || within(0x2061, 0x2069)) return "";
  // Pieces of tall brackets, rules of tables, a console's arrows, and the private codes that a PDF's brackets have.
  if (within(0x239b, 0x23b3) || within(0x2500, 0x25ff) || within(0xe000, 0xf8ff)) return " ";
  return "?";
}

std::size_t past_colour_code(std::string_view text) {
  const std::size_t end = past(text.substr(0, 20), 2, "0123456789;");
  return text.starts_with("\x1b[") && char_at(text, end) == 'm' ? end + 1 : 1;
}

std::string in_ascii(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (bool in_power = false; !text.empty();) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const auto [code, bytes] = first_character_or_byte(text);
    const std::size_t length = bytes.size();
    const Respelling* power = byte < 0x80 || length == 1 ? nullptr : starting(text, raised);
    std::size_t used = length;
    if (power != nullptr) {
      result.append(in_power ? "" : "^").append(power->second);
    } else if (byte == 0x1b) {
      used = past_colour_code(text);
    } else if (byte < 0x80) {
      result += byte < ' ' && byte != '\n' && byte != '\t' ? ' ' : text[0];
    } else if (const Respelling* sign = length == 1 ? nullptr : starting(text, signs)) {
      result += sign->second;
      used = sign->first.size();
    } else {
      result += respelled(code);
    }
    in_power = power != nullptr;
    text.remove_prefix(used);
  }
  return result;
}

// Takes one argument of a command off the front: a group in braces, or one character as in \frac12.
std::string_view take_argument(std::string_view& text) {
  constexpr std::size_t longest = 200;
  text.remove_prefix(past(text, 0, " "));
  std::size_t end = 0;
  for (int depth = 0; end < std::min(text.size(), longest) && (end == 0 || depth > 0); ++end)
    depth += static_cast<int>(text[end] == '{') - static_cast<int>(text[end] == '}');
  const std::string_view argument = text.substr(0, end);
  text.remove_prefix(end);
  return argument.size() > 1 ? argument.substr(1, argument.size() - 2) : argument;
}

void drop_trailing_spaces(std::string& text) { text.erase(text.find_last_not_of(' ') + 1); }

// Each argument is shorter than the last, which bounds the recursion.
void append_without_latex(std::string& result, std::string_view text);

void append_command(std::string& result, std::string_view name, std::string_view& rest) {
  const auto append_argument = [&](const char* before, const char* after) {
    result += before;
    append_without_latex(result, take_argument(rest));
    result += after;
  };
  if (name.ends_with("frac")) {
    if (result.ends_with("- ")) result.pop_back();
    append_argument("(", ")/");
    append_argument("(", ")");
  } else if (name == "sqrt") {
    if (result.ends_with(' ') && is_digit(char_at(result, result.size() - 2))) result.pop_back();
    append_argument("sqrt(", ")");
  } else if (name == "begin" || name == "end") {
    const std::string_view environment = take_argument(rest);
    const bool has_columns = environment == "array" || environment == "tabular";
    if (!has_columns && environment.find("matrix") == std::string_view::npos) return;
    if (name == "begin" && has_columns) take_argument(rest);
    result += name == "begin" ? " *[" : "]";
  } else if (name.ends_with("phantom") || name == "label" || name == "tag" || name == "hspace") {
    take_argument(rest);
  } else if (name == "left" || name == "right") {
    // These only size a bracket, and the array inside brings its own.
    if (rest.substr(0, 12).find("\\begin") != std::string_view::npos || name == "right") {
      drop_trailing_spaces(result);
      if (name == "left" || result.ends_with(']') || result.ends_with('\n')) take_argument(rest);
    }
  } else if (name.starts_with("math") || name.starts_with("text")) {
    append_argument("", "");
  } else if (const Respelling* known = starting(name, commands); known != nullptr && known->first == name) {
    result += known->second;
  } else if (name != "hline" && name != "quad" && name != "qquad" && name != "displaystyle") {
    result.append(" ").append(name);
  }
}

void append_without_latex(std::string& result, std::string_view text) {
  while (!text.empty()) {
    if (text.starts_with("{,}") || text.starts_with("{-}")) {
      result += text[1] == ',' ? '.' : '-';
      text.remove_prefix(3);
    } else if (text.starts_with("^{") || text.starts_with("_{")) {
      result += text[0];
      text.remove_prefix(1);
      append_without_latex(result, take_argument(text));
    } else if (text.starts_with("\\\\")) {
      result += ';';
      text.remove_prefix(2);
      // The extra space after a row, as in \\[2pt].
      const std::size_t close = text.substr(0, 10).find(']');
      if (text.starts_with('[') && close != std::string_view::npos) text.remove_prefix(close + 1);
    } else if (text[0] == '\\') {
      std::size_t end = 1;
      while (is_letter(char_at(text, end))) ++end;
      const std::string_view name = text.substr(1, end - 1);
      text.remove_prefix(std::min(std::max<std::size_t>(end, 2), text.size()));
      if (!name.empty()) append_command(result, name, text);
    } else {
      if (text[0] != '$') result += text[0];
      text.remove_prefix(1);
    }
  }
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  if (done > 0) text = result.append(text, done);
}

// Between tabs, 1,234.5 is one of a spreadsheet's cells.
std::string without_thousands_commas(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == ',' && char_at(text, at + 4) == '.' && past(text.substr(at, 5), 1, digits) == 4) {
      std::size_t start = at;
      while (at - start < 4 && is_digit(char_at(text, start - 1))) --start;
      const bool is_whole_part = start < at && at - start < 4 && text[start] != '0';
      if (char_at(text, start - 1) == '-') --start;
      const char before = start == 0 ? '\n' : text[start - 1], after = char_at(text, past(text, at + 5, digits));
      if (is_whole_part && (before == '\t' || (before == '\n' && after == '\t'))) continue;
    }
    result += text[at];
  }
  return result;
}

// "Columns 1 through 3", "Columns 3 and 4:" or "Column 4", alone on its line.
bool is_column_heading(std::string_view line) {
  line.remove_prefix(past(line, 0, blanks));
  if (!line.starts_with("Column")) return false;
  const std::size_t number = past(line, 6, "s "), next = past(line, past(line, number, digits), ": \t");
  const std::string_view rest = line.substr(next);
  return is_digit(char_at(line, number)) && (rest.empty() || rest.starts_with("through ") || rest.starts_with("and "));
}

// MATLAB and Octave print a matrix that is too wide for the console as one block of columns under another.
std::string with_column_blocks_joined(std::string_view text) {
  std::string result;
  std::vector<std::string> rows;
  std::optional<std::size_t> next_row;
  const auto finish = [&] {
    for (const std::string& row : rows) result.append(row).append("\n");
    rows.clear();
    next_row.reset();
  };
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::string_view content = line.substr(past(line, 0, blanks));
    const bool is_first = content.starts_with("Columns 1 ");
    if ((is_first || next_row) && is_column_heading(line)) {
      if (is_first) finish();
      next_row = 0;
    } else if (next_row && past(content, 0, "0123456789.+-eNaInf \t") == content.size()) {
      if (content.empty()) continue;
      if (*next_row == rows.size()) rows.emplace_back();
      rows[(*next_row)++].append(" ").append(content);
    } else {
      finish();
      result.append(line).append("\n");
    }
  }
  finish();
  return result;
}

}  // namespace

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

std::string plain_spelling(std::string_view text) {
  std::string result = in_ascii(text);
  const auto has = [&](std::string_view part) { return result.find(part) != std::string::npos; };
  if (has("\\begin") || has("frac{") || has("\\frac") || has("\\sqrt") || (has("\\\\") && has("&"))) {
    std::string plain;
    append_without_latex(plain, result);
    result = std::move(plain);
  }
  // A line break that a log or a JSON string has escaped.
  replace_all(result, "\\n", "\n");
  replace_all(result, "\\t", "\t");
  for (const std::string_view library : {"std::", "glm::", "np.", "Math.", "Mathf.", "math."}) {
    for (const std::string_view function : {"sqrt", "Sqrt"})
      replace_all(result, std::string(library).append(function), "sqrt");
  }
  replace_all(result, "sqrtf(", "sqrt(");
  // Chrome's console puts an index, its colon and its value on three lines.
  replace_all(result, "\n: \n", ": ");
  replace_all(result, "\n:\n", ": ");
  for (const std::string_view failure : {"#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#N/A"})
    replace_all(result, failure, "nan");
  return with_column_blocks_joined(without_thousands_commas(result));
}

}  // namespace viewpipe::reader
