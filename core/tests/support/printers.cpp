#include "core/tests/support/printers.hpp"

#include <cstdio>

namespace viewpipe::test {
namespace {

struct Layout {
  std::string start, between, row_break, end;
  bool by_columns = false;
};

std::string number_text(double value, char conversion, int digits) {
  std::array<char, 400> text{};
  const std::string format = std::string("%.*") + conversion;
  std::snprintf(text.data(), text.size(), format.c_str(), conversion == 'e' ? digits - 1 : digits, value);
  return text.data();
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

// `conversion` is printf's. An @ in the layout stands for a component's name.
Printout laid_out(const Matrix& matrix, char conversion, int digits, const Layout& layout) {
  const Matrix listed = layout.by_columns ? matrix.transposed() : matrix;
  std::string text;
  listed.each([&](int row, int column) {
    const std::string& before = column > 0 ? layout.between : row > 0 ? layout.row_break : layout.start;
    text +=
        replaced(before, "@", std::string(1, "xyzw"[column])) + number_text(listed(row, column), conversion, digits);
  });
  return {text + layout.end, matrix.map([&](double entry) {
            if (conversion == 'f') return 0.5 * std::pow(10.0, -digits);
            return entry == 0 ? 0 : 0.5 * std::pow(10.0, std::floor(std::log10(std::abs(entry))) + 1 - digits);
          })};
}

Printout respelled(const Printout& printout, std::string_view from, std::string_view to) {
  return {replaced(printout.text, from, to), printout.rounding};
}

Printout glm_to_string(const Matrix& m, int digits) {
  const std::string type = "mat" + std::to_string(m.columns()) + "x" + std::to_string(m.rows());
  return laid_out(m, 'f', digits, {type + "((", ", ", "), (", "))", true});
}

Printout matlab(const Matrix& m, int digits) {
  double largest = 0;
  m.each([&](int i, int j) { largest = std::max(largest, std::abs(m(i, j))); });
  const int power = largest >= 1000 ? static_cast<int>(std::log10(largest)) : 0;
  const double factor = std::pow(10.0, power);
  const std::string above = power == 0 ? "" : "   1.0e+0" + std::to_string(power) + " *\n\n";
  const Printout printout = laid_out(m.map([&](double entry) { return entry / factor; }), 'f', digits,
                                     {">> M2\n\nM2 =\n\n" + above + "    ", "    ", "\n    ", "\n\n>> "});
  return {printout.text, printout.rounding.map([&](double half_unit) { return half_unit * factor; })};
}

// A flat list does not say whether twelve numbers are 3×4 or 4×3; a browser's matrices are square.
Printout browser(const Matrix& m, int digits) {
  const std::string count = std::to_string(m.rows() * m.columns());
  return laid_out(m, 'g', digits, {"main.js:42 Float32Array(" + count + ") [", ", ", ", ", "]", true});
}

Printout c_source(const Matrix& m, int digits) {
  const std::string shape = "[" + std::to_string(m.rows()) + "][" + std::to_string(m.columns()) + "]";
  return laid_out(m, 'e', digits, {"// lab 3\nfloat m1" + shape + " = {\n  {", "f, ", "f},\n  {", "f}\n};\n"});
}

// clang-format off
constexpr std::array<Printer, 12> printers{{
    {"GLM", glm_to_string},
    {"Eigen", [](const Matrix& m, int n) { return laid_out(m, 'g', n, {"Matrix4f m:\n ", "  ", "\n ", "\n"}); }},
    {"NumPy", [](const Matrix& m, int n) { return laid_out(m, 'e', n, {"[[", " ", "]\n [", "]]\n"}); }},
    {"PyTorch", [](const Matrix& m, int n) {
       return laid_out(m, 'f', n, {"tensor([[", ", ", "],\n        [", "]], device='cuda:0', dtype=torch.float64)"}); }},
    {"MATLAB", matlab},
    {"browser", browser},
    {"Unity", [](const Matrix& m, int n) {
       return laid_out(m, 'f', n, {"", "\t", "\n", "\n\nUnityEngine.Debug:Log (object)\nRig:Start () (at Assets/Rig.cs:17)"}); }},
    {"debugger", [](const Matrix& m, int n) {
       return laid_out(m, 'g', n, {"$1 = {value = {{@ = ", ", @ = ", "}, {@ = ", "}}}", true}); }},
    {"spreadsheet", [](const Matrix& m, int n) { return respelled(laid_out(m, 'g', n, {"", "\t", "\r\n", "\r\n"}), ".", ","); }},
    {"C source", c_source},
    {"LaTeX", [](const Matrix& m, int n) {
       return laid_out(m, 'f', n, {"M_{2} = \\begin{pmatrix}\n", " & ", " \\\\\n", "\n\\end{pmatrix}"}); }},
    {"PDF", [](const Matrix& m, int n) { return respelled(laid_out(m, 'f', n, {"⎡", "\u00a0", "⎥\n⎢", "⎦ (7.3)"}), "-", "−"); }},
}};
// clang-format on

}  // namespace

std::span<const Printer> all_printers() { return printers; }

}  // namespace viewpipe::test
