#pragma once

#include "app/ui/context/ui.hpp"

namespace viewpipe {

struct CopyChoice {
  enum class What { stage, range, trace, snapshot, api_call };

  What what = What::stage;
  int first = 0, last = 1000;
};

/// Whatever can be copied as text, with a preview.
void copy_dialog(Ui& ui, const Box& area, CopyChoice& choice);

}  // namespace viewpipe
