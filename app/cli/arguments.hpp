#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "core/matrix_io/write/export.hpp"
#include "core/teaching/lessons/lesson.hpp"

namespace viewpipe {

/// Ends in exit status 2.
struct BadInput : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The flags that were given, without their dashes, as typed. Each reader throws BadInput, naming the flag.
class Arguments {
 public:
  explicit Arguments(std::map<std::string, std::string> flags) : flags_(std::move(flags)) {}

  bool has(const std::string& flag) const { return flags_.contains(flag); }
  std::optional<std::string> text(const std::string& flag) const;
  std::optional<double> number(const std::string& flag, double low, double high) const;
  std::optional<int> whole_number(const std::string& flag, int low, int high) const;
  /// In degrees.
  std::optional<double> angle(const std::string& flag, double low, double high) const;
  /// The index of the flag's value among `choices`.
  std::optional<int> choice(const std::string& flag, const std::vector<std::string_view>& choices) const;

  /// The camera flags, applied to the SCENE or the defaults, and validated.
  Evaluation evaluation() const;
  /// The pipeline that a flag names: by an id, or by a pipeline file, or by a scene or a link that carries one.
  const Pipeline& pipeline(const std::string& flag) const;
  /// The file from which the evaluation's pipeline can be read again. Empty if there is none.
  std::string pipeline_file() const;
  /// --stage, as that evaluation's chain spells it.
  std::optional<std::string> stage(const Evaluation& evaluation) const;
  /// By the flags, or else by the SCENE.
  bool row_vectors() const;
  ExportOptions export_options() const;
  /// --pixel and --depth, or else the SCENE's.
  RayChoice ray() const;
  /// What the window opens with.
  Document document() const;
  /// The one that --lesson or SCENE names, and the index of the step to start at.
  const std::optional<Lesson>& lesson() const;
  int lesson_step() const;
  std::optional<Vec2> window_size() const;
  /// What the camera looks at. This reads the model, if there is one.
  Mesh mesh() const;
  /// The files that the command reads.
  std::vector<std::string> inputs() const;

  /// For standard error, or the window: what was read in a way that the user may not have meant.
  void note(const std::string& sentence) const;
  bool has_notes() const { return !notes_.empty(); }
  Notes take_notes() const { return std::exchange(notes_, {}); }

 private:
  struct Source {
    Document document = default_document();
    std::optional<Lesson> lesson;
    int step = 0;
  };
  /// What the flags override. It is read once.
  const Source& source() const;
  SceneChoice scene_choice() const;
  void take_focus(ViewSettings& view, const Chain& chain) const;
  FieldValues numbers(const std::string& flag, Field field) const;
  std::shared_ptr<const Pipeline> pipeline_in_file(const std::string& flag) const;
  Setup with_sliders(Setup setup) const;

  std::map<std::string, std::string> flags_;
  mutable std::optional<Source> source_;
  /// By flag. Each is read once.
  mutable std::map<std::string, std::shared_ptr<const Pipeline>> pipelines_;
  mutable Notes notes_;
};

template <typename Value>
Value or_refuse(Result<Value> result, const std::string& flag = {}) {
  if (!result) throw BadInput((flag.empty() ? "" : "--" + flag + ": ") + result.error().message);
  return *std::move(result);
}

}  // namespace viewpipe
