#include "app/state/paper_export.hpp"

#include "app/export/figure/figure.hpp"
#include "app/export/paper/paper.hpp"
#include "app/state/file_actions.hpp"
#include "app/state/pane_actions.hpp"
#include "core/base/paths.hpp"

namespace viewpipe {
namespace {

using What = PaperChoice::What;

FigureOptions figure_options(const Session& session, const PaperChoice& choice) {
  const ViewSettings& view = session.view();
  const PaneSettings& pane = view.panes.at(choice.what == What::pane ? choice.pane : 1);
  const StillFormat* still = find_still_format(choice.extension);
  return {.size = FigureOptions{}.size * (still != nullptr ? still->size_factor : 1),
          .position = position_of(session, pane.content),
          .image = choice.what == What::pane && pane.content.kind == PaneContent::Kind::image,
          .orbit = pane.orbit,
          .heading = view.heading,
          .ghost = choice.what != What::pane || pane.content.kind == PaneContent::Kind::current_stage,
          .vanishing_points = view.vanishing_points,
          .hide_outside = choice.culled && view.raster.hide_outside,
          .cull_back = choice.culled && view.raster.options.cull_back,
          .dark = choice.dark,
          .text_scale = choice.large_type ? 1.4 : 1,
          .title = session.document().title};
}

Result<std::string> text_of_paper(const Result<PaperFiles>& paper) {
  if (!paper) return paper.error();
  return paper->text;
}

std::string suggested_name(const Session& session, const PaperChoice& choice) {
  const PaneContent& content = session.view().panes.at(choice.pane).content;
  switch (choice.what) {
    case What::pane:
      if (content.kind == PaneContent::Kind::image) return "image";
      return session.chain().space_id(static_cast<int>(std::ceil(position_of(session, content))));
    case What::stage_morph: return session.chain().space_id(std::max(session.space(), 1));
    case What::whole_morph: return "pipeline";
    case What::handout: return "handout";
    case What::worksheet: break;
  }
  return "worksheet";
}

}  // namespace

ExerciseRequest sheet_for(const Session& session) {
  const Evaluation& shown = session.shown();
  ExerciseRequest request = session.paper.sheet;
  request.pipeline = shown.pipeline->id;
  request.projection = shown.camera.projection;
  request.reversed_z = shown.camera.reversed_z;
  return request;
}

std::vector<std::string> extensions_for(What what) {
  if (what == What::pane) return still_extensions();
  if (what == What::handout || what == What::worksheet) return {".tex", ".md"};
  return {".gif"};
}

PaperJob::PaperJob(const Session& session, const PaperChoice& choice, std::filesystem::path path)
    : path_(std::move(path)) {
  const int stage = session.stage().value_or(0);
  const bool whole = choice.what == What::whole_morph;
  MorphOptions morph{whole ? 0 : stage, whole ? session.chain().stage_count() - 1 : stage};
  morph.progress = [this](double done) {
    fraction_ = done;
    return !cancelled_;
  };
  const PaperOptions paper{choice.extension == ".md" ? PaperFormat::markdown : PaperFormat::latex,
                           session.document().title};
  const auto make = [choice, morph, paper, evaluation = session.shown(), mesh = session.scenery().at(Detail::fine),
                     figure = figure_options(session, choice), sheet = sheet_for(session)]() -> Result<std::string> {
    constexpr int problems = 5;
    if (choice.what == What::handout) return text_of_paper(handout(evaluation, *mesh, paper));
    if (choice.what == What::worksheet) return text_of_paper(worksheet(sheet, problems, choice.answers, paper));
    const Journey journey(evaluation, mesh->bounds);
    if (choice.what != What::pane) return morph_gif(journey, *mesh, figure, morph);
    return find_still_format(choice.extension)->write(journey, *mesh, figure);
  };
  bytes_.start(make);
}

void export_paper(Session& session) {
  const PaperChoice choice = session.paper.choice;
  ask_for_file(session, {.title = "Save as",
                         .extensions = {choice.extension},
                         .new_name = suggested_name(session, choice) + choice.extension,
                         .use = [choice](Session& s, const std::filesystem::path& path) {
                           s.paper.job = std::make_shared<PaperJob>(s, choice, path);
                         }});
}

void finish_export(Session& session) {
  const std::optional<Result<std::string>> bytes = session.paper.job ? session.paper.job->take() : std::nullopt;
  if (!bytes) return;
  const std::filesystem::path path = session.paper.job->path();
  session.paper.job.reset();
  if (*bytes) {
    deliver_file(session, path, **bytes);
  } else {
    session.alert = bytes->error().message;
  }
}

}  // namespace viewpipe
