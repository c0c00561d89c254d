#include "app/ui/actions/actions.hpp"

#include <fmt/format.h>

#include "app/state/camera_actions.hpp"
#include "app/state/documents.hpp"
#include "app/state/file_actions.hpp"
#include "app/state/lesson_run.hpp"
#include "app/state/moments.hpp"
#include "app/state/pane_actions.hpp"
#include "app/state/stepping.hpp"
#include "core/base/decoding.hpp"
#include "core/base/paths.hpp"

namespace viewpipe {
namespace {

Chord command(const char* key) { return {key, true}; }
Chord command_shift(const char* key) { return {key, true, true}; }

void rescale(Session& session, int direction) {
  constexpr std::array steps{smallest_scale, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0, largest_scale};
  const double now = std::min(session.preferences.scale, session.shell.scale_limit);
  double next = now;
  for (const double step : steps) {
    if (direction > 0 ? step > now + 1e-9 && next == now : step < now - 1e-9) next = step;
  }
  if (direction > 0 && now >= session.shell.scale_limit) {
    session.notice = {"The window has no room for a larger interface"};
    return;
  }
  session.preferences.scale = next;
  session.notice = {fmt::format("Interface at {:.0f}%", 100 * std::min(next, session.shell.scale_limit))};
}

// Closes the topmost thing.
void escape(Session& session) {
  const bool closes_dialog = session.shell.dialog != Dialog::none || session.chooser.browser;
  session.chooser.browser.reset();
  session.shell.dialog = Dialog::none;
  if (closes_dialog || std::exchange(session.shell.sheet, false) || std::exchange(session.shell.presenting, false))
    return;
  // A lesson's words are about the panes that it chose.
  if (!session.lesson) session.view().focus.panes.clear();
}

Action toggle(const char* label, std::vector<Chord> chords, bool ViewSettings::*flag, bool starts_group = false) {
  return {"View",
          label,
          std::move(chords),
          [flag](Session& s) { s.view().*flag = !(s.view().*flag); },
          [flag](const Session& s) { return s.view().*flag; },
          {},
          starts_group};
}

Action drawing_toggle(const char* label, bool DrawingSwitches::*flag, bool starts_group = false) {
  return {.menu = "View",
          .label = label,
          .run = [flag](Session& s) { toggle_drawing(s, flag); },
          .checked = [flag](const Session& s) { return s.view().drawing.*flag; },
          .starts_group = starts_group};
}

Action look(const char* label, const char* key, ViewAngle angle) {
  return {.menu = "View",
          .label = label,
          .chords = {{key}},
          .run =
              [angle](Session& s) {
                for (int pane = 0; pane < pane_count; ++pane) set_orbit(s, pane, {angle}, true);
              },
          .starts_group = angle == ViewAngle::side};
}

Action open(std::string_view menu, const char* label, std::vector<Chord> chords, Dialog dialog) {
  return {menu, label, std::move(chords),
          [dialog](Session& s) { s.shell.dialog = s.shell.dialog == dialog ? Dialog::none : dialog; }};
}

Action show_scene(const char* label, SceneChoice::Kind kind) {
  return {.menu = "File",
          .label = label,
          .run = [kind](Session& s) { s.choose_scene({kind}); },
          .checked = [kind](const Session& s) { return s.document().scene.kind == kind; },
          .starts_group = kind == SceneChoice::Kind::teaching};
}

bool has_model(const Session& session) { return session.document().scene.kind == SceneChoice::Kind::model; }

Action model_option(const char* label, bool SceneChoice::*option) {
  return {.menu = "File",
          .label = label,
          .run = [option](Session& s) { toggle_model_option(s, option); },
          .checked = [option](const Session& s) { return s.document().scene.*option; },
          .enabled = has_model};
}

void toggle_link(Session& session) {
  session.view().linked = !session.view().linked;
  const Orbit shared = session.view().panes[1].orbit;
  set_orbit(session, 1, shared, true);
}

// A clicker's button: it reveals a hidden matrix before it steps on.
void page(Session& session, View& view, int direction) {
  if (session.lesson) return session.lesson->advance(session, direction);
  if (direction > 0 && matrices_hidden(session)) return reveal_matrices(session);
  view.step(session, direction);
  if (direction < 0) reveal_matrices(session);
}

void arrow(Session& session, View& view, int direction) {
  arrows_turn_steps(session) ? page(session, view, direction) : view.step(session, direction);
}

void undo(Session& session) { session.shell.dialog == Dialog::moments ? undo_lecture_edit(session) : session.undo(); }

Action in_view(std::string_view menu, const char* label, const Chord& chord, void (*run)(Session&, View&),
               bool starts_group = false) {
  return {.menu = menu, .label = label, .chords = {chord}, .starts_group = starts_group, .run_in_view = run};
}

void toggle_second_pane(Session& session) {
  const std::vector<int> panes = focused_panes(session);
  if (panes.size() == 2) return set_focused_pane(session, 1, std::nullopt);
  const bool has_image = session.view().panes.at(panes[0]).content.kind == PaneContent::Kind::image;
  set_focused_pane(session, 1, PaneContent{has_image ? PaneContent::Kind::current_stage : PaneContent::Kind::image});
}

std::vector<Action> recent_files(const Session& session) {
  std::vector<Action> items;
  for (const std::string& path : session.preferences.recent) {
    items.push_back({.label = printable_text(text_of(path_of(path).filename()), 36),
                     .run = [path](Session& s) { open_file(s, path_of(path)); },
                     .starts_group = items.empty()});
  }
  return items;
}

void add_views(std::vector<Action>& actions, std::string_view menu) {
  for (const ViewInfo& view : view_catalogue()) {
    if (view.menu != menu) continue;
    actions.push_back({.menu = menu,
                       .label = view.title,
                       .chords = *view.key == '\0' ? std::vector<Chord>() : std::vector<Chord>{{view.key}},
                       .run = [id = view.id](Session& s) { s.view().panel = id; },
                       .checked = [id = view.id](const Session& s) { return s.view().panel == id; }});
  }
}

std::vector<Action> make_actions() {
  // clang-format off
  std::vector<Action> actions{
      {"File", "Open…", {command("O")}, ask_to_open},
      {.menu = "File", .label = "Reopen unsaved work", .run = reopen_work, .enabled = has_work_set_aside},
      {"File", "Save", {command("S")}, save},
      {"File", "Save as…", {command_shift("S")}, save_as},
      open("File", "Figures and handouts…", {command("E")}, Dialog::paper),
      {"File", "Copy link", {command("L")}, copy_link},
      show_scene("House, posts and tree", SceneChoice::Kind::teaching),
      show_scene("Chequered floor", SceneChoice::Kind::floor),
      show_scene("Two close surfaces", SceneChoice::Kind::close_surfaces),
      {"File", "Your own model…", {command_shift("O")}, ask_for_model, has_model},
      model_option("Keep the model’s coordinates", &SceneChoice::as_is),
      model_option("Stand a z-up model upright", &SceneChoice::z_up),
      {.menu = "File", .items = recent_files},
      {.menu = "File", .label = "Quit", .chords = {command("Q")}, .run = [](Session& s) { s.shell.quitting = true; },
       .enabled = [](const Session&) { return host().can_quit; }, .starts_group = true},

      {.menu = "Edit", .label = "Undo", .chords = {command("Z")}, .run = undo,
       .enabled = [](const Session& s) { return s.history().can_undo() || s.dollying() || s.shell.dialog == Dialog::moments; }},
      {.menu = "Edit", .label = "Redo", .chords = {command_shift("Z"), command("Y")}, .run = &Session::redo,
       .enabled = [](const Session& s) { return s.history().can_redo(); }},
      {.menu = "Edit", .label = "Reset the camera", .run = reset_camera},
      in_view("Edit", "Copy this stage", command("C"), [](Session& s, View& view) { view.copy(s); }, true),
      open("Edit", "Copy…", {command_shift("C")}, Dialog::copy),
      {"Edit", "Paste a matrix to check", {command("V")}, ask_for_paste},
      {.menu = "Edit", .label = "Pin a snapshot", .chords = {{"P"}}, .run = toggle_pin,
       .checked = [](const Session& s) { return s.pinned.has_value(); }},
  };
  add_views(actions, "Edit");
  actions.insert(actions.end(), {

      in_view("Stage", "Next", {"Right"}, [](Session& s, View& view) { arrow(s, view, 1); }),
      in_view("Stage", "Previous", {"Left"}, [](Session& s, View& view) { arrow(s, view, -1); }),
      in_view("Stage", "Play or pause", {"Space"}, [](Session& s, View& view) { view.play(s); }),
      {"Stage", "First space", {{"Home"}}, [](Session& s) { go_to(s, 0); }},
      {"Stage", "Last space", {{"End"}}, [](Session& s) { go_to(s, s.chain().stage_count()); }},

      {.menu = "Stage", .label = "Present", .chords = {{"F5"}, {"F5", false, true}}, .run = toggle_presenting,
       .checked = [](const Session& s) { return s.shell.presenting; }, .starts_group = true},
      {"Stage", "Hide the matrices", {{"H"}}, toggle_hidden_matrices, [](const Session& s) { return s.view().hide_matrices; }},
      in_view("Stage", "Reveal, or go on", {"Page Down"}, [](Session& s, View& view) { page(s, view, 1); }),
      in_view("Stage", "Go back", {"Page Up"}, [](Session& s, View& view) { page(s, view, -1); }),
      {.menu = "Stage", .label = "Add this moment", .chords = {{"A"}}, .run = add_moment, .starts_group = true},
      open("Stage", "Moments…", {{"A", false, true}}, Dialog::moments),
  });
  add_views(actions, "View");
  actions.insert(actions.end(), {

      look("Side view", "S", ViewAngle::side),
      look("Top view", "T", ViewAngle::top),
      {"View", "Reset the views", {{"R"}}, reset_orbits},
      {"View", "Link the panes’ views", {{"L"}}, toggle_link, [](const Session& s) { return s.view().linked; }},
      {"View", "Focus on the stage", {{"M"}}, [](Session& s) { toggle_focus(s, focused_panes(s)[0]); },
       [](const Session& s) { return !s.view().focus.panes.empty(); }},
      {"View", "Two large panes", {}, toggle_second_pane, [](const Session& s) { return s.view().focus.panes.size() == 2; }},
      drawing_toggle("Grid", &DrawingSwitches::grid, true),
      drawing_toggle("Ghost of the stage before", &DrawingSwitches::ghost),
      drawing_toggle("Labels", &DrawingSwitches::labels),
      drawing_toggle("Whole volume", &DrawingSwitches::whole_volume),
      drawing_toggle("Magnify depth", &DrawingSwitches::magnify_depth),
      toggle("Vanishing points", {}, &ViewSettings::vanishing_points, true),
      toggle("Dolly zoom", {}, &ViewSettings::dolly),
      toggle("Row vectors", {}, &ViewSettings::row_vectors),
      {.menu = "View", .label = "Dark theme", .chords = {{"D"}}, .run = [](Session& s) { s.preferences.dark = !s.preferences.dark; },
       .checked = [](const Session& s) { return s.preferences.dark; }, .starts_group = true},
      {"View", "Larger interface", {command("+")}, [](Session& s) { rescale(s, 1); }},
      {"View", "Smaller interface", {command("-")}, [](Session& s) { rescale(s, -1); }},
      {"View", "Normal size", {command("0")}, [](Session& s) { s.preferences.scale = 1; }},

      {.menu = "Learn", .label = "Open a lesson…", .run = ask_to_open, .starts_group = true},
  });
  add_views(actions, "Learn");
  actions.insert(actions.end(), {
      {"Learn", "Check my matrix", {}, [](Session& s) { s.view().panel = "check"; }},

      open("Help", "Keys and mouse", {{"F1"}}, Dialog::help),
      open("Help", "About viewpipe", {}, Dialog::about),
      {"", "Close, or restore the panes", {{"Esc"}}, escape},
  });
  // clang-format on
  return actions;
}

}  // namespace

std::span<const Action> all_actions() {
  static const std::vector<Action> actions = make_actions();
  return actions;
}

void press(Session& session, Views& views, const Chord& chord) {
  if (session.chooser.browser && chord.key != "Esc") return;
  for (const Action& action : all_actions()) {
    const bool matches = std::find(action.chords.begin(), action.chords.end(), chord) != action.chords.end();
    if (matches && action.is_enabled(session)) return action.perform(session, views);
  }
}

}  // namespace viewpipe
