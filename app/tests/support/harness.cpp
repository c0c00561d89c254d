#include "app/tests/support/harness.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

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
  for (int attempt = 0; attempt < 1000; ++attempt) {
    if (condition()) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(30));
  }
  return false;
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
  server_.emplace(fmt::format("exec Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 1600x900x24 >'{}' 2>/dev/null",
                              number.string()));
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
  if (!eventually([&] { return shows(name); })) throw std::runtime_error("The window does not show " + name);
  return layout().boxes.find(name)->second;
}

void Window::xdotool(const std::string& arguments) const {
  const Outcome outcome = shell("timeout 30 xdotool " + arguments);
  if (outcome.status != 0) throw std::runtime_error(fmt::format("xdotool {}: {}", arguments, outcome.err));
}

void Window::act(const std::string& xdotool_arguments) const {
  xdotool(xdotool_arguments);
  // Events are handled in order, so once the window rests with the pointer at a new place, it has seen all of them.
  const Outcome where = shell("xdotool getmouselocation --shell");
  const int x = std::stoi(where.out.substr(where.out.find("X=") + 2)),
            y = std::stoi(where.out.substr(where.out.find("Y=") + 2));
  for (const int step : {1, 0}) {
    xdotool(fmt::format("mousemove {} {}", x, y + step));
    if (!eventually([&] { return box("pointer").low == Vec2(x, y + step); }))
      throw std::runtime_error("The window did not come to rest");
  }
}

void Window::point_at(const std::string& name) const {
  const glm::ivec2 place(box(name).centre());
  act(fmt::format("mousemove {} {}", place.x, place.y));
}

void Window::click(Vec2 place) const { act(fmt::format("mousemove {:.0f} {:.0f} click 1", place.x, place.y)); }

void Window::drag(Vec2 from, Vec2 to) const {
  const Vec2 middle = (from + to) / 2.0;
  act(fmt::format(
      "mousemove {:.0f} {:.0f} mousedown 1 mousemove {:.0f} {:.0f} sleep 0.1 mousemove {:.0f} {:.0f} mouseup 1", from.x,
      from.y, middle.x, middle.y, to.x, to.y));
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
