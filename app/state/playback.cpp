#include "app/state/playback.hpp"

#include <algorithm>
#include <cmath>

namespace viewpipe {
namespace {

constexpr double lead_in_seconds = 0.35, stage_seconds = 1.3, rest_seconds = 1.1;
// Just enough for the position to count as inside the stage.
constexpr double nudge = 1e-6;

}  // namespace

void Playback::begin(double& position, int target) {
  const bool at_rest = position == std::round(position);
  if (at_rest) position += target > position ? nudge : -nudge;
  target_ = target;
  start_ = position;
  end_ = target;
  clock_ = at_rest ? -lead_in_seconds : 0;
}

void Playback::step(double& position, int direction, int last) {
  const bool reverses = target_ && (end_ - position) * direction < 0;
  if (target_ && !reverses) position = end_;
  const int target = static_cast<int>(direction > 0 ? std::floor(position) + 1 : std::ceil(position) - 1);
  stop();
  continues_ = false;
  if (target >= 0 && target <= last) begin(position, target);
}

void Playback::toggle(double& position, int last) {
  if (playing_all()) return stop();
  if (position >= last) position = 0;
  continues_ = true;
  begin(position, static_cast<int>(position) + 1);
}

void Playback::play_within_first(double position, double end) {
  target_ = static_cast<int>(std::ceil(end));
  continues_ = false;
  start_ = position;
  end_ = end;
  clock_ = 0;
}

void Playback::advance(double& position, double seconds, int last, int first_parts) {
  if (!target_) return;
  clock_ += seconds;
  const double duration = stage_seconds * std::abs(end_ - start_) * (std::max(start_, end_) <= 1 ? first_parts : 1);
  if (clock_ < duration) {
    const double t = std::max(clock_, 0.0) / duration;
    position = start_ + (end_ - start_) * t * t * (3 - 2 * t);
    return;
  }
  position = end_;
  if (!continues_ || *target_ >= last) return stop();
  if (clock_ > duration + rest_seconds) begin(position, *target_ + 1);
}

int Playback::space(double position) const { return target_.value_or(static_cast<int>(std::ceil(position))); }

}  // namespace viewpipe
