#include "core/teaching/exercises/marking.hpp"

#include "core/pipelines/trace.hpp"

namespace viewpipe {
namespace {

Grid<bool> differing(const Grid<WrittenEntry>& given, const Matrix& right) {
  Grid<bool> wrong(right.rows(), right.columns());
  right.each(
      [&](int i, int j) { wrong(i, j) = !(std::abs(given(i, j).value - right(i, j)) <= tolerance_for(given(i, j))); });
  return wrong;
}

bool matches(const Grid<WrittenEntry>& given, const Matrix& right) {
  return differing(given, right) == Grid<bool>(right.rows(), right.columns());
}

void add_findings(Mark& mark, const Verdict& verdict) {
  for (const Cause& cause : verdict.causes) {
    for (const Finding& finding : cause.findings) {
      const auto same = [&](const Finding& other) { return other.mistake == finding.mistake; };
      if (std::none_of(mark.findings.begin(), mark.findings.end(), same)) mark.findings.push_back(finding);
    }
  }
}

Mark mark_stage(const Evaluation& evaluation, const MatrixAnswer& answer, const Grid<WrittenEntry>& given) {
  const auto strict = (answer.for_rows ? given.transposed() : given).map([](const WrittenEntry& e) {
    return WrittenEntry{e.value, tolerance_for(e), tolerance_for(e)};
  });
  // The question says which vectors it is for, so the checker may not choose.
  const WrittenMatrix written{.entries = strict,
                              .listing = Listing::rows,
                              .states_vector_convention = true,
                              .was_for_row_vectors = answer.for_rows};
  const Result<Verdict> verdict = check_matrix(evaluation, answer.stage_id, written);
  if (!verdict) return {.wrong = differing(given, answer.value), .notes = {verdict.error().message}};
  Mark mark{.correct = verdict->correct, .wrong = Grid<bool>(strict.rows(), strict.columns()), .notes = verdict->notes};
  for (const WrongEntry& entry : verdict->wrong_entries) mark.wrong(entry.row, entry.column) = true;
  if (answer.for_rows) mark.wrong = mark.wrong.transposed();
  mark.notes.insert(mark.notes.end(), verdict->warnings.begin(), verdict->warnings.end());
  add_findings(mark, *verdict);
  return mark;
}

// The checker knows matrices, so it is shown the rotation or view matrix that the student's axes would make.
void diagnose_frame(Mark& mark, const Evaluation& evaluation, const Matrix& right, const Grid<WrittenEntry>& given) {
  if (matches(given.transposed(), right)) {
    mark.findings.push_back({Mistake::transposed, "The axes stand in the columns.", "Write one axis in each row."});
    return;
  }
  const auto turns = [](const Stage& stage) {
    return std::any_of(stage.path.begin(), stage.path.end(),
                       [](const LegRule& leg) { return leg.motion == Motion::rotation; });
  };
  const auto stage = std::find_if(evaluation.stages().begin(), evaluation.stages().end(), turns);
  if (stage == evaluation.stages().end() || stage->matrix.rows() != 4) return;
  const Matrix view = evaluation.value_of(stage->matrix);
  const Vec3 eye = stage->path.size() > 1 ? evaluation.camera.eye : Vec3(0);
  WrittenMatrix made = written_exactly(view);
  made.listing = Listing::rows;
  for (int row = 0; row < 3; ++row) {
    const double sign = view(row, 0) * right(row, 0) + view(row, 1) * right(row, 1) + view(row, 2) * right(row, 2);
    // The stage must be the frame's own turn, about the eye or the origin, and not one of several.
    const double right_shift = -glm::dot(Vec3(view(row, 0), view(row, 1), view(row, 2)), eye);
    if (std::abs(std::abs(sign) - 1) > 1e-9 || std::abs(view(row, 3) - right_shift) > 1e-9) return;
    WrittenEntry shift;
    for (int column = 0; column < 3; ++column) {
      const double value = std::round(sign) * given(row, column).value, tolerance = tolerance_for(given(row, column));
      made.entries(row, column) = {value, tolerance, tolerance};
      shift.value -= value * eye[column];
      shift.rounding = shift.own_rounding += tolerance * std::abs(eye[column]);
    }
    made.entries(row, 3) = shift;
  }

  if (const Result<Verdict> verdict = check_matrix(evaluation, stage->id, made)) add_findings(mark, *verdict);
}

void diagnose_pixel(Mark& mark, const Evaluation& evaluation, const Matrix& right, const Grid<WrittenEntry>& given) {
  const double x = right(0, 0), y = right(1, 0), height = evaluation.camera.image.y;
  const auto is = [&](double a, double b) { return matches(given, {{a}, {b}}); };
  const Conventions& conventions = evaluation.pipeline->conventions;
  const bool is_about_centre =
      conventions.pixel_grid == PixelGrid::from_centre || conventions.pixel_grid == PixelGrid::none;
  if (is_about_centre) {
    if (is(x, -y))
      mark.findings.push_back({Mistake::other_convention, "Your $y$ runs the other way.",
                               conventions.pixel_y_down ? "Here $y$ runs down." : "Here $y$ runs up."});
  } else if (is(x + 0.5, y + 0.5) || is(x - 0.5, y - 0.5)) {
    mark.findings.push_back({Mistake::half_pixel, "Both coordinates are half a pixel off.",
                             "This pipeline has its pixel centres " + conventions.pixel_centres + "."});
  } else if (is(x, height - y) || is(x, height - 1 - y)) {
    mark.findings.push_back(
        {Mistake::other_convention, "Your $y$ is counted from the other edge of the image.",
         conventions.pixel_y_down ? "Here $y$ runs down from the top." : "Here $y$ runs up from the bottom."});
  }
  const Matrix undivided = trace(evaluation).steps.back().point;
  if (is(undivided(0, 0), undivided(1, 0)))
    mark.notes.emplace_back("These are right so far, but still to be divided by $w$.");
}

}  // namespace

// A student who types 0.3 for 1/3 has not found it.
double tolerance_for(const WrittenEntry& entry) { return std::min(entry.own_rounding, 0.005) + 1e-9; }

Mark mark_answer(const Evaluation& evaluation, const Exercise& exercise, const Grid<WrittenEntry>& given) {
  const auto& answer = std::get<MatrixAnswer>(exercise.answer);
  if (exercise.kind == ExerciseKind::stage) return mark_stage(evaluation, answer, given);
  if (exercise.kind == ExerciseKind::ray) return mark_ray(evaluation, exercise, given);
  Mark mark{.correct = matches(given, answer.value), .wrong = differing(given, answer.value)};
  if (!mark.correct)
    (exercise.kind == ExerciseKind::frame ? diagnose_frame : diagnose_pixel)(mark, evaluation, answer.value, given);
  return mark;
}

}  // namespace viewpipe
