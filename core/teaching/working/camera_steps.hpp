#pragma once

// The parts of a worked example that come before the first stage and after the last.

#include "core/teaching/working/working.hpp"

namespace viewpipe {

/// From the forms that the camera was given in to the numbers that the stages use: its frame, eye, planes and window.
std::vector<WorkedStep> camera_steps(const Evaluation& evaluation, DerivationWriter& working);

/// The pipeline's own six inequalities, tried on the traced point.
struct ClippingCheck {
  WorkedStep point;
  /// In markup, one for each side.
  std::vector<std::string> tests;
};
ClippingCheck clipping_check(const Evaluation& evaluation, DerivationWriter& working);

}  // namespace viewpipe
