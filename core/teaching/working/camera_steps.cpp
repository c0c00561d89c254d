#include "core/teaching/working/camera_steps.hpp"

#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/camera/forms.hpp"
#include "core/raster/clip_space.hpp"

namespace viewpipe {
namespace {

/// name = formula = value, where the formula writes the focal length as {0}.
class DefinitionWriter {
 public:
  explicit DefinitionWriter(const Evaluation& evaluation)
      : focal_("$" + evaluation.pipeline->conventions.focal_symbol + "$") {}

  Equation operator()(const std::string& name, const char* formula, MathNode value) const {
    return {{{math_text(name)}, {math_text(fmt::format(fmt::runtime(formula), focal_))}, {std::move(value)}}};
  }
  Equation operator()(const std::string& name, const char* formula, double value) const {
    return (*this)(name, formula, worked_number(value));
  }
  const std::string& focal() const { return focal_; }

 private:
  std::string focal_;
};

MathNode tuple_of(Vec4 v) { return worked_tuple(Matrix{{v.x, v.y, v.z, v.w}}); }
MathNode tuple_of(const Rect& r) { return tuple_of(Vec4(r.left, r.right, r.bottom, r.top)); }

WorkedStep window_step(const Evaluation& evaluation, const DefinitionWriter& define) {
  const Camera& camera = evaluation.camera;
  const Rect& sides = camera.sides;
  WorkedStep step;
  switch (evaluation.setup.camera.lens) {
    case LensForm::fov:
      step = {"The field of view $θ$ and the aspect give a centred window.",
              {define("half height", "{0} tan($θ$/2)", sides.height() / 2),
               define("half width", "aspect · half height", sides.width() / 2)}};
      break;
    case LensForm::hfov:
      step = {"The horizontal field of view and the aspect give a centred window.",
              {define("half width", "{0} tan(horizontal angle/2)", sides.width() / 2),
               define("half height", "half width/aspect", sides.height() / 2),
               define("$θ$ in degrees", "2 atan(half height/{0})", camera.field_of_view().value)}};
      break;
    case LensForm::physical:
      step = {"The sensor’s width spans the image, at the lens’s focal length behind the eye.",
              {define("half width", "{0} · sensor width/(2 · lens)", sides.width() / 2),
               define("half height", "half width · $n_{{y}}$/$n_{{x}}$", sides.height() / 2),
               define("$θ$ in degrees", "2 atan(half height/{0})", camera.field_of_view().value)}};
      break;
    case LensForm::half_angle:
      step = {"The half angle gives a centred square window.",
              {define("half side", "{0} tan $α$", sides.height() / 2)}};
      break;
    case LensForm::intrinsics:
      step = {"The intrinsics give the window’s edges, for an image of $n_{x}$ × $n_{y}$ pixels.",
              {define("left", "−($c_{{x}}$ + ½) {0}/$f_{{x}}$", sides.left),
               define("right", "($n_{{x}}$ − $c_{{x}}$ − ½) {0}/$f_{{x}}$", sides.right),
               define("bottom", "($c_{{y}}$ + ½ − $n_{{y}}$) {0}/$f_{{y}}$", sides.bottom),
               define("top", "($c_{{y}}$ + ½) {0}/$f_{{y}}$", sides.top)}};
      break;
    default:
      step.sentence = camera.perspective()
                          ? "The frustum is given on the near plane, so the window is a multiple of it."
                          : "In a parallel projection the window is the frustum’s own rectangle.";
      if (camera.perspective()) step.equations = {define("factor", "{0}/near", camera.focal / camera.near_distance)};
  }
  if (is_angular(evaluation.setup.camera.lens) && !camera.centred())
    step.sentence += " The shift then slides it by that share of its longer side.";
  if (camera.prp != Vec2(0))
    step.sentence += " That is measured from the eye’s foot, so ($p_{u}$, $p_{v}$) is added to it.";
  step.equations.push_back(
      {{{math_text("($u_{min}$, $u_{max}$, $v_{min}$, $v_{max}$)", Role::window)}, {tuple_of(camera.window)}}});
  return step;
}

WorkedStep plane_step(const Evaluation& evaluation, const DefinitionWriter& define) {
  const Camera& camera = evaluation.camera;
  const char* viewpoint = camera.perspective()                       ? "(eye, 1)"
                          : camera.projection == Projection::oblique ? "($w$ − ($c_{{u}}$ $u$ + $c_{{v}}$ $v$)/{0}, 0)"
                                                                     : "($w$, 0)";
  const bool has_vrp = evaluation.setup.camera.pose == PoseForm::vrp;
  return {std::string("The camera becomes a viewpoint and a plane. The plane’s frame has $R$ = $u$ and $S$ = $v$.") +
              (camera.projection == Projection::oblique ? " The window’s centre is ($c_{u}$, $c_{v}$)." : ""),
          {define("$O$", has_vrp ? "VRP" : "eye − {0} $w$", worked_tuple(camera.vrp)),
           define("$V$", viewpoint, tuple_of(camera.viewpoint)),
           define("$n$", "($w$, −$w$ · $O$)", tuple_of(camera.plane))}};
}

}  // namespace

std::vector<WorkedStep> camera_steps(const Evaluation& evaluation, DerivationWriter& working) {
  const Camera& camera = evaluation.camera;
  const CameraSpec& spec = evaluation.setup.camera;
  const DefinitionWriter define(evaluation);
  std::vector<WorkedStep> steps;
  if (spec.pose == PoseForm::plane) {
    steps.push_back({"Distances are measured along the plane’s unit normal $w$, taken on the viewpoint’s side.",
                     {{{{math_text("$w$")}, {worked_tuple(camera.w)}}},
                      {{{math_text("eye")}, {worked_tuple(camera.eye)}}},
                      define(define.focal(), "$w$ · (eye − $O$)", camera.focal)}});
  } else {
    steps = working.frame();
  }
  if (spec.pose == PoseForm::vrp) {
    const NamedFrame frame = named_frame(evaluation);
    const std::array<std::pair<std::string, Vec3>, 3> terms{
        {{"$p_{u}$", camera.u}, {"$p_{v}$", camera.v}, {define.focal(), camera.w}}};
    std::string sum = "VRP";
    for (int i = 0; i < 3; ++i) {
      const Vec3 axis(frame.rows(i, 0), frame.rows(i, 1), frame.rows(i, 2));
      sum += fmt::format(" {} {} {}", glm::dot(axis, terms.at(i).second) < 0 ? "−" : "+", terms.at(i).first,
                         frame.names.at(i));
    }
    steps.push_back({"The PRP gives the eye in the view plane’s frame.",
                     {{{{math_text(eye_name(*evaluation.chain))}, {math_text(sum)}, {worked_tuple(camera.eye)}}}}});
  }
  if (spec.pose != PoseForm::plane && evaluation.pipeline->abilities.plane_form)
    steps.push_back(plane_step(evaluation, define));
  if (spec.depth == DepthForm::front_back) {
    steps.push_back(
        {"$F$ and $B$ are measured from the view plane; near and far are distances from the eye.",
         {define("near", "{0} − $F$", camera.near_distance), define("far", "{0} − $B$", camera.far_distance)}});
  }
  if (spec.lens != LensForm::window) steps.push_back(window_step(evaluation, define));
  return steps;
}

ClippingCheck clipping_check(const Evaluation& evaluation, DerivationWriter& working) {
  const ClipRule& rule = evaluation.chain->clipping;
  const ClipSpace clip(evaluation);
  const Trace traced = trace(evaluation);
  Vec4 point = clip.from_object(evaluation.setup.point);
  // The trace's own numbers are free of rounding noise, and are the ones that the reader has seen.
  for (int i = 0; i < 4 && clip.space(); ++i) point[i] = traced.steps.at(*clip.space() - 1).point(i, 0);
  const Quantities inputs = with_clip_point(evaluation.quantities, point);

  // Decimals, which can be compared at a glance.
  const auto number = [&](const Formula& side) { return decimal_markup(side.evaluate(inputs) + 0.0, 4); };
  ClippingCheck check{{"This pipeline clips " + rule.where + ". There the point is:",
                       {{{{math_text("($x$, $y$, $z$, $w$)", Role::traced)}, {tuple_of(point)}}}}}};
  for (const Side side : all_sides) {
    const auto& [smaller, larger] = rule.inside.at(static_cast<std::size_t>(side));
    for (Equation& definition : working.definitions({{smaller, larger}}, false))
      check.point.equations.push_back(std::move(definition));
    const char* sign = side >= Side::near_plane && evaluation.pipeline->conventions.strict_depth ? "<" : "≤";
    const bool fails = std::find(traced.outside.begin(), traced.outside.end(), side) != traced.outside.end();

    check.tests.push_back(fmt::format("{0}: {1} {3} {2} reads {4} {3} {5}, which {6}.", name_of(side),
                                      markup_of(typeset(smaller)), markup_of(typeset(larger)), sign, number(smaller),
                                      number(larger), fails ? "fails" : "holds"));
  }
  return check;
}

}  // namespace viewpipe
