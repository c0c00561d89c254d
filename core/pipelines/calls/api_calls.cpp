// The library calls that build each API's matrices, written as a student would write them.

#include <fmt/format.h>

#include "core/camera/model_steps.hpp"
#include "core/pipelines/calls/call_text.hpp"
#include "core/pipelines/calls/graphics_api.hpp"

namespace viewpipe {
namespace {

constexpr Literals as_floats{}, as_doubles{.doubles = true};
constexpr const char* doubles_note = "// Floats cannot hold this camera's numbers well enough.\n";

// Whether floats would spoil a difference of numbers as large as `size`, or its square.
bool is_beyond_floats(double difference, double size) {
  return difference < 2e-3 * size || difference < 1e-9 || size > 1e9;
}

// The arguments that the libraries' projection functions share.
class ProjectionArguments {
 public:
  ProjectionArguments(const Camera& camera, Literals literals)
      : camera_(camera), write_(literals), swapped_(camera.reversed_z && !camera.infinite()) {}

  std::string fov() const { return write_(camera_.field_of_view().value, Field::fov); }
  std::string aspect() const { return write_.aspect(camera_.sides.width() / camera_.sides.height(), camera_.image); }
  std::string near_plane() const { return write_(camera_.near_distance, Field::near_distance); }

  /// Reversed Z is the same call with the planes swapped.
  std::string planes() const {
    if (camera_.infinite()) return near_plane() + ", " + write_(2 * camera_.near_distance);
    const std::string far_plane = write_(camera_.far_distance, Field::far_distance);
    return swapped_ ? far_plane + ", " + near_plane() : near_plane() + ", " + far_plane;
  }

  /// The bounds belong to whichever plane comes first.
  std::string box() const {
    const Rect sides = camera_.frustum();
    if (!swapped_ || !camera_.perspective())
      return write_.list({sides.left, sides.right, sides.bottom, sides.top}, Field::frustum) + ", " + planes();
    const Rect on_far = sides.scaled(camera_.far_distance / camera_.near_distance);
    return write_.list({on_far.left, on_far.right, on_far.bottom, on_far.top}) + ", " + planes();
  }

 private:
  const Camera& camera_;
  Literals write_;
  bool swapped_;
};

constexpr const char* infinite_preface = "// Any far distance will do here: its two entries are replaced below.\n";
constexpr const char* infinite_note = "\n// The limit as the far plane goes to infinity:\n";

std::string reversal_note(const Camera& camera) {
  if (!camera.reversed_z) return {};
  return std::string(camera.infinite() ? "" : "// Near and far are swapped.\n") +
         "// Reversed Z: clear the depth buffer to 0, and keep the greater depth.\n";
}

std::string column_of(const Matrix& matrix, int j, Literals write) {
  return write.list({matrix(0, j), matrix(1, j), matrix(2, j), matrix(3, j)});
}

// For what OpenGL has no function to build.
std::string multiply_call(const char* name, const Matrix& matrix) {
  std::string code = fmt::format("const GLdouble {}[16] = {{  // one column per line", name);
  for (int j = 0; j < 4; ++j) code += fmt::format("\n    {}{}", column_of(matrix, j, as_doubles), j < 3 ? "," : "};");
  return fmt::format("{}\nglMultMatrixd({});", code, name);
}

ApiCall fixed_function_call(const Camera& camera, const Matrix& projection) {
  const ProjectionArguments given(camera, as_doubles);
  const std::string note = reversal_note(camera);
  if (camera.infinite())
    return api_call("OpenGL", note + "// No function of OpenGL or GLU takes an infinite far plane.\n" +
                                  multiply_call("projection", projection));
  if (!camera.perspective() || !camera.centred())
    return api_call("OpenGL",
                    fmt::format("{}gl{}({});", note, camera.perspective() ? "Frustum" : "Ortho", given.box()));
  return api_call("GLU",
                  fmt::format("{}gluPerspective({}, {}, {});", note, given.fov(), given.aspect(), given.planes()));
}

bool projection_needs_doubles(const Camera& camera) {
  const Rect sides = camera.frustum();
  const double far_distance = camera.infinite() ? 2 * camera.near_distance : camera.far_distance;
  return is_beyond_floats(far_distance - camera.near_distance, std::abs(camera.near_distance)) ||
         is_beyond_floats(sides.width(), std::abs(sides.left)) ||
         is_beyond_floats(sides.height(), std::abs(sides.top)) ||
         (camera.perspective() && camera.field_of_view().value > 179);
}

// The whole row: the habit of negating one entry is wrong for a window that is not centred in y.
std::string glm_flip_of_y(const Matrix& projection) {
  std::string code;
  for (int column = 1; column < 4; ++column) {
    if (projection(1, column) != 0) code += fmt::format("\nprojection[{}][1] *= -1;", column);
  }
  return code;
}

ApiCall glm_call(const GraphicsApi& api, const Camera& camera, const Matrix& projection) {
  const Literals write{.doubles = projection_needs_doubles(camera)};
  const ProjectionArguments given(camera, write);
  const char* depth = api.depth_from_zero ? "ZO" : "NO";
  const bool is_glm_default = !api.left_handed && !api.depth_from_zero;
  const std::string variant = is_glm_default ? "" : fmt::format("{}_{}", api.left_handed ? "LH" : "RH", depth);
  const bool by_angle = camera.perspective() && camera.centred();
  const bool has_infinite_call = camera.infinite() && by_angle && is_glm_default && !camera.reversed_z;
  const char* function = by_angle ? "perspective" : camera.perspective() ? "frustum" : "ortho";

  std::string call = fmt::format("glm::{}{}({})", function, variant, given.box());
  if (has_infinite_call) {
    call = fmt::format("glm::infinitePerspective(glm::radians({}), {}, {})", given.fov(), given.aspect(),
                       given.near_plane());
  } else if (by_angle) {
    call = fmt::format("glm::perspective{}(glm::radians({}), {}, {})", variant, given.fov(), given.aspect(),
                       given.planes());
  } else if (camera.perspective() && api.left_handed) {
    // GLM 0.9.9.8's frustumLH functions have the wrong sign in their off-centre terms.
    call = fmt::format("glm::frustumRH_{}({}) *\n    glm::scale({}({}), {}({}))", depth, given.box(),
                       write.glm_type("mat4"), write(1), write.glm_type("vec3"), write.list({1, 1, -1}));
  }
  const bool replaces_entries = camera.infinite() && !has_infinite_call;
  std::string code =
      fmt::format("{}{}{}{} projection = {};", write.doubles ? doubles_note : "",
                  replaces_entries ? infinite_preface : "", reversal_note(camera), write.glm_type("mat4"), call);
  if (is_glm_default && !has_infinite_call)
    code += fmt::format("\n// Without GLM_FORCE macros, that is {}RH_NO.", function);
  if (api.ndc_y_down) code += glm_flip_of_y(projection);
  if (replaces_entries)
    code += fmt::format("{}projection[2][2] = {};\nprojection[3][2] = {};", infinite_note, write(projection(2, 2)),
                        write(projection(2, 3)));
  return api_call("GLM", code);
}

ApiCall directx_call(const Camera& camera, const Matrix& projection) {
  const ProjectionArguments given(camera, as_floats);
  const std::string call = camera.perspective() && camera.centred()
                               ? fmt::format("XMMatrixPerspectiveFovLH(XMConvertToRadians({}), {}, {})", given.fov(),
                                             given.aspect(), given.planes())
                               : fmt::format("XMMatrix{}OffCenterLH({})",
                                             camera.perspective() ? "Perspective" : "Orthographic", given.box());
  std::string code =
      fmt::format("{}{}{}XMMATRIX projection = {};", projection_needs_doubles(camera) ? doubles_note : "",
                  camera.infinite() ? infinite_preface : "", reversal_note(camera), call);
  if (camera.infinite()) {
    code += fmt::format(
        "{}projection.r[2] = XMVectorSetZ(projection.r[2], {});\nprojection.r[3] = XMVectorSetZ(projection.r[3], {});",
        infinite_note, as_floats(projection(2, 2)), as_floats(projection(2, 3)));
  }
  return api_call("DirectXMath", code);
}

// One factor of the model matrix, as each library calls it.
struct ModelFactor {
  std::string opengl, glm, directx;
};

// `index` is its place in a list, or −1 in a stage of one scale, rotate and translate.
ModelFactor factor_of(const TransformStep& step, int index) {
  const std::optional<int> axis = named_axis(step);
  const auto vector = [&](const Literals& write) {
    if (axis) return write.list({step.vector.x, step.vector.y, step.vector.z});
    std::string text;
    for (const Control control : controls_of_step(step, index)) {
      if (control.field != Field::rotate)
        text += (text.empty() ? "" : ", ") + argument(control, write(step.vector[control.component]));
    }
    return text;
  };
  if (step.kind != ModelStep::rotate) {
    const bool scales = step.kind == ModelStep::scale;
    return {fmt::format("gl{}d({});", scales ? "Scale" : "Translate", vector(as_doubles)),
            fmt::format("model = glm::{}(model, glm::vec3({}));", name_of(step.kind), vector(as_floats)),
            fmt::format("XMMatrix{}({})", scales ? "Scaling" : "Translation", vector(as_floats))};
  }
  const Control turn{Field::rotate, index < 0 ? axis.value_or(0) : 0, index};
  const std::string angle = argument(turn, as_floats(step.degrees));
  return {fmt::format("glRotated({}, {});", argument(turn, as_doubles(step.degrees)), vector(as_doubles)),
          fmt::format("model = glm::rotate(model, glm::radians({}), glm::vec3({}));", angle, vector(as_floats)),
          axis ? fmt::format("XMMatrixRotation{}(XMConvertToRadians({}))", "XYZ"[*axis], angle)
               : fmt::format("XMMatrixRotationAxis(XMVectorSet({}, 0.0f), XMConvertToRadians({}))", vector(as_floats),
                             angle)};
}

// In the order that they act on a point.
std::vector<ModelFactor> factors_of(const ModelTransform& model) {
  std::vector<ModelFactor> factors;
  if (model.is_list) {
    for (int index = 0; const TransformStep& step : model.steps) factors.push_back(factor_of(step, index++));
    return factors;
  }
  for (const ModelStep kind : model.order) {
    if (kind != ModelStep::rotate)
      factors.push_back(factor_of({kind, kind == ModelStep::scale ? model.scale : model.translation}, -1));
    for (int axis = 0; axis < 3 && kind == ModelStep::rotate; ++axis) {
      const double degrees = model.rotation_degrees[axis];
      if (degrees != 0) factors.push_back(factor_of(rotate_step(degrees, Vec3(Mat4(1.0)[axis])), -1));
    }
  }
  return factors;
}

}  // namespace

ApiCall glm_step_call(const TransformStep& step, int index) { return api_call("GLM", factor_of(step, index).glm); }

std::vector<ApiCall> model_calls(const GraphicsApi& api, const ModelTransform& model) {
  // OpenGL and GLM multiply on the right, so the last call acts first. DirectXMath has row vectors.
  std::string opengl, glm, directx;
  for (const ModelFactor& factor : factors_of(model)) {
    opengl.insert(0, "\n" + factor.opengl);
    glm.insert(0, "\n" + factor.glm);
    directx += (directx.empty() ? "" : " *\n    ") + factor.directx;
  }
  std::vector<ApiCall> calls;
  if (api.library == MatrixLibrary::glu_and_glm)
    calls.push_back(api_call("OpenGL", "// On GL_MODELVIEW, after gluLookAt." + opengl));
  if (api.library == MatrixLibrary::directx_math)
    calls.push_back(
        api_call("DirectXMath", "XMMATRIX model = " + (directx.empty() ? "XMMatrixIdentity()" : directx) + ";"));
  calls.push_back(api_call("GLM", "glm::mat4 model(1.0f);" + glm));
  return calls;
}

std::vector<ApiCall> view_calls(const GraphicsApi& api, const Camera& camera) {
  const Vec3 at = camera.look_at_point();
  const bool needs_doubles =
      is_beyond_floats(length_of(at - camera.eye), std::max(length_of(at), length_of(camera.eye))) ||
      is_beyond_floats(length_of(glm::cross(camera.up, camera.w)), length_of(camera.up));
  const auto call = [&](const char* library, const std::string& pattern, Literals write) {
    return api_call(library, fmt::format(fmt::runtime(pattern), write.list(camera.eye, Field::eye),
                                         write.list(at, Field::at), write.list(camera.up, Field::up)));
  };
  const std::string note = needs_doubles ? doubles_note : "";
  std::vector<ApiCall> calls;
  if (api.library == MatrixLibrary::glu_and_glm) calls.push_back(call("GLU", "gluLookAt({}, {}, {});", as_doubles));
  if (api.library == MatrixLibrary::directx_math) {
    calls.push_back(call("DirectXMath",
                         note + "XMMATRIX view = XMMatrixLookAtLH(XMVectorSet({}, 1.0f),\n    "
                                "XMVectorSet({}, 1.0f), XMVectorSet({}, 0.0f));",
                         as_floats));
  }
  const Literals write{.doubles = needs_doubles};
  calls.push_back(call("GLM",
                       fmt::format("{0}{1} view = glm::lookAt{2}({3}({{}}),\n    {3}({{}}), {3}({{}}));", note,
                                   write.glm_type("mat4"), api.left_handed ? "LH" : "", write.glm_type("vec3")),
                       write));
  return calls;
}

// No library has a function for it, but the view and projection calls alone would give an orthographic picture.
std::vector<ApiCall> shear_calls(const GraphicsApi& api, const Matrix& shear) {
  const std::string third = column_of(shear, 2, as_floats), fourth = column_of(shear, 3, as_floats);
  std::vector<ApiCall> calls;
  if (api.library == MatrixLibrary::glu_and_glm)
    calls.push_back({"OpenGL", "// On GL_PROJECTION, after glOrtho.\n" + multiply_call("S1", shear)});
  if (api.library == MatrixLibrary::directx_math) {
    calls.push_back({"DirectXMath", fmt::format("XMMATRIX S1 = XMMatrixIdentity();\nS1.r[2] = XMVectorSet({});\n"
                                                "S1.r[3] = XMVectorSet({});",
                                                third, fourth)});
  }
  calls.push_back(
      {"GLM", fmt::format("glm::mat4 S1(1.0f);\nS1[2] = glm::vec4({});\nS1[3] = glm::vec4({});", third, fourth)});
  return calls;
}

std::vector<ApiCall> projection_calls(const GraphicsApi& api, const Camera& camera, const Matrix& projection) {
  std::vector<ApiCall> calls;
  if (api.library == MatrixLibrary::glu_and_glm) calls.push_back(fixed_function_call(camera, projection));
  if (api.library == MatrixLibrary::directx_math) calls.push_back(directx_call(camera, projection));
  calls.push_back(glm_call(api, camera, projection));
  return calls;
}

std::vector<ApiCall> viewport_calls(const GraphicsApi& api, const Camera& camera) {
  std::string code = api.viewport_call;
  for (int axis = 0; const std::string_view name : {"{width}", "{height}"}) {
    if (const std::size_t at = code.find(name); at != std::string::npos)
      code.replace(at, name.size(), argument({Field::image, axis}, fmt::format("{}", camera.image[axis])));
    ++axis;
  }
  return {api_call("the API", code)};
}

}  // namespace viewpipe
