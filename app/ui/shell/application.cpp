#include "app/ui/shell/application.hpp"

#include <fmt/format.h>

#include "app/platform/files.hpp"
#include "app/state/file_actions.hpp"
#include "app/state/lesson_run.hpp"
#include "app/state/pipeline_files.hpp"
#include "app/ui/actions/actions.hpp"
#include "app/ui/shell/screen_fit.hpp"
#include "app/ui/shell/workspace.hpp"
#include "app/ui/toolkit/widgets.hpp"
#include "core/base/decoding.hpp"
#include "core/base/paths.hpp"
#include "core/matrix_io/write/json_values.hpp"

namespace viewpipe {
namespace {

// While something plays, the window never comes to rest.
constexpr double longest_unprotected_seconds = 2;
// At a pipeline file, which another program may change. A look draws no frame.
constexpr double seconds_between_looks = 0.4;
// Dear ImGui needs a few frames after an event to place a popup or move the focus.
constexpr int settling_frames = 3;

std::string window_title(const Session& session) {
  const std::string& pipeline = session.shown().pipeline->title;
  if (!session.file) return "viewpipe – " + pipeline;
  return "viewpipe – " + printable_text(text_of(session.file->filename()), 80) +
         (has_unsaved_work(session) ? "*" : "") + " – " + pipeline;
}

// The session knows no view, so a lesson is told how to step the one on show.
void lend_views(Session& session, Views& views) {
  if (!session.lesson) return;
  session.lesson->step_view = [&views](Session& target, int direction) {
    View& view = views.shown(target);
    const bool has_step = view.can_step(target, direction);
    if (has_step) view.step(target, direction);
    return has_step;
  };
}

}  // namespace

Application::Application(Session& session, std::optional<Vec2> size, bool visible, Views views)
    : session_(session),
      window_(size, visible),
      input_(window_),
      imgui_(window_),
      ui_(session),
      workspace_(std::make_unique<Workspace>(session, std::move(views))) {}

Application::~Application() {
  if (session_.lesson) session_.lesson->step_view = nullptr;
}

Views& Application::views() { return workspace_->views(); }

void Application::handle_keys(std::span<const InputEvent> events) {
  NumberControls& numbers = workspace_->numbers();
  const bool menu_open = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
  for (const InputEvent& event : events) {
    if (event.kind == InputEvent::Kind::button && !event.from_keyboard) ui_.focus.set_active(false);
    if (!event.chord || ui_.drag) continue;
    const Chord& chord = *event.chord;
    const bool in_other_field = ImGui::GetIO().WantTextInput && !numbers.is_typing();
    if (in_other_field && chord.key != "Esc") continue;
    const bool in_overlay = menu_open || session_.shell.dialog != Dialog::none || session_.chooser.browser;
    const bool has_no_numbers = in_overlay || !numbers.any_drawn();
    if (!numbers.is_typing() && ui_.focus.press(chord, ui_.px(12))) {
      input_.inject(ui_.focus.take_events());
    } else if (chord.key == "F10" || (chord.key == "Tab" && has_no_numbers && !numbers.is_typing()) ||
               (chord.key == "Down" && menu_open)) {
      ui_.focus.set_active(!ui_.focus.active());
    } else if (chord.key == "Esc" && ui_.focus.active() && !in_overlay && !ImGui::GetIO().WantTextInput) {
      ui_.focus.set_active(false);
    } else if (chord.key == "Tab" && !chord.command) {
      numbers.tab(ui_, chord.shift ? -1 : 1);
    } else if (chord.key == "Esc" && (menu_open || numbers.is_typing())) {
      ui_.closing_menus = true;
    } else if (!numbers.is_typing() || chord.key == "F1") {
      press(session_, views(), chord);
    }
  }
}

void Application::copy(const CopyRequest& request) {
  window_.set_clipboard(request.text, [this, confirmation = request.confirmation](bool copied) {
    session_.notice =
        copied ? Notice{confirmation} : Notice{"Nothing was copied: the clipboard refused. Try again", true};
    input_.disturb();
  });
}

void Application::build(Vec2 size, double content_scale, double seconds) {
  const ScreenFit fit = fit_screen(size, content_scale, session_.preferences.scale, session_.shell.presenting);
  session_.shell.scale_limit = fit.largest_zoom;
  ui_.compact = fit.compact;
  if (ui_.paint.configure(fit.scale, palette(session_.preferences.dark), lesson_characters(session_)))
    ImGuiHost::upload_fonts();

  const Preferences before = session_.preferences;
  const std::vector<InputEvent> events = input_.take_frame();
  imgui_.begin_frame(size, events);
  lend_views(session_, views());
  handle_keys(events);
  for (const std::string& path : input_.take_dropped()) open_file(session_, path_of(path));
  ui_.build_frame(size, Window::now(), seconds, [&] {
    lend_views(session_, views());
    workspace_->draw(ui_);
    ui_.report("pointer", {pointer(), pointer()});
  });
  ImGui::EndFrame();

  if (session_.clipboard) copy(*std::exchange(session_.clipboard, std::nullopt));
  if (session_.preferences != before) ui_.wake_in(0);
  ++frames_drawn_;
}

void Application::render(Vec2 size) {
  renderer_.draw(ui_.backdrop, ui_.colours(), size);
  ImGuiHost::render();
}

void Application::settle(Vec2 size) {
  for (int owed = settling_frames; owed >= 0; --owed) {
    if (input_.needs_frame()) owed = settling_frames;
    build(size, 1, 1);
  }
}

void Application::draw_frame() {
  const double now = Window::now();
  // After a rest, an animation starts from its beginning; during one, a slow frame does not slow it down.
  const double seconds = ui_.next_frame_in() > 0 ? 0 : std::min(now - last_frame_time_, 0.25);
  last_frame_time_ = now;
  const Vec2 size = window_.framebuffer_size();
  build(size, window_.content_scale(), seconds);
  render(size);
  window_.present();
}

void Application::start(std::optional<std::filesystem::path> preferences_file,
                        std::optional<std::string> layout_report) {
  preferences_file_ = std::move(preferences_file);
  layout_report_ = std::move(layout_report);
  ui_.layout.recording = layout_report_.has_value();
  saved_preferences_ = session_.preferences;
}

double Application::turn() {
  if (!ui_.drag && reload_pipeline_file(session_)) input_.disturb();
  const double wait = draw_if_needed();
  return follows_pipeline_file(session_) && !window_.minimised() ? std::min(wait, seconds_between_looks) : wait;
}

double Application::draw_if_needed() {
  if (input_.needs_frame() || Window::now() >= next_frame_at_) frames_owed_ = settling_frames;
  if (window_.minimised()) return HUGE_VAL;
  if (frames_owed_ == 0) return next_frame_at_ - Window::now();

  window_.set_title(window_title(session_));
  window_.set_full_screen(session_.shell.presenting);
  draw_frame();
  // A held key repeats in a text field only while frames keep coming.
  const bool key_held = ImGui::GetIO().WantTextInput && input_.any_key_down();
  next_frame_at_ = Window::now() + (key_held ? 0 : ui_.next_frame_in());
  frames_owed_ = ui_.next_frame_in() == 0 || input_.needs_frame() ? settling_frames : frames_owed_ - 1;
  if (frames_owed_ == 1 || (!ui_.drag && Window::now() > protected_at_ + longest_unprotected_seconds)) {
    write_recovery_copy(session_);
    protected_at_ = Window::now();
  }
  if (frames_owed_ == 0 && layout_report_) write_layout_report(*layout_report_);
  if (preferences_file_ && session_.preferences != saved_preferences_) {
    saved_preferences_ = session_.preferences;
    if (const auto failure = save_preferences(*preferences_file_, saved_preferences_))
      session_.notice = {"The preferences will not be kept. " + failure->message, true};
  }
  return frames_owed_ > 0 ? 0 : next_frame_at_ - Window::now();
}

std::string Application::screenshot(Vec2 size, const std::optional<std::string>& layout_report) {
  ui_.layout.recording = layout_report.has_value();
  const Offscreen target(size);
  settle(size);
  render(size);
  if (layout_report) write_layout_report(*layout_report);
  return target.png();
}

void Application::draw_dragging_frame(Control slider, const Setup& setup) {
  ui_.drag = {.id = workspace_->numbers().id_of(slider), .move = [](Vec2) {}, .edits = true, .button = -1};
  session_.preview(setup);
  draw_frame();
  ui_.drag.reset();
}

void Application::draw_bare_frame() {
  const Vec2 size = window_.framebuffer_size();
  if (frames_drawn_ == 0) draw_frame();
  imgui_.begin_frame(size, {});
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(im(size));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin("bare", nullptr, ImGuiWindowFlags_NoDecoration);
  ImGui::TextUnformatted("A bare frame");
  ImGui::End();
  ImGui::PopStyleVar();
  clear_colour(ui_.colours().page);
  ImGuiHost::render();
  window_.present();
}

void Application::write_layout_report(const std::string& file) const {
  std::string boxes;
  for (const auto& [name, box] : ui_.layout.boxes()) {
    boxes += fmt::format(R"({}{{"box":[{},{},{},{}],"name":{}}})", boxes.empty() ? "" : ",", json_number(box.low.x),
                         json_number(box.low.y), json_number(box.high.x), json_number(box.high.y), json_string(name));
  }
  write_file(path_of(file), fmt::format(R"({{"boxes":[{}],"frames":{},"position":{}}})", boxes, frames_drawn_,
                                        json_number(session_.view().position)));
}

}  // namespace viewpipe
