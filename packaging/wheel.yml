# What scripts/wheel builds with on Linux. Each library here must run on the C and C++ libraries of manylinux_2_28.
name: umvc-wheel
channels: [conda-forge]
dependencies:
  - gxx=12
  - sysroot_linux-64=2.17
  - cmake
  - ninja
  - patchelf
  - bzip2
  - cli11
  - spdlog >=1.12 # older builds hold a copy of fmt that clashes with ours
  - expat
  - fast_float
  - fmt
  - libabseil-static  # the shared one needs a newer libstdc++
  - libarchive=*=lgpl*  # the other build links a library under the GPL
  - libiconv
  - liblzma-devel
  - libutf8proc
  - libxml2-16=2.15.4=hbdfff7e_0  # the build without ICU, which needs a newer libstdc++
  - simdjson
  - tbb-devel=2021.6  # later builds need a newer libstdc++
  - xxhash
  - zlib
  - zstd
