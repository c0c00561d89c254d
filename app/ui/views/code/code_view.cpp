// The calls that build an API's matrices, as code whose numbers can be dragged, beside the matrix that one of them
// gives.

#include <fmt/format.h>

#include "app/state/camera_actions.hpp"
#include "app/state/copying.hpp"
#include "app/ui/controls/camera_notes.hpp"
#include "app/ui/controls/live_code.hpp"
#include "app/ui/matrices/blocks.hpp"
#include "app/ui/toolkit/chips.hpp"
#include "app/ui/toolkit/running_text.hpp"
#include "app/ui/views/view.hpp"

namespace viewpipe {
namespace {

struct StageCall {
  int stage = 0;
  ApiCall call;
};

// Each stage lists its calls in this order, or has one for all.
std::vector<std::string> libraries_of(const Evaluation& shown) {
  std::vector<std::string> libraries;
  for (const ApiCall& call : shown.calls(shown.chain->world_space())) libraries.push_back(call.library);
  return libraries;
}

bool sets(const ApiCall& call, Field field) {
  return std::any_of(call.arguments.begin(), call.arguments.end(),
                     [field](const CallArgument& given) { return given.control.field == field; });
}

// For a pipeline that has no calls.
void offer_matrices_as_code(Ui& ui, Box& area) {
  show_paragraph(ui, area,
                 "This pipeline has no library calls on show. Copy its matrices, with these numbers, as code for:",
                 {.colour = ui.colours().muted});
  Chips chips(ui, area, "code in", "");
  for (const FormatInfo& format : all_formats()) {
    if (format.prose || format.format == Format::csv || format.format == Format::json) continue;
    if (!chips.chip(std::string(format.title), false)) continue;
    ui.later([&format](Session& session) {
      session.preferences.copy_format = format.format;
      copy_snapshot(session);
    });
  }
  cut_top(area, ui.px(10));
}

void offer_pipelines_with_calls(Ui& ui, Box& area) {
  show_paragraph(ui, area, "These pipelines have calls whose numbers can be dragged:", {.colour = ui.colours().muted});
  Chips chips(ui, area, "code of", "");
  for (const Pipeline& pipeline : all_pipelines()) {
    if (!pipeline.controls.library.empty() && chips.chip(pipeline.title, false))
      ui.later([&pipeline](Session& session) { choose_pipeline(session, pipeline); });
  }
}

class CodeView : public View {
 public:
  double draw_panel(Ui& ui, Box box) override;
  void copy(Session& session) override;
  void copy_panel(Session& session) override;

 private:
  int library_index(const Evaluation& shown) const;
  std::vector<StageCall> calls_of(const Evaluation& shown) const;
  void follow_stage(const Session& session, const std::vector<StageCall>& calls);
  void draw_toolbar(Ui& ui, Box& area);
  void draw_calls(Ui& ui, Box& area, const std::vector<StageCall>& calls);

  NumberControls numbers_{"code "};
  std::string library_;
  /// The stage whose matrix is on show, and the space that the window was at when that was chosen.
  std::string stage_id_;
  int space_ = -1;
};

int CodeView::library_index(const Evaluation& shown) const {
  const std::vector<std::string> libraries = libraries_of(shown);
  for (const std::string& wanted : {library_, shown.pipeline->controls.library}) {
    const auto found = std::find(libraries.begin(), libraries.end(), wanted);
    if (found != libraries.end()) return static_cast<int>(found - libraries.begin());
  }
  return 0;
}

std::vector<StageCall> CodeView::calls_of(const Evaluation& shown) const {
  const std::size_t library = library_index(shown);
  std::vector<StageCall> calls;
  for (int stage = 0; stage < shown.chain->stage_count(); ++stage) {
    const std::vector<ApiCall> all = shown.calls(stage);
    if (!all.empty()) calls.push_back({stage, all.at(std::min(library, all.size() - 1))});
  }
  return calls;
}

// The current stage if it has a call, and otherwise the call that takes the near plane.
void CodeView::follow_stage(const Session& session, const std::vector<StageCall>& calls) {
  const auto id_of = [&](const StageCall& listed) { return session.chain().stages[listed.stage].id; };
  const bool is_listed =
      std::any_of(calls.begin(), calls.end(), [&](const StageCall& listed) { return id_of(listed) == stage_id_; });
  if (std::exchange(space_, session.space()) == session.space() && is_listed) return;
  stage_id_ = id_of(calls.front());
  for (const StageCall& listed : calls) {
    if (sets(listed.call, Field::near_distance)) stage_id_ = id_of(listed);
  }
  for (const StageCall& listed : calls) {
    if (listed.stage == session.stage()) stage_id_ = id_of(listed);
  }
}

void CodeView::copy(Session& session) {
  const Evaluation& shown = session.shown();
  if (!shown.chain->has_calls()) return View::copy(session);
  std::string code;
  for (const StageCall& listed : calls_of(shown)) code += listed.call.code + "\n";
  copy_text(session, code, "the calls for " + libraries_of(shown).at(library_index(shown)));
}

// Any format but plain text is one for matrices.
void CodeView::copy_panel(Session& session) {
  session.preferences.copy_format == Format::text ? copy(session) : View::copy_panel(session);
}

void CodeView::draw_toolbar(Ui& ui, Box& area) {
  const std::vector<std::string> libraries = libraries_of(ui.session.shown());
  Chips chips(ui, area, "library", "");
  if (libraries.size() > 1) {
    if (const auto clicked = chips.one_of(libraries, library_index(ui.session.shown())))
      library_ = libraries.at(*clicked), ui.wake_in(0);
  }
  if (chips.action("copy code", "Copy the code", {.size = TextSize::small}))
    ui.later([this](Session& session) { copy(session); });
  const Box rest = inset(chips.rest_of_line(), ui.px(6), 0);
  const TextStyle style{TextSize::small, ui.colours().muted};
  constexpr std::string_view hint = "Drag a number sideways, or click it to type.";
  if (ui.paint.measure(hint, style).x <= rest.size().x) ui.paint.text(rest, hint, style);
}

void CodeView::draw_calls(Ui& ui, Box& area, const std::vector<StageCall>& calls) {
  const bool has_bounds = std::any_of(calls.begin(), calls.end(),
                                      [](const StageCall& listed) { return sets(listed.call, Field::frustum); });
  numbers_.begin(PoseForm::look_at, has_bounds ? std::optional(LensForm::frustum) : std::nullopt);
  for (const StageCall& listed : calls) {
    const std::string& id = ui.session.chain().stages[listed.stage].id;
    Box column = area;
    const Box margin = cut_left(column, ui.px(10));
    if (draw_live_code(ui, numbers_, column, listed.call) && stage_id_ != id) stage_id_ = id, ui.wake_in(0);
    // Its field of view, or the bounds that stand where the reader expects one.
    if (const auto note = window_note(ui); note && sets(listed.call, Field::near_distance))
      note->draw(ui, column, "code ");
    if (id == stage_id_) ui.paint.fill({margin.low, {margin.low.x + ui.px(3), column.low.y}}, ui.colours().accent, 1);
    area.low.y = column.low.y + ui.px(8);
  }
  numbers_.end();
  if (numbers_.is_typing() && is_key_pressed(ImGuiKey_Tab)) numbers_.tab(ui, ImGui::GetIO().KeyShift ? -1 : 1);
}

double CodeView::draw_panel(Ui& ui, Box box) {
  const double top = box.low.y;
  box.high.y = HUGE_VAL;
  cut_top(box, ui.px(8));
  if (!ui.session.chain().has_calls()) {
    offer_matrices_as_code(ui, box);
    offer_pipelines_with_calls(ui, box);
    return box.low.y - top;
  }
  std::vector<StageCall> calls = calls_of(ui.session.shown());
  follow_stage(ui.session, calls);
  const auto is_another = [&](const StageCall& listed) {
    return ui.session.chain().stages[listed.stage].id != stage_id_;
  };
  // A slide has one call and its matrix, which the stepper changes.
  if (ui.session.shell.presenting) std::erase_if(calls, is_another);
  const auto shown = std::find_if_not(calls.begin(), calls.end(), is_another);
  Block matrix(ui, label_on_show(ui.session, ui.session.chain().stages[shown->stage].label),
               {piece_for(ui, {MatrixRef::Part::stage, shown->stage})});
  // The code's width does not depend on the matrix, or it would wrap anew under the pointer.
  const bool is_beside = box.size().x >= ui.px(680);
  Box beside = is_beside ? cut_right(box, std::clamp(0.3 * box.size().x, ui.px(250), ui.px(400))) : Box{};
  if (is_beside) cut_right(box, ui.px(16));
  draw_toolbar(ui, box);
  draw_calls(ui, box, calls);
  Box& place = is_beside ? beside : box;
  const Vec2 size = matrix.lay_out(ui, {TextSize::body, ui.px(27)}, place.size().x);
  matrix.draw(ui, cut_top(place, size.y + ui.px(6)).low, ui.colours().accent);
  return std::max(box.low.y, place.low.y) - top;
}

}  // namespace

ViewInfo code_view_info() {
  return {.title = "The calls as code",
          .tab = "Code",
          .applies_to = [](const Session& session) { return session.chain().has_calls(); },
          .is_its_own_controls = true,
          .make = make_view<CodeView>};
}

}  // namespace viewpipe
