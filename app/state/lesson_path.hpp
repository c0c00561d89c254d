#pragma once

// The built-in lessons in the order in which they are best taken, and how far a student has come.

#include "app/state/documents.hpp"
#include "app/state/preferences.hpp"

namespace viewpipe {

struct PathStop {
  /// The heading of the part that it begins, or empty.
  std::string_view part;
  const BuiltInLesson* built_in = nullptr;
};

/// A lesson's number is that of its file, and says nothing of its place here.
std::span<const PathStop> learning_path();
/// Null for a lesson that is not built in.
const BuiltInLesson* place_on_path(const Lesson& lesson);

bool is_done(const Preferences& preferences, const BuiltInLesson& lesson);
/// Does nothing for a lesson that is not built in.
void mark_done(Preferences& preferences, const Lesson& lesson);
/// The first that is not done after the one that was done last, or else before it. Null once all are done.
const BuiltInLesson* next_on_path(const Preferences& preferences);

}  // namespace viewpipe
