#include "app/ui/toolkit/plot.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/diagram/axes.hpp"

namespace viewpipe {
namespace {

double fraction_of(const PlotAxis& axis, double value) {
  return axis.logarithmic ? std::log(value / axis.low) / std::log(axis.high / axis.low)
                          : (value - axis.low) / (axis.high - axis.low);
}

}  // namespace

Plot::Plot(Toolkit& ui, const Box& box, PlotAxis x, PlotAxis y)
    : ui_(ui), axes_{std::move(x), std::move(y)}, area_(box) {
  const TextStyle caption{TextSize::small, ui.colours().muted};
  cut_right(area_, ui.px(16));
  const Box above = inset(cut_top(area_, ui.px(22)), ui.px(10), 0);
  cut_top(area_, ui.px(5));
  cut_left(area_, ui.px(46));
  Box below = cut_bottom(area_, ui.px(38));
  usable_ = area_.size().x > ui.px(30) && area_.size().y > ui.px(20) &&
            std::all_of(axes_.begin(), axes_.end(),
                        [](const PlotAxis& axis) { return std::abs(fraction_of(axis, axis.high) - 1) < 0.5; });
  if (!usable_) return;
  ui.paint.text(above, axes_[1].title, caption);
  ui.paint.text(cut_bottom(below, ui.px(22)), axes_[0].title, caption, Align::centre);
  ticks(0);
  ticks(1);
  ui.paint.polyline({area_.low, {area_.low.x, area_.high.y}, area_.high}, ui.colours().faint);
}

void Plot::ticks(int axis) const {
  const PlotAxis& scale = axes_.at(axis);
  const auto along = [&](double value) { return scale.logarithmic ? std::log10(value) : value; };
  const double low = std::min(along(scale.low), along(scale.high)),
               high = std::max(along(scale.low), along(scale.high));
  const double step = std::max(round_step((high - low) * ui_.px(axis == 0 ? 48 : 26) / area_.size()[axis]),
                               scale.logarithmic ? 1.0 : 0.0);
  for (int i = 0; i < 64; ++i) {
    const double tick = (std::ceil(low / step - 1e-9) + i) * step;
    if (!(tick <= high + 1e-9 * step)) break;
    const Vec2 at = glm::round(place(Vec2(scale.logarithmic ? std::pow(10.0, tick) : tick)));
    ui_.paint.fill(axis == 0 ? Box{{at.x, area_.low.y}, {at.x + 1, area_.high.y}}
                             : Box{{area_.low.x, at.y}, {area_.high.x, at.y + 1}},
                   ui_.colours().grid, 0);
    const std::string text = !scale.logarithmic   ? decimal_markup(tick, 3)
                             : std::abs(tick) < 3 ? short_text(std::pow(10.0, tick))
                                                  : fmt::format("10^{{{}}}", short_text(tick));
    const Box room = axis == 0 ? box_at({at.x - ui_.px(40), area_.high.y + ui_.px(2)}, {ui_.px(80), ui_.px(15)})
                               : box_at({area_.low.x - ui_.px(65), at.y - ui_.px(8)}, {ui_.px(60), ui_.px(16)});
    ui_.paint.text(room, text, {TextSize::small, ui_.colours().muted}, axis == 0 ? Align::centre : Align::right);
  }
}

Vec2 Plot::place(Vec2 value) const {
  const Vec2 fraction = glm::clamp(Vec2(fraction_of(axes_[0], value.x), 1 - fraction_of(axes_[1], value.y)), 0.0, 1.0);
  return area_.low + fraction * area_.size();
}

double Plot::x_at(double pixel) const {
  const double fraction = std::clamp((pixel - area_.low.x) / area_.size().x, 0.0, 1.0);
  const PlotAxis& x = axes_[0];
  return x.logarithmic ? x.low * std::pow(x.high / x.low, fraction) : glm::mix(x.low, x.high, fraction);
}

void Plot::curve(const std::function<double(double)>& y_of, Colour colour, double width) const {
  std::vector<Vec2> points;
  const int count = static_cast<int>(area_.size().x / 2);
  for (int i = 0; i <= count; ++i) {
    const double x = x_at(area_.low.x + area_.size().x * i / count), y = y_of(x), height = fraction_of(axes_[1], y);
    if (height > -1e-6 && height < 1 + 1e-6) points.push_back(place({x, y}));
  }
  ui_.paint.curve(points, colour, width);
}

void Plot::guide(Vec2 from, Vec2 to) const { ui_.paint.dashes(place(from), place(to), ui_.colours().faint); }

void Plot::mark(Vec2 value, Colour colour, double radius) const {
  const Vec2 at = place(value);
  if (!is_finite(Vec3(at, value.y))) return;
  ui_.paint.polyline({{area_.low.x, at.y}, at, {at.x, area_.high.y}}, faded(colour, 0.45));
  ui_.paint.dot(at, radius + 1.2, ui_.colours().card);
  ui_.paint.dot(at, radius, colour);
}

void Plot::label(Vec2 value, std::string_view markup, Colour colour, Vec2 towards) {
  const TextStyle style{TextSize::small, colour};
  const Vec2 size = ui_.paint.measure(markup, style) + Vec2(ui_.px(4), 0);
  if (!is_finite(Vec3(place(value), value.y)) || size.x > area_.size().x) return;
  for (const Vec2 side : {towards, towards * Vec2(1, -1), towards * Vec2(-1, 1), -towards}) {
    const Box box = box_at(glm::round(place(value) + side * (size / 2.0 + ui_.px(4)) - size / 2.0), size);
    const bool is_free =
        std::none_of(labels_.begin(), labels_.end(), [&](const Box& other) { return other.overlaps(box); });
    if (!is_free || !area_.grown(ui_.px(2)).contains(box.low) || !area_.grown(ui_.px(2)).contains(box.high)) continue;
    labels_.push_back(box);
    ui_.paint.fill(box, faded(ui_.colours().card, 0.75), 2);
    ui_.paint.text(box, markup, style, Align::centre);
    return;
  }
}

}  // namespace viewpipe
