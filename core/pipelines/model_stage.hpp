#pragma once

#include "core/pipelines/pipeline.hpp"

namespace viewpipe {

inline constexpr const char* model_stage_id = "model";

/// From object space to world space.
Stage model_stage(const std::array<ModelStep, 3>& order);

}  // namespace viewpipe
