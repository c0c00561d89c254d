#pragma once

#include <map>

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// A scalar's name, or a component's, in markup.
std::string slider_label(const Setup& setup, Control control);
/// The components that have a slider each in this pipeline; none for a field that is a row of cells.
std::vector<Control> sliders_of(const Setup& setup, Field field);

/// The controls that set one number of the setup, by dragging or typing. One at a time is typed in.
class NumberControls {
 public:
  /// Controls of different sets need different prefixes to their ids.
  explicit NumberControls(std::string id_prefix = {}) : id_prefix_(std::move(id_prefix)) {}

  /// A frame draws all of its controls between these two. An edit first puts the camera into the forms that are named,
  /// so that the other numbers on show stay as they are.
  void begin(std::optional<PoseForm> pose = {}, std::optional<LensForm> lens = {});
  void end();
  /// For a frame that draws none.
  void hide() {
    begin();
    end();
  }

  /// A label and a value that can be typed, over a track.
  void slider(Ui& ui, const Box& box, Control control, std::string_view label);
  /// One component of a vector: drag it sideways, or click to type.
  void number_cell(Ui& ui, const Box& box, Control control);

  /// All of a vector's cells, side by side. `step` is as in a Control.
  void number_cells(Ui& ui, Box box, Field field, int step = -1);
  /// A number in running code, which is dragged and typed as a cell is. Says whether the pointer is on it.
  bool number_in_code(Ui& ui, const Box& box, Control control, std::string_view text);

  std::string id_of(Control control) const;
  bool any_drawn() const { return !order_.empty(); }
  bool is_typing() const { return typing_.control.has_value(); }
  /// Ends the typing, and starts on the next (+1) or previous (−1) number.
  void tab(Ui& ui, int direction);

 private:
  struct Typing {
    std::optional<Control> control;
    std::string text, initial;
    bool needs_focus = false;
    bool refused = false;
  };

  /// The setup that an edit of this control starts from.
  Setup setup_to_edit(const Session& session, Control control) const;
  std::optional<Colour> wash(Ui& ui, Control control, bool hovered) const;
  void drag_or_type(Ui& ui, Control control);
  void start_typing(Ui& ui, Control control);
  /// Says whether the text was taken.
  bool finish_typing(Ui& ui) const;
  void text_field(Ui& ui, const Box& box);

  std::string id_prefix_;
  std::optional<PoseForm> pose_;
  std::optional<LensForm> lens_;
  Typing typing_;
  /// As they were last drawn, for Tab.
  std::vector<Control> order_;
  /// Kept while a slider is dragged, so that its range does not shift under the pointer.
  std::map<std::string, SliderRange> slider_ranges_;
};

}  // namespace viewpipe
