#include "core/document/history.hpp"

#include <utility>

namespace viewpipe {
namespace {

constexpr std::size_t most_steps = 1000;

// Sets the switches that differ between `from` and `to`, and leaves the rest as the user has set them since.
void carry_switches(const ViewSettings& from, const ViewSettings& to, ViewSettings& view) {
  const auto carry = [](const auto& old, const auto& wanted, auto& present, auto... members) {
    ((present.*members = old.*members == wanted.*members ? present.*members : wanted.*members), ...);
  };
  carry(from, to, view, &ViewSettings::heading, &ViewSettings::vanishing_points, &ViewSettings::dolly,
        &ViewSettings::row_vectors, &ViewSettings::ray);
  carry(from.raster, to.raster, view.raster, &RasterSettings::buffer, &RasterSettings::bounds,
        &RasterSettings::hide_outside, &RasterSettings::outlines, &RasterSettings::triangle,
        &RasterSettings::planes_done, &RasterSettings::pixel);
  carry(from.raster.options, to.raster.options, view.raster.options, &RasterOptions::cull_back,
        &RasterOptions::clipping, &RasterOptions::perspective_correct, &RasterOptions::depth_format);
}

}  // namespace

void History::record(const Revision& before, const Revision& after) {
  if (before.document.setup != settled_) add_way_back({{.setup = before.document.setup}, {.setup = settled_}});
  if (after.document.scene != before.document.scene) {
    add_way_back({after.document, before.document, before.scenery});
  } else if (after.document.setup != before.document.setup) {
    add_way_back({after.document, before.document});
  }
  settled_ = after.document.setup;
}

void History::add_way_back(Step step) {
  future_.clear();
  past_.push_back(std::move(step));
  if (past_.size() > most_steps) past_.pop_front();
  std::size_t vertices = 0;
  for (auto older = past_.rbegin(); older != past_.rend(); ++older) {
    if (!older->scenery) continue;
    if (vertices > most_vertices_) {
      past_.erase(past_.begin(), older.base());
      return;
    }
    vertices += older->scenery->at(Detail::whole)->vertices.size();
  }
}

Revision History::retrace(Revision current, std::deque<Step>& steps, std::deque<Step>& opposite) {
  record(current, current);
  if (steps.empty()) return current;
  Step step = std::move(steps.back());
  steps.pop_back();
  settled_ = current.document.setup = step.to.setup;
  if (step.scenery) {
    std::swap(current.scenery, *step.scenery);
    current.document.scene = step.to.scene;
    // Its number means nothing in another mesh.
    current.document.view.raster.triangle.reset();
  }
  carry_switches(step.from.view, step.to.view, current.document.view);
  std::swap(step.from, step.to);
  opposite.push_back(std::move(step));
  return current;
}

}  // namespace viewpipe
