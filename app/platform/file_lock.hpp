#pragma once

#include <filesystem>
#include <memory>

namespace viewpipe {

/// Makes the file if need be, and holds it until the last copy of the result is gone or the program ends, however it
/// ends. Null if another holds it, or it cannot be made.
std::shared_ptr<void> lock_file(const std::filesystem::path& path);

/// Makes an empty file. Fails, with errno set, if anything has that name, even a link to nothing.
bool create_new_file(const std::filesystem::path& path);

/// Waits until the file's contents would outlast a power cut. Says whether they were written.
bool flush_to_disk(const std::filesystem::path& path);

}  // namespace viewpipe
