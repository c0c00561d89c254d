#include "app/platform/imgui_host.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_opengl3.h>
#if IMGUI_VERSION_NUM < 18700
#include <imgui_impl_glfw.h>
#endif

#include <utility>

#include "app/platform/imgui_backend.hpp"
#include "app/platform/opengl.hpp"

namespace viewpipe {
namespace {

#if IMGUI_VERSION_NUM >= 18700

// Only the keys of a text field: shortcuts do not go through Dear ImGui.
ImGuiKey imgui_key(int key) {
  if (key >= GLFW_KEY_A && key <= GLFW_KEY_Z) return static_cast<ImGuiKey>(ImGuiKey_A + key - GLFW_KEY_A);
  switch (key) {
    case GLFW_KEY_TAB: return ImGuiKey_Tab;
    case GLFW_KEY_LEFT: return ImGuiKey_LeftArrow;
    case GLFW_KEY_RIGHT: return ImGuiKey_RightArrow;
    case GLFW_KEY_UP: return ImGuiKey_UpArrow;
    case GLFW_KEY_DOWN: return ImGuiKey_DownArrow;
    case GLFW_KEY_PAGE_UP: return ImGuiKey_PageUp;
    case GLFW_KEY_PAGE_DOWN: return ImGuiKey_PageDown;
    case GLFW_KEY_HOME: return ImGuiKey_Home;
    case GLFW_KEY_END: return ImGuiKey_End;
    case GLFW_KEY_INSERT: return ImGuiKey_Insert;
    case GLFW_KEY_DELETE: return ImGuiKey_Delete;
    case GLFW_KEY_BACKSPACE: return ImGuiKey_Backspace;
    case GLFW_KEY_ENTER: return ImGuiKey_Enter;
    case GLFW_KEY_KP_ENTER: return ImGuiKey_KeypadEnter;
    case GLFW_KEY_ESCAPE: return ImGuiKey_Escape;
    default: return ImGuiKey_None;
  }
}

// The back end would ask which modifiers are down now, which for a queued event is too late.
void feed_modifiers(const InputEvent& event) {
  const auto feed = [&](ImGuiKey modifier, int bit, int left, int right) {
    // X11 reports the modifiers as they were before the event.
    const bool itself = event.code == left || event.code == right;
    ImGui::GetIO().AddKeyEvent(modifier, itself ? event.action != GLFW_RELEASE : (event.modifiers & bit) != 0);
  };
  feed(ImGuiMod_Ctrl, GLFW_MOD_CONTROL, GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL);
  feed(ImGuiMod_Shift, GLFW_MOD_SHIFT, GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT);
  feed(ImGuiMod_Alt, GLFW_MOD_ALT, GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT);
  feed(ImGuiMod_Super, GLFW_MOD_SUPER, GLFW_KEY_LEFT_SUPER, GLFW_KEY_RIGHT_SUPER);
}

void feed_key(GLFWwindow*, const InputEvent& event) {
  feed_modifiers(event);
  const ImGuiKey key = imgui_key(event.code);
  if (key != ImGuiKey_None) ImGui::GetIO().AddKeyEvent(key, event.action != GLFW_RELEASE);
}

void feed_wheel(GLFWwindow*, Vec2 travel) {
  ImGui::GetIO().AddMouseWheelEvent(static_cast<float>(travel.x), static_cast<float>(travel.y));
}

#else

void feed_modifiers(const InputEvent&) {}  // This version derives them from the keys that are down.

void feed_key(GLFWwindow* window, const InputEvent& event) {
  ImGui_ImplGlfw_KeyCallback(window, event.code, 0, event.action, event.modifiers);
}

void feed_wheel(GLFWwindow* window, Vec2 travel) { ImGui_ImplGlfw_ScrollCallback(window, travel.x, travel.y); }

#endif

bool leaves_a_field(int key) { return key == GLFW_KEY_ENTER || key == GLFW_KEY_KP_ENTER || key == GLFW_KEY_TAB; }

}  // namespace

ImGuiHost::ImGuiHost(const Window& window) : window_(window.handle()), pointer_(-FLT_MAX) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.LogFilename = nullptr;
  // A blinking cursor would need frames while nothing happens.
  io.ConfigInputTextCursorBlink = false;
  io.ConfigMacOSXBehaviors = host().command_is_cmd;
  start_imgui_backend(window);
  ImGui_ImplOpenGL3_Init(glsl_version);
  ImGui_ImplOpenGL3_CreateDeviceObjects();
#if IMGUI_VERSION_NUM >= 18700
  io.ConfigInputTrickleEventQueue = false;
#endif
#if IMGUI_VERSION_NUM >= 19120
  // Its messages for programmers would open over the picture.
  io.ConfigDebugHighlightIdConflicts = false;
#endif
}

ImGuiHost::~ImGuiHost() {
  ImGui_ImplOpenGL3_Shutdown();
  stop_imgui_backend();
  ImGui::DestroyContext();
}

void ImGuiHost::feed(const InputEvent& event) {
  switch (event.kind) {
    case InputEvent::Kind::move: pointer_ = event.vector; break;
    case InputEvent::Kind::button:
      if (event.code < std::ssize(buttons_)) buttons_.at(event.code) = event.action == GLFW_PRESS;
      feed_modifiers(event);
      break;
    case InputEvent::Kind::scroll: feed_wheel(window_, event.vector); break;
    case InputEvent::Kind::character: ImGui::GetIO().AddInputCharacter(event.code); break;
    case InputEvent::Kind::key: leaves_a_field(event.code) ? feed_without_repeat(event) : feed_key(window_, event);
  }
}

// A field takes a few frames to open. If they are slow, the key that opened it would repeat there and leave it again.
void ImGuiHost::feed_without_repeat(const InputEvent& key) {
  if (key.action == GLFW_RELEASE) {
    held_keys_.erase(key.code);
  } else if (held_keys_.insert(key.code).second) {
    feed_key(window_, key);
    early_release_ = key;
    early_release_->action = GLFW_RELEASE;
  }
}

void ImGuiHost::begin_frame(Vec2 size, std::span<const InputEvent> events) {
  if (const auto release = std::exchange(early_release_, std::nullopt)) feed_key(window_, *release);
  for (const InputEvent& event : events) feed(event);
  ImGui_ImplOpenGL3_NewFrame();
  begin_imgui_backend_frame();
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = {static_cast<float>(size.x), static_cast<float>(size.y)};
  io.DisplayFramebufferScale = {1, 1};
  // Frames stop while nothing happens; without a cap, the first one after would start keys repeating at once.
  io.DeltaTime = std::clamp(io.DeltaTime, 1e-5F, 0.2F);
  const ImVec2 pointer(static_cast<float>(pointer_.x), static_cast<float>(pointer_.y));
#if IMGUI_VERSION_NUM >= 18700
  io.AddMousePosEvent(pointer.x, pointer.y);
  for (int button = 0; button < 3; ++button) io.AddMouseButtonEvent(button, buttons_.at(button));
#else
  io.MousePos = pointer;
  std::copy(buttons_.begin(), buttons_.end(), std::begin(io.MouseDown));
#endif
  ImGui::NewFrame();
}

void ImGuiHost::render() {
  ImGui::Render();
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void ImGuiHost::upload_fonts() {
  // Since 1.92 the back end uploads each glyph when it is first drawn.
#if IMGUI_VERSION_NUM < 19200
  ImGui_ImplOpenGL3_DestroyFontsTexture();
  ImGui_ImplOpenGL3_CreateFontsTexture();
#endif
}

}  // namespace viewpipe
