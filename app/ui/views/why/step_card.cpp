#include <fmt/format.h>

#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/why/parts.hpp"

namespace viewpipe {
namespace {

// A formula stays in one piece, and so does whatever touches it: a bracket, or a comma.
std::vector<MathNode> words_of(const MathNode& sentence) {
  std::vector<MathNode> words{math_row({})};
  for (const MathNode& piece : sentence.children) {
    if (piece.kind != MathNode::Kind::text || !piece.symbol.empty()) {
      words.back().children.push_back(on_one_line(piece));
      continue;
    }
    std::string word;
    bool italic = false;
    int braces = 0;
    for (const char c : piece.text) {
      italic = italic != (c == '$');
      braces += c == '{' ? 1 : c == '}' ? -1 : 0;
      word += c;
      if (c != ' ' || italic || braces > 0) continue;
      words.back().children.push_back(math_text(std::exchange(word, {})));
      words.push_back(math_row({}));
    }
    if (!word.empty()) words.back().children.push_back(math_text(word));
  }
  return words;
}

std::vector<MathNode> sides_of(const Equation& equation, const char* sign) {
  std::vector<MathNode> sides;
  for (const MathPhrase& side : equation.sides)
    sides.push_back(math_row({math_text(sides.empty() ? "" : sign), std::get<MathNode>(side.front())}));
  return sides;
}

/// Lays pieces of mathematics out in lines, down a column.
class Flow {
 public:
  Flow(const Ui& ui, const Box& column, bool draws) : ui_(ui), column_(column), draws_(draws) {}

  double bottom() const { return column_.low.y; }
  void skip(double units) { column_.low.y += ui_.px(units); }

  void add(const std::vector<MathNode>& pieces, TextSize size, Colour colour, Align align) {
    const auto is_too_wide = [&](const MathNode& piece) { return ui_.paint.measure(piece, size).x > column_.size().x; };
    while (size > TextSize::tiny && std::any_of(pieces.begin(), pieces.end(), is_too_wide)) size = smaller(size);
    for (std::size_t first = 0, end = 0; first < pieces.size(); first = end) {
      Vec2 line(0);
      for (; end < pieces.size(); ++end) {
        const Vec2 piece = ui_.paint.measure(pieces[end], size);
        if (end > first && line.x + piece.x > column_.size().x) break;
        line = {line.x + piece.x, std::max(line.y, piece.y)};
      }
      const double height = std::round(line.y + ui_.px(4));
      Vec2 at(column_.low.x + (align == Align::centre ? std::max(column_.size().x - line.x, 0.0) / 2 : 0),
              column_.low.y + height / 2);
      for (std::size_t i = first; i < end && draws_; ++i) {
        ui_.paint.math(at, pieces[i], size, colour);
        at.x += ui_.paint.measure(pieces[i], size).x;
      }
      column_.low.y += height;
    }
  }

  void sentence(const MathNode& text, TextSize size, Colour colour) {
    if (!text.children.empty()) add(words_of(text), size, colour, Align::left);
  }

  void equations(const StepState& state, const std::vector<Identity>& identities, TextSize size, bool with_numbers) {
    for (const Identity& identity : identities) {
      const ShownEquation shown = state.shown(identity);
      skip(3);
      add(sides_of(shown.symbols, " = "), size, ui_.colours().ink, Align::centre);
      if (with_numbers) {
        add(sides_of(shown.numbers, shown.holds ? " = " : "  is not yet  "), smaller(size), ui_.colours().muted,
            Align::centre);
      }
    }
  }

 private:
  const Ui& ui_;
  Box column_;
  bool draws_;
};

// Returns where it ends.
double write_step(const Ui& ui, const Box& column, const StepState& state, bool is_current, TextSize size, bool draws) {
  const Palette& colours = ui.colours();
  const DerivationStep& step = state.step();
  Flow flow(ui, column, draws);
  flow.sentence(state.said(step.say), size, is_current ? colours.ink : colours.muted);
  if (!is_current) {
    flow.equations(state, step.algebra.empty() ? step.equations : step.algebra, size, false);
    return flow.bottom();
  }
  if (!state.is_found()) {
    flow.skip(3);
    flow.sentence(state.said(step.task), size, colours.accent);
  }
  flow.equations(state, step.equations, size, true);
  if (!state.is_found()) return flow.bottom();
  MathNode outcome = state.said(step.outcome);
  if (!step.sought.empty()) {
    const char* lead = state.starts_found() ? "This camera meets the goal from the start. " : "";
    outcome.children.insert(outcome.children.begin(), math_text(lead));
    if (!step.algebra.empty())
      outcome.children.push_back(math_text(step.outcome.pieces.empty() ? "For any camera:" : ""));
  }
  if (!outcome.children.empty()) flow.skip(5);
  flow.sentence(outcome, size, colours.ink);
  flow.equations(state, step.algebra, size, true);
  return flow.bottom();
}

}  // namespace

double step_card(Ui& ui, const Box& box, const StepState& state, bool is_current, TextSize size, Walk& walk,
                 bool draws) {
  const Palette& colours = ui.colours();
  const bool has_number = box.size().x >= ui.px(380);
  const double padding = ui.px(is_current ? 9 : 6), badge = ui.px(has_number ? 44 : 10);
  const Box column{box.low + Vec2(badge, padding), {box.high.x - ui.px(10), HUGE_VAL}};
  const bool offers_help = is_current && !state.is_found();
  const double end = write_step(ui, column, state, is_current, size, false);
  const Box whole{box.low, {box.high.x, end + (offers_help ? ui.target(26) + ui.px(6) : padding)}};
  if (!draws) return whole.size().y;

  if (is_current) {
    ui.paint.fill(whole, colours.accent_wash, 8);
    ui.report(fmt::format("why step {} {}", state.index() + 1, state.is_found() ? "found" : "sought"), whole);
  } else if (mouse_hit(ui, fmt::format("why earlier {}", state.index() + 1), whole).clicked) {
    ui.later([step = state.index() + 1](Session& session) { session.view().why_step = step; });
  }
  if (has_number) {
    const Vec2 centre = box.low + Vec2(ui.px(22), padding + ui.px(12));
    ui.paint.dot(centre, 12, is_current ? colours.accent : colours.muted);
    ui.paint.text(Box{centre, centre}.grown(ui.px(12)), std::to_string(state.index() + 1),
                  {TextSize::small, colours.on_accent, true}, Align::centre);
  }
  write_step(ui, column, state, is_current, size, true);
  Box row = box_at({column.low.x, end}, {column.size().x + ui.px(4), ui.target(26)});
  if (offers_help && button_from(ui, "why show me", row, Align::right, "Show me", {.opaque = true}))
    ui.later([&walk](Session& session) { walk.show(walk.state(session)); });
  return whole.size().y;
}

}  // namespace viewpipe
