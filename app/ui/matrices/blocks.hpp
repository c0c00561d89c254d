#pragma once

// Matrices and signs set side by side under a title: what the matrix panel is made of.

#include <variant>

#include "app/ui/context/ui.hpp"

namespace viewpipe {

struct MatrixPiece {
  Matrix value;
  /// If set, the entries' formulas: shown in place of the values where `symbolic`, and on hovering otherwise.
  const FormulaMatrix* formula = nullptr;
  bool symbolic = false;
  /// If set, entries light up with the sliders that they depend on, and are compared with a pinned snapshot.
  std::optional<MatrixRef> ref;
  /// Entries that differ from this are marked.
  std::optional<Matrix> against;
  Role role = Role::plain;
};

/// A matrix, a sign or name, or lines of text one under another.
using Piece = std::variant<MatrixPiece, std::string, std::vector<std::string>>;

/// The matrix on show that `ref` names, or a word that says there is none.
Piece piece_for(const Ui& ui, const MatrixRef& ref, bool symbolic = false);
/// The matrix as it was when the snapshot was pinned, if that had it.
std::optional<Matrix> pinned_value(const Session& session, const MatrixRef& ref);

struct BlockStyle {
  TextSize size = TextSize::body;
  /// Of one row of a matrix, in pixels.
  double row_height = 0;
};

class Block {
 public:
  Block(const Ui& ui, std::string title, std::vector<Piece> pieces);

  const std::string& title() const { return title_; }
  /// Measures it. The height always has room for the title and four rows.
  Vec2 lay_out(const Ui& ui, const BlockStyle& style);
  Vec2 size() const { return size_; }
  void draw(Ui& ui, Vec2 corner, Colour title_colour = 0) const;

 private:
  struct Item {
    Piece piece;
    Grid<MathNode> cells;
    std::array<double, 4> column_widths{}, row_heights{};
    double width = 0;
  };
  void draw_matrix(Ui& ui, const Item& item, Vec2 middle_left) const;

  std::string title_;
  std::vector<Item> items_;
  BlockStyle style_;
  Vec2 size_{0};
};

}  // namespace viewpipe
