// A program as a user of release 0.1.0 could have written it: it calls every function of the eight public headers,
// and includes no other. It must keep building and passing as it is. The values are worked by hand.

#include <cmath>
#include <iostream>

#include "core/camera/camera.hpp"
#include "core/camera/setup.hpp"
#include "core/camera/validation.hpp"
#include "core/math/matrix.hpp"
#include "core/notation/export.hpp"
#include "core/pipelines/evaluation.hpp"
#include "core/pipelines/selection.hpp"
#include "core/pipelines/trace.hpp"

namespace {

using namespace viewpipe;

int checks = 0, failures = 0;

void expect(bool holds, int line) {
  ++checks;
  failures += holds ? 0 : 1;
  if (!holds) std::cout << "line " << line << " does not hold\n";
}
#define EXPECT(...) expect(static_cast<bool>(__VA_ARGS__), __LINE__)

bool close(double a, double b) { return std::abs(a - b) < 1e-9; }
bool has(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }

// From (1, 2, 8) along −z, with a window 4 by 2 at a distance of 2.
Setup example() {
  Setup setup;
  setup.camera.eye = {1, 2, 8};
  setup.camera.gaze = {0, 0, -1};
  setup.camera.focal = 2;
  setup.camera.window = {-2, 2, -1, 1};
  setup.camera.near_distance = 1;
  setup.camera.far_distance = 9;
  setup.camera.image = {200, 100};
  setup.point = {2, 2, 6};
  return setup;
}

void setup_header() {
  const CameraSpec spec{.pose = PoseForm::gaze,
                        .lens = LensForm::window,
                        .depth = DepthForm::distances,
                        .projection = Projection::perspective,
                        .reversed_z = false,
                        .eye = {4, 2, 4},
                        .gaze = {-2, -1, -2},
                        .at = {2, 1, 2},
                        .up = {0, 1, 0},
                        .focal = 3,
                        .vrp = {2, 1, 2},
                        .vpn = {2, 1, 2},
                        .prp = {0, 0, 3},
                        .viewpoint = {4, 2, 4, 1},
                        .plane = {2, 1, 2, -9},
                        .origin = std::nullopt,
                        .axis_r = std::nullopt,
                        .axis_s = std::nullopt,
                        .device = std::nullopt,
                        .near_distance = 2,
                        .far_distance = 9,
                        .front = 1,
                        .back = -6,
                        .window = {-1, 2, -0.75, 1.25},
                        .fov_degrees = 45,
                        .aspect = 1.5,
                        .frustum = {-1.5, 1.5, -1, 1},
                        .half_angle_degrees = 30,
                        .intrinsics = {600, 600, 199.5, 249.5},
                        .image = {600, 400}};
  const ModelTransform model{
      false, {0, 0, 0}, {0, 0, 0}, {1, 1, 1}, {ModelStep::scale, ModelStep::rotate, ModelStep::translate}};
  EXPECT(spec == CameraSpec{} && model == ModelTransform{});
  EXPECT(Setup{"foley", spec, model, {0, 1.8, 1}} == Setup{});
  EXPECT(example() != Setup{});
}

void camera_header() {
  const Camera camera = resolve(example().camera);
  EXPECT(camera.u == Vec3(1, 0, 0) && camera.v == Vec3(0, 1, 0) && camera.w == Vec3(0, 0, 1));
  EXPECT(camera.perspective() && !camera.infinite() && camera.centred() && !camera.centred_square());
  EXPECT(camera.foot() == Vec3(1, 2, 6) && camera.vrp == Vec3(1, 2, 6));
  EXPECT(camera.look_at_point() == Vec3(1, 2, 7));
  EXPECT(close(camera.field_of_view().radians(), 2 * std::atan(0.5)));
  EXPECT(camera.frustum() == Rect{-1, 1, -0.5, 0.5});
  EXPECT(camera.intrinsics() == Vec4(100, 100, 99.5, 49.5));
  EXPECT(camera.in_plane_frame({3, 4, 5}) == Vec3(3, 4, 5));
  EXPECT(parallel({1, 2, 3}, {-2, -4, -6}) && !parallel({1, 0, 0}, {0, 1, 0}));
  EXPECT(std::string(name_of(Projection::oblique)) == "oblique" && std::string(name_of(ModelStep::rotate)) == "rotate");
}

void validation_header() {
  Setup setup = example();
  EXPECT(!find_problem(setup));
  setup.camera.near_distance = 10;
  const std::optional<Problem> problem = find_problem(setup);
  EXPECT(problem && has(problem->message, "near") && !problem->at_fault.empty() && !problem->fix_label.empty());
  EXPECT(problem && !find_problem(problem->fixed));
  EXPECT(largest_number == 1e12 && largest_image_side == 8192);
}

void matrix_header() {
  const Matrix move{{1, 0, 0, 5}, {0, 1, 0, 6}, {0, 0, 1, 7}, {0, 0, 0, 1}};
  EXPECT(move.rows() == 4 && move.columns() == 4 && move.transposed()(3, 1) == 6);
  double sum = 0;
  move.each([&](int row, int column) { sum += move(row, column); });
  EXPECT(sum == 22);
  const Grid<bool> large = move.map([](double entry) { return entry > 5; });
  EXPECT(large(1, 3) && !large(0, 3));
  Matrix wide(3, 4);
  wide(2, 3) = HUGE_VAL;
  EXPECT(is_finite(move) && !is_finite(wide) && !inverse(wide));
  EXPECT(move * homogeneous({1, 1, 1}) == Matrix{{6}, {7}, {8}, {1}});
  EXPECT(*inverse(move) * move == identity(4));
  EXPECT(divided(Matrix{{2}, {4}, {2}}) == Matrix{{1}, {2}, {1}});
  EXPECT(nearly_equal(0.1 + 0.2, 0.3) && !nearly_equal(1, 1.001));
  EXPECT(as_space_map(move)[3] == Vec4(5, 6, 7, 1));
}

void evaluation_header(const Evaluation& foley) {
  EXPECT(foley.setup == example() && foley.camera.focal == 2 && foley.pipeline->id == "foley");
  EXPECT(foley.stages().size() == 9 && foley.stages()[3].id == "S1" && foley.chain->stage_count() == 9);
  EXPECT(foley.values[0].matrix(2, 3) == -6 && foley.values[2].product(2, 3) == -8);
  EXPECT(foley.value_of(foley.stages()[4].matrix)(1, 1) == 2);
  EXPECT(foley.product(0, 2)(2, 3) == -8);
  EXPECT(close(foley.total()(3, 2), 1.0 / 9));
  const Path path = foley.path(0);
  EXPECT(path.at(0.5)[3] == Vec4(-0.5, -1, -3, 1));
  EXPECT(foley.world_from_object() == Mat4(1));
  EXPECT(drawn_far_distance(foley, Bounds{}) == 9);

  const Setup in_opengl = with_pipeline(example(), *find_pipeline("opengl"));
  const Result<Evaluation, Problem> opengl = evaluate(in_opengl, &foley);
  EXPECT(opengl && opengl->values[1].matrix(2, 3) == -2.25);
  const Result<Evaluation, Problem> refused = evaluate({.pipeline = "none such"});
  EXPECT(!refused && has(refused.error().message, "none such"));
}

void selection_header(const Evaluation& foley, const Evaluation& opengl) {
  const Result<NamedMatrix> scale = select_matrix(foley, "Sc1");
  EXPECT(scale && scale->id == "Sc1" && !scale->label.empty() && scale->formula && scale->value(1, 1) == 2);
  EXPECT(has(select_matrix(foley, "S9").error().message, "S9"));
  EXPECT(stage_matrix(foley, 2).value(2, 3) == -2);
  EXPECT(range_matrix(foley, 0, 2).id == "T1..T2");
  EXPECT(total_matrix(foley).value == foley.total());
  EXPECT(stage_matrices(opengl).size() == 3);
  EXPECT(*select_space(*foley.chain, "S1") == 4);
  EXPECT(corresponding_position(9, *foley.chain, *opengl.chain) == 4);
}

void trace_header(const Evaluation& foley) {
  const Trace own = trace(foley);
  EXPECT(own.visible() && own.pixel && close(own.pixel->x, 149.5) && close(own.pixel->y, 49.5));
  EXPECT(own.start == homogeneous({2, 2, 6}) && own.steps[0].point == homogeneous({1, 0, 0}) && own.steps[0].carried);
  EXPECT(own.in_space(3) == homogeneous({1, 0, -2}));
  EXPECT(trace(foley, {1, 2, -5}).outside.size() == 1);
  EXPECT(has(verdict(foley, own), "149.5"));
  EXPECT(round_half_up(2.5) == 3 && round_half_up(-2.5) == -2);
}

void export_header(const Evaluation& foley, const Evaluation& opengl) {
  EXPECT(all_formats().size() >= 11 && format_ids().size() == all_formats().size());
  for (const Format format : {Format::text, Format::latex, Format::markdown, Format::csv, Format::json, Format::glm,
                              Format::glsl, Format::hlsl, Format::numpy, Format::matlab, Format::mathematica})
    EXPECT(find_format(info(format).id) == format && !info(format).title.empty());
  EXPECT(info(Format::latex).prose && !find_format("none such"));
  const ExportOptions csv{Format::csv, false, 6, false, false};
  EXPECT(csv == ExportOptions{.format = Format::csv});
  EXPECT(export_matrix(stage_matrix(foley, 0), csv) == "1,0,0,-1\n0,1,0,-2\n0,0,1,-6\n0,0,0,1\n");
  EXPECT(has(export_matrices(foley, csv), "T1,3,0,0,1,-6"));
  EXPECT(has(export_snapshot(foley, {.format = Format::json}), "\"camera\""));
  EXPECT(has(export_trace(foley, trace(foley), {}), "149.5"));
  EXPECT(has(export_calls(opengl, 0), "gluLookAt(1.0, 2.0, 8.0, 1.0, 2.0, 7.0, 0.0, 1.0, 0.0);"));
  EXPECT(export_calls(foley, std::nullopt).empty());
  EXPECT(flags_of(example()).front() == std::pair<std::string, std::string>("pipeline", "foley"));
  EXPECT(has(command_line_of(example()), "--eye=1,2,8"));
}

}  // namespace

int main() try {
  Setup in_opengl = example();
  in_opengl.pipeline = "opengl";
  const Evaluation foley = *evaluate(example()), opengl = *evaluate(in_opengl);
  setup_header();
  camera_header();
  validation_header();
  matrix_header();
  evaluation_header(foley);
  selection_header(foley, opengl);
  trace_header(foley);
  export_header(foley, opengl);
  std::cout << checks - failures << " of " << checks << " hold\n";
  return failures == 0 ? 0 : 1;
} catch (...) {
  return 2;
}
