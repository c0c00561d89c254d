#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

/// A tile for each step from the pixel back to the first space, which a click shows. Cuts its height from the top of
/// `column`.
void way_back_tiles(Ui& ui, Box& column, const ChosenRay& chosen);

/// "(1, −2, 0.5)", in markup and with the decimals that the user has chosen.
std::string vector_markup(const Session& session, Vec3 vector);

}  // namespace viewpipe
