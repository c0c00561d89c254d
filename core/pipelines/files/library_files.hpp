#pragma once

#include <span>
#include <string_view>

namespace viewpipe {

struct LibraryFile {
  std::string_view id, text;
};

/// The files of assets/pipelines, which are compiled in.
std::span<const LibraryFile> library_files();
/// The same for assets/derivations.
std::span<const LibraryFile> shared_derivation_files();

}  // namespace viewpipe
