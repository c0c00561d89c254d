#include "core/diagram/space_notes.hpp"
#include <fmt/format.h>
#include <glm/matrix.hpp>
#include "core/base/numbers.hpp"
#include "core/pipelines/trace.hpp"
#include "core/raster/depth.hpp"

namespace viewpipe {

namespace {

using Remarks = std::vector<std::string>;

void note_rounding(Remarks& notes, const Evaluation& evaluation, const ChosenRay* ray) {
  const std::optional<Vec2> pixel = ray != nullptr ? ray->ray.pixel() : trace(evaluation).pixel;
  notes.push_back(pixel ? fmt::format("({}, {}) goes to the centre of its pixel", decimal_markup(pixel->x, 4),
                                      decimal_markup(pixel->y, 4))
                        : "The traced point has $w$ = 0, so it has no pixel");
}

void note_axes(Remarks& notes, const Journey& journey, const Placement& placement) {
  const std::vector<Stage>& stages = journey.evaluation().stages();
  const int space = placement.space;
  if (space > 0 && journey.divides(space - 1) && !placement.at_rest()) {
    notes.emplace_back(placement.shows_w() ? "Every point slides along its line onto $w$ = 1"
                                           : "The third axis is $z$ again, divided by $w$");
  } else if (placement.shows_w()) {
    notes.emplace_back("Axes: $x$, $y$ and $w$, not $z$");
  } else if (has_w_axis(journey.evaluation(), placement)) {
    const bool is_dividing = !is_space_of_rays(journey.evaluation(), space);
    notes.emplace_back(is_dividing ? "Every point slides along its line onto $w$ = 1"
                                   : "Axes: $x$, $y$ and $w$, not yet divided");
  } else if (placement.at_rest() && space < journey.last_space() && stages[space].kind == StageKind::divide &&
             !journey.evaluation().camera.perspective()) {
    notes.emplace_back("Axes: $x$, $y$ and $z$, since $w$ is 1 everywhere");
  }
}

void note_wafer(Remarks& notes, const Journey& journey, const Placement& placement, const Wafer& wafer) {
  const Evaluation& evaluation = journey.evaluation();
  notes.push_back((placement.magnified ? "Magnified. " : "") + describe(wafer));
  if (!has_reversed_depth(evaluation) || wafer.from < 0.8) return;
  // The last of the range has the lowest numbers then.
  const Vec4 corner = placement.from_world * evaluation.volume.corner(0, evaluation.camera.far_distance);
  notes.back() += ", where reversed $z$ nears " + short_text(std::round(corner.z / corner.w * 1e3) / 1e3);
}

void note_collapse(Remarks& notes, const Journey& journey, const Placement& placement) {
  int in_front_count = 0, behind_count = 0;
  for (int i = 0; i < 8; ++i) {
    const double distance = i < 4 ? placement.near_distance : placement.far_distance;
    const double w = (placement.from_world * journey.evaluation().volume.corner(i % 4, distance)).w;
    in_front_count += static_cast<int>(w > 0);
    behind_count += static_cast<int>(w < 0);
  }
  if (in_front_count + behind_count == 0) {
    notes.emplace_back("$w$ = 0 everywhere: all points are at infinity");
  } else if (in_front_count < 8) {
    notes.emplace_back("$w$ passes 0 in the volume, which turns it inside out");
  } else if (!placement.flat && placement.at_rest() && !placement.shows_w() &&
             glm::determinant(placement.from_world) == 0) {
    notes.emplace_back("The volume has collapsed: the product so far is singular");
  }
}

void note_stretch(Remarks& notes, double stretch, bool is_w) {
  const double times = std::max(stretch, 1 / stretch);
  if (times < 1.05) return;
  notes.push_back(fmt::format("${}$ is drawn {} times too {}", is_w ? 'w' : 'z',
                              decimal_markup(times >= 10 ? std::round(times) : times, 1),
                              stretch > 1 ? "long" : "short"));
}

void note_point(Remarks& notes, const Journey& journey, const Placement& placement, bool shows_divide) {
  const Vec4 point = placement.from_object * Vec4(journey.evaluation().setup.point, 1);
  if (!in_front(point.w < 0 ? -point : point)) {
    notes.emplace_back("The traced point has $w$ = 0: it is at infinity");
  } else if (const auto whole = shows_divide ? undivided_point(journey, placement) : std::nullopt) {
    std::vector<double> values;
    for (int row = 0; row + 1 < whole->rows(); ++row) values.push_back((*whole)(row, 0));
    const double w = (*whole)(whole->rows() - 1, 0);
    notes.push_back(fmt::format("$p$/$w$ = {} / {}", coordinates_markup(values),
                                w < 0 ? "(" + decimal_markup(w, 3) + ")" : decimal_markup(w, 3)));
  }
}

void note_change(Remarks& notes, const Journey& journey, const Placement& placement, bool has_ghost) {
  const int index = placement.space - 1;
  const Stage& stage = journey.evaluation().stages()[index];
  if (!journey.moves(index) && stage.kind == StageKind::matrix && stage.matrix.rows() < stage.matrix.columns()) {
    notes.push_back(stage.label + " only drops a coordinate here, so nothing moves");
    return;
  }
  if (!journey.moves(index)) {
    notes.push_back(stage.kind == StageKind::matrix ? stage.label + " is the identity here, so nothing moves"
                    : journey.evaluation().camera.perspective() ? "Nothing moves: this space was drawn divided"
                                                                : "$w$ is 1 already, so nothing moves");
    return;
  }
  if (has_ghost && journey.has_ghost(placement)) notes.push_back("Dashed: before " + stage.label);
  if (has_ghost && !journey.at(index).has_volume) notes.push_back("Dashed: the object’s bounds before " + stage.label);
  std::string reversed = journey.reversed_axes(index);
  // z is not drawn beside w, so its reversal is first seen after the divide.
  if (placement.shows_w() && reversed.ends_with('z')) reversed.resize(reversed == "z" ? 0 : reversed.rfind(" and"));
  if (!reversed.empty())
    notes.push_back((placement.at_rest() ? "Reverses " : "Flattens on the way, to reverse ") + reversed);
  if (journey.divides(index) && placement.at_rest() && journey.reversed_axes(index - 1).ends_with('z'))
    notes.push_back("$z$ was reversed by " + journey.evaluation().stages()[index - 1].label);
}

}  // namespace

std::vector<std::string> space_notes(const Journey& journey, double position, const DiagramOptions& options,
                                     bool ghost_fits) {
  const Placement placement = journey.at(position);
  Remarks notes;
  if (placement.space > 0 && journey.evaluation().stages()[placement.space - 1].kind == StageKind::round) {
    note_rounding(notes, journey.evaluation(), options.ray);
    return notes;
  }
  if (journey.evaluation().pipeline->astray && placement.has_volume) note_collapse(notes, journey, placement);
  note_axes(notes, journey, placement);
  if (const std::optional<Wafer>& wafer = journey.wafer(); wafer && shows_wafer(journey, placement))
    note_wafer(notes, journey, placement, *wafer);
  note_stretch(notes, z_stretch_at(journey, position), has_w_axis(journey.evaluation(), placement));
  if (options.ray == nullptr) note_point(notes, journey, placement, options.shows_divide);
  if (options.shows_change && placement.space > 0)
    note_change(notes, journey, placement, options.switches.ghost && ghost_fits);
  return notes;
}

bool shows_wafer(const Journey& journey, const Placement& placement) {
  return journey.wafer() && !placement.flat && journey.projected(placement.space - (placement.at_rest() ? 0 : 1));
}

std::optional<Matrix> undivided_point(const Journey& journey, const Placement& placement) {
  if (!placement.at_rest() || placement.space == 0 || has_w_axis(journey.evaluation(), placement)) return std::nullopt;
  const bool after_divide = journey.evaluation().stages()[placement.space - 1].kind == StageKind::divide;
  const std::optional<Matrix> point = trace(journey.evaluation()).in_space(placement.space - (after_divide ? 1 : 0));
  if (!point || !divided(*point) || nearly_equal((*point)(point->rows() - 1, 0), 1)) return std::nullopt;
  return point;
}

std::string coordinates_markup(std::span<const double> values) {
  std::string markup;
  for (const double value : values) markup += (markup.empty() ? "(" : ", ") + decimal_markup(value, 3);
  return markup + ")";
}

}  // namespace viewpipe
