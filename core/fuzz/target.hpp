#pragma once

// A fuzz target is one file, core/fuzz/NAME.cpp, that includes this header and defines fuzz(). Its "// sources:" lines
// list the files whose coverage guides it. It starts from the texts in corpus/NAME, and the files that a "// seeds:"
// line names. scripts/fuzz runs it.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "core/base/decoding.hpp"
#include "core/base/result.hpp"

namespace viewpipe {

void fuzz(std::string_view text);

/// libFuzzer keeps the input that makes this fail.
inline void require(bool holds) {
  if (!holds) std::abort();
}

/// One short line of valid UTF-8, whatever it quotes.
inline void require_showable(const Error& error) {
  const bool showable = !error.message.empty() && printable_text(error.message, 600) == error.message;
  if (!showable) std::fprintf(stderr, "The message: %s\n", error.message.c_str());
  require(showable);
}

}  // namespace viewpipe

// NOLINTNEXTLINE(misc-definitions-in-headers): each target is a program of its own.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  viewpipe::fuzz({reinterpret_cast<const char*>(data), size});
  return 0;
}
