#pragma once

// The words and the worked solution of each kind of exercise, for a camera that has been chosen.

#include "core/pipelines/evaluation.hpp"
#include "core/teaching/exercises/exercise.hpp"

namespace viewpipe {

Exercise frame_question(const Evaluation& evaluation);
Exercise stage_question(const Evaluation& evaluation, int stage);
/// The setup's point must be visible.
Exercise pixel_question(const Evaluation& evaluation);
/// The setup's point must be outside one plane at most.
Exercise visible_question(const Evaluation& evaluation);

/// The first space and those that a matrix leads to: one for each choice of a problem with a picture.
std::vector<int> pictured_spaces(const Chain& chain);
/// Of those, the ones that look like no other for this camera.
std::vector<int> unmistakable_spaces(const Evaluation& evaluation);
Exercise picture_question(const Evaluation& evaluation, int space);

/// The camera as it was typed, without the fields in `left_out`, and the pipeline's own sliders.
std::vector<std::string> camera_givens(const Evaluation& evaluation, std::initializer_list<Field> left_out);
/// Empty, or a space and a sentence that says which way a mirrored pipeline reads its window.
std::string window_remark(const Evaluation& evaluation);
std::string number_markup(double value);

}  // namespace viewpipe
