#pragma once

#include "core/camera/fields.hpp"
#include "core/diagram/chosen_ray.hpp"
#include "core/diagram/observer.hpp"
#include "core/document/view_ids.hpp"
#include "core/raster/rasteriser.hpp"
#include "core/scene/scenery.hpp"

namespace viewpipe {

/// What a large pane shows.
struct PaneContent {
  enum class Kind { current_stage, world, canonical, image, space };
  Kind kind = Kind::current_stage;
  /// For Kind::space: the id of the stage that leads to it.
  std::string space;
  bool operator==(const PaneContent&) const = default;
};

struct PaneSettings {
  PaneContent content;
  Orbit orbit;
  bool operator==(const PaneSettings&) const = default;
};

/// The switches and choices of the clipping, pixel and depth views.
struct RasterSettings {
  RasterOptions options{.depth_format = DepthFormat::bits_24};
  Buffer buffer = Buffer::colour;
  bool bounds = true;
  bool hide_outside = false;
  bool outlines = true;
  /// The triangle that is stepped through the planes, and how many of them it has passed.
  std::optional<std::uint32_t> triangle;
  int planes_done = 0;
  /// The pixel that was clicked.
  std::optional<Pixel> pixel;
  bool operator==(const RasterSettings&) const = default;
};

inline constexpr int pane_count = 4;
/// The pane that follows the current stage, until the user chooses otherwise.
inline constexpr int stage_pane = 1;

/// In the order of ViewAngle and of Projection, as flags and files name them.
inline const std::vector<std::string_view> view_angle_ids{"3d", "side", "top"};

/// Where the splitters are, as fractions; zero means automatic.
struct Splits {
  double sidebar = 0, world = 0.30, right = 0.26, image = 0.5, panel = 0;
  bool operator==(const Splits&) const = default;
};

/// One or two large panes, a few controls, and the matrix or not. Presenting and small screens always have this
/// layout; elsewhere it takes the place of the four panes while it names any.
struct FocusedLayout {
  enum class Controls { of_stage, chosen, all };
  static constexpr std::size_t most_panes = 2;

  /// Indices into ViewSettings::panes.
  std::vector<int> panes;
  Controls controls = Controls::of_stage;
  /// Empty unless Controls::chosen.
  std::vector<Field> chosen;
  bool matrix = true;

  bool operator==(const FocusedLayout&) const = default;
};

/// How the setup is being looked at. Undo restores only the switches that were set along with a step.
struct ViewSettings {
  /// A position on the Journey: 0 is the first space.
  double position = 0;
  std::array<PaneSettings, pane_count> panes{{{{PaneContent::Kind::world}},
                                              {{PaneContent::Kind::current_stage}},
                                              {{PaneContent::Kind::canonical}},
                                              {{PaneContent::Kind::image}}}};
  FocusedLayout focus;
  Splits splits;
  bool linked = false;
  /// See heading_for().
  double heading = 0;
  /// One of view_ids.
  std::string panel{home_view};
  /// The step of the current stage's derivation, from 1.
  int why_step = 1;
  /// The other pipeline in the compare view.
  std::string compared_with;
  /// That pipeline, if it is from a file. compare_with() sets both.
  OwnPipeline compared_own{};
  bool row_vectors = false;
  bool vanishing_points = false;
  bool dolly = false;
  /// For a class to guess at.
  bool hide_matrices = false;
  DrawingSwitches drawing;
  RasterSettings raster;
  RayChoice ray;
  bool operator==(const ViewSettings&) const = default;
};

/// All that a user would save, as a plain value.
struct Document {
  Setup setup;
  ViewSettings view;
  SceneChoice scene;
  /// As the user typed it, so never markup.
  std::string title;
  bool operator==(const Document&) const = default;
};

/// What the program starts with.
inline Document default_document() { return {.view = {.heading = heading_for(resolve({}))}}; }

}  // namespace viewpipe
