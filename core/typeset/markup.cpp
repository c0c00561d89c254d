#include "core/typeset/markup.hpp"

#include <algorithm>
#include <map>

#include "core/base/characters.hpp"

namespace viewpipe {
namespace {

using Level = TextRun::Level;
using Spellings = std::initializer_list<std::pair<std::string_view, std::string_view>>;

std::string respelled(std::string_view text, Spellings spellings) {
  std::string result;
  while (!text.empty()) {
    const auto* found = std::find_if(spellings.begin(), spellings.end(),
                                     [&](const auto& pair) { return text.starts_with(pair.first); });
    result += found == spellings.end() ? text.substr(0, 1) : found->second;
    text.remove_prefix(found == spellings.end() ? 1 : found->first.size());
  }
  return result;
}

// Words are set upright, single letters as variables.
std::string latex_words(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto length = static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_letter) - text.begin());
    const std::string piece(text.substr(0, std::max<std::size_t>(length, 1)));
    result += length > 1 ? "\\mathrm{" + piece + "}" : piece;
    text.remove_prefix(piece.size());
  }
  return respelled(result, {{"−", "-"},
                            {"·", "\\cdot "},
                            {"×", "\\times "},
                            {"′", "'"},
                            {"°", "{}^\\circ "},
                            {"α", "\\alpha "},
                            {"β", "\\beta "},
                            {"γ", "\\gamma "},
                            {"θ", "\\theta "},
                            {"∞", "\\infty "},
                            {"…", "\\ldots "},
                            {"|", "\\mid "},
                            {" ", "\\,"}});
}

}  // namespace

std::vector<TextRun> runs_of(std::string_view markup) {
  std::vector<TextRun> runs;
  TextRun style;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= markup.size(); ++i) {
    const std::string_view rest = markup.substr(i);
    const bool opens = rest.starts_with("_{") || rest.starts_with("^{");
    const bool closes = rest.starts_with('}') && style.level != Level::base;
    if (!rest.empty() && !opens && !closes && rest.front() != '$') continue;
    if (i > start) runs.push_back({markup.substr(start, i - start), style.level, style.italic});
    if (opens) {
      style.level = rest.front() == '_' ? Level::subscript : Level::superscript;
      ++i;
    } else if (closes) {
      style.level = Level::base;
    } else {
      style.italic = !style.italic;
    }
    start = i + 1;
  }
  return runs;
}

std::string plain_text(std::string_view markup) {
  std::string text;
  for (const TextRun& run : runs_of(markup)) {
    if (run.level == Level::superscript) text += '^';
    if (run.level == Level::subscript && is_letter(run.text.front())) text += '_';
    text += run.text;
  }
  return text;
}

std::string ascii_text(std::string_view markup) {
  return respelled(plain_text(markup), {{"−", "-"},
                                        {"–", "-"},
                                        {"·", "*"},
                                        {"×10^", "e"},
                                        {"×", "x"},
                                        {"°", "deg"},
                                        {"′", "'"},
                                        {"’", "'"},
                                        {"α", "alpha"},
                                        {"β", "beta"},
                                        {"γ", "gamma"},
                                        {"θ", "theta"},
                                        {"∞", "inf"},
                                        {"…", "..."}});
}

std::string with_latex_symbols(std::string_view text) {
  // clang-format off
  static const std::map<std::string_view, std::string_view> symbols{
      {"alpha", "α"}, {"beta", "β"}, {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ε"}, {"varepsilon", "ε"}, {"zeta", "ζ"},
      {"eta", "η"}, {"theta", "θ"}, {"iota", "ι"}, {"kappa", "κ"}, {"lambda", "λ"}, {"mu", "μ"}, {"nu", "ν"}, {"xi", "ξ"},
      {"pi", "π"}, {"rho", "ρ"}, {"sigma", "σ"}, {"tau", "τ"}, {"upsilon", "υ"}, {"phi", "φ"}, {"varphi", "φ"},
      {"chi", "χ"}, {"psi", "ψ"}, {"omega", "ω"}, {"Gamma", "Γ"}, {"Delta", "Δ"}, {"Theta", "Θ"}, {"Lambda", "Λ"},
      {"Pi", "Π"}, {"Sigma", "Σ"}, {"Phi", "Φ"}, {"Psi", "Ψ"}, {"Omega", "Ω"}, {"times", "×"}, {"cdot", "·"}, {"pm", "±"},
      {"le", "≤"}, {"leq", "≤"}, {"ge", "≥"}, {"geq", "≥"}, {"ne", "≠"}, {"neq", "≠"}, {"approx", "≈"}, {"infty", "∞"},
      {"to", "→"}, {"rightarrow", "→"}, {"leftarrow", "←"}, {"ldots", "…"}, {"sin", "sin"}, {"cos", "cos"}, {"tan", "tan"}};
  // clang-format on
  std::string result;
  while (!text.empty()) {
    std::size_t length = 1;
    while (text[0] == '\\' && length < text.size() && is_letter(text[length])) ++length;
    const std::string_view piece = text.substr(0, length);
    const auto symbol = symbols.find(piece.substr(1));
    result += symbol != symbols.end() ? symbol->second : piece;
    text.remove_prefix(piece.size());
  }
  return result;
}

std::string latex_text(std::string_view markup) {
  std::string text;
  for (const TextRun& run : runs_of(markup)) {
    const std::string body = latex_words(run.text);
    text += run.level == Level::base ? body : (run.level == Level::subscript ? "_{" : "^{") + body + "}";
  }
  return text;
}

}  // namespace viewpipe
