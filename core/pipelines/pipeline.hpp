#pragma once

// A pipeline is data. Texts here are in markup (see typeset/markup.hpp).

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/result.hpp"
#include "core/camera/camera.hpp"
#include "core/camera/fields.hpp"
#include "core/math/formula.hpp"
#include "core/pipelines/path.hpp"

namespace viewpipe {

/// The spaces that different pipelines have in common.
enum class SpaceRole { other, world, camera, canonical };

struct Space {
  /// A word or two, for the strip: "sheared".
  std::string name;
  /// For a pane's heading: "Canonical volume". The name serves where this is empty.
  std::string title;
  SpaceRole role = SpaceRole::other;
  /// Everything lies in one plane.
  bool flat = false;
  /// What the pipeline calls the near and view planes' z here, if it has names for them.
  std::string near_z, window_z;
};

/// The formulas for one Leg of a stage's animation. Without a matrix of its own it uses the stage's.
struct LegRule {
  Motion motion = Motion::linear;
  std::optional<FormulaMatrix> matrix;
  /// What a projective matrix is divided by, to make w positive in the volume.
  Formula divisor = 1;
};

/// A matrix that is no stage but belongs beside one: a factor, a product, an inverse with a name.
struct Aside {
  std::string id, label, title;
  FormulaMatrix matrix;
};

/// The part of a call's code that is one of the setup's numbers.
struct CallArgument {
  std::size_t start = 0, length = 0;
  Control control;
};

/// Source code that builds a stage's matrix with some library.
struct ApiCall {
  std::string library, code;
  /// In the order of the code.
  std::vector<CallArgument> arguments;
};

enum class StageKind { matrix, divide, round };

struct Stage {
  std::string id, label, title, why;
  FormulaMatrix matrix;
  std::vector<LegRule> path;
  /// Where it leads.
  Space space;
  StageKind kind = StageKind::matrix;
  std::vector<Aside> asides;
  /// Points slide along lines through the viewpoint, which are worth drawing.
  bool projectors = false;
  /// For a divide: what "inside the volume" reads as, before and after.
  std::vector<std::string> inside_before, inside_after;
  /// For a stage that bends depth and keeps both planes in place: what it does to z.
  std::string depth_map;
  std::function<std::vector<ApiCall>(const Camera&, const Matrix&)> calls;
  /// A divide that leaves z as it is.
  bool keeps_z = false;
};

/// Several stages in a row under one name, such as N_per.
struct NamedProduct {
  std::string id, label;
  /// The ids of the stages that act first and last.
  std::string first, last;
};

/// A named direction drawn from a point, both in world space.
struct FrameAxis {
  FormulaVector from, along;
};

struct Inequality {
  Formula smaller, larger;
};

/// Where a pipeline clips, and what "inside" reads as there.
struct ClipRule {
  /// The stage whose result is clipped, undivided. If empty, it is the view volume's own local space.
  std::string after;
  /// For a sentence: "in clip space, before the divide".
  std::string where;
  /// In the order of Side, over the symbols of clip_point().
  std::array<Inequality, 6> inside;
};

/// A pipeline as built for one kind of camera. Space 0 comes before stage 0, and space i + 1 after stage i.
struct Chain {
  std::vector<Stage> stages;
  /// The camera's three axes, or the view plane's two.
  std::vector<FrameAxis> frame;
  /// Named world points to mark, such as the VRP.
  std::vector<FormulaVector> landmarks;
  std::string eye_name = "eye";
  ClipRule clipping;
  Space first{.name = "world", .title = "World", .role = SpaceRole::world};
  /// For a model stage, with the libraries that the other stages use.
  std::function<std::vector<ApiCall>(const ModelTransform&)> model_calls;
  std::vector<NamedProduct> products;

  int stage_count() const { return static_cast<int>(stages.size()); }
  const Space& space(int index) const { return index == 0 ? first : stages.at(index - 1).space; }
  std::optional<int> space_with(SpaceRole role) const;
  // An evaluation's chain comes from build_chain(), so it has these spaces. A chain that lacks one throws.
  /// 0, or 1 after a model stage.
  int world_space() const { return space_with(SpaceRole::world).value(); }
  /// The world space, in a pipeline that has no camera space.
  int camera_space() const { return space_with(SpaceRole::camera).value_or(world_space()); }
  int canonical_space() const { return space_with(SpaceRole::canonical).value(); }
  bool has_calls() const;
  /// The id of the stage that leads to a space; "world" or "object" for the first.
  std::string space_id(int index) const { return index == 0 ? first.name : stages.at(index - 1).id; }
};

/// What decides the formulas of one step of a model stage.
struct StepShape {
  ModelStep kind = ModelStep::translate;
  /// See named_axis().
  std::optional<int> axis;
  bool operator==(const StepShape&) const = default;
};

/// All that can change which stages and formulas a pipeline has, as opposed to their values.
struct Variant {
  Projection projection = Projection::perspective;
  bool infinite_far = false;
  bool reversed_z = false;
  /// The eye is given relative to the VRP, so p_u and p_v belong in the formulas.
  bool has_prp = false;
  bool given_by_fov = false;
  bool centred_square = false;
  std::optional<std::array<ModelStep, 3>> model_order;
  /// Where there is a model stage, and it is a list.
  std::optional<std::vector<StepShape>> model_steps;

  bool perspective() const { return projection == Projection::perspective; }
  bool operator==(const Variant&) const = default;
};

/// Where the window's edges land, for an image n pixels across.
enum class PixelGrid {
  from_corner,       ///< 0 and n, or a viewport's corner and n more
  integer_centres,   ///< −½ and n − ½, or ½ and n + ½
  centres_on_edges,  ///< 0 and n − 1
  from_centre,       ///< −n/2 and n/2
  none,              ///< the same for every image: the chain ends before the pixels
};

struct Conventions {
  /// The x axis is −u, so the picture of a right-handed world is mirrored.
  bool mirrored = false;
  bool pixel_y_down = false;
  /// A point exactly on the near or far plane is outside.
  bool strict_depth = false;
  /// The source writes row vectors, so its matrices are the transposes of ours.
  bool row_vectors = false;
  /// The outermost pixel centres lie on the window's edges, not half a pixel inside.
  bool centres_on_edges = false;
  std::string pixel_centres;
  /// The focal length's letter. Where f is the far plane, it is another.
  std::string focal_symbol = "f";
  /// Its users take the world to be left-handed, and to them the picture is not mirrored.
  bool left_handed_world = false;
  bool z_up = false;
  /// Its file is typed for row vectors. Its matrices are then shown, and pastes taken, that way from the start.
  bool typed_for_rows = false;
  PixelGrid pixel_grid = PixelGrid::from_corner;
  /// The sign of z along the gaze in camera space; 0 without such a space.
  int looks_along = -1;
  /// The sign of w inside the volume.
  int w_sign = 1;
  /// The z that the near and far planes end with. None where depth is dropped, or the matrices have neither plane.
  std::optional<Vec2> depth;
  /// The same in the canonical space.
  std::optional<Vec2> canonical_depth;
};

/// The windows for which a pipeline's formulas hold.
enum class WindowLimit { any, centred, image_shaped, square };

struct Abilities {
  bool parallel = false;
  bool infinite_far = false;
  bool reversed_z = false;
  /// A typed viewpoint, plane, frame and device.
  bool plane_form = false;
  bool perspective = true;
  bool oblique = false;
  /// An eye that does not stand straight in front of the VRP.
  bool prp = true;
  bool skew = false;
  WindowLimit window = WindowLimit::any;
  /// The only window that it has, which lies at the look-at point. The camera's own does not count.
  std::optional<Rect> fixed_window;
};

/// A number of the pipeline's own, which is no part of the camera.
struct Slider {
  std::string name, label;
  double value = 0, low = 0, high = 1;
};

/// How the pipeline's users give a camera.
struct CameraControls {
  /// The camera that they would start from. Its forms are the pipeline's own.
  CameraSpec usual_camera;
  /// Without one, no window lies at the focal length: neither is drawn or offered.
  bool has_view_plane = true;
  /// The form in which they give a window that no angle describes.
  LensForm bounds = LensForm::window;
  /// The camera whose view matrix turns nothing.
  RestPose rest;
  /// The library whose calls they write, if there are any.
  std::string library;
  /// Their names for fields, in markup.
  std::map<Field, std::string> labels;
  /// They give near and far as z coordinates, which are negative.
  bool signed_planes = false;
  /// Flags and scenes that name the pipeline start from the usual camera, not from the default one.
  bool starts_from_usual = false;
  std::vector<Slider> sliders;
  /// They slide an angle's window off centre with a shift.
  bool has_shift = false;
};

/// Where and how a chain fails to take the window to the image.
struct Astray {
  /// The id of the stage at fault.
  std::string stage;
  /// Sentences that name it, in plain text.
  std::string message;
};

enum class PipelineGroup { book, course, api, engine };

/// A camera from the pipeline's own source, offered as a preset.
struct Example {
  std::string name;
  CameraSpec camera;
  Vec3 point;
};

struct PipelineSource;

struct Pipeline {
  std::string id, title, summary;
  Conventions conventions;
  Abilities abilities;
  /// The stages from the world on; none for a variant that the file cannot give. build_chain() adds the model stage.
  std::function<Chain(const Variant&)> build;
  std::vector<Example> examples;
  /// What else people call it.
  std::vector<std::string_view> other_names;
  CameraControls controls;
  PipelineGroup group = PipelineGroup::course;
  /// What its matrices were compared with.
  std::string checked_against;
  /// None for a sound chain.
  std::optional<Astray> astray;
  /// The file that it was read from.
  std::string_view text;
  /// Empty for the library's, which live as long as the program.
  std::weak_ptr<const Pipeline> self;
  /// That file, parsed. Its derivations are read from here when they are asked for.
  std::shared_ptr<const PipelineSource> source;
};

/// The library. The first is the default. This reads every file; the three after it read as few as they can.
std::span<const Pipeline> all_pipelines();
const Pipeline& default_pipeline();
const Pipeline* find_pipeline(std::string_view id);
/// The setup's own pipeline, or the library's of that id.
const Pipeline* find_pipeline(const Setup& setup);
/// The same, or the default for an unknown id.
const Pipeline& pipeline_of(const Setup& setup);
/// By any spelling of its id, its title or another of its names, with or without a version: OpenGL, dx12.
Result<const Pipeline*> pipeline_named(std::string_view typed);
std::vector<std::string_view> pipeline_ids();

}  // namespace viewpipe
