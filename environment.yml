# All that umvc needs for building and testing, from conda-forge. scripts/umvc and scripts/test
# install it into build/conda wherever they have no root, or with UMVC_PACKAGES=conda.
name: umvc
channels: [conda-forge]
dependencies:
  # To build.
  - cxx-compiler
  - cmake
  - ninja
  - bzip2
  - cli11
  - spdlog >=1.12 # older builds hold a copy of fmt that clashes with ours
  - expat
  - fast_float
  - fmt
  - libabseil
  - libarchive
  - libiconv
  - liblzma-devel
  - libpsl
  - libutf8proc
  - openssl
  - simdjson
  - tbb-devel
  - tzdata
  - xxhash
  - zlib
  - zstd
  # To test.
  - catch2
  - nlohmann_json
  - parallel
  - xz
  - zip
  - zsh
  # The real writers of the formats that are read, and other readers to compare with.
  - networkx
  - openpyxl
  - pandas
  - phonenumbers
  - python-igraph
