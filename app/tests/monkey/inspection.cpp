#include "app/tests/monkey/inspection.hpp"

#include <fmt/format.h>
#include <glad/gl.h>

#include <cctype>

#include "app/ui/views/check/check_view.hpp"

namespace viewpipe::monkey {
namespace {

struct Watch {
  PFNGLBUFFERDATAPROC upload = nullptr;
  bool saw_text = false, saw_vertices = false, bad_vertex = false, matrix_was_broken = false;
  std::optional<std::string> nan_text;
} watch;

template <typename Vector>
bool is_drawable(const Vector& vector) {
  for (int i = 0; i < Vector::length(); ++i) {
    if (!(std::abs(vector[i]) <= FLT_MAX)) return false;
  }
  return true;
}

bool says_nan(std::string_view text) {
  const auto letter = [&](std::size_t at) {
    const int c = at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
    return std::isalpha(c) != 0 ? std::tolower(c) : 0;
  };
  for (std::size_t at = 0; at + 3 <= text.size(); ++at) {
    const bool spelled = letter(at) == 'n' && letter(at + 1) == 'a' && letter(at + 2) == 'n';
    if (spelled && letter(at - 1) == 0 && letter(at + 3) == 0 && text.substr(at, 3) != typed_nan) return true;
  }
  return false;
}

bool holds_a_broken_matrix(const MatrixCheck& check) {
  if (check.empty()) return false;
  const Grid<WrittenEntry>& entries = check.matrix().entries;
  bool broken = false;
  entries.each([&](int row, int column) { broken = broken || !std::isfinite(entries(row, column).value); });
  return broken;
}

void upload_watched(GLenum target, GLsizeiptr bytes, const void* data, GLenum usage) {
  if (target == GL_ARRAY_BUFFER && data != nullptr) {
    for (const Vertex& vertex : std::span(static_cast<const Vertex*>(data), bytes / sizeof(Vertex))) {
      watch.saw_vertices = true;
      watch.bad_vertex = watch.bad_vertex || !is_drawable(vertex.position) || !is_drawable(vertex.extra);
    }
  }
  watch.upload(target, bytes, data, usage);
}

// Unchecked, since this loop would otherwise be most of the monkey's time.
__attribute__((no_sanitize("address", "undefined"))) bool is_drawable_list(const ImDrawList& list) {
  float zero = 0;
  for (int i = 0; i < list.VtxBuffer.Size; ++i) zero += 0 * list.VtxBuffer.Data[i].pos.x * list.VtxBuffer.Data[i].pos.y;
  return zero == 0;
}

std::optional<std::string> fault_in_geometry(const Ui& ui) {
  if (std::exchange(watch.bad_vertex, false)) return "a diagram has a vertex that is not finite";
  for (const Picture& picture : ui.backdrop.pictures) {
    for (int column = 0; picture.scene.mesh && column < 4; ++column) {
      const Vec4 entries = picture.diagram.mesh.pane_from_object[column];
      if (is_drawable(entries)) continue;
      return fmt::format("the matrix of the {} x {} pane at {}, {} has the column {}, {}, {}, {}, for {}",
                         picture.diagram.size.x, picture.diagram.size.y, picture.corner.x, picture.corner.y, entries.x,
                         entries.y, entries.z, entries.w, command_line_of(ui.session.shown().setup));
    }
  }
  const ImDrawData& data = *ImGui::GetDrawData();
  for (int i = 0; i < data.CmdListsCount; ++i) {
    if (!is_drawable_list(*data.CmdLists[i]))
      return fmt::format("{} has a vertex that is not finite", data.CmdLists[i]->_OwnerName);
  }
  return std::nullopt;
}

}  // namespace

void watch_vertex_uploads() { watch.upload = std::exchange(glad_glBufferData, upload_watched); }

std::optional<std::string> fault_in_frame(const Ui& ui, Views& views) {
  // The checker shows a matrix as it was pasted. A new one takes its place only after the frame is drawn.
  const bool is_broken = holds_a_broken_matrix(dynamic_cast<CheckView&>(views.with_id("check")).check());
  const bool was_broken = std::exchange(watch.matrix_was_broken, is_broken);
  const std::optional<std::string> text = std::exchange(watch.nan_text, std::nullopt);
  // Only the checker writes it so; a number that is formatted by mistake comes out as "nan".
  const bool excused = (was_broken || is_broken) && text && text->find("NaN") != std::string::npos;
  if (text && !excused) return "the window says: " + *text;
  if (const GLenum error = glGetError(); error != GL_NO_ERROR) return fmt::format("OpenGL error {:#x}", error);
  return fault_in_geometry(ui);
}

bool watches_saw_drawing() { return watch.saw_text && watch.saw_vertices; }

// The linker sends the interface's calls of ImDrawList::AddText here: see CMakeLists.txt.
using AddText = void(ImDrawList*, const ImFont*, float, const ImVec2&, ImU32, const char*, const char*, float,
                     const ImVec4*);
AddText add_text asm("__real__ZN10ImDrawList7AddTextEPK6ImFontfRK6ImVec2jPKcS7_fPK6ImVec4");
AddText add_text_watched asm("__wrap__ZN10ImDrawList7AddTextEPK6ImFontfRK6ImVec2jPKcS7_fPK6ImVec4");

void add_text_watched(ImDrawList* list, const ImFont* font, float size, const ImVec2& place, ImU32 colour,
                      const char* begin, const char* end, float wrap_width, const ImVec4* clip) {
  const std::string_view text = end != nullptr ? std::string_view(begin, end) : begin;
  watch.saw_text = true;
  if (says_nan(text) && (!watch.nan_text || text.find("NaN") == std::string_view::npos)) watch.nan_text = text;
  add_text(list, font, size, place, colour, begin, end, wrap_width, clip);
}

}  // namespace viewpipe::monkey
