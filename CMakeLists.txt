cmake_minimum_required(VERSION 3.21)
project(viewpipe VERSION 0.1.0 DESCRIPTION "The 3D viewing pipeline, one matrix at a time" LANGUAGES C CXX)

option(VIEWPIPE_APP "Build the program as well as the core library" ${PROJECT_IS_TOP_LEVEL})
option(VIEWPIPE_TESTS "Build the tests and benchmarks" OFF)
option(VIEWPIPE_WERROR "Treat compiler warnings as errors" OFF)
option(VIEWPIPE_INSTALL "Add the install rules and packages" ${PROJECT_IS_TOP_LEVEL})
option(VIEWPIPE_PRECOMPILE "Precompile the common headers; clang-tidy and ccache cannot use such a build" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# The first run waits for the build, and -O3 only makes that longer.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The settings that every target of our own shares.
function(viewpipe_target name)
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  # Fused multiply-add would make the printed digits differ between processors. MSVC uses it only when asked.
  if(MSVC)
    target_compile_options(${name} PRIVATE /W3 /wd4244 /wd4267 /permissive- /bigobj $<$<BOOL:${VIEWPIPE_WERROR}>:/WX>)
    target_compile_definitions(${name} PRIVATE NOMINMAX _CRT_SECURE_NO_WARNINGS)
    # The public headers hold UTF-8 too.
    target_compile_options(${name} PUBLIC /utf-8)
    return()
  endif()
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                         -ffp-contract=off $<$<BOOL:${VIEWPIPE_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12")
    # GCC 12 reports an overlap inside std::string's operator+ that is not there (its bug 105329).
    target_compile_options(${name} PRIVATE -Wno-restrict)
  endif()
endfunction()

# The headers that most of a target's files include, and any more that are named.
function(viewpipe_precompile name)
  if(VIEWPIPE_PRECOMPILE)
    target_precompile_headers(${name} PRIVATE <algorithm> <filesystem> <functional> <map> <memory> <fmt/format.h>
                                              <glm/glm.hpp> ${ARGN})
  endif()
endfunction()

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
