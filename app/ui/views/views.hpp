#pragma once

#include <map>
#include <span>

#include "app/ui/views/view.hpp"

namespace viewpipe {

/// In the order of view_ids.
std::span<const ViewInfo> view_catalogue();
const ViewInfo& shown_view_info(const Session& session);

/// Opens the view that takes pastes, and asks the window for the clipboard's text.
void ask_for_paste(Session& session);

/// One window's views. Each is made when it is first needed, and keeps its state while others are on show.
class Views {
 public:
  View& shown(const Session& session) { return with_id(session.view().panel); }
  View& with_id(std::string_view id);

  /// Opens a link, or else hands the text to the view that takes pastes. Returns that view's refusal, if any.
  std::optional<Error> paste(Session& session, std::string_view text);

 private:
  std::map<std::string_view, std::unique_ptr<View>> views_;
};

}  // namespace viewpipe
