# What scripts/page takes from conda-forge.
channels: [conda-forge]
dependencies: [emscripten=4.0.9, esbuild]
