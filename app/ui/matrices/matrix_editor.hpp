#pragma once

#include "app/ui/context/ui.hpp"
#include "core/matrix_io/read/matrix_reader.hpp"

namespace viewpipe {

struct MatrixGrid {
  /// Its cells are "ID ROW,COLUMN" in a layout report, counted from 0.
  std::string id;
  Grid<WrittenEntry> entries;
  /// Entries to mark as wrong, and entries that are still to be filled in.
  Grid<bool> wrong, blank;
  /// Runs between frames, for every keystroke that leaves a number and every movement of a drag. No entry means that a
  /// blank one is blank again.
  std::function<void(Session&, int row, int column, const std::optional<WrittenEntry>&)> change;
  /// Off where a sentence beside the grid says how to fill it in: a tooltip would cover the next cells.
  bool has_tooltips = true;
  /// Runs between frames, after Enter in the last cell has taken its number.
  std::function<void(Session&)> finish;
};

/// A matrix in brackets. A click on an entry types it, Tab goes on, and a drag sideways changes it.
class MatrixEditor {
 public:
  /// The size to draw it at, for cells of about `cell` interface units. On a small screen each is enough for a finger.
  static Vec2 size_for(const Toolkit& ui, int rows, int columns, Vec2 cell);

  void draw(Ui& ui, const Box& box, const MatrixGrid& grid);
  void stop_typing() { typing_ = {}; }

 private:
  struct Typing {
    bool active = false;
    int row = 0, column = 0;
    std::string text, initial;
    /// Puts back what the entry was.
    std::function<void(Session&)> restore;
  };

  void start_typing(Ui& ui, const MatrixGrid& grid, int row, int column);
  void start_dragging(Ui& ui, const MatrixGrid& grid, int row, int column);
  void text_field(Ui& ui, const Box& box, const MatrixGrid& grid);
  void cell(Ui& ui, const Box& place, const MatrixGrid& grid, int row, int column);

  Typing typing_;
};

}  // namespace viewpipe
