#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "app/cli/commands.hpp"
#include "app/export/figure/figure.hpp"
#include "app/export/paper/paper.hpp"
#include "core/base/decoding.hpp"
#include "core/base/paths.hpp"
#include "core/pipelines/own_terms.hpp"
#include "core/teaching/derivations/checking.hpp"
#include "core/teaching/derivations/json.hpp"
#include "core/teaching/derivations/reader.hpp"

namespace viewpipe {
namespace {

constexpr int most_problems = 100;

void refuse_flags(const Arguments& arguments, std::initializer_list<const char*> flags, std::string_view reason) {
  for (const char* flag : flags) {
    if (arguments.has(flag)) throw BadInput(fmt::format("--{} does not apply: {}.", flag, reason));
  }
}

void declare_drawing(Flags& flags) {
  flags.toggle("no-grid", "Leave out the grid");
  flags.toggle("no-ghost", "Leave out the dashed volume from before the stage");
  flags.toggle("no-labels", "Leave out the names and numbers in the picture");
  flags.toggle("whole-volume", "Draw a deep volume to its far plane, instead of cutting it short");
  flags.toggle("magnify-depth", "After the projection, draw only the part of the depth axis that the scene fills");
}

DrawingSwitches drawing_switches(const Arguments& arguments) {
  const DrawingSwitches saved = arguments.document().view.drawing;
  return {.grid = saved.grid && !arguments.has("no-grid"),
          .ghost = saved.ghost && !arguments.has("no-ghost"),
          .labels = saved.labels && !arguments.has("no-labels"),
          .whole_volume = saved.whole_volume || arguments.has("whole-volume"),
          .magnify_depth = saved.magnify_depth || arguments.has("magnify-depth")};
}

FigureOptions figure_options(const Arguments& arguments, Vec2 default_size) {
  const ViewSettings view = arguments.document().view;
  FigureOptions options{.size = arguments.window_size().value_or(default_size),
                        .position = view.position,
                        .image = arguments.has("camera-image"),
                        .orbit = view.panes.at(1).orbit,
                        .heading = view.heading,
                        .drawing = drawing_switches(arguments),
                        .traced_point = !arguments.has("no-point"),
                        .vanishing_points = view.vanishing_points,
                        .hide_outside = arguments.has("hide-outside"),
                        .cull_back = arguments.choice("cull", {"none", "back"}) == 1,
                        .dark = arguments.choice("theme", {"light", "dark"}) == 1,
                        .text_scale = arguments.number("text-scale", 0.5, 3).value_or(1),
                        .title = arguments.document().title};
  options.orbit.yaw += Degrees{arguments.angle("yaw", -360, 360).value_or(0)}.radians();
  options.orbit.pitch += Degrees{arguments.angle("pitch", -180, 180).value_or(0)}.radians();
  options.orbit.zoom *= arguments.number("zoom", 0.1, 100).value_or(1);
  if (options.image) {
    refuse_flags(arguments, {"stage", "progress", "view", "yaw", "pitch", "zoom"},
                 "--camera-image shows what the camera sees, not a space");
  } else {
    refuse_flags(arguments, {"vanishing-points"}, "they are drawn in the --camera-image");
  }
  return options;
}

MorphOptions morph_options(const Arguments& arguments, const Evaluation& evaluation) {
  const Chain& chain = *evaluation.chain;
  refuse_flags(arguments, {"progress", "camera-image"}, "an animation plays whole stages");
  const std::string stages = arguments.stage(evaluation).value_or("total");
  const int end = or_refuse(select_space(chain, stages), "stage");
  if (end == 0 || stages == "world")
    throw BadInput(fmt::format("--stage: {} is a space. An animation needs a stage, a range A..B, or total.", stages));
  const std::string first = stages.substr(0, stages.find(".."));
  const int start = first == "total" ? 0 : or_refuse(select_space(chain, first), "stage") - (first == "world" ? 0 : 1);
  return {start, end - 1, arguments.number("seconds", 0.2, 10).value_or(MorphOptions{}.seconds)};
}

Outcome save_figure(const Arguments& arguments) {
  std::vector<std::string> extensions = still_extensions();
  extensions.emplace_back(".gif");
  const auto [path, extension] = output_path(arguments, extensions);
  const StillFormat* still = find_still_format(extension);
  const bool moves = still == nullptr;
  if (!moves) refuse_flags(arguments, {"seconds"}, "only a .gif moves");
  const FigureOptions options = figure_options(arguments, FigureOptions{}.size * (moves ? 1 : still->size_factor));
  const Evaluation evaluation = arguments.evaluation();
  const MorphOptions morph = moves ? morph_options(arguments, evaluation) : MorphOptions{};
  const Mesh mesh = arguments.mesh();
  const Journey journey(evaluation, mesh.bounds);
  // Every other option has been checked as it was read.
  write_output(
      path, or_refuse(moves ? morph_gif(journey, mesh, options, morph) : still->write(journey, mesh, options), "size"));
  return {};
}

void declare_paper(Flags& flags, const char* formats = "text, latex, markdown or html") {
  flags.value("out", "F.tex", "Where to write it: .tex, .md, .html or .txt. Without this it is printed");
  flags.value("format", "NAME", fmt::format("{}, where --out does not say", formats));
  flags.value("title", "TEXT", "Its title");
  flags.value("figures", "HOW", "embedded, files (SVGs beside a Markdown file) or none");
}

PaperFormat paper_format(const Arguments& arguments, PaperFormat usual) {
  const std::vector<std::string> extensions{".txt", ".tex", ".md", ".html"};
  const std::optional<int> asked = arguments.choice("format", {"text", "latex", "markdown", "html"});
  if (arguments.has("out")) {
    const auto [path, extension] = output_path(arguments, extensions);
    const auto named = std::find(extensions.begin(), extensions.end(), extension) - extensions.begin();
    if (path_of(path).has_extension() && asked && *asked != named)
      throw BadInput(fmt::format("--format is {}, but --out ends in {}.", *arguments.text("format"), extension));
    if (path_of(path).has_extension()) return static_cast<PaperFormat>(named);
  }
  return asked ? static_cast<PaperFormat>(*asked) : usual;
}

PaperOptions paper_options(const Arguments& arguments, PaperFormat usual) {
  enum class Figures { embedded, files, none };
  const PaperFormat format = paper_format(arguments, usual);
  if (arguments.row_vectors() && !starts_with_rows(*arguments.evaluation().pipeline))
    arguments.note("The scene asks for row vectors, but handouts and worksheets are written for column vectors.");
  const bool is_markdown = format == PaperFormat::markdown, printed = !arguments.has("out");
  // Printed Markdown is for pasting, where a megabyte of pictures would be in the way.
  Figures figures = format == PaperFormat::text || (is_markdown && printed) ? Figures::none : Figures::embedded;
  if (const auto asked = arguments.choice("figures", {"embedded", "files", "none"}))
    figures = static_cast<Figures>(*asked);
  if (format == PaperFormat::text && figures != Figures::none)
    throw BadInput("--figures: plain text cannot show them. Use --format latex, markdown or html.");
  if (figures == Figures::files && (!is_markdown || printed))
    throw BadInput("--figures files writes them beside a Markdown file, so it needs --out F.md.");
  return {.format = format,
          .title = arguments.document().title,
          .figures = figures != Figures::none,
          .figure_stem = figures == Figures::files ? text_of(path_of(*arguments.text("out")).stem()) : ""};
}

Outcome deliver(const Arguments& arguments, const PaperFiles& paper) {
  const std::optional<std::string> out = arguments.text("out");
  if (!out) return {paper.text};
  // The text comes last, so that it never links to a figure that could not be written.
  for (const PaperFiles::Figure& figure : paper.figures)
    write_output(text_of(path_of(*out).replace_filename(path_of(figure.name))), figure.bytes);
  write_output(*out, paper.text);
  return {};
}

Outcome save_handout(const Arguments& arguments) {
  PaperOptions options = paper_options(arguments, PaperFormat::latex);
  options.drawing = drawing_switches(arguments);
  options.pipeline_file = arguments.pipeline_file();
  options.derivations = !arguments.has("no-derivations");
  options.blanks = arguments.has("blanks");
  if (options.blanks) refuse_flags(arguments, {"no-derivations"}, "the blanks are in the derivations");
  const Evaluation evaluation = arguments.evaluation();
  return deliver(arguments, or_refuse(handout(evaluation, arguments.mesh(), options)));
}

int stage_to_derive(const Arguments& arguments, const Evaluation& evaluation) {
  const Chain& chain = *evaluation.chain;
  std::vector<std::string> ids;
  ids.reserve(chain.stages.size());
  for (const Stage& stage : chain.stages) ids.push_back(stage.id);
  const std::optional<std::string> typed = arguments.stage(evaluation);
  const int space = typed ? or_refuse(select_space(chain, *typed), "stage")
                          : static_cast<int>(std::ceil(arguments.document().view.position));
  if (space < 1 || (typed && ids.at(space - 1) != spelled_as_in(chain, *typed)))
    throw BadInput(printable_text(fmt::format("--stage must name one stage: {}.", fmt::join(ids, ", ")), 400));
  return space - 1;
}

Outcome derive_stage(const Arguments& arguments) {
  const Evaluation evaluation = arguments.evaluation();
  const int stage = stage_to_derive(arguments, evaluation);
  if (arguments.has("source")) {
    refuse_flags(arguments, {"format", "out", "figures", "blanks", "title"}, "--source prints TOML");
    const std::string text = shared_derivations_text(*evaluation.pipeline, evaluation.stages()[stage].id);
    if (text.empty()) throw BadInput("--source: this stage names no shared derivation.");
    return {text};
  }
  const bool as_json = arguments.choice("format", {"text", "latex", "markdown", "html", "json"}) == 4;
  const auto [derivation, fault] =
      derivation_for(evaluation, stage, !as_json && starts_with_rows(*evaluation.pipeline));
  if (fault && fault->kind == DerivationFault::Kind::unreadable) throw BadInput(fault->message);
  if (fault) arguments.note(fault->message + " The automatic one follows.");
  if (const std::optional<Astray>& astray = evaluation.pipeline->astray) arguments.note(astray->message);
  Outcome outcome;
  if (as_json) {
    refuse_flags(arguments, {"out", "figures", "blanks", "title"}, "JSON is printed, and holds the answers alone");
    outcome.output = derivation_json(derivation, evaluation);
  } else {
    PaperOptions options = paper_options(arguments, PaperFormat::text);
    options.blanks = arguments.has("blanks");
    outcome = deliver(arguments, or_refuse(derivation_paper(evaluation, derivation, options)));
  }
  outcome.status = fault && fault->kind == DerivationFault::Kind::untrue ? 1 : 0;
  return outcome;
}

std::uint32_t seed_of(const Arguments& arguments) {
  const double seed = arguments.number("seed", 0, std::numeric_limits<std::uint32_t>::max()).value_or(1);
  if (seed != std::floor(seed)) throw BadInput("--seed must be a whole number.");
  return static_cast<std::uint32_t>(seed);
}

Outcome save_worksheet(const Arguments& arguments) {
  constexpr const char* reason = "each problem has a camera of its own, which the seed chooses";
  refuse_flags(arguments, {"vup", "order", "model", "as-is", "z-up", "objects", "slider"}, reason);
  for (const FieldInfo& field : all_fields()) refuse_flags(arguments, {std::string(field.key).c_str()}, reason);
  ExerciseRequest request = about_setup({.seed = seed_of(arguments)}, arguments.evaluation().setup);
  if (const auto kind = arguments.choice("kind", {exercise_kind_ids.begin(), exercise_kind_ids.end()}))
    request.kind = static_cast<ExerciseKind>(*kind);
  const int count = arguments.whole_number("count", 1, most_problems).value_or(5);
  const PaperOptions options = paper_options(arguments, PaperFormat::text);
  return deliver(arguments, or_refuse(worksheet(request, count, arguments.has("answers"), options)));
}

}  // namespace

Command figure_command() {
  const auto declare = [](Flags& flags) {
    flags.required("out", "F.svg", "Where to write it: .svg, .png, or .gif for an animation");
    flags.value("stage", "ID", "The space after this stage, or world. A .gif plays it, a range A..B, or total");
    flags.value("progress", "0..1", "Stop this far through that stage");
    flags.toggle("camera-image", "Show what the camera sees, instead of a space");
    flags.value("view", "ANGLE", "3d, side or top");
    flags.value("yaw", "DEG", "Turn the view about the vertical");
    flags.value("pitch", "DEG", "Tilt the view");
    flags.value("zoom", "FACTOR", "Move closer, from 0.1 to 100");
    flags.value("size", "WxH", "In pixels (800x500, or 1600x1000 for a .png)");
    flags.value("theme", "NAME", "light or dark");
    flags.value("text-scale", "FACTOR", "The size of type and lines, from 0.5 to 3");
    flags.value("title", "TEXT", "Words to set above the picture");
    flags.value("seconds", "S", "How long each stage of a .gif moves for (1.5)");
    declare_drawing(flags);
    flags.toggle("no-point", "Leave out the traced point");
    flags.toggle("hide-outside", "Remove what is outside the volume, instead of fading it");
    flags.value("cull", "FACES", "none or back");
    flags.toggle("vanishing-points", "Draw them in the camera's image");
    flags.camera();
  };
  return {"figure", "Save one space as SVG or PNG, or the morph as a GIF", declare, save_figure};
}

Command handout_command() {
  const auto declare = [](Flags& flags) {
    declare_paper(flags);
    flags.toggle("blanks", "Leave the derivations' unknowns for the class to fill in, and the worked numbers out");
    flags.toggle("no-derivations", "Leave out why each matrix has its entries");
    declare_drawing(flags);
    flags.camera();
  };
  return {"handout", "Write every stage, derived and worked through, as LaTeX, Markdown or HTML", declare,
          save_handout};
}

Command derive_command() {
  const auto declare = [](Flags& flags) {
    flags.value("stage", "ID", "The stage");
    declare_paper(flags, "text, latex, markdown, html or json");
    flags.toggle("blanks", "Leave the unknowns for the class to fill in");
    flags.toggle("source", "Print the shared derivations that it uses as TOML, to change in your own file");
    flags.camera();
  };
  return {"derive", "Print why one stage has its entries, in symbols and in this camera's numbers", declare,
          derive_stage};
}

Command exercise_command() {
  const auto declare = [](Flags& flags) {
    flags.value("seed", "N", "Which sheet (1). It chooses each problem's camera");
    flags.value("count", "N", "How many problems, up to 100 (5)");
    flags.value("kind", "NAME", fmt::format("Only this kind: {}", fmt::join(exercise_kind_ids, ", ")));
    flags.toggle("answers", "Add the answers, with worked solutions");
    declare_paper(flags);
    flags.pipeline_only();
  };
  return {"exercise", "Write a worksheet for a pipeline and a projection", declare, save_worksheet};
}

}  // namespace viewpipe
