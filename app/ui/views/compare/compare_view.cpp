// Two pipelines for one camera: their volumes above, and their conventions and matrices below.

#include <fmt/format.h>

#include "app/state/camera_actions.hpp"
#include "app/state/copying.hpp"
#include "app/ui/controls/pipeline_menu.hpp"
#include "app/ui/matrices/blocks.hpp"
#include "app/ui/panes/picture.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/view.hpp"
#include "core/pipelines/comparison.hpp"

namespace viewpipe {
namespace {

// Until the user chooses, the next in the list that can take this camera.
const Pipeline& other_pipeline(const Session& session) {
  if (const Pipeline* chosen = find_pipeline(session.view().compared_with)) return *chosen;
  const std::span<const Pipeline> all = all_pipelines();
  const std::size_t own = session.shown().pipeline - all.data();
  for (std::size_t step = 1; step < all.size(); ++step) {
    const Pipeline& candidate = all[(own + step) % all.size()];
    if (evaluate(with_pipeline(session.shown().setup, candidate))) return candidate;
  }
  return all[own];
}

double difference_table(Ui& ui, Box box, const Comparison& comparison, const std::array<std::string, 2>& titles) {
  const Palette& colours = ui.colours();
  const double top = box.low.y;
  const TextSize size = box.size().x > ui.px(900) ? TextSize::body : TextSize::small;
  const double width = std::min(ui.px(400), (box.size().x - ui.px(170)) / 2);
  const auto line = [&](std::string_view topic, std::string_view first, std::string_view second, const TextStyle& style,
                        std::string_view mark, bool differs) {
    Box row = cut_top(box, ui.px(size == TextSize::body ? 21 : 18));
    if (differs) ui.paint.fill({row.low - Vec2(ui.px(5), -1), row.high + Vec2(ui.px(5), -1)}, colours.changed);
    ui.paint.text(cut_left(row, ui.px(110)), topic, {size, colours.muted});
    ui.paint.text(cut_left(row, width), first, style);
    ui.paint.text(cut_left(row, width), second, style);
    ui.paint.text(row, mark, {size, differs ? colours.accent : colours.muted});
  };
  line("", titles[0], titles[1], {size, 0, true}, "", false);
  for (const Difference& difference : comparison.differences)
    line(difference.topic, difference.first, difference.second, {size}, difference.differs() ? "differs" : "same",
         difference.differs());
  return box.low.y - top;
}

Block matrix_block(const Ui& ui, const std::string& pipeline, const std::optional<NamedMatrix>& own,
                   const std::optional<NamedMatrix>& other) {
  if (!own) return {ui, pipeline, {std::vector<std::string>{"No such stage"}}};
  const bool is_long = std::count(own->label.begin(), own->label.end(), ' ') > 4;
  std::string label =
      is_long ? own->label.substr(0, own->label.find(' ')) + " ··· " + own->label.substr(own->label.rfind(' ') + 1)
              : own->label;
  if (ui.session.view().row_vectors) label = "(" + label + ")^{T}";
  const bool comparable =
      other && other->value.rows() == own->value.rows() && other->value.columns() == own->value.columns();
  return {ui,
          pipeline.empty() ? label : pipeline + ":  " + label,
          {MatrixPiece{.value = own->value, .against = comparable ? std::optional(other->value) : std::nullopt}}};
}

class CompareView : public View {
 public:
  void draw(Ui& ui, Box box) override;
  double draw_panel(Ui& ui, Box box) override;
  double panel_height(const Toolkit& ui, double available) const override {
    return std::min(0.62 * available, ui.px(430));
  }
  void copy_panel(Session& session) override;

 private:
  enum class SharedSpace { camera, canonical, pixels };

  void draw_side(Ui& ui, const Box& box, int index, const Pipeline& pipeline,
                 const Result<Evaluation, Problem>& evaluation);

  /// None if the other pipeline cannot take this camera.
  std::optional<Evaluation> other_;
  SharedSpace space_ = SharedSpace::canonical;
  std::array<Follower, 2> followers_;
};

void CompareView::draw_side(Ui& ui, const Box& box, int index, const Pipeline& pipeline,
                            const Result<Evaluation, Problem>& evaluation) {
  card(ui, box);
  Box body = inset(box, ui.px(2), ui.px(2));
  Box header = inset(cut_top(body, ui.px(32)), ui.px(3), ui.px(3));
  const std::string id = fmt::format("compare {}", index);
  dropdown_from(ui, id + " pipeline", header, Align::left, pipeline.title,
                {.kind = ButtonStyle::Kind::quiet, .bold = true}, [&] {
                  pipeline_items(ui, pipeline.id, [index](Session& session, const Pipeline& chosen) {
                    if (index == 0) return choose_pipeline(session, chosen);
                    session.view().compared_with = chosen.id;
                  });
                });
  if (!evaluation) {
    body = inset(body, ui.px(14), ui.px(8));
    ui.paint.paragraph(body.low, body.size().x, evaluation.error().message,
                       {.colour = ui.colours().error, .literal = true});
    return;
  }

  const Chain& chain = *evaluation->chain;
  const std::array<std::pair<const char*, int>, 3> spaces{
      {{"Camera", chain.camera_space()}, {"Canonical", chain.canonical_space()}, {"Pixels", chain.stage_count()}}};
  for (int i = 2; i >= 0; --i) {
    const ButtonStyle style{
        .kind = ButtonStyle::Kind::link, .selected = i == static_cast<int>(space_), .size = TextSize::small};
    if (header.size().x < button_width(ui, spaces.at(i).first, style)) break;
    if (button_from(ui, id + " " + spaces.at(i).first, header, Align::right, spaces.at(i).first, style))
      ui.later([this, i](Session&) { space_ = static_cast<SharedSpace>(i); });
    cut_right(header, ui.px(3));
  }
  const Journey journey(*evaluation, ui.session.mesh().bounds);
  image_picture(ui, cut_right(body, 0.38 * body.size().x), id + " image", journey);
  space_picture(ui, body, followers_.at(index),
                {.id = id,
                 .journey = &journey,
                 .position = static_cast<double>(spaces.at(static_cast<int>(space_)).second),
                 .pane = 2});
}

void CompareView::draw(Ui& ui, Box box) {
  const Evaluation& own = ui.session.shown();
  const Pipeline& pipeline = other_pipeline(ui.session);
  if (ui.session.view().compared_with.empty())
    ui.later([&pipeline](Session& session) { session.view().compared_with = pipeline.id; });
  const Result<Evaluation, Problem> other = evaluate(with_pipeline(own.setup, pipeline), other_ ? &*other_ : nullptr);
  other_ = other ? std::optional(*other) : std::nullopt;
  draw_side(ui, cut_column(box, 2, ui.px(10)), 0, *own.pipeline, own);
  draw_side(ui, box, 1, pipeline, other);
}

// Copies the matrix that converts between the two spaces on show.
void CompareView::copy_panel(Session& session) {
  const bool pixels = space_ == SharedSpace::pixels;
  const std::optional<Matrix> matrix =
      other_ ? compare(session.shown(), *other_).conversions.at(pixels ? 1 : 0).matrix : std::nullopt;
  if (!matrix) {
    session.notice = {"There is no conversion to copy.", true};
    return;
  }
  copy_export(session, export_matrix({"conversion", "C", *matrix}, export_options(session)),
              pixels ? "the conversion between the pixels" : "the conversion between the canonical spaces");
}

double CompareView::draw_panel(Ui& ui, Box box) {
  if (!other_) return 0;
  const Comparison comparison = compare(ui.session.shown(), *other_);
  const std::array titles{ui.session.shown().pipeline->title, other_->pipeline->title};
  const double top = box.low.y, bottom = box.high.y;
  box.high.y = HUGE_VAL;
  cut_top(box, ui.px(5));
  cut_top(box, difference_table(ui, box, comparison, titles) + ui.px(6));

  // Columns of two: each range of stages in both pipelines, then the two conversions.
  std::vector<std::array<Block, 2>> columns;
  for (const MatrixPair& pair : comparison.matrices) {
    const bool named = columns.empty();
    columns.push_back({matrix_block(ui, named ? titles[0] : "", pair.first, pair.second),
                       matrix_block(ui, named ? titles[1] : "", pair.second, pair.first)});
  }
  const auto converter = [&](const Conversion& conversion, const char* spaces) -> Block {
    const std::string title = fmt::format("Convert: {}, upper to lower", spaces);
    if (!conversion.matrix) return {ui, title, {std::vector<std::string>{"None"}}};
    return {ui, title, {MatrixPiece{*conversion.matrix}}};
  };
  columns.push_back(
      {converter(comparison.conversions[0], "canonical"), converter(comparison.conversions[1], "pixels")});

  const std::string& note = comparison.conversions[1].note;
  const double row_height =
      std::clamp(std::floor((bottom - box.low.y - ui.px(note.empty() ? 62 : 80)) / 8), ui.px(18), ui.px(32));
  const auto width_of = [](const std::array<Block, 2>& column) {
    return std::max(column[0].size().x, column[1].size().x);
  };
  double used = 0;
  for (const TextSize size : {TextSize::body, TextSize::small, TextSize::script}) {
    used = 0;
    for (auto& column : columns) {
      for (Block& block : column) block.lay_out(ui, {size, row_height});
      used += width_of(column);
    }
    if (used + ui.px(36) <= box.size().x) break;
  }
  const double gap = std::clamp((box.size().x - used) / 3, ui.px(12), ui.px(56)),
               step = columns[0][0].size().y + ui.px(4);
  Vec2 corner = box.low;
  for (const auto& column : columns) {
    if (corner.x > box.low.x && corner.x + width_of(column) > box.high.x + 1) corner = {box.low.x, corner.y + 2 * step};
    for (const int i : {0, 1})
      column.at(i).draw(ui, corner + Vec2(0, i * step),
                        &column == &columns.back() ? ui.colours().accent : ui.colours().ink);
    corner.x += width_of(column) + gap;
  }
  box.low.y = corner.y + 2 * step;
  const Camera& camera = other_->camera;
  if (other_->pipeline->conventions.mirrored != ui.session.shown().pipeline->conventions.mirrored &&
      camera.sides.centre().x != 0)
    ui.paint.text(cut_top(box, ui.px(18)),
                  "A mirrored pipeline measures the window along −$u$, so this off-centre one looks to the other side.",
                  {TextSize::small, ui.colours().muted});
  if (!note.empty())
    ui.paint.text(cut_top(box, ui.px(18)), "The conversion: " + note, {TextSize::small, ui.colours().muted});
  return box.low.y - top;
}

}  // namespace

ViewInfo compare_view_info() {
  return {.title = "Compare pipelines",
          .key = "5",
          .room = ViewInfo::Room::panes_and_panel,
          .tab = "Compare",
          .tab_only_while_shown = true,
          .button = {{"compare", "Compare", "Two pipelines side by side, for the same camera", 1}},
          .make = make_view<CompareView>};
}

}  // namespace viewpipe
