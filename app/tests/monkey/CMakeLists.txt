file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(monkey ${sources})
viewpipe_target(monkey)
viewpipe_precompile(monkey)
target_link_libraries(monkey PRIVATE viewpipe_app viewpipe_glad)
target_compile_definitions(monkey PRIVATE VIEWPIPE_SOURCE="${PROJECT_SOURCE_DIR}")
# The monkey keeps the clock, so that a seed replays, and reads the text that goes to ImDrawList::AddText.
target_link_options(monkey PRIVATE LINKER:--wrap=glfwGetTime LINKER:--wrap=glfwSwapBuffers
                    LINKER:--wrap=_ZN10ImDrawList7AddTextEPK6ImFontfRK6ImVec2jPKcS7_fPK6ImVec4)
set_target_properties(monkey PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
