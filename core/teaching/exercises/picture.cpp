// Which stage is this picture? The answer is read off a few points of the view volume.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/diagram/journey.hpp"
#include "core/teaching/exercises/numbers.hpp"
#include "core/teaching/exercises/questions.hpp"
#include "core/teaching/working/working.hpp"

namespace viewpipe {
namespace {

struct Clue {
  std::string_view subject;
  std::string place;
};

struct Clues {
  Clue eye, window_centre, window_corner, near_centre, far_centre;
  std::array<Clue, 5> all() const { return {eye, window_centre, window_corner, near_centre, far_centre}; }
  /// Those that a solution can point to in the picture.
  std::vector<Clue> drawn(bool has_window) const {
    if (has_window) return {eye, window_centre, window_corner, near_centre, far_centre};
    return {eye, near_centre, far_centre};
  }
};

std::string in_words(const Clue& clue) { return fmt::format("{} is {}", clue.subject, clue.place); }

// The same subjects in every space, so that two spaces can be compared.
Clues clues_in(const Journey& journey, int space) {
  const Placement placement = journey.at(space);
  const Outline outline = journey.outline(placement);
  const auto at = [&](Vec3 drawn) {
    const Vec3 point = placement.coordinates(drawn);
    const Matrix shown = journey.face_on(space) ? Matrix{{point.x, point.y}} : Matrix{{point.x, point.y, point.z}};
    return (placement.shows_w() ? "at ($x$, $y$, $w$) = " : "at ") + markup_of(worked_tuple(shown.map(as_fraction)));
  };
  const std::string eye = outline.eye ? at(*outline.eye) : placement.flat ? "gone" : "at infinity";
  return {{"the eye", eye},
          {"the window’s centre", at(centre_of(outline.window))},
          {"the window’s top right corner", at(outline.window[2])},
          {"the near plane’s centre", placement.flat ? "flattened onto the window" : at(centre_of(outline.near_plane))},
          {"the far plane’s centre", placement.flat ? "flattened onto the window" : at(centre_of(outline.far_plane))}};
}

std::string choice_for(const Chain& chain, int space) {
  return space == 0 ? "before any stage" : "after " + chain.stages.at(space - 1).label;
}

std::string capitalised(std::string text) {
  text.front() = static_cast<char>(text.front() - 'a' + 'A');
  return text;
}

}  // namespace

std::vector<int> pictured_spaces(const Chain& chain) {
  std::vector<int> spaces{0};
  for (int i = 0; i < chain.stage_count(); ++i) {
    if (chain.stages[i].kind == StageKind::matrix) spaces.push_back(i + 1);
  }
  return spaces;
}

std::vector<int> unmistakable_spaces(const Evaluation& evaluation) {
  const Journey journey = Journey(evaluation, {}).whole();
  std::vector<int> spaces = pictured_spaces(*evaluation.chain);
  std::map<int, std::string> looks;
  for (const int space : spaces) {
    for (const Clue& clue : clues_in(journey, space).all()) looks[space] += clue.place + ";";
  }
  std::erase_if(spaces, [&](int space) {
    return std::count_if(looks.begin(), looks.end(), [&](const auto& one) { return one.second == looks.at(space); }) >
           1;
  });
  return spaces;
}

Exercise picture_question(const Evaluation& evaluation, int space) {
  const Chain& chain = *evaluation.chain;
  const Journey journey = Journey(evaluation, {}).whole();
  const std::vector<int> spaces = pictured_spaces(chain);
  const Clues seen = clues_in(journey, space);
  const bool has_window = journey.at(space).has_window;
  const std::vector<Clue> clues = seen.drawn(has_window);
  ChoiceAnswer answer{.correct = static_cast<int>(std::find(spaces.begin(), spaces.end(), space) - spaces.begin())};
  for (const int candidate : spaces) answer.choices.push_back(choice_for(chain, candidate));

  ExercisePicture picture{space};
  for (const Clue& clue : seen.all()) picture.in_words.push_back(in_words(clue));
  std::vector<WorkedStep> solution{
      {fmt::format("In the picture {}, {}, and {}.", in_words(seen.eye), in_words(clues.at(1)),
                   in_words(seen.far_centre))},
      {space == 0
           ? "The eye is where it was given, so nothing has moved yet: this is world space."
           : fmt::format("That is the work of {}. {}", chain.stages[space - 1].label, chain.stages[space - 1].why)}};
  for (const int neighbour : {answer.correct - 1, answer.correct + 1}) {
    if (neighbour < 0 || neighbour >= std::ssize(spaces)) continue;
    const std::vector<Clue> others = clues_in(journey, spaces[neighbour]).drawn(has_window);
    const auto [here, there] = std::mismatch(clues.begin(), clues.end(), others.begin(),
                                             [](const Clue& a, const Clue& b) { return a.place == b.place; });
    if (here == clues.end()) continue;
    solution.push_back({fmt::format("{}, {} would be {}; here it is {}.", capitalised(answer.choices[neighbour]),
                                    here->subject, there->place, here->place)});
  }
  std::vector<std::string> givens = camera_givens(evaluation, {Field::point});
  // The window lies at the focal length, which an angle leaves unsaid.
  if (evaluation.setup.camera.lens != LensForm::window) givens.push_back(given_text(evaluation, Field::focal));
  return {
      .kind = ExerciseKind::picture,
      .setup = evaluation.setup,
      .title = "Which stage is this?",
      .question = "This is the camera’s view volume, somewhere on its way through the pipeline. How far has it come?",
      .givens = std::move(givens),
      .answer = std::move(answer),
      .picture = std::move(picture),
      .solution = std::move(solution)};
}

}  // namespace viewpipe
