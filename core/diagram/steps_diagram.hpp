#pragma once

// One object on its way through a list of transforms, with a ghost after each step.

#include "core/camera/setup.hpp"
#include "core/diagram/space_diagram.hpp"

namespace viewpipe {

/// The colour of a step, in the picture and wherever else it is shown. They repeat, so a number goes with it.
Role step_role(int index);

/// A mesh's first part by itself: the ghosts of a whole scene could not be told apart.
Mesh first_object(const Mesh& mesh);

struct StepsPicture {
  TransformSteps steps;
  /// How many have acted on the solid object: 1.5 is half way through the second.
  double done = 0;
  /// The step that stands out.
  std::optional<int> lit;
  /// The steps that have yet to act are drawn too, faintly.
  bool looks_ahead = true;
  /// In object space.
  std::optional<Vec3> traced_point;
};

/// What a pane must hold: the origin, every ghost, and the ways between them.
std::vector<Vec3> points_to_frame(const Mesh& object, const TransformSteps& steps);

/// Its `objects` are the bounds of the ghosts that are drawn, from the start's on. Of the options, only the size, the
/// scale, the switches and the footer count.
Diagram steps_diagram(const Mesh& object, const StepsPicture& picture, const Observer& observer,
                      const DiagramOptions& options);

/// The step whose ghost is at that place of such a diagram.
std::optional<int> step_at(const Diagram& diagram, Vec2 pointer);

}  // namespace viewpipe
