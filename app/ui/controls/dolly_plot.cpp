#include "app/ui/controls/dolly_plot.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"

namespace viewpipe {

void dolly_plot(Ui& ui, const Box& box) {
  const Palette& colours = ui.colours();
  const Camera& now = ui.session.shown().camera;
  const SliderRange range = dolly_range(now);
  const auto field_of_view = [&](double distance) {
    Camera moved = now;
    moved.focal = distance;
    return moved.field_of_view().value;
  };
  const double widest = std::max(field_of_view(range.low), now.field_of_view().value);
  if (!(widest > 0) || !(range.high > range.low)) return;

  const TextStyle caption{TextSize::script, colours.muted};
  Box plot = box;
  const Box below = cut_bottom(plot, ui.px(14));
  const auto place = [&](double distance) {
    const Vec2 fraction((distance - range.low) / (range.high - range.low), 1 - 0.92 * field_of_view(distance) / widest);
    return plot.low + glm::clamp(fraction, 0.0, 1.0) * plot.size();
  };
  ui.paint.polyline({plot.low, {plot.low.x, plot.high.y}, plot.high}, colours.faint);
  constexpr int pieces = 32;
  for (int i = 0; i < pieces; ++i) {
    ui.paint.polyline({place(glm::mix(range.low, range.high, 1.0 * i / pieces)),
                       place(glm::mix(range.low, range.high, (i + 1.0) / pieces))},
                      colours.accent, 1.5);
  }
  ui.paint.dot(place(now.focal), 4, colours.accent);
  ui.paint.text(cut_top(plot, ui.px(16)),
                fmt::format("field of view {}°", decimal_markup(now.field_of_view().value, 1)), {TextSize::small},
                Align::right);
  ui.paint.text(below, short_text(range.low), caption);
  ui.paint.text(below, "distance", caption, Align::centre);
  ui.paint.text(below, short_text(range.high), caption, Align::right);
}

}  // namespace viewpipe
