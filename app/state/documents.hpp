#pragma once

// Finding and reading what a user names: a scene, a link, a lesson or a model.

#include <variant>

#include "core/teaching/lessons/lesson.hpp"

namespace viewpipe {

struct BuiltInLesson {
  std::string_view name;
  Lesson lesson;
};

/// The first is the tour.
std::span<const BuiltInLesson> built_in_lessons();

/// A built-in lesson by its name or its number, or else a lesson file.
Result<Lesson> find_lesson(const std::string& name, Notes* notes = nullptr);

/// Reads each model that the lesson names, which otherwise happens only at its step.
std::optional<Error> check_models(const Lesson& lesson);

/// A link, or the path of a scene or a lesson. Errors and notes name the file.
Result<std::variant<Document, Lesson>> read_document(const std::string& source, Notes* notes = nullptr);

/// A scene holds one step at most, so it must not take a lesson's place.
std::optional<Error> check_not_a_lesson(const std::filesystem::path& path);

bool is_model_file(const std::filesystem::path& path);

}  // namespace viewpipe
