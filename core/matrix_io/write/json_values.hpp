#pragma once

// Single values as JSON, for writers too small to be worth the seconds that json.hpp takes to compile.

#include <string>
#include <string_view>

namespace viewpipe {

std::string json_string(std::string_view text);
/// null where it is not finite.
std::string json_number(double value);

}  // namespace viewpipe
