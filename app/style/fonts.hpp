#pragma once

#include <array>
#include <string>

#include "app/platform/imgui_versions.hpp"

namespace viewpipe {

/// Scripts are set two sizes down.
enum class TextSize { tiny, script, small, body, large };
enum class Typeface { regular, italic, bold, mono };

/// Every face at every size, rasterised for one scale so that text stays sharp.
class Fonts {
 public:
  /// Rebuilds Dear ImGui's atlas. Call between frames, then upload it.
  /// `characters` are wanted besides the interface's own, in UTF-8.
  void load(double scale, const std::string& characters);
  Font get(Typeface face, TextSize size) const;

 private:
  std::array<std::array<Font, 5>, 3> fonts_{};
  Font mono_;
};

}  // namespace viewpipe
