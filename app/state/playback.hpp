#pragma once

#include <optional>

namespace viewpipe {

/// Moves a position along the pipeline in time. Each stage begins with a short wait, in which the pane's observer
/// finds the place that it will hold.
class Playback {
 public:
  /// Plays one stage forwards or backwards. Asking again before it ends skips to its end first.
  void step(double& position, int direction, int last);
  /// Plays to the end, from the start if it is there already; or pauses.
  void toggle(double& position, int last);
  /// Plays to a place within the first stage, and stops there.
  void play_within_first(double position, double end);
  void stop() { target_.reset(); }
  /// The first stage takes as long as `first_parts` others: a model stage has a part for each step of its list.
  void advance(double& position, double seconds, int last, int first_parts = 1);

  bool moving() const { return target_.has_value(); }
  bool playing_all() const { return moving() && continues_; }
  /// Where the position is, or will come to rest.
  double destination(double position) const { return moving() ? end_ : position; }
  /// The space that the user has asked for: where the position is, or is going.
  int space(double position) const;

 private:
  void begin(double& position, int target);

  std::optional<int> target_;
  bool continues_ = false;
  double start_ = 0, end_ = 0;
  /// Seconds since the morph began; negative during the wait before it.
  double clock_ = 0;
};

}  // namespace viewpipe
