#pragma once

#include "app/ui/context/ui.hpp"
#include "app/ui/panes/follower.hpp"

namespace viewpipe {

std::string pane_title(const Session& session, int index);

/// The four panes whose contents the user chooses.
class LargePanes {
 public:
  void draw(Ui& ui, const Box& box, int index);

 private:
  std::array<Follower, pane_count> followers_;
};

}  // namespace viewpipe
