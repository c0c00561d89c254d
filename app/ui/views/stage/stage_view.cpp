// One stage: its parts side by side where there is room, and one at a time where there is not.

#include "app/state/copying.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/stage/definitions.hpp"
#include "app/ui/views/stage/stage_parts.hpp"
#include "app/ui/views/view.hpp"

namespace viewpipe {

namespace {

using PartList = std::vector<StagePart*>;

constexpr double part_gap = 26;
constexpr ButtonStyle switch_style{.kind = ButtonStyle::Kind::link, .size = TextSize::small};

PartList by_rank(std::vector<StagePart>& parts) {
  PartList order;
  for (StagePart& part : parts) order.push_back(&part);
  std::stable_sort(order.begin(), order.end(),
                   [](const StagePart* a, const StagePart* b) { return a->rank < b->rank; });
  return order;
}

double switch_width(const Ui& ui, const StagePart& part) {
  return std::max(button_width(ui, part.name, switch_style) + ui.px(6), ui.target(0));
}

// A lesson leads to its derivations by itself.
bool offers_why(const Session& session) { return session.stage() && !session.lesson; }

// Cuts the button that shows a hidden matrix, or else the one that derives it, from a heading's row.
void heading_button(Ui& ui, Box& row) {
  if (matrices_hidden(ui.session)) {
    if (button_from(ui, "reveal", row, Align::right, "Reveal",
                    {.kind = ButtonStyle::Kind::primary, .tip = "Page Down"}))
      ui.later(reveal_matrices);
  } else if (!offers_why(ui.session)) {
    return;
  } else if (button_from(ui, "why", row, Align::right, "Why?", {.selected = true, .tip = "Derive this stage (W)"})) {
    ui.show_view("why");
  }
  cut_right(row, ui.px(8));
}

void say_astray(Ui& ui, Box& column, const std::string& message) {
  if (message.empty()) return;
  const TextStyle style{.size = TextSize::small, .colour = ui.colours().error, .literal = true};
  const Vec2 margin(ui.px(8), ui.px(3));
  const double width = column.size().x - 2 * margin.x;
  const Box box = cut_top(column, ui.paint.paragraph({}, width, message, style, false).y + 2 * margin.y);
  ui.paint.fill(box, ui.colours().error_wash);
  ui.paint.paragraph(box.low + margin, width, message, style);
  ui.report("stage astray", box);
  cut_top(column, ui.px(4));
}

/// The parts that stand side by side, and those for which there is no room.
struct PartRow {
  PartList shown, hidden;
  double width = 0;
};

PartRow fill_row(const Ui& ui, const PartList& order, double room) {
  PartRow row{.width = -ui.px(part_gap)};
  for (StagePart* part : order) {
    const double width = row.width + ui.px(part_gap) + part->block.size().x;
    const bool fits = row.shown.empty() || (row.hidden.empty() && width <= room);
    (fits ? row.shown : row.hidden).push_back(part);
    if (fits) row.width = width;
  }
  std::sort(row.shown.begin(), row.shown.end());
  return row;
}

// In the largest type that leaves room for the parts that matter most. `order` begins with the one that must show.
PartRow choose_row(const Ui& ui, const PartList& order, Vec2 room) {
  const bool presenting = ui.session.shell.presenting;
  const double row_height = std::clamp(std::floor((room.y - ui.px(26)) / 4), ui.px(26), ui.px(ui.compact ? 32 : 44));
  for (const TextSize size : {TextSize::large, TextSize::body, TextSize::small}) {
    if (size == TextSize::large && row_height < ui.px(33) && !presenting) continue;
    for (StagePart* part : order) part->block.lay_out(ui, {size, row_height}, room.x);
    const std::size_t enough = presenting || ui.compact ? 2 : size == TextSize::large ? order.size() : 3;
    if (fill_row(ui, order, room.x).shown.size() >= std::min(enough, order.size())) break;
  }
  return fill_row(ui, order, room.x);
}

// Returns its height.
double draw_row(Ui& ui, const Box& box, const PartRow& row, const StageContent& content) {
  const double gap = ui.px(part_gap);
  const double spare = std::clamp((box.size().x - row.width) / static_cast<double>(row.shown.size()), 0.0, gap);
  Vec2 corner = box.low;
  double height = 0;
  for (const StagePart* part : row.shown) {
    if (content.starts_with_equation && part == &content.parts[1] && row.shown.front() == content.parts.data()) {
      corner.x -= spare;
      ui.paint.text(box_at({corner.x - gap, corner.y + ui.px(21)}, {gap, part->block.size().y - ui.px(21)}), "=",
                    {TextSize::large}, Align::centre);
    }
    part->block.draw(ui, corner);
    corner.x += part->block.size().x + gap + spare;
    height = std::max(height, part->block.size().y);
  }
  return height;
}

class StageView : public View {
 public:
  double draw_panel(Ui& ui, Box box) override;
  void copy_panel(Session& session) override { copy_current_stage(session); }

 private:
  bool part_switch(Ui& ui, Box row, const PartList& parts, const StagePart* selected);
  PartList chosen_first(std::vector<StagePart>& parts) const;
  void draw_in_a_column(Ui& ui, Box& column, StageContent& content, double height);
  void draw_side_by_side(Ui& ui, Box& column, StageContent& content, double height);

  /// The name of the part that shows when not all fit.
  std::string chosen_;
};

// A button for each part, and a menu of those that do not fit. Says whether the selected part has a button.
bool StageView::part_switch(Ui& ui, Box row, const PartList& parts, const StagePart* selected) {
  const auto choose = [&](const StagePart& part) { ui.later([this, name = part.name](Session&) { chosen_ = name; }); };
  double needed = 0;
  for (const StagePart* part : parts) needed += switch_width(ui, *part);
  const Box menu_box = needed > row.size().x + 1 ? cut_right(row, ui.target(28)) : Box{};
  auto rest = parts.begin();
  for (needed = 0; rest != parts.end() && needed + switch_width(ui, **rest) <= row.size().x + 1; ++rest)
    needed += switch_width(ui, **rest);
  const double spare =
      std::max(0.0, row.size().x - needed) / std::max<double>(1, static_cast<double>(rest - parts.begin()));
  ButtonStyle style = switch_style;
  for (auto part = parts.begin(); part != rest; ++part) {
    style.selected = *part == selected;
    if (button(ui, "show " + (*part)->name, cut_left(row, switch_width(ui, **part) + std::floor(spare)), (*part)->name,
               style))
      choose(**part);
  }
  if (rest == parts.end()) return true;
  style.selected = std::find(rest, parts.end(), selected) != parts.end();
  style.tip = "More of this stage";
  dropdown(ui, "show more", menu_box, "", style, [&] {
    for (auto part = rest; part != parts.end(); ++part) {
      if (menu_item(ui, {(*part)->name, *part == selected})) choose(**part);
    }
  });
  return !style.selected;
}

PartList StageView::chosen_first(std::vector<StagePart>& parts) const {
  PartList order = by_rank(parts);
  std::stable_partition(order.begin(), order.end(), [&](const StagePart* part) { return part->name == chosen_; });
  return order;
}

void StageView::draw_in_a_column(Ui& ui, Box& column, StageContent& content, double height) {
  const bool presenting = ui.session.shell.presenting;
  const double bottom = column.low.y + height;
  cut_top(column, ui.px(6));
  Box heading =
      box_at(column.low, {column.size().x, matrices_hidden(ui.session) || offers_why(ui.session) ? ui.target(26) : 0});
  heading_button(ui, heading);
  TextStyle title{TextSize::large, 0, true};
  if (!presenting && ui.paint.measure(content.title, title).x > heading.size().x) title.size = TextSize::body;
  cut_top(
      column,
      std::max(ui.paint.paragraph(heading.low, heading.size().x, content.title, title).y, heading.size().y) + ui.px(4));

  say_astray(ui, column, content.astray);
  const PartList order = chosen_first(content.parts);
  StagePart& part = *order.front();
  const Box row = cut_top(column, ui.target(26));
  const bool is_named = part_switch(ui, row, by_rank(content.parts), &part);
  ui.paint.outline(row, ui.colours().border, 6);
  cut_top(column, ui.px(10));

  const std::span<const MathNode> definitions =
      matrices_hidden(ui.session) ? std::span<const MathNode>() : content.definitions;
  const double room = bottom - column.low.y;
  const auto height_of = [&](StagePart& one, double row_height, bool titled) {
    return one.block.lay_out(ui, {TextSize::large, row_height, true, titled}, column.size().x).y + ui.px(10) +
           (one.has_symbols ? height_of_definitions(ui, column.size().x, definitions) : 0);
  };
  const auto show = [&](const StagePart& one) {
    one.block.draw(ui, column.low + Vec2(std::max(0.0, column.size().x - one.block.size().x) / 2, 0));
    cut_top(column, one.block.size().y + ui.px(10));
    if (one.has_symbols) definitions_in_lines(ui, column, definitions);
  };
  // A tall column has room for the next part too.
  for (const double row_height : {ui.px(38), ui.px(33), ui.px(28)}) {
    if (height_of(part, row_height, !is_named) + height_of(*order.at(1), row_height, true) > room) continue;
    show(part);
    return show(*order.at(1));
  }
  height_of(part, std::clamp(std::floor((room - ui.px(80)) / 4), ui.px(29), ui.px(ui.compact ? 32 : 38)), !is_named);
  show(part);
  if (part.has_symbols && !definitions.empty()) return;
  // A room cannot scroll, so it gets a sentence only where all of it fits.
  const TextStyle sentence{TextSize::small, ui.colours().muted};
  const std::string& said = part.note.empty() ? content.why : part.note;
  if (!presenting ||
      column.low.y + ui.paint.paragraph({}, column.size().x, said, sentence, false).y + ui.px(6) <= bottom)
    show_paragraph(ui, column, said, sentence);
}

void StageView::draw_side_by_side(Ui& ui, Box& column, StageContent& content, double height) {
  const bool presenting = ui.session.shell.presenting, is_low = height < ui.px(192);
  const double bottom = column.low.y + height;
  const TextStyle sentence{column.size().x > ui.px(900) ? TextSize::body : TextSize::small, ui.colours().muted};
  cut_top(column, ui.px(2));
  Box heading = cut_top(column, ui.target(24));
  heading_button(ui, heading);
  say_astray(ui, column, content.astray);
  // What the stage was meant to do gives way to what it does.
  if (!presenting && !is_low && content.astray.empty())
    cut_top(column, ui.paint.paragraph(column.low, column.size().x, content.why, sentence).y + ui.px(2));

  const double definitions_height = presenting && is_low ? 0 : ui.px(24);
  const PartRow row =
      choose_row(ui, chosen_first(content.parts), {column.size().x, bottom - column.low.y - definitions_height});
  cut_top(column, draw_row(ui, column, row, content));

  const TextStyle title{presenting || sentence.size == TextSize::body ? TextSize::large : TextSize::body, 0, true};
  if (!row.hidden.empty()) {
    double needed = 0;
    for (const StagePart* part : row.hidden) needed += switch_width(ui, *part);
    const double room = heading.size().x - ui.paint.measure(content.title, title).x - ui.px(60);
    part_switch(ui, cut_right(heading, needed <= room ? needed : ui.target(28)), row.hidden, nullptr);
    const Box caption = cut_right(heading, room > 0 ? ui.px(40) : 0);
    if (room > 0) ui.paint.text(caption, "Show", {TextSize::small, ui.colours().muted, true});
  }
  ui.paint.text(heading, content.title, title);

  if (!matrices_hidden(ui.session) && definitions_height > 0) {
    ui.compact ? definitions_in_lines(ui, column, content.definitions)
               : definitions_in_a_row(ui, cut_top(column, definitions_height), content.definitions);
  }
  if (!presenting && is_low) show_paragraph(ui, column, content.why, sentence);
}

double StageView::draw_panel(Ui& ui, Box box) {
  const bool narrow = is_narrow_panel(ui, box);
  StageContent content = stage_content(ui, narrow);
  Box column{box.low, {box.high.x, HUGE_VAL}};
  narrow ? draw_in_a_column(ui, column, content, box.size().y) : draw_side_by_side(ui, column, content, box.size().y);
  return column.low.y - box.low.y;
}

}  // namespace

ViewInfo stage_view_info() { return {.title = "This stage", .key = "1", .tab = "Stage", .make = make_view<StageView>}; }

}  // namespace viewpipe
