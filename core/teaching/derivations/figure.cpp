#include "core/teaching/derivations/figure.hpp"

#include <algorithm>

#include "core/diagram/sketch.hpp"

namespace viewpipe {
namespace {

using MarkKind = FigureMark::Kind;

// In interface units.
constexpr double catching_distance = 7, angle_radius = 30;

// None if any of them has no value.
std::vector<Vec2> points_of(const FigureMark& mark, std::span<const double> given) {
  std::vector<double> inputs(given.begin(), given.end());
  std::vector<Vec2> points;
  const int passes = mark.kind == MarkKind::curve ? curve_points : 1;
  for (int pass = 0; pass < passes; ++pass) {
    inputs[curve_slot] = pass / (curve_points - 1.0);
    for (const FigurePoint& point : mark.points) {
      points.emplace_back(point[0].evaluate(inputs), point[1].evaluate(inputs));
      if (!(std::abs(points.back().x) < 1e100 && std::abs(points.back().y) < 1e100)) return {};
    }
  }
  return points;
}

void add_to_extent(const StepState& state, Bounds& bounds) {
  for (const FigureMark& mark : state.step().figure.marks) {
    if (mark.may_leave) continue;
    for (const Vec2 point : points_of(mark, state.inputs())) bounds.add({point, 0});
  }
}

Vec2 direction_of(Vec2 vector, Vec2 otherwise) {
  const double length = glm::length(vector);
  return length > 1e-9 && std::isfinite(length) ? vector / length : otherwise;
}

class FigurePainter {
 public:
  FigurePainter(const StepState& state, const FigureView& view)
      : state_(state), view_(view), sketch_(figure_.diagram, Mat4(1.0), view.scale, true) {
    figure_.diagram.size = view.size;
  }

  DrawnFigure run() {
    const StepFigure& figure = state_.step().figure;
    if (!figure.axes.empty()) axes(figure.axes);
    for (const FigureMark& mark : figure.marks) {
      std::vector<Vec2> points = points_of(mark, state_.inputs());
      for (Vec2& point : points) point = view_.on_pane(point);
      figure_.places.emplace_back();
      if (!points.empty()) add(mark, std::move(points));
    }
    return std::move(figure_);
  }

 private:
  static Vec3 flat(Vec2 point) { return {point, 0}; }

  void path(std::span<const Vec2> points, const Stroke& stroke) {
    for (std::size_t i = 1; i < points.size(); ++i) sketch_.line(flat(points[i - 1]), flat(points[i]), stroke);
  }

  void fill(std::span<const Vec2> points, Role role, double opacity) {
    std::vector<Vec3> corners;
    for (const Vec2 point : points) corners.push_back(flat(point));
    sketch_.face(corners, role, opacity);
  }

  std::optional<std::size_t> label(const Wording& wording, Label label, std::span<const Vec2> anchors) {
    const MathNode text = state_.said(wording);
    label.markup = markup_of(text);
    std::vector<Vec3> places;
    for (const Vec2 anchor : anchors) places.push_back(flat(anchor));
    if (!label.markup.empty()) sketch_.label(std::move(label), places);
    if (figure_.diagram.labels.size() == figure_.labels.size()) return std::nullopt;
    figure_.labels.push_back(text);
    return figure_.labels.size() - 1;
  }

  // The figure is framed anew for each camera, and the grid shows that its scale has changed.
  void grid(int axis) {
    const double per_unit = std::abs(view_.pixels_per_unit[axis]), least = 44 * view_.scale / per_unit;
    const double power = std::pow(10, std::ceil(std::log10(least)));
    const double spacing = per_unit * (power / 5 >= least ? power / 5 : power / 2 >= least ? power / 2 : power);
    const double first = std::fmod(view_.on_pane(Vec2(0))[axis], spacing);
    for (int i = 0; first + i * spacing < view_.size[axis] && i < 200; ++i) {
      std::array ends{Vec2(0), view_.size};
      ends[0][axis] = ends[1][axis] = std::round(first + i * spacing);
      path(ends, {Role::grid, 1, 0.6});
    }
  }

  void axes(const std::vector<Wording>& names) {
    grid(0);
    grid(1);
    const Box room = sketch_.pane().grown(-8 * view_.scale);
    const Vec2 origin = view_.on_pane(Vec2(0));
    const Stroke stroke{Role::muted, 1, 0.55};
    if (origin.y > room.low.y && origin.y < room.high.y) {
      sketch_.arrow({room.low.x, origin.y, 0}, {room.high.x, origin.y, 0}, stroke);
      label(names[0], {.role = Role::muted, .kind = Label::Kind::axis, .preferred = {-0.7, -0.7}},
            std::array{Vec2(room.high.x, origin.y - 3 * view_.scale)});
    }
    if (origin.x > room.low.x && origin.x < room.high.x) {
      sketch_.arrow({origin.x, room.high.y, 0}, {origin.x, room.low.y, 0}, stroke);
      label(names[1], {.role = Role::muted, .kind = Label::Kind::axis, .preferred = {0.7, 0.7}},
            std::array{Vec2(origin.x + 3 * view_.scale, room.low.y)});
    }
  }

  // The corners are those of the rectangle that it stands in, from the bottom left.
  void house(std::span<const Vec2> corners, bool is_ghost) {
    const auto at = [&](double across, double up) {
      return glm::mix(glm::mix(corners[0], corners[1], across), glm::mix(corners[3], corners[2], across), up);
    };
    const std::array walls{at(0.1, 0.6), at(0.1, 0), at(0.9, 0), at(0.9, 0.6)};
    const std::array roof{at(0, 0.6), at(1, 0.6), at(0.5, 1), at(0, 0.6)};
    if (!is_ghost) {
      fill(walls, Role::window, 0.3);
      fill(std::span(roof).first(3), Role::x_axis, 0.5);
      fill(std::array{at(0.22, 0), at(0.42, 0), at(0.42, 0.36), at(0.22, 0.36)}, Role::muted, 0.45);
    }
    const Stroke stroke{Role::muted, 1, 0.7, is_ghost, true};
    path(walls, stroke);
    path(roof, stroke);
  }

  // An arc about the second point, or a square's corner for a right angle.
  std::vector<Vec2> angle(std::span<const Vec2> points) const {
    const Vec2 corner = points[1], a = direction_of(points[0] - corner, {1, 0}),
               b = direction_of(points[2] - corner, a);
    const double radius = angle_radius * view_.scale;
    if (std::abs(glm::dot(a, b)) < 1e-6)
      return {corner + a * 0.45 * radius, corner + (a + b) * 0.45 * radius, corner + b * 0.45 * radius};
    const double start = std::atan2(a.y, a.x), turn = std::atan2(a.x * b.y - a.y * b.x, glm::dot(a, b));
    std::vector<Vec2> arc;
    for (int i = 0; i <= 12; ++i)
      arc.push_back(corner + 1.4 * radius * Vec2(std::cos(start + turn * i / 12), std::sin(start + turn * i / 12)));
    return arc;
  }

  void curve(std::span<const Vec2> points, Stroke stroke) {
    if (!std::exchange(stroke.dashed, false)) return path(points, stroke);
    // Its pieces are shorter than a dash, so the dashes are measured along the whole.
    const double period = 9 * view_.scale;
    double travelled = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
      const int count = static_cast<int>(std::clamp(glm::distance(points[i - 1], points[i]) / period * 4, 1.0, 400.0));
      for (int k = 0; k < count; ++k) {
        const std::array piece{glm::mix(points[i - 1], points[i], 1.0 * k / count),
                               glm::mix(points[i - 1], points[i], (k + 1.0) / count)};
        if (std::fmod(travelled, period) < 0.55 * period) path(piece, stroke);
        travelled += glm::distance(piece[0], piece[1]);
      }
    }
  }

  void add(const FigureMark& mark, std::vector<Vec2> points) {
    const double width = mark.thick ? 4 : mark.role == Role::muted ? 1.2 : 2;
    const Stroke stroke{mark.role, width, 1, mark.dashed, true};
    std::vector<Vec2> anchors;
    Vec2 side(0.7, -0.7);
    switch (mark.kind) {
      case MarkKind::dot:
      case MarkKind::ring: {
        const bool is_ring = mark.kind == MarkKind::ring;
        const double radius = is_ring ? 12 : mark.is_handle ? 8.5 : 4.5;
        sketch_.marker(flat(points[0]), {.role = mark.role, .radius = radius, .hollow = is_ring});
        if (mark.is_handle) figure_.handle = points[0];
        break;
      }
      case MarkKind::text: side = {0, -1}; break;
      case MarkKind::ray:
        points[1] = points[0] + direction_of(points[1] - points[0], {0, 0}) * 4.0 * glm::length(view_.size);
        [[fallthrough]];
      case MarkKind::line: {
        path(points, stroke);
        const Vec2 seen = sketch_.pane().clip(points[0], points[1]).value_or(Vec2(0, 1));
        for (const double share : mark.kind == MarkKind::ray ? std::array{0.8, 0.6, 0.4} : std::array{0.5, 0.3, 0.7})
          anchors.push_back(glm::mix(points[0], points[1], glm::mix(seen.x, seen.y, share)));
        const Vec2 along = direction_of(points[1] - points[0], {1, 0});
        side = Vec2(along.y, -along.x) * (along.x < 0 || (along.x == 0 && along.y < 0) ? -1.0 : 1.0);
        break;
      }
      case MarkKind::arrow: {
        side = direction_of(points[1] - points[0], side);
        const double length = std::min((9 + 2 * width) * view_.scale, glm::distance(points[0], points[1]));
        const Vec2 base = points[1] - side * length, barb = Vec2(-side.y, side.x) * 0.36 * length;
        path(std::array{points[0], base}, stroke);
        fill(std::array{points[1], base + barb, base - barb}, mark.role, 0.99);
        anchors = {points[1], glm::mix(points[0], points[1], 0.6)};
        break;
      }
      case MarkKind::area:
        fill(points, mark.role, mark.thick ? 0.2 : 0.09);
        anchors = {glm::mix(points[0], glm::mix(points[1], points[2], 0.5), 0.66)};
        points.push_back(points[0]);
        break;
      case MarkKind::curve:
        curve(points, stroke);
        anchors = {points[curve_points * 7 / 8], points[curve_points * 15 / 16], points[curve_points * 3 / 4]};
        break;
      case MarkKind::angle: {
        const Vec2 corner = points[1];
        points = angle(points);
        path(points, {mark.role, 1.5, 1, false, true});
        anchors = {points[points.size() / 2]};
        side = direction_of(anchors[0] - corner, side);
        break;
      }
      case MarkKind::house:
        house(points, mark.dashed);
        anchors = {glm::mix(points[2], points[3], 0.5)};
        side = {0, -1};
        break;
    }
    if (anchors.empty()) anchors = {points[0]};
    if (mark.side) side = *mark.side * Vec2(1, -1);
    // A label that stood at a large marker's centre would need a leader to clear it.
    if (mark.kind == MarkKind::ring || mark.is_handle) {
      anchors = {points[0] + side * 12.0 * view_.scale, points[0] - side * 12.0 * view_.scale, points[0]};
    }
    figure_.places.back() = {std::move(points), label(mark.label, {.role = mark.role, .preferred = side}, anchors)};
  }

  const StepState& state_;
  const FigureView& view_;
  DrawnFigure figure_;
  Sketch sketch_;
};

std::optional<Vec2> handle_of(const StepState& state, const FigureView& view) {
  for (const FigureMark& mark : state.step().figure.marks) {
    const std::vector<Vec2> points = mark.is_handle ? points_of(mark, state.inputs()) : std::vector<Vec2>{};
    if (!points.empty()) return view.on_pane(points[0]);
  }
  return std::nullopt;
}

}  // namespace

Box figure_extent(const StepState& state) {
  const Derivation& derivation = state.derivation();
  Bounds bounds;
  for (int index = 0; index < derivation.step_count(); ++index) {
    const DerivationStep& step = derivation.steps[index];
    if (step.figure.frame != state.step().figure.frame) continue;
    const StepState at_start = state.at_step(index);
    add_to_extent(at_start, bounds);
    if (!step.sought.empty()) add_to_extent(at_start.with({}, true), bounds);
    for (const int slider : step.sliders) {
      for (const double place : {0.0, 0.5, 1.0}) add_to_extent(at_start.with({{slider, place}}, true), bounds);
    }
  }
  return bounds.empty() ? Box{Vec2(-1), Vec2(1)} : Box{bounds.low, bounds.high};
}

FigureView::FigureView(const Box& extent, bool is_stretched, Vec2 pane_size, double interface_scale)
    : size(pane_size), centre(extent.centre()), scale(interface_scale) {
  const Vec2 margin = glm::min(Vec2(100, 56) * scale, Vec2(0.13, 0.14) * size);
  const double largest = std::max(extent.size().x, extent.size().y);
  const Vec2 span = glm::max(extent.size(), largest > 0 ? 1e-14 * largest : 1.0);
  Vec2 fit = glm::max(size - 2.0 * margin, 1.0) / span;
  if (!is_stretched || extent.size().x == 0 || extent.size().y == 0) fit = Vec2(std::min(fit.x, fit.y));
  pixels_per_unit = {fit.x, -fit.y};
}

DrawnFigure draw_figure(const StepState& state, const FigureView& view) { return FigurePainter(state, view).run(); }

StepState dragged_to(const StepState& state, const FigureView& view, Vec2 place) {
  const DerivationStep& step = state.step();
  const std::vector<int>& moving = step.sought.empty() ? step.sliders : step.sought;
  Attempt attempt = state.attempt();
  const auto distance = [&](const Attempt& tried) {
    const std::optional<Vec2> handle = handle_of(state.with(tried, false), view);
    return handle ? glm::distance(*handle, place) : HUGE_VAL;
  };
  for (const int variable : moving) attempt[variable] = state.fraction(variable);
  // A handle may move along any curve, so its place is searched for: coarsely at first, then ever closer.
  for (const double reach : {1.0, 0.12, 0.12, 0.015}) {
    for (const int variable : moving) {
      const double middle = reach == 1 ? 0.5 : attempt[variable];
      Attempt tried = attempt;
      double best = distance(attempt);
      for (int i = -6; i <= 6; ++i) {
        tried[variable] = std::clamp(middle + reach * i / 12, 0.0, 1.0);
        if (const double there = distance(tried); there < best) {
          best = there;
          attempt = tried;
        }
      }
    }
  }
  StepState moved = state.with(attempt, false);
  const std::optional<Vec2> handle = handle_of(moved, view), goal = handle_of(state.with(attempt, true), view);
  if (handle && goal && glm::distance(*handle, *goal) < catching_distance * view.scale)
    return state.with(attempt, true);
  return moved;
}

}  // namespace viewpipe
