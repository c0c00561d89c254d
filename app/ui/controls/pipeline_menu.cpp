#include "app/ui/controls/pipeline_menu.hpp"

#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {

void pipeline_items(Ui& ui, std::string_view current, const std::function<void(Session&, const Pipeline&)>& choose) {
  for (const Pipeline& pipeline : all_pipelines()) {
    const bool has_room = ui.window.size().x > ui.px(900);
    if (menu_item(ui, {.label = pipeline.title,
                       .checked = pipeline.id == current,
                       .detail = has_room ? pipeline.summary : std::string_view()})) {
      ui.later([choose, &pipeline](Session& session) { choose(session, pipeline); });
    }
  }
}

}  // namespace viewpipe
