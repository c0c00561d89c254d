add_library(core_test_support STATIC support/support.cpp)
viewpipe_target(core_test_support)
target_link_libraries(core_test_support PUBLIC viewpipe::core GTest::gtest PRIVATE rapidcheck)

file(GLOB_RECURSE tests CONFIGURE_DEPENDS *_test.cpp)
add_executable(core_tests ${tests} support/printers.cpp support/student.cpp)
viewpipe_test_suite(core_tests)
target_link_libraries(core_tests PRIVATE core_test_support GTest::gtest_main OpenGL::GLU third_party::json)
target_compile_definitions(core_tests PRIVATE VIEWPIPE_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")

get_target_property(glm_include third_party::glm INTERFACE_INCLUDE_DIRECTORIES)
set(tools VIEWPIPE_CXX="${CMAKE_CXX_COMPILER}" VIEWPIPE_GLM_INCLUDE="${glm_include}"
          VIEWPIPE_PYTHON="${VIEWPIPE_PYTHON}" VIEWPIPE_GLSLANG="${VIEWPIPE_GLSLANG}"
          VIEWPIPE_SCRATCH="${CMAKE_CURRENT_BINARY_DIR}/snippets")
set_source_files_properties(matrix_io/write/snippets_test.cpp PROPERTIES COMPILE_DEFINITIONS "${tools}")
gtest_discover_tests(core_tests DISCOVERY_TIMEOUT 60 PROPERTIES LABELS core)

add_executable(core_benchmarks benchmarks/core_benchmarks.cpp)
viewpipe_target(core_benchmarks)
target_link_libraries(core_benchmarks PRIVATE viewpipe::core benchmark::benchmark)

add_executable(model_benchmarks benchmarks/model_benchmarks.cpp)
viewpipe_target(model_benchmarks)
target_link_libraries(model_benchmarks PRIVATE viewpipe::core)

add_executable(diagnosis_benchmarks benchmarks/diagnosis_benchmarks.cpp)
viewpipe_target(diagnosis_benchmarks)
target_link_libraries(diagnosis_benchmarks PRIVATE viewpipe::core benchmark::benchmark)

add_subdirectory(public_api)
viewpipe_target(public_api)
add_test(NAME PublicHeaders.AProgramWrittenForRelease010StillWorks COMMAND public_api)
set_tests_properties(PublicHeaders.AProgramWrittenForRelease010StillWorks PROPERTIES LABELS core)
