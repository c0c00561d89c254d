#pragma once

#include "core/pipelines/evaluation.hpp"

namespace viewpipe {

/// Where everything is at one moment. Both maps are undivided, and signed so that w > 0 inside the volume.
struct Placement {
  Mat4 from_object{1.0};
  /// For the volume and the camera, which the model stage does not move.
  Mat4 from_world{1.0};
  /// The space that this is, or is on the way to.
  int space = 0;
  /// How far the stage into that space has played; 1 at rest.
  double progress = 1;
  /// False in object space, where the camera has no position.
  bool has_volume = true;
  bool flat = false;
  /// Where the volume is drawn to end. A very distant far plane is drawn nearer until a stage maps it close by.
  double far_distance = 0;
  bool open_ended = false;

  bool at_rest() const { return progress >= 1; }
};

using Quad = std::array<Vec3, 4>;

/// The view volume in one space's coordinates.
struct Outline {
  Quad near_plane{}, window{}, far_plane{};
  /// None once a projection has sent it to infinity.
  std::optional<Vec3> eye;
};

/// The divided point; none on or behind the plane w = 0.
std::optional<Vec3> in_front(Vec4 point);

/// The animation through all stages, from the first space to the last. Position i is space i, and i + ½ is half-way
/// through stage i. It refers to the evaluation, which must outlive it.
class Journey {
 public:
  Journey(const Evaluation& evaluation, const Bounds& scene);

  const Evaluation& evaluation() const { return *evaluation_; }
  const Bounds& scene() const { return scene_; }
  int last_space() const { return evaluation_->chain->stage_count(); }

  Placement at(double position) const;
  Outline outline(const Placement& placement) const;
  /// Whether the camera's axes are the space's own, which they are from the stage that rotates onwards.
  bool aligned(int space) const { return space >= first_aligned_; }
  /// Whether a space is a flat one that is best seen straight on.
  bool face_on(int space) const { return aligned(space) && evaluation_->chain->space(space).flat; }
  /// False for the identity, and for a step that is no matrix.
  bool moves(int stage) const { return !paths_.at(stage).legs.empty(); }
  /// Whether the ghost, the volume before the stage, is worth drawing: it has moved, and would not be seen end-on.
  bool has_ghost(const Placement& placement) const;
  /// The axes that a stage reverses, as "z" or "y and z"; empty if it mirrors nothing.
  std::string reversed_axes(int stage) const;

 private:
  const Evaluation* evaluation_;
  Bounds scene_;
  std::vector<Path> paths_;
  std::vector<Mat4> space_from_world_;
  int world_ = 0;
  int first_aligned_ = 0;
  double finite_far_ = 0;
};

}  // namespace viewpipe
