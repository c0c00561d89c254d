#include "core/document/view_settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>

#include "core/base/numbers.hpp"
#include "core/base/suggestion.hpp"

namespace viewpipe {
namespace {

using Ids = std::vector<std::string_view>;

class Rows {
 public:
  std::vector<Setting> rows;
  std::string_view table;

  void add(std::string_view key, std::string written, decltype(Setting::read) read) {
    rows.push_back({table, key, std::move(written), std::move(read)});
  }

  void flag(std::string_view key, bool& member) {
    add(key, member ? "true" : "false", [&member](TomlReader& reader, const TomlValue& v) { member = reader.flag(v); });
  }

  void number(std::string_view key, double& member, double low, double high, std::optional<AngleUse> angle = {}) {
    add(key, full_text(member),
        [=, &member](TomlReader& reader, const TomlValue& v) { member = reader.number(v, low, high, angle); });
  }

  void choice(std::string_view key, int index, const Ids& ids, const std::function<void(int)>& store) {
    add(key, toml_string(ids.at(index)),
        [ids, store](TomlReader& reader, const TomlValue& v) { store(reader.choice(v, ids)); });
  }

  /// A list, or one string with commas in it.
  void names(std::string_view key, std::vector<std::string> present,
             const std::function<std::optional<Error>(std::span<const std::string>)>& store) {
    for (std::string& name : present) name = toml_string(name);
    add(key, fmt::format("[{}]", fmt::join(present, ", ")), [store](TomlReader& reader, const TomlValue& v) {
      std::vector<std::string> given;
      if (v.kind != TomlValue::Kind::array) given = listed_names(reader.text(v));
      for (const TomlValue& item : v.items) given.push_back(reader.text(item));
      if (const std::optional<Error> refusal = store(given)) reader.complain(v, v.key + ": " + refusal->message);
    });
  }
  template <typename Enum>
  void choice(std::string_view key, Enum& member, const Ids& ids) {
    choice(key, static_cast<int>(member), ids, [&member](int index) { member = static_cast<Enum>(index); });
  }
};

void add_view(Rows& rows, ViewSettings& view) {
  rows.table = "view";
  rows.add("panel", toml_string(view.panel),
           [&view](TomlReader& reader, const TomlValue& v) { view.panel = view_ids.at(reader.choice(v, view_ids)); });
  rows.add("why-step", view.why_step == 1 ? "" : std::to_string(view.why_step),
           [&view](TomlReader& reader, const TomlValue& v) {
             view.why_step = static_cast<int>(reader.whole_number(v, 1, 1000));
           });
  // A scene's reader reads it by itself, since it may name a file.
  rows.add("compare", view.compared_with.empty() ? "" : toml_string(view.compared_with),
           [](TomlReader&, const TomlValue&) {});
  Ids panes{"none"};
  panes.insert(panes.end(), pane_tables.begin(), pane_tables.end());
  // Release 0.1.0 kept the whole sidebar beside its one large pane.
  rows.choice("maximised", view.focus.panes.size() == 1 ? view.focus.panes[0] + 1 : 0, panes, [&view](int index) {
    view.focus = index == 0 ? FocusedLayout{} : FocusedLayout{{index - 1}, FocusedLayout::Controls::all};
  });
  rows.rows.back().is_saved = false;
  rows.flag("linked", view.linked);
  rows.flag("row-vectors", view.row_vectors);
  rows.flag("vanishing-points", view.vanishing_points);
  rows.flag("dolly", view.dolly);
  rows.flag("hide-matrices", view.hide_matrices);
  rows.number("heading", view.heading, -largest_number, largest_number, AngleUse::turn_in_radians);
}

void add_pane(Rows& rows, PaneSettings& pane) {
  rows.add("shows", toml_string(name_of(pane.content)), [&pane](TomlReader& reader, const TomlValue& v) {
    pane.content = reader.taken(v, content_named(reader.text(v)));
  });
  Orbit& orbit = pane.orbit;
  rows.choice("angle", orbit.angle, view_angle_ids);
  rows.number("yaw", orbit.yaw, -largest_number, largest_number, AngleUse::turn_in_radians);
  rows.number("pitch", orbit.pitch, -std::numbers::pi, std::numbers::pi, AngleUse::turn_in_radians);
  rows.number("pan-x", orbit.pan.x, -largest_number, largest_number);
  rows.number("pan-y", orbit.pan.y, -largest_number, largest_number);
  rows.number("zoom", orbit.zoom, 0.02, 1e4);
}

// After the panes, since it finds them by what they show.
void add_focus(Rows& rows, ViewSettings& view) {
  rows.table = "focus";
  rows.names("panes", focused_names(view), [&view](auto names) { return focus_on(view, names); });
  rows.names("controls", control_names(view.focus), [&view](auto names) { return choose_controls(view.focus, names); });
  rows.flag("matrix", view.focus.matrix);
}

void add_splits(Rows& rows, Splits& splits) {
  rows.table = "splits";
  rows.number("sidebar", splits.sidebar, 0, 1);
  rows.number("left", splits.world, 0, 1);
  rows.number("right", splits.right, 0, 1);
  rows.number("lower-right", splits.image, 0, 1);
  rows.number("panel", splits.panel, 0, 1);
}

void add_drawing(Rows& rows, DrawingSwitches& drawing) {
  rows.table = "drawing";
  rows.flag("grid", drawing.grid);
  rows.flag("ghost", drawing.ghost);
  rows.flag("labels", drawing.labels);
  rows.flag("whole-volume", drawing.whole_volume);
  rows.flag("magnify-depth", drawing.magnify_depth);
}

void add_raster(Rows& rows, RasterSettings& raster) {
  rows.table = "raster";
  rows.choice("buffer", raster.buffer, buffer_ids);
  rows.choice("depth-bits", raster.options.depth_format, depth_format_ids);
  rows.flag("cull-back", raster.options.cull_back);
  rows.flag("clipping", raster.options.clipping);
  rows.flag("perspective-correct", raster.options.perspective_correct);
  rows.flag("bounds", raster.bounds);
  rows.flag("hide-outside", raster.hide_outside);
  rows.flag("outlines", raster.outlines);
  rows.add("triangle", raster.triangle ? std::to_string(*raster.triangle) : "",
           [&raster](TomlReader& reader, const TomlValue& v) {
             raster.triangle = static_cast<std::uint32_t>(reader.whole_number(v, 0, 1'000'000'000));
           });
  rows.add("planes-done", std::to_string(raster.planes_done), [&raster](TomlReader& reader, const TomlValue& v) {
    raster.planes_done = static_cast<int>(reader.whole_number(v, 0, std::ssize(all_sides)));
  });
  rows.add("pixel", raster.pixel ? fmt::format("[{}, {}]", raster.pixel->x, raster.pixel->y) : "",
           [&raster](TomlReader& reader, const TomlValue& v) {
             const std::vector<TomlValue> place = reader.list(v, 2);
             raster.pixel = Pixel(reader.whole_number(place[0], 0, largest_image_side),
                                  reader.whole_number(place[1], 0, largest_image_side));
           });
}

// A depth and a distance each set the point, so the one that a lesson's step gives replaces the other.
void add_ray(Rows& rows, RayChoice& ray) {
  rows.table = "ray";
  rows.add("pixel", ray.pixel ? fmt::format("[{}, {}]", full_text(ray.pixel->x), full_text(ray.pixel->y)) : "",
           [&ray](TomlReader& reader, const TomlValue& v) {
             const std::vector<TomlValue> place = reader.list(v, 2);
             const double x = reader.number(place[0], -largest_number, largest_number);
             ray.pixel = Vec2(x, reader.number(place[1], -largest_number, largest_number));
           });
  rows.add("distance", ray.distance ? full_text(*ray.distance) : "", [&ray](TomlReader& reader, const TomlValue& v) {
    ray = {.pixel = ray.pixel, .distance = reader.number(v, -largest_number, largest_number)};
  });
  rows.add("depth", ray.depth ? full_text(*ray.depth) : "", [&ray](TomlReader& reader, const TomlValue& v) {
    ray = {.pixel = ray.pixel, .depth = reader.number(v, -largest_number, largest_number)};
  });
}

}  // namespace

std::vector<Setting> settings_of(ViewSettings& view) {
  Rows rows;
  add_view(rows, view);
  for (int pane = 0; pane < pane_count; ++pane) {
    rows.table = pane_tables.at(pane);
    add_pane(rows, view.panes.at(pane));
  }
  add_focus(rows, view);
  add_splits(rows, view.splits);
  add_drawing(rows, view.drawing);
  add_raster(rows, view.raster);
  add_ray(rows, view.ray);
  return std::move(rows.rows);
}

}  // namespace viewpipe
