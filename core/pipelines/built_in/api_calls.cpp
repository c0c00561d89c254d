// The library calls that build each API's matrices.

#include <fmt/format.h>

#include "core/base/numbers.hpp"
#include "core/math/exact.hpp"
#include "core/pipelines/built_in/graphics_api.hpp"

namespace viewpipe {
namespace {

// Every literal has a point: GLM's templates refuse a mix of int and double.
std::string list(std::initializer_list<double> numbers, const char* suffix = "") {
  std::string text;
  for (const double number : numbers) text += (text.empty() ? "" : ", ") + float_literal(tidied(number)) + suffix;
  return text;
}

std::string list(Vec3 v, const char* suffix = "") { return list({v.x, v.y, v.z}, suffix); }

// The arguments that the libraries' projection functions share.
struct Arguments {
  explicit Arguments(const Camera& camera)
      : first(camera.near_distance),
        second(camera.infinite() ? 2 * first : camera.far_distance),
        sides(camera.frustum()) {
    if (!camera.reversed_z || camera.infinite()) return;
    // Reversed Z is the same call with the planes swapped; the bounds belong to whichever plane comes first.
    if (camera.perspective()) sides = sides.scaled(second / first);
    std::swap(first, second);
  }

  std::string box(const char* suffix = "") const {
    return list({sides.left, sides.right, sides.bottom, sides.top, first, second}, suffix);
  }
  std::string aspect_and_planes(const char* suffix = "") const {
    return list({sides.width() / sides.height(), first, second}, suffix);
  }

  double first, second;
  Rect sides;
};

constexpr const char* infinite_note = "\n// The limit as the far plane goes to infinity:\n";

std::string reversal_note(const Camera& camera) {
  if (!camera.reversed_z) return {};
  return std::string(camera.infinite() ? "" : "// Near and far are swapped.\n") +
         "// Reversed Z: clear the depth buffer to 0, and keep the greater depth.\n";
}

std::string preface(const Camera& camera) {
  return (camera.infinite() ? "// Any far distance will do here: its two entries are replaced below.\n" : "") +
         reversal_note(camera);
}

// For what OpenGL has no function to build.
std::string multiply_call(const char* name, const Matrix& matrix) {
  std::string code = fmt::format("const GLdouble {}[16] = {{  // one column per line", name);
  for (int j = 0; j < 4; ++j)
    code +=
        fmt::format("\n    {}{}", list({matrix(0, j), matrix(1, j), matrix(2, j), matrix(3, j)}), j < 3 ? "," : "};");
  return fmt::format("{}\nglMultMatrixd({});", code, name);
}

ApiCall fixed_function_call(const Camera& camera, const Arguments& arguments, const Matrix& projection) {
  if (camera.infinite())
    return {"OpenGL",
            "// No function of OpenGL or GLU takes an infinite far plane.\n" + multiply_call("projection", projection)};
  if (!camera.perspective()) return {"OpenGL", fmt::format("glOrtho({});", arguments.box())};
  if (!camera.centred()) return {"OpenGL", fmt::format("glFrustum({});", arguments.box())};
  return {"GLU",
          fmt::format("gluPerspective({}, {});", list({camera.field_of_view().value}), arguments.aspect_and_planes())};
}

ApiCall glm_call(const GraphicsApi& api, const Camera& camera, const Arguments& arguments, const Matrix& projection) {
  const std::string variant = fmt::format("{}_{}", api.left_handed ? "LH" : "RH", api.depth_from_zero ? "ZO" : "NO");
  std::string call = fmt::format("glm::{}{}({})", camera.perspective() ? "frustum" : "ortho", variant, arguments.box());
  if (camera.perspective() && camera.centred()) {
    call = fmt::format("glm::perspective{}(glm::radians({}), {})", variant, list({camera.field_of_view().value}),
                       arguments.aspect_and_planes());
  } else if (camera.perspective() && api.left_handed) {
    // GLM 0.9.9.8's frustumLH functions have the wrong sign in their off-centre terms.
    call = fmt::format("glm::frustumRH_{}({}) *\n    glm::scale(glm::dmat4(1.0), glm::dvec3(1.0, 1.0, -1.0))",
                       api.depth_from_zero ? "ZO" : "NO", arguments.box());
  }
  if (api.ndc_y_down) call = "glm::scale(glm::dmat4(1.0), glm::dvec3(1.0, -1.0, 1.0)) *\n    " + call;
  std::string code = "glm::dmat4 projection = " + call + ";";
  if (camera.infinite()) {
    code += fmt::format("{}projection[2][2] = {};\nprojection[3][2] = {};", infinite_note, list({projection(2, 2)}),
                        list({projection(2, 3)}));
  }
  return {"GLM", preface(camera) + "// For a shader's mat4, upload glm::mat4(projection).\n" + code};
}

ApiCall directx_call(const Camera& camera, const Arguments& arguments, const Matrix& projection) {
  std::string call = fmt::format("XMMatrix{}OffCenterLH({})", camera.perspective() ? "Perspective" : "Orthographic",
                                 arguments.box("f"));
  if (camera.perspective() && camera.centred()) {
    call = fmt::format("XMMatrixPerspectiveFovLH(XMConvertToRadians({}), {})",
                       list({camera.field_of_view().value}, "f"), arguments.aspect_and_planes("f"));
  }
  std::string code = "XMMATRIX projection = " + call + ";";
  if (camera.infinite()) {
    code += fmt::format(
        "{}projection.r[2] = XMVectorSetZ(projection.r[2], {});\nprojection.r[3] = XMVectorSetZ(projection.r[3], {});",
        infinite_note, list({projection(2, 2)}, "f"), list({projection(2, 3)}, "f"));
  }
  return {"DirectXMath", preface(camera) + code};
}

// One factor of the model matrix, as each library calls it.
struct ModelFactor {
  std::string opengl, glm, directx;
};

// In the order that they act on a point.
std::vector<ModelFactor> factors_of(const ModelTransform& model) {
  std::vector<ModelFactor> factors;
  for (const ModelStep step : model.order) {
    if (step != ModelStep::rotate) {
      const bool scales = step == ModelStep::scale;
      const Vec3 by = scales ? model.scale : model.translation;
      factors.push_back({fmt::format("gl{}d({});", scales ? "Scale" : "Translate", list(by)),
                         fmt::format("model = glm::{}(model, glm::dvec3({}));", name_of(step), list(by)),
                         fmt::format("XMMatrix{}({})", scales ? "Scaling" : "Translation", list(by, "f"))});
      continue;
    }
    for (int axis = 0; axis < 3; ++axis) {
      const double degrees = model.rotation_degrees[axis];
      if (degrees == 0) continue;
      Vec3 about(0);
      about[axis] = 1;
      factors.push_back(
          {fmt::format("glRotated({}, {});", list({degrees}), list(about)),
           fmt::format("model = glm::rotate(model, glm::radians({}), glm::dvec3({}));", list({degrees}), list(about)),
           fmt::format("XMMatrixRotation{}(XMConvertToRadians({}))", "XYZ"[axis], list({degrees}, "f"))});
    }
  }
  return factors;
}

}  // namespace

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
    calls.push_back({"OpenGL", "// On GL_MODELVIEW, after gluLookAt." + opengl});
  if (api.library == MatrixLibrary::directx_math) calls.push_back({"DirectXMath", "XMMATRIX model = " + directx + ";"});
  calls.push_back({"GLM", "glm::dmat4 model(1.0);" + glm});
  return calls;
}

std::vector<ApiCall> view_calls(const GraphicsApi& api, const Camera& camera) {
  const Vec3 at = camera.look_at_point();
  std::vector<ApiCall> calls;
  if (api.library == MatrixLibrary::glu_and_glm) {
    calls.push_back({"GLU", fmt::format("gluLookAt({}, {}, {});", list(camera.eye), list(at), list(camera.up))});
  }
  if (api.library == MatrixLibrary::directx_math) {
    calls.push_back({"DirectXMath", fmt::format("XMMATRIX view = XMMatrixLookAtLH(XMVectorSet({}, 1.0f),\n    "
                                                "XMVectorSet({}, 1.0f), XMVectorSet({}, 0.0f));",
                                                list(camera.eye, "f"), list(at, "f"), list(camera.up, "f"))});
  }
  calls.push_back(
      {"GLM", fmt::format("glm::dmat4 view = glm::lookAt{}(glm::dvec3({}),\n    glm::dvec3({}), glm::dvec3({}));",
                          api.left_handed ? "LH" : "RH", list(camera.eye), list(at), list(camera.up))});
  return calls;
}

// No library has a function for it, but the view and projection calls alone would give an orthographic picture.
std::vector<ApiCall> shear_calls(const GraphicsApi& api, const Matrix& shear) {
  const auto column = [&](int j, const char* suffix = "") {
    return list({shear(0, j), shear(1, j), shear(2, j), shear(3, j)}, suffix);
  };
  std::vector<ApiCall> calls;
  if (api.library == MatrixLibrary::glu_and_glm)
    calls.push_back({"OpenGL", "// On GL_PROJECTION, after glOrtho.\n" + multiply_call("S1", shear)});
  if (api.library == MatrixLibrary::directx_math) {
    calls.push_back({"DirectXMath", fmt::format("XMMATRIX S1 = XMMatrixIdentity();\nS1.r[2] = XMVectorSet({});\n"
                                                "S1.r[3] = XMVectorSet({});",
                                                column(2, "f"), column(3, "f"))});
  }
  calls.push_back({"GLM", fmt::format("glm::dmat4 S1(1.0);\nS1[2] = glm::dvec4({});\nS1[3] = glm::dvec4({});",
                                      column(2), column(3))});
  return calls;
}

std::vector<ApiCall> projection_calls(const GraphicsApi& api, const Camera& camera, const Matrix& projection) {
  const Arguments arguments(camera);
  std::vector<ApiCall> calls;
  if (api.library == MatrixLibrary::glu_and_glm) {
    calls.push_back(fixed_function_call(camera, arguments, projection));
    calls.back().code.insert(0, reversal_note(camera));
  }
  if (api.library == MatrixLibrary::directx_math) calls.push_back(directx_call(camera, arguments, projection));
  calls.push_back(glm_call(api, camera, arguments, projection));
  return calls;
}

std::vector<ApiCall> viewport_calls(const GraphicsApi& api, const Camera& camera) {
  return {{"the API", fmt::format(fmt::runtime(api.viewport_call), camera.image.x, camera.image.y)}};
}

}  // namespace viewpipe
