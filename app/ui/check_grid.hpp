#pragma once

#include "app/ui/ui.hpp"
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
};

/// A matrix in brackets that fills the box. A click on an entry types it, Tab goes on, and a drag sideways changes it.
void matrix_grid(Ui& ui, const Box& box, const MatrixGrid& grid);

}  // namespace viewpipe
