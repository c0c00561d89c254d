#pragma once

#include <vector>

#include "app/cli/arguments.hpp"
#include "app/cli/flags.hpp"

namespace viewpipe {

/// A command returns what goes to standard output, so that a failure prints nothing there.
struct Outcome {
  std::string output;
  int status = 0;
};

struct Command {
  /// Empty for the one that opens the window.
  std::string name;
  std::string help;
  void (*declare)(Flags&);
  Outcome (*run)(const Arguments&);
};

/// In the order of the help text.
std::vector<Command> all_commands();

Command window_command();
Command screenshot_command();
Command matrices_command();
Command trace_command();
Command unproject_command();
Command render_command();
Command save_command();
Command link_command();
Command lessons_command();
Command pipelines_command();
Command figure_command();
Command handout_command();
Command derive_command();
Command exercise_command();
Command bench_command();

/// The path of --out, which must end in one of the extensions or in none, and be none of the inputs. Then its
/// extension, in lower case; the first if it has none.
std::pair<std::string, std::string> output_path(const Arguments& arguments, const std::vector<std::string>& extensions);
/// Throws SystemFailure if it cannot.
void write_output(const std::string& path, std::string_view bytes);

}  // namespace viewpipe
