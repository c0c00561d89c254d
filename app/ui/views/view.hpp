#pragma once

#include <memory>

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// One way of looking at the session. It keeps to itself whatever it must remember that is no part of the document, and
/// overrides only what it needs.
class View {
 public:
  virtual ~View() = default;

  /// Draws in the room that its ViewInfo asks for, before its panel is drawn.
  virtual void draw(Ui& /*ui*/, Box /*box*/) {}
  /// What draw() needs at this width. A small screen gives it at least so much, and scrolls.
  virtual double least_height(const Ui& /*ui*/, double /*width*/) const { return 0; }
  /// Draws under its tab in the matrix panel, and returns the height that it used. If that is more than the box has,
  /// the panel scrolls. The box may be as narrow as a phone.
  virtual double draw_panel(Ui& /*ui*/, Box /*box*/) { return 0; }
  /// Draws in what the tabs leave of their row.
  virtual void draw_beside_tabs(Ui& /*ui*/, Box /*row*/) {}
  /// The panel's height, until the user drags its splitter.
  virtual double panel_height(const Toolkit& ui, double available) const;

  /// The arrow keys and a clicker. By default they play a stage.
  virtual void step(Session& session, int direction);
  /// Whether it has a step of its own to take that way. While it has, a lesson's Next or Back calls step(), and the
  /// lesson stays where it is.
  virtual bool can_step(const Session& /*session*/, int /*direction*/) const { return false; }
  /// Space. By default it plays every stage, or pauses.
  virtual void play(Session& session);
  /// Ctrl+C. By default it copies the current stage.
  virtual void copy(Session& session);
  /// The panel's Copy button. By default it copies the whole snapshot.
  virtual void copy_panel(Session& session);
  /// Returns why the text was refused, if it was. Only the view that `takes_pastes` is asked.
  virtual std::optional<Error> paste(Session& /*session*/, std::string_view /*text*/) { return std::nullopt; }
};

/// All that the rest of the window knows about a view.
struct ViewInfo {
  enum class Room {
    panel,            ///< a tab of the matrix panel, under the usual panes
    panes_and_panel,  ///< a tab, and the place of those panes
    beside_sidebar,   ///< all but the sidebar
    window,           ///< the sidebar's place too
  };

  /// A button in the top bar that turns the view on and off.
  struct Button {
    const char *id, *label, *tip;
    /// Counted from the right. The last is the first to go where there is no room.
    int place;
  };

  /// Its menu item, and the key that opens it.
  const char *title = "", *key = "", *menu = "View";
  Room room = Room::panel;
  const char* tab = nullptr;
  bool tab_only_while_shown = false;
  /// If set, a view that is not on show has its tab only where this holds.
  bool (*applies_to)(const Session&) = nullptr;
  /// Views of one family have a row of tabs to themselves. Leave it empty to join the usual row.
  std::string_view family;
  std::optional<Button> button;
  /// What a slide of it offers to drag, in place of the current stage's controls.
  std::vector<Field> controls;
  /// Its panel has numbers to drag, so a slide adds none.
  bool is_its_own_controls = false;
  bool takes_pastes = false;
  /// Figures that are saved from it leave out what the clipping switches remove.
  bool culls_figures = false;
  std::unique_ptr<View> (*make)() = nullptr;
  /// Filled in from view_ids.
  std::string_view id;

  bool has_panel() const { return room == Room::panel || room == Room::panes_and_panel; }
};

template <typename Kind>
std::unique_ptr<View> make_view() {
  return std::make_unique<Kind>();
}

}  // namespace viewpipe
