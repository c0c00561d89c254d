#include "core/scene/obj/statements.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>

#include "core/base/characters.hpp"

namespace viewpipe {
namespace {

constexpr std::size_t block_bytes = std::size_t{1} << 16U;
constexpr std::size_t longest_statement = std::size_t{64} << 20U;
constexpr std::size_t longest_keyword = 16, longest_number = 2000;

/// Controls count, which takes care of form feeds and of the Ctrl-Z that ends a DOS file.
bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }
bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

void set_keyword(std::string& keyword, std::string_view text) {
  keyword.clear();
  for (const char c : text.substr(0, longest_keyword)) {
    if (is_blank(c)) break;
    keyword += lower_case(c);
  }
}

bool takes_name(std::string_view keyword) {
  return keyword == "o" || keyword == "g" || keyword == "usemtl" || keyword == "mtllib" || keyword == "newmtl";
}

/// Names such as "Material #25" and "wheel#2" keep their #.
std::size_t comment_after_name(std::string_view line) {
  for (std::size_t at = line.find('#'); at != std::string_view::npos; at = line.find('#', at + 1)) {
    const bool numbers = at + 1 < line.size() && is_digit(line[at + 1]);
    if (!numbers && (at == 0 || is_blank(line[at - 1]))) return at;
  }
  return std::string_view::npos;
}

/// Windows prints infinity and NaN as 1.#INF, 1.#IND and 1.#QNAN, which must not pass for 1 and a comment.
std::size_t comment_after_numbers(std::string_view line) {
  const std::size_t at = line.find('#');
  if (at == std::string_view::npos || at < 2) return at;
  const std::string_view before = line.substr(at - 2, 2);
  return before == "1." || before == "1," ? line.find('#', at + 1) : at;
}

/// Replaces what word processors and web pages put for a minus or a space, and the marks inside joined files.
void replace_typography(std::string& text, std::size_t start, const LoadWatch& watch) {
  static constexpr std::array<std::pair<std::string_view, char>, 9> plain{{{"\u2212", '-'},
                                                                           {"\u2013", '-'},
                                                                           {"\u00a0", ' '},
                                                                           {"\u2009", ' '},
                                                                           {"\u200b", ' '},
                                                                           {"\u202f", ' '},
                                                                           {"\u3000", ' '},
                                                                           {"\ufeff", ' '},
                                                                           {"\xa0", ' '}}};
  std::size_t length = start;
  for (std::size_t at = start; at < text.size(); ++at) {
    char c = text[at];
    if (!is_ascii(c)) {
      watch.check();
      for (const auto& [fancy, simple] : plain) {
        if (!std::string_view(text).substr(at).starts_with(fancy)) continue;
        c = simple;
        at += fancy.size() - 1;
        break;
      }
    }
    text[length++] = c;
  }
  text.resize(length);
}

}  // namespace

StatementReader::StatementReader(const std::filesystem::path& path, const LoadWatch& watch)
    : file_(path, std::ios::binary), watch_(watch) {
  std::error_code error;
  size_ = std::filesystem::file_size(path, error);
  if (!file_ || error) throw ModelFault{"the file cannot be opened. Check that you may read it"};
}

bool StatementReader::read_block() {
  watch_.check();
  if (bytes_read_ == size_) return false;
  block_.resize(std::min(block_bytes, size_ - bytes_read_));
  if (!file_.read(block_.data(), std::ssize(block_))) throw ModelFault{"the file could not be read to its end"};
  bytes_read_ += block_.size();
  block_ = decoder_.decode(block_, bytes_read_ == size_);
  // Some exporters end the file with the terminator of their string.
  if (bytes_read_ == size_ && block_.ends_with('\0')) block_.pop_back();
  if (const std::size_t zero = block_.find('\0'); zero != std::string::npos) {
    const std::size_t line = lines_read_ + 1 + std::count(block_.data(), block_.data() + zero, '\n');
    throw ModelFault{"this is binary data, not the text of a Wavefront OBJ file", line};
  }
  unread_block_ = block_;
  return true;
}

bool StatementReader::append_line() {
  const std::size_t start = statement_.size();
  for (;;) {
    const std::size_t end = unread_block_.find('\n');
    statement_ += unread_block_.substr(0, end);
    if (statement_.size() > longest_statement) throw ModelFault{"the line is longer than 64 MB", first_line_};
    if (end != std::string_view::npos) {
      unread_block_.remove_prefix(end + 1);
      break;
    }
    unread_block_ = {};
    if (read_block()) continue;
    if (statement_.size() == start) return false;
    break;
  }
  ++lines_read_;
  tidy_line(start);
  return true;
}

void StatementReader::tidy_line(std::size_t start) {
  if (start == 0) {
    set_keyword(keyword_, trimmed(statement_));
    holds_name_ = takes_name(keyword_);
  }
  std::string_view line = std::string_view(statement_).substr(start);
  line = line.substr(0, holds_name_ ? comment_after_name(line) : comment_after_numbers(line));
  const bool plain = holds_name_ || std::all_of(line.begin(), line.end(), [](char c) { return is_ascii(c); });
  statement_.resize(start + line.size());
  if (!plain) replace_typography(statement_, start, watch_);
  while (statement_.size() > start && is_blank(statement_.back())) statement_.pop_back();
}

bool StatementReader::next() {
  for (;;) {
    statement_.clear();
    first_line_ = lines_read_ + 1;
    if (!append_line()) return false;
    while (statement_.ends_with('\\')) {
      statement_.back() = '\n';
      if (!append_line()) break;
    }
    unread_words_ = statement_;
    set_keyword(keyword_, word());
    if (!keyword_.empty()) return true;
  }
}

std::string_view StatementReader::word() {
  watch_.check();
  const char *first = unread_words_.data(), *const end = first + unread_words_.size();
  while (first != end && is_blank(*first)) ++first;
  const char* last = first;
  while (last != end && !is_blank(*last)) ++last;
  unread_words_ = {last, static_cast<std::size_t>(end - last)};
  return {first, static_cast<std::size_t>(last - first)};
}

std::string_view StatementReader::rest() const { return trimmed(unread_words_); }

void StatementReader::refuse(std::string_view word, const std::string& reason) const {
  const std::size_t line =
      first_line_ + std::count(std::to_address(statement_.begin()), std::to_address(word.begin()), '\n');
  throw ModelFault{"“" + printable_text(word, 40) + "” " + reason, line};
}

std::optional<double> number_in(std::string_view word) {
  if (word.size() > longest_number) return std::nullopt;
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  if (word.ends_with(',')) word.remove_suffix(1);
  const char* const end = word.data() + word.size();
  for (const char point : {'.', ','}) {
    double value = 0;
    const fast_float::parse_options options(fast_float::chars_format::general, point);
    const auto [stop, error] = fast_float::from_chars_advanced(end - word.size(), end, value, options);
    if (error != std::errc::invalid_argument && stop == end) return value;
  }
  return std::nullopt;
}

}  // namespace viewpipe
