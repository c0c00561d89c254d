// What loading a model costs. Exits with 1 if a budget is missed.

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <numbers>

#include "core/scene/mesh/fitting.hpp"
#include "core/scene/mesh/simplification.hpp"
#include "core/scene/obj/model_reader.hpp"

namespace viewpipe {
namespace {

using std::filesystem::path;

constexpr int runs = 5, quads_per_ring = 250;
constexpr double most_megabytes = 500;
/// For ten times the triangles. Linear is 10, and the rest allows for caches and noise.
constexpr double most_growth = 13;

#ifdef __APPLE__
constexpr double resident_units_per_megabyte = 1 << 20;
#else
constexpr double resident_units_per_megabyte = 1 << 10;
#endif

void write_torus(const path& file, int triangles, bool textured) {
  const int rings = triangles / 2 / quads_per_ring;
  std::ofstream text(file);
  text << std::fixed;
  for (int i = 0; i < rings; ++i) {
    for (int j = 0; j < quads_per_ring; ++j) {
      const Vec2 place(1.0 * i / rings, 1.0 * j / quads_per_ring), angle = 2 * std::numbers::pi * place;
      const Vec3 outward(std::cos(angle.x), 0, std::sin(angle.x));
      const Vec3 normal = std::cos(angle.y) * outward + Vec3(0, std::sin(angle.y), 0), point = 2.0 * outward + normal;
      text << "v " << point.x << ' ' << point.y << ' ' << point.z << '\n';
      if (!textured) continue;
      text << "vt " << place.x << ' ' << place.y << "\nvn " << normal.x << ' ' << normal.y << ' ' << normal.z << '\n';
    }
  }
  const auto corner = [&](int i, int j) {
    const std::string index = std::to_string(i % rings * quads_per_ring + j % quads_per_ring + 1);
    return ' ' + (textured ? index + '/' + index + '/' + index : index);
  };
  for (int i = 0; i < rings; ++i) {
    for (int j = 0; j < quads_per_ring; ++j) {
      text << 'f' << corner(i, j) << corner(i, j + 1) << corner(i + 1, j + 1) << '\n';
      text << 'f' << corner(i, j) << corner(i + 1, j + 1) << corner(i + 1, j) << '\n';
    }
  }
}

std::size_t triangles_loaded(const path& file) {
  const Result<Mesh> mesh = read_model(file);
  return mesh ? mesh->triangles.size() : 0;
}

/// The mean over all runs.
struct Cost {
  double seconds = 0, megabytes = 0;
};

/// Loads in a process of its own, so that the processor time and the peak memory are that load's alone.
void add_run(Cost& cost, const path& file, std::size_t triangles) {
  const pid_t child = fork();
  if (child == 0) _exit(triangles_loaded(file) == triangles ? 0 : 1);
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) throw std::runtime_error("a load failed");
  const auto seconds = [](timeval time) { return time.tv_sec + time.tv_usec / 1e6; };
  cost.seconds += (seconds(usage.ru_utime) + seconds(usage.ru_stime)) / runs;
  cost.megabytes += usage.ru_maxrss / resident_units_per_megabyte / runs;
}

struct Model {
  int triangles;
  path file;
  Cost cost;
};

int missed_budgets(const path& folder, bool textured) {
  std::puts(textured ? "With texture coordinates and normals" : "Positions only");
  Model small{100'000, folder / "small.obj"}, large{1'000'000, folder / "large.obj"};
  for (const Model* model : {&small, &large}) write_torus(model->file, model->triangles, textured);
  // In turns, so that other work on the machine slows both alike.
  for (int run = 0; run < runs; ++run) {
    for (Model* model : {&small, &large}) add_run(model->cost, model->file, model->triangles);
  }
  for (const Model* model : {&small, &large})
    std::printf("  %7d triangles: %.3f s, %.0f MB\n", model->triangles, model->cost.seconds, model->cost.megabytes);
  int missed = 0;
  const auto check = [&](const char* what, double value, double most) {
    std::printf("  %s: %.2f (at most %.0f)%s\n", what, value, most, value <= most ? "" : " MISSED");
    if (value > most) ++missed;
  };
  check("peak megabytes", large.cost.megabytes, most_megabytes);
  check("growth in time", large.cost.seconds / small.cost.seconds, most_growth);
  check("growth in memory", large.cost.megabytes / small.cost.megabytes, most_growth);
  return missed;
}

}  // namespace
}  // namespace viewpipe

int main() {
  std::error_code ignored;
  const auto folder = std::filesystem::temp_directory_path(ignored) / ("viewpipe-" + std::to_string(getpid()));
  int missed = 0;
  try {
    std::filesystem::create_directory(folder);
    for (const bool textured : {false, true}) missed += viewpipe::missed_budgets(folder, textured);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "model_benchmarks: %s\n", error.what());
    ++missed;
  }
  std::filesystem::remove_all(folder, ignored);
  return missed == 0 ? 0 : 1;
}
