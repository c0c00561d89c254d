#include "core/diagnose/fitting/camera_search.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace viewpipe {
namespace {

using Column = std::vector<double>;

double dot_of(const Column& a, const Column& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

// Solves (JᵀJ + damping · diag(JᵀJ)) x = −Jᵀr. That matrix is positive definite, so it needs no pivoting.
Column damped_step(const std::vector<Column>& jacobian, const Column& misses, double damping) {
  const std::size_t count = jacobian.size();
  std::vector<Column> rows(count, Column(count + 1));
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j <= i; ++j) rows[i][j] = rows[j][i] = dot_of(jacobian[i], jacobian[j]);
    rows[i][i] += damping * rows[i][i] + 1e-14;
    rows[i][count] = -dot_of(jacobian[i], misses);
  }
  for (std::size_t pivot = 0; pivot < count; ++pivot) {
    for (std::size_t i = 0; i < count; ++i) {
      if (i == pivot) continue;
      const double factor = rows[i][pivot] / rows[pivot][pivot];
      for (std::size_t j = pivot; j <= count; ++j) rows[i][j] -= factor * rows[pivot][j];
    }
  }
  Column step(count);
  for (std::size_t i = 0; i < count; ++i) step[i] = rows[i][count] / rows[i][i];
  return step;
}

bool has_same_entries(const Matrix& a, const Matrix& b) {
  bool same = true;
  a.each([&](int i, int j) { same = same && std::abs(a(i, j) - b(i, j)) <= 1e-9 * (1 + std::abs(a(i, j))); });
  return same;
}

class CameraSearch {
 public:
  CameraSearch(UnknownCamera camera, FormulaFactors factors, const WrittenMatrix& wanted)
      : camera_(std::move(camera)), factors_(factors), wanted_(wanted.value()), size_(wanted_), tolerance_(wanted_) {
    wanted_.each([&](int i, int j) {
      const double in_row = largest_component({wanted_(i, 0), wanted_(i, 1), wanted_(i, 2)});
      size_(i, j) = std::max(std::abs(wanted_(i, j)), in_row > 0 ? in_row : 1);
      // Least squares shares the rounding out, so one entry may get more than its own. But half a pixel is no rounding.
      const double rounding = wanted.entries(i, j).own_rounding;
      tolerance_(i, j) =
          rounding == just_under_half ? rounding : 1.5 * rounding + 2e-6 * std::abs(wanted_(i, j)) + 2e-7 * size_(i, j);
    });
  }

  /// Whether the entries that no camera changes are as wanted.
  bool has_pattern(std::span<const Matrix> samples) const {
    bool agrees = true;
    wanted_.each([&](int i, int j) {
      const double first = samples[0](i, j);
      const bool is_fixed = std::all_of(samples.begin(), samples.end(),
                                        [&](const Matrix& sample) { return std::abs(sample(i, j) - first) < 1e-9; });
      agrees = agrees && (!is_fixed || std::abs(first - wanted_(i, j)) <= tolerance_(i, j));
    });
    return agrees;
  }

  std::optional<ImpliedPlanes> run() {
    const std::array<Guess, 3> starts = camera_.starts();
    find_free_unknowns(starts[0], starts[1]);
    for (const Guess& start : starts) {
      camera_.image.reset();
      Guess guess = start;
      if (!solve(guess)) continue;
      if (depends_on_image_size(guess)) {
        camera_.image = glm::round(camera_.camera_of(guess).image);
        if (!solve(guess)) continue;
      }
      return planes_at(guess);
    }
    return std::nullopt;
  }

 private:
  Matrix value_at(const Guess& guess) const { return product_at(factors_, camera_.quantities(guess)); }

  Column misses_at(const Guess& guess, const Matrix& units) const {
    const Matrix value = value_at(guess);
    Column misses;
    misses.reserve(16);
    value.each([&](int i, int j) { misses.push_back((value(i, j) - wanted_(i, j)) / units(i, j)); });
    return misses;
  }

  void find_free_unknowns(const Guess& start, const Guess& other) {
    const Matrix value = value_at(start);
    for (int unknown = 0; unknown < guessed_count; ++unknown) {
      Guess moved = start;
      moved.at(unknown) = other.at(unknown);
      if (moved != start && !has_same_entries(value, value_at(moved))) free_.push_back(unknown);
    }
  }

  bool depends_on_image_size(const Guess& guess) const {
    Guess larger = guess;
    larger[guessed_width] += 1;
    larger[guessed_height] += 1;
    return !has_same_entries(value_at(guess), value_at(larger));
  }

  std::vector<Column> jacobian_at(const Guess& guess, const Column& misses, const Matrix& units) const {
    std::vector<Column> jacobian;
    jacobian.reserve(free_.size());
    for (const int unknown : free_) {
      const double nudge = 1e-7 * std::max(1.0, std::abs(guess.at(unknown)));
      Guess moved = guess;
      moved.at(unknown) += nudge;
      Column& column = jacobian.emplace_back(misses_at(moved, units));
      for (std::size_t i = 0; i < column.size(); ++i) column[i] = (column[i] - misses[i]) / nudge;
    }
    return jacobian;
  }

  Guess stepped(Guess guess, const Column& step) const {
    for (std::size_t i = 0; i < free_.size(); ++i)
      guess.at(free_[i]) += free_[i] < guessed_eye_x ? std::clamp(step[i], -1.0, 1.0) : step[i];
    return camera_.bounded(guess);
  }

  // Levenberg–Marquardt, with each entry's miss measured in its unit. Returns the sum of their squares.
  double descend(Guess& guess, const Matrix& units, double enough) const {
    constexpr int most_steps = 80, most_slow_steps = 3;
    Column misses = misses_at(guess, units);
    double cost = dot_of(misses, misses), damping = 1e-2;
    for (int steps = 0, slow = 0; steps < most_steps && slow < most_slow_steps && cost > enough; ++steps) {
      const std::vector<Column> jacobian = jacobian_at(guess, misses, units);
      for (;; damping *= 8) {
        if (damping > 1e7) return cost;
        const Guess next = stepped(guess, damped_step(jacobian, misses, damping));
        Column next_misses = misses_at(next, units);
        const double next_cost = dot_of(next_misses, next_misses);
        if (!(next_cost < cost)) continue;
        slow = next_cost > 0.99 * cost ? slow + 1 : 0;
        guess = next;
        cost = next_cost;
        misses = std::move(next_misses);
        break;
      }
      damping = std::max(damping / 10, 1e-12);
    }
    return cost;
  }

  // First by the entries' sizes, which finds the way from afar, and then by their precision.
  bool solve(Guess& guess) const {
    double allowed = 1e-4;
    wanted_.each([&](int i, int j) { allowed += std::pow(tolerance_(i, j) / size_(i, j), 2); });
    if (!(descend(guess, size_, 1e-16) <= allowed)) return false;
    descend(guess, tolerance_, 1e-2);
    const Column misses = misses_at(guess, tolerance_);
    return std::all_of(misses.begin(), misses.end(), [](double miss) { return std::abs(miss) <= 1; });
  }

  // A distance is decided if the search comes back to it.
  ImpliedPlanes planes_at(const Guess& guess) const {
    Guess other = guess;
    other[guessed_near] += 0.3;
    other[guessed_gap] -= 0.5;
    other[guessed_parallel_near] += 1;
    if (has_same_entries(value_at(guess), value_at(other)) || !solve(other)) return {};
    const Camera first = camera_.camera_of(guess), second = camera_.camera_of(other);
    const auto agreed = [](double a, double b) {
      return std::abs(a - b) <= 2e-3 * std::abs(a) ? std::optional(a) : std::nullopt;
    };
    return {agreed(first.near_distance, second.near_distance), agreed(first.far_distance, second.far_distance)};
  }

  UnknownCamera camera_;
  FormulaFactors factors_;
  Matrix wanted_, size_, tolerance_;
  /// The unknowns that the product depends on.
  std::vector<int> free_;
};

}  // namespace

Matrix product_at(FormulaFactors factors, const Quantities& quantities) {
  Matrix product = evaluate(*factors.front(), quantities);
  for (const FormulaMatrix* factor : factors.subspan(1)) product = evaluate(*factor, quantities) * product;
  return product;
}

std::optional<ImpliedPlanes> search_camera(const UnknownCamera& camera, FormulaFactors factors,
                                           std::span<const Matrix> samples, const WrittenMatrix& wanted) {
  if (samples[0].rows() != wanted.entries.rows() || samples[0].columns() != wanted.entries.columns())
    return std::nullopt;
  CameraSearch search(camera, factors, wanted);
  return search.has_pattern(samples) ? search.run() : std::nullopt;
}

}  // namespace viewpipe
