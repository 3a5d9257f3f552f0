# The libraries that libumvc links. The installed package includes this file too, since a program
# that links a static library must link that library's own.
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(Iconv REQUIRED)
find_package(simdjson REQUIRED)
set(UMVC_DEPENDENCIES fmt::fmt TBB::tbb Iconv::Iconv simdjson::simdjson)

# umvc_find_library(NAME HEADER) makes the target umvc::NAME for a library with no CMake package.
function(umvc_find_library name header)
  set(homebrew /opt/homebrew/opt/lib${name} /usr/local/opt/lib${name})
  find_path(UMVC_${name}_INCLUDE_DIR ${header} PATHS ${homebrew} PATH_SUFFIXES include REQUIRED)
  find_library(UMVC_${name}_LIBRARY ${name} PATHS ${homebrew} PATH_SUFFIXES lib REQUIRED)
  if(NOT TARGET umvc::${name})
    add_library(umvc::${name} UNKNOWN IMPORTED)
    set_target_properties(umvc::${name} PROPERTIES IMPORTED_LOCATION ${UMVC_${name}_LIBRARY}
                          INTERFACE_INCLUDE_DIRECTORIES ${UMVC_${name}_INCLUDE_DIR})
  endif()
  set(UMVC_DEPENDENCIES ${UMVC_DEPENDENCIES} umvc::${name} PARENT_SCOPE)
endfunction()

umvc_find_library(z zlib.h)
umvc_find_library(bz2 bzlib.h)
umvc_find_library(lzma lzma.h)
umvc_find_library(zstd zstd.h)
umvc_find_library(archive archive.h)
umvc_find_library(expat expat.h)
umvc_find_library(utf8proc utf8proc.h)
umvc_find_library(cctz cctz/time_zone.h)
