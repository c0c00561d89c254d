#pragma once

// A way to build a target. The default recipe builds it rightly, and each mistake changes a member or two.

#include <memory>

#include "core/diagnose/target.hpp"

namespace viewpipe {

struct LensRecipe {
  enum class Axis { vertical, used_as_horizontal, horizontal_given };
  /// What the field of view, and the model's angles, are multiplied by.
  double angle_factor = 1, model_angle_factor = 1;
  Axis axis = Axis::vertical;
  bool aspect_inverted = false, sides_swapped = false, image_swapped = false;
  /// Added to the image's width and height.
  double extra_pixels = 0;
};

struct PoseRecipe {
  enum class Aim { gaze, at_as_gaze, gaze_as_at };
  enum class Flip { none, gaze, w_only, w_and_v, vrp_only };
  enum class Second { crossed, unit, up, unit_up };
  Aim aim = Aim::gaze;
  Flip flip = Flip::none;
  /// Which vectors keep the length that they come with.
  bool long_w = false, long_u = false, unit_up = false;
  /// Where v comes from.
  Second v = Second::crossed;
  /// The VRP is right even though w is not.
  bool right_vrp = false;
};

/// Near and far with their signs changed, or exchanged.
struct DepthRecipe {
  enum class Where {
    nowhere,
    distances,           ///< from the start, so the bounds on the near plane follow
    distances_only,      ///< from the start, with the bounds as they were
    symbols,             ///< in the n and f of factors `first` to `last`, as their formulas name them
    symbols_and_bounds,  ///< also where those factors' bounds are made from n
  };
  Where where = Where::nowhere;
  int first = 0, last = 0;
};

/// Another pipeline's factors in the place of some of ours.
struct Loan {
  Span span;
  std::vector<Factor> factors;
};

/// Something done to a span's product.
struct Edit {
  enum class Kind { shift_pixels, flip_y, flip_z, flip_y_offset, transpose, invert };
  Kind kind = Kind::transpose;
  int first = 0, last = 0;
  double pixels = 0;
};

struct Recipe {
  // These decide the factors' values.
  LensRecipe lens;
  PoseRecipe pose;
  DepthRecipe negated, swapped;
  std::shared_ptr<const Loan> loan;

  // These decide how the factors are put together.
  std::vector<Edit> edits;
  /// The factors in the order that they act; empty for the right order.
  std::vector<int> order;
  bool inverted = false, transposed = false;
};

/// One for each of the target's factors. A matrix without rows stands for one that its neighbour has taken in.
std::vector<Matrix> factor_values(const Evaluation& evaluation, const Target& target, const Recipe& recipe);
/// None where the shapes do not fit, an inverse does not exist or an entry is not finite.
std::optional<Matrix> assembled(std::vector<Matrix> factors, const Recipe& recipe);

/// The first symbol with this role that the entries name themselves, rather than through another symbol.
const Formula* outermost_symbol(const FormulaMatrix& matrix, Role role);

}  // namespace viewpipe
