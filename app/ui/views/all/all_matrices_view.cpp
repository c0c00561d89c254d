#include "app/state/stepping.hpp"
#include "app/ui/matrices/blocks.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/view.hpp"

namespace viewpipe {
namespace {

// Each block's corner, flowing into rows; then the corner under the last row.
std::vector<Vec2> flow(const std::vector<Block>& blocks, double width, Vec2 gap) {
  std::vector<Vec2> corners;
  Vec2 at(0);
  for (const Block& block : blocks) {
    if (at.x > 0 && at.x + block.size().x > width) at = {0, at.y + block.size().y + gap.y};
    corners.push_back(at);
    at.x += block.size().x + gap.x;
  }
  corners.emplace_back(0, at.y + blocks.back().size().y + gap.y);
  return corners;
}

class AllMatricesView : public View {
 public:
  double draw_panel(Ui& ui, Box box) override;
  double panel_height(const Toolkit& ui, double available) const override {
    return std::min(0.56 * available, ui.px(available < ui.px(780) ? 420 : 330));
  }
};

double AllMatricesView::draw_panel(Ui& ui, Box box) {
  const Chain& chain = ui.session.chain();
  const std::string transposed = ui.session.view().row_vectors ? "^{T}" : "";
  std::vector<Block> blocks;
  std::vector<int> spaces;
  for (int i = 0; i < chain.stage_count(); ++i) {
    if (chain.stages[i].kind != StageKind::matrix) continue;
    blocks.push_back({ui, chain.stages[i].label + transposed, {piece_for(ui, {MatrixRef::Part::stage, i})}});
    spaces.push_back(i + 1);
  }
  blocks.push_back({ui, "Total" + transposed, {piece_for(ui, {MatrixRef::Part::product, chain.stage_count() - 1})}});
  spaces.push_back(-1);

  cut_top(box, ui.px(8));
  std::vector<Vec2> corners;
  for (const auto& [size, row_height] : {std::pair{TextSize::large, 32},
                                         {TextSize::large, 27},
                                         {TextSize::body, 25},
                                         {TextSize::small, 21},
                                         {TextSize::small, 18}}) {
    for (Block& block : blocks) block.lay_out(ui, {size, ui.px(row_height)});
    corners = flow(blocks, box.size().x, {ui.px(size == TextSize::small ? 20 : 32), ui.px(8)});
    if (corners.back().y <= box.size().y) break;
  }
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const Vec2 corner = box.low + corners[i];
    blocks[i].draw(ui, corner, spaces[i] == ui.session.space() ? ui.colours().accent : ui.colours().ink);
    const Hit title = hit(ui, "overview " + blocks[i].title(), box_at(corner, {blocks[i].size().x, ui.px(20)}));
    if (title.clicked && spaces[i] >= 0) ui.later([space = spaces[i]](Session& session) { go_to(session, space); });
  }
  return corners.back().y + ui.px(8);
}

}  // namespace

ViewInfo all_view_info() {
  return {.title = "All matrices", .key = "2", .tab = "All matrices", .make = make_view<AllMatricesView>};
}

}  // namespace viewpipe
