#include <algorithm>

#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "app/ui/views/why/parts.hpp"
#include "core/diagram/label_layout.hpp"

namespace viewpipe {
namespace {

double distance_to_outline(std::span<const Vec2> outline, Vec2 point) {
  // A dot wins over the lines that end in it.
  if (outline.size() == 1) return glm::distance(outline[0], point) / 2;
  double least = HUGE_VAL;
  for (std::size_t i = 1; i < outline.size(); ++i) {
    const Vec2 a = outline[i - 1], along = outline[i] - a;
    const double share = std::clamp(glm::dot(point - a, along) / std::max(glm::dot(along, along), 1e-9), 0.0, 1.0);
    least = std::min(least, 3 + glm::distance(a + share * along, point));
  }
  return least;
}

class PanePainter {
 public:
  PanePainter(Ui& ui, const Box& box, const StepState& state, const DrawnFigure& figure)
      : ui_(ui), box_(box), marks_(state.step().figure.marks), figure_(figure) {}

  void point(Vec2 at, LitSymbols& lit) const {
    double nearest = ui_.px(11);
    for (std::size_t i = 0; i < marks_.size(); ++i) {
      const double distance = distance_to_outline(figure_.places[i].outline, at - box_.low);
      if (marks_[i].symbols.empty() || distance > nearest) continue;
      nearest = distance;
      lit.pointed_at = marks_[i].symbols;
    }
  }

  void shapes(const LitSymbols& lit) const {
    const Palette& colours = ui_.colours();
    halos(lit);
    faces(false);
    for (const auto& [from, to, stroke] : figure_.diagram.lines) {
      ui_.paint.polyline({box_.low + Vec2(from), box_.low + Vec2(to)}, faded(colours.of(stroke.role), stroke.opacity),
                         stroke.width / ui_.paint.scale());
    }
    faces(true);
    for (const Marker& marker : figure_.diagram.markers) {
      const double radius = marker.radius / ui_.paint.scale();
      ui_.paint.dot(box_.low + marker.at, radius + 1.3, colours.card);
      ui_.paint.dot(box_.low + marker.at, radius, colours.of(marker.role));
      if (marker.hollow) ui_.paint.dot(box_.low + marker.at, radius - 2.2, colours.card);
    }
  }

  void labels() const {
    const TextSize size = box_.size().x < ui_.px(480) ? TextSize::small : TextSize::large;
    const auto text_of = [&](const Label& label) {
      return on_one_line(figure_.labels.at(&label - figure_.diagram.labels.data()));
    };
    const Vec2 margin(ui_.px(3), ui_.px(1));
    const auto measure = [&](const Label& label) { return ui_.paint.measure(text_of(label), size) + 2.0 * margin; };
    const std::vector<PlacedLabel> placed = place_labels(figure_.diagram, measure, {}, ui_.paint.scale());
    for (const auto& [label, box, anchor, leader] : placed) {
      if (!leader) continue;
      ui_.paint.polyline({box_.low + anchor, box_.low + glm::clamp(anchor, box.low, box.high)},
                         faded(ui_.colours().text_of(label->role), 0.6));
    }
    for (const auto& [label, box, anchor, leader] : placed) {
      const Box place = box_at(glm::round(box_.low + box.low), box.size());
      if (label->has_backing()) ui_.paint.fill(place, faded(ui_.colours().card, 0.7), 4);
      ui_.paint.math({place.low.x + margin.x, place.centre().y}, text_of(*label), size,
                     ui_.colours().text_of(label->role));
    }
    if (placed.size() < figure_.diagram.labels.size()) ui_.report("why label left out", box_);
  }

 private:
  // The solid ones are the heads of arrows, which lie over the lines.
  void faces(bool solid) const {
    for (const Face& face : figure_.diagram.faces) {
      if ((face.opacity > 0.9) != solid) continue;
      std::vector<ImVec2> corners;
      double area = 0;
      for (std::size_t i = 0; i < face.corners.size(); ++i) {
        corners.push_back(im(box_.low + Vec2(face.corners[i])));
        area += glm::cross(face.corners[i], face.corners[(i + 1) % face.corners.size()]).z;
      }
      // Dear ImGui smooths the edges of what goes round clockwise.
      if (area < 0) std::reverse(corners.begin(), corners.end());
      if (std::abs(area) > 2) {
        ImGui::GetWindowDrawList()->AddConvexPolyFilled(corners.data(), static_cast<int>(corners.size()),
                                                        faded(ui_.colours().of(face.role), face.opacity));
      }
    }
  }

  void halos(const LitSymbols& lit) const {
    const Box pane = Box{Vec2(0), box_.size()};
    for (std::size_t i = 0; i < marks_.size(); ++i) {
      const std::vector<Vec2>& outline = figure_.places[i].outline;
      if (std::none_of(marks_[i].symbols.begin(), marks_[i].symbols.end(),
                       [&](const std::string& symbol) { return lit.has(symbol); }))
        continue;
      ui_.report("why lit mark", box_);
      if (outline.size() == 1 && pane.contains(outline[0]))
        ui_.paint.dot(box_.low + outline[0], 18, ui_.colours().linked);
      for (std::size_t k = 1; k < outline.size(); ++k) {
        const std::optional<Vec2> seen = pane.clip(outline[k - 1], outline[k]);
        if (!seen) continue;
        const auto at = [&](double share) {
          return box_.low + glm::clamp(glm::mix(outline[k - 1], outline[k], share), pane.low, pane.high);
        };
        ui_.paint.polyline({at(seen->x), at(seen->y)}, ui_.colours().linked, 18);
      }
    }
  }

  Ui& ui_;
  Box box_;
  const std::vector<FigureMark>& marks_;
  const DrawnFigure& figure_;
};

}  // namespace

void figure_pane(Ui& ui, const Box& box, const StepState& state, const Box& extent, LitSymbols& lit,
                 const std::function<void(const FigureView&, Vec2)>& move) {
  ui.report("why figure", box);
  if (box.size().x < 8 || box.size().y < 8) return;
  if (state.step().figure.marks.empty()) return show_placeholder(ui, box, "This step has no figure.");
  const FigureView view(extent, state.step().figure.is_stretched, box.size(), ui.paint.scale());
  const DrawnFigure figure = draw_figure(state, view);
  const PanePainter painter(ui, box, state, figure);
  if (ImGui::IsWindowHovered() && !ui.drag && box.contains(pointer())) painter.point(pointer(), lit);

  if (figure.handle && box.contains(box.low + *figure.handle)) {
    const std::string id = "why handle";
    const Vec2 half(ui.px(finger_size / 2));
    const Vec2 centre = glm::clamp(glm::round(box.low + *figure.handle), glm::min(box.low + half, box.centre()),
                                   glm::max(box.high - half, box.centre()));
    const Hit on_handle = hit(ui, id, {centre - half, centre + half});
    if (on_handle.hovered || ui.is_dragging(id)) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    // A finger on the rest of the figure scrolls the page.
    if (on_handle.pressed || (!ui.compact && mouse_hit(ui, "why anywhere", box).pressed)) {
      ui.start_drag({.id = id, .move = [move, view, grab = pointer(), start = *figure.handle](Session&, Vec2 now) {
                       if (now != grab) move(view, start + now - grab);
                     }});
    }
  }
  ImGui::GetWindowDrawList()->PushClipRect(im(box.low), im(box.high), true);
  painter.shapes(lit);
  painter.labels();
  ImGui::GetWindowDrawList()->PopClipRect();
}

}  // namespace viewpipe
