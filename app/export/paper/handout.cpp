#include <fmt/format.h>

#include <algorithm>

#include "app/export/figure/figure_layout.hpp"
#include "app/export/paper/manuscript.hpp"
#include "core/matrix_io/write/export.hpp"
#include "core/scene/mesh/simplification.hpp"
#include "core/teaching/derivations/checking.hpp"
#include "core/teaching/exercises/questions.hpp"
#include "core/teaching/working/camera_steps.hpp"
#include "core/typeset/markup.hpp"
#include "core/typeset/product_order.hpp"

namespace viewpipe {
namespace {

constexpr Vec2 paired_size{384, 256}, single_size{560, 300};

// TeX takes some milliseconds for each triangle, in each of some twenty pictures.
constexpr std::size_t most_triangles_in_latex = 600, most_triangles_in_markdown = 10'000;

std::string subtitle_for(const Pipeline& pipeline) {
  return as_sentence(pipeline.title) + (pipeline.summary.empty() ? "" : " " + as_sentence(pipeline.summary));
}

class HandoutWriter {
 public:
  HandoutWriter(const Evaluation& evaluation, const Mesh& mesh, const PaperOptions& options)
      : evaluation_(evaluation),
        chain_(*evaluation.chain),
        mesh_(simplified(mesh,
                         options.format == PaperFormat::latex ? most_triangles_in_latex : most_triangles_in_markdown)),
        journey_(evaluation, mesh.bounds),
        traced_(trace(evaluation)),
        working_(evaluation),
        options_(options),
        paper_{options.title.empty() ? "The viewing pipeline, worked through" : options.title,
               subtitle_for(*evaluation.pipeline)} {}

  Manuscript write() {
    if (const std::optional<Astray>& astray = evaluation_.pipeline->astray) paper_.subtitle += " " + astray->message;
    camera();
    for (int i = 0; i < chain_.stage_count(); ++i) stage(i);
    if (!options_.blanks) {
      products();
      result();
      visibility();
    }
    command_line();
    return std::move(paper_);
  }

 private:
  void command_line() {
    const bool lacks_file = !evaluation_.pipeline->self.expired() && options_.pipeline_file.empty();
    paper_.say(lacks_file ? fmt::format("To explore this camera, with the pipeline saved as {}.toml:",
                                        evaluation_.pipeline->id)
                          : "To explore this camera:");
    const Vec3 point = evaluation_.setup.point + 0.0;
    paper_.add(Manuscript::CommandLine{fmt::format("viewpipe {} --point={},{},{}",
                                                   command_line_of(evaluation_.setup, options_.pipeline_file), point.x,
                                                   point.y, point.z)});
  }

  Manuscript::Picture picture(const std::string& id, const std::string& caption, FigureOptions options) const {
    options.drawing = options_.drawing;
    Drawing drawing = figure_drawing(journey_, mesh_, options);
    drawing.description = plain_text(caption);
    return {id, caption, std::move(drawing)};
  }

  void camera() {
    paper_.add(Manuscript::Heading{"The camera"});
    std::vector<std::string> givens = camera_givens(evaluation_, {Field::point, Field::focal});
    // An exercise leaves it out beside an angle, where it cancels. Here the window is worked out from it.
    const PoseForm pose = evaluation_.setup.camera.pose;
    if (pose != PoseForm::vrp && !(pose == PoseForm::plane && evaluation_.camera.perspective()))
      givens.push_back(given_text(evaluation_, Field::focal));
    givens.push_back("traced " + given_text(evaluation_, Field::point));
    paper_.add(Manuscript::List{Manuscript::List::Kind::givens, std::move(givens)});
    if (shows_pictures(options_)) {
      paper_.add(Manuscript::Pictures{picture(chain_.space_id(0), space_heading(chain_, 0), {.size = paired_size}),
                                      picture("image", "What the camera sees", {.size = paired_size, .image = true})});
    }
    paper_.say(
        fmt::format(
            "The world is {}. {}:", world_words(*evaluation_.pipeline),
            working_.for_rows()
                ? "Matrices are written for row vectors, as their source prints them, so the one on the left acts first"
                : "Matrices act on column vectors, so the one on the right acts first"),
        {total_equation(evaluation_)});
    paper_.say(
        "Fractions and roots are exact. Decimals are rounded for print, but every step is computed in full precision.");
    paper_.add(Manuscript::Heading{"Before the first stage"});
    for (WorkedStep& step : camera_steps(evaluation_, working_)) paper_.add(std::move(step));
  }

  void pictures(int space) {
    const std::string heading = space_heading(chain_, space), id = chain_.space_id(space);
    // Until the camera's axes are the space's own, the volume has no side to be seen from.
    const bool has_side = journey_.aligned(space) && !journey_.face_on(space);
    FigureOptions options{.size = has_side ? paired_size : single_size, .position = static_cast<double>(space)};
    Manuscript::Pictures row{picture(id, heading, options)};
    if (has_side) {
      options.orbit.angle = ViewAngle::side;
      row.push_back(picture(id + "-side", heading + ", from the side", options));
      row.back().caption = "From the side";
    }
    paper_.add(std::move(row));
  }

  void stage(int index) {
    const Stage& stage = chain_.stages[index];
    paper_.add(Manuscript::Heading{fmt::format("Stage {}, {}: {}", index + 1, stage.label, stage.title)});
    if (!stage.why.empty()) paper_.say(stage.why);
    const bool has_picture =
        stage.kind == StageKind::matrix || journey_.divides(index) || (stage.kind == StageKind::round && traced_.pixel);
    if (shows_pictures(options_) && has_picture) pictures(index + 1);
    if (options_.derivations) {
      const StageDerivation why = derivation_for(evaluation_, index, working_.for_rows());
      if (why.fault) paper_.say(why.fault->message);
      add_derivation(paper_, evaluation_, why.derivation, options_);
    }
    if (options_.blanks) return;
    if (stage.kind == StageKind::matrix)
      paper_.say(options_.derivations ? "With this camera’s numbers:" : "", working_.stage(index));
    // An inverse has shown its aside on the way.
    for (const Aside& aside : working_.inverts_aside(index) ? std::vector<Aside>{} : stage.asides) {
      std::vector<Equation> equations = working_.definitions(aside.matrix, true);
      const std::string label = aside.label == "inverse" ? "(" + stage.label + ")^{−1}" : aside.label;
      equations.push_back(working_.matrix(label, aside.matrix, evaluation_.value_of(aside.matrix)));
      paper_.say(aside.title.empty() ? "" : aside.title + ":", std::move(equations));
    }
    if (!stage.depth_map.empty()) paper_.say("After the divide, depth has become " + stage.depth_map + ".");
    if (!stage.inside_before.empty()) {
      paper_.say("Before it, a point is inside the volume if:");
      paper_.add(
          Manuscript::List{Manuscript::List::Kind::givens, {stage.inside_before.begin(), stage.inside_before.end()}});
      paper_.say("After it, if:");
      paper_.add(
          Manuscript::List{Manuscript::List::Kind::givens, {stage.inside_after.begin(), stage.inside_after.end()}});
    }
    if (const auto carried = working_.carry(traced_, index)) {
      paper_.say("The traced point:", {*carried});
    } else {
      paper_.say("The traced point has $w$ = 0, so it cannot be divided and goes no further.");
    }
  }

  void products() {
    if (chain_.products.empty()) return;
    paper_.add(Manuscript::Heading{"Products with a name"});
    for (const NamedProduct& product : chain_.products) {
      const NamedMatrix range = range_matrix(evaluation_, index_of(product.first), index_of(product.last));
      paper_.say("", {{{{math_text(product.label)},
                        {math_text(working_.for_rows() ? in_reverse_order(range.label) : range.label)},
                        {working_.printed(range.value)}}}});
    }
  }

  int index_of(const std::string& id) const {
    const auto has_id = [&](const Stage& one) { return one.id == id; };
    return static_cast<int>(std::find_if(chain_.stages.begin(), chain_.stages.end(), has_id) - chain_.stages.begin());
  }

  void result() {
    paper_.add(Manuscript::Heading{"The whole pipeline"});
    const Matrix& end = traced_.steps.back().point;
    Equation total = total_equation(evaluation_);
    total.sides.push_back({working_.printed(evaluation_.total())});
    paper_.say("The matrices multiply into one, which takes the point all the way in one step.",
               {total,
                {{{math_text(working_.for_rows() ? "$p$ · total" : "total · $p$")},
                  working_.product(evaluation_.total(), traced_.start),
                  {working_.printed(end)}}}});
    if (const auto pixel = pixel_division(end)) {
      const bool has_pixels = evaluation_.pipeline->conventions.pixel_grid != PixelGrid::none;
      paper_.say(fmt::format("Dividing by the last coordinate gives {}. {}",
                             has_pixels ? "the pixel" : "its place in the picture", pixel_words(evaluation_)),
                 {*pixel});
    } else {
      paper_.say("The last coordinate is 0, so the point has no pixel.");
    }
  }

  void visibility() {
    paper_.add(Manuscript::Heading{"Is the point visible?"});
    ClippingCheck check = clipping_check(evaluation_, working_);
    paper_.add(std::move(check.point));
    paper_.add(Manuscript::List{Manuscript::List::Kind::bullets, std::move(check.tests)});
    paper_.say(verdict(evaluation_, traced_) + ".");
  }

  const Evaluation& evaluation_;
  const Chain& chain_;
  Mesh mesh_;
  Journey journey_;
  Trace traced_;
  DerivationWriter working_;
  const PaperOptions& options_;
  Manuscript paper_;
};

}  // namespace

Result<PaperFiles> handout(const Evaluation& evaluation, const Mesh& mesh, const PaperOptions& options) {
  if (auto error = check_title(options)) return *std::move(error);
  return write_in_format(HandoutWriter(evaluation, mesh, options).write(), options);
}

}  // namespace viewpipe
