#include "core/teaching/exercises/ray.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/teaching/exercises/questions.hpp"
#include "core/teaching/working/working.hpp"

namespace viewpipe {
namespace {

// A problem's numbers, as a person finds them.
struct RayNumbers {
  /// The distance of the plane on which the pixel is placed, and the window there.
  double plane = 1;
  Rect window;
  /// How far the pixel is across and up the window, from 0 to 1, and where that is.
  Vec2 share{0}, place{0};
  /// `direction` is as long as the way from the eye to that plane. `origin` is on the plane in a parallel projection.
  Vec3 origin{0}, direction{0}, point{0};
  /// What is stored for the point and for the two planes. None unless it is linear in 1/D or, if `is_linear`, in D.
  std::optional<double> depth;
  double near_depth = 0, far_depth = 0;
  bool is_linear = false;
};

Matrix exact_row(Vec3 v) { return Matrix{{v.x, v.y, v.z}}.map(as_fraction); }

void find_depths(RayNumbers& numbers, const Camera& camera, const PixelRay& ray, double distance) {
  const std::optional<double> depth = ray.depth_at(distance), at_near = ray.depth_at(camera.near_distance),
                              at_far = ray.depth_at(camera.far_distance);
  if (!depth || !at_near || !at_far) return;
  const double share = (*depth - *at_near) / (*at_far - *at_near);
  const auto is = [](double a, double b) { return std::abs(a - b) < 1e-9; };
  numbers.is_linear = is(distance, camera.near_distance + share * (camera.far_distance - camera.near_distance));
  if (numbers.is_linear || is(1 / distance, glm::mix(1 / camera.near_distance, 1 / camera.far_distance, share)))
    numbers.depth = depth;
  numbers.near_depth = *at_near;
  numbers.far_depth = *at_far;
}

RayNumbers ray_numbers(const Evaluation& evaluation, const PixelRay& ray, double distance) {
  const Camera& camera = evaluation.camera;
  const ImageExtent extent = image_extent(evaluation);
  RayNumbers numbers;
  // An angle leaves the focal length unsaid.
  const bool by_angle = camera.perspective() && evaluation.setup.camera.lens != LensForm::window;
  numbers.plane = by_angle ? 1 : camera.focal;
  numbers.window = camera.sides.scaled(numbers.plane / camera.focal);
  numbers.share = (ray.pixel() - extent.bottom_left) / (extent.top_right - extent.bottom_left);
  numbers.place = Vec2(numbers.window.left, numbers.window.bottom) +
                  numbers.share * Vec2(numbers.window.width(), numbers.window.height());
  numbers.origin = ray.at_distance(camera.perspective() ? 0 : numbers.plane);
  numbers.direction = ray.at_distance(numbers.plane) - ray.at_distance(0);
  numbers.point = ray.at_distance(distance);
  find_depths(numbers, camera, ray, distance);
  return numbers;
}

bool is_easy_ray(const RayNumbers& numbers, int limit) {
  const int on_the_way =
      std::max({largest_denominator(Matrix{{numbers.place.x, numbers.place.y}}),
                largest_denominator(exact_row(numbers.origin)), largest_denominator(exact_row(numbers.direction))});
  if (on_the_way > limit) return false;
  return !numbers.depth ||
         (largest_denominator(exact_row(numbers.point)) <= limit &&
          largest_denominator(Matrix{{*numbers.depth, numbers.near_depth, numbers.far_depth}}) / 2 <= limit);
}

bool shows_each_slip(const Evaluation& evaluation, const RayNumbers& numbers) {
  if (std::abs(numbers.share.y - 0.5) < 0.1 || std::abs(numbers.place.x * numbers.place.y) < 1e-9) return false;
  const std::vector<Vec3> forms = camera_space_forms(evaluation, numbers.direction);
  return std::none_of(forms.begin(), forms.end(),
                      [&](Vec3 form) { return length_of(glm::cross(unit(form), unit(numbers.direction))) < 0.1; });
}

// Not on the image's border, where the centres of some pipelines lie.
Vec2 random_pixel(SeededRandom& rng, const Evaluation& evaluation) {
  const Conventions& conventions = evaluation.pipeline->conventions;
  const ImageExtent extent = image_extent(evaluation);
  const bool on_edges = conventions.pixel_grid == PixelGrid::centres_on_edges;
  const bool on_lines = on_edges || !numbers_its_pixels(evaluation);
  Vec2 pixel;
  for (int axis = 0; axis < 2; ++axis) {
    const int steps = std::max(2, static_cast<int>(evaluation.camera.image[axis]) - (on_edges ? 1 : 0));
    const double place = on_lines ? rng.between(1, steps - 1) : rng.between(0, steps - 1) + 0.5;
    pixel[axis] = as_fraction(glm::mix(extent.bottom_left[axis], extent.top_right[axis], place / steps));
  }
  return pixel;
}

MathNode exact_number(double value) { return worked_number(as_fraction(value)); }
MathNode exact_tuple(Vec3 v) { return worked_tuple(exact_row(v)); }

// After an operator, a negative number needs brackets.
MathNode operand_number(double value) {
  return as_fraction(value) < 0 ? math_row({math_text("("), exact_number(value), math_text(")")}) : exact_number(value);
}

// from + share · (to − from)
MathNode part_of_way(double from, double share, double to) {
  return math_row({exact_number(from), math_text(" + "), operand_number(share), math_text(" · ("), exact_number(to),
                   math_text(" − "), operand_number(from), math_text(")")});
}

// (value − from)/(to − from)
Equation share_of_way(const char* name, double value, double from, double to) {
  return {{{math_text(name)},
           {math_row({math_text("("), exact_number(value), math_text(" − "), operand_number(from), math_text(") / ("),
                      exact_number(to), math_text(" − "), operand_number(from), math_text(")")})},
           {exact_number((value - from) / (to - from))}}};
}

std::vector<WorkedStep> steps_to_window(const Evaluation& evaluation, Vec2 pixel, const RayNumbers& numbers) {
  const auto [from, to] = image_extent(evaluation);
  const Rect& window = numbers.window;
  const std::string centre =
      numbers_its_pixels(evaluation)
          ? fmt::format("The pixel’s centre is at ({}, {}). ", number_markup(pixel.x), number_markup(pixel.y))
          : "";
  const bool by_angle = evaluation.camera.perspective() && evaluation.setup.camera.lens != LensForm::window;
  return {
      {fmt::format("{}The window’s left and right edges land at {} and {}, and its bottom and top at {} and {}. Find "
                   "how far across and how far up that is.",
                   centre, number_markup(from.x), number_markup(to.x), number_markup(from.y), number_markup(to.y)),
       {share_of_way("across", pixel.x, from.x, to.x), share_of_way("upwards", pixel.y, from.y, to.y)}},
      {by_angle
           ? fmt::format("At a distance of 1 from the eye, the angle gives a window from {} to {} across, and from "
                         "{} to {} up. Go as far across and up that.",
                         number_markup(window.left), number_markup(window.right), number_markup(window.bottom),
                         number_markup(window.top))
           : "Go as far across and up the window.",
       {{{{math_text("$x$")},
          {part_of_way(window.left, numbers.share.x, window.right)},
          {exact_number(numbers.place.x)}}},
        {{{math_text("$y$")},
          {part_of_way(window.bottom, numbers.share.y, window.top)},
          {exact_number(numbers.place.y)}}}}}};
}

// "3 u − 2 v", without the terms that are 0.
MathNode sum_of_axes(const std::string& start, Vec3 amounts, const std::array<std::string, 3>& names) {
  std::vector<MathNode> terms;
  if (!start.empty()) terms.push_back(math_text(start));
  for (int i = 0; i < 3; ++i) {
    const double amount = as_fraction(amounts[i]);
    if (amount == 0) continue;
    if (!terms.empty()) terms.push_back(math_text(amount < 0 ? " − " : " + "));
    const double factor = terms.empty() ? amount : std::abs(amount);
    if (factor != 1) terms.push_back(exact_number(factor));
    terms.push_back(math_text((factor != 1 ? " · " : "") + names.at(i)));
  }
  return math_row(std::move(terms));
}

std::vector<WorkedStep> steps_into_world(const Evaluation& evaluation, const RayNumbers& numbers) {
  const Camera& camera = evaluation.camera;
  const std::string eye = eye_name(*evaluation.chain);
  const auto equation = [](const char* name, MathNode sum, Vec3 value) {
    return Equation{{{math_text(name)}, {std::move(sum)}, {exact_tuple(value)}}};
  };
  if (evaluation.setup.camera.pose == PoseForm::plane) {
    const MathNode sum = sum_of_axes("$O$", Vec3(numbers.place, 0), {"$R$", "$S$", ""});
    if (!camera.perspective())
      return {{"The plane’s frame takes that into the world.", {equation("$o$", sum, numbers.origin)}},
              {"The viewpoint is at infinity, and every ray runs away from it. Any length will do.",
               {{{{math_text("dir")}, {exact_tuple(numbers.direction)}}}}}};
    return {
        {"The plane’s frame takes that into the world.", {equation("$q$", sum, numbers.origin + numbers.direction)}},
        {"The ray runs from the viewpoint through that point.",
         {equation("dir", math_row({math_text("$q$ − "), exact_tuple(camera.eye)}), numbers.direction)}}};
  }
  const Evaluation exact = as_fractions(evaluation);
  const NamedFrame frame = named_frame(exact);
  const auto along_axes = [&](const std::string& start, Vec3 v) {
    return sum_of_axes(start, row_vector((frame.rows * exact_row(v).transposed()).transposed(), 0), frame.names);
  };
  std::vector<WorkedStep> steps = DerivationWriter(exact).frame();
  const std::string way = fmt::format("goes $x$ across, $y$ up and {} along the gaze", number_markup(numbers.plane));
  const Equation direction = equation("dir", along_axes("", numbers.direction), numbers.direction);
  if (camera.perspective()) {
    steps.push_back(
        {fmt::format("From the eye, the ray {}. The camera’s axes turn that into the world.", way), {direction}});
    return steps;
  }
  steps.push_back({fmt::format("To reach the ray from the eye, one {}.", way),
                   {equation("$o$", along_axes(eye, numbers.origin - camera.eye), numbers.origin)}});
  steps.push_back({camera.projection == Projection::oblique
                       ? "Every ray is parallel to the way from the eye to the window’s centre."
                       : "Every ray is parallel to the gaze.",
                   {direction}});
  return steps;
}

std::vector<WorkedStep> steps_to_point(const Evaluation& evaluation, const RayNumbers& numbers, double depth,
                                       double distance) {
  const Camera& camera = evaluation.camera;
  const double share = (depth - numbers.near_depth) / (numbers.far_depth - numbers.near_depth);
  WorkedStep to_distance{
      fmt::format(
          "The chain stores {} for the near plane and {} for {}. In between, depth is linear in {}.",
          number_markup(numbers.near_depth), number_markup(numbers.far_depth),
          camera.infinite() ? "infinity" : "the far plane",
          numbers.is_linear ? "the distance $D$ along the gaze" : "1/$D$, where $D$ is the distance along the gaze"),
      {share_of_way("share", depth, numbers.near_depth, numbers.far_depth)}};
  if (numbers.is_linear) {
    to_distance.equations.push_back({{{math_text("$D$")},
                                      {part_of_way(camera.near_distance, share, camera.far_distance)},
                                      {exact_number(distance)}}});
  } else {
    to_distance.equations.push_back({{{math_text("1/$D$")},
                                      {part_of_way(1 / camera.near_distance, share, 1 / camera.far_distance)},
                                      {exact_number(1 / distance)}}});
  }
  const double start = camera.perspective() ? 0 : numbers.plane;
  const WorkedStep to_point{fmt::format("Each dir goes {} along the gaze, and the point must get from {} to $D$ = {}.",
                                        number_markup(numbers.plane), number_markup(start), number_markup(distance)),
                            {{{{math_text("$p$")},
                               {sum_of_axes(camera.perspective() ? eye_name(*evaluation.chain) : "$o$",
                                            {(distance - start) / numbers.plane, 0, 0}, {"dir", "", ""})},
                               {exact_tuple(numbers.point)}}}}};
  return {to_distance, to_point};
}

std::string ray_words(const Evaluation& evaluation, bool has_depth) {
  return fmt::format(
      "Find the ray through {}, in world coordinates: {}its direction, dir, away from the camera and of "
      "any length{}. {}{}",
      numbers_its_pixels(evaluation) ? "the centre of this pixel" : "this place in the image",
      evaluation.camera.perspective() ? "" : "any point $o$ on it, and ",
      has_depth ? ". Then find its point $p$ that ends the chain with this depth" : "", pixel_words(evaluation),
      window_remark(evaluation));
}

}  // namespace

RayRows ray_rows(const Camera& camera, const Matrix& answer) {
  RayRows rows;
  if (!camera.perspective()) rows = {.origin = 0, .direction = 1};
  if (answer.rows() > rows.direction + 1) rows.point = rows.direction + 1;
  return rows;
}

Vec3 row_vector(const Matrix& matrix, int row) { return {matrix(row, 0), matrix(row, 1), matrix(row, 2)}; }

ImageExtent image_extent(const Evaluation& evaluation) {
  const auto corner = [&](double share) {
    const Vec2 pixel = pixel_in_window(evaluation, Vec2(share)).value_or(Vec2(share));
    return Vec2(as_fraction(pixel.x), as_fraction(pixel.y));
  };
  return {corner(0), corner(1)};
}

bool numbers_its_pixels(const Evaluation& evaluation) {
  const PixelGrid grid = evaluation.pipeline->conventions.pixel_grid;
  if (grid == PixelGrid::none || grid == PixelGrid::from_centre) return false;
  // A file's viewport may be of another size than the image, or lie between its pixels.
  const auto [from, to] = image_extent(evaluation);
  return glm::abs(to - from) + (grid == PixelGrid::centres_on_edges ? 1.0 : 0.0) == evaluation.camera.image &&
         denominator_of(from.x) <= 2 && denominator_of(from.y) <= 2;
}

std::vector<Vec3> camera_space_forms(const Evaluation& evaluation, Vec3 direction) {
  const Matrix column{{direction.x}, {direction.y}, {direction.z}};
  std::vector<Vec3> forms{row_vector((named_frame(evaluation).rows * column).transposed(), 0)};
  if (const std::optional<int> space = evaluation.chain->space_with(SpaceRole::camera))
    forms.emplace_back(as_space_map(evaluation.product(0, *space - 1)) * Vec4(direction, 0));
  return forms;
}

Setup with_few_pixels(SeededRandom& rng, const Evaluation& evaluation) {
  const Pipeline& pipeline = *evaluation.pipeline;
  const double edge =
      pipeline.conventions.centres_on_edges && pipeline.abilities.window != WindowLimit::image_shaped ? 1 : 0;
  const Vec2 steps = glm::max(evaluation.camera.image - edge, Vec2(1));
  const Vec2 shape = steps / static_cast<double>(std::gcd(static_cast<int>(steps.x), static_cast<int>(steps.y)));
  Setup setup = evaluation.setup;
  setup.camera.image = shape * (std::ceil(3 / std::min(shape.x, shape.y)) + rng.between(0, 3)) + edge;
  return setup;
}

std::optional<RayProblem> easy_ray(SeededRandom& rng, const Evaluation& evaluation, int limit) {
  const Camera& camera = evaluation.camera;
  const int nearest = static_cast<int>(as_fraction(camera.near_distance)) + 1;
  const int farthest = static_cast<int>(std::ceil(as_fraction(std::min(camera.far_distance, 12.0)))) - 1;
  for (int attempt = 0; attempt < 8 && nearest <= farthest; ++attempt) {
    const Vec2 pixel = random_pixel(rng, evaluation);
    const double distance = rng.between(nearest, farthest);
    const Result<PixelRay> ray = PixelRay::through(evaluation, pixel);
    if (!ray) continue;
    const RayNumbers numbers = ray_numbers(evaluation, *ray, distance);
    if (is_easy_ray(numbers, limit) && shows_each_slip(evaluation, numbers)) return RayProblem{pixel, distance};
  }
  return std::nullopt;
}

Exercise ray_question(const Evaluation& evaluation, const RayProblem& problem) {
  const Vec2 pixel = problem.pixel;
  const RayNumbers numbers = ray_numbers(evaluation, *PixelRay::through(evaluation, pixel), problem.distance);
  std::vector<std::pair<const char*, Vec3>> rows{{"dir", numbers.direction}};
  if (!evaluation.camera.perspective()) rows.insert(rows.begin(), {"$o$", numbers.origin});
  if (numbers.depth) rows.emplace_back("$p$", numbers.point);
  MatrixAnswer answer{.value = Matrix(static_cast<int>(rows.size()), 3), .label = "ray"};
  answer.value.each([&](int i, int j) { answer.value(i, j) = as_fraction(rows[i].second[j]); });
  for (const auto& row : rows) answer.row_names.emplace_back(row.first);

  const bool has_pixels = numbers_its_pixels(evaluation);
  Exercise exercise{.kind = ExerciseKind::ray,
                    .setup = evaluation.setup,
                    .title = has_pixels ? "From a pixel back to a ray" : "From the image back to a ray",
                    .question = ray_words(evaluation, numbers.depth.has_value()),
                    .givens = camera_givens(evaluation, {Field::point}),
                    .answer = std::move(answer),
                    .solution = steps_to_window(evaluation, pixel, numbers),
                    .pixel = pixel};
  exercise.setup.point = row_vector(exact_row(numbers.point), 0);
  const Vec2 given = has_pixels ? glm::floor(pixel) : pixel;
  exercise.givens.push_back(fmt::format("{} = ({}, {})", has_pixels ? "pixel (column, row)" : "place ($x$, $y$)",
                                        number_markup(given.x), number_markup(given.y)));
  for (WorkedStep& step : steps_into_world(evaluation, numbers)) exercise.solution.push_back(std::move(step));
  if (!numbers.depth) return exercise;
  exercise.givens.push_back("depth = " + number_markup(*numbers.depth));
  for (WorkedStep& step : steps_to_point(evaluation, numbers, *numbers.depth, problem.distance))
    exercise.solution.push_back(std::move(step));
  return exercise;
}

}  // namespace viewpipe
