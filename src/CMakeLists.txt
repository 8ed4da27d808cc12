file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(pingala STATIC ${sources})
add_library(pingala::pingala ALIAS pingala)
target_compile_features(pingala PUBLIC cxx_std_20)
target_include_directories(pingala
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(pingala SYSTEM PRIVATE ${PINGALA_HIGHWAY_INCLUDE})
target_link_libraries(pingala PUBLIC PkgConfig::pingala_packages)
