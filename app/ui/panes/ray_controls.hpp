#pragma once

// What sets the ray: the pointer in an image, and the slider for the depth.

#include "app/ui/context/ui.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {

/// Lets a click or a drag choose the pixel. `image` is where the image is drawn in the window.
void offer_pixel_choice(Ui& ui, const Box& image, const Hit& state);

/// A track from the near plane to the far one, with the ray's point on it.
void depth_track(Ui& ui, const Box& box, const ChosenRay& chosen);
/// The same with its name and its value, for a layout that has no panel.
void depth_slider(Ui& ui, Box row, const ChosenRay& chosen);

}  // namespace viewpipe
