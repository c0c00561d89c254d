#include <algorithm>
#include <utility>

#include "core/matrix_io/read/parts.hpp"

namespace viewpipe::reader {
namespace {

using Kind = Token::Kind;

constexpr std::size_t most_words_kept = 24;
/// One more than a row may have, so that a row with a number too many is still seen as one row.
constexpr int longest_row = 5;

// For each opening or closing bracket, how many numbers it holds; −1 for one that closes nothing.
std::vector<int> numbers_held(const std::vector<Token>& tokens) {
  std::vector<int> held(tokens.size(), -1);
  std::vector<std::pair<std::size_t, int>> open;
  int count = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].kind == Kind::number) ++count;
    if (tokens[i].kind == Kind::open) open.emplace_back(i, count);
    if (tokens[i].kind != Kind::close || open.empty()) continue;
    held[i] = held[open.back().first] = count - open.back().second;
    open.pop_back();
  }
  for (const auto& [at, before] : open) held[at] = std::max(count - before, longest_row + 1);
  return held;
}

class RowBuilder {
 public:
  std::vector<Row> run(const std::vector<Token>& tokens) {
    const std::vector<int> held = numbers_held(tokens);
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      const Token& token = tokens[i];
      if (token.kind == Kind::open || token.kind == Kind::close) {
        // Brackets round one number, or round none, do not part rows.
        if (held[i] != 0 && held[i] != 1) bracket(token, held[i]);
      } else if (token.kind != Kind::word || !is_cast(tokens, held, i)) {
        take(token);
      }
    }
    finish(false);
    return std::move(rows_);
  }

 private:
  struct Bracket {
    int id = 0;
    char kind = 0;
    /// It holds one row, which may run over several lines.
    bool is_row = false;
  };

  // np.float64(1.0), or (float)1.
  static bool is_cast(const std::vector<Token>& tokens, const std::vector<int>& held, std::size_t i) {
    const std::string_view word = tokens[i].text.substr(0, 16);
    if (word.find("float") == std::string_view::npos && word != "double") return false;
    return i + 1 < tokens.size() && (held[i + 1] == 0 || held[i + 1] == 1);
  }

  bool in_row_bracket() const { return open_.back().is_row; }

  void bracket(const Token& token, int held) {
    if (held < 0) row_.bracket = "([{"[std::string_view(")]}").find(token.text[0])];
    finish(token.kind == Kind::close && (held < 0 || in_row_bracket()));
    if (token.kind == Kind::open) {
      open_.push_back({++bracket_count_, token.text[0], held <= longest_row});
      row_.labelled = row_.labelled && held <= longest_row;
    } else if (held >= 0) {
      open_.pop_back();
    }
  }

  void take(const Token& token) {
    switch (token.kind) {
      case Kind::number: add_number(token); break;
      case Kind::word: add_word(token.text); break;
      case Kind::factor: row_.factor = token.number; break;
      case Kind::row_end: finish(true); break;
      case Kind::line_end: end_line(); return;
      case Kind::colon:
        row_.after_equals = row_.after_equals || (line_is_blank_ && !in_row_bracket());
        if (words_after_ == 0 || in_row_bracket()) break;
        // What came before was a row of its own, or a log's prefix.
        finish(false);
        break;
      default: break;
    }
    line_is_blank_ = false;
  }

  void add_number(const Token& token) {
    if (row_.numbers.empty()) {
      row_.begin = token.text.data();
      const Bracket& outer = open_[open_.size() - (in_row_bracket() ? 2 : 1)];
      row_.outer_bracket_id = outer.id;
      row_.outer_bracket = outer.kind;
      row_.bracket = in_row_bracket() ? open_.back().kind : '\0';
    }
    row_.end = token.text.data() + token.text.size();
    row_.numbers.push_back(token.number);
    words_after_ = 0;
  }

  void add_word(std::string_view word) {
    if (row_.numbers.empty()) {
      row_.labelled = true;
      ++words_on_line_;
      return keep(row_.words_before, word);
    }
    keep(words_among_, word);
    before_word_ = row_.numbers.size();
    ++words_after_;
  }

  static void keep(std::vector<std::string_view>& words, std::string_view word) {
    if (words.size() == most_words_kept) words.erase(words.begin());
    words.push_back(word);
  }

  void end_line() {
    if (in_row_bracket()) return;
    finish(false);
    // Words after a row, such as its type, say nothing of the next.
    if (line_has_row_)
      row_.words_before.resize(row_.words_before.size() - std::min(words_on_line_, row_.words_before.size()));
    row_.after_blank_line = row_.after_blank_line || line_is_blank_;
    row_.labelled = line_has_row_ = false;
    words_on_line_ = 0;
    line_is_blank_ = true;
  }

  void finish(bool closed) {
    if (row_.numbers.empty()) return;
    std::vector<Number>& numbers = row_.numbers;
    const std::size_t words_between = words_among_.size() - std::min(words_after_, words_among_.size());
    const bool has_prefix = before_word_ > 0 && numbers.size() >= before_word_ + 4 && before_word_ < 3;
    const bool has_words = row_.labelled || !words_among_.empty();
    const bool is_prose = !has_prefix && ((numbers.size() < 3 && has_words) || words_between > 1);
    if (has_prefix || is_prose) {
      numbers.erase(numbers.begin(), is_prose ? numbers.end() : numbers.begin() + static_cast<long>(before_word_));
      for (const std::string_view word : words_among_) keep(row_.words_before, word);
      row_.labelled = true;
    } else if (words_between == 1) {
      row_.stray_word = words_among_.front();
    }
    if (!is_prose) {
      row_.closed = closed;
      if (words_after_ > 0 && words_after_ <= words_among_.size()) row_.word_after = words_among_[words_between];
      rows_.push_back(std::exchange(row_, {}));
      line_has_row_ = true;
      words_on_line_ = words_after_;
      row_.words_before.assign(words_among_.end() - static_cast<long>(std::min(words_after_, words_among_.size())),
                               words_among_.end());
    }
    words_among_.clear();
    before_word_ = words_after_ = 0;
  }

  std::vector<Row> rows_;
  Row row_;
  std::vector<Bracket> open_{Bracket{}};
  /// The words since the row's first number, how many numbers precede the last of them, and how many end the row.
  std::vector<std::string_view> words_among_;
  std::size_t before_word_ = 0, words_after_ = 0, words_on_line_ = 0;
  int bracket_count_ = 0;
  bool line_is_blank_ = true, line_has_row_ = false;
};

// An entry's place as its label gives it: one index, or two.
struct Place {
  int first = 0, second = -1;
  bool operator==(const Place&) const = default;
};

std::optional<Place> place_in(const Token& token) {
  const std::string_view text = token.text;
  if (token.kind == Kind::word) {
    const std::size_t size = text.size();
    const bool two_digits =
        size >= 3 && is_digit(text[size - 1]) && is_digit(text[size - 2]) && !is_digit(text[size - 3]);
    if (!two_digits || text[size - 1] > '4' || text[size - 2] > '4') return std::nullopt;
    return Place{text[size - 2] - '0', text[size - 1] - '0'};
  }
  if (token.kind != Kind::index) return std::nullopt;
  std::vector<int> indices;
  for (std::size_t at = text.find_first_of(digits); at < text.size(); at = text.find_first_of(digits, at)) {
    int index = 0;
    for (; is_digit(char_at(text, at)); ++at) index = std::min(10 * index + text[at] - '0', 99);
    indices.push_back(index);
  }
  return Place{indices.front(), indices.size() > 1 ? indices[1] : -1};
}

using PlacedNumber = std::pair<Place, const Token*>;

std::optional<Table> table_from(std::vector<PlacedNumber> entries) {
  const int count = static_cast<int>(entries.size());
  if (count != 9 && count != 12 && count != 16) return std::nullopt;
  Table table{.flat = entries[0].first.second < 0};
  table.first.begin = entries.front().second->text.data();
  table.last.end = entries.back().second->text.data();
  std::sort(entries.begin(), entries.end(), [](const PlacedNumber& a, const PlacedNumber& b) {
    return std::pair(a.first.first, a.first.second) < std::pair(b.first.first, b.first.second);
  });
  const int base = entries[0].first.first;
  table.columns = table.flat ? (count == 9 ? 3 : 4) : entries.back().first.second - base + 1;
  if (base > 1 || table.columns < 3 || table.columns > 4 || count % table.columns != 0) return std::nullopt;
  table.rows = count / table.columns;
  for (int i = 0; i < count; ++i) {
    const Place expected = table.flat ? Place{base + i} : Place{base + i / table.columns, base + i % table.columns};
    if (entries[i].first != expected) return std::nullopt;
    table.numbers.push_back(entries[i].second->number);
  }
  return table;
}

}  // namespace

std::vector<Row> rows_of(const std::vector<Token>& tokens) { return RowBuilder().run(tokens); }

std::vector<Table> labelled_tables(const std::vector<Token>& tokens) {
  std::vector<Table> tables;
  std::vector<PlacedNumber> entries;
  const auto finish = [&] {
    if (auto table = table_from(std::exchange(entries, {}))) tables.push_back(*std::move(table));
  };
  const auto is = [&](std::size_t i, Kind kind) { return i < tokens.size() && tokens[i].kind == kind; };
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    std::size_t value = i + 1;
    if (is(value, Kind::close)) ++value;
    if (is(value, Kind::colon)) ++value;
    if (!is(value, Kind::number) || is(value + 1, Kind::number)) continue;
    const std::optional<Place> place = place_in(tokens[i]);
    if (!place) continue;
    const auto clashes = [&](const PlacedNumber& entry) {
      return entry.first == *place || (entry.first.second < 0) != (place->second < 0);
    };
    if (entries.size() == 16 || std::any_of(entries.begin(), entries.end(), clashes)) finish();
    entries.emplace_back(*place, &tokens[value]);
  }
  finish();
  return tables;
}

}  // namespace viewpipe::reader
