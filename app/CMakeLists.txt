set(embedded ${VIEWPIPE_FONT_FILES} licences=${VIEWPIPE_LICENCES})
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/shaders/*)
foreach(shader ${shaders})
  get_filename_component(name ${shader} NAME)
  string(MAKE_C_IDENTIFIER ${name} name)
  list(APPEND embedded ${name}=${shader})
endforeach()

file(GLOB lessons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/lessons/*.toml)
foreach(lesson ${lessons})
  string(REGEX REPLACE "^.*/[0-9]+-([^/]*)[.]toml$" "\\1" name ${lesson})
  string(MAKE_C_IDENTIFIER lesson_${name} function)
  list(APPEND embedded ${function}=${lesson})
  string(APPEND lesson_declarations "std::string_view ${function}();\n")
  string(APPEND lesson_entries "NamedText{\"${name}\", ${function}()}, ")
endforeach()
configure_file(${PROJECT_SOURCE_DIR}/assets/lessons.cpp.in assets/lessons.cpp @ONLY)

add_library(viewpipe_assets STATIC ${CMAKE_CURRENT_BINARY_DIR}/assets/lessons.cpp)
set_target_properties(viewpipe_assets PROPERTIES UNITY_BUILD ${VIEWPIPE_UNITY} UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(viewpipe_assets PRIVATE ${PROJECT_SOURCE_DIR})
foreach(pair ${embedded})
  string(REGEX MATCH "^([^=]+)=(.*)$" _ "${pair}")
  set(output ${CMAKE_CURRENT_BINARY_DIR}/assets/${CMAKE_MATCH_1}.cpp)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DNAME=${CMAKE_MATCH_1} "-DINPUT=${CMAKE_MATCH_2}" -DOUTPUT=${output} -P
            ${PROJECT_SOURCE_DIR}/assets/embed.cmake
    DEPENDS "${CMAKE_MATCH_2}" ${PROJECT_SOURCE_DIR}/assets/embed.cmake
    VERBATIM)
  target_sources(viewpipe_assets PRIVATE ${output})
endforeach()

# A library, so that tests can use the parts that need no window.
add_library(viewpipe_app STATIC)
viewpipe_layers(app folders)
# platform.cmake picks among these.
list(FILTER folders EXCLUDE REGEX "/app/(platform/[a-z]+|cli|main)$")
viewpipe_add_folders(viewpipe_app ${folders})
viewpipe_target(viewpipe_app)
target_compile_definitions(viewpipe_app PUBLIC GLFW_INCLUDE_NONE VIEWPIPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(viewpipe_app PUBLIC viewpipe::core fmt::fmt viewpipe_imgui
                      PRIVATE viewpipe_assets viewpipe_gif third_party::cli11 third_party::stb)
viewpipe_precompile(viewpipe_app ${CMAKE_CURRENT_SOURCE_DIR}/ui/context/ui.hpp)

add_executable(viewpipe)
viewpipe_target(viewpipe)
target_link_libraries(viewpipe PRIVATE viewpipe_app)
set_target_properties(viewpipe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(platform/platform.cmake)
# A frame's time goes to the diagrams, the painter and the driver.
viewpipe_optimise(viewpipe_app -Og "platform|export_paper|state|ui|cli")
viewpipe_optimise(viewpipe_app -O1 "export_figure|ui_toolkit")

if(VIEWPIPE_TESTS)
  add_subdirectory(tests)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_subdirectory(tests/monkey EXCLUDE_FROM_ALL)
endif()
