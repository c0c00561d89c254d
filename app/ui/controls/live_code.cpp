#include "app/ui/controls/live_code.hpp"

namespace viewpipe {

namespace {

struct CodePiece {
  std::string text;
  std::optional<Control> control;
};

/// Pieces that stay together on a line, such as a number and the comma after it.
struct CodeWord {
  std::vector<CodePiece> pieces;
  bool starts_line = false, is_comment = false;
};

// A line may break after a space or an opening bracket.
std::vector<CodeWord> words_of(const ApiCall& call) {
  std::vector<CodeWord> words(1);
  auto argument = call.arguments.begin();
  for (std::size_t i = 0; i < call.code.size();) {
    CodeWord& word = words.back();
    if (argument != call.arguments.end() && argument->start == i) {
      word.pieces.push_back({call.code.substr(i, argument->length), argument->control});
      i += (argument++)->length;
      continue;
    }
    // The call's own continuation lines are for a width that the pane need not have.
    if (call.code.compare(i, 5, "\n    ") == 0 && !word.is_comment) {
      word.pieces.push_back({" "});
      words.emplace_back();
      i += 5;
      continue;
    }
    word.is_comment = word.is_comment || call.code.compare(i, 2, "//") == 0;
    const char character = call.code[i++];
    if (character == '\n') {
      words.push_back({.starts_line = true});
      continue;
    }
    if (word.pieces.empty() || word.pieces.back().control) word.pieces.emplace_back();
    word.pieces.back().text += character;
    if (character == ' ' || character == '(') words.push_back({.is_comment = word.is_comment});
  }
  return words;
}

double piece_width(const Ui& ui, const CodePiece& piece) {
  const double width = ui.paint.measure(piece.text, {.literal = true, .mono = true}).x;
  return piece.control ? std::max(std::ceil(width) + ui.px(8), ui.target(0)) : width;
}

double word_width(const Ui& ui, const CodeWord& word) {
  double width = 0;
  for (const CodePiece& piece : word.pieces) width += piece_width(ui, piece);
  return width;
}

// That of all a vector or a short call, where the first word opens one: it reads best on one line.
double width_to_keep_together(const Ui& ui, std::span<const CodeWord> words) {
  const auto opens = [](const CodeWord& word) {
    return !word.pieces.empty() && word.pieces.back().text.ends_with('(');
  };
  double width = word_width(ui, words.front());
  if (!opens(words.front())) return width;
  for (const CodeWord& word : words.subspan(1)) {
    if (opens(word)) break;
    width += word_width(ui, word);
    if (std::any_of(word.pieces.begin(), word.pieces.end(),
                    [](const CodePiece& piece) { return piece.text.starts_with(')'); }))
      return width;
  }
  return word_width(ui, words.front());
}

struct CodeLine {
  double indent = 0;
  std::vector<CodeWord> words;

  bool has_number() const {
    return std::any_of(words.begin(), words.end(),
                       [](const CodeWord& word) { return !word.pieces.empty() && word.pieces.front().control; });
  }
};

std::vector<CodeLine> wrapped_lines(const Ui& ui, const ApiCall& call, double width) {
  std::vector<CodeLine> lines(1);
  double used = 0;
  const std::vector<CodeWord> words = words_of(call);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const CodeWord& word = words[i];
    const double needed = word_width(ui, word), together = width_to_keep_together(ui, std::span(words).subspan(i));
    if (word.starts_line) {
      lines.emplace_back();
      used = 0;
    } else if (used + (together + ui.px(16) <= width ? together : needed) > width) {
      used = std::clamp(width - needed, 0.0, ui.px(16));
      lines.push_back({.indent = used});
    }
    used += needed;
    lines.back().words.push_back(word);
  }
  return lines;
}

double code_line_height(const Ui& ui, const CodeLine& line) {
  return (line.has_number() ? ui.target(22) : ui.px(19)) + 2 * ui.px(1);
}

}  // namespace

double live_code_height(const Ui& ui, const ApiCall& call, double width) {
  double height = 0;
  for (const CodeLine& line : wrapped_lines(ui, call, width)) height += code_line_height(ui, line);
  return height;
}

bool draw_live_code(Ui& ui, NumberControls& numbers, Box& area, const ApiCall& call) {
  bool is_pointed_at = false;
  for (const CodeLine& line : wrapped_lines(ui, call, area.size().x)) {
    const Box row = inset(cut_top(area, code_line_height(ui, line)), 0, ui.px(1));
    double left = row.low.x + line.indent;
    for (const CodeWord& word : line.words) {
      const TextStyle style{
          .colour = word.is_comment ? ui.colours().muted : ui.colours().ink, .literal = true, .mono = true};
      for (const CodePiece& piece : word.pieces) {
        const Box place = box_at({std::round(left), row.low.y}, {piece_width(ui, piece), row.size().y});
        left += place.size().x;
        if (piece.control) {
          is_pointed_at = numbers.number_in_code(ui, place, *piece.control, piece.text) || is_pointed_at;
        } else {
          ui.paint.text(Vec2(place.low.x, place.centre().y), piece.text, style);
        }
      }
    }
  }
  return is_pointed_at;
}

}  // namespace viewpipe
