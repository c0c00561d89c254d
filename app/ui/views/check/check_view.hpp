#pragma once

#include "app/ui/matrices/matrix_editor.hpp"
#include "app/ui/views/check/matrix_check.hpp"
#include "app/ui/views/view.hpp"

namespace viewpipe {

/// "Check my matrix": the matrix and what is said of it on the left, and its pictures on the right.
class CheckView : public View {
 public:
  void draw(Ui& ui, Box box) override;
  /// Copies the right matrix.
  void copy(Session& session) override;
  std::optional<Error> paste(Session& session, std::string_view text) override;

  const MatrixCheck& check() const { return check_; }

 private:
  void start_from_right_matrix(const Session& session);
  /// For typing in a matrix that was worked on paper.
  void start_from_identity(const Session& session);

  void invitation(Ui& ui, const Box& box);
  void show_refusal(Ui& ui, Box& column) const;
  void matrix_card(Ui& ui, Box& column, const MatrixCheck::Findings& findings);
  void target_row(Ui& ui, Box row);
  void target_items(Ui& ui);
  void range_items(Ui& ui, const Target& current);
  void answer_card(Ui& ui, const Box& box, const MatrixCheck::Findings& findings);
  void copy_items(Ui& ui, const Target& target);

  MatrixCheck check_;
  MatrixEditor editor_;
};

}  // namespace viewpipe
