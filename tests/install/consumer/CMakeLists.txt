cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(PINGALA_URL)
  include(FetchContent)
  FetchContent_Declare(pingala GIT_REPOSITORY ${PINGALA_URL} GIT_TAG main)
  FetchContent_MakeAvailable(pingala)
else()
  find_package(pingala 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE pingala::pingala)
