// Paints a drawing into pixels.

#include "app/export/figure/drawing_formats.hpp"
#include "app/export/figure/outlines.hpp"

namespace viewpipe {
namespace {

class Canvas {
 public:
  Canvas(const Drawing& drawing, glm::ivec2 size)
      : size_(size), zoom_(size.x / drawing.size.x), rgb_(std::size_t{3} * size.x * size.y) {
    for (std::size_t i = 0; i < rgb_.size(); i += 3) {
      for (int channel = 0; channel < 3; ++channel) rgb_[i + channel] = channel_of(drawing.background, channel);
    }
  }

  void operator()(const Patch& patch) {
    for (const Contour& contour : patch.contours) {
      fill({&contour, 1}, patch.colour);
      for (std::size_t i = 0; i < contour.size() && patch.sealed; ++i)
        line(contour[i], contour[(i + 1) % contour.size()], patch.colour, std::max(seal_width, 1 / zoom_));
    }
  }

  void operator()(const Strokes& strokes) {
    for (const auto& [from, to] : strokes.segments) line(from, to, strokes.colour, strokes.width);
  }

  void operator()(const Disc& disc) { line(disc.centre, disc.centre, disc.colour, 2 * disc.radius); }

  void operator()(const Caption& caption) {
    for (const std::vector<Contour>& letter : letter_shapes(caption)) fill(letter, caption.colour);
  }

  std::vector<std::uint8_t> finish() { return std::move(rgb_); }

 private:
  void blend(int x, int y, Colour colour, int coverage) {
    constexpr int whole = 255 * 255;
    const int weight = coverage * channel_of(colour, 3);
    std::uint8_t* pixel = &rgb_[3 * (static_cast<std::size_t>(y) * size_.x + x)];
    for (int i = 0; i < 3 && weight > 0; ++i)
      pixel[i] = (pixel[i] * (whole - weight) + channel_of(colour, i) * weight + whole / 2) / whole;
  }

  void fill(std::span<const Contour> contours, Colour colour) {
    const Coverage coverage = coverage_of(contours, zoom_);
    const glm::ivec2 low = glm::max(coverage.corner, 0), end = glm::min(coverage.corner + coverage.size, size_);
    for (int y = low.y; y < end.y; ++y) {
      for (int x = low.x; x < end.x; ++x)
        blend(x, y, colour, coverage.values[(y - coverage.corner.y) * coverage.size.x + x - coverage.corner.x]);
    }
  }

  // By each pixel's distance from the segment. A line thinner than a pixel is drawn fainter instead.
  void line(Vec2 from, Vec2 to, Colour colour, double width) {
    const Vec2 start = from * zoom_ - 0.5, along = (to - from) * zoom_;
    const double reach = std::max(width * zoom_, 1.0) / 2 + 0.5, strength = 255 * std::min(width * zoom_, 1.0);
    const double per_length = 1 / std::max(glm::dot(along, along), 1e-12);
    const int top = std::max(0, static_cast<int>(std::ceil(start.y + std::min(along.y, 0.0) - reach)));
    const int bottom = std::min(size_.y - 1, static_cast<int>(start.y + std::max(along.y, 0.0) + reach));
    for (int y = top; y <= bottom; ++y) {
      Vec2 range(0, 1);
      if (std::abs(along.y) > 1e-6) range = glm::clamp((y - start.y + Vec2(-reach, reach)) / along.y, 0.0, 1.0);
      const Vec2 ends = start.x + range * along.x;
      const int left = std::max(0, static_cast<int>(std::ceil(std::min(ends.x, ends.y) - reach)));
      const int right = std::min(size_.x - 1, static_cast<int>(std::max(ends.x, ends.y) + reach));
      for (int x = left; x <= right; ++x) {
        const Vec2 offset = Vec2(x, y) - start;
        const double distance =
            glm::length(offset - along * std::clamp(glm::dot(offset, along) * per_length, 0.0, 1.0));
        blend(x, y, colour, static_cast<int>(strength * std::clamp(reach - distance, 0.0, 1.0)));
      }
    }
  }

  glm::ivec2 size_;
  double zoom_;
  std::vector<std::uint8_t> rgb_;
};

}  // namespace

std::vector<std::uint8_t> pixels_of(const Drawing& drawing, glm::ivec2 pixels) {
  Canvas canvas(drawing, pixels);
  for (const Mark& mark : drawing.marks) std::visit(canvas, mark);
  return canvas.finish();
}

}  // namespace viewpipe
