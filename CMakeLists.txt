cmake_minimum_required(VERSION 3.22)
project(pingala VERSION 0.1.0 DESCRIPTION "Exact combinatorics: count and list" LANGUAGES CXX)

option(PINGALA_TOOL "Build the command-line tool" ON)
option(PINGALA_TESTS "Build the tests" OFF)
option(PINGALA_BENCH "Build the benchmarks" OFF)
option(PINGALA_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/dependencies.cmake)

# The error bounds of the floating-point code count every rounding, so the compiler must not fuse any.
add_compile_options(-Wall -Wextra -Wshadow -ffp-contract=off -fno-semantic-interposition)
if(PINGALA_WERROR)
  add_compile_options(-Werror)
endif()

add_subdirectory(src)
if(PINGALA_TOOL)
  add_subdirectory(cli)
endif()
if(PINGALA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
