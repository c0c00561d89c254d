#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/numbers.hpp"
#include "core/diagnose/report/report.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

// With a star on each entry that `is_marked`.
template <typename Marks>
std::string grid_text(const WrittenMatrix& matrix, Marks is_marked) {
  const Grid<std::string> cells = matrix.entries.map(entry_text);
  std::array<std::size_t, 4> widths{};
  cells.each([&](int row, int column) { widths.at(column) = std::max(widths.at(column), cells(row, column).size()); });
  std::string text;
  cells.each([&](int row, int column) {
    text += fmt::format("{} {:>{}}{}{}", column == 0 ? "[" : "", cells(row, column), widths.at(column),
                        is_marked(row, column) ? '*' : ' ', column == cells.columns() - 1 ? "]\n" : "");
  });
  return text;
}

std::string lines(const std::vector<std::string>& sentences, std::string_view lead = "") {
  std::string text;
  for (const std::string& sentence : sentences) text += fmt::format("{}{}\n", lead, sentence);
  return text;
}

std::string defects_text(const std::vector<Defect>& defects) {
  std::string text;
  for (const Defect& defect : defects)
    text += fmt::format("\nSick ({}): {}\n  {}\n", name_of(defect.type), defect.sentence, defect.effect);
  return text;
}

// A raw input has no symbol to be written with.
bool names_its_inputs(const Formula& formula) {
  using Kind = Formula::Kind;
  if (formula.kind() == Kind::input) return false;
  if (formula.kind() == Kind::number || formula.kind() == Kind::symbol) return true;
  return names_its_inputs(formula.left()) && names_its_inputs(formula.right());
}

std::string wrong_entry_text(const Evaluation& evaluation, const Verdict& verdict, const WrongEntry& entry) {
  std::vector<std::string> forms;
  for (const MathNode& form : worked_out(evaluation, entry.formula)) forms.push_back(to_ascii(form));
  forms.push_back(rounded_text(verdict.target.right.value(entry.row, entry.column), 7));
  forms.erase(std::unique(forms.begin(), forms.end()), forms.end());
  return fmt::format("  row {}, column {} is {}, not {}\n", entry.row + 1, entry.column + 1,
                     entry_text(verdict.given.entries(entry.row, entry.column)), fmt::join(forms, " = "));
}

std::string cause_text(const Cause& cause, bool is_first) {
  std::string text;
  for (const Finding& finding : cause.findings) {
    const char* lead = &finding != &cause.findings.front() ? "Together with" : is_first ? "\nCause" : "\nOr";
    text += fmt::format("{} ({}): {}\n  Fix: {}\n", lead, name_of(finding.mistake), plain_text(finding.sentence),
                        plain_text(finding.fix));
  }
  if (cause.multiple != 1) text += fmt::format("  It is also multiplied by {}.\n", short_text(cause.multiple));
  return text;
}

}  // namespace

std::string listing_text(const WrittenMatrix& matrix) {
  const int rows = matrix.entries.rows(), columns = matrix.entries.columns();
  switch (matrix.listing) {
    case Listing::flat: return fmt::format("Read as a list of {} numbers, which may run either way.", rows * columns);
    case Listing::columns: return fmt::format("Read as {}×{}. The text lists columns.", rows, columns);
    case Listing::rows: return fmt::format("Read as {}×{}. The text lists rows.", rows, columns);
    case Listing::grid: break;
  }
  return fmt::format("Read as {}×{}, as it is written.", rows, columns);
}

std::string entry_text(const WrittenEntry& entry) {
  if (std::isnan(entry.value)) return "NaN";
  return rounded_text(entry.value, 7);
}

std::vector<MathNode> worked_out(const Evaluation& evaluation, const Formula& formula) {
  if (formula.kind() != Formula::Kind::symbol)
    return {typeset(formula), typeset_substituted(formula, evaluation.quantities, {.exact = false, .decimals = 5})};
  const Formula& definition = formula.symbol().components.at(formula.component());
  std::vector<MathNode> forms =
      names_its_inputs(definition) ? worked_out(evaluation, definition) : std::vector<MathNode>();
  forms.insert(forms.begin(), typeset(formula));
  return forms;
}

std::string explanation_text(const WrittenMatrix& matrix, const Explanation& explanation) {
  std::string text = listing_text(matrix) + "\n" + lines(matrix.notes) +
                     grid_text(matrix, [](int, int) { return false; }) + defects_text(explanation.defects);
  int number = 0;
  for (const Reading& reading : explanation.readings) {
    text += fmt::format("\n{}. {}\n", ++number, title_of(reading));
    for (const Parameter& parameter : reading.parameters) {
      const auto [label, value] = describe(parameter);
      text += fmt::format("   {:<15}{}\n", label, value);
    }
    text += lines(reading.assumptions, "   ");
  }
  return text;
}

std::string verdict_text(const Evaluation& evaluation, const Verdict& verdict) {
  std::string text =
      fmt::format("{} in {}: {}\n", verdict.target.right.id, evaluation.pipeline->id, headline_of(verdict));
  text += lines(verdict.given.notes);
  for (const std::string& note : verdict.notes) text += plain_text(note) + "\n";
  for (const std::string& warning : verdict.warnings) text += "Warning: " + plain_text(warning) + "\n";
  if (verdict.correct) return text;
  text += grid_text(verdict.given, [&](int row, int column) { return verdict.is_wrong(row, column); });
  for (const WrongEntry& entry : verdict.wrong_entries) text += wrong_entry_text(evaluation, verdict, entry);
  if (!verdict.legend.empty()) text += "  " + plain_text(verdict.legend) + "\n";
  for (const Cause& cause : verdict.causes) text += cause_text(cause, &cause == &verdict.causes.front());
  if (verdict.causes.empty()) text += fmt::format("\n{}\n", no_cause_text);
  return text + defects_text(verdict.defects);
}

}  // namespace viewpipe
