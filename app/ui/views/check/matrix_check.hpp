#pragma once

// "Check my matrix": the matrix that the user brought, and all that follows from it.

#include "core/diagnose/check/effect.hpp"

namespace viewpipe {

class MatrixCheck {
 public:
  enum class Tab { verdict, readings };

  struct Findings {
    /// An error if the matrix has another shape than its target.
    Result<Verdict> verdict;
    Explanation explanation;
    std::optional<Effect> given, right;
    /// Of the camera that the chosen reading describes, if it describes one.
    std::optional<Effect> as_read;
  };

  /// Takes the matrix in a text, and guesses what it was meant to be; `preferred` wins among equals. If there is no
  /// matrix in it, the one before stays.
  void paste(std::string_view text, const Evaluation& evaluation, std::string_view preferred, bool row_vectors = false);
  /// Takes a right matrix, to be edited.
  void start_from(const NamedMatrix& right, const Evaluation& evaluation);
  /// Why the last text was refused; empty if it was not. It is never markup.
  const std::string& refusal() const { return refusal_; }
  bool empty() const { return !read_; }

  /// As it is shown and checked: with the edits, and transposed if it is.
  const WrittenMatrix& matrix() const { return shown_; }
  /// How the text was understood, in plain sentences.
  std::vector<std::string> notes() const;
  bool transposed() const { return transposed_; }
  void transpose();
  void set_entry(int row, int column, const WrittenEntry& entry);
  bool edited() const { return read_ && read_->entries != edited_.entries; }
  void revert();

  /// As select_matrix() names it. It is guessed again when the pipeline's stages change.
  const std::string& target() const { return target_; }
  void choose_target(std::string target);

  /// The index of the reading whose camera is drawn while the readings are on show.
  int reading() const { return reading_; }
  void choose_reading(int index);

  /// Worked out again only when the matrix, the target or the setup has changed. There must be a matrix.
  const Findings& findings(const Evaluation& evaluation);

  Tab tab = Tab::verdict;

 private:
  void take(const WrittenMatrix& matrix);
  void refresh();

  std::optional<WrittenMatrix> read_;
  WrittenMatrix edited_, shown_;
  bool transposed_ = false, pasted_ = false;
  int reading_ = 0;
  std::string refusal_, target_, pipeline_;
  std::optional<Findings> findings_;
  Setup findings_setup_;
};

}  // namespace viewpipe
