#include "core/scene/obj/other_formats.hpp"

#include <fstream>

#include "core/base/decoding.hpp"

namespace viewpipe {
namespace {

// Letters in front say what its vertices have besides a position: COFF, NOFF, STOFF.
bool is_off(std::string_view text) {
  while (text.starts_with('#'))
    text.remove_prefix(std::min(text.find_first_not_of('\n', text.find('\n')), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(" \t\n"));
  return word.substr(std::min(word.find_first_not_of("STCN4n"), word.size())) == "OFF";
}

}  // namespace

std::string_view other_format(const std::filesystem::path& path) {
  std::error_code error;
  // Reading from a pipe would use up its first bytes.
  if (!is_regular_file(path, error)) return {};
  std::string bytes(512, '\0');
  std::ifstream file(path, std::ios::binary);
  bytes.resize(file.read(bytes.data(), std::ssize(bytes)).gcount());
  std::string start = decoded_text(bytes);
  start.erase(0, start.find_first_not_of(" \t\n"));
  if (start.starts_with("version https://git-lfs"))
    return "a Git LFS pointer in the place of the real file (git lfs pull fetches that)";
  if (is_off(start)) return "an OFF file";
  if (start.starts_with("BLENDER")) return "Blender’s own file";
  if (start.starts_with("#usda") || start.starts_with("PXR-USDC")) return "a USD file";
  if (start.starts_with("#VRML")) return "a VRML file";
  if (start.starts_with("solid") && start.find("facet") != std::string::npos) return "an STL file";
  if (start.starts_with("ply\n")) return "a PLY file";
  if (start.starts_with("glTF")) return "a glTF file";
  if (start.starts_with('{')) return json_format;
  if (start.starts_with("Kaydara FBX") || start.starts_with("; FBX")) return "an FBX file";
  if (start.starts_with('<')) return xml_format;
  if (start.starts_with("PK\3\4") || start.starts_with("\x1f\x8b")) return "a compressed archive";
  if (bytes.size() < 84) return {};
  // Binary STL has no signature, but its count of triangles gives its size.
  std::uintmax_t triangles = 0;
  for (int i = 83; i >= 80; --i) triangles = triangles << 8U | static_cast<unsigned char>(bytes[i]);
  return file_size(path, error) == 84 + 50 * triangles ? "an STL file" : "";
}

}  // namespace viewpipe
