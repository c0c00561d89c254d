#include "app/ui/shell/learn_menu.hpp"

#include "app/state/lesson_path.hpp"
#include "app/state/lesson_run.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {

void learning_path_items(Ui& ui) {
  const Session& session = ui.session;
  const BuiltInLesson* open = session.lesson ? place_on_path(session.lesson->lesson()) : nullptr;
  const BuiltInLesson* next = next_on_path(session.preferences);
  for (const auto& [part, built_in] : learning_path()) {
    if (!part.empty()) menu_heading(ui, part);
    const bool done = is_done(session.preferences, *built_in), is_next = built_in == next;
    const char* if_closed = is_next ? "next" : "";
    const MenuItem::Stop if_not_done = is_next ? MenuItem::Stop::next : MenuItem::Stop::ahead;
    const MenuItem item{.label = built_in->lesson.title,
                        .detail = built_in == open ? "open" : if_closed,
                        .literal = true,
                        .stop = done ? MenuItem::Stop::done : if_not_done};
    if (menu_item(ui, item)) ui.later([lesson = &built_in->lesson](Session& s) { start_lesson(s, *lesson); });
  }
  if (session.preferences.lessons_done.empty()) return;
  menu_separator(ui);
  if (menu_item(ui, {"Forget which are done"})) ui.later([](Session& s) { s.preferences.lessons_done.clear(); });
}

}  // namespace viewpipe
