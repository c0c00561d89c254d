#include "app/export/paper/manuscript.hpp"

#include <fmt/format.h>

#include "app/export/figure/characters.hpp"
#include "core/pipelines/own_terms.hpp"
#include "core/pipelines/selection.hpp"
#include "core/typeset/markup.hpp"
#include "core/typeset/product_order.hpp"

namespace viewpipe {

std::string choice_letter(std::size_t index) { return fmt::format("({})", static_cast<char>('a' + index)); }

bool needs_own_line(const Equation& equation) {
  std::size_t length = 0;
  for (const MathPhrase& side : equation.sides) {
    for (const MathTerm& term : side) {
      if (std::holds_alternative<MathMatrix>(term)) return true;
      length += characters_of(plain_text(markup_of(std::get<MathNode>(term)))).size() + 3;
    }
  }
  return length > 56;
}

Equation total_equation(const Evaluation& evaluation) {
  const std::string product = range_matrix(evaluation, 0, evaluation.chain->stage_count() - 1).label;
  return {{{math_text("total")},
           {math_text(starts_with_rows(*evaluation.pipeline) ? in_reverse_order(product) : product)}}};
}

bool shows_pictures(const PaperOptions& options) { return options.figures && options.format != PaperFormat::text; }

std::optional<Error> check_title(const PaperOptions& options) {
  const std::size_t length = characters_of(options.title).size();
  if (length <= longest_title) return std::nullopt;
  return Error{fmt::format("The title has {} characters, and can have {} at most.", length, longest_title)};
}

PaperFiles write_in_format(const Manuscript& manuscript, const PaperOptions& options) {
  switch (options.format) {
    case PaperFormat::markdown: return markdown_document(manuscript, options.figure_stem);
    case PaperFormat::latex: return {latex_document(manuscript)};
    case PaperFormat::html: return {html_document(manuscript)};
    case PaperFormat::text: break;
  }
  return {text_document(manuscript)};
}

}  // namespace viewpipe
