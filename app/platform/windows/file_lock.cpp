#include "app/platform/file_lock.hpp"

#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>

namespace viewpipe {

std::shared_ptr<void> lock_file(const std::filesystem::path& path) {
  HANDLE file = CreateFileW(path.c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS, FILE_ATTRIBUTE_NORMAL, nullptr);
  if (file == INVALID_HANDLE_VALUE) return nullptr;
  return {file, CloseHandle};
}

bool create_new_file(const std::filesystem::path& path) {
  const int file = _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL, _S_IREAD | _S_IWRITE);
  return file >= 0 && _close(file) == 0;
}

bool flush_to_disk(const std::filesystem::path& path) {
  const std::shared_ptr<void> file = lock_file(path);
  // A virus scanner may have it open, which is no reason to fail.
  return !file || FlushFileBuffers(file.get()) != 0;
}

}  // namespace viewpipe
