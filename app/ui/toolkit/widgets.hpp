#pragma once

// The interface's own controls. Each takes an id, which is also its name in a layout report. Labels are markup.

#include "app/ui/toolkit/toolkit.hpp"

namespace viewpipe {

struct Hit {
  bool hovered = false, pressed = false, clicked = false, double_clicked = false;
};

/// An invisible area that takes the pointer. Where two overlap, the earlier one wins. With `any_button` it takes the
/// wheel too.
Hit hit(Toolkit& ui, const std::string& id, const Box& box, bool any_button = false);
/// The same, for the mouse only: the keyboard's focus skips it.
Hit mouse_hit(Toolkit& ui, const std::string& id, const Box& box, bool any_button = false);
/// Lets the keyboard's focus stop here, and scrolls it into view when it does.
void offer_focus(Toolkit& ui, const std::string& id, const Box& box);
Vec2 pointer();

struct ButtonStyle {
  enum class Kind { outlined, primary, quiet, link };
  Kind kind = Kind::outlined;
  Icon icon = Icon::none;
  bool selected = false;
  bool enabled = true;
  TextSize size = TextSize::body;
  bool bold = false;
  std::string_view tip;
  /// For a button that does not stand on a card.
  bool opaque = false;
};

double button_width(const Toolkit& ui, std::string_view label, const ButtonStyle& style);
bool button(Toolkit& ui, const std::string& id, const Box& box, std::string_view label, const ButtonStyle& style = {});
/// Cuts a button of its natural width from one end of `row`.
bool button_from(Toolkit& ui, const std::string& id, Box& row, Align end, std::string_view label,
                 const ButtonStyle& style = {});

/// A box to tick, with its label, cut from one end of `row`. Says whether it was clicked.
bool checkbox_from(Toolkit& ui, const std::string& id, Box& row, Align end, std::string_view label, bool on,
                   std::string_view tip = {});
/// A caption and a few buttons of which one may be selected, cut from the left of `row`. Returns the one clicked.
std::optional<int> chips_from(Toolkit& ui, const std::string& id, Box& row, std::string_view caption,
                              const std::vector<std::string>& labels, int selected);

/// One line of the user's own text. Says whether Enter was pressed. See also Toolkit::give_keyboard_to().
bool text_input(Toolkit& ui, const std::string& id, const Box& box, std::string& text);

/// A button that opens a menu.
void dropdown(Toolkit& ui, const std::string& id, const Box& box, std::string_view label, ButtonStyle style,
              const std::function<void()>& items);
void dropdown_from(Toolkit& ui, const std::string& id, Box& row, Align end, std::string_view label, ButtonStyle style,
                   const std::function<void()>& items);
/// The menu itself, under or over `anchor`, while Dear ImGui has the popup `id` open.
void menu(Toolkit& ui, const std::string& id, const Box& anchor, const std::function<void()>& items);

struct MenuItem {
  /// How far a path has come at this row.
  enum class Stop { none, ahead, next, done };
  std::string_view label;
  bool checked = false;
  bool enabled = true;
  /// To the right, muted: a shortcut or a description.
  std::string_view detail;
  bool literal = false;
  /// For one of several things to tick.
  bool keeps_menu_open = false;
  Stop stop = Stop::none;
};
bool menu_item(Toolkit& ui, const MenuItem& item);
void menu_heading(Toolkit& ui, std::string_view title);
void menu_separator(Toolkit& ui);

/// Whether the pointer has rested on `id` for long enough to want an explanation. Call while it is hovered.
bool lingering(Toolkit& ui, const std::string& id);
void tooltip(Toolkit& ui, std::string_view markup);
void tooltip(Toolkit& ui, std::span<const MathNode> lines);

/// A rounded background. OpenGL clears a rectangle, and the painter rounds its corners.
void card(Toolkit& ui, const Box& box, bool selected = false);

/// A card with a heading. Returns its body, and leaves what remains of the heading's row in `header`.
Box titled_card(Toolkit& ui, const Box& box, std::string_view title, Box* header = nullptr);

/// `content` gets the box as scrolled, and returns the height that it used.
void scroll_area(Toolkit& ui, const char* id, const Box& box, const std::function<double(const Box&)>& content);

/// An opaque window over everything else.
void overlay(Toolkit& ui, const char* id, const Box& box, Colour background, Colour border, bool takes_input,
             const std::function<void()>& content);

/// Drags `fraction` by the pointer's travel along `axis` over `span` pixels. A double click restores `home`.
void splitter(Toolkit& ui, const std::string& id, const Box& box, int axis, double& fraction, double shown, double span,
              double home);

}  // namespace viewpipe
