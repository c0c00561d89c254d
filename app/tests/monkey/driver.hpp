#pragma once

#include "app/tests/monkey/sandbox.hpp"
#include "app/ui/context/ui.hpp"
#include "app/ui/shell/application.hpp"

namespace viewpipe::monkey {

struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The real application, with hands on its mouse, keyboard and window. Each call draws until its events are used up,
/// and throws Fault if a frame is wrong.
class Driver {
 public:
  explicit Driver(Vec2 size);

  Session& session() { return session_; }
  Ui& ui() { return application_.ui(); }
  const Sandbox& sandbox() const { return sandbox_; }
  long frames() const { return frames_; }

  void move(Vec2 to);
  void button(int which, bool down);
  void scroll(double travel);
  void key(int code, int modifiers = 0);
  void type(std::u32string_view text);
  void drop(const std::string& path);
  void resize(Vec2 size);
  /// One frame, after this long.
  void wait(double seconds);
  static void set_clipboard(const std::string& text);

 private:
  void run();
  void finish_background_work();

  Sandbox sandbox_;
  Session session_;
  Application application_;
  long frames_ = 0;
};

}  // namespace viewpipe::monkey
