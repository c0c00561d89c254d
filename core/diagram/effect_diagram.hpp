#pragma once

// The volume and the image of any matrix at all, which need not be a camera's.

#include "core/diagnose/check/effect.hpp"
#include "core/diagram/space_diagram.hpp"

namespace viewpipe {

/// One observer for all of these volumes, so that their pictures can be compared. The first is always in view.
Observer frame_effects(const Journey& journey, std::span<const Effect> effects, const Framing& framing);

/// The part of the world that is drawn. `ghost` is another volume, dashed.
Diagram effect_volume_diagram(const Journey& journey, const Mesh& mesh, const Effect& effect,
                              const std::optional<Effect>& ghost, const Observer& observer,
                              const DiagramOptions& options);

Diagram effect_image_diagram(const Journey& journey, const Effect& effect, const DiagramOptions& options);

/// False if all of the mesh's parts are certain to be clipped away.
bool draws_anything(const Evaluation& evaluation, const Mesh& mesh, const Effect& effect);

}  // namespace viewpipe
