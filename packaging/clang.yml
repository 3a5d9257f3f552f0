# For `scripts/test libc++`.
name: umvc-clang
channels: [conda-forge]
dependencies: [clangxx, libcxx-devel]
