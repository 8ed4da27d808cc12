# Builds on its own against an installed Pingala: cmake -S examples -B build-examples
cmake_minimum_required(VERSION 3.22)
project(pingala_examples LANGUAGES CXX)

if(NOT TARGET pingala::pingala)
  find_package(pingala REQUIRED)
endif()
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED)

add_executable(tally_mpi tally_mpi.cpp)
target_link_libraries(tally_mpi PRIVATE pingala::pingala MPI::MPI_CXX)
add_custom_target(examples DEPENDS tally_mpi)
