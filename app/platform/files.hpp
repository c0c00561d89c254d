#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/base/result.hpp"

namespace viewpipe {

std::optional<std::filesystem::path> home_folder();
/// The user's configuration folder for viewpipe; none if the environment names no home.
std::optional<std::filesystem::path> configuration_folder();

/// A text file of up to 1 MB, as UTF-8 with \n line ends.
Result<std::string> read_text_file(const std::filesystem::path& path);

/// Writes beside the file and then renames, so that a failure leaves the old contents whole.
std::optional<Error> write_file(const std::filesystem::path& path, std::string_view bytes);

/// Puts a file that has been written where the user can reach it: in a browser, among the downloads.
void hand_to_user(const std::filesystem::path& path);

}  // namespace viewpipe
