#pragma once

#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {

/// A caption, and buttons that wrap onto further lines, which are cut from the top of `area`.
class Chips {
 public:
  /// A button's id is `prefix`, a space and its label.
  Chips(Toolkit& ui, Box& area, std::string prefix, const char* title)
      : ui_(ui), area_(area), prefix_(std::move(prefix)), indent_(*title == '\0' ? 0 : ui.px(64)) {
    new_line();
    ui.paint.text(box_at(line_.low - Vec2(indent_, 0), {indent_, line_.size().y}), title,
                  {.colour = ui.colours().muted});
  }

  bool chip(const std::string& label, bool selected, bool enabled = true) {
    const ButtonStyle style{.selected = selected, .enabled = enabled, .size = TextSize::small};
    return button(ui_, prefix_ + " " + label, room_for(button_width(ui_, label, style)), label, style);
  }

  Box room_for(double width) {
    if (width > line_.size().x) new_line();
    const Box place = cut_left(line_, width);
    cut_left(line_, ui_.px(5));
    return place;
  }

  Box rest_of_line() { return cut_left(line_, line_.size().x); }

 private:
  void new_line() {
    line_ = cut_top(area_, ui_.px(26));
    cut_top(area_, ui_.px(6));
    cut_left(line_, indent_);
  }

  Toolkit& ui_;
  Box& area_;
  std::string prefix_;
  double indent_;
  Box line_;
};

}  // namespace viewpipe
