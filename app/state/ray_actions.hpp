#pragma once

// Choosing the pixel whose ray is followed, and the point on it.

#include "app/state/session.hpp"

namespace viewpipe {

bool follows_ray(const Session& session);
/// None unless the panes follow a ray, and there is one.
std::optional<ChosenRay> ray_on_show(const Session& session);

/// Puts the point at a distance along the gaze, or within `slack` of it. What is kept is the depth that the pipeline
/// stores there, if it stores one, with no more digits than that needs.
void move_along_ray(Session& session, double distance, double slack = 0);
/// Puts the point on the first surface that the ray meets, or says that there is none.
void pick_surface(Session& session);

}  // namespace viewpipe
