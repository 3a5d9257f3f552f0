# shellcheck shell=bash
# Shared by the other scripts: installs packages and builds. All its output goes to standard error.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

conda_folder=$root/build/conda

find_conda() { type -P micromamba mamba conda | head -n 1 | grep . || echo "${MAMBA_EXE:-${CONDA_EXE:-}}"; }

# Whether packages come from conda-forge and not from apt. UMVC_PACKAGES=conda or apt decides that.
# Otherwise they do if conda is at hand, and apt is not or would need sudo.
uses_conda() {
  [[ -z ${UMVC_PACKAGES:-} ]] || { [[ $UMVC_PACKAGES == conda ]] && return || return 1; }
  [[ -n $(find_conda) ]] && { ((EUID != 0)) || ! command -v apt-get >/dev/null; }
}

# create_conda_folder FOLDER FILE: an environment with the packages of FILE, unless it has them.
create_conda_folder() {
  ! cmp -s "$2" "$1/.packages" || return 0
  local conda tool
  conda=$(find_conda)
  [[ -n $conda ]] || { echo "umvc: this needs micromamba, mamba or conda on the path" >&2 && exit 1; }
  echo "umvc: installing from conda-forge into ${1#"$root"/}" >&2
  rm -rf "$1"
  CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true "$conda" env create --prefix "$1" --file "$2" >&2 </dev/null
  # A bare system has no binutils, and on Linux conda-forge's have only long names.
  for tool in "$1"/bin/*-conda-linux-gnu-{ar,ranlib,strip}; do
    [[ ! -e $tool ]] || ln -sf "${tool##*/}" "$1/bin/${tool##*-}"
  done
  cp "$2" "$1/.packages"
}

# Puts the programs, compilers and libraries of an environment first.
enter_conda_folder() {
  local script
  export CONDA_PREFIX=$1 PATH=$1/bin:$PATH CMAKE_PREFIX_PATH=$1
  set +eu
  for script in "$1"/etc/conda/activate.d/*.sh; do
    # shellcheck disable=SC1090
    [[ ! -f $script ]] || source "$script" >/dev/null </dev/null
  done
  set -eu
  # The compilers' own flags would override the build type.
  unset CFLAGS CXXFLAGS CPPFLAGS
}

# The two kinds of packages must not meet in one build.
builds=$root/build
if uses_conda; then builds=$root/build/with-conda; fi

# need_packages "DEBIAN NAMES"
need_packages() {
  local missing=() package as_root=()
  if uses_conda; then
    [[ ${CONDA_PREFIX:-} != "$conda_folder" ]] || return 0
    mkdir -p "$root/build"
    (
      if command -v flock >/dev/null; then flock 9; fi
      create_conda_folder "$conda_folder" "$root/environment.yml"
    ) 9>"$conda_folder.lock"
    enter_conda_folder "$conda_folder"
    return
  fi
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "umvc: there is no apt, micromamba, mamba or conda, so nothing is installed for you." >&2
    echo "      Needed, by Debian's names: $1" >&2
    return
  fi
  for package in $1; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "umvc: installing with apt-get: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "umvc: there is no sudo here; install those packages as root, or put micromamba on the path" >&2
      exit 1
    fi
    as_root=(sudo)
  fi
  # Standard input may be the user's data, so nothing here may read it.
  "${as_root[@]}" apt-get update -q >&2 </dev/null || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -q -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

need_build_packages() {
  need_packages \
    "g++ cmake ninja-build libcli11-dev libfmt-dev libspdlog-dev libtbb-dev libxxhash-dev libfast-float-dev
     libsimdjson-dev libutf8proc-dev libabsl-dev tzdata zlib1g-dev libbz2-dev liblzma-dev libzstd-dev
     libarchive-dev libexpat1-dev libssl-dev libpsl-dev"
}

need_test_packages() {
  need_build_packages
  need_packages "nlohmann-json3-dev bzip2 xz-utils zstd zip parallel zsh"
  # The real writers of the formats that are read, and other readers to compare with.
  need_packages "python3-networkx python3-igraph python3-pandas python3-openpyxl python3-phonenumbers python3-gi gir1.2-gmime-3.0"
  # Catch2 3 moved to a package of another name.
  if [[ $(apt-cache policy libcatch2-dev 2>/dev/null) == *'Candidate: '[0-9]* ]]; then
    need_packages libcatch2-dev
  else
    need_packages catch2
  fi
}

# need_python_tools NAME PACKAGE...: a virtual environment build/python/NAME with those packages.
need_python_tools() {
  local folder=$builds/python/$1
  shift
  [[ $(cat "$folder/.packages" 2>/dev/null) != "$*" ]] || return 0
  need_packages "python3-venv python3-dev"
  echo "umvc: installing with pip: $*" >&2
  if uses_conda; then python3 -m venv "$folder"; else PATH=/usr/bin:$PATH python3 -m venv "$folder"; fi
  "$folder/bin/pip" install --quiet --disable-pip-version-check "$@" >&2 </dev/null
  echo "$*" >"$folder/.packages"
}

# Installs the Python module from the checkout, with the packages that its tests use. $python runs it.
need_module() {
  need_build_packages
  need_python_tools module scikit-build-core nanobind ruff pytest selenium \
    numpy scipy pandas polars duckdb pyarrow networkx igraph xgi rdata
  python=$builds/python/module/bin/python
  CMAKE_BUILD_PARALLEL_LEVEL=$(usable_cores) "$python" -m pip install --quiet \
    --disable-pip-version-check --no-build-isolation --no-deps "$root" \
    --config-settings "build-dir=$builds/extension" \
    --config-settings "cmake.define.UMVC_WERROR=${UMVC_WERROR:-OFF}" >&2 </dev/null
}

# Prints how many jobs to run at once. Set CMAKE_BUILD_PARALLEL_LEVEL where a container's quota is
# below its number of cores.
usable_cores() {
  # nproc would follow OpenMP's limits, which are not meant for builds.
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$(env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}"
}

# build PRESET TARGET [CMAKE OPTION...]
build() {
  local preset=$1 target=$2
  shift 2
  mkdir -p "$builds"
  (
    # Both ends of `scripts/umvc ... | scripts/umvc ...` start at once.
    if command -v flock >/dev/null; then flock 9; fi
    cd "$root" || exit
    if (($# > 0)) || [[ ! -f $builds/$preset/build.ninja ]]; then cmake --preset "$preset" -B "$builds/$preset" "$@" || exit; fi
    cmake --build "$builds/$preset" --target "$target" --parallel "$(usable_cores)"
  ) >&2 </dev/null 9>"$builds/.lock"
}

# Builds $builds/release/umvc if a source is newer than the last build.
need_umvc() {
  local stamp=$builds/release/.built
  if [[ -x $builds/release/umvc && -f $stamp ]] &&
    [[ -z $(find "$root"/{src,include,cmake,CMakeLists.txt} -newer "$stamp" -print -quit) ]]; then
    return
  fi
  need_build_packages
  echo "umvc: building ${builds#"$root"/}/release/umvc" >&2
  build release umvc_cli
  touch "$stamp"
}
