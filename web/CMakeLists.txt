# The command as WebAssembly, for the page. scripts/page runs this. It sets SOURCES to the libraries' sources,
# CMAKE_INSTALL_PREFIX to the C libraries that it has built, and ZONES to the time zones.
cmake_minimum_required(VERSION 3.22)
cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH root)
file(STRINGS ${root}/CMakeLists.txt version REGEX "^project")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(umvc_web VERSION ${version} LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG -fwasm-exceptions")
set(ABSL_PROPAGATE_CXX_STD ON)
set(SIMDJSON_ENABLE_THREADS OFF CACHE BOOL "")
set(SPDLOG_FMT_EXTERNAL ON CACHE BOOL "")
add_compile_options(-w)
foreach(library fmtlib spdlog simdjson abseil)
  add_subdirectory(${SOURCES}/${library} ${library} EXCLUDE_FROM_ALL)
endforeach()
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")

# Each file in native takes the place of the library's file of that name.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/src/*.cpp)
file(GLOB replacements CONFIGURE_DEPENDS native/*.cpp)
foreach(path ${replacements})
  cmake_path(GET path FILENAME name)
  list(FILTER sources EXCLUDE REGEX "/${name}$")
endforeach()

add_executable(umvc ${sources} ${replacements})
target_include_directories(umvc PRIVATE ${root}/include ${root}/src)
target_include_directories(umvc SYSTEM PRIVATE ${CMAKE_INSTALL_PREFIX}/include)
target_compile_definitions(umvc PRIVATE UMVC_VERSION="${PROJECT_VERSION}")
# size_t has 32 bits here. -Wshorten-64-to-32 names about 60 lines, which narrow places in arrays or
# counts that were checked against a limit. Both fit, since all of memory does.
target_compile_options(umvc PRIVATE -ffp-contract=off)
target_link_directories(umvc PRIVATE ${CMAKE_INSTALL_PREFIX}/lib)
target_link_libraries(umvc PRIVATE fmt::fmt spdlog::spdlog simdjson absl::strings absl::time
                      archive expat psl utf8proc md zstd lzma bz2 ${CMAKE_INSTALL_PREFIX}/lib/libz.a workerfs.js)
# Linking with -O2 would need a newer Binaryen than conda-forge installs with Emscripten.
target_link_options(umvc PRIVATE -O1 -sMODULARIZE -sEXPORT_NAME=createUmvc -sENVIRONMENT=worker -sINVOKE_RUN=0
                    -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=8MB -sDYNAMIC_EXECUTION=0
                    -sEXPORTED_RUNTIME_METHODS=callMain,FS,TTY,WORKERFS
                    "--embed-file=${ZONES}@/usr/share/zoneinfo")

set(UMVC_COMPILE_BY_FOLDER ON)
include(${root}/cmake/CompileByFolder.cmake)
include(${root}/cmake/Embed.cmake)
set_source_files_properties(${root}/src/cli/parser.cpp ${root}/src/cli/console.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
embed_texts(umvc ${root})
compile_by_folder(umvc)
