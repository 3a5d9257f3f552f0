# The libraries that libumvc links. The installed package includes this file too, since a program
# that links a static library must link that library's own.
set(UMVC_DEPENDENCIES fmt::fmt TBB::tbb Iconv::Iconv simdjson::simdjson absl::strings absl::time OpenSSL::Crypto)
set(UMVC_MISSING "")

# Each of these three adds the Debian package to UMVC_MISSING if it does not find the library.
macro(umvc_find_package name debian)
  find_package(${name} QUIET)
  if(NOT ${name}_FOUND)
    list(APPEND UMVC_MISSING ${debian})
  endif()
endmacro()

macro(umvc_find_header variable header debian)
  find_path(${variable} ${header} ${ARGN})
  if(NOT ${variable})
    list(APPEND UMVC_MISSING ${debian})
  endif()
endmacro()

# Makes the target umvc::NAME for a library with no CMake package.
macro(umvc_find_library name header debian)
  set(umvc_homebrew /opt/homebrew/opt/lib${name} /usr/local/opt/lib${name})
  umvc_find_header(UMVC_${name}_INCLUDE_DIR ${header} ${debian} PATHS ${umvc_homebrew} PATH_SUFFIXES include)
  find_library(UMVC_${name}_LIBRARY ${name} PATHS ${umvc_homebrew} PATH_SUFFIXES lib)
  if(NOT UMVC_${name}_LIBRARY)
    list(APPEND UMVC_MISSING ${debian})
  elseif(NOT TARGET umvc::${name})
    add_library(umvc::${name} UNKNOWN IMPORTED)
    set_target_properties(umvc::${name} PROPERTIES IMPORTED_LOCATION ${UMVC_${name}_LIBRARY}
                          INTERFACE_INCLUDE_DIRECTORIES ${UMVC_${name}_INCLUDE_DIR})
  endif()
  list(APPEND UMVC_DEPENDENCIES umvc::${name})
endmacro()

# Names all that is missing at once.
function(umvc_stop_if_missing)
  list(REMOVE_DUPLICATES UMVC_MISSING)
  list(JOIN UMVC_MISSING " " packages)
  if(packages)
    message(FATAL_ERROR "umvc needs system packages that are missing. On Debian or Ubuntu:\n"
                        "  sudo apt-get install ${packages}")
  endif()
endfunction()

umvc_find_package(fmt libfmt-dev)
umvc_find_package(TBB libtbb-dev)
umvc_find_package(absl libabsl-dev)
# Where GNU libiconv is installed, its header hides the C library's.
find_library(UMVC_iconv_LIBRARY iconv)
if(UMVC_iconv_LIBRARY)
  set(Iconv_IS_BUILT_IN FALSE)
endif()
umvc_find_package(Iconv libc6-dev)
umvc_find_package(OpenSSL libssl-dev)
umvc_find_package(simdjson libsimdjson-dev)
umvc_find_library(z zlib.h zlib1g-dev)
umvc_find_library(bz2 bzlib.h libbz2-dev)
umvc_find_library(lzma lzma.h liblzma-dev)
umvc_find_library(zstd zstd.h libzstd-dev)
umvc_find_library(archive archive.h libarchive-dev)
umvc_find_library(expat expat.h libexpat1-dev)
umvc_find_library(psl libpsl.h libpsl-dev)
umvc_find_library(utf8proc utf8proc.h libutf8proc-dev)
