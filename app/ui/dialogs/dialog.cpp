#include "app/ui/dialogs/dialog.hpp"

#include <fmt/format.h>

#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {
void dialog(Ui& ui, const char* title, const Box& area, Vec2 size, const std::function<void(Box)>& content) {
  size = glm::round(glm::min(size * ui.paint.scale(), area.size()));
  const Box box = box_at(glm::round(area.centre() - size / 2.0), size);
  for (int ring = 1; ring <= 4; ++ring)
    ui.paint.outline(box.grown(ui.px(2 * ring - 1)), faded(rgb(0), 0.13 - 0.028 * ring), 8 + 2 * ring, 2);
  overlay(ui, title, box, ui.colours().card, ui.colours().faint, true, [&] {
    ui.focus.layer = Focus::Layer::dialog;
    Box rest = inset(box, ui.px(18), ui.px(14));
    Box header = cut_top(rest, ui.px(28));
    if (button_from(ui, "close", header, Align::right, "",
                    {.kind = ButtonStyle::Kind::quiet, .icon = Icon::close, .tip = "Close (Esc)"}))
      ui.later([](Session& s) {
        s.shell.dialog = Dialog::none;
        s.chooser.browser.reset();
      });
    ui.paint.text(header, title, {TextSize::large, 0, true});
    cut_top(rest, ui.px(8));
    content(rest);
    ui.focus.layer = Focus::Layer::window;
  });
}

}  // namespace viewpipe
