// Any bytes, as a link or as the scene inside a well-formed one, give a sound document that names no file, or a message
// that can be shown.
// sources: core/document/link.cpp core/document/scene_reader.cpp core/toml/toml.cpp
// seeds: core/tests/data/format-1/link*.txt core/tests/data/format-1/scene.toml core/fuzz/corpus/scene/*

#include "core/document/link.hpp"

#include <fmt/format.h>

#include "core/fuzz/documents.hpp"

namespace viewpipe {
namespace {

// From link.hpp's description of the format, and not from its code. A fuzzer would never guess the checksum.
std::string wrapped(std::string_view scene) {
  constexpr std::string_view base64url = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
  std::string bits, data;
  std::uint32_t fnv1a = 0x811c9dc5;
  for (const unsigned char byte : scene) {
    for (int bit = 7; bit >= 0; --bit) bits += (byte >> bit & 1) != 0 ? '1' : '0';
    fnv1a = (fnv1a ^ byte) * 0x01000193;
  }
  bits.append((6 - bits.size() % 6) % 6, '0');
  for (std::size_t at = 0; at < bits.size(); at += 6) data += base64url[std::stoi(bits.substr(at, 6), nullptr, 2)];
  return fmt::format("#scene=1.{}.{:08x}", data, fnv1a);
}

bool opens(std::string_view link) {
  const Result<Document> document = read_link(link);
  document ? require_sound(*document) : require_showable(document.error());
  require(!document || document->scene.kind != SceneChoice::Kind::model);
  return static_cast<bool>(document);
}

}  // namespace

void fuzz(std::string_view text) {
  require(!opens(text) || is_link(text));
  const Result<Document> as_file = read_scene(text);
  require(opens(wrapped(text)) == (as_file && as_file->scene.kind != SceneChoice::Kind::model));
}

}  // namespace viewpipe
