#pragma once

#include "core/matrix_io/write/export.hpp"
#include "core/pipelines/unproject.hpp"

namespace viewpipe {

std::string export_ray(const Evaluation& evaluation, const Unprojection& found, const ExportOptions& options);

}  // namespace viewpipe
