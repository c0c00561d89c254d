// Each page has a file system of its own, in memory: nobody can contend for a lock, and there is no disk.

#include "app/platform/file_lock.hpp"

#include <cstdio>
#include <fstream>

namespace viewpipe {

std::shared_ptr<void> lock_file(const std::filesystem::path& path) {
  const auto file = std::make_shared<std::ofstream>(path, std::ios::app);
  return *file ? file : nullptr;
}

bool create_new_file(const std::filesystem::path& path) {
  std::FILE* file = std::fopen(path.c_str(), "wx");
  return file != nullptr && std::fclose(file) == 0;
}

bool flush_to_disk(const std::filesystem::path&) { return true; }

}  // namespace viewpipe
