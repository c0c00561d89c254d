#include <fmt/format.h>

#include "app/state/copying.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/matrices/blocks.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/view.hpp"

namespace viewpipe {
namespace {

using Part = MatrixRef::Part;
using Blocks = std::vector<Block>;

std::string label_of(const Ui& ui, const std::string& label) {
  return ui.session.view().row_vectors ? label + "^{T}" : label;
}

std::string whole_product(const Ui& ui) {
  const bool rows = ui.session.view().row_vectors;
  std::string product;
  for (const NamedMatrix& matrix : stage_matrices(ui.session.shown())) {
    const std::string label = label_of(ui, matrix.label);
    product = product.empty() ? label
              : rows          ? fmt::format("{} · {}", product, label)
                              : fmt::format("{} · {}", label, product);
  }
  return fmt::format("{} takes a point to its pixel. The matrix on the {} acts first.", product,
                     rows ? "left" : "right");
}

Blocks start_blocks(const Ui& ui) {
  const Evaluation& evaluation = ui.session.shown();
  const Chain& chain = *evaluation.chain;
  std::vector<Piece> frame;
  for (const FrameAxis& axis : chain.frame) {
    const Vec3 along = evaluate(axis.along, evaluation.quantities);
    frame.insert(frame.end(), {fmt::format("{}${}$ =", frame.empty() ? "" : "  ", axis.along[0].symbol().name),
                               MatrixPiece{{{along.x}, {along.y}, {along.z}}}});
  }
  return {{ui, "The camera’s frame", frame},
          {ui, "All stages together", {piece_for(ui, {Part::product, chain.stage_count() - 1})}},
          {ui, "Traced point", {piece_for(ui, {Part::point, 0})}}};
}

Blocks matrix_blocks(const Ui& ui, int index) {
  const Stage& stage = ui.session.chain().stages[index];
  const std::string label = label_of(ui, stage.label);
  std::vector<Piece> carried{label, piece_for(ui, {Part::point, index}), "=", piece_for(ui, {Part::point, index + 1})};
  if (ui.session.view().row_vectors) std::swap(carried[0], carried[1]);
  const std::optional<Matrix> last =
      index + 1 == ui.session.chain().stage_count() ? ui.session.traced().in_space(index + 1) : std::nullopt;
  const std::optional<Matrix> pixel = last ? divided(*last) : std::nullopt;
  if (pixel && pixel != last)
    carried.insert(carried.end(), {"÷ $w$ →", MatrixPiece{.value = *pixel, .role = Role::traced}});

  Blocks blocks{{ui, "Formula", {piece_for(ui, {Part::stage, index}, true)}},
                {ui, "Value", {piece_for(ui, {Part::stage, index})}}};
  if (const auto pinned = pinned_value(ui.session, {Part::stage, index}))
    blocks.push_back({ui, "Pinned", {MatrixPiece{*pinned}}});
  for (int i = 0; i < std::ssize(stage.asides); ++i) {
    const Aside& aside = stage.asides[i];
    const MatrixRef ref{Part::aside, index, i};
    std::vector<Piece> pieces{piece_for(ui, ref)};
    if (stage.asides.size() == 1) pieces.insert(pieces.begin(), {piece_for(ui, ref, true), "="});
    blocks.emplace_back(ui, label_of(ui, aside.label) + ": " + aside.title, pieces);
  }
  // For the first stage, the product so far would only repeat its value.
  if (index > 0) blocks.push_back({ui, "Product so far", {piece_for(ui, {Part::product, index})}});
  blocks.emplace_back(ui, "Traced point", carried);
  blocks.push_back({ui, "Inverse", {piece_for(ui, {Part::inverse, index})}});
  return blocks;
}

Blocks step_blocks(const Ui& ui, int index) {
  const Stage& stage = ui.session.chain().stages[index];
  std::vector<Piece> carried{piece_for(ui, {Part::point, index}), "→"};
  const std::optional<Matrix> before = ui.session.traced().in_space(index);
  if (stage.kind == StageKind::round && before && divided(*before))
    carried.insert(carried.end(), {MatrixPiece{.value = *divided(*before), .role = Role::traced}, "→"});
  if (stage.kind == StageKind::divide)
    carried.insert(carried.end(), {std::vector<std::string>{"$x$/$w$", "$y$/$w$", "$z$/$w$", "1"}, "="});
  carried.push_back(piece_for(ui, {Part::point, index + 1}));
  Blocks blocks{{ui, stage.kind == StageKind::round ? "Traced point: divided, then rounded" : "Traced point", carried}};
  if (!stage.inside_before.empty())
    blocks.push_back({ui, "Inside the volume", {stage.inside_before, "  →  ", stage.inside_after}});
  blocks.push_back({ui, "Product so far", {piece_for(ui, {Part::product, index})}});
  return blocks;
}

// Lays the blocks out in a row. Those that do not fit become links at its end.
class BlockRow {
 public:
  BlockRow(Ui& ui, Blocks blocks, std::string& preferred, const Box& box)
      : ui_(ui), blocks_(std::move(blocks)), preferred_(preferred), box_(box), gap_(ui.px(26)) {}

  /// With `starts_with_equation`, the first two blocks have an equals sign between them.
  double draw(bool starts_with_equation) {
    const double row_height = std::clamp(std::floor((box_.size().y - ui_.px(26)) / 4), ui_.px(26), ui_.px(44));
    for (const TextSize size : {TextSize::large, TextSize::body, TextSize::small}) {
      if (size == TextSize::large && row_height < ui_.px(33) && !shows_slide(ui_.session)) continue;
      for (Block& block : blocks_) block.lay_out(ui_, {size, row_height});
      choose(false);
      const std::size_t enough = shows_slide(ui_.session) ? 2 : size == TextSize::large ? blocks_.size() : 3;
      if (shown_.size() >= std::min(enough, blocks_.size())) break;
    }
    choose(true);
    place(starts_with_equation);
    return blocks_.front().size().y;
  }

 private:
  // With `fills`, a narrow block may take the room that a wider one before it could not.
  void choose(bool fills) {
    for (const double room : {box_.size().x, box_.size().x - ui_.px(link_width)}) {
      std::vector<int> order;
      for (int i = 0; i < std::ssize(blocks_); ++i)
        order.insert(blocks_[i].title() == preferred_ ? order.begin() : order.end(), i);
      shown_.clear();
      hidden_.clear();
      used_ = -gap_;
      for (const int i : order) {
        const bool fits = shown_.empty() || ((fills || hidden_.empty()) && used_ + gap_ + blocks_[i].size().x <= room);
        (fits ? shown_ : hidden_).push_back(i);
        if (fits) used_ += gap_ + blocks_[i].size().x;
      }
      if (hidden_.empty()) break;
    }
    std::sort(shown_.begin(), shown_.end());
  }

  void place(bool starts_with_equation) {
    Box rest = box_;
    if (!hidden_.empty()) links(cut_right(rest, ui_.px(link_width - 8)));
    const double spare =
        std::clamp((rest.size().x - used_ - ui_.px(8)) / static_cast<double>(shown_.size()), 0.0, ui_.px(26));
    Vec2 corner = box_.low;
    for (const int i : shown_) {
      const Block& block = blocks_[i];
      const bool follows_formula = starts_with_equation && i == 1 && shown_.front() == 0;
      if (follows_formula) {
        corner.x -= spare;
        ui_.paint.text(box_at({corner.x - gap_, corner.y + ui_.px(21)}, {gap_, block.size().y - ui_.px(21)}), "=",
                       {TextSize::large}, Align::centre);
      }
      block.draw(ui_, corner);
      corner.x += block.size().x + gap_ + spare;
    }
  }

  void links(Box column) {
    column.high.y = HUGE_VAL;
    ui_.paint.text(inset(cut_top(column, ui_.px(19)), ui_.px(4), 0), "Show",
                   {TextSize::small, ui_.colours().muted, true});
    for (const int i : hidden_) {
      const std::string& title = blocks_[i].title();
      const Box row = cut_top(column, ui_.px(21));
      const Hit state = hit(ui_, "show " + title, row);
      if (state.hovered) ui_.paint.fill(row, ui_.colours().well);
      ui_.paint.text(inset(row, ui_.px(4), 0), title.substr(0, title.find(':')),
                     {TextSize::small, ui_.colours().accent});
      if (state.clicked) ui_.later([&preferred = preferred_, title](Session&) { preferred = title; });
    }
  }

  static constexpr double link_width = 106;
  Ui& ui_;
  Blocks blocks_;
  std::string& preferred_;
  Box box_;
  double gap_, used_ = 0;
  std::vector<int> shown_, hidden_;
};

// "where n = …", for as many symbols as fit; pointing at it shows them all.
void where_line(Ui& ui, const Box& box, const FormulaMatrix& formula) {
  const Session& session = ui.session;
  std::vector<MathNode> definitions;
  std::vector<std::string> meanings;
  for (const Symbol* symbol : symbols_in(formula)) {
    // "n = near = 1" has said what near is.
    if (std::find(meanings.begin(), meanings.end(), symbol->name) != meanings.end()) continue;
    if (const Formula& first = symbol->components.front();
        first.kind() == Formula::Kind::symbol && symbol->components.size() == 1)
      meanings.push_back(first.symbol().name);
    // What a slider sets reads as the slider shows it.
    NumberStyle numbers = session.preferences.numbers;
    numbers.exact =
        numbers.exact && (symbol->components.size() > 1 || symbol->components.front().kind() != Formula::Kind::input);
    definitions.push_back(typeset_definition(*symbol, session.shown().quantities, numbers));
  }
  if (definitions.empty()) return;
  const TextStyle style{TextSize::small, ui.colours().muted};
  Box rest = box;
  cut_left(rest, ui.paint.text(rest, "where", style) + ui.px(10));
  for (const MathNode& definition : definitions) {
    const MathNode line = on_one_line(definition);
    const double width = ui.paint.measure(line, style.size).x;
    if (width + (&definition == &definitions.back() ? 0 : ui.px(60)) > rest.size().x) {
      ui.paint.text(rest, "more…", {style.size, ui.colours().accent});
      break;
    }
    ui.paint.math({rest.low.x, rest.centre().y}, line, style.size, ui.colours().ink);
    cut_left(rest, width + ui.px(20));
  }
  if (hit(ui, "where", {box.low, {rest.low.x + ui.px(44), box.high.y}}).hovered) tooltip(ui, definitions);
}

void heading(Ui& ui, Box& box, const std::string& title, const std::string& why) {
  if (shows_slide(ui.session)) {
    ui.paint.text(cut_top(box, ui.px(26)), title, {TextSize::large, 0, true});
    return;
  }
  const TextStyle sentence{box.size().x > ui.px(900) ? TextSize::body : TextSize::small, ui.colours().muted};
  cut_top(box, ui.px(3));
  ui.paint.text(cut_top(box, ui.px(22)), title,
                {sentence.size == TextSize::body ? TextSize::large : TextSize::body, 0, true});
  box.low.y += ui.paint.paragraph(box.low, box.size().x, why, sentence).y + ui.px(3);
}

class StageView : public View {
 public:
  double draw_panel(Ui& ui, Box box) override;
  void copy_panel(Session& session) override { copy_current_stage(session); }

 private:
  /// The title of the block that comes first when not all fit.
  std::string preferred_block_;
};

double StageView::draw_panel(Ui& ui, Box box) {
  const Session& session = ui.session;
  const Chain& chain = session.chain();
  const double top = box.low.y, where_height = ui.px(24);
  if (Box row = box_at(box.low + Vec2(0, ui.px(2)), {box.size().x, ui.px(24)}); matrices_hidden(session)) {
    if (button_from(ui, "reveal", row, Align::right, "Reveal",
                    {.kind = ButtonStyle::Kind::primary, .tip = "Page Down"}))
      ui.later(reveal_matrices);
  }
  const std::optional<int> index = session.stage();
  FormulaMatrix symbols(1, 3);
  Blocks blocks;
  if (index) {
    const Stage& stage = chain.stages[*index];
    heading(ui, box, stage.label + "   " + stage.title, stage.why);
    symbols = stage.matrix;
    blocks = stage.kind == StageKind::matrix ? matrix_blocks(ui, *index) : step_blocks(ui, *index);
  } else {
    heading(ui, box, fmt::format("From {} space to pixels, in {} steps", chain.first.name, chain.stage_count()),
            whole_product(ui));
    for (int i = 0; i < std::ssize(chain.frame); ++i) symbols(0, i) = chain.frame[i].along[0];
    blocks = start_blocks(ui);
  }

  box.high.y -= where_height;
  const bool is_matrix = index && chain.stages[*index].kind == StageKind::matrix;
  const double bottom = box.low.y + BlockRow(ui, std::move(blocks), preferred_block_, box).draw(is_matrix);
  if (!matrices_hidden(session))
    where_line(ui, {{box.low.x, bottom + ui.px(1)}, {box.high.x, bottom + where_height}}, symbols);
  return bottom + where_height - top;
}

}  // namespace

ViewInfo stage_view_info() { return {.title = "This stage", .key = "1", .tab = "Stage", .make = make_view<StageView>}; }

}  // namespace viewpipe
