#pragma once

// What must hold of every frame. Crashes and Dear ImGui's assertions end the program by themselves.

#include "app/ui/views/views.hpp"

namespace viewpipe::monkey {

/// How the monkey types and pastes it, so that the interface may quote it back.
inline constexpr std::string_view typed_nan = "nAn";

/// Call once there is an OpenGL context.
void watch_vertex_uploads();

/// What is wrong with the frame that has just been drawn, if anything is.
std::optional<std::string> fault_in_frame(const Ui& ui, Views& views);

/// Whether text and vertices did pass through the watches, so that their silence means something.
bool watches_saw_drawing();

}  // namespace viewpipe::monkey
