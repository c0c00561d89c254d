#pragma once

// What is said over the panes.

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// Says why the camera is invalid, and offers a fix.
void problem_banner(Ui& ui, const Box& area);

/// The latest notice, for a few seconds. It lies over the top bar, where it hides no picture.
class Toast {
 public:
  void show(const Toolkit& ui, const Notice& notice);
  void draw(Toolkit& ui) const;

 private:
  std::optional<Notice> notice_;
  double until_ = 0;
};

}  // namespace viewpipe
