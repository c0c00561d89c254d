#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/math/vector.hpp"

namespace viewpipe {

enum class Projection { perspective, orthographic, oblique };

/// How the camera's place is given: eye and gaze; eye and look-at point; VRP, VPN and PRP; viewpoint and plane; eye,
/// yaw, pitch and roll.
enum class PoseForm { gaze, look_at, vrp, plane, angles };
/// How its window is given.
enum class LensForm { window, fov, frustum, half_angle, intrinsics, hfov, physical };
/// How its clip planes are given: as distances from the eye, or as F and B from the view plane.
enum class DepthForm { distances, front_back };

/// How a camera stands while its yaw, pitch and roll are 0.
struct RestPose {
  Vec3 gaze{0, 0, -1};
  Vec3 up{0, 1, 0};
  /// What yaw and pitch turn it about. Roll turns it about pitch_axis × yaw_axis.
  Vec3 yaw_axis{0, 1, 0}, pitch_axis{1, 0, 0};

  bool operator==(const RestPose&) const = default;
};

/// The camera as the user typed it, which need not be a valid one. The three forms say which members count.
struct CameraSpec {
  PoseForm pose = PoseForm::gaze;
  LensForm lens = LensForm::window;
  DepthForm depth = DepthForm::distances;
  /// In the plane form the viewpoint decides this instead.
  Projection projection = Projection::perspective;
  bool reversed_z = false;

  Vec3 eye{4, 2, 4};
  Vec3 gaze{-2, -1, -2};
  Vec3 at{2, 1, 2};
  Vec3 up{0, 1, 0};
  double focal = 3;

  Vec3 vrp{2, 1, 2};
  Vec3 vpn{2, 1, 2};
  Vec3 prp{0, 0, 3};

  Vec4 viewpoint{4, 2, 4, 1};
  Vec4 plane{2, 1, 2, -9};
  std::optional<Vec3> origin, axis_r, axis_s;
  std::optional<Rect> device;

  double near_distance = 2;
  double far_distance = 9;
  double front = 1;
  double back = -6;

  Rect window{-1, 2, -0.75, 1.25};
  double fov_degrees = 45;
  double aspect = 1.5;
  /// On the near plane in perspective, as glFrustum takes it.
  Rect frustum{-1.5, 1.5, -1, 1};
  double half_angle_degrees = 30;
  /// f_x, f_y, c_x, c_y.
  Vec4 intrinsics{600, 600, 199.5, 249.5};

  Vec2 image{600, 400};

  /// The image's width over its height counts in place of `aspect`.
  bool aspect_follows_image = false;
  double hfov_degrees = 60;
  /// In millimetres. The sensor's width spans the image's.
  double lens_length = 50;
  Vec2 sensor{36, 24};
  /// In degrees. The rest pose is turned by roll, then pitch, then yaw, about the axes that it names.
  Vec3 yaw_pitch_roll{45, -20, 0};
  /// The pipeline's, in the form that has angles: with_pipeline() keeps it so.
  RestPose rest;
  /// K's entry in row 1, column 2, in pixels. It leans the window's sides.
  double skew = 0;
  /// How far a window that is given by an angle or a lens is slid off centre, as a share of its longer side.
  Vec2 shift{0, 0};

  bool operator==(const CameraSpec&) const = default;
};

enum class ModelStep { scale, rotate, translate };

/// One step of a model stage that is a list.
struct TransformStep {
  ModelStep kind = ModelStep::translate;
  /// The offset, the three factors, or the axis through the origin, which may have any length but 0.
  Vec3 vector{0, 0, 0};
  /// A rotation's angle. A positive one about z takes x towards y, as glm::rotate does.
  double degrees = 0;

  bool operator==(const TransformStep&) const = default;
};

/// In the order that they act on a point.
using TransformSteps = std::vector<TransformStep>;

/// The optional stage from object space to world space.
struct ModelTransform {
  bool enabled = false;
  Vec3 translation{0, 0, 0};
  /// About x, then y, then z.
  Vec3 rotation_degrees{0, 0, 0};
  Vec3 scale{1, 1, 1};
  /// In the order that they act on a point.
  std::array<ModelStep, 3> order{ModelStep::scale, ModelStep::rotate, ModelStep::translate};
  /// `steps`, even if there are none, count in place of the four members above.
  bool is_list = false;
  TransformSteps steps;

  bool has_list() const { return enabled && is_list; }
  bool operator==(const ModelTransform&) const = default;
};

struct Pipeline;

/// A pipeline that was read from a file, and is not the library's.
struct OwnPipeline {
  std::shared_ptr<const Pipeline> pipeline;
  /// The file's text, which `pipeline` holds.
  std::string_view text;

  bool operator==(const OwnPipeline& other) const { return pipeline == other.pipeline || text == other.text; }
};

/// Everything that decides the numbers. A plain value, so that undo, presets and fixes are all assignments.
struct Setup {
  std::string pipeline = "foley";
  CameraSpec camera;
  ModelTransform model;
  /// The traced point: in world space, or in object space where there is a model stage.
  Vec3 point{0, 1.8, 1};
  /// It counts while `pipeline` is its id. with_pipeline() sets both.
  OwnPipeline own_pipeline;
  /// Those of the pipeline's own sliders that have been moved, by name.
  std::map<std::string, double> sliders;

  bool operator==(const Setup&) const = default;
};

}  // namespace viewpipe
