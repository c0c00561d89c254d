// Teachers hand out a seed and keep its answers. mixed-sheets.txt holds what `viewpipe exercise` printed before it had
// problems on order and on rays: each problem's heading, the stage that it asks for, and its givens. Never renew it.

#include <fstream>
#include <sstream>

#include "core/teaching/exercises/exercise.hpp"
#include "core/tests/support/support.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe::test {
namespace {

std::string summary_of(const Exercise& exercise, int number) {
  std::string text = std::to_string(number) + ". " + plain_text(exercise.title);
  if (exercise.kind == ExerciseKind::stage) text += " " + plain_text(std::get<MatrixAnswer>(exercise.answer).label);
  for (const std::string& given : exercise.givens) text += "; " + plain_text(given);
  return text;
}

TEST(MixedSheets, KeepTheirProblems) {
  std::ifstream file(VIEWPIPE_TEST_DATA "/mixed-sheets.txt");
  int sheets = 0;
  for (std::string heading; std::getline(file, heading); ++sheets) {
    SCOPED_TRACE(heading);
    ExerciseRequest request;
    std::string word, projection;
    int count = 0;
    std::istringstream(heading) >> word >> request.pipeline >> projection >> request.reversed_z >> request.seed >>
        count;
    for (const Projection one : {Projection::orthographic, Projection::oblique}) {
      if (projection == name_of(one)) request.projection = one;
    }
    for (int index = 0; index < count; ++index) {
      std::string expected;
      std::getline(file, expected);
      EXPECT_EQ(summary_of(*make_exercise(request, index), index + 1), expected);
    }
  }
  EXPECT_EQ(sheets, 32);
}

}  // namespace
}  // namespace viewpipe::test
