# The library, in the order that it is listed. Each is assets/pipelines/ID.toml, and the first is the default.
set(pipelines foley shirley from-at-up projective opengl direct3d vulkan webgpu opencv
              foley-book cs1230 games101 gortler hearn-baker scratchapixel tinyrenderer pbrt gambetta hartley-zisserman
              unity unreal godot threejs blender metal bevy)

file(GLOB derivations CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/assets/derivations
     ${PROJECT_SOURCE_DIR}/assets/derivations/*.toml)
list(TRANSFORM derivations REPLACE "[.]toml$" "")

foreach(folder pipelines derivations)
  foreach(id IN LISTS ${folder})
    string(MAKE_C_IDENTIFIER ${folder}_${id} function)
    viewpipe_embed(${function} ${PROJECT_SOURCE_DIR}/assets/${folder}/${id}.toml embedded)
    string(APPEND declarations "std::string_view ${function}();\n")
    string(APPEND ${folder}_entries "LibraryFile{\"${id}\", assets::${function}()}, ")
  endforeach()
endforeach()
configure_file(${PROJECT_SOURCE_DIR}/assets/pipelines.cpp.in assets/pipelines.cpp @ONLY)
list(APPEND embedded ${CMAKE_CURRENT_BINARY_DIR}/assets/pipelines.cpp)

add_library(viewpipe_core STATIC ${embedded})
viewpipe_layers(core folders)
viewpipe_add_folders(viewpipe_core ${folders})
set_source_files_properties(${embedded} PROPERTIES UNITY_GROUP assets)
# No frame waits for the first of these, and none of the second loops over vertices or pixels.
viewpipe_optimise(viewpipe_core -Og "toml|matrix_io_write|diagnose_report|document|teaching")
viewpipe_optimise(viewpipe_core -O1 "typeset|camera|pipelines_|diagnose_(explain|check|fitting)")
add_library(viewpipe::core ALIAS viewpipe_core)
viewpipe_target(viewpipe_core)
target_compile_features(viewpipe_core PUBLIC cxx_std_20)
# An installed core gets GLM and fmt from its configuration file, and needs none of the others.
foreach(library fmt::fmt third_party::fast_float third_party::json third_party::toml)
  target_link_libraries(viewpipe_core PRIVATE $<BUILD_INTERFACE:${library}>)
endforeach()
target_link_libraries(viewpipe_core PUBLIC $<BUILD_INTERFACE:third_party::glm>)
viewpipe_precompile(viewpipe_core)
if(NOT PROJECT_IS_TOP_LEVEL)
  # Another project's warning flags should not apply to these headers, just as when they are installed.
  target_include_directories(viewpipe_core SYSTEM INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
endif()

if(VIEWPIPE_TESTS)
  add_subdirectory(tests)
endif()
