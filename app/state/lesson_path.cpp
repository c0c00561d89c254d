#include "app/state/lesson_path.hpp"

#include <algorithm>
#include <array>

#include "app/platform/failure.hpp"

namespace viewpipe {

std::span<const PathStop> learning_path() {
  static const std::vector<PathStop> path = [] {
    using Stop = std::pair<std::string_view, std::string_view>;
    // clang-format off
    constexpr std::array stops{
        Stop{"", "tour"},
        Stop{"From the object to the eye", "order"}, Stop{"", "frame"}, Stop{"", "moving"},
        Stop{"From the eye to the pixels", "shear"}, Stop{"", "homogeneous"}, Stop{"", "viewport"},
        Stop{"Using a camera", "lens"}, Stop{"", "depth"}, Stop{"", "clipping"}, Stop{"", "ray"},
        Stop{"Other ways", "any-plane"}, Stop{"", "apis"}};
    // clang-format on
    const std::span<const BuiltInLesson> all = built_in_lessons();
    std::vector<PathStop> found;
    for (const Stop& stop : stops) {
      const auto lesson =
          std::find_if(all.begin(), all.end(), [&](const BuiltInLesson& one) { return one.name == stop.second; });
      if (lesson == all.end()) throw SystemFailure("There is no built-in lesson " + std::string(stop.second) + ".");
      found.push_back({stop.first, &*lesson});
    }
    return found;
  }();
  return path;
}

const BuiltInLesson* place_on_path(const Lesson& lesson) {
  // By its words, since flags may have changed a step's scene.
  const auto same_words = [](const LessonStep& a, const LessonStep& b) { return a.say == b.say; };
  for (const BuiltInLesson& built_in : built_in_lessons()) {
    const std::vector<LessonStep>& steps = built_in.lesson.steps;
    if (built_in.lesson.title == lesson.title &&
        std::equal(steps.begin(), steps.end(), lesson.steps.begin(), lesson.steps.end(), same_words))
      return &built_in;
  }
  return nullptr;
}

bool is_done(const Preferences& preferences, const BuiltInLesson& lesson) {
  const std::vector<std::string>& done = preferences.lessons_done;
  return std::find(done.begin(), done.end(), lesson.name) != done.end();
}

void mark_done(Preferences& preferences, const Lesson& lesson) {
  const BuiltInLesson* built_in = place_on_path(lesson);
  if (built_in == nullptr) return;
  std::erase(preferences.lessons_done, built_in->name);
  preferences.lessons_done.emplace_back(built_in->name);
}

const BuiltInLesson* next_on_path(const Preferences& preferences) {
  const std::span<const PathStop> path = learning_path();
  std::size_t start = 0;
  for (std::size_t i = 0; i < path.size() && !preferences.lessons_done.empty(); ++i) {
    if (path[i].built_in->name == preferences.lessons_done.back()) start = i;
  }
  for (std::size_t ahead = 0; ahead < path.size(); ++ahead) {
    const BuiltInLesson* lesson = path[(start + ahead) % path.size()].built_in;
    if (!is_done(preferences, *lesson)) return lesson;
  }
  return nullptr;
}

}  // namespace viewpipe
