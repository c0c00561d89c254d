#include "core/diagnose/check/mistake.hpp"

#include <array>

namespace viewpipe {
namespace {

struct Names {
  std::string_view name, title;
};

constexpr auto names = std::to_array<Names>({
    {"transposed", "Transposed"},
    {"inverse", "Inverted"},
    {"reversed-order", "Multiplied in the wrong order"},
    {"degrees-as-radians", "Degrees and radians mixed up"},
    {"half-angle", "Half angle and whole angle mixed up"},
    {"horizontal-fov", "Horizontal field of view"},
    {"aspect-inverted", "Aspect upside down"},
    {"near-far-sign", "Near and far have the wrong sign"},
    {"near-far-swapped", "Near and far swapped"},
    {"other-convention", "Another convention"},
    {"not-normalised", "Axes not normalised"},
    {"gaze-sign", "Gaze has the wrong sign"},
    {"at-as-gaze", "Look-at point and gaze mixed up"},
    {"half-pixel", "Half a pixel off"},
    {"aspect-truncated", "Aspect from a division of whole numbers"},
    {"half-size", "A factor of 2 is missing"},
});
static_assert(names.size() == mistake_count);

}  // namespace

std::string_view name_of(Mistake mistake) { return names.at(static_cast<std::size_t>(mistake)).name; }
std::string_view title_of(Mistake mistake) { return names.at(static_cast<std::size_t>(mistake)).title; }

}  // namespace viewpipe
