#pragma once

#include <string_view>
#include <vector>

// The window's views, as flags and files name them, and in the order of their tabs and menu items. Each is the folder
// app/ui/views/ID, which defines `ViewInfo ID_view_info()`.
#define VIEWPIPE_EACH_VIEW(VIEW) \
  VIEW(stage)                    \
  VIEW(all)                      \
  VIEW(trace)                    \
  VIEW(forms)                    \
  VIEW(code)                     \
  VIEW(ray)                      \
  VIEW(order)                    \
  VIEW(compare)                  \
  VIEW(clipping)                 \
  VIEW(pixels)                   \
  VIEW(depth)                    \
  VIEW(check)                    \
  VIEW(practice)                 \
  VIEW(edit)                     \
  VIEW(why)

namespace viewpipe {

#define VIEWPIPE_VIEW_ID(id) #id,
inline const std::vector<std::string_view> view_ids{VIEWPIPE_EACH_VIEW(VIEWPIPE_VIEW_ID)};
#undef VIEWPIPE_VIEW_ID

/// The one that the window starts in, and that closing another returns to.
inline constexpr std::string_view home_view = "stage";
/// While this one is on show, the panes draw the chosen pixel's ray.
inline constexpr std::string_view ray_view = "ray";

}  // namespace viewpipe
