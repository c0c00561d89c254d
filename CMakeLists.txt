cmake_minimum_required(VERSION 3.21)
project(viewpipe VERSION 0.1.0 DESCRIPTION "The 3D viewing pipeline, one matrix at a time" LANGUAGES C CXX)

option(VIEWPIPE_APP "Build the program as well as the core library" ${PROJECT_IS_TOP_LEVEL})
option(VIEWPIPE_TESTS "Build the tests and benchmarks" OFF)
option(VIEWPIPE_WERROR "Treat compiler warnings as errors" OFF)
option(VIEWPIPE_INSTALL "Add the install rules and packages" ${PROJECT_IS_TOP_LEVEL})
# clang-tidy needs both of these off.
option(VIEWPIPE_PRECOMPILE "Precompile the common headers" ON)
option(VIEWPIPE_UNITY "Compile each folder as one unit" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# The first run waits for the build, and -O3 only makes that longer.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/targets.cmake)
include(third_party/core.cmake)
if(VIEWPIPE_TESTS)
  enable_testing()
  include(third_party/tests.cmake)
endif()
add_subdirectory(core)

if(VIEWPIPE_APP)
  include(third_party/app.cmake)
  add_subdirectory(app)
endif()

if(VIEWPIPE_INSTALL)
  include(packaging/install.cmake)
endif()
