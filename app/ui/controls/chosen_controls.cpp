#include <fmt/format.h>

#include <algorithm>

#include "app/ui/controls/camera_notes.hpp"
#include "app/ui/controls/sidebar.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/camera/forms.hpp"
#include "core/camera/model_steps.hpp"
#include "core/pipelines/controls.hpp"
#include "core/pipelines/own_terms.hpp"

namespace viewpipe {

namespace {

/// One slider, or all the cells of a vector.
struct Tile {
  Control control;
  bool is_slider = false;
  Box box;
};

bool is_among(std::span<const Field> fields, Field field) {
  return std::find(fields.begin(), fields.end(), field) != fields.end();
}

// What this pipeline and projection have of them, each once.
std::vector<Field> fields_on_offer(const Session& session, std::span<const Field> fields) {
  std::vector<Field> offered;
  for (const Field wanted : fields) {
    const std::optional<Field> field = field_offered_for(session.shown().setup, wanted);
    if (field && !is_among(offered, *field)) offered.push_back(*field);
  }
  return offered;
}

// The one form of the pose that the fields belong to, where they name one.
std::optional<PoseForm> pose_form_of(std::span<const Field> fields) {
  for (const PoseForm form : pose_forms) {
    if (is_among(fields, fields_of(form).at(1))) return form;
  }
  return std::nullopt;
}

std::string tile_label(const Setup& setup, const Tile& tile) {
  const Control control = tile.control;
  if (control.step >= 0) return fmt::format("{}. {}", control.step + 1, info(control.field).label);
  return tile.is_slider ? slider_label(setup, control) : field_label(setup, control.field);
}

// In a list, a field stands for every step of its kind.
void add_step_tiles(std::vector<Tile>& tiles, const TransformSteps& steps, std::span<const Field> fields) {
  for (int index = 0; index < std::ssize(steps); ++index) {
    const Control control = controls_of_step(steps[index], index).front();
    if (is_among(fields, control.field)) tiles.push_back({control, control.field == Field::rotate});
  }
}

// The room for a vector's label beside its cells, or 0 where it stands above them.
double label_width(const Ui& ui, const Tile& tile, double width) {
  const double needed = std::max(ui.px(56), ui.paint.measure(tile_label(ui.session.setup(), tile), {}).x + ui.px(8));
  return width - needed >= info(tile.control.field).size() * ui.px(54) ? needed : 0;
}

double tile_height(const Ui& ui, const Tile& tile, double width) {
  if (tile.is_slider) return ui.target(36);
  return label_width(ui, tile, width) > 0 ? ui.target(36) : ui.px(20) + ui.target(26);
}

bool is_angle_of_view(Field field) {
  return field == Field::fov || field == Field::hfov || field == Field::half_angle || field == Field::lens;
}

// The boxes are measured from the corner of the whole.
struct Arrangement {
  std::vector<Tile> tiles;
  std::vector<std::pair<CameraNote, Box>> notes;
  double height = 0;
};

bool moves_stage(const Session& session, Control control) {
  const std::optional<int> stage = session.stage();
  if (!stage) return false;
  const Grid<bool> moved = session.influence().entries(control, {MatrixRef::Part::stage, *stage});
  bool moves = false;
  moved.each([&](int row, int column) { moves = moves || moved(row, column); });
  return moves;
}

// The pipeline's own sliders that the current stage depends on.
std::vector<Control> stage_sliders(const Session& session) {
  std::vector<Control> controls = own_slider_controls(session.setup());
  std::erase_if(controls, [&](Control control) { return !moves_stage(session, control); });
  return controls;
}

Arrangement arranged(const Ui& ui, double width, std::span<const Field> wanted) {
  Arrangement all;
  const ModelTransform& model = ui.session.setup().model;
  const bool has_list = model.has_list();
  if (has_list) add_step_tiles(all.tiles, steps_of(model), wanted);
  for (const Field field : fields_on_offer(ui.session, wanted)) {
    if (has_list && is_model_field(field)) continue;
    const std::vector<Control> sliders = sliders_of(ui.session.setup(), field);
    if (sliders.empty()) all.tiles.push_back({{field}});
    for (const Control control : sliders) all.tiles.push_back({control, true});
  }
  // They are no fields, so they come along wherever the stage's own controls are asked for.
  if (const std::vector<Control> own = stage_sliders(ui.session);
      !own.empty() && std::vector(wanted.begin(), wanted.end()) == stage_fields(ui.session)) {
    for (const Control control : own) all.tiles.push_back({control, true});
  }
  if (all.tiles.empty()) return all;
  const double gap = ui.px(24);
  const int count = static_cast<int>(all.tiles.size());
  const int most = std::clamp(static_cast<int>((width + gap) / (ui.px(210) + gap)), 1, 4);
  const int rows = (count + most - 1) / most, columns = (count + rows - 1) / rows;
  const double column = std::floor(std::min((width + gap) / columns - gap, std::max(ui.px(420), width / most)));
  const double margin = std::round((width + gap - columns * (column + gap)) / 2), used = width - 2 * margin;
  const auto add_note = [&](const std::optional<CameraNote>& note) {
    if (!note) return;
    all.notes.emplace_back(*note, box_at({margin, all.height}, {used, note->height(ui, used)}));
    all.height = all.notes.back().second.high.y;
  };
  std::optional<CameraNote> warning = window_note(ui);
  for (int first = 0; first < count; first += columns) {
    const double top = first == 0 ? 0 : all.height + ui.px(4);
    bool shows_angle = false;
    for (int i = 0; i < std::min(columns, count - first); ++i) {
      Tile& tile = all.tiles[first + i];
      tile.box = box_at({margin + i * (column + gap), top}, {column, tile_height(ui, tile, column)});
      all.height = std::max(all.height, tile.box.high.y);
      shows_angle = shows_angle || is_angle_of_view(tile.control.field);
    }
    if (shows_angle) add_note(std::exchange(warning, std::nullopt));
  }
  if (ui.session.shell.kept_camera) add_note(usual_camera_note(ui));
  return all;
}

void vector_tile(Ui& ui, NumberControls& numbers, Box box, const Tile& tile) {
  const double beside = label_width(ui, tile, box.size().x);
  ui.paint.text(beside > 0 ? cut_left(box, beside) : cut_top(box, ui.px(20)), tile_label(ui.session.setup(), tile),
                {.colour = ui.colours().muted});
  numbers.number_cells(ui, inset(box, 0, (box.size().y - ui.target(26)) / 2), tile.control.field, tile.control.step);
}

}  // namespace

double Sidebar::chosen_height(const Ui& ui, double width, std::span<const Field> fields) {
  return arranged(ui, width, fields).height;
}

double Sidebar::draw_chosen(Ui& ui, Box box, std::span<const Field> fields) {
  const std::vector<Field> offered = fields_on_offer(ui.session, fields);
  const Arrangement all = arranged(ui, box.size().x, fields);
  const auto placed = [&](const Box& part) { return box_at(box.low + part.low, part.size()); };
  numbers_.begin(pose_form_of(offered));
  for (const Tile& tile : all.tiles) {
    if (tile.is_slider) {
      numbers_.slider(ui, placed(tile.box), tile.control, tile_label(ui.session.setup(), tile));
    } else {
      vector_tile(ui, numbers_, placed(tile.box), tile);
    }
  }
  numbers_.end();
  for (const auto& [note, part] : all.notes) {
    Box area = placed(part);
    note.draw(ui, area);
  }
  return all.height;
}

std::vector<Field> stage_fields(const Session& session) {
  constexpr std::size_t most_rows = 4;
  const Setup& setup = session.shown().setup;
  if (session.stage() == 0 && !controls_of_list(setup.model).empty())
    return {Field::translate, Field::rotate, Field::scale};
  const auto rows_of = [&](Field field) { return std::max<std::size_t>(sliders_of(setup, field).size(), 1); };
  std::vector<Field> fields;
  std::size_t rows = stage_sliders(session).size();
  for (const Field field : fields_on_offer(session, offered_fields(setup))) {
    const std::vector<Control> controls = controls_of(std::array{field});
    if (std::none_of(controls.begin(), controls.end(), [&](Control control) { return moves_stage(session, control); }))
      continue;
    fields.push_back(field);
    rows += rows_of(field);
  }
  if (rows == 0) {
    const std::vector<Field> planes = fields_of(setup.camera.depth);
    const bool has_own_angle = setup.camera.lens == LensForm::hfov || setup.camera.lens == LensForm::physical;
    return {fields_of(setup.camera.pose).front(), has_own_angle ? fields_of(setup.camera.lens).front() : Field::fov,
            planes.front(), planes.back()};
  }
  // One field of view stands for the window's four sides, where they would not fit.
  for (Field& field : fields) {
    if (rows <= most_rows || rows_of(field) == 1 || !session.shown().camera.perspective()) continue;
    rows -= rows_of(field) - 1;
    field = Field::fov;
  }
  std::stable_partition(fields.begin(), fields.end(),
                        [](Field field) { return field == Field::fov || field == Field::aspect; });
  while (rows > most_rows && !fields.empty()) {
    rows -= rows_of(fields.back());
    fields.pop_back();
  }
  return fields;
}

}  // namespace viewpipe
