#pragma once

// What a paper says, before it is given a format. Texts are in markup, unless they are called plain.

#include "app/export/figure/drawing.hpp"
#include "app/export/paper/paper.hpp"

namespace viewpipe {

struct Manuscript {
  struct Heading {
    std::string text;
    /// It starts a part of its own, on a new page.
    bool major = false;
    /// What follows it is kept on one page, if one can hold it.
    bool in_one_piece = false;
    /// It lies under the last heading that is not.
    bool minor = false;
  };
  struct List {
    enum class Kind { givens, choices, bullets };
    Kind kind;
    std::vector<std::string> items;
  };
  struct Picture {
    /// For its file's name.
    std::string id;
    std::string caption;
    Drawing drawing;
  };
  /// Side by side.
  using Pictures = std::vector<Picture>;
  struct CommandLine {
    std::string plain;
  };
  using Block = std::variant<Heading, WorkedStep, List, Pictures, CommandLine>;

  /// Plain, both.
  std::string title, subtitle;
  std::vector<Block> blocks;

  void add(Block block) { blocks.push_back(std::move(block)); }
  void say(std::string sentence, std::vector<Equation> equations = {}) {
    add(WorkedStep{std::move(sentence), std::move(equations)});
  }
};

/// Stands where a student is to write a number.
inline constexpr const char* blank_entry = "□";

/// "(a)", "(b)" and so on.
std::string choice_letter(std::size_t index);
/// Whether an equation is too much to share a line with others.
bool needs_own_line(const Equation& equation);
/// total = M_{vp} · … · T_{1}, or the other way round for row vectors.
Equation total_equation(const Evaluation& evaluation);
bool shows_pictures(const PaperOptions& options);

/// Its steps with their figures, and the matrix that they give.
void add_derivation(Manuscript& paper, const Evaluation& evaluation, const Derivation& derivation,
                    const PaperOptions& options);

std::optional<Error> check_title(const PaperOptions& options);
PaperFiles write_in_format(const Manuscript& manuscript, const PaperOptions& options);

std::string text_document(const Manuscript& manuscript);
std::string latex_document(const Manuscript& manuscript);
std::string html_document(const Manuscript& manuscript);
PaperFiles markdown_document(const Manuscript& manuscript, const std::string& figure_stem);

}  // namespace viewpipe
