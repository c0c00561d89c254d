#include "app/export/figure/gif.hpp"

#include <cgif.h>

#include <utility>

#include "app/export/figure/drawing.hpp"
#include "app/platform/failure.hpp"

namespace viewpipe {
namespace {

// The encoder keeps the last index for pixels that have not changed.
constexpr std::size_t most_colours = 255;
constexpr const char* no_memory = "There is not enough memory for the animation.";

Colour colour_at(std::span<const std::uint8_t> rgb, std::size_t pixel) {
  return rgb[3 * pixel] | rgb[3 * pixel + 1] << 8U | rgb[3 * pixel + 2] << 16U;
}

int squared_distance(Colour a, Colour b) {
  int sum = 0;
  for (int i = 0; i < 3; ++i) sum += (channel_of(a, i) - channel_of(b, i)) * (channel_of(a, i) - channel_of(b, i));
  return sum;
}

// Takes the colour that is worst served so far, again and again. Unlike averaging, this keeps flat areas exact.
std::vector<Colour> choose_palette(const ColourCounts& counts) {
  struct Candidate {
    Colour colour;
    double weight;
    int error = 3 * 255 * 255;
  };
  std::vector<Candidate> candidates;
  candidates.reserve(counts.size());
  for (const auto& [colour, count] : counts) candidates.push_back({colour, std::sqrt(count)});
  std::vector<Colour> palette;
  while (palette.size() < std::min(most_colours, candidates.size())) {
    const auto worst = std::max_element(candidates.begin(), candidates.end(), [](const auto& a, const auto& b) {
      return std::pair(a.weight * a.error, a.colour) < std::pair(b.weight * b.error, b.colour);
    });
    palette.push_back(worst->colour);
    for (Candidate& candidate : candidates)
      candidate.error = std::min(candidate.error, squared_distance(candidate.colour, palette.back()));
  }
  return palette;
}

}  // namespace

void count_colours(ColourCounts& counts, std::span<const std::uint8_t> rgb) {
  for (std::size_t pixel = 0; pixel < rgb.size() / 3; ++pixel) ++counts[colour_at(rgb, pixel)];
}

GifWriter::GifWriter(int width, int height, const ColourCounts& counts) : palette_(choose_palette(counts)) {
  std::vector<std::uint8_t> table;
  for (const Colour colour : palette_) {
    for (int i = 0; i < 3; ++i) table.push_back(channel_of(colour, i));
  }
  CGIF_Config config{};
  config.pGlobalPalette = table.data();
  config.numGlobalPaletteEntries = palette_.size();
  config.attrFlags = CGIF_ATTR_IS_ANIMATED;
  config.width = width;
  config.height = height;
  config.pContext = &bytes_;
  config.pWriteFn = [](void* to, const std::uint8_t* data, std::size_t size) {
    static_cast<std::string*>(to)->append(reinterpret_cast<const char*>(data), size);
    return 0;
  };
  encoder_ = cgif_newgif(&config);
  if (encoder_ == nullptr) throw SystemFailure(no_memory);
}

GifWriter::~GifWriter() {
  if (encoder_ != nullptr) cgif_close(encoder_);
}

std::uint8_t GifWriter::index_of(Colour colour) {
  const auto [entry, is_new] = indices_.try_emplace(colour);
  if (is_new) {
    const auto nearer = [&](Colour a, Colour b) { return squared_distance(a, colour) < squared_distance(b, colour); };
    entry->second = std::min_element(palette_.begin(), palette_.end(), nearer) - palette_.begin();
  }
  return entry->second;
}

void GifWriter::add_frame(std::span<const std::uint8_t> rgb, int hundredths) {
  std::vector<std::uint8_t> indices(rgb.size() / 3);
  for (std::size_t i = 0; i < indices.size(); ++i)
    indices[i] = i > 0 && colour_at(rgb, i) == colour_at(rgb, i - 1) ? indices[i - 1] : index_of(colour_at(rgb, i));
  CGIF_FrameConfig frame{};
  frame.pImageData = indices.data();
  frame.delay = hundredths;
  frame.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
  if (cgif_addframe(encoder_, &frame) != CGIF_OK) throw SystemFailure(no_memory);
}

std::string GifWriter::finish() {
  if (cgif_close(std::exchange(encoder_, nullptr)) != CGIF_OK) throw SystemFailure(no_memory);
  return std::move(bytes_);
}

}  // namespace viewpipe
