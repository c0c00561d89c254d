#pragma once

// Why a stage has its entries, as formulas that hold for every camera of one kind. They take the camera's quantities
// as inputs, and after those the values of the derivation's own variables.

#include <cstdint>

#include "core/pipelines/evaluation.hpp"
#include "core/typeset/typeset.hpp"

namespace viewpipe {

/// The input that runs from 0 to 1 along a curve.
inline constexpr int curve_slot = std::tuple_size_v<Quantities>;
inline constexpr int first_variable_slot = curve_slot + 1;
inline constexpr int most_variable_slots = 63;
/// An unknown's slider and the camera's count alike.
inline constexpr std::size_t most_step_controls = 3;

/// An unknown, or a number that is free to vary because the argument holds for any.
struct Variable {
  /// Its symbol's components, which read the slots from `slot` on.
  FormulaVector symbol;
  int slot = 0;
  /// For a free one, the value that it starts with.
  FormulaVector solution;
  /// What an unknown is until the student has moved it.
  Formula start;
  /// The ends of its slider. An unknown's lie a little beyond its start and its solution unless they are given.
  std::optional<std::pair<Formula, Formula>> range;
  /// In markup, for its slider.
  std::string caption;
  bool is_free = false;
  /// The step that gives its value, and whether the student finds it there by dragging.
  std::optional<int> found_at;
  bool is_sought = false;
};

/// One side of an equation, or a formula in a sentence.
struct Term {
  MathNode symbols;
  FormulaVector value;
  /// It has no vectors in it, so each symbol's number can be put in its place.
  bool takes_numbers = true;
};

/// A sentence or a label: words and symbols, and the values of some terms.
struct Wording {
  struct Piece {
    MathNode fixed;
    /// Shown in place of `fixed`.
    FormulaVector value;
  };
  std::vector<Piece> pieces;
};

/// Two or more sides that are equal once the unknowns are found.
struct Identity {
  std::vector<Term> sides;
  /// In the pipeline's file; 0 for one that was not typed.
  int line = 0;
};

using FigurePoint = std::array<Formula, 2>;

struct FigureMark {
  enum class Kind { dot, ring, text, line, ray, arrow, area, curve, angle, house };
  Kind kind = Kind::dot;
  std::vector<FigurePoint> points;
  Role role = Role::plain;
  bool dashed = false, thick = false;
  /// The student drags it to set the step's unknowns or sliders.
  bool is_handle = false;
  /// The figure need not hold all of it.
  bool may_leave = false;
  Wording label;
  /// Where the label would like to stand, with y up.
  std::optional<Vec2> side;
  /// The symbols that it shows.
  std::vector<std::string> symbols;
};

struct StepFigure {
  /// Steps with the same one are framed alike, so that the picture holds still between them.
  std::string frame;
  /// The two axes have scales of their own.
  bool is_stretched = false;
  /// Their labels. A figure without them has no axes.
  std::vector<Wording> axes;
  std::vector<FigureMark> marks;
};

struct DerivationStep {
  /// An index into Derivation::parts.
  int part = 0;
  Wording say;
  std::vector<Identity> equations;
  /// The unknowns that the student finds, as indices into Derivation::variables, and what to drag.
  std::vector<int> sought;
  Wording task;
  /// Said and shown once they are found.
  Wording outcome;
  std::vector<Identity> algebra;
  std::vector<int> sliders;
  std::vector<Control> controls;
  StepFigure figure;
};

struct DerivedEntry {
  /// In the unknowns.
  Formula formula;
  /// It is not shown before this step, whatever is known.
  int first_step = 0;
};

struct Derivation {
  int stage = 0;
  /// The titles of its parts, in markup.
  std::vector<std::string> parts;
  std::vector<Variable> variables;
  std::vector<DerivationStep> steps;
  /// For column vectors. It has no rows for a stage that is no matrix.
  Grid<DerivedEntry> matrix;
  /// It only says which landmarks go where, and holds for one camera alone.
  bool is_automatic = false;
  /// Of the stage's `derive` key.
  int line = 0;
  /// That key is from the file that this one is based on.
  bool is_inherited = false;
  /// Some part of it stands in the pipeline's own file.
  bool has_own_part = false;

  int step_count() const { return static_cast<int>(steps.size()); }
};

/// The slots that a formula reads, as bits counted from curve_slot.
std::uint64_t slots_read_by(const Formula& formula);
inline bool reads(std::uint64_t slots, const Variable& variable) {
  return (slots >> (variable.slot - curve_slot) & ((std::uint64_t{1} << variable.symbol.size()) - 1)) != 0;
}

/// With numbers worked out and minus signs moved outwards, as a person would write it. Symbols stay as they are.
Formula folded(const Formula& formula);

}  // namespace viewpipe
