// Any bytes give a sound document, or a message that can be shown.
// sources: core/course/scene_reader.cpp core/course/view_settings.cpp core/course/request.cpp core/notation/toml.cpp
// sources: core/notation/toml_spelling.cpp core/course/typed_values.cpp
// seeds: core/tests/data/format-1/scene.toml

#include "core/fuzz/documents.hpp"

namespace viewpipe {

void fuzz(std::string_view text) {
  const Result<Document> document = read_scene(text);
  document ? require_sound(*document) : require_showable(document.error());
}

}  // namespace viewpipe
