#include "core/teaching/lessons/lesson.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/characters.hpp"
#include "core/base/decoding.hpp"
#include "core/base/suggestion.hpp"
#include "core/document/scene_file.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

using Keys = std::vector<std::string_view>;

// So that they fit under the step's words.
constexpr std::size_t longest_choice = 60, most_choices = 6, most_conditions = 16;
constexpr std::size_t most_links = 8, most_learnt = 6, longest_learnt = 200;

class LessonReader {
 public:
  LessonReader(const std::filesystem::path& folder, Notes* notes) : folder_(folder), carried_(folder), reader_(notes) {}

  Result<Lesson> run(const TomlValue& root) {
    reader_.format(root, lesson_format);
    reader_.table(root, Keys{"format", "title", "summary", "learnt", "pipelines", "step"});
    Lesson lesson{line_of(reader_.required(root, "title"), longest_lesson_title)};
    if (const TomlValue* summary = root.find("summary")) lesson.summary = line_of(*summary, longest_lesson_text);
    if (const TomlValue* learnt = root.find("learnt")) {
      for (const TomlValue& line : list(*learnt, most_learnt)) lesson.learnt.push_back(words(line, longest_learnt));
    }
    if (const TomlValue* pipelines = root.find("pipelines")) read_pipelines(*pipelines);
    Document previous = default_document();
    for (const TomlValue& table : list(reader_.required(root, "step"), most_lesson_steps)) {
      previous = lesson.steps.emplace_back(step(table, previous)).outcome;
      if (reader_.complaint()) break;
    }
    if (reader_.complaint()) return *reader_.complaint();
    return lesson;
  }

 private:
  void read_pipelines(const TomlValue& table) {
    if (table.kind != TomlValue::Kind::table)
      return reader_.complain(table, "pipelines must be a table, such as [pipelines].");
    // A step may bring four: its own and the compared one, before and after.
    if (table.items.size() > 4 * most_lesson_steps)
      return reader_.complain(table, fmt::format("pipelines has more than {} items.", 4 * most_lesson_steps));
    for (const TomlValue& entry : table.items) carried_.add(entry, reader_);
  }

  // On one line, however the file wraps it.
  std::string line_of(const TomlValue& value, std::size_t longest) {
    std::string text = printable_text(reader_.text(value), longest_lesson_text * 4);
    text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }), text.end());
    text.erase(0, text.find_first_not_of(' '));
    text.erase(text.find_last_not_of(' ') + 1);
    if (text.empty()) reader_.complain(value, value.key + " is empty.");
    if (has_more_characters(text, longest))
      reader_.complain(value, fmt::format("{} is longer than {} characters.", value.key, longest));
    return text;
  }

  std::string as_typed(const TomlValue& value) {
    std::string text = reader_.text(value);
    if (has_more_characters(text, longest_lesson_text))
      reader_.complain(value, fmt::format("{} is longer than {} characters.", value.key, longest_lesson_text));
    return text;
  }

  // In markup.
  std::string words(const TomlValue& value, std::size_t longest = longest_lesson_text) {
    std::string text = with_latex_symbols(line_of(value, longest));
    if (const std::size_t at = text.find('\\'); at != std::string::npos) {
      reader_.note(value, fmt::format("{} is shown as it is typed, backslash and all: a lesson has LaTeX’s letters and "
                                      "signs, but not its commands.",
                                      printable_text(text.substr(at, text.find_first_of(" {$", at) - at), 20)));
    }
    return text;
  }

  std::string optional_words(const TomlValue& table, std::string_view key) {
    return table.find(key) != nullptr ? words(*table.find(key)) : "";
  }

  bool optional_flag(const TomlValue& table, std::string_view key) {
    return table.find(key) != nullptr && reader_.flag(*table.find(key));
  }

  std::span<const TomlValue> list(const TomlValue& value, std::size_t most) {
    if (value.items.size() <= most) return reader_.array(value);
    reader_.complain(value, fmt::format("{} has more than {} items.", value.key, most));
    return {};
  }

  Document with_overrides(const Document& before, const TomlValue& table, std::string_view key) {
    const Document base = optional_flag(table, "reset") ? default_document() : before;
    return table.find(key) != nullptr ? with_scene(base, *table.find(key), folder_, carried_, reader_) : base;
  }

  LessonStep step(const TomlValue& table, const Document& previous) {
    reader_.table(table, Keys{"say", "caption", "point-at", "reset", "play", "scene", "link", "predict", "task"});
    const TomlValue* caption = table.find("caption");
    LessonStep result{.say = caption != nullptr ? as_typed(*caption) : words(reader_.required(table, "say")),
                      .is_caption = caption != nullptr,
                      .play = optional_flag(table, "play")};
    if (caption != nullptr && table.find("say") != nullptr)
      reader_.complain(*caption, "say and caption both give the step’s words: give one of them.");
    if (const TomlValue* name = table.find("point-at"))
      result.point_at = pointable_names().at(reader_.choice(*name, pointable_names()));
    result.outcome = result.scene = with_overrides(previous, table, "scene");
    if (const TomlValue* predict = table.find("predict")) add_prediction(result, *predict);
    if (const TomlValue* task = table.find("task")) add_task(result, *task);
    if (result.prediction && result.task) reader_.complain(table, "a step has a prediction or a task, but not both.");
    if (const TomlValue* links = table.find("link")) add_links(result, *links);
    if (!result.is_caption) note_unknown_links(result, table);
    return result;
  }

  void add_links(LessonStep& to, const TomlValue& table) {
    if (table.kind != TomlValue::Kind::table)
      return reader_.complain(table, "link must be a table of names, such as link.top = { stage = \"S1\" }.");
    if (table.items.size() > most_links)
      return reader_.complain(table, fmt::format("link has more than {} items.", most_links));
    for (const TomlValue& entry : table.items) {
      const std::string name = printable_text(entry.key, 40);
      if (!is_link_name(name))
        reader_.complain(entry, fmt::format("'{}' cannot name a link: use letters, digits and hyphens.", name));
      to.links.push_back(link_from(entry));
      if (!to.uses_link(static_cast<int>(to.links.size()) - 1))
        reader_.complain(entry, fmt::format("no phrase uses the link {0}. Write one as [these words]({0}).", name));
      check_link(entry, to.links.back(), to.scene);
      if (to.asks()) check_link(entry, to.links.back(), to.outcome);
    }
  }

  // Its keys are kept as they are, and laid over the figure when no file is at hand.
  void check_link(const TomlValue& entry, const SceneLink& link, const Document& base) {
    const Document wanted = with_scene(base, entry, folder_, carried_, reader_);
    if (reader_.complaint()) return;
    const Result<Document> by_itself = with_link(base, link);
    if (entry.find("model") != nullptr || !by_itself || by_itself->setup.own_pipeline != wanted.setup.own_pipeline)
      reader_.complain(entry, "a link cannot bring a model or a pipeline file. Give that a step of its own.");
  }

  // No refusal, since "[a](b)" may be mathematics.
  void note_unknown_links(const LessonStep& step, const TomlValue& table) {
    for (const std::string& name : find_phrases(step.say, step.links).unknown_names) {
      if (name.size() > 1)
        reader_.note(table, fmt::format("this step has no link.{}, so that phrase is shown as it is typed.", name));
    }
  }

  // An exact comparison: the lenient one for names would not tell −1 from 1.
  int index_of_answer(const TomlValue& answer, const std::vector<std::string>& choices) {
    const std::string given = answer.kind == TomlValue::Kind::number ? fmt::format("{}", answer.number) : words(answer);
    const auto found = std::find(choices.begin(), choices.end(), given);
    if (found != choices.end()) return static_cast<int>(found - choices.begin());
    reader_.complain(answer,
                     fmt::format("answer is '{}', which is not one of {}.{}", printable_text(given, 40),
                                 fmt::join(choices, ", "), suggestion(given, Keys(choices.begin(), choices.end()))));
    return 0;
  }

  void add_prediction(LessonStep& to, const TomlValue& table) {
    reader_.table(table, Keys{"choices", "answer", "because", "reset", "reveal"});
    Prediction& prediction = to.prediction.emplace();
    for (const TomlValue& choice : list(reader_.required(table, "choices"), most_choices))
      prediction.choices.push_back(words(choice, longest_choice));
    prediction.answer = index_of_answer(reader_.required(table, "answer"), prediction.choices);
    prediction.because = words(reader_.required(table, "because"));
    to.outcome = with_overrides(to.scene, table, "reveal");
  }

  void add_task(LessonStep& to, const TomlValue& table) {
    reader_.table(table, Keys{"goal", "hint", "done", "reset", "solution"});
    const TomlValue& solution = reader_.required(table, "solution");
    to.outcome = with_overrides(to.scene, table, "solution");
    Task& task = to.task.emplace(Task{.hint = optional_words(table, "hint"), .done = optional_words(table, "done")});
    for (const TomlValue& condition : list(reader_.required(table, "goal"), most_conditions)) {
      task.goal.push_back(read_condition(condition, to.outcome, reader_));
      if (const TomlValue* called = condition.find("called")) task.goal.back().called = words(*called, longest_choice);
    }
    if (task.is_solved(to.scene, *evaluate(to.scene.setup)))
      reader_.complain(table, "this task is solved before the student has done anything.");
    for (const Condition& condition : task.goal) {
      if (!holds(condition, to.outcome, *evaluate(to.outcome.setup)))
        reader_.complain(solution, fmt::format("the solution does not meet the goal for {}.", condition.of));
    }
  }

  const std::filesystem::path& folder_;
  CarriedPipelines carried_;
  TomlReader reader_;
};

Result<TomlValue> parse_lesson(std::string_view bytes, Notes* notes) {
  Result<TomlValue> parsed = parse_toml(bytes, notes);
  if (!parsed) return parsed;
  Keys keys{"summary", "step",  "say",      "point-at",  "reset",   "play",   "scene",
            "predict", "task",  "choices",  "answer",    "because", "reveal", "goal",
            "hint",    "done",  "solution", "of",        "entry",   "is",     "within",
            "above",   "below", "caption",  "pipelines", "learnt",  "link",   "called"};
  keys.insert(keys.end(), scene_keys().begin(), scene_keys().end());
  TomlValue root = *std::move(parsed);
  respell_keys(root, keys);
  return root;
}

}  // namespace

bool Task::is_solved(const Document& document, const Evaluation& evaluation) const {
  return std::all_of(goal.begin(), goal.end(), [&](const Condition& one) { return holds(one, document, evaluation); });
}

bool LessonStep::chooses_layout() const {
  return !is_caption && !scene.view.focus.panes.empty() && scene.view.focus.controls == FocusedLayout::Controls::chosen;
}

bool LessonStep::uses_link(int link) const {
  Keys texts;
  if (!is_caption) texts.emplace_back(say);
  if (prediction) texts.emplace_back(prediction->because);
  if (task) texts.insert(texts.end(), {task->hint, task->done});
  for (const std::string_view text : texts) {
    for (const Phrase& phrase : find_phrases(text, links).phrases) {
      if (phrase.link == link) return true;
    }
  }
  return false;
}

bool Lesson::is_lecture() const {
  return std::all_of(steps.begin(), steps.end(),
                     [](const LessonStep& step) { return step.is_caption && !step.asks(); });
}

const std::vector<std::string_view>& pointable_names() {
  static const Keys names = [] {
    Keys all{"left-pane",
             "middle-pane",
             "upper-right-pane",
             "lower-right-pane",
             "strip",
             "matrix",
             "play",
             "next",
             "copy",
             "pipeline",
             "projection",
             "presets",
             "learn",
             "reversed-z",
             "clipping",
             "cull-back",
             "depth-bits",
             "planes"};
    for (const FieldInfo& field : all_fields()) all.push_back(field.key);
    return all;
  }();
  return names;
}

bool has_more_characters(std::string_view text, std::size_t most) {
  for (; most > 0 && !text.empty(); --most) text.remove_prefix(first_character_or_byte(text).bytes.size());
  return !text.empty();
}

bool is_lesson(std::string_view bytes) {
  const Result<TomlValue> root = parse_lesson(bytes, nullptr);
  return root ? root->find("step") != nullptr : folded_name(decoded_text(bytes)).find("[[step") != std::string::npos;
}

Result<Lesson> read_lesson(std::string_view bytes, const std::filesystem::path& folder, Notes* notes) {
  const Result<TomlValue> root = parse_lesson(bytes, notes);
  if (!root) return root.error();
  return LessonReader(folder, notes).run(*root);
}

}  // namespace viewpipe
