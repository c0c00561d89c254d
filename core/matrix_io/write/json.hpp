#pragma once

// What the JSON writers share. For source files only, since the library's header is heavy.

#include <nlohmann/json.hpp>

#include "core/math/matrix.hpp"

namespace viewpipe::json {

using Json = nlohmann::ordered_json;

Json rows_of(const Matrix& matrix);
/// One member or list item per line, and each matrix on the line of its name.
std::string laid_out(const Json& object);

}  // namespace viewpipe::json
