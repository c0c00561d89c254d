#include "core/matrix_io/write/export.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/characters.hpp"
#include "core/base/decoding.hpp"
#include "core/base/numbers.hpp"
#include "core/camera/model_steps.hpp"
#include "core/matrix_io/write/identifiers.hpp"
#include "core/matrix_io/write/writers.hpp"
#include "core/pipelines/abilities.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

constexpr auto formats = std::to_array<FormatInfo>({
    {Format::text, "text", "text", true},
    {Format::latex, "latex", "LaTeX", true},
    {Format::markdown, "markdown", "Markdown", true},
    {Format::csv, "csv", "CSV"},
    {Format::json, "json", "JSON"},
    {Format::glm, "glm", "GLM"},
    {Format::glsl, "glsl", "GLSL"},
    {Format::hlsl, "hlsl", "HLSL"},
    {Format::numpy, "numpy", "NumPy"},
    {Format::matlab, "matlab", "MATLAB"},
    {Format::mathematica, "mathematica", "Mathematica"},
});

std::vector<NamedMatrix> stages_and_total(const Evaluation& evaluation) {
  std::vector<NamedMatrix> matrices = stage_matrices(evaluation);
  matrices.push_back(total_matrix(evaluation));
  return matrices;
}

writers::Table matrix_rows(const Evaluation& evaluation, bool row_vectors) {
  writers::Table rows{{"matrix", "row", "column 1", "column 2", "column 3", "column 4"}};
  for (const NamedMatrix& named : stages_and_total(evaluation)) {
    const Matrix value = row_vectors ? named.value.transposed() : named.value;
    value.each([&](int row, int column) {
      if (column == 0)
        rows.push_back({writers::literal(named.id, Format::csv), std::to_string(row + 1), "", "", "", ""});
      rows.back().at(2 + column) = full_text(value(row, column));
    });
  }
  return rows;
}

std::string written_matrix(NamedMatrix named, const ExportOptions& options, Identifiers& names) {
  if (!info(options.format).prose) named.id = names.next(named.id);
  return writers::matrix(named, options);
}

std::string listed_matrices(const Evaluation& evaluation, const ExportOptions& options) {
  if (options.format == Format::csv) return writers::table(matrix_rows(evaluation, options.row_vectors), Format::csv);
  Identifiers names(options.format);
  std::string text;
  for (const NamedMatrix& named : stages_and_total(evaluation))
    text += (text.empty() ? "" : "\n") + written_matrix(named, options, names);
  return text;
}

std::string camera_heading(const Setup& setup, const ExportOptions& options) {
  const Format format = options.format;
  if (format != Format::csv && !info(format).prose)
    return writers::comment("viewpipe matrices " + command_line_of(setup, options.pipeline_file), format);
  writers::Table rows{{"camera", format == Format::latex ? "" : "value"}};
  for (const auto& [flag, value] : flags_of(setup, options.pipeline_file)) {
    const bool is_name = flag == "pipeline" || flag == "slider";
    const std::string shown = value.empty() ? "on" : is_name ? writers::literal(value, format) : value;
    rows.push_back({flag, format == Format::latex ? "\\text{" + shown + "}" : shown});
  }
  return writers::table(rows, format);
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || std::string_view("+,-./:=_").find(c) != std::string_view::npos;
  };
  if (std::all_of(text.begin(), text.end(), is_plain)) return text;
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? R"('\'')" : std::string(1, c);
  return quoted + "'";
}

writers::Table trace_rows(const Evaluation& evaluation, const Trace& trace, const ExportOptions& options) {
  writers::Table rows{{"after", "x", "y", "z", "w", "x/w", "y/w", "z/w"}};
  for (int space = 0; space <= evaluation.chain->stage_count(); ++space) {
    std::vector<std::string>& row = rows.emplace_back(rows.front().size());
    row[0] = writers::literal(evaluation.chain->space_id(space), options.format);
    const std::optional<Matrix> point = trace.in_space(space);
    if (!point) continue;
    const int last = point->rows() - 1;
    const std::optional<Matrix> plain = divided(*point);
    row[4] = writers::number((*point)(last, 0), options);
    for (int i = 0; i < last; ++i) {
      row[1 + i] = writers::number((*point)(i, 0), options);
      if (plain) row[5 + i] = writers::number((*plain)(i, 0), options);
    }
  }
  return rows;
}

std::string joined_numbers(const FieldValues& values, int count, const char* separator) {
  std::string text;
  for (int i = 0; i < count; ++i) text += (i == 0 ? "" : separator) + full_text(values.at(i));
  return text;
}

}  // namespace

std::span<const FormatInfo> all_formats() { return formats; }
const FormatInfo& info(Format format) { return formats.at(static_cast<std::size_t>(format)); }

std::vector<std::string_view> format_ids() {
  std::vector<std::string_view> ids;
  for (const FormatInfo& format : all_formats()) ids.push_back(format.id);
  return ids;
}

std::optional<Format> find_format(std::string_view id) {
  for (const FormatInfo& format : formats) {
    if (format.id == id) return format.format;
  }
  return std::nullopt;
}

std::string export_matrix(const NamedMatrix& matrix, const ExportOptions& options) {
  if (options.format == Format::json) return json::matrix(matrix);
  Identifiers names(options.format);
  return writers::preamble(options.format) + written_matrix(matrix, options, names);
}

std::string export_matrices(const Evaluation& evaluation, const ExportOptions& options) {
  if (options.format == Format::json) return json::matrices(evaluation, false);
  return writers::preamble(options.format) + listed_matrices(evaluation, options);
}

std::string export_snapshot(const Evaluation& evaluation, const ExportOptions& options) {
  if (options.format == Format::json) return json::matrices(evaluation, true, options.pipeline_file);
  return writers::preamble(options.format) + camera_heading(evaluation.setup, options) + "\n" +
         listed_matrices(evaluation, options);
}

std::string export_trace(const Evaluation& evaluation, const Trace& trace, const ExportOptions& options) {
  const Format format = options.format;
  if (format == Format::json) return json::trace(evaluation, trace);
  const std::string outcome = ascii_text(verdict(evaluation, trace)) + ".";
  if (format == Format::csv) return writers::table(trace_rows(evaluation, trace, options), format);
  if (info(format).prose) return writers::table(trace_rows(evaluation, trace, options), format) + "\n" + outcome + "\n";

  std::string text = writers::preamble(format) + writers::comment(outcome, format);
  // Not "point", which is a keyword in HLSL.
  Identifiers names(format);
  text += written_matrix({.id = "start", .value = trace.start}, options, names);
  for (std::size_t i = 0; i < trace.steps.size(); ++i) {
    const std::optional<Matrix>& point = trace.steps[i].carried;
    if (point) text += written_matrix({.id = "after_" + evaluation.stages()[i].id, .value = *point}, options, names);
  }
  return text;
}

std::string export_calls(const Evaluation& evaluation, std::optional<int> stage) {
  std::string text;
  for (int i = 0; i < evaluation.chain->stage_count(); ++i) {
    const Stage& source = evaluation.stages()[i];
    if (stage.value_or(i) != i) continue;
    for (const ApiCall& call : evaluation.calls(i)) {
      text += fmt::format("{}// {}, with {}\n{}\n", text.empty() ? "" : "\n", source.id, call.library, call.code);
    }
  }
  return text;
}

std::vector<std::pair<std::string, std::string>> flags_of(const Setup& setup, std::string_view pipeline_file) {
  Setup restated = setup;
  CameraSpec& spec = restated.camera;
  // Flags that contradict a fixed window are refused.
  spec = with_fixed_window(spec, pipeline_of(setup).abilities);
  const Camera camera = resolve(spec);
  // On the command line --frustum also sets the focal length, so another one has to go as a window.
  const bool frustum_sets_focal = spec.lens == LensForm::frustum && camera.perspective() && has_own_focal(spec);
  if (frustum_sets_focal && camera.focal != camera.near_distance) {
    spec.lens = LensForm::window;
    spec.window = camera.window;
  }
  std::vector<std::pair<std::string, std::string>> flags{{"pipeline", setup.pipeline}};
  if (!pipeline_of(setup).self.expired())
    flags[0].second =
        pipeline_file.empty() ? setup.pipeline + ".toml" : printable_text(pipeline_file, pipeline_file.size());
  const CameraControls& controls = pipeline_of(setup).controls;
  const bool starts_parallel = controls.starts_from_usual && !resolve(controls.usual_camera).perspective();
  if (!camera.perspective() || starts_parallel) flags.emplace_back("projection", name_of(camera.projection));
  if (spec.reversed_z) flags.emplace_back("reversed-z", "");
  for (const Field field : active_fields(restated)) {
    if (field == Field::focal && frustum_sets_focal && spec.lens == LensForm::frustum) continue;
    flags.emplace_back(field == Field::up && spec.pose == PoseForm::vrp ? "vup" : info(field).key,
                       joined_numbers(read(restated, field), info(field).size(),
                                      field == Field::image || field == Field::sensor ? "x" : ","));
  }
  if (setup.model.has_list()) {
    flags.emplace_back("transforms", steps_text(setup.model.steps));
  } else if (setup.model.enabled) {
    std::string order;
    for (const ModelStep step : setup.model.order) order += (order.empty() ? "" : ",") + std::string(name_of(step));
    flags.emplace_back("order", order);
  }
  for (const Slider& slider : controls.sliders) {
    if (const auto moved = setup.sliders.find(slider.name); moved != setup.sliders.end())
      flags.emplace_back("slider", fmt::format("{}={}", slider.name, full_text(moved->second)));
  }
  return flags;
}

std::string command_line_of(const Setup& setup, std::string_view pipeline_file) {
  std::string text;
  for (const auto& [flag, value] : flags_of(setup, pipeline_file))
    text += fmt::format("{}--{}{}{}", text.empty() ? "" : " ", flag, value.empty() ? "" : "=", shell_word(value));
  return text;
}

}  // namespace viewpipe
