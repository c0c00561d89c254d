# Also a project by itself, so that the packages' tests can build it against the installed core.
if(NOT TARGET viewpipe::core)
  cmake_minimum_required(VERSION 3.21)
  project(public_api LANGUAGES CXX)
  find_package(viewpipe 0.1 REQUIRED)
endif()

add_executable(public_api release_0_1_0.cpp)
target_link_libraries(public_api PRIVATE viewpipe::core)
