# One name for each pipeline: pipelines/built_in/NAME.cpp defines `Pipeline NAME_pipeline()`. The first is the default.
set(pipelines foley shirley from_at_up projective opengl direct3d vulkan webgpu opencv)

list(TRANSFORM pipelines APPEND "_pipeline()" OUTPUT_VARIABLE calls)
list(JOIN calls ", " calls)
set(declarations "Pipeline ${calls};\n")
configure_file(pipelines/built_in/registry.cpp.in registry.cpp @ONLY)

add_library(viewpipe_core STATIC ${CMAKE_CURRENT_BINARY_DIR}/registry.cpp)
viewpipe_layers(core folders)
viewpipe_add_folders(viewpipe_core ${folders})
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/registry.cpp PROPERTIES UNITY_GROUP pipelines_built_in)
# No frame waits for the first of these, and none of the second loops over vertices or pixels.
viewpipe_optimise(viewpipe_core -Og "toml|matrix_io_write|diagnose_report|document|teaching")
viewpipe_optimise(viewpipe_core -O1 "typeset|camera|pipelines_built_in|diagnose_(explain|check)")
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
