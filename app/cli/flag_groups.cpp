#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/cli/arguments.hpp"
#include "app/cli/flags.hpp"
#include "core/camera/typed_values.hpp"

namespace viewpipe {

void Flags::camera() {
  pipeline();
  camera_and_scene();
}

void Flags::pipeline_only() {
  pipeline();
  group_.clear();
  camera_and_scene();
}

void Flags::pipeline() {
  positional("SCENE", "A scene file or a link, which the flags override");
  group_ = "Camera";
  value("pipeline", "ID|FILE", "One that viewpipe pipelines lists, or a pipeline file");
  value("projection", "KIND", "perspective, orthographic or oblique");
  toggle("reversed-z", "Swap the depths of near and far");
}

void Flags::camera_and_scene() {
  for (const FieldInfo& field : all_fields()) {
    if (field.field != Field::dolly) value(field.key, placeholder_of(field), field.help);
    if (field.field == Field::vpn) value("vup", "x,y,z", "View up: the same as --up");
    if (field.field == Field::scale) value("order", "A,B,C", "The order in which scale, rotate and translate act");
    if (field.field == Field::scale)
      value("transforms", "LIST",
            "In place of those four, steps as they act: 'scale 2; rotate 90 about y; translate 1,0,0'");
  }
  repeated("slider", "NAME=VALUE", "One of the pipeline's own sliders; repeat it, or list several");
  value("model", "F.obj", "Look at this model instead of a built-in scene");
  toggle("as-is", "Keep the model's own coordinates; do not centre and scale it");
  toggle("z-up", "The model was made with z upwards: stand it up");
  value("objects", "NAME", "A built-in scene: teaching, floor or close-surfaces");
  group_ = "Options";
}

void Flags::window() {
  value("size", "WxH", "The window's size in pixels");
  view();
}

void Flags::view() {
  value("title", "TEXT", "The scene's title, for figures and handouts");
  value("stage", "ID", "Show the space after this stage, or world");
  value("progress", "0..1", "Stop this far through that stage");
  value("view", "ANGLE", "3d, side or top");
  value("panel", "NAME", fmt::format("{}", fmt::join(view_ids, ", ")));
  value("why", "N", "Derive the stage, from this step on");
  value("focus", "PANE[,PANE]", "Only these, large: stage, world, canonical, image, or a stage's id; or none");
  value("controls", "NAME,…", "Beside them, only these, such as near,far; or stage, all or none");
  toggle("no-matrix", "Beside them, no matrix");
  value("compare", "ID|FILE", "Compare with this pipeline");
  vectors("Show matrices transposed, for row vectors");
  toggle("vanishing-points", "Draw them in the image");
  toggle("hide-matrices", "Until the class has guessed");
  value("pixel", "x,y", "Follow this pixel's ray");
  value("depth", "Z", "Mark the point on it that has this stored depth");
}

void Flags::vectors(const std::string& help_for_rows) {
  toggle("row-vectors", help_for_rows);
  toggle("column-vectors", "Do not, though the SCENE or the pipeline asks for it");
}

void Flags::appearance() {
  value("theme", "NAME", "light or dark");
  value("ui-scale", "FACTOR", "The interface's size, from 0.75 to 4");
  // Where every control is, for the tests that drive the window.
  hidden("layout-report");
}

void Flags::output() {
  value("format", "NAME", fmt::format("{}", fmt::join(format_ids(), ", ")));
  value("digits", "N", "Significant digits in text, latex and markdown (6)");
  toggle("exact", "Write 1/6 and sqrt(2)/2 in text, latex and markdown");
  vectors("Transpose, for row vectors (JSON stays as it is)");
}

}  // namespace viewpipe
