#pragma once

#include <string>

namespace viewpipe {

/// What the dialog for figures and handouts is set to.
struct PaperChoice {
  enum class What { pane, stage_morph, whole_morph, handout, worksheet };
  What what = What::pane;
  int pane = 1;
  std::string extension = ".svg";
  bool large_type = false, dark = false, answers = false, blanks = false;
  /// The view on show leaves out what is culled, and so should a figure of it.
  bool culled = false;

  bool operator==(const PaperChoice&) const = default;
};

}  // namespace viewpipe
