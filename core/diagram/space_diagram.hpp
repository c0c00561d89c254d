#pragma once

#include "core/diagram/annotations.hpp"
#include "core/diagram/chosen_ray.hpp"
#include "core/diagram/observer.hpp"
#include "core/scene/mesh/mesh.hpp"

namespace viewpipe {

struct DiagramOptions {
  Vec2 size{1};
  /// The interface's scale, for widths and spacings.
  double scale = 1;
  /// No labels, grid or ticks.
  bool thumbnail = false;
  /// Only the labels that matter most, for a small pane.
  bool brief = false;
  /// It shows what the stage did: the ghost, and notes about it.
  bool shows_change = false;
  /// The traced point is labelled with its divide, where it needs one.
  bool shows_divide = false;
  /// The journey answers for those that decide what part of the volume is drawn.
  DrawingSwitches switches;
  /// Pixels at the bottom that notes will cover.
  double footer = 0;
  /// Handles for the eye, the gaze and the planes. They are drawn in world space only.
  bool handles = false;
  const Annotations* annotations = nullptr;
  /// Drawn in place of the traced point.
  const ChosenRay* ray = nullptr;
  /// Removes what is outside the volume, instead of fading it.
  bool hide_outside = false;

  // In the image only.
  bool vanishing_points = false;
  /// Room to leave at the left and under the image, in pixels.
  Vec2 gutter{0};
  /// The pixel axes.
  bool marks = true;
};

/// A space, or a moment on the way to it.
Diagram space_diagram(const Journey& journey, const Mesh& mesh, double position, const Observer& observer,
                      const DiagramOptions& options);

/// What the camera sees, upright, and mirrored where the pipeline mirrors it. For a chain that goes astray, it is what
/// lands on the image instead.
Diagram image_diagram(const Journey& journey, const Mesh& mesh, const DiagramOptions& options);

/// A triangle seen face on, after `done` of its clipping steps.
Diagram triangle_diagram(std::span<const ClipStep> steps, int done, const DiagramOptions& options);

}  // namespace viewpipe
