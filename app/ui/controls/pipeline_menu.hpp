#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// A menu item for each pipeline.
void pipeline_items(Ui& ui, std::string_view current, const std::function<void(Session&, const Pipeline&)>& choose);

}  // namespace viewpipe
