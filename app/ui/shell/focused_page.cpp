#include "app/ui/shell/focused_page.hpp"

#include "app/state/lesson_run.hpp"
#include "app/state/pane_actions.hpp"
#include "app/ui/shell/matrix_panel.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/document/focused_layout.hpp"

namespace viewpipe {

namespace {

// In interface units.
constexpr double card_gap = 8, controls_padding = 10, least_pane_width = 300, least_pane_height = 190;

bool shows_stage(const Session& session, int pane) {
  return session.view().panes.at(pane).content.kind == PaneContent::Kind::current_stage;
}

// A lesson's step has the stepper only if it is about a stage's motion.
bool wants_stepper(const Session& session) {
  if (!session.lesson || !session.lesson->step().chooses_layout()) return true;
  const LessonStep& step = session.lesson->step();
  const bool moves = step.outcome.view.position != step.scene.view.position;
  return step.play || step.point_at == "play" || step.point_at == "next" ||
         (moves && (step.task || session.lesson->is_revealed()));
}

bool fits_side_by_side(const Ui& ui, double width) { return width >= 2 * ui.px(least_pane_width); }

}  // namespace

struct FocusedPage::Parts {
  View& view;
  /// Empty where the view draws its own pictures.
  std::vector<int> panes;
  /// The pane that has the stepper, if one does.
  std::optional<int> stepper;
  std::vector<Field> fields;
  bool matrix = false;
};

bool is_focused(const Ui& ui) {
  const Session& session = ui.session;
  // The panes that it names are no part of a view that draws its own.
  const bool has_panes = shown_view_info(session).room == ViewInfo::Room::panel;
  const bool is_asked_for = !session.view().focus.panes.empty() && (has_panes || session.lesson);
  return ui.compact || session.shell.presenting || is_asked_for;
}

bool shows_sidebar(const Ui& ui) {
  if (shown_view_info(ui.session).room == ViewInfo::Room::window) return false;
  if (ui.compact) return ui.session.shell.sheet;
  return !is_focused(ui) || ui.session.view().focus.controls == FocusedLayout::Controls::all;
}

FocusedPage::Parts FocusedPage::parts_of(const Ui& ui, View& view) {
  const Session& session = ui.session;
  const ViewInfo& about = shown_view_info(session);
  const FocusedLayout& focus = session.view().focus;
  // A lesson's step that sets no layout of its own still gets the pane or the control that it points at.
  const std::string pointed = session.lesson ? session.lesson->step().point_at : "";
  // Under what was learnt, only the pictures stay.
  const bool has_ended = session.lesson && session.lesson->is_at_end();
  Parts parts{.view = view, .matrix = about.has_panel() && focus.matrix && !has_ended};

  if (about.room == ViewInfo::Room::panel) {
    parts.panes = focused_panes(session);
    for (int pane = 0; pane < pane_count && focus.panes.empty(); ++pane) {
      if (pane_tables.at(pane) == pointed && pane != parts.panes[0]) parts.panes.push_back(pane);
    }
    if (parts.matrix && !session.lesson) parts.stepper = parts.panes[0];
    for (const int pane : parts.panes) {
      if (shows_stage(session, pane) && !has_ended && wants_stepper(session)) parts.stepper = pane;
    }
  }
  if (has_ended || (ui.compact && shows_sidebar(ui)) || about.room == ViewInfo::Room::window) return parts;
  if (focus.controls == FocusedLayout::Controls::chosen) {
    parts.fields = focus.chosen;
  } else if (focus.controls == FocusedLayout::Controls::of_stage && !ui.compact &&
             !(parts.matrix && about.is_its_own_controls)) {
    parts.fields = parts.panes.empty() ? about.controls : stage_fields(session);
  }
  for (const FieldInfo& field : all_fields()) {
    if (field.key == pointed && !shows_sidebar(ui) && focus.controls == FocusedLayout::Controls::of_stage &&
        std::find(parts.fields.begin(), parts.fields.end(), field.field) == parts.fields.end())
      parts.fields.insert(parts.fields.begin(), field.field);
  }
  return parts;
}

double FocusedPage::least_picture_height(const Ui& ui, const Parts& parts, double width) {
  if (parts.panes.empty()) return std::max(parts.view.least_height(ui, width), ui.px(least_pane_height));
  const bool is_pile = parts.panes.size() > 1 && !fits_side_by_side(ui, width);
  const double one = ui.px(is_pile ? least_pane_height : 220) + ui.target(32);
  return (is_pile ? 2 * one : one) + (parts.stepper ? ui.target(30) : 0);
}

double FocusedPage::controls_height(const Ui& ui, const Parts& parts, double width) {
  if (parts.fields.empty()) return 0;
  const double rows = Sidebar::chosen_height(ui, width - 2 * ui.px(controls_padding + 2), parts.fields);
  return rows > 0 ? rows + 2 * ui.px(controls_padding) : 0;
}

void FocusedPage::draw_pictures(Ui& ui, Box box, const Parts& parts) {
  if (parts.panes.empty()) return parts.view.draw(ui, box);
  const int axis = fits_side_by_side(ui, box.size().x) && box.size().x > box.size().y ? 0 : 1;
  for (std::size_t place = 0; place < parts.panes.size(); ++place) {
    const int pane = parts.panes[place];
    const bool has_stepper = parts.stepper == pane;
    // One over the other, the two pictures are equal, whichever has the stepper under it.
    const double stepper = axis == 1 && parts.stepper ? (has_stepper ? 1 : -1) * ui.target(30) : 0;
    const Box own =
        place + 1 < parts.panes.size() ? cut_low(box, axis, (box.size()[axis] - ui.px(card_gap) + stepper) / 2) : box;
    cut_low(box, axis, ui.px(card_gap));
    panes_.draw(ui, pane, {own, place, has_stepper, parts.panes.size() > 1 && shows_stage(ui.session, pane)});
  }
}

void FocusedPage::draw_controls(Ui& ui, const Box& box, const Parts& parts) {
  if (parts.fields.empty() || box.size().y < 1) return;
  card(ui, box);
  ui.report("controls", box);
  scroll_area(ui, "controls", inset(box, ui.px(2), ui.px(2)), [&](const Box& content) {
    const Box rows = inset(content, ui.px(controls_padding), ui.px(controls_padding - 2));
    return sidebar_.draw_chosen(ui, rows, parts.fields) + ui.px(controls_padding);
  });
}

void FocusedPage::with_column(Ui& ui, Box box, const Parts& parts) {
  const double usual = std::clamp(0.34 * box.size().x, ui.px(300), ui.px(440));
  const double wide = box.size().x * (parts.panes.size() == 1 ? 0.5 : 0.42);
  Box column = cut_right(box, column_is_wide_ ? std::max(usual, wide) : usual);
  cut_right(box, ui.px(card_gap));
  const double controls = std::min(controls_height(ui, parts, column.size().x), 0.45 * column.size().y);
  if (controls > 0) {
    draw_controls(ui, cut_bottom(column, controls), parts);
    cut_bottom(column, ui.px(card_gap));
  }
  draw_pictures(ui, box, parts);
  // Beside a stage's matrix the picture is the subject; beside a longer list, the list is.
  const bool overflows = matrix_panel(ui, column, parts.view) > column.size().y;
  if (overflows && ui.session.view().panel != home_view && !std::exchange(column_is_wide_, true)) ui.wake_in(0);
}

void FocusedPage::with_band(Ui& ui, Box box, const Parts& parts) {
  const double gap = ui.px(card_gap), across = controls_height(ui, parts, box.size().x), side = ui.px(240);
  Box band{};
  if (parts.matrix) {
    const double usual = std::min(parts.view.panel_height(ui, box.size().y), 0.4 * box.size().y);
    band = cut_bottom(box, std::clamp(band_height_, usual, (parts.panes.empty() ? 0.64 : 0.5) * box.size().y));
    cut_bottom(box, gap);
  }
  // The stage's controls change from stage to stage, and in a strip they would move the pictures.
  const bool is_steady = parts.panes.empty() || ui.session.view().focus.controls == FocusedLayout::Controls::chosen;
  if (across > 0 && (!parts.matrix || (is_steady && box.size().y > 5 * across))) {
    draw_controls(ui, cut_bottom(box, std::min(across, 0.45 * box.size().y)), parts);
    cut_bottom(box, gap);
  } else if (across > 0) {
    draw_controls(ui, cut_left(band, side), parts);
    cut_left(band, gap);
  }
  draw_pictures(ui, box, parts);
  if (!parts.matrix) return;
  const double needed = matrix_panel(ui, band, parts.view);
  if (needed > band.size().y && needed > band_height_) {
    band_height_ = needed;
    ui.wake_in(0);
  }
}

double FocusedPage::stacked(Ui& ui, Box box, const Parts& parts) {
  const Vec2 room = box.size();
  const double controls = controls_height(ui, parts, room.x), gap = ui.px(card_gap);
  // The picture's size does not follow the matrix's, or it would jump from stage to stage.
  // Beside the sheet it takes all that can be seen, and the matrix is a scroll away.
  const double matrix = parts.matrix && !shows_sidebar(ui) ? ui.px(room.x < ui.px(600) ? 320 : 290) + gap : 0;
  const double spare = room.y - (controls > 0 ? controls + gap : 0) - matrix;
  const double picture = std::max(spare, least_picture_height(ui, parts, room.x));
  Box rest{box.low, {box.high.x, HUGE_VAL}};
  // Under a view's pile of pictures, they would be out of sight; and so under a lesson's words and its pictures.
  const bool controls_lead =
      controls > 0 && (parts.panes.empty() || ui.session.lesson) && picture + gap + controls > room.y;
  if (controls_lead) {
    draw_controls(ui, cut_top(rest, controls), parts);
    cut_top(rest, gap);
  }
  const Box pictures = cut_top(rest, picture);
  if (controls > 0 && !controls_lead) {
    cut_top(rest, gap);
    draw_controls(ui, cut_top(rest, controls), parts);
  }
  draw_pictures(ui, pictures, parts);
  if (parts.matrix) {
    cut_top(rest, gap);
    const Box panel = cut_top(rest, std::max(matrix_height_, box.high.y - rest.low.y));
    const double needed = whole_matrix_panel(ui, panel, parts.view);
    if (std::exchange(matrix_height_, needed) != needed) ui.wake_in(0);
  }
  return rest.low.y - box.low.y;
}

double FocusedPage::draw(Ui& ui, Box box, View& view) {
  const Parts parts = parts_of(ui, view);
  if (parts.fields.empty() && !shows_sidebar(ui)) sidebar_.numbers().hide();
  const PanelKey key{&view, ui.session.setup().pipeline, box.size().x, ui.paint.scale()};
  if (std::exchange(panel_key_, key) != key) {
    band_height_ = 0;
    column_is_wide_ = false;
  }
  const Vec2 units = box.size() / ui.paint.scale();
  const bool is_one_pane = parts.panes.size() == 1;
  const bool has_column = parts.matrix && units.x >= (is_one_pane ? 640 : 1240) && units.x > 1.25 * units.y &&
                          units.y >= 300 && !parts.panes.empty();
  if (has_column) {
    with_column(ui, box, parts);
  } else if (!ui.compact) {
    with_band(ui, box, parts);
  } else {
    return stacked(ui, box, parts);
  }
  return box.size().y;
}

}  // namespace viewpipe
