#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// Something that is played through from stop to stop.
struct Playable {
  /// From 0 to `last`.
  double position = 0;
  int last = 0;
  bool playing = false;
  /// What lies between two stops, for the buttons' tips.
  const char* part = "stage";
  void (*step)(Session&, int direction) = nullptr;
  void (*toggle)(Session&) = nullptr;
  void (*go_to)(Session&, double position) = nullptr;
  /// The colour of the part after a stop, if they differ.
  Role (*role_of)(int part) = nullptr;
};

/// Previous, play, next and a scrubber.
void transport(Ui& ui, Box box, const Playable& playable);
/// The same, for the pipeline's stages.
void transport(Ui& ui, Box box);

}  // namespace viewpipe
