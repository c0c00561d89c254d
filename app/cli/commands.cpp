#include "app/cli/commands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/cli/diagnosis_commands.hpp"
#include "app/platform/failure.hpp"
#include "app/platform/files.hpp"
#include "app/state/documents.hpp"
#include "core/base/paths.hpp"

namespace viewpipe {

std::vector<Command> all_commands() {
  return {window_command(),   matrices_command(),  trace_command(),      unproject_command(), explain_command(),
          check_command(),    render_command(),    screenshot_command(), save_command(),      link_command(),
          lessons_command(),  pipelines_command(), derive_command(),     figure_command(),    handout_command(),
          exercise_command(), bench_command()};
}

std::pair<std::string, std::string> output_path(const Arguments& arguments,
                                                const std::vector<std::string>& extensions) {
  const std::string path = arguments.text("out").value_or("");
  std::string extension = extension_of(path_of(path));
  if (extension.empty()) extension = extensions.front();
  if (path.empty() || std::find(extensions.begin(), extensions.end(), extension) == extensions.end())
    throw BadInput(fmt::format("--out: the name should end in {}.", fmt::join(extensions, " or ")));
  for (const std::string& input : arguments.inputs()) {
    std::error_code ignored;
    // A scene may be saved over itself.
    const bool is_resaved = extension == ".toml" && input == arguments.text("SCENE") && !is_model_file(path_of(input));
    if (!is_resaved && std::filesystem::is_regular_file(path_of(input), ignored) &&
        std::filesystem::equivalent(path_of(input), path_of(path), ignored))
      throw BadInput(
          fmt::format("--out: {} is what this command reads, and would be lost. Choose another name.", path));
  }
  return {path, extension};
}

void write_output(const std::string& path, std::string_view bytes) {
  if (const auto failure = write_file(path_of(path), bytes)) throw SystemFailure(failure->message);
}

}  // namespace viewpipe
