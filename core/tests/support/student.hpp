#pragma once

// A student's own program: every pipeline again in plain GLM, with the mistakes that students make as switches. It uses
// none of the core's formulas, so the diagnosis is tested against something that it did not build.

#include <random>
#include <string>
#include <vector>

#include "core/camera/setup.hpp"
#include "core/math/matrix.hpp"

namespace viewpipe::test {

/// The same numbers from a seed with every standard library.
class TestRandom {
 public:
  explicit TestRandom(unsigned seed) : engine_(seed) {}
  int below(int count) { return static_cast<int>(engine_() % static_cast<unsigned>(count)); }
  double real(double low, double high) { return low + (high - low) * static_cast<double>(engine_()) / 4294967296.0; }
  double one_of(std::initializer_list<double> values) { return values.begin()[below(static_cast<int>(values.size()))]; }

 private:
  std::mt19937 engine_;
};

/// How many random cameras a test takes: VIEWPIPE_CAMERAS if that is set.
int camera_count(int usual);

/// A camera by eye, look-at point and either a field of view or a window. `round` gives the numbers that people choose.
Setup any_student_setup(TestRandom& rng, const std::string& pipeline, bool round);

struct MistakeSwitches {
  bool transposed = false, inverted = false, stages_reversed = false, view_reversed = false;
  bool degrees = false;
  double angle_factor = 1;
  bool fov_used_across = false, horizontal_fov_passed = false, aspect_inverted = false;
  bool planes_negated = false, planes_swapped = false;
  /// The pipeline whose projection, or whose view, is taken instead.
  std::string projection_of, view_of;
  bool unnormalised_gaze = false, unnormalised_u = false;
  bool gaze_negated = false, w_negated = false, at_as_gaze = false;
  double pixel_shift = 0;
};

struct StudentStage {
  std::string id;
  Matrix matrix;
};

std::vector<StudentStage> student_stages(const Setup& setup, const MistakeSwitches& mistakes = {},
                                         bool in_floats = false);
/// Stage `last` · … · stage `first`; none if the mistakes make that impossible.
std::optional<Matrix> student_product(const Setup& setup, int first, int last, const MistakeSwitches& mistakes = {},
                                      bool in_floats = false);

}  // namespace viewpipe::test
