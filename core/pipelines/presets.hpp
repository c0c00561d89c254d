#pragma once

#include "core/pipelines/pipeline.hpp"

namespace viewpipe {

/// A camera worth showing to a class.
struct Preset {
  std::string group, name;
  CameraSpec camera;
  bool shows_vanishing_points = false;
  bool shows_dolly = false;
  /// An example from one pipeline's source brings its pipeline, image and point along.
  const Pipeline* pipeline = nullptr;
  Vec3 point{};
};

std::span<const Preset> all_presets();

/// The setup with the preset's camera. Its image, depth direction and model stage stay, and so does its pipeline.
Setup with_preset(Setup setup, const Preset& preset);

}  // namespace viewpipe
