#include "app/ui/panes/picture.hpp"
#include "app/ui/views/check/parts.hpp"
#include "core/diagram/effect_diagram.hpp"

namespace viewpipe {
namespace {

// Both volumes turn with the World pane.
constexpr int world_pane = 0;

struct Subject {
  const char *id, *volume_title, *image_title;
  std::optional<Effect> effect, ghost;
  const char* ghost_note;
  const char* why_missing = "";
};

bool is_too_small(const Ui& ui, const Box& box) { return std::min(box.size().x, box.size().y) < ui.px(24); }

void say_in_middle(Ui& ui, const std::string& id, const Box& box, std::string_view text) {
  const TextStyle style{.colour = ui.colours().muted};
  const double width = box.size().x - ui.px(24);
  const Vec2 size = ui.paint.paragraph({}, width, text, style, false);
  ui.paint.paragraph(glm::round(box.centre() - size / 2.0), width, text, style);
  ui.report(id, box);
}

void volume_picture(Ui& ui, const Box& box, const Subject& subject, std::span<const Effect> framed) {
  const Session& session = ui.session;
  const std::string id = std::string(subject.id) + " volume";
  const Box body = titled_card(ui, box, subject.volume_title);
  if (is_too_small(ui, body)) return;
  if (!subject.effect) return say_in_middle(ui, id + " missing", body, subject.why_missing);
  const Observer observer = frame_effects(session.journey(), framed,
                                          {.size = body.size(),
                                           .margin = Vec2(ui.px(18), ui.px(14)),
                                           .footer = ui.px(18),
                                           .orbit = session.view().panes[world_pane].orbit,
                                           .heading = session.view().heading});
  Diagram diagram = effect_volume_diagram(session.journey(), *session.scenery().at(Detail::medium), *subject.effect,
                                          subject.ghost, observer, {.size = body.size(), .scale = ui.paint.scale()});
  if (subject.ghost) diagram.notes.insert(diagram.notes.begin(), subject.ghost_note);
  offer_orbiting(ui, body, world_pane, hit(ui, id, body, true));
  show_diagram(ui, id, body, std::move(diagram), {});
}

void image_of(Ui& ui, const Box& box, const Subject& subject) {
  const Session& session = ui.session;
  const std::string id = std::string(subject.id) + " image";
  const Box body = titled_card(ui, box, subject.image_title);
  if (is_too_small(ui, body)) return;
  if (!subject.effect) return say_in_middle(ui, id + " missing", body, "No picture");
  Diagram diagram =
      effect_image_diagram(session.journey(), *subject.effect, {.size = body.size(), .scale = ui.paint.scale()});
  const Box frame{body.low + diagram.mesh.scissor.low, body.low + diagram.mesh.scissor.high};
  ui.report(id, frame);
  show_diagram(ui, id, body, std::move(diagram), {});
  if (!draws_anything(session.shown(), session.mesh(), *subject.effect))
    say_in_middle(ui, id + " empty", frame.size().x > ui.px(90) ? frame : body, "Nothing is drawn");
}

// While the readings are on show, the chosen one's camera stands beside the current camera.
std::array<Subject, 2> subjects_of(MatrixCheck::Tab tab, const MatrixCheck::Findings& findings) {
  const char* const collapsed = "The image is too small to draw.";
  if (tab == MatrixCheck::Tab::readings && findings.as_read) {
    return {{{"yours", "Your volume, as read", "Your image", findings.as_read, findings.right,
              "Dashed: the current camera"},
             {"right", "The current volume", "The current image", findings.right, {}, "", collapsed}}};
  }
  const bool correct = findings.verdict && findings.verdict->correct && findings.verdict->warnings.empty();
  const char* const why_missing = !findings.verdict ? "The matrix does not fit this stage."
                                  : findings.right  ? "An entry is not finite, so no point lands anywhere."
                                                    : collapsed;
  return {{{"yours", "Your volume", "Your image", findings.given, correct ? std::nullopt : findings.right,
            "Dashed: the right volume", why_missing},
           {"right", "The right volume", "The right image", findings.right, {}, "", collapsed}}};
}

using Pair = std::array<Box, 2>;

Pair halves(Box box, int axis, double gap) {
  const Box first = cut_low(box, axis, (box.size()[axis] - gap) / 2);
  cut_low(box, axis, gap);
  return {first, box};
}

// The volumes, and under them the images. Both are wider than high, so in a narrow place one goes over the other.
std::array<Pair, 2> arranged(const Ui& ui, Box box) {
  const double gap = ui.px(10), half = (box.size().x - gap) / 2, height = box.size().y;
  const bool volumes_stacked = half < ui.px(330) && height > ui.px(480), images_stacked = half < ui.px(150);
  const Vec2 image = ui.session.shown().camera.image;
  const double wanted = (half - ui.px(20)) * image.y / image.x + ui.px(52);
  const Box images =
      cut_bottom(box, images_stacked ? 0.47 * height : std::min(wanted, (volumes_stacked ? 0.3 : 0.48) * height));
  cut_bottom(box, gap);
  return {halves(box, volumes_stacked ? 1 : 0, gap), halves(images, images_stacked ? 1 : 0, gap)};
}

}  // namespace

void check_pictures(Ui& ui, Box box, MatrixCheck::Tab tab, const MatrixCheck::Findings& findings) {
  const std::array subjects = subjects_of(tab, findings);
  std::vector<Effect> framed;
  for (const std::optional<Effect>& effect : {subjects[1].effect, subjects[0].effect}) {
    if (effect) framed.push_back(*effect);
  }

  const auto [volumes, images] = arranged(ui, box);
  for (int i = 0; i < 2; ++i) {
    volume_picture(ui, volumes.at(i), subjects.at(i), framed);
    image_of(ui, images.at(i), subjects.at(i));
  }
}

}  // namespace viewpipe
