#include "app/state/paper_export.hpp"

#include "app/export/figure/drawing_formats.hpp"
#include "app/export/figure/figure.hpp"
#include "app/export/paper/paper.hpp"
#include "app/state/file_actions.hpp"
#include "app/state/pane_actions.hpp"
#include "core/base/paths.hpp"
#include "core/typeset/escaping.hpp"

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
          .drawing = view.drawing,
          .shows_change = choice.what != What::pane || pane.content.kind == PaneContent::Kind::current_stage,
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

// All that a file is made from, so that the file and its preview cannot disagree.
struct PaperOrder {
  PaperChoice choice;
  Evaluation evaluation;
  std::shared_ptr<const Mesh> mesh;
  FigureOptions figure;
  MorphOptions morph;
  PaperOptions paper;
  ExerciseRequest sheet;

  bool is_printed() const { return choice.what == What::handout || choice.what == What::worksheet; }
};

PaperOrder order_for(const Session& session, const PaperChoice& choice) {
  const int stage = session.stage().value_or(0);
  const bool whole = choice.what == What::whole_morph;
  return {choice,
          session.shown(),
          session.scenery().at(Detail::fine),
          figure_options(session, choice),
          {whole ? 0 : stage, whole ? session.chain().stage_count() - 1 : stage},
          {.format = choice.extension == ".md"     ? PaperFormat::markdown
                     : choice.extension == ".html" ? PaperFormat::html
                                                   : PaperFormat::latex,
           .title = session.document().title,
           .drawing = session.view().drawing,
           .blanks = choice.blanks},
          sheet_for(session)};
}

Result<std::string> file_for(const PaperOrder& order) {
  constexpr int problems = 5;
  const PaperChoice& choice = order.choice;
  const Mesh& mesh = *order.mesh;
  if (choice.what == What::handout) return text_of_paper(handout(order.evaluation, mesh, order.paper));
  if (choice.what == What::worksheet)
    return text_of_paper(worksheet(order.sheet, problems, choice.answers, order.paper));
  const Journey journey(order.evaluation, mesh.bounds);
  if (choice.what != What::pane) return morph_gif(journey, mesh, order.figure, order.morph);
  return find_still_format(choice.extension)->write(journey, mesh, order.figure);
}

PaperPreview preview_of(PaperOrder order, Vec2 room) {
  if (order.is_printed()) {
    order.paper.format = PaperFormat::text;
    const Result<std::string> text = file_for(order);
    return {.text = text ? *text : text.error().message};
  }
  const Journey journey(order.evaluation, order.mesh->bounds);
  const Drawing drawing = order.choice.what == What::pane
                              ? still_drawing(journey, *order.mesh, order.figure)
                              : morph_drawing(journey, *order.mesh, order.figure, order.morph);
  const Vec2 fit = room / drawing.size;
  const glm::ivec2 size(glm::max(glm::round(drawing.size * std::min(fit.x, fit.y)), 1.0));
  return {.size = size, .rgb = pixels_of(drawing, size)};
}

}  // namespace

ExerciseRequest sheet_for(const Session& session) { return about_setup(session.paper.sheet, session.shown().setup); }

std::vector<std::string> extensions_for(What what) {
  if (what == What::pane) return still_extensions();
  if (what == What::handout || what == What::worksheet) return {".tex", ".md", ".html"};
  return {".gif"};
}

PaperJob::PaperJob(const Session& session, const PaperChoice& choice, std::filesystem::path path)
    : path_(std::move(path)) {
  PaperOrder order = order_for(session, choice);
  order.morph.progress = [this](double done) {
    fraction_ = done;
    return !cancelled_;
  };
  bytes_.start([order] { return file_for(order); });
}

bool PaperPreviewer::update(const Session& session, const PaperChoice& choice, Vec2 room) {
  if (is_busy_) {
    std::optional<PaperPreview> made = task_.take();
    if (!made) return false;
    preview_ = *std::move(made);
    is_busy_ = false;
    return true;
  }
  const Subject subject{choice, session.document(), session.paper.sheet, room};
  if (subject == subject_) return false;
  subject_ = subject;
  is_busy_ = true;
  task_.start([order = order_for(session, choice), room] { return preview_of(order, room); });
  return false;
}

void export_paper(Session& session) {
  const PaperChoice choice = session.paper.choice;
  ask_for_file(session, {.title = "Save as",
                         .extensions = {choice.extension},
                         .new_name = as_file_name(suggested_name(session, choice)) + choice.extension,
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
