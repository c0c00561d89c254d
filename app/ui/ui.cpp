#include "app/ui/ui.hpp"

namespace viewpipe {

void Ui::edit(std::function<void(Setup&)> change) {
  later([change = std::move(change)](Session& target) {
    Setup setup = target.setup();
    change(setup);
    target.change(setup);
  });
}

const std::shared_ptr<const Mesh>& Ui::mesh_for(Vec2 size) const {
  const double share = size.x * size.y / (window.size().x * window.size().y);
  const bool moving = drag || session.dollying() || session.playback().moving();
  return session.scenery().at(share < 0.015 ? Detail::coarse : moving && share < 0.13 ? Detail::medium : Detail::fine);
}

void Ui::report(std::string_view name, const Box& box) {
  if (reporting) reports.emplace_back(name, box);
  for (const std::string& wanted : pointed_names) {
    const bool matches = wanted.ends_with('.') || wanted.ends_with(' ') ? name.starts_with(wanted) : name == wanted;
    if (!matches || box.size().x <= 0) continue;
    pointed = pointed ? Box{glm::min(pointed->low, box.low), glm::max(pointed->high, box.high)} : box;
  }
}

void Ui::begin_frame(Vec2 size, double now, double elapsed) {
  window = {Vec2(0), size};
  time = now;
  seconds = elapsed;
  next_frame_in = HUGE_VAL;
  backdrop = {};
  reports.clear();
  pointed.reset();
  focus.begin_frame();
  hovered_control.reset();
  if (session.advance(seconds)) wake_in(0);

  if (drag && ImGui::IsMousePosValid()) drag->move(vec(ImGui::GetMousePos()));
  if (drag && drag->button >= 0 && !ImGui::IsMouseDown(drag->button)) {
    const Drag ended = *std::exchange(drag, std::nullopt);
    if (ended.end) ended.end();
    if (ended.edits) session.settle();
  }
}

void Ui::end_frame() {
  closing_menus = false;
  if (const std::optional<Box> ring = focus.end_frame(); ring && !ImGui::GetIO().WantTextInput) {
    report("focus", *ring);
    stroke_rectangle(*ImGui::GetForegroundDrawList(), im(ring->low - px(1)), im(ring->high + px(1)), colours().ink,
                     px(6), px(2));
  }
  for (const auto& change : std::exchange(changes_, {})) {
    change(session);
    wake_in(0);
  }
}

}  // namespace viewpipe
