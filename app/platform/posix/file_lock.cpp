#include "app/platform/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>

namespace viewpipe {

std::shared_ptr<void> lock_file(const std::filesystem::path& path) {
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  if (file < 0) return nullptr;
  std::shared_ptr<void> held(new int(file), [](const int* descriptor) {
    close(*descriptor);
    delete descriptor;
  });
  if (flock(file, LOCK_EX | LOCK_NB) != 0) held.reset();
  return held;
}

bool create_new_file(const std::filesystem::path& path) {
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  return file >= 0 && close(file) == 0;
}

bool flush_to_disk(const std::filesystem::path& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return true;
  // Some file systems cannot flush at all.
  const bool flushed = fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP;
  close(file);
  return flushed;
}

}  // namespace viewpipe
