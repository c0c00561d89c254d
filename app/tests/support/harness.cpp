#include "app/tests/support/harness.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <fstream>
#include <nlohmann/json.hpp>
#include <thread>

#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#endif
#define STBI_ONLY_PNG
#define STBI_ONLY_GIF
#include <stb_image.h>

namespace viewpipe::test {

namespace fs = std::filesystem;

Background::Background(const std::string& command) : pid_(fork()) {
  if (pid_ != 0) return;
  execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
  _exit(127);
}

Background::~Background() {
  if (status_) return;
  kill(pid_, SIGTERM);
  waitpid(pid_, nullptr, 0);
}

std::optional<int> Background::status() {
  int raw = 0;
  if (!status_ && waitpid(pid_, &raw, WNOHANG) == pid_) status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : -1;
  return status_;
}

bool eventually(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(30));
  }
  return true;
}

std::string file_text(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

Matrix read_text_matrix(const std::string& text) {
  std::vector<std::vector<double>> rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("[ ")) continue;
    std::istringstream numbers(line.substr(1));
    rows.emplace_back(std::istream_iterator<double>(numbers), std::istream_iterator<double>());
  }
  if (rows.empty() || rows.size() > 4 || rows[0].size() > 4) throw std::runtime_error("Not one matrix:\n" + text);
  Matrix matrix(static_cast<int>(rows.size()), static_cast<int>(rows[0].size()));
  matrix.each([&](int row, int column) { matrix(row, column) = rows.at(row).at(column); });
  return matrix;
}

Image::Image(const fs::path& png) {
  stbi_uc* data = stbi_load(png.c_str(), &width, &height, nullptr, 3);
  if (data == nullptr) throw std::runtime_error("Not a PNG: " + png.string());
  pixels.assign(data, data + 3L * width * height);
  stbi_image_free(data);
}

Vec3 Image::at(Vec2 place) const {
  const std::size_t first = 3 * (static_cast<std::size_t>(place.y) * width + static_cast<std::size_t>(place.x));
  return {pixels.at(first), pixels.at(first + 1), pixels.at(first + 2)};
}

std::optional<Vec2> Image::centre_of(std::uint32_t rgb, const Box& box) const {
  const Vec3 wanted(rgb >> 16U, rgb >> 8U & 0xffU, rgb & 0xffU);
  Vec3 sum(0);
  for (int y = static_cast<int>(box.low.y); y < box.high.y; ++y) {
    for (int x = static_cast<int>(box.low.x); x < box.high.x; ++x) {
      if (glm::distance(at({x, y}), wanted) < 8) sum += Vec3(x + 0.5, y + 0.5, 1);
    }
  }
  return sum.z > 0 ? std::optional(Vec2(sum) / sum.z) : std::nullopt;
}

std::optional<Vec2> LayoutReport::pointer() const {
  const auto found = boxes.find("pointer");
  return found == boxes.end() ? std::nullopt : std::optional(found->second.low);
}

Command::Command() {
  std::string pattern = (fs::temp_directory_path() / "viewpipe-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("Cannot make " + pattern);
  scratch_ = pattern;
  work_ = scratch_ / "work";
  fs::create_directory(work_);
}

Command::~Command() {
  std::error_code ignored;
  fs::remove_all(scratch_, ignored);
}

std::string Command::in_environment(const std::string& command) const {
  return fmt::format(
      "cd '{}'; unset WAYLAND_DISPLAY; export DISPLAY='{}' XDG_CONFIG_HOME='{}/config' LIBGL_ALWAYS_SOFTWARE=1; {}",
      work_.string(), display_, scratch_.string(), command);
}

Outcome Command::shell(const std::string& command) const {
  const fs::path out = scratch_ / "out", err = scratch_ / "err";
  const int raw = std::system(
      in_environment(fmt::format("{{ {}; }} >'{}' 2>'{}' </dev/null", command, out.string(), err.string())).c_str());
  return {WIFEXITED(raw) ? WEXITSTATUS(raw) : -1, file_text(out), file_text(err)};
}

void Window::SetUp() {
  const fs::path number = scratch_ / "display";
  // Without -r, a key would repeat if xdotool were kept waiting between its press and its release.
  server_.emplace(fmt::format(
      "exec Xvfb -displayfd 1 -noreset -r -nolisten tcp -screen 0 1600x900x24 >'{}' 2>/dev/null", number.string()));
  ASSERT_TRUE(eventually([&] { return file_text(number).ends_with('\n'); })) << "Xvfb did not start";
  display_ = fmt::format(":{}", std::stoi(file_text(number)));
}

void Window::open(const std::string& arguments) {
  program_.reset();
  fs::remove(scratch_ / "layout.json");
  xdotool("mousemove 700 20");
  program_.emplace(in_environment(fmt::format("exec {} --layout-report '{}' {}", VIEWPIPE_PROGRAM,
                                              (scratch_ / "layout.json").string(), arguments)));
  box("pointer");
  xdotool("search --name '^viewpipe' windowmove 0 0 windowfocus --sync");
  act("mousemove 701 20");
}

LayoutReport Window::layout() const {
  const auto json = nlohmann::json::parse(file_text(scratch_ / "layout.json"), nullptr, false);
  if (json.is_discarded()) return {};
  LayoutReport report{json["frames"], json["position"]};
  for (const auto& item : json["boxes"]) {
    const std::vector<double> sides = item["box"];
    report.boxes.emplace(item["name"], Box{{sides[0], sides[1]}, {sides[2], sides[3]}});
  }
  return report;
}

bool Window::shows(const std::string& name) const { return layout().boxes.contains(name); }

Box Window::box(const std::string& name) const {
  LayoutReport report;
  if (!eventually([&] { return (report = layout()).boxes.contains(name); }))
    throw std::runtime_error("The window does not show " + name);
  return report.boxes.find(name)->second;
}

std::string Window::last_notice() const {
  const std::string prefix = "said ";
  for (const auto& [name, place] : layout().boxes) {
    if (name.starts_with(prefix)) return name.substr(prefix.size());
  }
  return {};
}

void Window::xdotool(const std::string& arguments) const {
  const Outcome outcome = shell("timeout 120 xdotool " + arguments);
  if (outcome.status != 0) throw std::runtime_error(fmt::format("xdotool {}: {}", arguments, outcome.err));
}

void Window::rest_at(int x, int y) const {
  xdotool(fmt::format("mousemove {} {}", x, y));
  const bool rests = eventually([&] {
    // The window also rests between two looks at another thread's work, with a bar that will go and move the rest.
    const LayoutReport report = layout();
    return report.pointer() == Vec2(x, y) && !report.boxes.contains("cancel loading") &&
           !report.boxes.contains("cancel export");
  });
  if (!rests) throw std::runtime_error("The window did not come to rest");
}

void Window::act(const std::string& xdotool_arguments) const {
  const std::optional<Vec2> before = layout().pointer();
  xdotool(xdotool_arguments);
  // Events are handled in order, so once the window rests with the pointer at a new place, it has seen all of them.
  const Outcome where = shell("xdotool getmouselocation --shell");
  const int x = std::stoi(where.out.substr(where.out.find("X=") + 2)),
            y = std::stoi(where.out.substr(where.out.find("Y=") + 2));
  rest_at(x, before == Vec2(x, y + 1) ? y - 1 : y + 1);
  rest_at(x, y);
}

void Window::hold(const std::string& key) const {
  // A window with a key down in a field never rests, so xev counts the presses that the server sends to it.
  const fs::path log = scratch_ / "keys";
  fs::remove(log);
  const Background watcher(in_environment(
      fmt::format("exec stdbuf -oL xev -event keyboard -id \"$(xdotool getwindowfocus)\" >'{}'", log.string())));
  if (shell("xset r on").status != 0) throw std::runtime_error("xset cannot make keys repeat");
  xdotool("keydown " + key);
  const bool repeated =
      eventually([&] { return std::stoi(shell(fmt::format("cat '{}' | grep -c ^KeyPress", log.string())).out) > 10; });
  shell("xset r off");
  act("keyup " + key);
  if (!repeated) throw std::runtime_error(key + " did not repeat");
}

void Window::resize(int width, int height) const {
  xdotool(fmt::format("search --name '^viewpipe' windowsize --sync {} {}", width, height));
  rest_at(width / 2, height / 2);
}

void Window::point_at(const std::string& name) const {
  const glm::ivec2 place(box(name).centre());
  act(fmt::format("mousemove {} {}", place.x, place.y));
}

void Window::click(Vec2 place) const { act(fmt::format("mousemove {:.0f} {:.0f} click 1", place.x, place.y)); }

void Window::drag(Vec2 from, Vec2 to) const {
  const Vec2 middle = (from + to) / 2.0;
  // In two parts, so that the window sees a drag of more than one step.
  act(fmt::format("mousemove {:.0f} {:.0f} mousedown 1 mousemove {:.0f} {:.0f}", from.x, from.y, middle.x, middle.y));
  act(fmt::format("mousemove {:.0f} {:.0f} mouseup 1", to.x, to.y));
}

void Window::type(const std::string& name, const std::string& text) const {
  click(name);
  xdotool(fmt::format("type -- '{}'", text));
  press("Return");
}

Matrix Window::copied() const {
  press("ctrl+c");
  return read_text_matrix(clipboard());
}

}  // namespace viewpipe::test
