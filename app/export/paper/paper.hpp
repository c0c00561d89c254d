#pragma once

// Handouts and worksheets as the text of a file.

#include "core/diagram/drawing_switches.hpp"
#include "core/pipelines/evaluation.hpp"
#include "core/scene/mesh/mesh.hpp"
#include "core/teaching/derivations/derivation.hpp"
#include "core/teaching/exercises/exercise.hpp"

namespace viewpipe {

enum class PaperFormat { text, latex, markdown, html };

inline constexpr std::size_t longest_title = 300;

struct PaperOptions {
  PaperFormat format = PaperFormat::latex;
  /// Plain text. Without one, the pipeline names the paper.
  std::string title;
  /// Plain text never has any. Without them, a problem about a picture describes it in words.
  bool figures = true;
  /// With a stem, Markdown links to files called STEM-….svg. Without one, it holds its figures itself, as PNG.
  std::string figure_stem;
  /// For a handout's figures.
  DrawingSwitches drawing;
  /// A handout says why each matrix has its entries.
  bool derivations = true;
  /// The derivations' unknowns are left for the class to fill in, and so a handout has no worked numbers.
  bool blanks = false;
  /// For a handout's command line: where a pipeline that is not the library's was read from, if that is known.
  std::string pipeline_file;
};

struct PaperFiles {
  struct Figure {
    std::string name, bytes;
  };
  std::string text;
  /// To be written beside the text. Only Markdown with a `figure_stem` has any.
  std::vector<Figure> figures;
};

/// Every stage, derived and worked through for one camera. A large mesh is simplified. Refuses a title that is too
/// long.
Result<PaperFiles> handout(const Evaluation& evaluation, const Mesh& mesh, const PaperOptions& options);

/// One stage's derivation.
Result<PaperFiles> derivation_paper(const Evaluation& evaluation, const Derivation& derivation,
                                    const PaperOptions& options);

/// The request's first `count` problems, and then, if wanted, their answers with worked solutions.
Result<PaperFiles> worksheet(const ExerciseRequest& request, int count, bool answers, const PaperOptions& options);

}  // namespace viewpipe
