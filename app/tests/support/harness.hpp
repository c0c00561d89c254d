#pragma once

// Runs the real program: as a command, or in a window on a virtual display that xdotool drives.

#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <map>

#include "core/diagram/diagram.hpp"
#include "core/math/matrix.hpp"

namespace viewpipe::test {

struct Outcome {
  int status = -1;
  std::string out, err;
};

/// A shell command that runs beside the test, and is ended with it.
class Background {
 public:
  explicit Background(const std::string& command);
  ~Background();
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;

  int pid() const { return pid_; }
  /// Its exit status, once it has ended.
  std::optional<int> status();

 private:
  int pid_;
  std::optional<int> status_;
};

/// Polls for up to two minutes: only a test that fails should come near that, however busy the machine is.
bool eventually(const std::function<bool()>& condition);
std::string file_text(const std::filesystem::path& path);
/// The numbers between square brackets, a row to a line, as the text format writes them.
Matrix read_text_matrix(const std::string& text);

struct Image {
  explicit Image(const std::filesystem::path& png);
  /// The middle of the pixels inside `box` that have this colour.
  std::optional<Vec2> centre_of(std::uint32_t rgb, const Box& box) const;
  Vec3 at(Vec2 place) const;

  int width = 0, height = 0;
  std::vector<std::uint8_t> pixels;
};

/// Where everything was when the window last came to rest.
struct LayoutReport {
  long frames = 0;
  double position = -1;
  std::multimap<std::string, Box> boxes;

  /// Where the window last saw the pointer.
  std::optional<Vec2> pointer() const;
};

/// An empty working folder and configuration folder, and no display.
class Command : public testing::Test {
 protected:
  Command();
  ~Command() override;

  Outcome shell(const std::string& command) const;
  Outcome viewpipe(const std::string& arguments) const {
    return shell(std::string(VIEWPIPE_PROGRAM) + " " + arguments);
  }
  std::string in_environment(const std::string& command) const;

  std::filesystem::path scratch_, work_;
  std::string display_;
};

/// The same with a display of its own.
class Window : public Command {
 protected:
  void SetUp() override;

  void open(const std::string& arguments = "");
  LayoutReport layout() const;
  bool shows(const std::string& name) const;
  /// Waits for it to appear.
  Box box(const std::string& name) const;
  /// The last notice, also once it has faded. Its box is there for seconds only, so a test must not look for that.
  std::string last_notice() const;

  void xdotool(const std::string& arguments) const;
  /// Each of these returns once the window has come to rest again, with no model or export under way.
  void act(const std::string& xdotool_arguments) const;
  void press(const std::string& keys) const { act("key " + keys); }
  /// Until the key has repeated ten times. No key repeats at any other time.
  void hold(const std::string& key) const;
  /// Leaves the pointer in the middle.
  void resize(int width, int height) const;
  void point_at(const std::string& name) const;
  void click(Vec2 place) const;
  void click(const std::string& name) const { click(box(name).centre()); }
  void drag(Vec2 from, Vec2 to) const;
  void type(const std::string& name, const std::string& text) const;

  std::string clipboard() const { return shell("timeout 60 xclip -out -selection clipboard").out; }
  /// Presses Ctrl+C and reads the matrix that arrives.
  Matrix copied() const;

  std::optional<Background> server_, program_;

 private:
  /// Moves the pointer to a place where it was not, and waits until the window rests with it there.
  void rest_at(int x, int y) const;
};

}  // namespace viewpipe::test
