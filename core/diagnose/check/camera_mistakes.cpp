#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/diagnose/check/hypotheses.hpp"

namespace viewpipe {
namespace {

using Hypotheses = std::vector<MistakeHypothesis>;

std::string vector_text(Vec3 v) { return tuple_text(std::array{v.x, v.y, v.z}); }

void add_angle_units(Hypotheses& hypotheses, const Evaluation& evaluation) {
  constexpr double per_radian = 180 / std::numbers::pi;
  const Degrees fov = evaluation.camera.field_of_view();
  const auto add = [&](const std::string& what, const std::string& example, bool in_lens, bool in_model) {
    const auto scaled = [=](double factor) {
      return [=](MatrixRecipe& recipe) {
        if (in_lens) recipe.lens.angle_factor *= factor;
        if (in_model) recipe.lens.model_angle_factor = factor;
      };
    };
    hypotheses.push_back({{Mistake::degrees_as_radians, what + " went in as degrees where radians were expected.",
                           "Multiply by π/180 first" + example + "."},
                          scaled(per_radian)});
    hypotheses.push_back({{Mistake::degrees_as_radians, what + " went in as radians where degrees were expected.",
                           "Convert once only: the function that you call does it itself."},
                          scaled(1 / per_radian)});
  };
  const bool centred = evaluation.camera.centred(), has_model = evaluation.setup.model.enabled;
  if (centred)
    add("The field of view", fmt::format(": {}° is {}", short_text(fov.value), short_text(fov.radians())), true, false);
  if (has_model) add("The model’s angles", "", false, true);
  if (centred && has_model) add("Every angle", "", true, true);
}

void add_field_of_view(Hypotheses& hypotheses, const Camera& camera) {
  const double fov = camera.field_of_view().value;
  const std::string whole = short_text(fov) + "°", half = short_text(fov / 2) + "°";
  const std::string across =
      short_text(2 * Degrees::from_radians(std::atan(camera.sides.right / camera.focal)).value) + "°";
  hypotheses.push_back(
      {{Mistake::half_angle,
        fmt::format("It takes the tangent of the whole field of view, {}, so the camera sees twice that angle.", whole),
        fmt::format("Take the tangent of half the angle: tan({}).", half)},
       [](MatrixRecipe& recipe) { recipe.lens.angle_factor *= 2; }});
  hypotheses.push_back({{Mistake::half_angle,
                         fmt::format("The angle was halved twice, so the field of view is {} and not {}.", half, whole),
                         fmt::format("Halve it once only: pass {}, or take tan({}).", whole, half)},
                        [](MatrixRecipe& recipe) { recipe.lens.angle_factor /= 2; }});
  hypotheses.push_back(
      {{Mistake::horizontal_fov,
        fmt::format("It spreads the {} across the picture, but the field of view is measured from bottom to top.",
                    whole),
        "Take the height from the angle, and multiply it by the aspect for the width."},
       [](MatrixRecipe& recipe) { recipe.lens.axis = LensRecipe::Axis::used_as_horizontal; }});
  hypotheses.push_back(
      {{Mistake::horizontal_fov,
        fmt::format("It uses the horizontal field of view, {}, where the vertical one belongs.", across),
        fmt::format("Pass the vertical angle, {}.", whole)},
       [](MatrixRecipe& recipe) { recipe.lens.axis = LensRecipe::Axis::horizontal_given; }});
}

void add_aspect(Hypotheses& hypotheses, const Camera& camera) {
  const double aspect = camera.sides.width() / camera.sides.height();
  hypotheses.push_back({{Mistake::aspect_inverted,
                         fmt::format("The aspect is height over width, {}, so the picture is stretched one way.",
                                     short_text(1 / aspect)),
                         fmt::format("Use width over height: {}.", short_text(aspect))},
                        [](MatrixRecipe& recipe) { recipe.lens.aspect_inverted = true; }});
  if (!camera.centred()) {
    hypotheses.push_back({{Mistake::aspect_inverted, "The window’s width and height are exchanged.",
                           "Scale $x$ by the width and $y$ by the height."},
                          [](MatrixRecipe& recipe) { recipe.lens.sides_swapped = true; }});
  }
  hypotheses.push_back({{Mistake::aspect_inverted, "The image’s width and height are exchanged.",
                         fmt::format("Use {} pixels for $x$ and {} for $y$.", camera.image.x, camera.image.y)},
                        [](MatrixRecipe& recipe) { recipe.lens.image_swapped = true; }});
}

void add_planes(Hypotheses& hypotheses, const Evaluation& evaluation, const Target& target) {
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
    hypotheses.push_back(
        {{Mistake::near_far_sign,
          fmt::format("Near and far went in as {}{}.", takes_coordinates ? "distances" : "$z$ coordinates", place),
          takes_coordinates
              ? "Here they are the planes’ $z$ coordinates, and the eye looks along −$z$: change both signs."
              : fmt::format("Here they are distances in front of the eye: pass {} and {}.", near_text, far_text)},
         [depth](MatrixRecipe& recipe) { recipe.negated = depth; }});
    hypotheses.push_back(
        {{Mistake::near_far_swapped,
          fmt::format("Near and far are exchanged{}, so the depth test keeps what is furthest away.", place),
          fmt::format("Near is the plane at distance {}, and far the one at {}.", near_text, far_text)},
         [depth](MatrixRecipe& recipe) { recipe.swapped = depth; }});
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

void add_gaze_mistakes(Hypotheses& hypotheses, const Camera& camera) {
  using Flip = PoseRecipe::Flip;
  const auto flip = [&](Flip how, const char* sentence, const char* fix) {
    for (const bool correct_vrp : {false, true}) {
      hypotheses.push_back({{Mistake::gaze_sign, sentence, fix}, [=](MatrixRecipe& recipe) {
                              recipe.pose.flip = how;
                              recipe.pose.correct_vrp = recipe.pose.correct_vrp || correct_vrp;
                            }});
    }
  };
  const char* const fix = "Use gaze = at − eye, and $w$ = −gaze, normalised.";
  flip(Flip::gaze, "The gaze is reversed, so the camera looks away from the scene.", fix);
  flip(Flip::w_only,
       "The third axis is reversed and the other two are not, so the camera sees what is behind it, mirrored.", fix);
  flip(Flip::w_and_v, "The third axis is reversed, and the cross product has turned $v$ over with it.", fix);
  flip(Flip::vrp_only, "The VRP is put behind the eye instead of in front of it.", "The VRP is eye − $f$ $w$.");

  hypotheses.push_back({{Mistake::at_as_gaze,
                         fmt::format("The look-at point {} is used as the direction of the gaze.",
                                     vector_text(camera.eye + camera.gaze)),
                         fmt::format("Subtract the eye: gaze = at − eye = {}.", vector_text(camera.gaze))},
                        [](MatrixRecipe& recipe) { recipe.pose.aim = PoseRecipe::Aim::at_as_gaze; }});
  hypotheses.push_back(
      {{Mistake::at_as_gaze,
        fmt::format("The gaze {} is a direction, but it is used as the point to look at.", vector_text(camera.gaze)),
        fmt::format("Add the eye: look at eye + gaze = {}.", vector_text(camera.eye + camera.gaze))},
       [](MatrixRecipe& recipe) { recipe.pose.aim = PoseRecipe::Aim::gaze_as_at; }});
}

void add_unnormalised_axes(Hypotheses& hypotheses, const Camera& camera) {
  using VSource = PoseRecipe::VSource;
  const auto add = [&](PoseRecipe lengths, const std::string& sentence, const std::string& fix) {
    for (const bool correct_vrp : {false, true}) {
      hypotheses.push_back({{Mistake::not_normalised, sentence, fix}, [=](MatrixRecipe& recipe) {
                              PoseRecipe pose = lengths;
                              pose.aim = recipe.pose.aim;
                              pose.flip = recipe.pose.flip;
                              pose.correct_vrp = recipe.pose.correct_vrp || correct_vrp;
                              recipe.pose = pose;
                            }});
    }
  };
  const std::string gaze_sentence =
      fmt::format("The gaze keeps its length, {}, so the world is stretched.", short_text(length_of(camera.gaze)));
  const std::string cross_sentence =
      "The cross product of up and the gaze is not of length 1, so the picture is stretched.";
  const std::string cross_fix = "Normalise $u$ = up × $w$, even where up and $w$ are of length 1 themselves.";
  add({.unnormalised_w = true, .unnormalised_u = true},
      "None of the camera’s axes is normalised, so the world is stretched.",
      "Divide the gaze by its length, and then up × $w$ by its own.");
  for (const VSource v : {VSource::crossed, VSource::unit}) {
    add({.unnormalised_w = true, .v = v}, gaze_sentence, "Divide the gaze by its length before the cross products.");
    add({.unnormalised_u = true, .v = v}, cross_sentence, cross_fix);
  }
  add({.unnormalised_u = true, .unit_up = true}, cross_sentence, cross_fix);
  for (const VSource v : {VSource::up, VSource::unit_up}) {
    add({.v = v}, "Up itself is used as the second axis, but that must be of length 1 and perpendicular to the gaze.",
        "Use $v$ = $w$ × $u$.");
  }
}

}  // namespace

std::vector<MistakeHypothesis> camera_hypotheses(const Evaluation& evaluation, const Target& target) {
  const Camera& camera = evaluation.camera;
  Hypotheses hypotheses;
  add_angle_units(hypotheses, evaluation);
  // An angle describes a centred window only, so nobody builds another kind from one.
  if (camera.centred()) add_field_of_view(hypotheses, camera);
  add_aspect(hypotheses, camera);
  add_planes(hypotheses, evaluation, target);
  if (evaluation.setup.camera.pose != PoseForm::plane) {
    add_gaze_mistakes(hypotheses, camera);
    add_unnormalised_axes(hypotheses, camera);
  }
  return hypotheses;
}

}  // namespace viewpipe
