# rattler-build build --recipe packaging/conda
package:
  name: umvc
  version: 0.5.0

source:
  path: ../..

build:
  script: ${{ PYTHON }} -m pip install --no-deps --no-build-isolation .
  python:
    entry_points: [umvc = umvc_command:main]

requirements:
  build:
    - ${{ compiler("cxx") }}
    - ${{ stdlib("c") }}
    - cmake
    - ninja
  host:
    - python
    - pip
    - scikit-build-core
    - nanobind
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
    - xxhash
    - zlib
    - zstd
  run:
    - python
    - numpy >=1.23

tests:
  - python:
      imports: [umvc]
  - script:
      - test "$(printf 'a b\na c\n' | umvc rank --top auto --to ids)" = a

about:
  license: MIT AND Apache-2.0
  license_file: [LICENSE, NOTICE, licenses/]
  summary: Recover the hidden core of a network that was recorded by watching that core
