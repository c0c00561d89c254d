#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include "core/base/decoding.hpp"
#include "core/base/numbers.hpp"
#include "core/document/scene_file.hpp"
#include "core/teaching/lessons/lesson.hpp"

namespace viewpipe {

namespace {

std::string text_line(std::string_view key, std::string_view text) {
  return fmt::format("{} = {}\n", key, toml_string(text));
}

bool is_blank(std::string_view text) {
  return printable_text(text, text.size()).find_first_not_of(' ') == std::string::npos;
}

std::string optional_line(std::string_view key, std::string_view text) {
  return is_blank(text) ? "" : text_line(key, text);
}

// Writes a lesson's scenes, and gathers their pipelines so that each is written once.
class NestedScenes {
 public:
  explicit NestedScenes(std::filesystem::path folder) : folder_(std::move(folder)) {}

  // A scene file without its format, and with its tables moved under `table`. Line ends in its texts are escaped.
  std::string operator()(std::string_view table, const Document& document) {
    const std::string scene = write_scene(document, folder_, [this](const Pipeline& own) { return name_for(own); });
    std::string text = fmt::format("[{}]\n", table);
    for (std::size_t start = scene.find('\n') + 1, end = 0; (end = scene.find('\n', start)) != std::string::npos;
         start = end + 1) {
      const std::string_view line = std::string_view(scene).substr(start, end + 1 - start);
      if (line != "\n")
        text += line.starts_with('[') ? fmt::format("[{}.{}", table, line.substr(1)) : std::string(line);
    }
    return text;
  }

  std::string pipelines_table() const { return entries_.empty() ? "" : "\n[pipelines]\n" + entries_; }

 private:
  // An edit leaves the id as it is, so later versions are numbered. No id has an underscore.
  std::string name_for(const Pipeline& pipeline) {
    std::vector<std::string_view>& versions = texts_[pipeline.id];
    const auto version = std::find(versions.begin(), versions.end(), pipeline.text) - versions.begin();
    std::string name = version == 0 ? pipeline.id : fmt::format("{}_{}", pipeline.id, version + 1);
    if (version == std::ssize(versions)) {
      versions.push_back(pipeline.text);
      entries_ += fmt::format("{} = {}\n", name, quoted_text(pipeline));
    }
    return name;
  }

  std::filesystem::path folder_;
  std::map<std::string, std::vector<std::string_view>> texts_;
  std::string entries_;
};

std::string bracketed(const std::vector<std::string>& items) { return fmt::format("[{}]", fmt::join(items, ", ")); }

std::string condition_table(const Condition& condition, const Document& solution) {
  std::string text = "of = " + toml_string(condition.of);
  if (!condition.called.empty()) text += ", called = " + toml_string(condition.called);
  if (condition.word) return fmt::format("{{ {}, is = {} }}", text, toml_string(*condition.word));

  const auto number = [&](double x) { return condition.of == "fov" ? toml_string(full_text(x) + "°") : full_text(x); };
  const int columns = std::get<Matrix>(*measure(condition.of, solution, *evaluate(solution.setup))).columns();
  if (const auto& entry = condition.entry) {
    text += columns == 1 ? fmt::format(", entry = {}", entry->first + 1)
                         : fmt::format(", entry = [{}, {}]", entry->first + 1, entry->second + 1);
  }
  std::vector<std::string> items, row;
  for (const double x : condition.numbers) {
    row.push_back(number(x));
    if (columns == 1 || condition.entry) items.push_back(std::exchange(row, {}).front());
    if (std::ssize(row) == columns) items.push_back(bracketed(std::exchange(row, {})));
  }
  if (!items.empty()) text += ", is = " + (condition.numbers.size() == 1 ? items.front() : bracketed(items));
  if (condition.within != Condition{}.within) text += ", within = " + number(condition.within);
  if (condition.above) text += ", above = " + number(*condition.above);
  if (condition.below) text += ", below = " + number(*condition.below);
  return "{ " + text + " }";
}

std::string quoted_list(const std::vector<std::string>& texts) {
  std::vector<std::string> items(texts.size());
  std::transform(texts.begin(), texts.end(), items.begin(), toml_string);
  return bracketed(items);
}

// An edit of the step's words may have taken a link's phrase away.
std::string link_lines(const LessonStep& step) {
  std::string text;
  for (int link = 0; link < std::ssize(step.links); ++link) {
    if (step.uses_link(link)) text += fmt::format("link.{} = {}\n", step.links[link].name, step.links[link].keys);
  }
  return text;
}

std::string prediction_tables(const Prediction& prediction, const Document& outcome, NestedScenes& nested_scene) {
  return fmt::format("[step.predict]\nchoices = {}\nanswer = {}\n{}reset = true\n{}", quoted_list(prediction.choices),
                     toml_string(prediction.choices.at(prediction.answer)), text_line("because", prediction.because),
                     nested_scene("step.predict.reveal", outcome));
}

std::string task_tables(const Task& task, const Document& solution, NestedScenes& nested_scene) {
  std::vector<std::string> goal;
  for (const Condition& condition : task.goal) goal.push_back(condition_table(condition, solution));
  return fmt::format("[step.task]\ngoal = {}\n{}{}reset = true\n{}", bracketed(goal), optional_line("hint", task.hint),
                     optional_line("done", task.done), nested_scene("step.task.solution", solution));
}

}  // namespace

std::string write_lesson(const Lesson& lesson, const std::filesystem::path& folder) {
  std::string text = fmt::format("format = {}\n", lesson_format);
  text += text_line("title", is_blank(lesson.title) ? "Lecture" : lesson.title);
  text += optional_line("summary", lesson.summary);
  if (!lesson.learnt.empty()) text += "learnt = " + quoted_list(lesson.learnt) + "\n";
  NestedScenes nested_scene(folder);
  std::string steps;
  for (const LessonStep& step : lesson.steps) {
    steps += "\n[[step]]\n" + text_line(step.is_caption || is_blank(step.say) ? "caption" : "say", step.say);
    steps += optional_line("point-at", step.point_at) + (step.play ? "play = true\n" : "");
    steps += link_lines(step) + "reset = true\n" + nested_scene("step.scene", step.scene);
    if (step.prediction) steps += prediction_tables(*step.prediction, step.outcome, nested_scene);
    if (step.task) steps += task_tables(*step.task, step.outcome, nested_scene);
  }
  return text + steps + nested_scene.pipelines_table();
}

}  // namespace viewpipe
