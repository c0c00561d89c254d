#include "app/ui/toolkit/layout_report.hpp"

namespace viewpipe {

void LayoutReport::clear() {
  boxes_.clear();
  found.reset();
}

void LayoutReport::add(std::string_view name, const Box& box) {
  if (recording) boxes_.emplace_back(name, box);
  for (const std::string& wanted : sought) {
    const bool matches = wanted.ends_with('.') || wanted.ends_with(' ') ? name.starts_with(wanted) : name == wanted;
    if (!matches || box.size().x <= 0) continue;
    found = found ? Box{glm::min(found->low, box.low), glm::max(found->high, box.high)} : box;
  }
}

}  // namespace viewpipe
