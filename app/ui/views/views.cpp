#include "app/ui/views/views.hpp"

#include <algorithm>
#include <stdexcept>

#include "app/state/file_actions.hpp"
#include "core/document/link.hpp"

namespace viewpipe {

#define VIEWPIPE_DECLARE_VIEW(id) ViewInfo id##_view_info();
VIEWPIPE_EACH_VIEW(VIEWPIPE_DECLARE_VIEW)

namespace {

const ViewInfo& view_info(std::string_view id) {
  const auto index = std::find(view_ids.begin(), view_ids.end(), id) - view_ids.begin();
  // Files and flags are refused unless they name one, so only our own code could ask for another.
  if (index == std::ssize(view_ids)) throw std::logic_error("There is no view called " + std::string(id) + ".");
  return view_catalogue()[index];
}

void show_view_for_pastes(Session& session) {
  for (const ViewInfo& view : view_catalogue()) {
    if (view.takes_pastes) session.view().panel = view.id;
  }
}

}  // namespace

std::span<const ViewInfo> view_catalogue() {
  static const std::vector<ViewInfo> catalogue = [] {
#define VIEWPIPE_VIEW_INFO(id) id##_view_info(),
    std::vector<ViewInfo> all{VIEWPIPE_EACH_VIEW(VIEWPIPE_VIEW_INFO)};
    for (std::size_t i = 0; i < all.size(); ++i) all[i].id = view_ids[i];
    return all;
  }();
  return catalogue;
}

const ViewInfo& shown_view_info(const Session& session) { return view_info(session.view().panel); }

void ask_for_paste(Session& session) {
  session.shell.dialog = Dialog::none;
  session.shell.wants_paste = true;
  show_view_for_pastes(session);
}

View& Views::with_id(std::string_view id) {
  const ViewInfo& about = view_info(id);
  std::unique_ptr<View>& view = views_[about.id];
  if (!view) view = about.make();
  return *view;
}

std::optional<Error> Views::paste(Session& session, std::string_view text) {
  if (is_link(text)) {
    open_link(session, text);
    return std::nullopt;
  }
  show_view_for_pastes(session);
  return shown(session).paste(session, text);
}

}  // namespace viewpipe
