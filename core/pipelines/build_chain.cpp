#include "core/pipelines/build_chain.hpp"

#include <fmt/format.h>

#include "core/pipelines/model_stage.hpp"

namespace viewpipe {

Result<Chain> build_chain(const Pipeline& pipeline, const Variant& variant) {
  Chain chain = pipeline.build ? pipeline.build(variant) : Chain{};
  if (chain.stages.empty())
    return Error{fmt::format("The formulas of {} have no value for this kind of camera.", pipeline.id)};
  if (variant.model_order) {
    chain.stages.insert(chain.stages.begin(),
                        variant.model_steps ? model_stage(*variant.model_steps) : model_stage(*variant.model_order));
    chain.first = {.name = "object", .title = "Object space"};
  }
  return chain;
}

}  // namespace viewpipe
