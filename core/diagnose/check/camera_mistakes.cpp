#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/diagnose/check/hypotheses.hpp"

namespace viewpipe {
namespace {

using Slips = std::vector<Slip>;

std::string vector_text(Vec3 v) { return tuple_text(std::array{v.x, v.y, v.z}); }

void add_angle_units(Slips& slips, const Evaluation& evaluation) {
  constexpr double per_radian = 180 / std::numbers::pi;
  const Degrees fov = evaluation.camera.field_of_view();
  const auto add = [&](const std::string& what, const std::string& example, bool in_lens, bool in_model) {
    const auto scaled = [=](double factor) {
      return [=](Recipe& recipe) {
        if (in_lens) recipe.lens.angle_factor *= factor;
        if (in_model) recipe.lens.model_angle_factor = factor;
      };
    };
    slips.push_back({{Mistake::degrees_as_radians, what + " went in as degrees where radians were expected.",
                      "Multiply by π/180 first" + example + "."},
                     scaled(per_radian)});
    slips.push_back({{Mistake::degrees_as_radians, what + " went in as radians where degrees were expected.",
                      "Convert once only: the function that you call does it itself."},
                     scaled(1 / per_radian)});
  };
  const bool centred = evaluation.camera.centred(), has_model = evaluation.setup.model.enabled;
  if (centred)
    add("The field of view", fmt::format(": {}° is {}", short_text(fov.value), short_text(fov.radians())), true, false);
  if (has_model) add("The model’s angles", "", false, true);
  if (centred && has_model) add("Every angle", "", true, true);
}

void add_field_of_view(Slips& slips, const Camera& camera) {
  const double fov = camera.field_of_view().value;
  const std::string whole = short_text(fov) + "°", half = short_text(fov / 2) + "°";
  const std::string across =
      short_text(2 * Degrees::from_radians(std::atan(camera.sides.right / camera.focal)).value) + "°";
  slips.push_back(
      {{Mistake::half_angle,
        fmt::format("It takes the tangent of the whole field of view, {}, so the camera sees twice that angle.", whole),
        fmt::format("Take the tangent of half the angle: tan({}).", half)},
       [](Recipe& recipe) { recipe.lens.angle_factor *= 2; }});
  slips.push_back({{Mistake::half_angle,
                    fmt::format("The angle was halved twice, so the field of view is {} and not {}.", half, whole),
                    fmt::format("Halve it once only: pass {}, or take tan({}).", whole, half)},
                   [](Recipe& recipe) { recipe.lens.angle_factor /= 2; }});
  slips.push_back(
      {{Mistake::horizontal_fov,
        fmt::format("It spreads the {} across the picture, but the field of view is measured from bottom to top.",
                    whole),
        "Take the height from the angle, and multiply it by the aspect for the width."},
       [](Recipe& recipe) { recipe.lens.axis = LensRecipe::Axis::used_as_horizontal; }});
  slips.push_back({{Mistake::horizontal_fov,
                    fmt::format("It uses the horizontal field of view, {}, where the vertical one belongs.", across),
                    fmt::format("Pass the vertical angle, {}.", whole)},
                   [](Recipe& recipe) { recipe.lens.axis = LensRecipe::Axis::horizontal_given; }});
}

void add_aspect(Slips& slips, const Camera& camera) {
  const double aspect = camera.sides.width() / camera.sides.height();
  slips.push_back({{Mistake::aspect_inverted,
                    fmt::format("The aspect is height over width, {}, so the picture is stretched one way.",
                                short_text(1 / aspect)),
                    fmt::format("Use width over height: {}.", short_text(aspect))},
                   [](Recipe& recipe) { recipe.lens.aspect_inverted = true; }});
  if (!camera.centred()) {
    slips.push_back({{Mistake::aspect_inverted, "The window’s width and height are exchanged.",
                      "Scale $x$ by the width and $y$ by the height."},
                     [](Recipe& recipe) { recipe.lens.sides_swapped = true; }});
  }
  slips.push_back({{Mistake::aspect_inverted, "The image’s width and height are exchanged.",
                    fmt::format("Use {} pixels for $x$ and {} for $y$.", camera.image.x, camera.image.y)},
                   [](Recipe& recipe) { recipe.lens.image_swapped = true; }});
}

void add_planes(Slips& slips, const Evaluation& evaluation, const Target& target) {
  using Where = DepthRecipe::Where;
  std::vector<int> with_planes;
  bool takes_coordinates = false;
  for (int i = 0; i < target.factor_count(); ++i) {
    const Formula* near_symbol = outermost_symbol(target.factors[i].formula, Role::near_plane);
    if (near_symbol != nullptr || outermost_symbol(target.factors[i].formula, Role::far_plane) != nullptr)
      with_planes.push_back(i);
    if (near_symbol != nullptr)
      takes_coordinates = near_symbol->evaluate(evaluation.quantities) * evaluation.camera.near_distance < 0;
  }
  if (with_planes.empty()) return;
  const std::string near_text = short_text(evaluation.camera.near_distance),
                    far_text = short_text(evaluation.camera.far_distance);
  const auto add = [&](DepthRecipe depth, const std::string& place) {
    slips.push_back(
        {{Mistake::near_far_sign,
          fmt::format("Near and far went in as {}{}.", takes_coordinates ? "distances" : "$z$ coordinates", place),
          takes_coordinates
              ? "Here they are the planes’ $z$ coordinates, and the eye looks along −$z$: change both signs."
              : fmt::format("Here they are distances in front of the eye: pass {} and {}.", near_text, far_text)},
         [depth](Recipe& recipe) { recipe.negated = depth; }});
    slips.push_back(
        {{Mistake::near_far_swapped,
          fmt::format("Near and far are exchanged{}, so the depth test keeps what is furthest away.", place),
          fmt::format("Near is the plane at distance {}, and far the one at {}.", near_text, far_text)},
         [depth](Recipe& recipe) { recipe.swapped = depth; }});
  };
  add({Where::distances}, "");
  add({Where::distances_only}, "");
  for (const Where where : {Where::symbols, Where::symbols_and_bounds}) {
    for (const int first : with_planes) {
      for (const int last : with_planes) {
        const bool everywhere = first == with_planes.front() && last == with_planes.back();
        const std::string place = first == last
                                      ? " in " + target.factors[first].label
                                      : " in " + target.factors[last].label + " and " + target.factors[first].label;
        if (first <= last) add({where, first, last}, everywhere ? "" : place);
      }
    }
  }
}

void add_aim(Slips& slips, const Camera& camera) {
  using Flip = PoseRecipe::Flip;
  const auto flip = [&](Flip how, const char* sentence, const char* fix) {
    for (const bool right_vrp : {false, true}) {
      slips.push_back({{Mistake::gaze_sign, sentence, fix}, [=](Recipe& recipe) {
                         recipe.pose.flip = how;
                         recipe.pose.right_vrp = recipe.pose.right_vrp || right_vrp;
                       }});
    }
  };
  const char* const fix = "Use gaze = at − eye, and $w$ = −gaze, normalised.";
  flip(Flip::gaze, "The gaze is reversed, so the camera looks away from the scene.", fix);
  flip(Flip::w_only,
       "The third axis is reversed and the other two are not, so the camera sees what is behind it, mirrored.", fix);
  flip(Flip::w_and_v, "The third axis is reversed, and the cross product has turned $v$ over with it.", fix);
  flip(Flip::vrp_only, "The VRP is put behind the eye instead of in front of it.", "The VRP is eye − $f$ $w$.");

  slips.push_back({{Mistake::at_as_gaze,
                    fmt::format("The look-at point {} is used as the direction of the gaze.",
                                vector_text(camera.eye + camera.gaze)),
                    fmt::format("Subtract the eye: gaze = at − eye = {}.", vector_text(camera.gaze))},
                   [](Recipe& recipe) { recipe.pose.aim = PoseRecipe::Aim::at_as_gaze; }});
  slips.push_back(
      {{Mistake::at_as_gaze,
        fmt::format("The gaze {} is a direction, but it is used as the point to look at.", vector_text(camera.gaze)),
        fmt::format("Add the eye: look at eye + gaze = {}.", vector_text(camera.eye + camera.gaze))},
       [](Recipe& recipe) { recipe.pose.aim = PoseRecipe::Aim::gaze_as_at; }});
}

void add_lengths(Slips& slips, const Camera& camera) {
  using Second = PoseRecipe::Second;
  const auto add = [&](PoseRecipe lengths, const std::string& sentence, const std::string& fix) {
    for (const bool right_vrp : {false, true}) {
      slips.push_back({{Mistake::not_normalised, sentence, fix}, [=](Recipe& recipe) {
                         PoseRecipe pose = lengths;
                         pose.aim = recipe.pose.aim;
                         pose.flip = recipe.pose.flip;
                         pose.right_vrp = recipe.pose.right_vrp || right_vrp;
                         recipe.pose = pose;
                       }});
    }
  };
  const std::string long_gaze =
      fmt::format("The gaze keeps its length, {}, so the world is stretched.", short_text(length_of(camera.gaze)));
  const std::string long_side = "The cross product of up and the gaze is not of length 1, so the picture is stretched.";
  const std::string side_fix = "Normalise $u$ = up × $w$, even where up and $w$ are of length 1 themselves.";
  add({.long_w = true, .long_u = true}, "None of the camera’s axes is normalised, so the world is stretched.",
      "Divide the gaze by its length, and then up × $w$ by its own.");
  for (const Second v : {Second::crossed, Second::unit}) {
    add({.long_w = true, .v = v}, long_gaze, "Divide the gaze by its length before the cross products.");
    add({.long_u = true, .v = v}, long_side, side_fix);
  }
  add({.long_u = true, .unit_up = true}, long_side, side_fix);
  for (const Second v : {Second::up, Second::unit_up}) {
    add({.v = v}, "Up itself is used as the second axis, but that must be of length 1 and perpendicular to the gaze.",
        "Use $v$ = $w$ × $u$.");
  }
}

}  // namespace

std::vector<Slip> camera_slips(const Evaluation& evaluation, const Target& target) {
  const Camera& camera = evaluation.camera;
  Slips slips;
  add_angle_units(slips, evaluation);
  // An angle describes a centred window only, so nobody builds another kind from one.
  if (camera.centred()) add_field_of_view(slips, camera);
  add_aspect(slips, camera);
  add_planes(slips, evaluation, target);
  if (evaluation.setup.camera.pose != PoseForm::plane) {
    add_aim(slips, camera);
    add_lengths(slips, camera);
  }
  return slips;
}

}  // namespace viewpipe
