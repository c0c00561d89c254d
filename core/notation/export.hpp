#pragma once

// Release 0.1.0 made this path public, so it stays.

#include "core/matrix_io/write/export.hpp"
