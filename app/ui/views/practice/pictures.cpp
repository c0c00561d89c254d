#include "app/ui/panes/picture.hpp"
#include "app/ui/views/practice/parts.hpp"
#include "core/teaching/exercises/answer_picture.hpp"
#include "core/teaching/exercises/questions.hpp"

namespace viewpipe {
namespace {

constexpr const char* turning_hint = "Drag to look round";

bool has_room_to_draw(const Ui& ui, const Box& box) { return box.size().x >= ui.px(60) && box.size().y >= ui.px(60); }

void offer_turning(Ui& ui, const std::string& id, const Box& box, Orbit& orbit, bool is_flat) {
  if (!hit(ui, id + " picture", box).pressed || is_flat) return;
  ui.drag = {"orbit", [&orbit, start = orbit, from = pointer(), box](Vec2 now) {
               (orbit = start).turn((now - from) / box.size().y);
             }};
}

void show_problem_diagram(Ui& ui, const std::string& id, const Box& box, const Practice& practice, Diagram diagram) {
  show_diagram(ui, id, box, std::move(diagram), {}, false, SceneSource{practice.scenery().at(Detail::whole)});
}

void space_of_problem(Ui& ui, const std::string& id, const Box& box, Practice& practice, int space) {
  if (!has_room_to_draw(ui, box)) return;
  const Journey& journey = practice.journey();
  offer_turning(ui, id, box, practice.orbit, journey.face_on(space));
  const Framing framing{.size = box.size(),
                        .margin = Vec2(ui.px(28)),
                        .orbit = practice.orbit,
                        .heading = heading_for(practice.evaluation())};
  Diagram diagram = space_diagram(journey, *practice.scenery().at(Detail::whole), space, frame(journey, space, framing),
                                  {.size = box.size(), .scale = ui.paint.scale()});
  // The traced point, filled or hollow, would tell whether it is visible.
  if (!practice.shows_solution || practice.exercise().picture) {
    std::erase_if(diagram.markers, [](const Marker& marker) { return marker.role == Role::traced; });
    std::erase_if(diagram.labels, [](const Label& label) { return label.role == Role::traced; });
    std::erase_if(diagram.lines, [](const Line& line) { return line.stroke.role == Role::traced; });
  }
  if (!journey.face_on(space)) diagram.notes.emplace_back(turning_hint);
  show_problem_diagram(ui, id, box, practice, std::move(diagram));
}

// Two spaces have units of their own, so each gets a picture.
void compare_spaces(Ui& ui, Box box, Practice& practice, int chosen) {
  const auto& answer = std::get<ChoiceAnswer>(practice.exercise().answer);
  const std::vector<int> spaces = pictured_spaces(*practice.evaluation().chain);
  const Box first = box.size().x > box.size().y ? cut_left(box, box.size().x / 2) : cut_top(box, box.size().y / 2);
  for (const bool is_yours : {true, false}) {
    Box half = is_yours ? first : box;
    const std::string name = is_yours ? "yours" : "right";
    const int choice = is_yours ? chosen : answer.correct;
    const Box heading = inset(cut_top(half, ui.px(24)), ui.px(12), 0);
    ui.paint.text(heading, name + ": " + answer.choices.at(choice),
                  {.colour = ui.colours().text_of(is_yours ? your_role : right_role), .bold = true});
    ui.report("comparison label " + name, heading);
    space_of_problem(ui, name, half, practice, spaces.at(choice));
  }
}

Framing answer_framing(const Ui& ui, const Box& box, const Orbit& orbit) {
  return {.size = box.size(), .margin = Vec2(ui.px(36), ui.px(26)), .footer = ui.px(20), .orbit = orbit};
}

}  // namespace

void problem_picture(Ui& ui, const Box& box, Practice& practice) {
  const std::optional<ExercisePicture>& asked = practice.exercise().picture;
  const Box body = titled_card(ui, box, asked ? "The picture" : "This camera in the world");
  const auto* steps = std::get_if<OrderAnswer>(&practice.exercise().answer);
  if (steps == nullptr) return space_of_problem(ui, "problem", body, practice, asked ? asked->space : 0);
  if (!has_room_to_draw(ui, body)) return;
  const Framing framing = answer_framing(ui, body, {});
  show_problem_diagram(
      ui, "problem", body, practice,
      practice.shows_solution
          ? way_to_goal_diagram(*steps, practice.mark() ? practice.order() : steps->order, framing, ui.paint.scale())
          : goal_diagram(*steps, framing, ui.paint.scale()));
}

void comparison_picture(Ui& ui, const Box& box, Practice& practice) {
  const Box body = titled_card(ui, box, "Your answer and the right one");
  if (!has_room_to_draw(ui, body)) return;
  const Exercise& exercise = practice.exercise();
  const int chosen = practice.chosen().value_or(0);
  if (exercise.kind == ExerciseKind::picture) return compare_spaces(ui, body, practice, chosen);
  const GivenAnswer given{practice.entries().map([](const WrittenEntry& entry) { return entry.value; }), chosen,
                          practice.order()};
  AnswerPicture picture = answer_picture(practice.evaluation(), exercise, given,
                                         answer_framing(ui, body, practice.comparison_orbit), ui.paint.scale());
  offer_turning(ui, "comparison", body, practice.comparison_orbit, picture.is_flat);
  if (!picture.is_flat) picture.diagram.notes.emplace_back(turning_hint);
  show_problem_diagram(ui, "comparison", body, practice, std::move(picture.diagram));
}

}  // namespace viewpipe
