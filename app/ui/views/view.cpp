#include "app/ui/views/view.hpp"

#include "app/state/copying.hpp"
#include "app/state/stepping.hpp"

namespace viewpipe {

double View::panel_height(const Toolkit& ui, double available) const {
  return std::min(0.46 * available, ui.px(available < ui.px(780) ? 270 : 282));
}

void View::step(Session& session, int direction) { step_stage(session, direction); }
void View::play(Session& session) { toggle_play(session); }
void View::copy(Session& session) { copy_current_stage(session); }
void View::copy_panel(Session& session) { copy_snapshot(session); }

}  // namespace viewpipe
