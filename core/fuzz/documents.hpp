#pragma once

#include "core/document/scene_file.hpp"
#include "core/fuzz/target.hpp"
#include "core/pipelines/evaluation.hpp"

namespace viewpipe {

/// It can be computed, and saving it gives a file that opens to the same matrices.
inline void require_sound(const Document& document) {
  const auto evaluation = evaluate(document.setup);
  require(static_cast<bool>(evaluation));
  require(document.view.position >= 0 && document.view.position <= evaluation->chain->stage_count());
  const Matrix& total = evaluation->total();
  total.each([&](int row, int column) { require(std::isfinite(total(row, column))); });

  const Result<Document> reopened = read_scene(write_scene(document));
  if (!reopened) std::fprintf(stderr, "Once saved: %s\n", reopened.error().message.c_str());
  require(reopened && reopened->title == document.title);
  const auto again = evaluate(reopened->setup, &*evaluation);
  require(again && again->total() == total);
}

}  // namespace viewpipe
