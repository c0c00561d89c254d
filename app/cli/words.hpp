#pragma once

#include <string>
#include <vector>

namespace viewpipe {

struct FlagName {
  /// Without its dashes.
  std::string name;
  bool takes_value = false;
};

/// The command line as its parser wants it. Respells a flag such as --FOV, or one whose dashes a word processor has
/// joined, and joins the numbers of --eye 1 2 3.
std::vector<std::string> tidied_words(const std::vector<std::string>& words, const std::vector<FlagName>& flags);

}  // namespace viewpipe
