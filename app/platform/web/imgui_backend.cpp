#include "app/platform/imgui_backend.hpp"

#include <emscripten/bind.h>
#include <emscripten/html5.h>
#include <imgui.h>
#include <imgui_internal.h>

#include "app/platform/web/page.hpp"

namespace viewpipe {
namespace {

double last_frame_time = 0;
/// The area that a finger is scrolling.
ImGuiID scrolled = 0;

const char* css_cursor(ImGuiMouseCursor cursor) {
  switch (cursor) {
    case ImGuiMouseCursor_TextInput: return "text";
    case ImGuiMouseCursor_Hand: return "pointer";
    case ImGuiMouseCursor_ResizeEW: return "ew-resize";
    case ImGuiMouseCursor_ResizeNS: return "ns-resize";
    default: return "default";
  }
}

bool start_scrolling() {
  for (const ImGuiWindow* area = GImGui->HoveredWindow; area != nullptr; area = area->ParentWindow) {
    // A finger on the scroll bar drags that instead.
    if (area->ScrollMax.y > 0 && area->InnerRect.Contains(ImGui::GetMousePos())) {
      scrolled = area->ID;
      return true;
    }
    if ((area->Flags & ImGuiWindowFlags_ChildWindow) == 0) break;
  }
  return false;
}

void scroll_by(float pixels) {
  ImGuiWindow* area = ImGui::FindWindowByID(scrolled);
  if (area == nullptr) return;
  const bool already_moving = area->ScrollTarget.y < FLT_MAX;
  ImGui::SetScrollY(area, (already_moving ? area->ScrollTarget.y : area->Scroll.y) + pixels);
}

}  // namespace

void start_imgui_backend(const Window&) {
  ImGuiIO& io = ImGui::GetIO();
  io.SetClipboardTextFn = [](void*, const char* text) { page().call<void>("copy", std::string(text)); };
  io.GetClipboardTextFn = [](void*) -> const char* {
    const auto pasted = page().call<emscripten::val>("pastedText");
    if (pasted.isNull()) return nullptr;
    static std::string text;
    text = pasted.as<std::string>();
    return text.c_str();
  };
}

void begin_imgui_backend_frame() {
  ImGuiIO& io = ImGui::GetIO();
  const double now = Window::now();
  io.DeltaTime = static_cast<float>(now - std::exchange(last_frame_time, now));
  // A finger does not land twice on the same pixel.
  io.MouseDoubleClickMaxDist = static_cast<float>(12 * emscripten_get_device_pixel_ratio());
  page().call<void>("setCursor", std::string(css_cursor(ImGui::GetMouseCursor())));
  page().call<void>("setTyping", io.WantTextInput);
}

void stop_imgui_backend() { page().call<void>("setTyping", false); }

EMSCRIPTEN_BINDINGS(scrolling) {
  emscripten::function("startScrolling", start_scrolling);
  emscripten::function("scrollBy", scroll_by);
}

}  // namespace viewpipe
