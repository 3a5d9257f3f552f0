# shellcheck shell=bash
# Builds umvc's C libraries for WebAssembly into $prefix, each with its own build, from Debian's source
# packages. web/CMakeLists.txt builds the C++ libraries.
: "${web:?}" "${sources:?}" "${prefix:?}" "${cores:?}"

# It leaves the system's own lists alone, and needs no root.
fetch_sources() {
  local package apt=(apt-get -qq -o "Dir::Etc::sourcelist=$sources/sources.list" -o Dir::Etc::sourceparts=-
    -o "Dir::State::lists=$sources/lists" -o "Dir::Cache=$sources")
  mkdir -p "$sources/lists/partial"
  # shellcheck disable=SC2016  # apt fills these in
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Identifier: Packages' 'Label: Debian' |
    sort -u >"$sources/sources.list"
  [[ -s $sources/sources.list ]] || { echo "umvc: the page needs Debian; run apt-get update there" >&2 && exit 1; }
  "${apt[@]}" update
  for package in "$@"; do
    (cd "$sources" && "${apt[@]}" source --download-only "$package" && dpkg-source -x "$package"_*.dsc "$package")
  done
}

configure_with_cmake() {
  emcmake cmake -S "$1" -B wasm -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF \
    "-DCMAKE_INSTALL_PREFIX=$prefix" "-DCMAKE_FIND_ROOT_PATH=$prefix" -DCMAKE_PREFIX_PATH=/ "${@:2}"
}

with_configure() { emconfigure ./configure --host=wasm32 "--prefix=$prefix" --disable-shared "$@"; }

build_library() {
  cd "$sources/$1" || exit
  # The builds link hundreds of test programs, which is four times as fast with no JavaScript around them.
  export LDFLAGS=--oformat=bare
  case $1 in
  zlib) emconfigure ./configure --static "--prefix=$prefix" && make install ;;
  bzip2) make libbz2.a CC=emcc AR=emar RANLIB=emranlib && cp libbz2.a "$prefix/lib" && cp bzlib.h "$prefix/include" ;;
  xz-utils) with_configure --disable-{threads,encoders,nls} && make -C src/liblzma install ;;
  libzstd) emmake make -C lib install-{static,includes} "PREFIX=$prefix" ZSTD_{LIB_COMPRESSION,LIB_DICTBUILDER,LEGACY_SUPPORT}=0 ;;
  utf8proc) configure_with_cmake . && make -C wasm install ;;
  libmd) with_configure && make -C include install && make -C src install ;;
  libarchive)
    configure_with_cmake . -DENABLE_{TAR,CPIO,CAT,TEST,ACL,XATTR,OPENSSL,LIBXML2,EXPAT,LZ4,LIBB2,PCREPOSIX,ZSTD,WERROR}=OFF
    make -C wasm -j "$cores" archive_static # its install would build the library twice, under one name
    cp wasm/libarchive/libarchive.a "$prefix/lib" && cp libarchive/archive{,_entry}.h "$prefix/include"
    ;;
  expat)
    sed -i 's/^#cmakedefine XML_DTD$/& 1/' expat/expat_config.h.cmake # Debian's patches need a value
    configure_with_cmake expat -DEXPAT_{BUILD_{TOOLS,EXAMPLES,TESTS,DOCS},SHARED_LIBS}=OFF
    make -C wasm install
    ;;
  libpsl)
    LDFLAGS='' meson setup wasm --cross-file "$web/emscripten.ini" "--prefix=$prefix" -Dbuildtype=release \
      -Ddefault_library=static -Druntime=no -Dpsl_file=/usr/share/publicsuffix/public_suffix_list.dat
    meson install -C wasm
    ;;
  esac
}

# build_side_by_side LIBRARY...
build_side_by_side() {
  # shellcheck disable=SC2016  # the inner shell expands these
  printf '%s\n' "$@" | xargs -n 1 -P "$cores" bash -ec 'source "$0" && build_library "$1"' "$web/libraries.sh"
}

build_libraries() {
  rm -rf "$sources" "$prefix"
  fetch_sources zlib bzip2 xz-utils libzstd expat libarchive utf8proc libmd libpsl simdjson abseil fmtlib spdlog
  # Debian links Abseil to libatomic, which WebAssembly lacks.
  grep -rl --include=CMakeLists.txt --include='*.cmake' -e -latomic "$sources/abseil" | xargs -r sed -i '/-latomic/d'
  mkdir -p "$prefix"/{include,lib,zones}
  ln -s /usr/include/{CLI,fast_float,xxhash.h} "$prefix/include" # these are only headers
  cp -RL /usr/share/zoneinfo/[A-Z]* "$prefix/zones"
  build_side_by_side xz-utils zlib bzip2 libzstd utf8proc
  build_side_by_side libarchive expat libmd libpsl
}
