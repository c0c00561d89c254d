#pragma once

#include "app/state/session.hpp"
#include "core/teaching/exercises/marking.hpp"

namespace viewpipe {

/// One problem of a sheet, and the student's answer to it. Its camera is its own: the session's stays as it is.
class Practice {
 public:
  /// A kind that the pipeline lacks gives way to the mixed sheet.
  static Result<std::unique_ptr<Practice>> open(ExerciseRequest request, int index);
  Practice(ExerciseRequest request, int index, Exercise exercise);
  Practice(const Practice&) = delete;
  Practice& operator=(const Practice&) = delete;

  const ExerciseRequest& request() const { return request_; }
  /// Those that this pipeline has.
  const std::vector<ExerciseKind>& kinds() const { return kinds_; }
  int index() const { return index_; }
  const Exercise& exercise() const { return exercise_; }
  const Evaluation& evaluation() const { return evaluation_; }
  const Scenery& scenery() const { return scenery_; }
  const Journey& journey() const { return journey_; }

  const Grid<WrittenEntry>& entries() const { return entries_; }
  const Grid<bool>& blank() const { return blank_; }
  void set_entry(int row, int column, const std::optional<WrittenEntry>& entry);
  /// Of a problem on order: the steps as they now stand.
  const std::vector<int>& order() const { return order_; }
  void set_order(std::vector<int> order);
  /// Blank entries count as 0.
  void submit();
  void choose(int choice);
  std::optional<int> chosen() const { return chosen_; }
  /// None until an answer is given, and again once it is changed.
  const std::optional<Mark>& mark() const { return mark_; }

  bool is_marked_wrong() const { return mark_ && !mark_->correct; }

  bool shows_solution = false;
  /// Of the problem's picture, and of the one that compares two answers.
  Orbit orbit, comparison_orbit;

 private:
  ExerciseRequest request_;
  int index_;
  Exercise exercise_;
  Evaluation evaluation_;
  std::vector<ExerciseKind> kinds_;
  Scenery scenery_;
  Journey journey_;
  Grid<WrittenEntry> entries_;
  Grid<bool> blank_;
  std::vector<int> order_;
  std::optional<int> chosen_;
  std::optional<Mark> mark_;
};

/// Leaves practice, with the problem's camera and point in the panes.
void explore_problem(Session& session, const Practice& practice);

}  // namespace viewpipe
