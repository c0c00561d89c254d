#pragma once

#include <map>

#include "app/ui/context/ui.hpp"

namespace viewpipe {

std::string id_of(Control control);

/// The controls that set one number of the setup, by dragging or typing. One at a time is typed in.
class NumberControls {
 public:
  /// A frame draws all of its controls between these two.
  void begin() { order_.clear(); }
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

  void start_typing(Ui& ui, Control control);
  /// Says whether the text was taken.
  bool finish_typing(Ui& ui) const;
  void text_field(Ui& ui, const Box& box);

  Typing typing_;
  /// As they were last drawn, for Tab.
  std::vector<Control> order_;
  /// Kept while a slider is dragged, so that its range does not shift under the pointer.
  std::map<std::string, SliderRange> slider_ranges_;
};

}  // namespace viewpipe
