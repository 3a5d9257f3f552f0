# What scripts/wheel builds with on Linux. Each library here must run on the C and C++ libraries of manylinux_2_28.
# Name no build by its hash, which differs between processors. scripts/wheel adds the sysroot.
name: umvc-wheel
channels: [conda-forge]
dependencies:
  - gxx=12
  - cmake
  - ninja
  - patchelf
  - curl  # these three for packaging/build-libpsl
  - meson
  - xz
  - bzip2
  - cli11
  - spdlog >=1.12  # for its headers; older builds hold a copy of fmt that clashes with ours
  - expat
  - fast_float
  - fmt
  - libabseil-static  # the shared one needs a newer libstdc++
  - libarchive=*=lgpl*  # the other build links a library under the GPL
  - libiconv
  - liblzma-devel
  - libutf8proc
  - libxml2-16  # scripts/wheel picks the build without ICU, since ICU needs a newer libstdc++
  - openssl
  - simdjson
  - tbb-devel=2021.6  # later builds need a newer libstdc++
  - xxhash
  - zlib
  - zstd
