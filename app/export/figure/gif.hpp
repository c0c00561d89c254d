#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "app/style/palette.hpp"

struct st_gif;

namespace viewpipe {

using ColourCounts = std::unordered_map<Colour, double>;
void count_colours(ColourCounts& counts, std::span<const std::uint8_t> rgb);

/// Writes a looping GIF. One palette serves every frame, so that nothing flickers. Throws SystemFailure when memory
/// runs out.
class GifWriter {
 public:
  /// `counts` should come from frames that are typical of all.
  GifWriter(int width, int height, const ColourCounts& counts);
  GifWriter(const GifWriter&) = delete;
  GifWriter& operator=(const GifWriter&) = delete;
  ~GifWriter();

  /// `rgb` holds the top row first.
  void add_frame(std::span<const std::uint8_t> rgb, int hundredths);
  std::string finish();

 private:
  std::uint8_t index_of(Colour colour);

  std::vector<Colour> palette_;
  std::unordered_map<Colour, std::uint8_t> indices_;
  std::string bytes_;
  st_gif* encoder_ = nullptr;
};

}  // namespace viewpipe
