// Fills the input queue from the page's events.

#include <GLFW/glfw3.h>
#include <emscripten/bind.h>

#include <cctype>
#include <cfloat>
#include <map>

#include "app/platform/input.hpp"

namespace viewpipe {
namespace {

using Kind = InputEvent::Kind;

InputQueue* listener = nullptr;

// `name` is a KeyboardEvent's key.
int key_named(const std::string& name) {
  // clang-format off
  static const std::map<std::string, int> keys{
      {"ArrowLeft", GLFW_KEY_LEFT}, {"ArrowRight", GLFW_KEY_RIGHT}, {"ArrowUp", GLFW_KEY_UP}, {"ArrowDown", GLFW_KEY_DOWN},
      {"Home", GLFW_KEY_HOME}, {"End", GLFW_KEY_END}, {"PageUp", GLFW_KEY_PAGE_UP}, {"PageDown", GLFW_KEY_PAGE_DOWN},
      {"Backspace", GLFW_KEY_BACKSPACE}, {"Delete", GLFW_KEY_DELETE}, {"Enter", GLFW_KEY_ENTER}, {"Tab", GLFW_KEY_TAB},
      {"Escape", GLFW_KEY_ESCAPE}, {" ", GLFW_KEY_SPACE}, {"+", GLFW_KEY_EQUAL}, {"=", GLFW_KEY_EQUAL}, {"-", GLFW_KEY_MINUS},
      {"Shift", GLFW_KEY_LEFT_SHIFT}, {"Control", GLFW_KEY_LEFT_CONTROL}, {"Alt", GLFW_KEY_LEFT_ALT}, {"Meta", GLFW_KEY_LEFT_SUPER}};
  // clang-format on
  if (const auto found = keys.find(name); found != keys.end()) return found->second;
  if (name.size() == 1 && std::isalnum(static_cast<unsigned char>(name[0])) != 0) return std::toupper(name[0]);
  for (int number = 1; number <= 12; ++number) {
    if (name == "F" + std::to_string(number)) return GLFW_KEY_F1 + number - 1;
  }
  return GLFW_KEY_UNKNOWN;
}

void push(InputEvent event) {
  if (listener != nullptr) listener->push(std::move(event));
}

int action_of(bool down) { return down ? GLFW_PRESS : GLFW_RELEASE; }

std::string on_key(const std::string& name, bool down, int modifiers) {
  const int key = key_named(name);
  if (key == GLFW_KEY_UNKNOWN) return {};
  const InputEvent event = key_event(key, action_of(down), modifiers);
  push(event);
  return event.chord ? to_text(*event.chord) : std::string();
}

void on_character(int code_point) { push({.kind = Kind::character, .code = code_point}); }
void on_move(double x, double y) { push({.kind = Kind::move, .vector = {x, y}}); }
void on_leave() { push({.kind = Kind::move, .vector = Vec2(-FLT_MAX)}); }
void on_wheel(double x, double y) { push({.kind = Kind::scroll, .vector = {x, y}}); }

void on_button(int button, bool down, int modifiers) {
  push({.kind = Kind::button, .code = button, .action = action_of(down), .modifiers = modifiers});
}

void on_disturbance() {
  if (listener != nullptr) listener->disturb();
}

bool has_input() { return listener != nullptr && !listener->empty(); }

}  // namespace

InputQueue::InputQueue(const Window& window) : window_(window.handle()) { listener = this; }
InputQueue::~InputQueue() { listener = nullptr; }

EMSCRIPTEN_BINDINGS(input) {
  emscripten::function("key", on_key);
  emscripten::function("character", on_character);
  emscripten::function("move", on_move);
  emscripten::function("leave", on_leave);
  emscripten::function("wheel", on_wheel);
  emscripten::function("button", on_button);
  emscripten::function("hasInput", has_input);
  emscripten::function("disturb", on_disturbance);
}

}  // namespace viewpipe
