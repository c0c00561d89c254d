#pragma once

// A pixel's ray in the pictures, and the way from a picture back to a pixel.

#include "core/diagram/chosen_ray.hpp"
#include "core/diagram/sketch.hpp"

namespace viewpipe {

/// The ray and its point in one space. Unless it is `plain`, with the point's name and, faintly, the rays of other
/// pixels of its column.
void draw_ray(Sketch& sketch, const Journey& journey, const Placement& placement, const ChosenRay& chosen, bool plain);

/// The same in the image, whose corners are `image`: there the whole ray is one pixel.
void draw_ray_in_image(Sketch& sketch, const Placement& placement, const Quad& image, const ChosenRay& chosen);

/// The centre of the pixel at (across, up) of the image as it is drawn, each from 0 to 1.
std::optional<Vec2> pixel_in_image(const Evaluation& evaluation, Vec2 in_image);

/// The distance along the gaze of the first surface that the ray meets from near to far: what picking finds.
std::optional<double> first_surface(const Evaluation& evaluation, const PixelRay& ray, const Mesh& mesh);

}  // namespace viewpipe
