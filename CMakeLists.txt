cmake_minimum_required(VERSION 3.22)
project(umvc VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Recover the hidden core of a network that was recorded by watching that core")

option(UMVC_BUILD_TESTS "Build the tests" OFF)
option(UMVC_BUILD_BENCHMARK "Build the programs that scripts/benchmark compares with" OFF)
option(UMVC_BUILD_FUZZERS "Build the libFuzzer targets; needs Clang" OFF)
option(UMVC_WERROR "Treat warnings as errors" OFF)
set(UMVC_SANITIZE "" CACHE STRING "A value for -fsanitize=, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

include(cmake/Flags.cmake)
include(cmake/CompileByFolder.cmake)

include(cmake/Dependencies.cmake)
find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM library_sources ${cli_sources})

add_library(umvc STATIC ${library_sources})
add_library(umvc::umvc ALIAS umvc)
set_target_properties(umvc PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
target_compile_features(umvc PUBLIC cxx_std_20)
target_include_directories(umvc PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE src)
target_include_directories(umvc SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR} ${FAST_FLOAT_INCLUDE_DIR})
target_link_libraries(umvc PRIVATE ${UMVC_DEPENDENCIES})
# See src/base/thread_pool.hpp.
set_source_files_properties(src/base/thread_pool.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread)
compile_by_folder(umvc)

add_executable(umvc_cli ${cli_sources})
set_target_properties(umvc_cli PROPERTIES OUTPUT_NAME umvc)
target_include_directories(umvc_cli PRIVATE src)
target_compile_definitions(umvc_cli PRIVATE UMVC_VERSION="${PROJECT_VERSION}")
target_link_libraries(umvc_cli PRIVATE umvc CLI11::CLI11 fmt::fmt spdlog::spdlog)
# CLI11 and spdlog are slow to compile, and their two files seldom change.
set_source_files_properties(src/cli/parser.cpp src/cli/console.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
compile_by_folder(umvc_cli)

include(cmake/Install.cmake)
include(cmake/Package.cmake)

if(UMVC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(UMVC_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
if(UMVC_BUILD_BENCHMARK)
  add_subdirectory(benchmark)
endif()
