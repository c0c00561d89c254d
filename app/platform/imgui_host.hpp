#pragma once

#include <array>
#include <optional>
#include <set>
#include <span>

#include "app/platform/input.hpp"

namespace viewpipe {

/// Dear ImGui's context and back ends, working in framebuffer pixels.
class ImGuiHost {
 public:
  explicit ImGuiHost(const Window& window);
  ~ImGuiHost();
  ImGuiHost(const ImGuiHost&) = delete;
  ImGuiHost& operator=(const ImGuiHost&) = delete;

  void begin_frame(Vec2 size, std::span<const InputEvent> events);
  static void render();
  /// Call between frames, after changing the font atlas.
  static void upload_fonts();

 private:
  void feed(const InputEvent& event);
  void feed_without_repeat(const InputEvent& key);

  GLFWwindow* window_;
  Vec2 pointer_;
  std::array<bool, 3> buttons_{};
  std::set<int> held_keys_;
  std::optional<InputEvent> early_release_;
};

}  // namespace viewpipe
