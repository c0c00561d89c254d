#include "core/teaching/exercises/answer_picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>

#include "core/diagram/axes.hpp"
#include "core/pipelines/world.hpp"
#include "core/teaching/exercises/order.hpp"
#include "core/teaching/exercises/ray.hpp"
#include "core/teaching/working/working.hpp"

namespace viewpipe {
namespace {

using Places = std::vector<Vec3>;

constexpr Stroke your_stroke{.role = your_role, .width = 2.2, .dashed = true, .important = true},
    right_stroke{.role = right_role, .width = 2.2, .important = true},
    context_stroke{.role = Role::muted, .opacity = 0.7};

Bounds bounds_round(const Places& points) {
  Bounds bounds;
  for (const Vec3 point : points) bounds.add(point);
  return bounds;
}

// The right answer must stay large enough to read, however far off the student's is.
Places with_those_in_reach(Places points, const Places& yours) {
  const Bounds bounds = bounds_round(points);
  for (const Vec3 point : yours) {
    if (is_finite(point) && largest_component(point - bounds.centre()) <= 3 * largest_component(bounds.size()))
      points.push_back(point);
  }
  return points;
}

// A framing turned so that none of these directions is seen end-on.
Framing turned_to_show(const Places& directions, WorldAxes world, Framing framing) {
  const Places cube{Vec3(-1), Vec3(1)};
  double best = -1, best_yaw = 0;
  for (const double yaw : {0.0, 0.8, -0.5, 1.3, -0.9}) {
    const Observer observer = frame_world(cube, world, {.size = Vec2(100), .orbit = {.yaw = yaw}});
    double shortest = 1;
    for (const Vec3 direction : directions) {
      if (is_finite(direction) && length_of(direction) > 1e-6)
        shortest = std::min(shortest, glm::length(Vec2(observer.to_view(unit(direction)))));
    }
    if (shortest > best + 0.05) best = shortest, best_yaw = yaw;
  }
  framing.orbit.yaw += best_yaw;
  return framing;
}

// A diagram without a scene, framed round some points.
class AnswerCanvas {
 public:
  /// `stretch` multiplies each coordinate before it is drawn.
  AnswerCanvas(Places points, WorldAxes world, Framing framing, double scale, bool is_flat, Vec3 stretch = Vec3(1))
      : picture_{{.size = framing.size, .mesh = {.outside = Outside::hidden}}, is_flat},
        extent_(bounds_round(points)),
        axes_{.flat = is_flat, .footer = framing.footer, .z_up = world.z_up},
        sketch_(picture_.diagram, Mat4(1.0), scale, true) {
    if (is_flat) framing.orbit = {.angle = ViewAngle::side};
    for (Vec3& point : points) point *= stretch;
    const Mat4 pane_from_space = frame_world(points, world, framing).pane_from_space(framing.size);
    sketch_ = Sketch(picture_.diagram, glm::scale(pane_from_space, stretch), scale, true);
    sketch_.fade_scene();
  }
  AnswerCanvas(const AnswerCanvas&) = delete;
  AnswerCanvas& operator=(const AnswerCanvas&) = delete;

  Sketch& sketch() { return sketch_; }
  void axes() { draw_axes(sketch_, Vec3(0), extent_, axes_); }
  /// For a flat picture of whole numbers, which are read by counting squares.
  void axes_on_unit_grid() {
    const glm::ivec2 low(glm::floor(extent_.low)), high(glm::ceil(extent_.high));
    for (int x = low.x; x <= high.x; ++x) sketch_.line(Vec3(x, low.y, 0), Vec3(x, high.y, 0), {Role::grid});
    for (int y = low.y; y <= high.y; ++y) sketch_.line(Vec3(low.x, y, 0), Vec3(high.x, y, 0), {Role::grid});
    // Flat axes would have ticks at quarters.
    draw_axes(sketch_, Vec3(0), extent_, {.grid = false, .footer = axes_.footer});
  }

  void outline(const Places& corners, const Stroke& stroke) {
    for (std::size_t i = 0; i < corners.size(); ++i)
      sketch_.line(corners[i], corners[(i + 1) % corners.size()], stroke);
  }

  /// The near end's four corners, and then the far end's.
  void volume(const Places& corners, const Stroke& stroke) {
    for (int i = 0; i < 4; ++i) {
      sketch_.line(corners.at(i), corners.at((i + 1) % 4), stroke);
      sketch_.line(corners.at(i + 4), corners.at((i + 1) % 4 + 4), stroke);
      sketch_.line(corners.at(i), corners.at(i + 4), stroke);
    }
  }

  /// A dot with a name. Off the pane, it is a hollow one at the edge.
  void dot(Vec3 point, const std::string& name, Role role) {
    if (!is_finite(point)) return;
    const Vec3 way = point - extent_.centre();
    const double longest = 1e4 * largest_component(extent_.size());
    if (largest_component(way) > longest) point = extent_.centre() + way / largest_component(way) * longest;
    const Vec2 at = sketch_.on_pane(point);
    Box room = sketch_.pane().grown(-8 * sketch_.scale());
    room.high.y -= axes_.footer;
    const double reached = room.clip(room.centre(), at).value_or(Vec2(0)).y;
    const Vec2 place = glm::mix(room.centre(), at, reached);
    picture_.diagram.markers.push_back({place, role, 4.5 * sketch_.scale(), reached < 1});
    if (!name.empty()) picture_.diagram.labels.push_back({.markup = name, .role = role, .anchors = {place}});
    if (reached < 1 && role == your_role) sketch_.note("Yours is off the picture, past the hollow dot");
  }

  void keep_labels_off(const Places& points) { picture_.diagram.objects.push_back(sketch_.bounds_of(points)); }
  AnswerPicture finish() { return std::move(picture_); }

 private:
  AnswerPicture picture_;
  Bounds extent_;
  AxesStyle axes_;
  Sketch sketch_;
};

Places world_corners(const Evaluation& evaluation, double least_far = 0) {
  const Camera& camera = evaluation.camera;
  const double far_end = camera.infinite() ? std::max(3 * camera.near_distance, least_far) : camera.far_distance;
  Places corners;
  for (const double distance : {camera.near_distance, far_end}) {
    for (int i = 0; i < 4; ++i) corners.emplace_back(evaluation.volume.corner(i, distance));
  }
  return corners;
}

AnswerPicture frames_picture(const Evaluation& evaluation, const MatrixAnswer& answer, const Matrix& given,
                             const Framing& framing, double scale) {
  constexpr double longest = 1.4;
  const WorldAxes world = world_of(*evaluation.pipeline);
  const Framing turned = turned_to_show(
      {row_vector(answer.value, 0), row_vector(answer.value, 1), row_vector(answer.value, 2)}, world, framing);
  const Observer observer = frame_world(Places{Vec3(-1), Vec3(1)}, world, turned);
  const Vec3 aside = observer.from_view({1.35, 0, 0}), up = observer.from_view({0, 1.3, 0});
  AnswerCanvas canvas({-2.0 * aside - up, 2.0 * aside + up}, world, turned, scale, false);
  Sketch& sketch = canvas.sketch();
  bool is_shortened = false;
  for (const bool is_yours : {true, false}) {
    const Vec3 centre = is_yours ? -aside : aside;
    const Stroke& stroke = is_yours ? your_stroke : right_stroke;
    for (int i = 0; i < 3; ++i) {
      const Vec3 world_tip = centre + Vec3(Mat4(1.0)[i]);
      sketch.line(centre, world_tip, {Role::muted, 1, 0.6});
      sketch.label({.markup = fmt::format("${}$", "xyz"[i]), .role = Role::muted, .kind = Label::Kind::tick},
                   world_tip);
      Vec3 axis = row_vector(is_yours ? given : answer.value, i);
      if (largest_component(axis) > longest || length_of(axis) > longest) {
        axis = unit(axis / largest_component(axis)) * longest;
        is_shortened = true;
      }
      sketch.arrow(centre, centre + axis, stroke);
      sketch.label({.markup = answer.row_names.at(i), .role = stroke.role, .kind = Label::Kind::point}, centre + axis);
    }
    sketch.marker(centre, {.role = stroke.role, .radius = 3});
    sketch.label({.markup = is_yours ? "yours" : "right", .role = stroke.role, .preferred = {0, 1}},
                 centre - 0.95 * up);
  }
  if (is_shortened) sketch.note("Axes much longer than 1 are cut short");
  return canvas.finish();
}

// The volume's corners after a stage that has this matrix. One that has no place is NaN, and so is not drawn: where w
// is 0, or has another sign than at the last corner that has one.
Places corners_after(const Evaluation& evaluation, int stage, Matrix matrix) {
  double size = 1e-300;
  matrix.each([&](int i, int j) { size = std::max(size, std::abs(matrix(i, j))); });
  matrix = matrix.map([&](double entry) { return entry / size; });
  Places corners = world_corners(evaluation);
  double sign = 0;
  for (const int i : {6, 7, 5, 4, 2, 3, 1, 0}) {
    const Matrix before = trace(evaluation, corners[i]).in_space(stage).value_or(Matrix(matrix.columns(), 1));
    const Matrix after = matrix * before;
    const double w = after(after.rows() - 1, 0);
    if (sign == 0) sign = glm::sign(w);
    corners[i] = w * sign > 0 ? Vec3(after(0, 0), after(1, 0), after.rows() == 4 ? after(2, 0) : 0) / w : Vec3(NAN);
  }
  return corners;
}

AnswerPicture volumes_picture(const Evaluation& evaluation, const MatrixAnswer& answer, const Matrix& given,
                              const Framing& framing, double scale) {
  int stage = 0;
  while (evaluation.stages().at(stage).id != answer.stage_id) ++stage;
  const Places right = corners_after(evaluation, stage, evaluation.values[stage].matrix);
  const Places yours = corners_after(evaluation, stage, answer.for_rows ? given.transposed() : given);
  Places shown{Vec3(0)};
  std::copy_if(right.begin(), right.end(), std::back_inserter(shown), [](Vec3 point) { return is_finite(point); });
  if (largest_component(bounds_round(shown).size()) == 0) shown.emplace_back(1);
  // Pixels run to hundreds where depth runs to 1.
  const Vec3 size = bounds_round(shown).size();
  const double across = std::max(size.x, size.y);
  const bool is_flat = given.rows() == 3,
             stretches = size.z > 1e-9 * across && across > 0 && (size.z < across / 8 || size.z > 8 * across);
  const Vec3 stretch(1, 1, stretches ? 0.6 * across / size.z : 1);
  const auto times = [](Places points, Vec3 factors) {
    for (Vec3& point : points) point *= factors;
    return points;
  };
  shown = times(with_those_in_reach(times(shown, stretch), times(yours, stretch)), 1.0 / stretch);
  Framing turned = framing;
  turned.orbit.yaw -= 0.45;
  AnswerCanvas canvas(shown, {}, turned, scale, is_flat, stretch);
  canvas.axes();
  canvas.volume(right, right_stroke);
  canvas.volume(yours, your_stroke);
  // A mirrored volume may have the same outline, and a wrong matrix may leave some corners right.
  int marked = 6;
  double widest = -1;
  for (const int i : {6, 7, 5, 4, 2, 3, 1, 0}) {
    const double miss = is_finite(yours[i]) ? largest_component((yours[i] - right[i]) * stretch) : -1;
    if (miss > widest * 1.01 && miss >= 0) widest = miss, marked = i;
  }
  if (std::none_of(yours.begin(), yours.end(), [](Vec3 point) { return is_finite(point); })) {
    canvas.sketch().note("Yours cannot be drawn: it sends every corner to infinity");
  } else if (!std::all_of(yours.begin(), yours.end(), [](Vec3 point) { return is_finite(point); })) {
    canvas.sketch().note("Yours sends a part of the volume through infinity");
  } else if (widest < 1e-9 * across) {
    canvas.sketch().note("Yours puts the corners in the same places, but is another matrix");
  }
  canvas.dot(right[marked], "right", right_role);
  canvas.dot(yours[marked], "yours", your_role);
  canvas.sketch().note(fmt::format("The volume after {}; the dots are one corner", answer.label));
  if (stretches) canvas.sketch().note("$z$ is not to scale");
  return canvas.finish();
}

AnswerPicture pixels_picture(const Evaluation& evaluation, const MatrixAnswer& answer, const Matrix& given,
                             const Framing& framing, double scale) {
  const auto [from, to] = image_extent(evaluation);
  const Places image{{from, 0}, {to.x, from.y, 0}, {to, 0}, {from.x, to.y, 0}};
  const Vec3 yours(given(0, 0), given(1, 0), 0);
  AnswerCanvas canvas(with_those_in_reach(image, {yours}), {}, framing, scale, true, {1, to.y < from.y ? -1 : 1, 1});
  canvas.axes();
  canvas.outline(image, {Role::window, 1.8});
  canvas.dot({answer.value(0, 0), answer.value(1, 0), 0}, "right", right_role);
  canvas.dot(yours, "yours", your_role);
  canvas.sketch().note("The rectangle is the image");
  return canvas.finish();
}

AnswerPicture sides_picture(const Evaluation& evaluation, const ChoiceAnswer& answer, int choice,
                            const Framing& framing, double scale) {
  // In the order of the choices after "visible", which is that of Side.
  constexpr std::array<std::array<int, 4>, 6> faces{
      {{0, 3, 7, 4}, {1, 2, 6, 5}, {0, 1, 5, 4}, {3, 2, 6, 7}, {0, 1, 2, 3}, {4, 5, 6, 7}}};
  const Vec3 point = evaluation.setup.point;
  const Places corners = world_corners(evaluation, glm::dot(evaluation.volume.distance_row(), Vec4(point, 1)) + 1);
  Places shown = corners;
  shown.insert(shown.end(), {point, evaluation.camera.eye});
  const WorldAxes world = world_of(*evaluation.pipeline);
  const Vec3 outwards =
      answer.correct > 0 ? Vec3(evaluation.volume.plane(static_cast<Side>(answer.correct - 1))) : Vec3(0);
  AnswerCanvas canvas(shown, world, turned_to_show({evaluation.camera.w, outwards}, world, framing), scale, false);
  canvas.volume(corners, context_stroke);
  for (const bool is_yours : {false, true}) {
    const int side = (is_yours ? choice : answer.correct) - 1;
    const Stroke& stroke = is_yours ? your_stroke : right_stroke;
    Places face;
    if (side < 0) {
      canvas.volume(face = corners, {.role = stroke.role, .width = 1.4, .dashed = is_yours});
    } else {
      for (const int corner : faces.at(side)) face.push_back(corners[corner]);
      canvas.outline(face, stroke);
      canvas.sketch().face(face, stroke.role, 0.14);
    }
    Vec3 centre(0);
    for (const Vec3 corner : face) centre += corner / static_cast<double>(face.size());
    canvas.sketch().label({.markup = is_yours ? "yours" : "right", .role = stroke.role}, centre);
  }
  canvas.dot(evaluation.camera.eye, eye_name(*evaluation.chain), Role::muted);
  canvas.dot(point, "$p$", Role::plain);
  canvas.sketch().note(
      fmt::format("Yours: {}. Right: {}", answer.choices.at(choice), answer.choices.at(answer.correct)));
  return canvas.finish();
}

AnswerPicture rays_picture(const Evaluation& evaluation, const Exercise& exercise, const Matrix& given,
                           const Framing& framing, double scale) {
  const Camera& camera = evaluation.camera;
  const Matrix& answer = std::get<MatrixAnswer>(exercise.answer).value;
  const RayRows rows = ray_rows(camera, answer);
  const auto ray_in = [&](const Matrix& entries) {
    const Vec3 direction = row_vector(entries, rows.direction);
    const double size = largest_component(direction);
    return Ray{rows.origin ? row_vector(entries, *rows.origin) : camera.eye,
               size > 1e-300 ? unit(direction / size) : Vec3(0)};
  };
  const Ray right = ray_in(answer), yours = ray_in(given);
  const double length = std::max(glm::distance(right.origin, exercise.setup.point) * 1.25, 2 * camera.near_distance);
  const Places corners = world_corners(evaluation, length);
  Places shown = corners, your_places{yours.origin, yours.at(length)};
  shown.insert(shown.end(), {camera.eye, right.origin, right.at(length), exercise.setup.point});
  if (rows.point) your_places.push_back(row_vector(given, *rows.point));
  const WorldAxes world = world_of(*evaluation.pipeline);
  AnswerCanvas canvas(with_those_in_reach(shown, your_places), world,
                      turned_to_show({right.direction, yours.at(length) - right.at(length)}, world, framing), scale,
                      false);
  canvas.volume(corners, context_stroke);
  canvas.dot(camera.eye, eye_name(*evaluation.chain), Role::muted);
  for (const bool is_yours : {false, true}) {
    const Ray& ray = is_yours ? yours : right;
    const Stroke& stroke = is_yours ? your_stroke : right_stroke;
    const std::string name = is_yours ? "yours" : "right";
    canvas.sketch().arrow(ray.origin, ray.at(length), stroke);
    if (canvas.sketch().pane().contains(canvas.sketch().on_pane(ray.at(length)))) {
      canvas.sketch().label({.markup = name, .role = stroke.role}, ray.at(length));
      if (rows.origin) canvas.sketch().marker(ray.origin, {.role = stroke.role, .radius = 3});
    } else {
      canvas.dot(ray.at(length), name, stroke.role);
    }
    if (rows.point)
      canvas.dot(row_vector(is_yours ? given : answer, *rows.point), is_yours ? "your $p$" : "$p$", stroke.role);
  }
  if (yours.direction == Vec3(0)) canvas.sketch().note("Yours has no direction");
  return canvas.finish();
}

struct LetterShown {
  Matrix matrix;
  std::string name;
  Stroke stroke;
};

// The letter at its start, and after each of these matrices.
AnswerPicture letters_picture(std::vector<LetterShown> letters, const Framing& framing, double scale) {
  letters.insert(letters.begin(), {identity(4), "start", {.role = Role::plain, .width = 1.4, .important = true}});
  Places shown;
  for (const LetterShown& letter : letters) {
    for (const Vec3 corner : letter_outline(letter.matrix))
      shown.insert(shown.end(), {corner - Vec3(1, 1, 0), corner + Vec3(1, 1, 0)});
  }
  AnswerCanvas canvas(shown, {}, framing, scale, true);
  canvas.axes_on_unit_grid();
  for (const LetterShown& letter : letters) {
    const Places outline = letter_outline(letter.matrix);
    const Role role = letter.stroke.role;
    canvas.outline(outline, letter.stroke);
    // A face must be convex, so the stem and the two arms are filled one by one.
    for (const std::array<int, 4> piece : {std::array{0, 1, 6, 9}, {2, 3, 4, 5}, {6, 7, 8, 9}}) {
      canvas.sketch().face(Places{outline[piece[0]], outline[piece[1]], outline[piece[2]], outline[piece[3]]}, role,
                           letter.stroke.important ? 0.22 : 0.08);
    }
    canvas.keep_labels_off(outline);
    canvas.sketch().marker(outline[0], {.role = role, .radius = 3.5});
    canvas.sketch().label({.markup = letter.name, .role = role}, Places{outline[8], outline[9], outline[0]});
    if (role == right_role)
      canvas.sketch().label(
          {.markup = place_markup(outline[0]), .role = role, .kind = Label::Kind::readout, .preferred = {0, 1}},
          outline[0]);
  }
  canvas.sketch().note("The dot is the letter’s foot");
  return canvas.finish();
}

}  // namespace

AnswerPicture answer_picture(const Evaluation& evaluation, const Exercise& exercise, const GivenAnswer& given,
                             const Framing& framing, double scale) {
  const auto typed = [&]() -> const MatrixAnswer& { return std::get<MatrixAnswer>(exercise.answer); };
  switch (exercise.kind) {
    case ExerciseKind::frame: return frames_picture(evaluation, typed(), given.entries, framing, scale);
    case ExerciseKind::stage: return volumes_picture(evaluation, typed(), given.entries, framing, scale);
    case ExerciseKind::pixel: return pixels_picture(evaluation, typed(), given.entries, framing, scale);
    case ExerciseKind::visible:
      return sides_picture(evaluation, std::get<ChoiceAnswer>(exercise.answer), given.choice, framing, scale);
    case ExerciseKind::ray: return rays_picture(evaluation, exercise, given.entries, framing, scale);
    case ExerciseKind::order: {
      const auto& answer = std::get<OrderAnswer>(exercise.answer);
      return letters_picture({{product_in_order(answer.steps, answer.order), "right", right_stroke},
                              {product_in_order(answer.steps, given.order), "yours", your_stroke}},
                             framing, scale);
    }
    case ExerciseKind::picture: break;
  }
  return {};
}

Diagram goal_diagram(const OrderAnswer& answer, const Framing& framing, double scale) {
  return letters_picture({{product_in_order(answer.steps, answer.order), "goal", right_stroke}}, framing, scale)
      .diagram;
}

Diagram way_to_goal_diagram(const OrderAnswer& answer, const std::vector<int>& order, const Framing& framing,
                            double scale) {
  std::vector<LetterShown> letters;
  std::vector<int> done;
  for (const int step : order) {
    done.push_back(step);
    const bool is_last = done.size() == order.size();
    letters.push_back(
        {product_in_order(answer.steps, done), is_last ? "goal" : fmt::format("after ${}$", step_letter(step)),
         is_last ? right_stroke : Stroke{.role = done.size() % 2 == 1 ? Role::accent : Role::far_plane, .width = 1.3}});
  }
  return letters_picture(std::move(letters), framing, scale).diagram;
}

}  // namespace viewpipe
