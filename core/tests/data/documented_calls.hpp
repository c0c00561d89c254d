#pragma once

// Stand-ins for the OpenGL, GLU and DirectXMath functions that the exported calls use, from those functions' documented
// formulas. The real ones need a context or Windows. Compiled only by snippets_test.cpp, with the calls.

#include <cmath>
#include <glm/glm.hpp>

// OpenGL's current matrix. Its pages print rows; GLM's constructor takes columns.
inline glm::dmat4 current(1.0);
inline void multiply_by_rows(const glm::dmat4& rows) { current = current * glm::transpose(rows); }

using GLdouble = double;
inline void glMultMatrixd(const GLdouble* m) {
  multiply_by_rows(
      {{m[0], m[4], m[8], m[12]}, {m[1], m[5], m[9], m[13]}, {m[2], m[6], m[10], m[14]}, {m[3], m[7], m[11], m[15]}});
}
inline void glTranslated(double x, double y, double z) {
  multiply_by_rows({{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}});
}
inline void glScaled(double x, double y, double z) {
  multiply_by_rows({{x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z, 0}, {0, 0, 0, 1}});
}

inline void glRotated(double angle, double x, double y, double z) {
  const double c = std::cos(glm::radians(angle)), s = std::sin(glm::radians(angle)), k = 1 - c;
  multiply_by_rows({{x * x * k + c, x * y * k - z * s, x * z * k + y * s, 0},
                    {y * x * k + z * s, y * y * k + c, y * z * k - x * s, 0},
                    {x * z * k - y * s, y * z * k + x * s, z * z * k + c, 0},
                    {0, 0, 0, 1}});
}

inline void glFrustum(double l, double r, double b, double t, double n, double f) {
  multiply_by_rows({{2 * n / (r - l), 0, (r + l) / (r - l), 0},
                    {0, 2 * n / (t - b), (t + b) / (t - b), 0},
                    {0, 0, -(f + n) / (f - n), -2 * f * n / (f - n)},
                    {0, 0, -1, 0}});
}

inline void glOrtho(double l, double r, double b, double t, double n, double f) {
  multiply_by_rows({{2 / (r - l), 0, 0, -(r + l) / (r - l)},
                    {0, 2 / (t - b), 0, -(t + b) / (t - b)},
                    {0, 0, -2 / (f - n), -(f + n) / (f - n)},
                    {0, 0, 0, 1}});
}

inline void gluPerspective(double fovy, double aspect, double n, double f) {
  const double cot = 1 / std::tan(glm::radians(fovy) / 2);
  multiply_by_rows(
      {{cot / aspect, 0, 0, 0}, {0, cot, 0, 0}, {0, 0, (f + n) / (n - f), 2 * f * n / (n - f)}, {0, 0, -1, 0}});
}

inline void gluLookAt(double ex, double ey, double ez, double cx, double cy, double cz, double ux, double uy,
                      double uz) {
  const glm::dvec3 f = glm::normalize(glm::dvec3(cx - ex, cy - ey, cz - ez));
  const glm::dvec3 s = glm::normalize(glm::cross(f, glm::dvec3(ux, uy, uz))), u = glm::cross(s, f);
  multiply_by_rows({glm::dvec4(s, 0), glm::dvec4(u, 0), glm::dvec4(-f, 0), glm::dvec4(0, 0, 0, 1)});
  multiply_by_rows({{1, 0, 0, -ex}, {0, 1, 0, -ey}, {0, 0, 1, -ez}, {0, 0, 0, 1}});
}

// DirectXMath's rows act on row vectors, so they are the columns of the same map for column vectors.
struct XMMATRIX {
  glm::dmat4 r;
};

inline glm::dvec4 XMVectorSet(float x, float y, float z, float w) { return {x, y, z, w}; }
inline glm::dvec4 XMVectorSetZ(glm::dvec4 v, float z) { return {v.x, v.y, z, v.w}; }
inline float XMConvertToRadians(float degrees) { return glm::radians(degrees); }
inline XMMATRIX XMMatrixIdentity() { return {glm::dmat4(1.0)}; }

inline XMMATRIX operator*(const XMMATRIX& first, const XMMATRIX& second) { return {second.r * first.r}; }
inline XMMATRIX XMMatrixTranslation(float x, float y, float z) {
  return {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {x, y, z, 1}}};
}
inline XMMATRIX XMMatrixScaling(float x, float y, float z) {
  return {{{x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z, 0}, {0, 0, 0, 1}}};
}
inline XMMATRIX XMMatrixRotationX(float a) {
  return {{{1, 0, 0, 0}, {0, std::cos(a), std::sin(a), 0}, {0, -std::sin(a), std::cos(a), 0}, {0, 0, 0, 1}}};
}
inline XMMATRIX XMMatrixRotationY(float a) {
  return {{{std::cos(a), 0, -std::sin(a), 0}, {0, 1, 0, 0}, {std::sin(a), 0, std::cos(a), 0}, {0, 0, 0, 1}}};
}
inline XMMATRIX XMMatrixRotationZ(float a) {
  return {{{std::cos(a), std::sin(a), 0, 0}, {-std::sin(a), std::cos(a), 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
}

inline XMMATRIX XMMatrixLookAtLH(glm::dvec3 eye, glm::dvec3 at, glm::dvec3 up) {
  const glm::dvec3 z = glm::normalize(at - eye), x = glm::normalize(glm::cross(up, z)), y = glm::cross(z, x);
  return {{{x.x, y.x, z.x, 0},
           {x.y, y.y, z.y, 0},
           {x.z, y.z, z.z, 0},
           {-glm::dot(x, eye), -glm::dot(y, eye), -glm::dot(z, eye), 1}}};
}

inline XMMATRIX XMMatrixPerspectiveFovLH(float fovy, float aspect, float zn, float zf) {
  const double h = 1 / std::tan(fovy / 2);
  return {{{h / aspect, 0, 0, 0}, {0, h, 0, 0}, {0, 0, zf / (zf - zn), 1}, {0, 0, -zn * zf / (zf - zn), 0}}};
}

inline XMMATRIX XMMatrixPerspectiveOffCenterLH(float l, float r, float b, float t, float zn, float zf) {
  return {{{2 * zn / (r - l), 0, 0, 0},
           {0, 2 * zn / (t - b), 0, 0},
           {(l + r) / (l - r), (t + b) / (b - t), zf / (zf - zn), 1},
           {0, 0, zn * zf / (zn - zf), 0}}};
}

inline XMMATRIX XMMatrixOrthographicOffCenterLH(float l, float r, float b, float t, float zn, float zf) {
  return {{{2 / (r - l), 0, 0, 0},
           {0, 2 / (t - b), 0, 0},
           {0, 0, 1 / (zf - zn), 0},
           {(l + r) / (l - r), (t + b) / (b - t), zn / (zn - zf), 1}}};
}
