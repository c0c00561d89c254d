#pragma once

// Pane coordinates are pixels from the pane's top left corner, with a depth from −1 (nearest) to 1.

#include <glm/gtc/quaternion.hpp>
#include <span>

#include "core/diagram/journey.hpp"
#include "core/scene/mesh/world_axes.hpp"

namespace viewpipe {

/// The camera through which a pane shows a space. It is orthographic, so that only the pipeline's own perspective is
/// ever seen.
struct Observer {
  glm::dquat orientation{1, 0, 0, 0};
  Vec3 centre{0};
  double units_per_pixel = 1;
  /// How many times too long z is drawn, where the volume would otherwise look flat or very thin.
  double z_stretch = 1;
  /// −1 draws the space left-handed, by reversing z before it is turned. It lies between only in a blend.
  double handedness = 1;

  /// A vector along the pane's right, up and outwards, in the space's units, and the other way round.
  Vec3 to_view(Vec3 vector) const { return orientation * (vector * Vec3(1, 1, handedness)); }
  Vec3 from_view(Vec3 vector) const { return glm::conjugate(orientation) * vector * Vec3(1, 1, handedness); }
  Mat4 pane_from_space(Vec2 size) const;
  /// The movement in the space that a movement across the pane stands for.
  Vec3 displacement(Vec2 pixels) const;
};

Observer blend(const Observer& from, const Observer& to, double fraction);

/// Whether a blend turns or mirrors the picture, and so needs more time.
bool swings(const Observer& from, const Observer& to);

enum class ViewAngle { oblique, side, top };

/// What the user has done to a pane's view, relative to the automatic framing.
struct Orbit {
  ViewAngle angle = ViewAngle::oblique;
  /// In radians.
  double yaw = 0, pitch = 0;
  /// In pane heights.
  Vec2 pan{0};
  double zoom = 1;

  void turn(Vec2 pane_heights);
  /// `focus` stays where it is; it is measured from the pane's centre, in pane heights.
  void zoom_about(Vec2 focus, double factor);
  bool operator==(const Orbit&) const = default;
};

struct Framing {
  Vec2 size{1};
  /// Room for labels, in pixels.
  Vec2 margin{0};
  /// More room at the bottom, for notes.
  double footer = 0;
  Orbit orbit;
  /// The yaw from which world space is seen; see heading_for().
  double heading = 0;
  /// The ghost and the origin are left out where they would bring the volume below this height, in pixels.
  double least_height = 0;
  bool with_ghost = false;
  bool with_handles = false;
  /// What a picture of the rounding is centred on, in place of the traced point's pixel.
  std::optional<Vec2> pixel;
};

/// A yaw that shows this camera's frustum from the side.
double heading_for(const Camera& camera, WorldAxes world = {});
double heading_for(const Evaluation& evaluation);

/// Whether a stage changes the volume so much that an observer who held still would lose sight of it.
bool follows_volume(const Journey& journey, int stage);

/// The Observer::z_stretch that frame() chooses.
double z_stretch_at(const Journey& journey, double position);

/// The observer that fills the pane with a space. Unless it follows the volume, it is the same for every position
/// within one stage, so that the stage is seen to move things.
Observer frame(const Journey& journey, double position, const Framing& framing);

/// The observer that fills the pane with these points of a world, whatever the camera. x points to the right in each
/// of the flat views.
Observer frame_world(std::span<const Vec3> points, WorldAxes world, const Framing& framing);

/// `held`, backed off just enough to keep the volume in the pane.
Observer keeping_in_view(Observer held, const Journey& journey, double position, const Framing& framing);

}  // namespace viewpipe
